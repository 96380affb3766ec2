//! Depots that differ: answers that can be worked out by hand, and the search against one that prunes nothing.

use barrier_cover_checker::DepotTerms;
use fastrand::Rng;

use super::scene::Scene;
use super::tests::{instance, number, random, unpruned};
use crate::{Error, Instance, Model, Optimum, Rational, Search, solve_grid};

/// Each depot's limit, range and cost.
type Offer<'a> = (Option<usize>, Option<&'a str>, &'a str);

const PLAIN: Offer = (None, None, "0");

fn offering(instance: &Instance, offers: &[Offer]) -> Instance {
    let own = |&(max_drones, range, cost): &Offer| {
        let mut own = DepotTerms::default();
        own.max_drones = max_drones;
        own.range = range.map(number);
        own.cost = number(cost);
        own
    };
    instance.changed(|terms| terms.depots = offers.iter().map(own).collect())
}

/// The middle depot flies 12 twice, or 18 once. A depot at an end flies twice as far as it gets.
fn three(offers: [Offer; 3]) -> Instance {
    offering(&instance("8", "12", &[("0", "0"), ("4", "3"), ("8", "0")]), &offers)
}

fn assert_plan(optimum: Option<Optimum>, depots: &[usize], total: &str) {
    let optimum = optimum.expect("a cover");
    assert_eq!(optimum.depots, depots);
    assert!(optimum.total.contains(&number(total)), "{}", optimum.total);
}

#[test]
fn each_term_changes_the_least_total() {
    let least = |instance: &Instance| Model::Continuous.least_total(instance, 4).unwrap();
    let closed = (Some(0), None, "0");
    assert_plan(least(&three([PLAIN; 3])).optimum, &[0, 2], "16");
    assert_plan(least(&three([closed, PLAIN, closed])).optimum, &[1, 1], "24");
    assert_plan(least(&three([closed, (None, Some("18"), "0"), closed])).optimum, &[1], "18");
    let alone = three([PLAIN; 3]).changed(|terms| terms.max_depots = Some(1));
    assert_plan(least(&alone).optimum, &[1, 1], "24");
    for offers in [[closed, (Some(1), None, "0"), closed], [closed; 3]] {
        let answer = least(&three(offers));
        assert!(answer.optimum.is_none() && answer.complete, "{answer:?}");
    }
}

#[test]
fn the_fewest_depots_and_the_cheapest_are_found() {
    let fewest = Model::Continuous.least_depots(&three([PLAIN; 3]), 4).unwrap();
    assert!(fewest.complete);
    assert_plan(fewest.optimum, &[1, 1], "24");

    for (middle, length_cost, depots, total, cost) in [
        ("9", "0", [1, 1], "24", "9"),
        ("10", "0", [0, 2], "16", "10"),
        ("9", "1", [0, 2], "16", "26"),
        ("1", "1", [1, 1], "24", "25"),
    ] {
        let end = (Some(1), None, "5");
        let instance = three([end, (Some(2), None, middle), end]);
        let instance = instance.changed(|terms| terms.length_cost = number(length_cost));
        let cheapest = Model::Continuous.least_cost(&instance, 4).unwrap();
        assert!(cheapest.answer.complete && cheapest.cost.unwrap().contains(&number(cost)));
        assert_plan(cheapest.answer.optimum, &depots, total);
    }
}

#[test]
fn limits_at_every_depot_make_a_fleet_for_the_longest_tour() {
    // The first depot gets to 3, and the last must fly the rest, which the common range would not allow.
    let offers = [(Some(1), Some("6"), "0"), (Some(0), None, "0"), (Some(1), Some("20"), "0")];
    let instance = three(offers).with_range(number("1")).unwrap();
    let least = Model::Continuous.least_longest(&instance).unwrap().unwrap();
    assert!(least.tour.contains(&number("10")), "{}", least.tour);
    let free = three([offers[0], offers[1], PLAIN]);
    assert!(matches!(Model::Continuous.least_longest(&free), Err(Error::Invalid(_))));
}

#[test]
fn what_is_not_served_is_refused() {
    let is_refused = |error: Option<Error>| matches!(error, Some(Error::Invalid(_)));
    let plain = three([PLAIN; 3]);
    for offer in [(Some(1), None, "0"), (None, Some("13"), "0"), (None, None, "1")] {
        assert!(is_refused(solve_grid(&three([offer; 3]), "1", 3).err()));
    }
    assert!(is_refused(solve_grid(&plain.changed(|t| t.max_depots = Some(1)), "1", 3).err()));
    assert!(is_refused(Model::Grid("1").least_depots(&plain, 3).err()));
    assert!(is_refused(Model::Grid("1").least_cost(&plain, 3).err()));

    let crowd =
        |count, offer| offering(&instance("1", "2", &vec![("0", "0"); count]), &vec![offer; count]);
    let too_many = Model::Continuous.least_cost(&crowd(13, (None, None, "1")), 1);
    assert!(matches!(too_many, Err(Error::TooLarge { limit: 12, .. })));
    // 8! and 9!/3! sequences are within the limit, and 9! are not.
    let most = |count| Search::new(&crowd(count, (Some(1), None, "0"))).unwrap().most_drones();
    assert_eq!([most(8), most(9)], [32, 7]);
}

fn random_terms(rng: &mut Rng) -> Instance {
    let instance = random(rng);
    let own = |_| {
        let mut own = DepotTerms::default();
        own.max_drones = [None, None, Some(0), Some(1), Some(1), Some(2)][rng.usize(..6)];
        own.range = rng.bool().then(|| instance.range() * number(["0.7", "1.4"][rng.usize(..2)]));
        own.cost = number(["0", "1", "1", "2.5"][rng.usize(..4)]);
        own
    };
    let depots = Vec::from_iter((0..instance.depots().len()).map(own));
    instance.changed(|terms| {
        terms.depots = depots;
        terms.max_depots = (rng.u8(..3) == 0).then(|| rng.usize(1..=2));
        terms.length_cost = number(["0", "0.5"][rng.usize(..2)]);
    })
}

/// For every allowed sequence of up to so many `tours`: its tours, its depots, its cost and its total.
fn every_plan(instance: &Instance, tours: u32) -> Vec<(u32, usize, Rational, Rational)> {
    let terms = &instance.problem().terms;
    let count = instance.depots().len();
    let scene = Scene::new(instance);
    let plan = |(length, code): (u32, usize)| {
        let depots = Vec::from_iter((0..length).map(|place| code / count.pow(place) % count));
        let sent = |depot: usize| depots.iter().filter(|&&own| own == depot).count();
        let used = Vec::from_iter((0..count).filter(|&depot| sent(depot) > 0));
        let is_allowed = terms.max_depots.is_none_or(|most| used.len() <= most)
            && used.iter().all(|&d| terms.limit_of(d).is_none_or(|most| sent(d) <= most));
        let total = is_allowed.then(|| unpruned(&scene, &depots))??.total.upper;
        let price: Rational = used.iter().map(|&depot| terms.cost_of(depot)).sum();
        Some((length, used.len(), price + &terms.length_cost * &total, total))
    };
    let codes =
        (1..=tours).flat_map(|length| (0..count.pow(length)).map(move |code| (length, code)));
    codes.filter_map(plan).collect()
}

#[test]
fn each_objective_agrees_with_a_search_that_prunes_nothing() {
    let is_near = |a: &Rational, b: &Rational| (a - b).pow(2) <= (b * number("1e-9")).pow(2);
    let mut covered = 0;
    let mut complete = 0;
    for seed in 0..120 {
        let instance = random_terms(&mut Rng::with_seed(seed));
        let plans = every_plan(&instance, 3);
        // An answer for two drones that is complete must hold for three.
        let among = |is_complete| plans.iter().filter(move |plan| is_complete || plan.0 <= 2);
        let agrees = |found: Option<Rational>, least: Option<&Rational>| match (&found, least) {
            (Some(found), Some(least)) => assert!(is_near(found, least), "seed {seed}"),
            _ => assert_eq!(found.as_ref(), least, "seed {seed}"),
        };
        let total_of = |optimum: Option<Optimum>| optimum.map(|best| best.total.upper);

        let shortest = Model::Continuous.least_total(&instance, 2).unwrap();
        covered += usize::from(shortest.optimum.is_some());
        complete += usize::from(shortest.complete);
        agrees(total_of(shortest.optimum), among(shortest.complete).map(|plan| &plan.3).min());

        let fewest = Model::Continuous.least_depots(&instance, 2).unwrap();
        let least = among(fewest.complete).map(|plan| (plan.1, &plan.3)).min();
        agrees(total_of(fewest.optimum), least.map(|least| least.1));

        let cheapest = Model::Continuous.least_cost(&instance, 2).unwrap();
        let least = among(cheapest.answer.complete).map(|plan| (&plan.2, &plan.3)).min();
        agrees(cheapest.cost.map(|cost| cost.upper), least.map(|least| least.0));
        agrees(total_of(cheapest.answer.optimum), least.map(|least| least.1));
    }
    assert!(covered >= 40 && (60..120).contains(&complete), "{covered}, {complete}");
}

use barrier_cover_checker::number::Real;
use fastrand::Rng;

use super::cells::{Cells, NEVER};
use super::dual::{Multipliers, lower_bound};
use super::incumbent::Incumbent;
use super::scene::Scene;
use super::sequence::Sequence;
use crate::precision::{enclose, within};
use crate::{Drones, Error, Instance, Optimum, Rational, Search, parse_number};

pub(super) fn number(text: &str) -> Rational {
    parse_number(text).unwrap()
}

pub(super) fn instance(length: &str, range: &str, depots: &[(&str, &str)]) -> Instance {
    Instance::new(length, range, depots.iter().copied()).unwrap()
}

fn example(middle: &str) -> Instance {
    instance("156", "140", &[("18", "10"), ("78", middle), ("138", "10")])
}

fn fewest(instance: &Instance) -> Option<usize> {
    Search::new(instance).unwrap().fewest_drones(5).unwrap()
}

/// Small whole numbers make knife edges; depots on and almost on the line make kinks.
pub(super) fn random(rng: &mut Rng) -> Instance {
    let length = rng.i32(2..=16);
    let whole = rng.bool();
    let text = |rng: &mut Rng, value: i32| match whole {
        true => value.to_string(),
        false => format!("{value}.{:03}", rng.u32(..1000)),
    };
    let depot = |rng: &mut Rng| {
        let x = rng.i32(-1..=length + 1);
        let y = rng.i32(0..=4);
        let y = match rng.u8(..8) {
            0 => "0".into(),
            1 => format!("1e-{}", [3, 6, 9, 9][rng.usize(..4)]),
            2 => format!("sqrt({})", rng.u8(..12)),
            _ => text(rng, y),
        };
        (text(rng, x), y)
    };
    let depots: Vec<_> = (0..rng.usize(1..=4)).map(|_| depot(rng)).collect();
    let range = rng.i32(length / 2 + 2..=2 * length + 4);
    Instance::new(&text(rng, length), &text(rng, range), depots).unwrap()
}

/// Seeded instances, each with a random sequence of depots.
fn cases(count: u64) -> impl Iterator<Item = (Instance, Vec<usize>, Rng)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let instance = random(&mut rng);
        let depots = (0..rng.usize(1..=4)).map(|_| rng.usize(..instance.depots().len())).collect();
        (instance, depots, rng)
    })
}

/// One sequence's optimum, with no pruning.
pub(super) fn unpruned(scene: &Scene, depots: &[usize]) -> Option<Optimum> {
    let mut incumbent = Incumbent::default();
    incumbent.enter(depots, &Sequence::new(scene, depots).unwrap()?).unwrap();
    incumbent.finish(scene).unwrap()
}

#[test]
fn encloses_the_papers_example() {
    let free = example("10*sqrt(35)");
    let limited = free.clone().with_max_drones(Some(3));
    for (instance, total, drones) in [(free, "358.8377711699", 4), (limited, "419.1629108358", 3)] {
        let answer = Search::new(&instance).unwrap().solve(5).unwrap();
        let best = answer.optimum.unwrap();
        // The stated values are rounded to ten places.
        for end in [&best.total.lower, &best.total.upper] {
            assert!((end - number(total)).pow(2) <= number("0.5e-10").pow(2), "{}", best.total);
        }
        assert_eq!(
            (best.depots.len(), answer.fewest_drones, answer.complete),
            (drones, Some(3), true)
        );
    }
}

#[test]
fn says_when_more_drones_might_help() {
    let instance = example("10*sqrt(35)");
    let complete = |up_to| Search::new(&instance).unwrap().solve(up_to).unwrap().complete;
    assert_eq!([0, 2, 3, 4].map(complete), [false, false, false, true]);
    let unreachable = self::instance("10", "4", &[("0", "1")]);
    let answer = Search::new(&unreachable).unwrap().solve(2).unwrap();
    assert!(answer.complete && answer.optimum.is_none());
}

#[test]
fn decides_a_knife_edge_with_an_irrational_hand_over() {
    // The first depot gets from 0 to t = 2 + (V − 1/V)/2, where V = 6 − √5, and the second is its
    // mirror image. So two drones do up to L = 2t, pinched here to 100 places.
    let edge = |length: &str| {
        let far = number(length) - number("2");
        fewest(&instance(length, "8", &[("2", "1"), (&far.to_string(), "1")]))
    };
    let five = Real::integer(5).sqrt();
    let left = &Real::integer(6) - &five;
    let length = &(&Real::integer(4) + &left) - &(&Real::integer(1) / &left);
    let (below, above) = enclose(&length, 400).unwrap().decimals(100);
    assert_eq!((edge(&below), edge(&above)), (Some(2), Some(3)));
}

#[test]
fn decides_an_exact_tie() {
    // With y² = 1 and q = 4, two tight tours from 0 meet at the foot only for x = 4/3.
    assert_eq!(fewest(&instance("8/3", "4", &[("4/3", "1")])), Some(2));
    assert_eq!(
        fewest(&instance("8/3", &format!("3.{}", "9".repeat(60)), &[("4/3", "1")])),
        Some(3)
    );
}

#[test]
fn encloses_a_minimum_beside_a_steep_tight_tour() {
    let depots = [("-1.864", "4.266"), ("-1.996", "1e-3"), ("12.74", "0")];
    assert!(unpruned(&Scene::new(&instance("11.349", "19.975", &depots)), &[0, 1, 2]).is_some());
}

#[test]
fn tells_a_depot_on_the_line_from_one_almost_on_it() {
    assert_eq!(fewest(&instance("10", "10", &[("5", "0")])), Some(2));
    assert_eq!(fewest(&instance("10", "10", &[("5", "1e-9")])), None);
}

#[test]
fn an_extra_drone_pays_its_legs_and_a_predicate_restricts() {
    let instance = instance("8", "100", &[("4", "3"), ("4", "7")]);
    let search = Search::new(&instance).unwrap();
    for (drones, total) in [(1, "18"), (2, "24"), (3, "30")] {
        let best = search.optimum(Drones::Exactly(drones)).unwrap().unwrap();
        assert!(best.total.contains(&number(total)), "{}", best.total);
    }
    let far = search.optimum_where(Drones::AtMost(3), |depots| !depots.contains(&0)).unwrap();
    assert_eq!(far.unwrap().depots, [1]);
    assert_eq!(search.optimum(Drones::Exactly(0)), Ok(None));
}

#[test]
fn any_scale_gives_the_same_answer() {
    for power in ["e-900", "e900"] {
        let at = |digits: &str| format!("{digits}{power}");
        let instance = instance(&at("8"), &at("12"), &[(&at("4"), &at("3"))]);
        let best = Search::new(&instance).unwrap().solve(3).unwrap().optimum.unwrap();
        assert!(best.total.contains(&number(&at("24"))));
    }
}

#[test]
fn refuses_too_large_a_search() {
    let crowd = |count| instance("1", "1", &vec![("0", "0"); count]);
    let limit = |error| if let Error::TooLarge { limit, .. } = error { limit } else { 0 };
    assert_eq!(Search::new(&crowd(65)).err().map(limit), Some(64));
    assert_eq!(Search::new(&crowd(1)).unwrap().solve(usize::MAX).map_err(limit), Err(32));
    assert_eq!(Search::new(&crowd(4)).unwrap().fewest_drones(10).map_err(limit), Err(300_000));
    assert_eq!(Search::new(&crowd(4)).unwrap().most_drones(), 9);
    assert_eq!(fewest(&crowd(0)), None);
}

#[test]
fn wrong_proposals_only_weaken_a_bound() {
    let mut weakened = 0;
    for (instance, depots, mut rng) in cases(600) {
        let scene = Scene::new(&instance);
        let Some(best) = unpruned(&scene, &depots) else { continue };
        let sequence = Sequence::new(&scene, &depots).unwrap().unwrap();
        let mut wild = || match rng.u8(..12) {
            0 => [f64::NAN, f64::INFINITY, -1e30, 1e30][rng.usize(..4)],
            _ => 3.0 * rng.f64() - 1.2,
        };
        let wrong = |_| Multipliers { range: wild(), order: wild(), slopes: [wild(), wild()] };
        let lower = lower_bound(&sequence, &depots.iter().map(wrong).collect::<Vec<_>>());
        let lower = within(&lower, 64).unwrap().enclosure().lower * &scene.unit;
        let plan = sequence.plan_near(&[(); 5].map(|()| wild()));
        let upper = within(&sequence.total(&plan), 64).unwrap().enclosure().upper * &scene.unit;
        assert!(lower <= best.total.upper && best.total.lower <= upper, "{instance:?}");
        weakened += usize::from(lower < best.total.lower && best.total.upper < upper);
        for (site, ends) in sequence.sites.iter().zip(plan.windows(2)) {
            let legs = &site.distance(&ends[0]) + &site.distance(&ends[1]);
            assert_eq!((&legs + &(&ends[1] - &ends[0])).at_most(&site.range), Ok(true));
            assert_eq!(ends[0].at_most(&ends[1]), Ok(true));
        }
    }
    assert!(weakened > 50, "{weakened}");
}

#[test]
fn no_sampled_plan_escapes_the_chain_or_beats_the_certificate() {
    let mut feasible = 0;
    for (instance, depots, mut rng) in cases(600) {
        let best = unpruned(&Scene::new(&instance), &depots);
        for _ in 0..10 {
            let mut steps: Vec<_> =
                (1..depots.len()).map(|_| rng.u8(..=12)).chain([0, 12]).collect();
            steps.sort_unstable();
            let at = |j: usize| instance.length() * Rational::new(steps[j].into(), 12.into());
            let tours = || depots.iter().enumerate().map(|(j, &depot)| (depot, at(j), at(j + 1)));
            if tours().all(|(depot, a, b)| instance.within_range(depot, &a, &b).unwrap()) {
                let lengths =
                    tours().map(|(i, a, b)| instance.tour_length(i, &a, &b).unwrap().upper);
                assert!(best.as_ref().unwrap().total.lower <= lengths.sum(), "{instance:?}");
                feasible += 1;
            }
        }
    }
    assert!(feasible > 300, "{feasible}");
}

#[test]
fn cells_never_prune_a_better_plan() {
    for (instance, depots, _) in cases(1000) {
        let Some(best) = unpruned(&Scene::new(&instance), &depots) else { continue };
        let cells = Cells::new(&instance);
        let rests = cells.rests(depots.len() - 1);
        let cutoff = cells.cutoff(&best.total.upper);
        let mut prefix = Cells::start();
        for (&depot, rest) in depots.iter().zip(rests.iter().rev()) {
            let (longer, least) = cells.extend(&prefix, depot, rest, NEVER);
            assert!(least <= cutoff, "{instance:?}");
            prefix = longer;
        }
        assert!((0..depots.len()).all(|fewer| cells.beyond(fewer) <= cutoff), "{instance:?}");
        let found = Search::new(&instance).unwrap().optimum(Drones::Exactly(depots.len()));
        assert!(found.unwrap().unwrap().total.lower <= best.total.upper, "{instance:?}");
    }
}

#[test]
fn random_instances_are_decided() {
    for (instance, ..) in cases(200) {
        let answer = Search::new(&instance).unwrap().solve(5).unwrap();
        assert_eq!(answer.fewest_drones, fewest(&instance));
        if let Some(Optimum { total, .. }) = answer.optimum {
            assert!(total.lower <= total.upper && total.width() <= total.lower * number("1e-10"));
        }
    }
}

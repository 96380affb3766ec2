//! Which instances a certificate speaks for, and what it says of them and of a plan.

use super::*;
use crate::certificate::{Chain, Potential, Standing, TotalBound, Way, Weighted};
use crate::verify::tests::plan;
use crate::verify::verify;

fn second(change: impl FnOnce(&mut DepotTerms)) -> Case {
    run_out().with(|own| change(&mut own.problem.terms.depots[1]))
}

#[test]
fn a_raised_limit_is_refused() {
    let raised = "raised limit: it holds only if depot 2 has a limit of at most 1";
    assert_eq!(edge(1, 2, |most| second(|own| own.max_drones = Some(most as usize))), raised);
    assert_eq!(second(|own| own.max_drones = None).verdict(), raised);
    let closed = run_out().with(|own| own.differing().offers[1].max_drones = Some(0));
    assert_eq!(closed.verdict(), "raised limit: it holds only if depot 2 has a limit of at most 0");
}

#[test]
fn a_longer_range_is_refused() {
    let longer = "longer range: it holds only if the tours of depot 2 are at most 0.984";
    assert_eq!(edge(984, 985, |range| second(|own| own.range = Some(length(range)))), longer);
    let common =
        |range| second(|own| own.range = None).with(|own| own.problem.terms.range = length(range));
    assert_eq!(edge(984, 985, common), longer);
}

#[test]
fn a_range_may_be_longer_than_an_offer_that_no_tour_can_use_up() {
    let offered = |range| {
        let case = Case::on_line(1000, &[([-300, 400], None, 1_000_000, 0)]);
        case.with(|own| own.differing().offers[0].range = range)
    };
    let longer = "longer range: it holds only if the tours of depot 1 are at most 2.999";
    assert_eq!(edge(3000, 2999, offered), longer);
}

#[test]
fn a_lower_cost_is_refused() {
    let costing = |cost| second(|own| own.cost = number(&format!("{cost}")));
    assert_eq!(edge(50, 49, costing), "lower cost: it holds only if depot 2 costs at least 50");
    assert_eq!(costing(51).verdict(), OK);
}

#[test]
fn a_further_depot_is_refused_unless_it_is_closed() {
    let further = |limit| {
        let sites = [
            ([300, 0], Some(1), 784, 3),
            ([800, 0], Some(1), 984, 5),
            ([900, 0], Some(limit as usize), 900, 0),
        ];
        Case { certificate: run_out().certificate, ..Case::on_line(1000, &sites) }
    };
    let complaint = "further depot: the instance has more than the 2 that it was made for (depot 3 has no offer)";
    assert_eq!(edge(0, 1, further), complaint);
    let fewer = Case::on_line(1000, &[([300, 0], Some(1), 784, 3)]);
    assert_eq!(Case { certificate: run_out().certificate, ..fewer }.verdict(), OK);
}

#[test]
fn a_closed_depot_passes_whatever_its_offer() {
    let closed = DepotTerms { max_drones: Some(0), range: Some(number("9")), cost: number("0") };
    assert_eq!(second(|own| *own = closed).verdict(), OK);
}

/// Either part with this scope, for an instance with at most 4 drones and 3 depots.
fn scoped(objective: Objective, scope: Scope) -> [Case; 2] {
    let frontier = run_out().with(|own| own.frontier().scope = scope);
    let ledger = one_tour().with(|own| own.ledger().scope = scope);
    [frontier, ledger].map(|case| {
        case.about(objective).with(|own| {
            own.problem.terms.max_drones = Some(4);
            own.problem.terms.max_depots = Some(3);
        })
    })
}

#[test]
fn only_the_limit_that_the_objective_names_may_be_tighter() {
    let nothing = Proved::default;
    let total = || Proved { total: Some(length(300)), ..nothing() };
    for (named, scope, complaint, proved) in [
        (
            Objective::Longest,
            Scope { range: 983, ..ANY },
            "longer range: it holds only for tours of at most 0.983",
            [
                Proved { longest: Some(length(983)), ..nothing() },
                Proved { total_for_range: Some(length(983)), ..total() },
            ],
        ),
        (
            Objective::Drones,
            Scope { max_drones: Some(3), ..ANY },
            "larger fleet: it holds only for fleets of at most 3",
            [
                Proved { drones: Some(4), ..nothing() },
                Proved { total_for_drones: Some(3), ..total() },
            ],
        ),
        (
            Objective::Depots,
            Scope { max_depots: Some(2), ..ANY },
            "more depots: it holds only for covers that use at most 2",
            [
                Proved { depots: Some(3), ..nothing() },
                Proved { total_for_depots: Some(2), ..total() },
            ],
        ),
    ] {
        let forget = |case: Case| {
            case.with(|own| {
                own.differing().frontier.iter_mut().for_each(|own| own.runs[0].until.fill(0))
            })
        };
        assert_eq!(scoped(named, scope).map(|case| forget(case).proved()), proved);
        for &other in Objective::ALL.iter().filter(|&&other| other != named) {
            assert_eq!(scoped(other, scope).map(|case| case.verdict()), [complaint; 2]);
        }
    }
}

#[test]
fn a_scope_that_is_no_tighter_speaks_for_every_cover() {
    let scope = Scope { range: 2000, max_drones: Some(4), max_depots: Some(3) };
    for &objective in Objective::ALL {
        let [frontier, ledger] = scoped(objective, scope);
        let frontier = frontier.with(|own| own.frontier().runs[0].until.fill(0));
        let none = Proved { no_cover: true, drones: Some(5), depots: Some(4), ..Proved::default() };
        assert_eq!(frontier.proved(), none);
        assert_eq!(ledger.proved(), Proved { total: Some(length(300)), ..Proved::default() });
    }
}

/// The bound of 0.3 at this weight and this cost of a length.
fn costed(weight: &str, length_cost: &str) -> Case {
    one_tour().about(Objective::Cost).with(|own| {
        own.ledger().cost_weight = number(weight);
        own.problem.terms.length_cost = number(length_cost);
    })
}

#[test]
fn a_ledger_bounds_the_cost_at_the_lesser_rate() {
    for (weight, length_cost, cost) in [("0", "7", "2.1"), ("1/5", "7", "1.5"), ("1/9", "7", "2.1")]
    {
        assert_eq!(costed(weight, length_cost).proved().cost, Some(number(cost)));
    }
    let weighted = Some(Weighted { weight: number("1/5"), bound: length(300) });
    assert_eq!(costed("1/5", "0").proved(), Proved { weighted, ..Proved::default() });
    // A bound for fewer covers says nothing of the cost.
    let fewer = costed("0", "7")
        .about(Objective::Drones)
        .with(|own| own.ledger().scope.max_drones = Some(1));
    assert_eq!(fewer.proved().cost, None);
}

#[test]
fn the_better_of_two_bounds_on_the_cost_is_taken() {
    let both = |length_cost| {
        let case = costed("0", length_cost).reaching(&[&[at(0, &[])]]);
        case.with(|own| own.frontier().below_cost = Some(100)).proved().cost
    };
    assert_eq!([both("1000"), both("5000")], ["1000", "1500"].map(number).map(Some));
}

#[test]
fn an_old_certificate_must_hold_for_each_open_depots_own_range() {
    let old = |chain, total, terms: DepotTerms| {
        let mut problem = line("8", "12", "4 3, 99 0");
        problem.terms.depots = vec![DepotTerms::default(), terms];
        let certificate =
            Certificate { chain, total, ..Certificate::new(Objective::Total, length(1)) };
        Case { problem, certificate }
    };
    let chain = Chain { range: 12_000, way: Way::Forward, points: vec![0, 4000] };
    let pieces = [[0, 8000, 4000, 7982, 15_982], [8000, 8000, 8000, 23_964, 23_964]].map(
        |[from, to, touch, first, last]| crate::certificate::Piece {
            from,
            to,
            touch,
            values: [first, last],
        },
    );
    let potential = Potential::Priced { price: 0, pieces: pieces.into() };
    let total = TotalBound { range: 12_000, max_drones: None, bound: 23_964, potential };
    for (chain, total) in [(Some(chain), None), (None, Some(total))] {
        let with = |max_drones, range| {
            let terms = DepotTerms { max_drones, range: Some(length(range)), cost: number("1") };
            old(chain.clone(), total.clone(), terms)
        };
        let verdict = edge(12_000, 12_001, |range| with(Some(1), range));
        assert_eq!(verdict, "longer range: it holds only for tours of at most 12");
        assert_eq!(with(Some(0), 500_000).verdict(), OK);
    }
}

/// Two depots at one place, which cost 30 and 50. The plans below have a total of 24, in tours of 12.
fn twins(limit: Option<usize>, range: i128) -> Problem {
    Case::on_line(8000, &[([4000, 3000], limit, range, 3), ([4000, 3000], Some(2), range, 5)])
        .problem
}

const ONE_DEPOT: &str = "0 0 4, 0 4 8";
const TWO_DEPOTS: &str = "0 0 4, 1 4 8";

fn standing(question: Objective, proved: &Proved, problem: &Problem, tours: &str) -> Standing {
    let plan = plan(tours);
    proved.standing(question, problem, &plan, &verify(problem, &plan).unwrap())
}

/// A gap to 9 places, since lengths are enclosed.
fn share(gap: Option<Rational>) -> Option<Rational> {
    gap.map(|gap| (gap * number("1e9")).round() / number("1e9"))
}

/// The twins, with a range that the plans meet only within the tolerance.
fn too_short() -> Problem {
    let mut problem = twins(None, 12_000);
    problem.terms.depots[0].range = Some(number("11.9999999999"));
    problem
}

#[test]
fn the_total_has_a_gap_among_the_covers_with_the_fewest_depots() {
    let problem = twins(None, 12_000);
    let answer = |question, depots, total_for_depots, problem, tours| {
        let proved =
            Proved { depots, total_for_depots, total: Some(number("18")), ..Proved::default() };
        let found = standing(question, &proved, problem, tours);
        (found.has_fewest_depots, found.lower_bound.is_some(), share(found.gap))
    };
    let quarter = Some(number("1/4"));
    let depots = Objective::Depots;
    assert_eq!(answer(depots, None, Some(1), &problem, ONE_DEPOT), (true, true, quarter.clone()));
    assert_eq!(answer(depots, Some(2), Some(2), &problem, TWO_DEPOTS), (true, true, quarter));
    assert_eq!(answer(depots, None, Some(2), &problem, TWO_DEPOTS), (false, true, None));
    assert_eq!(answer(depots, Some(2), Some(1), &problem, TWO_DEPOTS), (true, false, None));
    let too_short = too_short();
    assert_eq!(answer(depots, None, Some(1), &too_short, ONE_DEPOT), (true, false, None));
    for &other in Objective::ALL.iter().filter(|&&other| other != depots) {
        assert_eq!(answer(other, None, Some(1), &problem, ONE_DEPOT), (true, false, None));
    }
}

#[test]
fn a_weighted_bound_is_about_the_covers_whose_depots_cost_no_more_than_the_plans() {
    let mut problem = twins(None, 12_000);
    problem.terms.length_cost = number("5");
    let weighted = Some(Weighted { weight: number("1/5"), bound: number("24") });
    let proved = Proved { weighted, cost: Some(number("120")), ..Proved::default() };
    let answer = |question, proved, problem, tours| {
        let found = standing(question, proved, problem, tours);
        [found.lower_bound, share(found.gap), share(found.cost_gap)]
    };
    let numbers = |texts: [&str; 3]| texts.map(|text| (text != "-").then(|| number(text)));
    let cost = Objective::Cost;
    assert_eq!(answer(cost, &proved, &problem, ONE_DEPOT), numbers(["18", "0.25", "0.2"]));
    assert_eq!(answer(cost, &proved, &problem, TWO_DEPOTS)[0], Some(number("8")));
    assert_eq!(answer(Objective::Total, &proved, &problem, ONE_DEPOT), numbers(["-"; 3]));
    let too_short = too_short();
    assert_eq!(answer(cost, &proved, &too_short, ONE_DEPOT), numbers(["18", "-", "-"]));
    let no_cost = Proved { cost: None, ..proved.clone() };
    assert_eq!(answer(cost, &no_cost, &problem, ONE_DEPOT), numbers(["18", "-", "-"]));
}

#[test]
fn nothing_is_cheaper_than_an_exact_plan_that_is_free() {
    let gap = |mut problem: Problem| {
        problem.terms.depots[0].cost = number("0");
        standing(Objective::Cost, &Proved::default(), &problem, ONE_DEPOT).cost_gap
    };
    assert_eq!([gap(twins(None, 12_000)), gap(too_short())], [Some(number("0")), None]);
}

#[test]
fn the_longest_tour_is_a_question_if_every_depot_has_a_limit() {
    let gaps = |limit, range| {
        let [longest, total, total_for_range] = ["9", "18", range].map(number).map(Some);
        let proved = Proved { longest, total, total_for_range, ..Proved::default() };
        let found = standing(Objective::Longest, &proved, &twins(limit, 13_000), ONE_DEPOT);
        [found.longest_gap.is_some(), found.gap.is_some()]
    };
    assert_eq!(gaps(Some(2), "12"), [true, true]);
    assert_eq!(gaps(None, "12"), [false, false]);
    // The plan is within its depot's own range, and not within that of the bound.
    assert_eq!(gaps(Some(2), "11"), [true, false]);
}

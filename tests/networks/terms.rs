//! Each term of the depots, on networks that can be checked by hand.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use barrier_cover::{Depot, DepotTerms, NoCover, Objective, Options, Outcome, Problem, Rules};
use barrier_cover::{Solution, Stretches};

use crate::generated::assert_verified;

fn free() -> DepotTerms {
    DepotTerms::new()
}

fn drones(most: usize) -> DepotTerms {
    free().with_max_drones(most)
}

fn network(lines: Vec<Vec<[f64; 2]>>, range: f64, depots: &[([f64; 2], DepotTerms)]) -> Problem {
    let places = depots.iter().map(|&([x, y], _)| Depot::new(x, y)).collect();
    let rules = Rules::new().with_stretches(Stretches::Many);
    let problem = Problem::in_plane(lines, range, places, rules).unwrap();
    problem.with_depot_terms(depots.iter().map(|depot| depot.1).collect()).unwrap()
}

/// Two rails, with a depot at the start of each. A drone flies its own rail in 8, the other in 12, and both in 14.
fn rails(range: f64, [first, second]: [DepotTerms; 2]) -> Problem {
    let lines = vec![vec![[0.0, 0.0], [4.0, 0.0]], vec![[0.0, 3.0], [4.0, 3.0]]];
    network(lines, range, &[([0.0, 0.0], first), ([0.0, 3.0], second)])
}

/// Three short lines around depots that all lie in one place. A flight takes any two, but not all three, and the
/// bound does not show that.
fn specks(terms: &[DepotTerms]) -> Problem {
    let lines = [[5.0, 0.0], [-3.0, 4.0], [-3.0, -4.0]].map(|[x, y]| vec![[x, y], [x, y + 0.01]]);
    network(lines.into(), 19.5, &Vec::from_iter(terms.iter().map(|&own| ([0.0, 0.0], own))))
}

#[track_caller]
fn solution(problem: &Problem, objective: Objective, gap: f64) -> Solution {
    let options = Options::new().with_objective(objective).with_gap(gap);
    match problem.solve(&options).unwrap() {
        Outcome::Cover(solution) => {
            assert_verified(problem, &options, &solution, "a plan");
            solution
        }
        Outcome::NoCover(cause) => panic!("{cause}"),
    }
}

#[track_caller]
fn any_plan(problem: &Problem) -> Solution {
    solution(problem, Objective::Total, 1.0)
}

#[track_caller]
fn cause(problem: &Problem) -> NoCover {
    cause_with(problem, &Options::new())
}

/// The cause after the first attempt alone, which spares the long search for a plan that does not exist.
#[track_caller]
fn hasty_cause(problem: &Problem) -> NoCover {
    cause_with(problem, &Options::new().with_interrupt(Arc::new(AtomicBool::new(true))))
}

#[track_caller]
fn cause_with(problem: &Problem, options: &Options) -> NoCover {
    match problem.solve(options).unwrap() {
        Outcome::Cover(solution) => panic!("{solution:?}"),
        Outcome::NoCover(cause) => cause,
    }
}

#[test]
fn a_closed_depot_sends_nothing_and_does_not_weaken_the_bound() {
    let lines = vec![vec![[0.0, 0.0], [1.0, 0.0]], vec![[1.0, 0.0], [1.0, 1.0]]];
    let problem = network(lines, 30.0, &[([0.0, 0.0], drones(0)), ([-10.0, 0.0], free())]);
    let plan = any_plan(&problem);
    assert!(plan.depots_used() == [1] && plan.lower_bound() > Some(20.0), "{plan:?}");

    let cause = cause(&rails(20.0, [drones(0); 2]));
    assert!(matches!(cause, NoCover::LimitsNotMet { is_sure: true, .. }), "{cause}");
}

#[test]
fn two_kinds_of_drone_at_one_site_each_have_their_range() {
    let lines = vec![vec![[0.0, 0.0], [4.0, 0.0]], vec![[0.0, 0.0], [-9.0, 0.0]]];
    let kinds = [8.5, 18.5].map(|range| ([0.0, 0.0], drones(1).with_range(range)));
    let plan = any_plan(&network(lines, 1.0, &kinds));
    let lengths = Vec::from_iter(plan.flights().iter().map(|flight| flight.length().round()));
    assert_eq!(lengths, [8.0, 18.0]);
}

#[test]
fn a_far_depot_of_long_range_is_found_behind_many_near_ones() {
    let lines = vec![vec![[0.0, 0.0], [4.0, 0.0]], vec![[0.0, 1.0], [4.0, 1.0]]];
    let mut depots = vec![([0.0, 0.5], free()); 40];
    depots.push(([0.0, 50.0], drones(1).with_range(120.0)));
    assert!(any_plan(&network(lines, 3.0, &depots)).depots_used().contains(&40));
}

#[test]
fn the_price_of_length_decides_whether_a_second_depot_pays() {
    let problem = rails(9.0, [free().with_cost(5.0), free().with_cost(1.0)]);
    let forced = solution(&problem, Objective::Cost, 1e-4);
    let bound = forced.cost_lower_bound().unwrap();
    assert!(problem.cost_of(&forced) == 6.0 && bound > 5.999_999, "{forced:?}");

    let problem = problem.with_range(12.5).unwrap();
    assert_eq!(solution(&problem, Objective::Cost, 1e-4).depots_used(), [1]);
    let dear = problem.with_length_cost(10.0).unwrap();
    assert_eq!(solution(&dear, Objective::Cost, 1e-4).depots_used(), [0, 1]);
}

#[test]
fn the_fewest_depots_need_no_terms() {
    for (range, depots) in [(9.0, 2), (12.5, 1)] {
        let plan = solution(&rails(range, [free(); 2]), Objective::Depots, 0.9);
        assert_eq!((plan.depots_used().len(), plan.depots_lower_bound()), (depots, Some(depots)));
    }
}

#[test]
fn a_limit_on_depots_is_refuted_only_by_the_bound() {
    let proved = cause(&rails(9.0, [free(); 2]).with_max_depots(1).unwrap());
    assert!(proved.is_sure());
    assert!(proved.to_string().starts_with("at least 2 depots are needed"), "{proved}");

    let open = hasty_cause(&specks(&[drones(1); 2]).with_max_depots(1).unwrap());
    assert!(matches!(open, NoCover::DepotsNotFound { found: Some(2), drones: None, .. }), "{open}");
    assert!(!open.is_sure());
}

#[test]
fn too_few_drones_at_the_depots_are_sure_only_by_the_bound_and_each_cure_gives_a_cover() {
    let arms = vec![vec![[0.0, 0.0], [4.0, 0.0]], vec![[0.0, 0.0], [-4.0, 0.0]]];
    let two_arms = network(arms, 15.0, &[([0.0, 0.0], drones(1))]);
    for (problem, is_proved) in [(two_arms, true), (specks(&[drones(1)]), false)] {
        let cause = hasty_cause(&problem);
        let NoCover::LimitsNotMet { cure, is_sure, .. } = &cause else { panic!("{cause}") };
        assert!(*is_sure == is_proved && !cure.more_drones.is_empty(), "{cause}");
        let more = drones(1 + cure.more_drones.len());
        any_plan(&problem.clone().with_depot_terms(vec![more]).unwrap());
        any_plan(&problem.with_range(cure.range.unwrap()).unwrap());
    }
}

#[test]
fn a_partial_plan_leaves_out_what_no_open_depot_reaches_with_its_own_range() {
    let problem = rails(20.0, [free().with_range(9.0), drones(0)]);
    let cause = cause(&problem);
    assert!(cause.is_sure() && cause.to_string().contains("at every open depot"), "{cause}");

    let problem = problem.clone().with_rules(problem.rules().with_partial(true)).unwrap();
    let options = Options::new().with_gap(1.0);
    let outcome = problem.solve(&options).unwrap();
    let [left_out] = outcome.solution().unwrap().uncovered() else { panic!("{outcome:?}") };
    let edge = (4.5_f64.powi(2) - 9.0).sqrt();
    assert!(left_out.line == 1 && (edge - 0.02..edge).contains(&left_out.from), "{left_out:?}");
    assert_verified(&problem, &options, outcome.solution().unwrap(), "a partial plan");
}

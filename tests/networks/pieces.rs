//! A straight barrier whose depots differ, cut into many lines. Several stretches gain nothing on it, so the solver
//! for one line knows the network's optimum.

use barrier_cover::testkit::Family;
use barrier_cover::{Objective, Options, Problem, Rules, Solution, Stretches};

/// With so many lines, they are not planned one by one. Each stops a rounding short of the next, so they are not
/// joined either.
const PIECES: u32 = 40;

fn in_pieces(whole: &Problem) -> Problem {
    let end = |piece: u32| whole.length() * f64::from(piece) / f64::from(PIECES);
    let line = |piece: u32| vec![[end(piece), 0.0], [end(piece + 1).next_down(), 0.0]];
    let lines = (0..PIECES).map(line).collect();
    let terms = (0..whole.depots().len()).map(|depot| whole.depot_terms(depot)).collect();
    let rules = Rules::new().with_stretches(Stretches::Many);
    let network = Problem::in_plane(lines, whole.range(), whole.depots().to_vec(), rules).unwrap();
    let network = network.with_depot_terms(terms).unwrap();
    let network = network.with_length_cost(whole.length_cost()).unwrap();
    network.with_max_depots(whole.max_depots().unwrap_or(usize::MAX)).unwrap()
}

/// What the `objective` makes least first, and the bound on that.
fn measure(problem: &Problem, objective: Objective) -> (f64, f64) {
    let outcome = problem.solve(&Options::new().with_objective(objective)).unwrap();
    let plan: &Solution = outcome.solution().unwrap_or_else(|| panic!("{outcome:?}"));
    match objective {
        Objective::Depots => {
            (plan.depots_used().len() as f64, plan.depots_lower_bound().unwrap() as f64)
        }
        Objective::Cost => (problem.cost_of(plan), plan.cost_lower_bound().unwrap()),
        _ => (plan.total_length(), plan.lower_bound().unwrap()),
    }
}

#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn campaign() {
    let mut missed = 0;
    for seed in 1..=3 {
        let of = |family: Family| Problem::from(family.instance(16, seed).unwrap());
        for (name, whole, objective) in [
            ("one", of(Family::One), Objective::Total),
            ("scarce", of(Family::Scarce), Objective::Total),
            ("mixed", of(Family::Mixed), Objective::Cost),
            ("free length", of(Family::Mixed).with_length_cost(0.0).unwrap(), Objective::Cost),
            ("siting", of(Family::Siting), Objective::Total),
            ("fewest", of(Family::Siting).with_max_depots(16).unwrap(), Objective::Depots),
        ] {
            let (best, least) = measure(&whole, objective);
            let (own, bound) = measure(&in_pieces(&whole), objective);
            println!("{name}, seed {seed}: {own} against {best}, with the bound {bound}");
            assert!(bound <= best && least <= own * (1.0 + 1e-9), "{name}, seed {seed}");
            missed += usize::from(own > 1.005 * best);
        }
    }
    assert!(missed <= 2, "{missed}");
}

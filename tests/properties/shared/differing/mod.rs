//! The solver for depots that differ, against a search of every sequence of depots. `tests/depots` includes
//! this module too.

pub mod answer;
pub mod compare;
pub mod reference;

use barrier_cover::Objective;
use barrier_cover::formats::read_problem;
use barrier_cover::testkit::internals::Choices;
use barrier_cover::testkit::{Case, Stop, Verdict};

pub const OBJECTIVES: [Objective; 5] =
    [Objective::Total, Objective::Drones, Objective::Longest, Objective::Depots, Objective::Cost];

/// A small case on a straight barrier, and what is asked of it.
pub fn question(choices: &mut Choices) -> (Case, Objective) {
    let objective = choices.pick(&OBJECTIVES);
    let fleet = choices.count(2..=5);
    let case = choices.differing();
    let is_limited = case.numbers().allowed_drones().is_some();
    if objective == Objective::Longest && !is_limited {
        return (case.with_fleet(Some(fleet)), objective);
    }
    (case, objective)
}

/// The property: the solver agrees with the oracle, whatever it is asked.
pub fn solver_agrees(bytes: &[u8]) -> Verdict {
    let (case, objective) = question(&mut Choices::new(bytes));
    let named = read_problem(case.to_string()).expect("every case is a valid instance");
    let verdict = answer::solved(named.problem(), objective)
        .and_then(|outcome| compare::compare(&named, objective, &outcome, &case.numbers()));
    match verdict {
        Err(Stop::Fails(fault)) => Err(Stop::Fails(format!("{objective:?}: {fault}\n{case}"))),
        verdict => verdict.map(drop),
    }
}

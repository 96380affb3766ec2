//! Plans that call a map's depots by their positions, as those do that were saved when its names were not read.

use std::collections::BTreeSet;

use barrier_cover_checker::read::PlanFile;

use crate::formats::{NamedProblem, excerpt, listed};

/// Takes each unknown depot of the plan in a `file` that is a position for the depot there, and words a note on that.
/// It takes none if some depot's name is another's position, since the plan's numbers could then mean either.
pub fn take_positions(named: &NamedProblem, file: &mut PlanFile) -> Option<String> {
    let problem = named.problem();
    if !problem.is_on_earth() || file.plan.flights.iter().all(|flight| flight.depot.is_some()) {
        return None;
    }
    let count = problem.depots().len();
    let index =
        |name: &str| name.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&own| own < count);
    if (0..count).any(|depot| index(&named.names.get(depot)).is_some_and(|other| other != depot)) {
        return None;
    }
    let mut taken = BTreeSet::new();
    for (flight, name) in file.plan.flights.iter_mut().zip(&file.depots) {
        if flight.depot.is_none() {
            flight.depot = index(name);
            taken.extend(flight.depot);
        }
    }
    let taken = Vec::from_iter(taken);
    let list = listed(&taken, "", |&depot| {
        format!("{} for {}", depot + 1, excerpt(&named.names.get(depot)))
    });
    (!taken.is_empty()).then(|| format!("the plan calls depots by their positions: took {list}"))
}

//! The search for the least total: mesh, bound, search, slide.

use super::bound::{self, NetworkBound};
use super::check::{checked, measure};
use super::clock::Clock;
use super::mesh::EdgeMesh;
use super::round_points::rounded;
use super::rounds::Rounds;
use crate::model::range::safe_bound;
use crate::model::{Error, NoCover, Outcome, Progress};
use crate::planner::Options;
use crate::problem::{Problem, Solution};

/// Finds a short solution, and a total that none is below. It is no longer than a `known` cover that is within
/// the fleet.
pub fn least(
    problem: &Problem,
    options: &Options,
    mut known: Option<Solution>,
    clock: &Clock,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Solution>, Error> {
    let mesh = EdgeMesh::new(problem);
    let uncovered = mesh.uncovered();
    let allowed = problem.allowed_drones();

    // The known cover is the answer if it covers what the mesh cannot, which happens at the very edge of a reach.
    let is_enough =
        |solution: &mut Solution| solution.flights.len() <= allowed && !uncovered.is_empty();
    if let Some(solution) = known.take_if(is_enough) {
        let lower_bound = bound::of(&mesh, problem.range(), clock).total.max(problem.length());
        return checked(problem, solution, lower_bound).map(Outcome::Cover);
    }
    if !uncovered.is_empty() && mesh.metric.range < problem.range() {
        let cause = format!(
            "a flight of over {:e} m is needed, the limit on a network; add a depot nearer by",
            mesh.metric.range
        );
        return Err(Error::too_large("depots", cause));
    }
    if !uncovered.is_empty() && (!problem.rules.is_partial || mesh.runs(true).is_empty()) {
        return Ok(Outcome::NoCover(mesh.out_of_reach(problem)));
    }
    let NetworkBound { total: lower_bound, drones: at_least } =
        bound::of(&mesh, problem.range(), &clock.share(0.25));
    if at_least > allowed {
        return Ok(Outcome::NoCover(NoCover::NotFound { allowed, at_least, found: None }));
    }

    let rounds = Rounds { mesh: &mesh, options, lower_bound };
    let (mut flights, was_stopped) = rounds.run(clock, listener);
    measure(problem, &mut flights);
    if uncovered.is_empty() {
        flights = rounded(problem, mesh.scale, flights);
    }
    let is_better = |other: &Solution| {
        uncovered.is_empty() && rounds.rank(&other.flights) < rounds.rank(&flights)
    };
    let best = match known.filter(is_better) {
        Some(solution) => Solution { was_stopped, ..solution },
        None => Solution { uncovered, was_stopped, ..Solution::new(flights) },
    };
    if best.flights.len() > allowed {
        let found = Some(best.flights.len());
        return Ok(Outcome::NoCover(NoCover::NotFound { allowed, at_least, found }));
    }
    checked(problem, best, lower_bound).map(Outcome::Cover)
}

/// A total that no cover of the whole lines is below.
pub fn of_any(problem: &Problem, clock: &Clock) -> f64 {
    let length = safe_bound(problem.length());
    if !EdgeMesh::fits(problem) {
        return length;
    }
    bound::of(&EdgeMesh::new(problem), problem.range(), clock).total.max(length)
}

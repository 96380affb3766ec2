//! The most line that flights of several stretches cover, and then the least total.

mod bounds;
mod gaps;

use super::check::{checked, measure};
use super::mesh::EdgeMesh;
use super::search::Coverer;
use super::slide;
use super::terms::{self, Ranges};
use crate::model::range::safe_bound;
use crate::model::{Clock, Error, Listener, Outcome, Progress, Stretch, TOLERANCE, both};
use crate::planner::inner::Solve;
use crate::planner::{Objective, Options};
use crate::problem::{Flight, Problem, Rules, Solution, total_length};
use bounds::CoverBounds;
use gaps::covered_by;

/// The search for the least total takes long to fail. So under limits it is asked to cover all that is in reach only
/// once this share of that was covered.
const NEARLY_ALL: f64 = 0.95;

/// Finds a good solution, a length that none covers more than, and a total that none which covers as much is below.
pub(in crate::planner) fn most_covered(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    let clock = options.clock();
    let partial = &Problem { rules: problem.rules.with_partial(true), ..problem.clone() };
    let cover_all_in_reach = |clock: Clock, listener: Listener| {
        let options = options.clone().with_objective(Objective::Total).ending_at(clock.end);
        let outcome = solve(partial, &options, listener)?;
        Ok(outcome.map(|all| Solution { covered_upper_bound: Some(problem.length()), ..all }))
    };
    if problem.open_depots().next().is_none() {
        return cover_all_in_reach(clock, listener);
    }
    let known =
        with_one_stretch(problem, &options.ending_at(clock.share(0.4).end), solve, listener)?;
    let is_straight = problem.lines[0].is_straight(Ranges::of(problem).shortest);
    match known {
        // On a straight line a flight gains nothing from several stretches, so the bounds hold for those too.
        Some(known) if is_straight && problem.zones().is_empty() => {
            let total = known.lower_bound().unwrap_or(safe_bound(known.total_length()));
            return checked(problem, known, total).map(Outcome::Cover);
        }
        Some(known) if !EdgeMesh::fits(problem) => return without_mesh(problem, known),
        None if !EdgeMesh::fits(problem) => return cover_all_in_reach(clock, listener),
        _ => {}
    }

    let mesh = &match EdgeMesh::new(partial, &clock) {
        Ok(mesh) => mesh,
        Err(stopped) => {
            return without_mesh(problem, Solution { was_stopped: true, ..known.ok_or(stopped)? });
        }
    };
    let bounds = CoverBounds::of(mesh);
    let for_bound = clock.share(0.5);
    let most = bounds.on_covered(&for_bound);
    let was_bound_cut = mesh.was_hurried || for_bound.is_over();
    let open: f64 = mesh.runs(true).iter().map(|run| mesh.along(run.start, run.end)).sum();
    let may_cover_all = most >= safe_bound(open);
    let has_limits = terms::most_drones(problem) < usize::MAX || problem.max_depots().is_some();
    let first_clock = clock.share(if may_cover_all { 0.4 } else { 1.0 });
    let mut own = has_limits.then(|| search(mesh, options, &first_clock, listener));
    let is_nearly_all = |own: &Solution| covered_by(&own.flights) >= NEARLY_ALL * open;
    if may_cover_all && own.as_ref().is_none_or(is_nearly_all) {
        match cover_all_in_reach(clock.share(0.9), listener) {
            Ok(Outcome::Cover(all)) if all.uncovered.is_empty() => return Ok(Outcome::Cover(all)),
            Ok(Outcome::Cover(all)) => own = Some(all),
            Ok(Outcome::NoCover(_)) | Err(Error::Undecided { .. } | Error::Stopped) => {}
            Err(error) => return Err(error),
        }
    }
    // The time that was kept for a cover of all goes to a search that lacked it.
    if let Some(first) = own.as_mut().filter(|own| own.was_stopped && !is_nearly_all(own))
        && may_cover_all
        && !clock.is_over()
    {
        let again = search(mesh, options, &clock, listener);
        if is_better(&again.flights, &first.flights) {
            *first = Solution { was_stopped: true, ..again };
        }
    }
    let mut own = own.unwrap_or_else(|| search(mesh, options, &clock, listener));
    let was_cut = gaps::lengthen(mesh, &mut own.flights, &clock).is_err();
    measure(problem, &mut own.flights);
    let was_stopped = own.was_stopped || was_bound_cut || was_cut;
    let best = known.filter(|known| is_better(&known.flights, &own.flights)).unwrap_or(own);
    if best.flights.is_empty() {
        return if was_stopped { Err(Error::Stopped) } else { cover_all_in_reach(clock, listener) };
    }

    let covered = covered_by(&best.flights);
    if safe_bound(covered) > most {
        return Err(Error::internal("the tours cover more than their bound"));
    }
    let solution = Solution {
        uncovered: gaps::left_by(problem, &best.flights),
        covered_upper_bound: Some(most.max(covered).min(problem.length())),
        doubt: best.doubt,
        was_stopped: was_stopped || best.was_stopped,
        ..Solution::new(best.flights)
    };
    checked(problem, solution, bounds.on_total(covered)).map(Outcome::Cover)
}

/// A `known` solution, with the bounds that need no mesh.
fn without_mesh(problem: &Problem, known: Solution) -> Result<Outcome<Solution>, Error> {
    let total = safe_bound(covered_by(&known.flights));
    let known = Solution { covered_upper_bound: Some(problem.length()), ..known };
    checked(problem, known, total).map(Outcome::Cover)
}

/// The best solution with one stretch for each flight, if there is just one line. Its bounds are for that rule.
fn with_one_stretch(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Option<Solution>, Error> {
    let [line] = &problem.lines[..] else { return Ok(None) };
    let narrowed = Problem { rules: Rules::new().with_ring(line.is_closed()), ..problem.clone() };
    let mut solution = match solve(&narrowed, options, listener) {
        Ok(Outcome::Cover(solution)) => solution,
        Ok(Outcome::NoCover(_)) | Err(Error::Undecided { .. } | Error::Stopped) => return Ok(None),
        Err(Error::TooLarge { .. }) if EdgeMesh::fits(problem) => return Ok(None),
        Err(error) => return Err(error),
    };
    // A stretch that crosses the first vertex of a ring becomes two.
    for flight in &mut solution.flights {
        let past = flight.stretches[0].to - line.length();
        if past > 0.0 {
            flight.stretches[0].to = line.length();
            flight.stretches.push(Stretch::new(0.0, past));
        }
    }
    solution.uncovered = gaps::left_by(problem, &solution.flights);
    Ok(Some(solution))
}

/// The better of two searches on the `mesh`, with nothing but its flights.
fn search(mesh: &EdgeMesh, options: &Options, clock: &Clock, listener: Listener) -> Solution {
    let coverer = Coverer::new(mesh, clock);
    let run = |own: u64, listener: &mut dyn FnMut(f64)| {
        let seed = options.seed.rotate_left(32).wrapping_add(own);
        let (routing, was_stopped) = coverer.run(seed, &clock.share(0.9), listener);
        let mut flights = slide::polished(mesh, routing.tours(mesh), clock);
        measure(&mesh.places.problem, &mut flights);
        Solution { was_stopped, ..Solution::new(flights) }
    };
    // The search keeps to the time by its own clock, so it only reports.
    let mut report = |done: f64| drop(listener(Progress::new("covering", done)));
    let (one, other) = both(|| run(0, &mut report), || run(1, &mut |_| {}));
    if is_better(&other.flights, &one.flights) { other } else { one }
}

/// Whether some `flights` cover more than the `others`, or as much with a shorter total.
fn is_better(flights: &[Flight], others: &[Flight]) -> bool {
    let gain = covered_by(flights) - covered_by(others);
    if gain.abs() > TOLERANCE * covered_by(others) {
        return gain > 0.0;
    }
    total_length(flights) < total_length(others)
}

//! From a problem with zones to its solution or its curve.

use super::{bounds, cause, routes};
use crate::model::limits::MIN_GAP;
use crate::model::range::longest_allowed;
use crate::model::{Curve, Doubt, Error, Listener, Outcome, TOLERANCE, both};
use crate::planner::inner::Solve;
use crate::planner::{Method, Objective, Options, shade};
use crate::problem::airspace::Fit;
use crate::problem::{Problem, Solution, Stretches};

/// Where the plan and the bound come from two searches, each gets this share of the gap.
const GAP_SHARE: f64 = 0.4;

/// Where a flight touches zones, writing its route down can change its length by up to so many hairs.
const TOUCHING_HAIRS: f64 = 128.0;

/// [`Problem::fleet`], with the listener that says when to stop.
type Fleet = fn(&Problem, &Options, Listener) -> Result<Outcome<Curve>, Error>;

/// Whether the `problem` has zones that its distances do not know yet.
pub(in crate::planner) fn is_due(problem: &Problem) -> bool {
    !problem.zones().is_empty() && problem.airspace.is_none()
}

pub(in crate::planner) fn solve(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    let safe = prepared(problem, options, Fit::Safe, listener)?;
    if let Some(cause) = cause::in_zones(&safe, options)? {
        return Ok(Outcome::NoCover(cause));
    }
    let has_own_bounds = has_own_bounds(problem);
    let options = &if has_own_bounds { options.clone() } else { with_share_of_gap(options) };
    let (outcome, least) = if has_own_bounds {
        (solve(&safe, options, listener), None)
    } else {
        let (outcome, least) = plan_and_bound(problem, &safe, options, solve, listener);
        (outcome, Some(least))
    };
    let mut solution = match outcome? {
        Outcome::Cover(solution) => bounds::with_pads(solution, &safe),
        Outcome::NoCover(found) => {
            return Ok(Outcome::NoCover(cause::checked(&safe, options, found, solve, listener)));
        }
    };
    add_routes(&safe, &mut solution)?;
    solution.bound_knows_zones = problem.rules.stretches == Stretches::One;
    if let Some(least) = least {
        bounds::replace(&mut solution, problem, options, least, solve, listener);
    }
    Ok(Outcome::Cover(solution))
}

pub(in crate::planner) fn fleet(
    problem: &Problem,
    options: &Options,
    (fleet, solve): (Fleet, Solve),
    listener: Listener,
) -> Result<Outcome<Curve>, Error> {
    let safe = prepared(problem, options, Fit::Safe, listener)?;
    if let Some(cause) = cause::in_zones(&safe, options)? {
        return Ok(Outcome::NoCover(cause));
    }
    let has_own_bounds = has_own_bounds(problem);
    let options = &if has_own_bounds { options.clone() } else { with_share_of_gap(options) };
    let mut curve = match fleet(&safe, options, listener)? {
        Outcome::Cover(curve) => curve,
        Outcome::NoCover(found) => {
            return Ok(Outcome::NoCover(cause::checked(&safe, options, found, solve, listener)));
        }
    };
    if !has_own_bounds {
        let least = prepared(problem, options, Fit::Least, listener)?;
        bounds::replace_in_curve(&mut curve, problem, fleet(&least, options, listener)?);
    }
    Ok(Outcome::Cover(curve))
}

/// Whether the solver's bounds hold for the zones themselves. The heuristic's ignore the zones, so a margin cannot make
/// them false.
fn has_own_bounds(problem: &Problem) -> bool {
    !problem.has_margin() || problem.rules.stretches == Stretches::Many
}

/// The `problem` in its airspace. The shadows are cast here, where the listener can stop that.
fn prepared(
    problem: &Problem,
    options: &Options,
    fit: Fit,
    listener: Listener,
) -> Result<Problem, Error> {
    if options.method != Method::Continuous {
        let cause = "needs straight transits, and so knows no zones; use the continuous method";
        return Err(Error::invalid("method", cause));
    }
    options.check_gap()?;
    let problem = problem.in_airspace(fit, options.clock())?;
    if problem.rules.stretches == Stretches::One {
        shade::cast(&problem, options.clock(), listener)?;
    }
    Ok(problem)
}

fn with_share_of_gap(options: &Options) -> Options {
    // The first figure of these two is sought to the gap, but they seldom reach it, and a finer one only costs time.
    let is_rough = matches!(options.objective, Objective::Time | Objective::Covered);
    let gap = if is_rough { options.gap } else { (GAP_SHARE * options.gap).max(MIN_GAP) };
    options.clone().with_gap(gap)
}

/// The outcome of the `safe` problem. Beside it is that of the least polygons, with the problem that has those.
fn plan_and_bound(
    problem: &Problem,
    safe: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> (Result<Outcome<Solution>, Error>, bounds::Relaxed) {
    let relaxed = |listener: Listener| {
        let least = prepared(problem, options, Fit::Least, listener)?;
        let outcome = solve(&least, options, listener)?;
        Ok((outcome.map(|relaxed| bounds::with_pads(relaxed, &least)), least))
    };
    let clock = options.clock();
    if clock.has_limit() {
        // Side by side, neither is cut short for the other's sake.
        return both(|| solve(safe, options, listener), || relaxed(&mut |_| clock.check()));
    }
    let least = relaxed(listener);
    (solve(safe, options, listener), least)
}

/// The ways are found anew, from point to point. So this also checks the distances that the solver worked with.
fn add_routes(problem: &Problem, solution: &mut Solution) -> Result<(), Error> {
    let airspace = problem.airspace.as_ref().expect("a problem with zones");
    let planned = Vec::from_iter(solution.flights.iter().map(|flight| flight.length));
    let lost = routes::route_flights(problem, airspace, &mut solution.flights);
    for (index, (flight, planned)) in solution.flights.iter_mut().zip(planned).enumerate() {
        let range = problem.range_of(flight.depot);
        let is_as_planned =
            (flight.length - planned).abs() <= TOLERANCE * planned + 8.0 * problem.surface.error();
        if lost.contains(&index) || !is_as_planned || flight.length > longest_allowed(range) {
            let routed = flight.length;
            if !lost.contains(&index)
                && (routed - planned).abs() <= TOUCHING_HAIRS * airspace.hair()
            {
                let cause = "a flight touches a zone so far from the origin that rounding decides its \
                             length; move the origin to the line, or give a clearance";
                return Err(Error::too_large("avoid", cause));
            }
            return Err(Error::internal(format!(
                "a flight of {planned} is {routed} round the zones"
            )));
        }
        if flight.length > range {
            solution.doubt = solution.doubt.max(Doubt::Ties);
        }
        // A schedule was made for the planned length.
        flight.length = planned;
    }
    Ok(())
}

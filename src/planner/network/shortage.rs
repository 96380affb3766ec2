//! What ran out, where the search has no plan.

use super::rank::Rank;
use super::terms;
use crate::model::decimal::rounded_up;
use crate::model::{Clock, Cure, NoCover, Stretch};
use crate::problem::{Flight, Problem, Solution};

/// The most further drones that are tried for one flight.
const MOST_FURTHER: usize = 1000;

/// What is proved of every plan.
#[derive(Debug, Clone, Copy)]
pub struct Least {
    pub drones: usize,
    pub depots: usize,
    /// Whether all open depots together have too few drones, so that there is no plan.
    pub is_beyond_limits: bool,
}

/// The cause that the bounds prove without a search, if the fleet or the number of depots is too small.
pub fn before_search(problem: &Problem, least: Least) -> Option<NoCover> {
    let allowed = problem.allowed_drones();
    if least.drones > allowed {
        return Some(NoCover::NotFound { allowed, at_least: least.drones, found: None });
    }
    // More depots would not help then, and the search can tell where the drones run out.
    if least.is_beyond_limits {
        return None;
    }
    let allowed = problem.max_depots().filter(|&allowed| least.depots > allowed)?;
    Some(NoCover::DepotsNotFound { allowed, at_least: least.depots, found: None, drones: None })
}

/// The cause if every depot is closed.
pub fn all_closed(problem: &Problem) -> NoCover {
    let stretch = Stretch::new(0.0, problem.lines[0].length());
    NoCover::LimitsNotMet { stretch, cure: Cure::default(), is_sure: true }
}

/// Why the best `attempt`, of this `rank`, is no plan. `is_cover` tries another problem.
pub fn after_search(
    problem: &Problem,
    attempt: &Solution,
    rank: Rank,
    least: Least,
    clock: &Clock,
    is_cover: impl Fn(&Problem) -> bool,
) -> NoCover {
    let drones = attempt.flights.len();
    if rank.excess > 0.0 {
        return beyond_limits(problem, attempt, rank, least, clock, is_cover);
    }
    match problem.max_depots().filter(|_| rank.depots_beyond > 0) {
        Some(allowed) => NoCover::DepotsNotFound {
            allowed,
            at_least: least.depots,
            found: Some(attempt.depots_used().len()),
            drones: (rank.drones_beyond > 0).then_some(drones),
        },
        None => {
            let allowed = problem.allowed_drones();
            NoCover::NotFound { allowed, at_least: least.drones, found: Some(drones) }
        }
    }
}

/// The cause for an `attempt` with flights that are too long, since their depots had no further drone.
fn beyond_limits(
    problem: &Problem,
    attempt: &Solution,
    rank: Rank,
    least: Least,
    clock: &Clock,
    is_cover: impl Fn(&Problem) -> bool,
) -> NoCover {
    let excess = |flight: &Flight| terms::excess(problem, flight);
    let too_long = Vec::from_iter(attempt.flights.iter().filter(|flight| excess(flight) > 0.0));
    let worst = too_long.iter().max_by(|a, b| excess(a).total_cmp(&excess(b))).expect("an excess");
    let own = worst.stretches.iter().max_by(|a, b| a.length().total_cmp(&b.length()));
    let own = own.expect("a stretch");
    let [from, to] = own.span();
    let stretch = Stretch { from, to, ..*own };

    // With this range the attempt itself is a plan, if range is all that it lacks. A partial one is not, as a longer
    // range brings more of the lines within reach, and they must then be flown too.
    let lacks_only_range = Rank { excess: 0.0, ..rank }.is_plan() && attempt.uncovered.is_empty();
    let longest = too_long.iter().map(|flight| flight.length).fold(0.0, f64::max);
    // The attempt knows the zones only as far as the present ranges get, so with zones the range is tried.
    let holds = |&range: &f64| {
        problem.zones().is_empty()
            || problem.with_ranges_raised(range, *clock).is_some_and(|own| is_cover(&own))
    };
    let range = lacks_only_range.then(|| rounded_up(longest)).filter(holds);

    let mut more_drones =
        Vec::from_iter(too_long.iter().flat_map(|own| further_drones(problem, own)));
    more_drones.sort_unstable();
    let with_more = terms::changed(problem, |depot, own| {
        let more = more_drones.iter().filter(|&&other| other == depot).count();
        own.max_drones.map_or(own, |most| own.with_max_drones(most.saturating_add(more)))
    });
    if more_drones.is_empty() || !is_cover(&with_more) {
        more_drones.clear();
    }
    let cure = Cure { more_drones, range };
    NoCover::LimitsNotMet { stretch, cure, is_sure: least.is_beyond_limits }
}

/// A depot for each further drone that a `flight` seems to need. It is the depot with a limit that has the most
/// range to spare at the end of a stretch where that is least.
fn further_drones(problem: &Problem, flight: &Flight) -> Vec<usize> {
    let ends = flight.stretches.iter().flat_map(|own| own.span().map(|t| (own.line, t)));
    let best_for = |(line, t): (usize, f64)| {
        let point = problem.lines[line].point_at(t);
        let spare = |depot: usize| {
            let at = problem.depots[depot];
            problem.range_of(depot) - 2.0 * problem.surface.distance([at.x, at.y], point)
        };
        let limited =
            problem.open_depots().filter(|&depot| problem.depot_terms(depot).max_drones.is_some());
        limited.map(|depot| (spare(depot), depot)).max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let hardest = ends.filter_map(best_for).min_by(|a, b| a.0.total_cmp(&b.0));
    let Some((_, depot)) = hardest else { return Vec::new() };
    // About half of a further drone's range goes on its way out and home.
    let count = 2.0 * terms::excess(problem, flight) / problem.range_of(depot);
    vec![depot; (count.ceil() as usize).min(MOST_FURTHER)]
}

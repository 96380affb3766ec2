//! What "no cover" adds to its cause: whether it is sure, whether the grid is to blame, and a range that
//! was tried with the same fleet and method.

use super::choose::{Choice, choose, fewest_anywhere, straight_for_paper};
use crate::model::decimal::rounded_up;
use crate::model::range::longest_allowed;
use crate::model::{Clock, Error, Fewest, NoCover, Stretch};
use crate::planner::{Geometry, Method, Options};
use crate::problem::Problem;
use crate::reference::paper::OnGrid;

/// The number of bisections that find a range to four digits. A pass on a grid is slow, so it gets fewer.
const HALVINGS: usize = 14;
const HALVINGS_ON_GRID: usize = 5;

/// About the work of trying a range, for each depot and vertex, as a [`Pace`](crate::model::Pace) counts it.
const WORK_OF_TRIAL: usize = 32;

/// With zones, the range is raised by these factors in turn. Each needs the ways round them anew.
const RAISES: [f64; 3] = [2.0, 4.0, 8.0];

/// A solver's `cause`, with its cure.
pub(super) fn explained(
    problem: &Problem,
    options: &Options,
    mut cause: NoCover,
) -> Result<NoCover, Error> {
    if let NoCover::Grid { step, needed_on_grid, .. } = cause {
        cause = blame_on_grid(problem, step, needed_on_grid, options.clock())?;
    }
    Ok(with_tried_range(problem, options, cause))
}

/// Tells whether the grid or the fleet is to blame, by a comparison with hand-overs anywhere.
fn blame_on_grid(
    problem: &Problem,
    step: f64,
    needed_on_grid: Option<usize>,
    clock: Clock,
) -> Result<NoCover, Error> {
    let instance = straight_for_paper(problem)?;
    let allowed = problem.allowed_drones();
    Ok(match (fewest_anywhere(&instance, clock)?, needed_on_grid) {
        (Err(cause), _) => cause,
        (Ok(anywhere), _) if anywhere.drones <= allowed => {
            let finer_step = OnGrid { instance, step, clock }.finer_step(allowed);
            NoCover::Grid { step, needed_on_grid, finer_step }
        }
        (Ok(_), Some(drones)) => Fewest { drones, at_least: drones }.too_few(allowed),
        (Ok(anywhere), None) => NoCover::GridAndFleet { step, allowed, needed: anywhere.drones },
    })
}

/// Raises the range that reaches every point to one that also has a cover.
fn with_tried_range(problem: &Problem, options: &Options, mut cause: NoCover) -> NoCover {
    let NoCover::OutOfReach { stretches, sufficient_range, needs_continuous_method, is_sure } =
        &mut cause
    else {
        return cause;
    };
    let geometry = Geometry::new(problem);
    let outer = geometry.working_range().outer();
    let points = |s: &Stretch| [0.5, 0.0, 1.0, 0.3].map(|share| s.from + share * (s.to - s.from));
    *is_sure = stretches.iter().flat_map(points).any(|t| 2.0 * geometry.nearest(t).r > outer);
    if !problem.zones().is_empty() {
        return NoCover::BeyondZones {
            stretches: std::mem::take(stretches),
            sufficient_range: range_round_zones(problem, options),
            is_sure: *is_sure,
        };
    }
    let continuous = options.clone().with_method(Method::Continuous);
    let least = *sufficient_range;
    // With no time to try any other, this is a range that needs no trial.
    let for_one_drone = geometry.tour(geometry.nearest(0.0).depot, 0.0, problem.length()).length;
    let for_one_drone = rounded_up(longest_allowed(for_one_drone));
    *sufficient_range = match search(problem, &continuous, least, least, HALVINGS) {
        Ok(range) => range,
        Err(Error::Stopped) => for_one_drone,
        Err(_) => least,
    };
    if let Method::Paper { step } = options.method {
        // With two steps more range, every hand-over can move to a grid point.
        match search(problem, options, *sufficient_range, 2.0 * step, HALVINGS_ON_GRID) {
            Ok(range) => *sufficient_range = range,
            Err(Error::Stopped) => *sufficient_range = for_one_drone,
            Err(_) => *needs_continuous_method = true,
        }
    }
    cause
}

/// A range with a cover, if one is found. Zones may wall a part of the line off, so there need be none.
fn range_round_zones(problem: &Problem, options: &Options) -> Option<f64> {
    let mut short = problem.range();
    for factor in RAISES {
        if options.clock().is_over() {
            break;
        }
        let enough = rounded_up(factor * short);
        let wider = problem.at_range(enough).with_airspace_for_range(options.clock()).ok()?;
        if has_cover(&wider, options).ok()? {
            return search(&wider, options, short, enough - short, HALVINGS).ok();
        }
        short = enough;
    }
    None
}

fn has_cover(problem: &Problem, options: &Options) -> Result<bool, Error> {
    let problem = problem.clone().with_airspace_for_range(options.clock())?;
    let Choice::Solver(solver) = choose(&problem, options)? else { return Ok(false) };
    Ok(solver.fewest(problem.range(), problem.allowed_drones())?.is_some())
}

/// A range with a cover: `least` if that has one, or else one found by adding ever larger strides. If it is
/// stopped once it has one, that may be far from the least.
fn search(
    problem: &Problem,
    options: &Options,
    least: f64,
    mut stride: f64,
    halvings: usize,
) -> Result<f64, Error> {
    let mut pace = options.clock().pace();
    let size = problem.depots().len() + problem.lines[0].vertices().len();
    let mut will_do = |q: f64| {
        pace.spend(WORK_OF_TRIAL * size)?;
        has_cover(&problem.at_range(q), options)
    };
    let mut short = least;
    let mut enough = least;
    // The loop ends, because with enough range one drone flies the whole barrier.
    while !will_do(enough)? {
        short = enough;
        enough = rounded_up(enough + stride);
        stride *= 2.0;
    }
    for _ in 0..halvings {
        let middle = rounded_up(short.midpoint(enough));
        if middle >= enough {
            break;
        }
        match will_do(middle) {
            Ok(true) => enough = middle,
            Ok(false) => short = middle,
            Err(Error::Stopped) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(enough)
}

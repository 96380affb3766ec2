//! The least total that is found for each size of fleet.

use super::one_stretch::SolveLine;
use super::solve::{Barrier, solve};
use super::turns::Turns;
use crate::model::limits::MAX_CURVE_POINTS_ON_NETWORK;
use crate::model::{Curve, Error, FleetPoint, Outcome, Progress};
use crate::planner::{Objective, Options};
use crate::problem::{Problem, Solution};

/// The usual number of searches that follow the first.
const LATER_SEARCHES: usize = 4;

/// The curve from the fewest drones that are found to cover, up to the drones of the shortest plan that is found.
pub fn curve(
    problem: &Problem,
    barrier: Barrier,
    options: &Options,
    solve_line: SolveLine,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Curve>, Error> {
    let mut turns = Turns::new(options.clock());
    let mut search = |turns: &mut Turns, problem: &Problem, objective, searches| {
        let end = turns.next(searches).end;
        let options = &options.one_of_several().ending_at(end).with_objective(objective);
        let outcome = solve(problem, barrier, options, solve_line, listener);
        turns.note(
            outcome.as_ref().is_ok_and(|own| own.solution().is_some_and(Solution::was_stopped)),
        );
        outcome
    };
    let fewest = match search(&mut turns, problem, Objective::Drones, 2)? {
        Outcome::Cover(fewest) => fewest,
        Outcome::NoCover(cause) => return Ok(Outcome::NoCover(cause)),
    };
    if !fewest.uncovered.is_empty() {
        let cause = "the curve is for covers of all lines, and a partial plan leaves some out; solve for each fleet";
        return Err(Error::invalid("rules", cause));
    }
    let drones_lower_bound = fewest.drones_lower_bound.or(Some(1));
    let first = fewest.flights.len();

    // Each plan, after the fleet that its bound is for.
    let mut plans = vec![(first, fewest)];
    let mut plan_for = |turns: &mut Turns, fleet: Option<usize>, searches| {
        if turns.clock.is_over() {
            return Ok(None);
        }
        match search(turns, &problem.at_fleet(fleet), Objective::Total, searches) {
            Ok(Outcome::Cover(plan)) => Ok(Some((fleet.unwrap_or(usize::MAX), plan))),
            Ok(Outcome::NoCover(_)) | Err(Error::Undecided { .. }) => Ok(None),
            Err(Error::Stopped) => {
                turns.note(true);
                Ok(None)
            }
            Err(error) => Err(error),
        }
    };
    plans.extend(plan_for(&mut turns, problem.max_drones(), LATER_SEARCHES)?);
    let last = plans[plans.len() - 1].1.flights.len();
    check_size(first, last)?;
    for fleet in first + 1..last {
        plans.extend(plan_for(&mut turns, Some(fleet), last - fleet)?);
    }
    // There may have been fewer searches than the time was shared out for. The shortest plan gets what is left.
    if turns.were_cut() {
        plans.extend(plan_for(&mut turns, problem.max_drones(), 1)?);
    }
    let points = points_of(&plans);
    Ok(Outcome::Cover(Curve { points, drones_lower_bound, was_stopped: turns.were_cut() }))
}

fn check_size(first: usize, last: usize) -> Result<(), Error> {
    let most = first + MAX_CURVE_POINTS_ON_NETWORK - 1;
    if last <= most {
        return Ok(());
    }
    let cause = format!(
        "the curve runs from {first} to {last} drones, and with many stretches the limit is \
         {MAX_CURVE_POINTS_ON_NETWORK} points; allow at most {most}"
    );
    Err(Error::too_large("max_drones", cause))
}

/// A plan serves each fleet that has its drones. Its bound holds for the fleet that it was sought for, and for all
/// smaller ones.
fn points_of(plans: &[(usize, Solution)]) -> Vec<FleetPoint> {
    let point = |drones: usize| {
        let within = plans.iter().map(|(_, plan)| plan).filter(|plan| plan.flights.len() <= drones);
        let best = within.min_by(|a, b| a.total_length().total_cmp(&b.total_length()))?;
        let bounds = plans.iter().filter(|(fleet, _)| *fleet >= drones);
        let bound = bounds.filter_map(|(_, plan)| plan.lower_bound).fold(0.0, f64::max);
        Some(FleetPoint {
            drones,
            total_length: best.total_length(),
            lower_bound: Some(bound.min(best.total_length())),
            needs_tolerance: best.needs_tolerance(),
            shortest_stretch: None,
        })
    };
    let counts = || plans.iter().map(|(_, plan)| plan.flights.len());
    let fleets = counts().min().unwrap_or(1)..=counts().max().unwrap_or(0);
    let mut points = Vec::from_iter(fleets.filter_map(point));
    while let [.., before, last] = points[..]
        && before.total_length <= last.total_length
    {
        points.pop();
    }
    points
}

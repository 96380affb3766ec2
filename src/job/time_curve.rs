//! `fleet --turnaround`: the least time of a patrol for each useful number of drones.

use crate::formats::{Bracket, Ending, NamedProblem, TimeCurve, TimePoint, counted, listed};
use crate::model::limits::{
    MAX_DEPOT_CURVE_WORK, MAX_TIME_CURVE_POINTS, MAX_TIME_CURVE_POINTS_ON_NETWORK,
};
use crate::planner::patrol::{most_aircraft, time_of_any_fleet};
use crate::{Error, Objective, Options, Outcome, Problem, Progress, Solution, Stretch, Stretches};

/// Without a limit, ever more drones save ever less. The curve ends once all of them can save only this share.
const NEGLIGIBLE_GAIN: f64 = 0.01;

/// The curve from the fewest drones up. A search that is stopped gives the points that it has.
pub fn curve(
    named: &NamedProblem,
    options: &Options,
    mut listener: impl FnMut(Progress),
) -> Result<Outcome<TimeCurve>, Error> {
    let problem = named.problem();
    let for_fewest = options.clone().with_objective(Objective::Drones);
    let fewest = match problem.solve_with_progress(&for_fewest, &mut listener)? {
        Outcome::Cover(fewest) => fewest,
        Outcome::NoCover(cause) => return Ok(Outcome::NoCover(cause)),
    };
    let limit = most_aircraft(problem);
    let mut curve = TimeCurve {
        named: named.clone(),
        gap: options.gap,
        points: Vec::new(),
        drones_lower_bound: fewest.drones_lower_bound().unwrap_or(1),
        least_of_any_fleet: time_of_any_fleet(problem, &fewest),
        uncovered_length: fewest.uncovered().iter().map(Stretch::length).sum(),
        ending: Ending::Work,
    };
    let mut last = point(fewest.drones(), &fewest);
    for drones in (fewest.drones()..).take(most_points(problem)) {
        let found = least_time(&problem.at_fleet(Some(drones)), options, &mut listener)?;
        // The patrol of a smaller fleet still stands, and within the gap it may be the quicker one.
        let own = found.as_ref().map(|found| point(drones, found));
        let quicker = own.filter(|own| own.time < last.time).unwrap_or(last);
        last = TimePoint { drones, lower_bound: own.map_or(0.0, |own| own.lower_bound), ..quicker };
        curve.points.push(last);
        if let Some(found) = &found {
            curve.least_of_any_fleet =
                curve.least_of_any_fleet.max(time_of_any_fleet(problem, found));
        }

        let negligible =
            if limit == usize::MAX { NEGLIGIBLE_GAIN.max(options.gap) } else { options.gap };
        curve.ending =
            if options.clock().is_over() || found.is_some_and(|found| found.was_stopped()) {
                Ending::Stopped
            } else if drones == limit {
                Ending::Limit
            } else if last.time - curve.least_of_any_fleet <= negligible * last.time {
                Ending::NoGain
            } else {
                continue;
            };
        break;
    }
    finish(&mut curve);
    Ok(Outcome::Cover(curve))
}

fn most_points(problem: &Problem) -> usize {
    let most = match problem.rules().stretches {
        Stretches::One => MAX_TIME_CURVE_POINTS,
        _ => MAX_TIME_CURVE_POINTS_ON_NETWORK,
    };
    (MAX_DEPOT_CURVE_WORK as usize / problem.depots().len()).clamp(1, most)
}

/// The quickest patrol for a `problem` that is known to have one. `None` if the search found none.
fn least_time(
    problem: &Problem,
    options: &Options,
    listener: &mut dyn FnMut(Progress),
) -> Result<Option<Solution>, Error> {
    match problem.solve_with_progress(&options.clone().with_objective(Objective::Time), listener) {
        Ok(Outcome::Cover(patrol)) => Ok(Some(patrol)),
        Ok(Outcome::NoCover(_)) | Err(Error::Undecided { .. } | Error::Stopped) => Ok(None),
        Err(error) => Err(error),
    }
}

fn point(drones: usize, patrol: &Solution) -> TimePoint {
    TimePoint {
        drones,
        time: patrol.patrol_time().unwrap_or(0.0),
        lower_bound: patrol.time_lower_bound().unwrap_or(0.0),
        flights: patrol.flights().len(),
        total_length: patrol.total_length(),
        needs_tolerance: patrol.needs_tolerance(),
    }
}

/// Shares the bounds out, and drops the last points if they save nothing.
fn finish(curve: &mut TimeCurve) {
    // A bound for more drones holds for fewer.
    let mut bound = curve.least_of_any_fleet;
    for point in curve.points.iter_mut().rev() {
        bound = bound.max(point.lower_bound);
        point.lower_bound = bound.min(point.time);
    }
    if curve.ending != Ending::Limit {
        return;
    }
    let last = curve.points[curve.points.len() - 1];
    curve.least_of_any_fleet = last.lower_bound;
    let useful = curve.points.partition_point(|own| own.time * (1.0 - curve.gap) > last.time) + 1;
    if useful < curve.points.len() {
        curve.points.truncate(useful);
        curve.ending = Ending::NoGain;
    }
}

/// Each way in which the `curve` is less than it looks.
pub fn warnings(curve: &TimeCurve) -> Vec<String> {
    let mut warnings = Vec::new();
    if matches!(curve.ending, Ending::Work | Ending::Stopped) {
        warnings.push(format!("the curve ends {}", curve.ending_in_words()));
    }
    if !curve.starts_at_fewest() {
        warnings.push(format!(
            "the curve starts at {}, and fewer may do: only {} are proved to be needed",
            counted(curve.points[0].drones, "drone"),
            curve.drones_lower_bound
        ));
    }
    if curve.uncovered_length > 0.0 {
        let part = curve.named.unit().named(curve.uncovered_length);
        warnings.push(format!("these patrols are partial: {part} are not covered"));
    }
    if let Some(widest) = Bracket::widest(curve.bounds()).filter(|widest| !widest.is_reached()) {
        let words = widest.in_words("quicker");
        warnings.push(format!("not every time is proved to be the least: in each row, {words}"));
    }
    let doubted = Vec::from_iter(curve.points.iter().filter(|point| point.needs_tolerance));
    if !doubted.is_empty() {
        warnings.push(format!(
            "the time for {} drones hangs on tours of just their range, where rounding decides \
             (needs_tolerance); solve with that --max-drones and --objective time says more",
            listed(&doubted, "", |point| point.drones.to_string())
        ));
    }
    warnings
}

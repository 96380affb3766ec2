//! `fleet --by depots`: the least total for each useful limit on the number of depots.

use super::gap;
use crate::formats::depots::cost_of_depots;
use crate::formats::{DepotCurve, DepotPoint, NamedProblem, counted, listed};
use crate::model::range::safe_bound;
use crate::{Error, Objective, Options, Outcome, Problem, Progress, Solution};

/// The curve from the fewest depots up, until no further depots can save more than the gap. A search that is
/// stopped gives the points that it has.
pub fn curve(
    named: &NamedProblem,
    options: &Options,
    mut listener: impl FnMut(Progress),
) -> Result<Outcome<DepotCurve>, Error> {
    let problem = named.problem();
    let options = &options.one_of_several();
    let for_fewest = options.clone().with_objective(Objective::Depots);
    let fewest = match problem.solve_with_progress(&for_fewest, &mut listener)? {
        Outcome::Cover(fewest) => fewest,
        Outcome::NoCover(cause) => return Ok(Outcome::NoCover(cause)),
    };
    let first = point(problem, fewest.depots_used().len(), &fewest);
    let mut curve = DepotCurve {
        named: named.clone(),
        gap: options.gap,
        depots_lower_bound: fewest.depots_lower_bound().unwrap_or(first.max_depots),
        points: vec![first],
        was_stopped: fewest.was_stopped(),
    };
    if !curve.was_stopped {
        match extend(&mut curve, options, &mut listener) {
            Err(Error::Stopped) => curve.was_stopped = true,
            other => other?,
        }
    }
    // A bound for more depots holds for fewer.
    let mut bound = 0.0_f64;
    for point in curve.points.iter_mut().rev() {
        bound = bound.max(point.lower_bound);
        point.lower_bound = bound.min(point.total_length);
    }
    Ok(Outcome::Cover(curve))
}

/// Adds a point for each further depot. One that saves nothing does not end the curve, for two more may save.
fn extend(
    curve: &mut DepotCurve,
    options: &Options,
    listener: &mut dyn FnMut(Progress),
) -> Result<(), Error> {
    let problem = curve.named.problem();
    let mut last = curve.points[0].clone();
    let Some(best) = least_total(problem, options, listener)? else {
        return Err(Error::Undecided { problem: NO_END.into() });
    };
    let best = point(problem, best.depots_used().len(), &best);
    while last.max_depots < best.max_depots
        && last.total_length - best.lower_bound > options.gap * last.total_length
    {
        let most = last.max_depots + 1;
        let found = if most == best.max_depots {
            Some(best.clone())
        } else {
            let plan = least_total(&problem.clone().with_max_depots(most)?, options, listener)?;
            plan.map(|plan| point(problem, most, &plan))
        };
        let bound = found.as_ref().map_or(0.0, |found| found.lower_bound).max(best.lower_bound);
        // The plan for fewer depots still stands, and within the gap it may be the better one.
        let better = found.filter(|found| found.total_length < last.total_length).unwrap_or(last);
        last = DepotPoint { max_depots: most, lower_bound: bound, ..better };
        curve.points.push(last.clone());
    }
    Ok(())
}

const NO_END: &str = "there is a cover, but the search for the least total with any number of depots \
                      found none within its limits; give --max-depots, or solve for each number";

/// The best plan for a `problem` that is known to have a cover. `None` if the search could not decide.
fn least_total(
    problem: &Problem,
    options: &Options,
    listener: &mut dyn FnMut(Progress),
) -> Result<Option<Solution>, Error> {
    // A solve that is quick may never look at the clock.
    options.clock().check()?;
    match problem.solve_with_progress(options, listener) {
        Ok(Outcome::Cover(plan)) if plan.was_stopped() => Err(Error::Stopped),
        Ok(Outcome::Cover(plan)) => Ok(Some(plan)),
        Ok(Outcome::NoCover(_)) | Err(Error::Undecided { .. }) => Ok(None),
        Err(error) => Err(error),
    }
}

fn point(problem: &Problem, max_depots: usize, plan: &Solution) -> DepotPoint {
    let used = plan.depots_used();
    let total_length = plan.total_length();
    DepotPoint {
        max_depots,
        total_length,
        lower_bound: plan.lower_bound().unwrap_or(safe_bound(total_length)),
        needs_tolerance: plan.needs_tolerance(),
        drones: plan.drones(),
        depots_cost: cost_of_depots(problem, &used),
        used,
    }
}

/// Each way in which the `curve` is less than it looks.
pub fn warnings(curve: &DepotCurve) -> Vec<String> {
    let mut warnings = Vec::new();
    if curve.was_stopped {
        let last = counted(curve.points[curve.points.len() - 1].max_depots, "depot");
        warnings.push(format!(
            "the search was stopped early: the curve ends at {last}, and more may save more"
        ));
    }
    if !curve.starts_at_fewest() {
        warnings.push(format!(
            "the curve starts at {}, and fewer may do: only {} are proved to be needed",
            counted(curve.points[0].max_depots, "depot"),
            curve.depots_lower_bound
        ));
    }
    let missed = if curve.is_heuristic() { gap::of_heuristic_curve } else { gap::missed };
    warnings.extend(missed(curve.bounds()));
    let doubted = Vec::from_iter(curve.points.iter().filter(|point| point.needs_tolerance));
    if !doubted.is_empty() {
        warnings.push(format!(
            "the total for {} depots hangs on tours of just their range, where rounding decides \
             (needs_tolerance); solve with that --max-depots says more",
            listed(&doubted, "", |point| point.max_depots.to_string())
        ));
    }
    warnings
}

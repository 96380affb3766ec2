//! Why a problem with zones has no cover, whether that is sure, and whether its cure holds.

use crate::model::{Error, Listener, NoCover, Outcome};
use crate::planner::inner::Solve;
use crate::planner::{Objective, Options, inside, shade};
use crate::problem::airspace::Fit;
use crate::problem::{Problem, Stretches};

/// A range that is offered as a cure is raised at most so often.
const RAISES: usize = 8;

/// The parts of the lines that are in zones, if there are any and they may not be left out.
pub(super) fn in_zones(safe: &Problem, options: &Options) -> Result<Option<NoCover>, Error> {
    let is_partial = safe.rules.is_partial && safe.rules.stretches == Stretches::Many;
    if is_partial || options.objective == Objective::Covered {
        return Ok(None);
    }
    let parts = inside::parts(safe);
    if parts.is_empty() {
        return Ok(None);
    }
    let is_sure = !safe.has_margin()
        || !inside::parts(&safe.in_airspace(Fit::Least, options.clock())?).is_empty();
    Ok(Some(NoCover::InZones { parts, is_sure }))
}

/// The `cause` that a solver found in the `safe` airspace, with nothing that the zones make untrue.
pub(super) fn checked(
    safe: &Problem,
    options: &Options,
    mut cause: NoCover,
    solve: Solve,
    listener: Listener,
) -> NoCover {
    let objective =
        if options.objective == Objective::Covered { options.objective } else { Objective::Total };
    let any_plan = options.clone().with_objective(objective).with_gap(1.0);
    if let NoCover::RunsOut { cure, .. } = &mut cause {
        cure.range = tried_range(safe, &any_plan, cure.range, solve, listener);
    }
    if safe.has_margin() && cause.is_sure() {
        let least = safe
            .in_airspace(Fit::Least, options.clock())
            .and_then(|least| solve(&least, &any_plan, listener));
        if !matches!(least, Ok(Outcome::NoCover(relaxed)) if relaxed.is_sure()) {
            return made_unsure(cause);
        }
    }
    cause
}

/// A range with a cover, if one is found. The solver's `offer` may be too short, since it knew the ways round the zones
/// only as far as the present ranges get.
fn tried_range(
    safe: &Problem,
    options: &Options,
    mut offer: Option<f64>,
    solve: Solve,
    listener: Listener,
) -> Option<f64> {
    for _ in 0..RAISES {
        let range = offer?;
        options.clock().check().ok()?;
        let raised = safe.with_ranges_raised(range, options.clock())?;
        if raised.rules.stretches == Stretches::One {
            shade::cast(&raised, options.clock(), listener).ok()?;
        }
        offer = match solve(&raised, options, listener).ok()? {
            Outcome::Cover(_) => return Some(range),
            Outcome::NoCover(NoCover::RunsOut { cure, .. }) => cure.range,
            Outcome::NoCover(_) => Some(crate::model::decimal::rounded_up(1.25 * range)),
        };
    }
    None
}

fn made_unsure(mut cause: NoCover) -> NoCover {
    if let NoCover::OutOfReach { is_sure, .. }
    | NoCover::BeyondZones { is_sure, .. }
    | NoCover::NotReached { is_sure, .. }
    | NoCover::LimitsNotMet { is_sure, .. }
    | NoCover::TooFewDrones { is_sure, .. }
    | NoCover::RunsOut { is_sure, .. }
    | NoCover::TooFewDepots { is_sure, .. } = &mut cause
    {
        *is_sure = false;
    }
    cause
}

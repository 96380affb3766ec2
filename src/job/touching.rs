//! The exact check of our own plan, where a flight starts or ends on the very outline of a zone.

use super::Failure;
use super::answer::text_of;
use crate::formats::{Report, json};
use crate::problem::airspace::Fit;
use crate::{Flight, TOLERANCE};

/// Fails if the checker refuses the plan of a `report`. In the plane with no clearance, rounding can put a point that
/// touches a zone on its wrong side. Any other plan keeps a margin, or bends only at the zones' own corners.
pub fn check(report: &Report) -> Result<(), Failure> {
    let problem = report.problem();
    if problem.has_margin() {
        return Ok(());
    }
    let Ok(Some(airspace)) = problem.new_airspace(Fit::Safe) else { return Ok(()) };
    let near = (TOLERANCE * problem.longest_range()).max(64.0 * airspace.hair());
    let touches = |flight: &Flight| {
        let mut ends = problem.transit_ends(flight).into_iter().flatten();
        ends.any(|end| airspace.is_beside_outline(end, near))
    };
    if !report.flights().iter().any(touches) {
        return Ok(());
    }
    let plan = text_of(|text| json::write_plan(text, report))?;
    let verdict = report.named.verify(Some(plan.as_bytes()), None);
    match verdict.map_err(|error| Failure::at("--avoid", error))?.table {
        Ok(_) => Ok(()),
        Err(_) => Err(Failure::Undecided(
            "a flight touches a zone so closely that rounding decides, and the plan that was found does \
             not pass the exact check. Give a small --clearance, or move the origin to the line"
                .into(),
        )),
    }
}

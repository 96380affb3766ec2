//! The exact check of our own plan, where a flight starts or ends on the very outline of a zone.

use super::Failure;
use super::output::text_of;
use crate::formats::{Report, json};
use crate::planner::KdTree;
use crate::problem::airspace::Fit;
use crate::{Flight, TOLERANCE, Zone};

/// An airspace takes a point to be beside an outline only within far less than this share of the largest coordinate.
const AMPLE: f64 = 1e-10;

/// Fails if the checker refuses the plan of a `report`. In the plane with no clearance, rounding can put a point that
/// touches a zone on its wrong side. Any other plan keeps a margin, or bends only at the zones' own corners.
pub fn check(report: &Report) -> Result<(), Failure> {
    let problem = report.problem();
    if problem.zones().is_empty() || problem.has_margin() || !has_end_near_zone(report) {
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

/// Whether a transit ends in the circle round a zone, or nearly. This is quick, and an airspace takes a while to build.
fn has_end_near_zone(report: &Report) -> bool {
    let problem = report.problem();
    let ends = report.flights().iter().flat_map(|flight| problem.transit_ends(flight)).flatten();
    let ends = KdTree::new(ends.map(|[x, y]| ([x, y, 0.0], 0)).collect());
    let corners = problem.zones().iter().flat_map(|zone| &zone.rings()[0]);
    let vertices = problem.lines().iter().flat_map(|line| line.vertices());
    let extent = corners.chain(vertices).flatten().fold(0.0, |most, own| own.abs().max(most));
    let margin = 2.0 * TOLERANCE * problem.longest_range() + AMPLE * extent;
    let has_end = |zone: &Zone| {
        let corners = &zone.rings()[0];
        let mean =
            |axis: usize| corners.iter().map(|at| at[axis]).sum::<f64>() / corners.len() as f64;
        let [x, y] = [0, 1].map(mean);
        let radius = corners.iter().map(|at| (at[0] - x).hypot(at[1] - y)).fold(0.0, f64::max);
        let mut is_found = false;
        ends.visit([x, y, 0.0], radius + margin, &mut |_| {
            is_found = true;
            0.0
        });
        is_found
    };
    problem.zones().iter().any(has_end)
}

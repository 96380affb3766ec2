//! "No cover" for a mesh that has closed edges, where there are zones.

use super::mesh::EdgeMesh;
use crate::model::decimal::rounded_up;
use crate::model::{Clock, NoCover};
use crate::planner::inside;
use crate::problem::Problem;

/// A range that does not reach all lines is raised by this factor, at most so often.
const RAISE: f64 = 1.2;
const RAISES: usize = 8;

/// `is_cover` tries another problem.
pub fn cause(mesh: &EdgeMesh, clock: &Clock, is_cover: impl Fn(&Problem) -> bool) -> NoCover {
    let problem = &mesh.places.problem;
    let parts = inside::parts(problem);
    let mut edges = mesh.runs(false).into_iter().flatten();
    if edges.all(|edge| mesh.nodes[edge].mark.enters_zone) {
        return NoCover::InZones { parts, is_sure: true };
    }
    // No range reaches into a zone.
    let range = if parts.is_empty() { reaching_range(mesh, clock) } else { None };
    let has_cover =
        |&range: &f64| problem.with_ranges_raised(range, *clock).is_some_and(|own| is_cover(&own));
    NoCover::BeyondZones {
        stretches: mesh.uncovered(),
        sufficient_range: range.filter(has_cover),
        is_sure: mesh.is_surely_beyond_reach(),
    }
}

/// A range that reaches all lines, if one is found. A mesh knows the ways round the zones only as far as its ranges
/// get, so its own estimate may be too short.
fn reaching_range(mesh: &EdgeMesh, clock: &Clock) -> Option<f64> {
    let problem = &mesh.places.problem;
    let mut range = mesh.reaching_range();
    for _ in 0..RAISES {
        clock.check().ok()?;
        let raised = EdgeMesh::new(&problem.with_ranges_raised(range, *clock)?, clock).ok()?;
        if raised.runs(false).is_empty() {
            return Some(range);
        }
        range = raised.reaching_range().max(rounded_up(RAISE * range));
    }
    None
}

//! The frontier on a ring, where a patrol may start anywhere.

use super::crew::Terms;
use super::frontier::{Frontier, Run};
use crate::model::Side;
use crate::planner::depots::{Effort, Halt};

/// The most cuts of a ring that each side tries for one time.
const INNER_CUTS: usize = 16;
const OUTER_CUTS: usize = 5000;

/// Runs for a lap from each cut that matters. Every patrol hands over between 0 and the scene's window, and shifts
/// that start earlier get no further. So a stall rules out the cuts down to a lap before it.
pub fn round_ring(frontier: Frontier, effort: &mut Effort) -> Result<Run, Halt> {
    let scene = frontier.terms.shifts.scene;
    let lap = scene.course.lap;
    let is_outer = frontier.side == Side::Outer;
    // The inner side has nothing to prove, so it moves on by at least this much.
    let least_stride = if is_outer { 0.0 } else { scene.window / INNER_CUTS as f64 };
    let mut cut = scene.window;
    for _ in 0..OUTER_CUTS {
        let terms = Terms { goal: cut + lap, ..frontier.terms };
        let furthest = match (Frontier { terms, ..frontier }).run(cut, effort)? {
            Run::Stalled(furthest) => furthest,
            arrived @ Run::Arrived(_) => return Ok(arrived),
        };
        cut = (furthest - lap + scene.hair / 2.0).min(cut - least_stride);
        if cut < 0.0 {
            return Ok(Run::Stalled(furthest));
        }
    }
    Err(Halt)
}

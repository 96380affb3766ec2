//! Which rings of a Shapefile's polygon are holes, and in which outlines. The format lists them in any order.

use super::run::RunKind;
use crate::shared::crossing::encloses;

/// The most rings in one shape. Each may be compared with all the others.
const MAX_RINGS: usize = 10_000;

/// The most corners that are looked at, to tell whether one ring lies in another.
const SAMPLES: usize = 7;

struct Ring<'a> {
    corners: &'a [[f64; 2]],
    /// Twice its area, with the sign of its turn.
    area: f64,
    low: [f64; 2],
    high: [f64; 2],
}

impl<'a> Ring<'a> {
    fn new(corners: &'a [[f64; 2]]) -> Self {
        let origin = corners.first().copied().unwrap_or_default();
        let local = |at: [f64; 2]| [at[0] - origin[0], at[1] - origin[1]];
        let cross = |edge: &[[f64; 2]]| {
            let [a, b] = [edge[0], edge[1]].map(local);
            a[0] * b[1] - a[1] * b[0]
        };
        let corner = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| corners.iter().map(|at| at[axis]).fold(origin[axis], pick))
        };
        let area = corners.windows(2).map(cross).sum();
        Self { corners, area, low: corner(f64::min), high: corner(f64::max) }
    }

    /// A hole may touch its outline at a corner, so most of a few corners decide.
    fn holds(&self, other: &Self) -> bool {
        let is_within =
            |axis: usize| self.low[axis] <= other.low[axis] && other.high[axis] <= self.high[axis];
        if !is_within(0) || !is_within(1) {
            return false;
        }
        let step = other.corners.len().div_ceil(SAMPLES).max(1);
        let samples = other.corners.iter().skip(1).step_by(step);
        2 * samples.clone().filter(|&&at| encloses(self.corners, at)).count() > samples.count()
    }
}

/// The indices of the `rings`, with each outline followed by its holes. A hole turns against the smallest ring
/// that holds it, which is an outline. Any other ring is an outline, so that no area is lost by a wrong turn.
pub fn in_order(rings: &[Vec<[f64; 2]>]) -> Result<Vec<(usize, RunKind)>, String> {
    if rings.len() > MAX_RINGS {
        return Err(format!("has over {MAX_RINGS} rings, the limit; split it into single parts"));
    }
    let rings = Vec::from_iter(rings.iter().map(|corners| Ring::new(corners)));
    let mut largest_first = Vec::from_iter(0..rings.len());
    largest_first.sort_by(|&a, &b| rings[b].area.abs().total_cmp(&rings[a].area.abs()));

    // An outline is its own.
    let mut outline_of = Vec::from_iter(0..rings.len());
    for (rank, &ring) in largest_first.iter().enumerate() {
        let holder = largest_first[..rank].iter().rfind(|&&other| rings[other].holds(&rings[ring]));
        if let Some(&holder) = holder
            && outline_of[holder] == holder
            && rings[holder].area * rings[ring].area < 0.0
        {
            outline_of[ring] = holder;
        }
    }
    let mut order = Vec::from_iter(0..rings.len());
    order.sort_by_key(|&ring| (outline_of[ring], outline_of[ring] != ring));
    let kind = |ring| if outline_of[ring] == ring { RunKind::Ring } else { RunKind::Hole };
    Ok(order.into_iter().map(|ring| (ring, kind(ring))).collect())
}

#[cfg(test)]
mod tests {
    use super::RunKind::{Hole, Ring};
    use super::*;

    fn square(x: f64, half: f64, is_clockwise: bool) -> Vec<[f64; 2]> {
        let up = if is_clockwise { half } else { -half };
        vec![[x - half, -up], [x - half, up], [x + half, up], [x + half, -up], [x - half, -up]]
    }

    #[test]
    fn a_hole_follows_its_own_outline_wherever_it_is_listed() {
        let hole = square(0.0, 3.0, false);
        let island = square(0.0, 1.0, true);
        let rings = [hole, square(20.0, 5.0, true), square(0.0, 5.0, true), island];
        assert_eq!(in_order(&rings).unwrap(), [(1, Ring), (2, Ring), (0, Hole), (3, Ring)]);
    }

    #[test]
    fn a_wrong_turn_loses_no_area() {
        let rings = [square(0.0, 5.0, true), square(20.0, 5.0, false), square(0.0, 1.0, true)];
        assert_eq!(in_order(&rings).unwrap(), [(0, Ring), (1, Ring), (2, Ring)]);
    }
}

//! One waypoint in the place of two that are too near each other.
//!
//! A way round a zone is rounded at each corner, in legs of a few centimetres. To leave one of those waypoints out
//! would cut into the zone. So the legs before and after them are drawn on outward, until they meet.

use crate::Position;
use crate::shared::geodesic::{Edge, Projection};

/// The most metres by which one such corner may lengthen a flight.
const MAX_LONGER: f64 = 0.1;

/// Where the leg from `before` to `first` meets the leg from `second` to `after`, if both are drawn on. `None`
/// if they do not meet, or only far off.
pub fn apex([before, first, second, after]: [Position; 4]) -> Option<Position> {
    // A geodesic through the centre is straight on this map.
    let map = Projection { centre: first };
    let [before_x, before_y] = map.project(before);
    let [x, y] = map.project(second);
    let [after_x, after_y] = map.project(after);
    let inward = [-before_x, -before_y];
    let outward = [after_x - x, after_y - y];
    let cross = |a: [f64; 2], b: [f64; 2]| a[0] * b[1] - a[1] * b[0];
    let turn = cross(inward, outward);
    // The metres from `first` on to the apex, and from there to `second`.
    let on = cross([x, y], outward) / turn * inward[0].hypot(inward[1]);
    let back = cross(inward, [x, y]) / turn * outward[0].hypot(outward[1]);
    let is_near = on >= 0.0 && back >= 0.0 && on + back <= x.hypot(y) + MAX_LONGER;
    let leg = Edge::new(before, first);
    is_near.then(|| leg.at(leg.length + on))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_corner_is_drawn_out_but_not_a_step_or_a_hairpin() {
        // A unit is about 11 cm.
        let of = |points: [[f64; 2]; 4]| apex(points.map(|at| at.map(|unit| unit * 1e-6)));
        let corner = of([[-900.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, 900.0]]).unwrap();
        assert!(Edge::new(corner, [0.0; 2]).length < 1e-6, "{corner:?}");
        assert_eq!(of([[-900.0, 0.0], [0.0, 0.0], [1.0, 1.0], [900.0, 2.0]]), None);
        assert_eq!(of([[-900.0, 0.0], [0.0, 0.0], [0.0, 1.0], [-900.0, 9.0]]), None);
    }
}

//! Which parts of the page are taken, so that labels never overlap.

use std::collections::HashSet;

use super::plane::{Bounds, Point};
use super::text;

/// The side of a cell, in pixels. A box takes every cell that it touches.
const CELL: f64 = 2.0;

/// Above, below, right and left, and then the corners.
pub const ANY_SIDE: [Point; 8] = [
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.95, -0.95],
    [-0.95, -0.95],
    [0.95, 0.95],
    [-0.95, 0.95],
];

/// A little further above and below, to clear a line that slopes.
pub const FURTHER_SIDES: [Point; 6] =
    [[0.0, -1.5], [0.0, 1.5], [0.0, -2.0], [0.0, 2.0], [0.6, -1.4], [-0.6, -1.4]];

/// The free space in one area of the page.
#[derive(Debug, Clone)]
pub struct Space {
    area: Bounds,
    taken: HashSet<[i32; 2]>,
}

impl Space {
    pub fn new(area: Bounds) -> Self {
        Self { area, taken: HashSet::new() }
    }

    /// Takes `bounds`, free or not.
    pub fn take(&mut self, bounds: Bounds) {
        self.taken.extend(cells(bounds));
    }

    /// Takes the room of a `label` that stands at this centre.
    pub fn take_label(&mut self, label: &str, [x, y]: Point) {
        let half = [text::width(label) / 2.0, text::SIZE / 2.0];
        self.take(Bounds { min: [x - half[0], y - half[1]], max: [x + half[0], y + half[1]] });
    }

    /// Takes what is within `reach` of a polyline, as far as it is in the area.
    pub fn take_line(&mut self, points: impl Iterator<Item = Point> + Clone, reach: f64) {
        for (a, b) in points.clone().zip(points.skip(1)) {
            let steps = ((b[0] - a[0]).hypot(b[1] - a[1]) / reach).ceil().max(1.0);
            for share in (0..=steps as usize).map(|step| step as f64 / steps) {
                let at = [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]));
                if self.area.contains(at) {
                    self.take(Bounds::around([at]).grown(reach));
                }
            }
        }
    }

    /// Takes `bounds` if it is inside the area and all free.
    fn claim(&mut self, bounds: Bounds) -> bool {
        let is_inside = self.area.contains(bounds.min) && self.area.contains(bounds.max);
        let is_free = is_inside && !cells(bounds).any(|cell| self.taken.contains(&cell));
        if is_free {
            self.take(bounds);
        }
        is_free
    }

    /// Finds `label` a centre beside `point`, on the first of the `sides` (directions) that
    /// has room.
    pub fn place(&mut self, label: &str, [x, y]: Point, sides: &[Point]) -> Option<Point> {
        let half = [text::width(label) / 2.0 + 2.0, text::SIZE / 2.0 + 1.0];
        let left = self.area.min[0] + half[0] + 1.0;
        let right = self.area.max[0] - half[0] - 1.0;
        let mut centres = sides.iter().map(|side| {
            let x = x + side[0] * (half[0] + 7.0);
            [x.max(left).min(right), y + side[1] * (half[1] + 7.0)]
        });
        centres.find(|[x, y]| {
            self.claim(Bounds { min: [x - half[0], y - half[1]], max: [x + half[0], y + half[1]] })
        })
    }
}

fn cells(bounds: Bounds) -> impl Iterator<Item = [i32; 2]> {
    let [min, max] = [bounds.min, bounds.max].map(|at| at.map(|v| (v / CELL).floor() as i32));
    (min[0]..=max[0]).flat_map(move |x| (min[1]..=max[1]).map(move |y| [x, y]))
}

//! Points rounded down to a grid of machine integers. It spares most exact tests, and changes no answer.

use num_traits::{Signed, ToPrimitive};

use super::exact::Leg;
use super::geometry::Point;
use crate::number::Rational;

/// A point's column and row. Each is less than 1 below the truth, unless it is as far out as [`EDGE`].
pub(super) type Cell = [i64; 2];

/// Where the grid ends, so that no product overflows.
const EDGE: i64 = 1 << 60;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Grid {
    cells_in_unit: Rational,
}

impl Grid {
    /// The grid with 2⁴⁰ cells in this positive `size`.
    pub fn new(size: &Rational) -> Self {
        Self { cells_in_unit: Rational::from_integer((1_i64 << 40).into()) / size }
    }

    pub fn floor(&self, value: &Rational) -> i64 {
        let above = value.numer() * self.cells_in_unit.numer();
        let below = value.denom() * self.cells_in_unit.denom();
        let outside = if value.is_negative() { -EDGE } else { EDGE };
        num_integer::div_floor(above, below).to_i64().unwrap_or(outside).clamp(-EDGE, EDGE)
    }

    pub fn cell(&self, point: &Point) -> Cell {
        point.each_ref().map(|value| self.floor(value))
    }

    pub fn cells(&self, leg: Leg) -> [Cell; 2] {
        leg.map(|end| self.cell(end))
    }
}

/// The two corners of the box round some `cells`.
pub(super) fn bounds(cells: impl IntoIterator<Item = Cell>) -> [Cell; 2] {
    cells.into_iter().fold([[EDGE; 2], [-EDGE; 2]], |[low, high], [x, y]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

/// Whether all that is in one box is surely more than `margin` cells from all that is in the other.
pub(super) fn are_apart(first: [Cell; 2], second: [Cell; 2], margin: i64) -> bool {
    (0..2).any(|k| first[1][k] + margin < second[0][k] || second[1][k] + margin < first[0][k])
}

/// The side of a leg's line that a `point` is on, if it is surely more than `margin` cells from that line.
pub(super) fn clear_side([from, to]: [Cell; 2], point: Cell, margin: i64) -> Option<i8> {
    let [dx, dy] = [0, 1].map(|k| i128::from(to[k] - from[k]));
    let [px, py] = [0, 1].map(|k| i128::from(point[k] - from[k]));
    let turn = dx * py - dy * px;
    // Each of the four differences is off by less than 1.
    let error = (dx.abs() + dy.abs() + 2) * i128::from(margin + 1) + px.abs() + py.abs();
    let is_on_grid = from.iter().chain(&to).all(|value| value.abs() < EDGE);
    (is_on_grid && turn.abs() > error).then_some(turn.signum() as i8)
}

//! Whether a straight leg in the plane enters the zones, or comes within their clearance.
//!
//! A leg is in the interior of the zones' union exactly where it has a zone on both of its sides. So it may
//! touch an outline or run along one, but not along an edge that two zones share.

use num_traits::{One, Signed, Zero};

use super::exact::{Leg, meeting, offset_squared, side};
use super::geometry::Point;
use super::grid::{Cell, Grid, are_apart, bounds, clear_side};
use crate::number::Rational;

/// The rings of a zone: its outline, and then its holes.
pub type Polygon<T> = Vec<Vec<[T; 2]>>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Zones {
    /// Each zone's box, and the edges of all its rings.
    zones: Vec<([Cell; 2], Vec<Edge>)>,
    grid: Grid,
    /// The most by which a double can miss a corner, squared.
    rounding_squared: Rational,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Edge {
    ends: [Point; 2],
    cells: [Cell; 2],
    ring: usize,
}

impl Zones {
    /// The error is the index of a polygon that cannot be a zone, and what is wrong with it.
    pub fn new(polygons: Vec<Polygon<Rational>>) -> Result<Self, (usize, &'static str)> {
        let coordinates = polygons.iter().flatten().flatten().flatten();
        let extent = coordinates.map(Signed::abs).max().filter(Signed::is_positive);
        let extent = extent.unwrap_or_else(Rational::one);
        let grid = Grid::new(&extent);
        let mut zones = Vec::new();
        for (index, polygon) in polygons.iter().enumerate() {
            let mut edges = Vec::new();
            for (ring, corners) in polygon.iter().enumerate() {
                let pairs = corners.iter().zip(corners.iter().cycle().skip(1));
                let legs = Vec::from_iter(pairs.filter(|(from, to)| from != to).map(Leg::from));
                if legs.iter().all(|leg| side(legs[0], leg[1]) == 0) {
                    return Err((index, "has no area; give corners that are not all in one line"));
                }
                let edge =
                    |leg: Leg| Edge { ends: leg.map(Clone::clone), cells: grid.cells(leg), ring };
                edges.extend(legs.into_iter().map(edge));
            }
            if crosses_itself(&edges) {
                return Err((index, "crosses itself; put its corners in order, or split it"));
            }
            zones.push((bounds(edges.iter().map(|edge| edge.cells[0])), edges));
        }
        let rounding_squared = (extent / Rational::from_integer((1_i64 << 50).into())).pow(2);
        Ok(Self { zones, grid, rounding_squared })
    }

    /// The corner that a `point` is, or is a rounding of.
    pub fn corner_at(&self, point: &Point) -> Option<&Point> {
        let place = [self.grid.cell(point); 2];
        let zones = self.zones.iter().filter(|(own, _)| !are_apart(*own, place, 1));
        let edges = zones.flat_map(|(_, edges)| edges);
        let near = edges.filter(|edge| !are_apart([edge.cells[0]; 2], place, 1));
        let offsets = near.map(|edge| (offset_squared([point; 2], &edge.ends[0]), &edge.ends[0]));
        offsets.min().filter(|(offset, _)| *offset <= self.rounding_squared).map(|(_, own)| own)
    }

    /// The zones that a `leg` enters, or comes nearer to than the `clearance`. One may be listed twice.
    pub fn met_by(&self, leg: Leg, clearance: &Rational) -> Vec<usize> {
        let cells = self.grid.cells(leg);
        let margin = self.grid.floor(clearance) + 1;
        let least = clearance.pow(2);
        let is_too_near = |edge: &Edge| {
            let [first, second] = edge.cells.map(|cell| clear_side(cells, cell, margin));
            let is_far = (first.is_some() && first == second)
                || are_apart(bounds(cells), bounds(edge.cells), margin);
            // Two legs that do not cross are nearest at an end of one of them.
            let is_near = |a: Leg, b: Leg| b.iter().any(|end| offset_squared(a, end) < least);
            !is_far && (is_near(leg, edge.ends.each_ref()) || is_near(edge.ends.each_ref(), leg))
        };
        let mut met = Vec::new();
        let mut left = Vec::new();
        let mut right = Vec::new();
        for (zone, (own, edges)) in self.zones.iter().enumerate() {
            if !are_apart(*own, bounds(cells), margin) {
                let [on_left, on_right] = parts_beside(leg, cells, edges);
                left.extend(on_left.into_iter().map(|part| (zone, part)));
                right.extend(on_right.into_iter().map(|part| (zone, part)));
                if clearance.is_positive() && edges.iter().any(is_too_near) {
                    met.push(zone);
                }
            }
        }
        let mut between = Vec::new();
        for (first, [from, to]) in &left {
            for (second, _) in right.iter().filter(|(_, [start, end])| start < to && from < end) {
                if first == second { met.push(*first) } else { between.extend([*first, *second]) }
            }
        }
        if met.is_empty() { between } else { met }
    }
}

/// The parts of a `leg`, from 0 to 1, that have the zone with these `edges` just to their left, and those that
/// have it just to their right.
fn parts_beside(leg: Leg, cells: [Cell; 2], edges: &[Edge]) -> [Vec<[Rational; 2]>; 2] {
    let mut crossings = [Vec::new(), Vec::new()];
    for edge in edges {
        let side_of = |end: usize| {
            clear_side(cells, edge.cells[end], 0).unwrap_or_else(|| side(leg, &edge.ends[end]))
        };
        let sides = [side_of(0), side_of(1)];
        if sides[0] != sides[1] {
            let place = meeting(leg, edge.ends.each_ref()).clamp(Zero::zero(), One::one());
            // A line just beside the leg is crossed by each edge that has one end on that side.
            for (list, side) in crossings.iter_mut().zip([1, -1]) {
                list.extend(sides.contains(&side).then(|| place.clone()));
            }
        }
    }
    crossings.map(|mut list| {
        list.sort();
        list.as_chunks().0.iter().filter(|[from, to]| from < to).cloned().collect()
    })
}

/// Whether two edges cross, or two edges of one ring meet that are not neighbours. A hole may touch another ring.
fn crosses_itself(edges: &[Edge]) -> bool {
    let mut order = Vec::from_iter(edges.iter().map(|edge| bounds(edge.cells)).zip(0_usize..));
    order.sort_unstable();
    let ring_of = |index: usize| edges.get(index).map(|edge| edge.ring);
    let clash = |first: usize, last: usize| {
        let [a, b] = [first, last].map(|index| edges[index].ends.each_ref());
        let is_one_ring = ring_of(first) == ring_of(last);
        let closes_ring =
            ring_of(first.wrapping_sub(1)) != ring_of(first) && ring_of(last + 1) != ring_of(last);
        let parts = |a: Leg, b: Leg| side(a, b[0]) * side(a, b[1]) < 0;
        let holds_end = |a: Leg, b: Leg| b.iter().any(|end| offset_squared(a, end).is_zero());
        let may_touch = !is_one_ring || last == first + 1 || closes_ring;
        (parts(a, b) && parts(b, a)) || (!may_touch && (holds_end(a, b) || holds_end(b, a)))
    };
    order.iter().enumerate().any(|(rank, &(own, index))| {
        let later = order[rank + 1..].iter().take_while(|(other, _)| other[0][0] <= own[1][0]);
        let mut near = later.filter(|(other, _)| !are_apart(own, *other, 0));
        near.any(|&(_, other)| clash(index.min(other), index.max(other)))
    })
}

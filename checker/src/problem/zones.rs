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
    /// The index of the edge that ends where this one starts.
    before: usize,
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
            for corners in polygon {
                let pairs = corners.iter().zip(corners.iter().cycle().skip(1));
                let legs = Vec::from_iter(pairs.filter(|(from, to)| from != to).map(Leg::from));
                if legs.iter().all(|leg| side(legs[0], leg[1]) == 0) {
                    return Err((index, "has no area; give corners that are not all in one line"));
                }
                let first = edges.len();
                for (step, leg) in legs.iter().enumerate() {
                    let before = first + (step + legs.len() - 1) % legs.len();
                    edges.push(Edge {
                        ends: leg.map(Clone::clone),
                        cells: grid.cells(*leg),
                        before,
                    });
                }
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

/// Whether two edges cross or overlap. Rings may touch themselves and each other at points.
fn crosses_itself(edges: &[Edge]) -> bool {
    let parts = |a: Leg, b: Leg| side(a, b[0]) * side(a, b[1]) < 0;
    let overlap = |a: Leg, b: Leg| {
        let [first, last] =
            [a[0].min(a[1]).max(b[0].min(b[1])), a[0].max(a[1]).min(b[0].max(b[1]))];
        b.iter().all(|end| side(a, end) == 0) && first < last
    };
    // Whether the ring of `a` passes through that of `b` at the corner where `a` starts.
    let passes = |a: &Edge, b: &Edge| {
        let [corner, next] = &a.ends;
        let from = if *corner == b.ends[0] { &edges[b.before].ends[0] } else { &b.ends[0] };
        let is_left = |point: &Point| {
            let of_edges = [[from, corner], [corner, &b.ends[1]]].map(|leg| side(leg, point) > 0);
            let turns_left = side([from, corner], &b.ends[1]) > 0;
            if turns_left { of_edges == [true; 2] } else { of_edges != [false; 2] }
        };
        *corner != b.ends[1]
            && offset_squared(b.ends.each_ref(), corner).is_zero()
            && is_left(&edges[a.before].ends[0]) != is_left(next)
    };
    let clash = |first: &Edge, second: &Edge| {
        let [a, b] = [first, second].map(|edge| edge.ends.each_ref());
        (parts(a, b) && parts(b, a))
            || overlap(a, b)
            || passes(first, second)
            || passes(second, first)
    };
    let mut order = Vec::from_iter(edges.iter().map(|edge| bounds(edge.cells)).zip(0_usize..));
    order.sort_unstable();
    order.iter().enumerate().any(|(rank, &(own, index))| {
        let later = order[rank + 1..].iter().take_while(|(other, _)| other[0][0] <= own[1][0]);
        let mut near = later.filter(|(other, _)| !are_apart(own, *other, 0));
        near.any(|&(_, other)| clash(&edges[index], &edges[other]))
    })
}

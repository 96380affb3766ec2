//! Which routes pass through a polygon, to about a metre. This is for notes, and decides no plan. So it takes
//! polygons that cross themselves or are too large to be zones, and goes by the even-odd rule.

use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};

use super::geodesic::{densified, wrapped};
use crate::Position;

/// An edge that spans fewer degrees than this is all but straight in degrees.
const SHORT: f64 = 0.005;

/// Routes on the Earth, drawn in degrees east of a meridian near them.
pub struct Routes {
    meridian: f64,
    /// Each leg, with the index of its route.
    legs: RTree<GeomWithData<Line<Position>, usize>>,
    /// Where each route starts, with its index.
    starts: RTree<GeomWithData<Position, usize>>,
}

impl Routes {
    /// Each of the `routes` has a vertex, and its edges are geodesics.
    pub fn new(routes: &[Vec<Position>]) -> Self {
        let meridian = routes.first().map_or(0.0, |route| route[0][0]);
        let mut legs = Vec::new();
        let mut starts = Vec::new();
        for (index, route) in routes.iter().enumerate() {
            let route = drawn(route, meridian);
            let leg = |ends: &[Position]| GeomWithData::new(Line::new(ends[0], ends[1]), index);
            legs.extend(route.windows(2).map(leg));
            starts.push(GeomWithData::new(route[0], index));
        }
        Self { meridian, legs: RTree::bulk_load(legs), starts: RTree::bulk_load(starts) }
    }

    /// The indices of the routes that enter the polygon with these closed `rings`, in rising order.
    pub fn through(&self, rings: &[Vec<Position>]) -> Vec<usize> {
        let rings = Vec::from_iter(rings.iter().map(|ring| drawn(ring, self.meridian)));
        let mut found = Vec::new();
        for edge in rings.iter().flat_map(|ring| ring.windows(2)) {
            let near =
                self.legs.locate_in_envelope_intersecting(AABB::from_corners(edge[0], edge[1]));
            let crossing =
                near.filter(|leg| cross([leg.geom().from, leg.geom().to], [edge[0], edge[1]]));
            found.extend(crossing.map(|leg| leg.data));
        }
        // A route that crosses no edge is inside if its start is.
        let is_inside =
            |at: Position| rings.iter().filter(|ring| encloses(ring, at)).count() % 2 == 1;
        let near = self.starts.locate_in_envelope(AABB::from_points(rings.iter().flatten()));
        found.extend(near.filter(|start| is_inside(*start.geom())).map(|start| start.data));
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// A `line` of geodesics in degrees east of a `meridian`, with no jump where it passes the opposite one.
fn drawn(line: &[Position], meridian: f64) -> Vec<Position> {
    let is_short =
        |edge: &[Position]| (0..2).all(|axis| (edge[0][axis] - edge[1][axis]).abs() < SHORT);
    let mut line = if line.windows(2).all(is_short) { line.to_vec() } else { densified(line) };
    let mut east = 0.0;
    for at in &mut line {
        let own = wrapped(at[0] - meridian);
        east = own + 360.0 * ((east - own) / 360.0).round();
        at[0] = east;
    }
    line
}

fn cross(one: [Position; 2], other: [Position; 2]) -> bool {
    is_left(one, other[0]) != is_left(one, other[1])
        && is_left(other, one[0]) != is_left(other, one[1])
}

fn is_left([from, to]: [Position; 2], at: Position) -> bool {
    (to[0] - from[0]) * (at[1] - from[1]) > (to[1] - from[1]) * (at[0] - from[0])
}

/// Whether a point lies in a `ring` in the plane, by the even-odd rule.
pub(crate) fn encloses(ring: &[[f64; 2]], at: [f64; 2]) -> bool {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    let level = edges.filter(|(from, to)| (from[1] > at[1]) != (to[1] > at[1]));
    let to_the_east = level.filter(|&(&from, &to)| is_left([from, to], at) == (to[1] > from[1]));
    to_the_east.count() % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn routes_are_found_inside_and_across_but_not_in_a_hole_even_at_the_antimeridian() {
        for centre in [8.0, 180.0] {
            let at = |x: f64, y: f64| [wrapped(centre + 0.01 * x), 50.0 + 0.01 * y];
            let square = |h: f64| vec![at(-h, -h), at(h, -h), at(h, h), at(-h, h), at(-h, -h)];
            let across = vec![at(-9.0, 4.0), at(9.0, 4.0)];
            let past = vec![at(-9.0, 5.1), at(9.0, 5.1)];
            let inside = vec![at(3.0, 3.0), at(4.0, -3.0)];
            let in_hole = vec![at(-1.0, 1.0), at(1.0, -1.0)];
            let routes = Routes::new(&[across, past, inside, in_hole]);
            assert_eq!(routes.through(&[square(5.0), square(2.0)]), [0, 2], "{centre}");
        }
    }
}

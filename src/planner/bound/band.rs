//! The two lines of one slope between which a depot's distance lies, on a part of the path.

use crate::planner::Geometry;
use crate::planner::geometry::BarrierSpot;
use crate::planner::shade::Shade;

/// A point (t, r) of a distance.
type Node = (f64, f64);

/// The slope of the lines.
#[derive(Clone, Copy)]
pub(super) struct Slant {
    /// The point at which [heights](Self::height) are taken.
    pub start: f64,
    pub slope: f64,
    /// Each distance is taken to be this much shorter.
    pub hair: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Band {
    /// Where the lower line touches the distance.
    pub lowest: Node,
    /// The height of the upper line.
    pub highest: f64,
}

impl Slant {
    /// The value at the start of the line through a node.
    pub fn height(&self, (t, r): Node) -> f64 {
        r - self.slope * (t - self.start)
    }

    fn lower(&self, known: Node, other: Node) -> Node {
        if self.height(other) < self.height(known) { other } else { known }
    }

    /// The band of a way that is `offset` long up to some point, and then takes a straight `leg` to the path. The
    /// `spots` are the part's ends and vertices. Between two of them such a distance is convex.
    pub fn band(
        &self,
        spots: &[BarrierSpot],
        offset: f64,
        leg: impl Fn(&BarrierSpot) -> f64,
    ) -> Band {
        let node = |spot: &BarrierSpot| (spot.t, (leg(spot) - self.hair).max(0.0));
        let mut before = node(&spots[0]);
        let mut lowest = before;
        let mut highest = self.height(before);
        for next in spots[1..].iter().map(node) {
            for point in dip(before, next, self.slope).into_iter().chain([next]) {
                lowest = self.lower(lowest, point);
            }
            before = next;
            highest = highest.max(self.height(next));
        }
        Band { lowest: (lowest.0, lowest.1 + offset), highest: highest + offset }
    }

    /// The band between two `ends`, where zones hide some of the path from the depot. In a shadow the distance is the
    /// least of several, so it is above the lowest of their lower lines, and below the lowest of their upper ones.
    pub fn shaded_band(
        &self,
        geometry: &Geometry,
        shade: &Shade,
        depot: u32,
        ends: [Node; 2],
    ) -> Band {
        let flat = |[a, b]: [Node; 2]| Band {
            lowest: self.lower(a, b),
            highest: self.height(a).max(self.height(b)),
        };
        let seen = |from: f64, to: f64| {
            let leg = |spot: &BarrierSpot| geometry.straight_to(depot, spot);
            (from < to).then(|| self.band(&geometry.spots(from, to), 0.0, leg))
        };
        let joined = |a: Band, b: Band, highest: fn(f64, f64) -> f64| Band {
            lowest: self.lower(a.lowest, b.lowest),
            highest: highest(a.highest, b.highest),
        };
        let [(mut t, _), (end, _)] = ends;
        let mut parts = Vec::new();
        for shadow in shade.between(depot, t, end) {
            parts.extend(seen(t, shadow.from));
            let from = shadow.from.max(t);
            t = shadow.to.min(end);
            let spots = geometry.spots(from, t);
            let by_each = shadow.sources.iter().map(|source| {
                self.band(&spots, source.distance, |spot| geometry.last_leg(source, spot))
            });
            let by_best = by_each.reduce(|a, b| joined(a, b, f64::min));
            parts.push(
                by_best.unwrap_or_else(|| flat([(from, shade.beyond()), (t, shade.beyond())])),
            );
        }
        parts.extend(seen(t, end));
        parts.into_iter().fold(flat(ends), |a, b| joined(a, b, f64::max))
    }
}

/// The point (t, r) inside an edge at which a line of this `slope` touches the distance to a depot. The depot
/// is placed in the plane by its distances `a` and `b` from the edge's ends. On the Earth the true distances
/// are no smaller than those in that plane.
fn dip((from, a): (f64, f64), (to, b): (f64, f64), slope: f64) -> Option<(f64, f64)> {
    let width = to - from;
    let foot = ((a - b) * (a + b) + width * width) / (2.0 * width);
    // The distance's slopes at the two ends are −foot / a and (width − foot) / b.
    if !(-foot <= slope * a && slope * b <= width - foot && slope.abs() < 1.0) {
        return None;
    }
    let r = (((a - foot) * (a + foot)).max(0.0) / ((1.0 - slope) * (1.0 + slope))).sqrt();
    let along = foot + slope * r;
    (0.0..=width).contains(&along).then_some((from + along, r))
}

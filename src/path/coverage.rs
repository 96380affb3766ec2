//! Whether every point of a path is within some depot's reach.

use super::ground::{Ground, Sight};
use crate::model::rounded_up;
use crate::{NoCover, Stretch};

/// The worst distance to a depot is found to within this share of it.
const ACCURACY: f64 = 1e-5;

/// The ends of an unserved stretch are found to within this share of the range.
const RESOLUTION: f64 = 1e-11;

/// The stretches whose round trip from the nearest depot is longer than `q`, if any.
pub(super) fn out_of_reach(ground: &Ground, q: f64) -> Option<NoCover> {
    let mut scan = Scan { ground, reach: q / 2.0, worst: 0.0, stretches: Vec::new() };
    let ends = (scan.probe(0.0), scan.probe(ground.path.length()));
    scan.visit(ends.0, ends.1);
    let Scan { stretches, worst, .. } = scan;
    (!stretches.is_empty()).then(|| NoCover::OutOfReach {
        stretches,
        sufficient_range: rounded_up(2.0 * worst * (1.0 + ACCURACY)),
    })
}

/// A point, and its nearest depot.
type Probe = (f64, Sight);

struct Scan<'a> {
    ground: &'a Ground<'a>,
    reach: f64,
    /// The greatest distance to a nearest depot seen so far.
    worst: f64,
    stretches: Vec<Stretch>,
}

impl Scan<'_> {
    fn probe(&mut self, t: f64) -> Probe {
        let nearest = self.ground.nearest(t);
        self.worst = self.worst.max(nearest.r);
        (t, nearest)
    }

    /// Halves a part of the path until bounds on the distance to a depot settle it.
    fn visit(&mut self, (from, start): Probe, (to, end): Probe) {
        let path = self.ground.path;
        let (width, vertices) = (to - from, path.between(from, to));
        // The distance changes no faster than the point moves, and is convex on an edge.
        let least = (start.r + end.r - width) / 2.0;
        let is_convex = vertices.is_empty()
            && start.depot == end.depot
            && start.r + width < path.surface.convex_within();
        let most = if is_convex { start.r.max(end.r) } else { least + width };
        if most <= self.reach {
            return;
        }
        let are_ends_out = start.r.min(end.r) > self.reach;
        let is_all_out = least > self.reach || (are_ends_out && width <= ACCURACY * self.reach);
        let is_point = width <= RESOLUTION * self.reach
            || from.midpoint(to) <= from
            || from.midpoint(to) >= to;
        if is_point || (is_all_out && most <= self.worst * (1.0 + ACCURACY)) {
            if start.r.max(end.r) > self.reach {
                self.record(from, to);
            }
            return;
        }
        let middle = if vertices.is_empty() {
            from.midpoint(to)
        } else {
            path.along(vertices.start + vertices.len() / 2)
        };
        let middle = self.probe(middle);
        self.visit((from, start), middle);
        self.visit(middle, (to, end));
    }

    fn record(&mut self, from: f64, to: f64) {
        match self.stretches.last_mut() {
            Some(last) if last.to >= from => last.to = to,
            _ => self.stretches.push(Stretch { from, to }),
        }
    }
}

//! Whether every point of a path is within some depot's reach.

use crate::model::{Clock, DepotDistance, Error, GreedyChain, NoCover, Pace, Range, Side, Stretch};
use crate::planner::Geometry;

/// The worst distance to a depot is found to within this share of it.
const ACCURACY: f64 = 1e-5;

/// To test whether a tour arrives at the edge of a reach, it is started at most this share of the range
/// before that edge.
const RUN_UP: f64 = 1e-4;

/// The work of finding a nearest depot, as a [`Pace`] counts it.
const WORK_OF_PROBE: usize = 32;

/// The stretches that no depot serves, if there are any.
pub(super) fn out_of_reach(
    geometry: &Geometry,
    range: Range,
    clock: Clock,
) -> Result<Option<NoCover>, Error> {
    let mut scan =
        ReachScan { geometry, range, pace: clock.pace(), worst: 0.0, stretches: Vec::new() };
    let [start, end] = [0.0, geometry.line.length()].map(|t| scan.probe(t));
    scan.visit(start, end)?;
    let mut stretches = Vec::new();
    for stretch in std::mem::take(&mut scan.stretches) {
        scan.pace.spend(4 * WORK_OF_PROBE)?;
        if !scan.is_served(&stretch) {
            stretches.push(scan.tidied(stretch));
        }
    }
    let least = 2.0 * scan.worst * (1.0 + ACCURACY);
    Ok((!stretches.is_empty()).then(|| NoCover::out_of_reach(stretches, least)))
}

/// A point, and its nearest depot.
type Probe = (f64, DepotDistance);

struct ReachScan<'a> {
    geometry: &'a Geometry<'a>,
    range: Range,
    pace: Pace<'a>,
    /// The greatest distance to a nearest depot seen so far.
    worst: f64,
    stretches: Vec<Stretch>,
}

impl ReachScan<'_> {
    fn probe(&mut self, t: f64) -> Probe {
        let nearest = self.geometry.nearest(t);
        self.worst = self.worst.max(nearest.r);
        (t, nearest)
    }

    /// Whether a recorded stretch is served after all, because it is only the very edge of a reach and tours
    /// arrive there from both sides. A tour arrives if the path there runs straight towards its depot. Other
    /// tours approach the edge and never arrive.
    fn is_served(&self, &Stretch { from, to, .. }: &Stretch) -> bool {
        let path = self.geometry.line;
        let run_up = RUN_UP * self.range.q;
        let before = path.between(from - run_up, from).last().map(|vertex| path.along(vertex));
        let after = path.between(to, to + run_up).min().map(|vertex| path.along(vertex));
        let start = before.unwrap_or(from - run_up).min(from - self.range.tolerance());
        let end = after.unwrap_or(to + run_up).max(to + self.range.tolerance());
        let chain = GreedyChain::new(self.geometry, self.range, Side::Tie);
        let ahead = if from > 0.0 { chain.furthest(start.max(0.0), path.length()).1 } else { 0.0 };
        let behind =
            if to < path.length() { chain.furthest(end.min(path.length()), 0.0).1 } else { to };
        ahead >= behind
    }

    /// Replaces a stretch that is no longer than the tolerance by a single point.
    fn tidied(&self, Stretch { from, to, .. }: Stretch) -> Stretch {
        let point = match () {
            _ if to - from > self.range.tolerance() => return Stretch::new(from, to),
            _ if from == 0.0 => from,
            _ if to == self.geometry.line.length() => to,
            _ => from.midpoint(to),
        };
        Stretch::new(point, point)
    }

    /// Halves a part of the path until bounds on the distance to a depot settle it. What is not
    /// surely within reach is recorded.
    fn visit(&mut self, (from, start): Probe, (to, end): Probe) -> Result<(), Error> {
        let path = self.geometry.line;
        let reach = self.range.inner() / 2.0;
        let width = to - from;
        let vertices = path.between(from, to);
        // The distance changes no faster than the point moves, and is convex on an edge.
        let least = (start.r + end.r - width) / 2.0;
        let is_convex = vertices.is_empty()
            && start.depot == end.depot
            && start.r + width < path.surface.convex_within()
            && !self.geometry.is_shaded(start.depot, from, to);
        let most = if is_convex { start.r.max(end.r) } else { least + width };
        if most <= reach {
            return Ok(());
        }
        let are_ends_out = start.r.min(end.r) > reach;
        let is_all_out = least > reach || (are_ends_out && width <= ACCURACY * reach);
        let is_point =
            width <= self.range.slack / 2.0 || from.midpoint(to) <= from || from.midpoint(to) >= to;
        // With zones, a distance that is out of reach is only a bound, so the worst need not be found.
        let is_no_worse = most <= self.worst * (1.0 + ACCURACY) || self.geometry.shade.is_some();
        if is_point || (is_all_out && is_no_worse) {
            if start.r.max(end.r) > reach {
                self.record(from, to);
            }
            return Ok(());
        }
        let middle = if vertices.is_empty() {
            from.midpoint(to)
        } else {
            path.along(vertices.start + vertices.len() / 2)
        };
        self.pace.spend(WORK_OF_PROBE)?;
        let middle = self.probe(middle);
        self.visit((from, start), middle)?;
        self.visit(middle, (to, end))
    }

    fn record(&mut self, from: f64, to: f64) {
        match self.stretches.last_mut() {
            Some(last) if last.to >= from => last.to = to,
            _ => self.stretches.push(Stretch::new(from, to)),
        }
    }
}

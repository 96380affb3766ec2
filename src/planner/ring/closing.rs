//! Whether so many drones get round a ring, and from which cut.
//!
//! From a cut s, the greedy tours get to s + lap + surplus(s). They get no further from an earlier cut. So if
//! the surplus is negative, no cut from s + surplus(s) up to s will do either. The search steps down through
//! the window in this way, until a cut closes or none is left.

use super::unrolled::Ring;
use crate::model::Solver;
use crate::model::{DepotDistance, Distances, Error, GreedyChain, Plan, Side, decimal};
use crate::planner::path::PathSolver;

/// A thorough search follows at most this many tours in all, but always [`QUICK_LAPS`] laps.
const MAX_TOURS: usize = 400_000;

/// A quick search follows at most this many laps.
pub(super) const QUICK_LAPS: usize = 32;

/// A hand-over this near to a vertex or a depot, as a share of the range, may be meant to lie on it.
const NEAR_VERTEX: f64 = 1e-6;

/// The share of a bracket that a golden section cuts off.
const GOLDEN: f64 = 0.381_966_011_250_105;

/// How a search for a cut ends.
pub(crate) enum Closure {
    /// From this cut the drones get round.
    At(f64),
    /// They do from none. These are the cuts that were stepped through.
    Never(#[cfg_attr(not(feature = "exact"), expect(dead_code))] Vec<f64>),
    /// Rounding decides it, or the search met its limit.
    Unknown,
}

/// The greedy laps of a fleet.
#[derive(Clone, Copy)]
pub(crate) struct Laps<'a> {
    pub ring: Ring<'a>,
    pub drones: usize,
}

impl Laps<'_> {
    /// The `cut`, and the end of each greedy tour from there, on this `side` of the range.
    pub fn points(&self, cut: f64, side: Side) -> Result<Vec<f64>, Error> {
        let Ring { geometry, range, clock, .. } = self.ring;
        let chain = GreedyChain::new(geometry, range, side);
        let mut pace = clock.pace();
        let mut points = vec![cut];
        for index in 0..self.drones {
            points.push(chain.step(points[index], geometry.line.length(), &mut pace)?.1);
        }
        Ok(points)
    }

    /// By how much those tours get further than once round. Every search for a cut repeats this, so it looks at
    /// the clock.
    pub fn surplus(&self, cut: f64, side: Side) -> Result<f64, Error> {
        self.ring.clock.check()?;
        Ok(self.points(cut, side)?[self.drones] - (cut + self.ring.lap))
    }

    /// The greedy plan from `cut`, if it gets round on the inner side of the range.
    pub fn greedy_plan(&self, cut: f64) -> Result<Option<Plan>, Error> {
        let Ring { geometry, range, lap, clock } = self.ring;
        let chain = GreedyChain::new(geometry, range, Side::Inner);
        let mut pace = clock.pace();
        let mut starts = Vec::new();
        let mut from = cut;
        while from < cut + lap && starts.len() < self.drones {
            let (depot, to) = chain.step(from, geometry.line.length(), &mut pace)?;
            starts.push((depot, from));
            from = to;
        }
        Ok(self.ring.plan(starts).filter(|_| from >= cut + lap))
    }

    /// The last cut from which a lap fits on the unrolled line.
    fn last_cut(&self) -> f64 {
        self.ring.geometry.line.length() - self.ring.lap
    }

    /// The hand-over of the greedy tours from `cut` that has the most room to move either way.
    pub fn central(&self, cut: f64) -> Result<f64, Error> {
        let points = self.points(cut, Side::Tie)?.into_iter().take(self.drones);
        let in_two_laps =
            points.map(|t| self.ring.in_first_lap(t)).flat_map(|t| [t, t + self.ring.lap]);
        let off_centre = |t: &f64| (t - self.last_cut() / 2.0).abs();
        Ok(in_two_laps.min_by(|a, b| off_centre(a).total_cmp(&off_centre(b))).unwrap_or(cut))
    }

    /// [`Self::search`], as far as the limit on work allows.
    pub fn search_thoroughly(&self) -> Result<Closure, Error> {
        self.search((MAX_TOURS / self.drones).max(QUICK_LAPS))
    }

    /// Steps down through the window, for at most so many `laps`.
    pub fn search(&self, laps: usize) -> Result<Closure, Error> {
        let slack = self.ring.range.slack;
        let mut cuts = Vec::new();
        let mut cut = self.ring.window();
        while cuts.len() < laps {
            // The slack keeps the steps true in spite of the rounding of a lap.
            let step = self.surplus(cut, Side::Outer)? + slack;
            if step >= -slack {
                if let Some(found) = self.confirmed(self.peak_near(cut, Side::Outer)?.0)? {
                    return Ok(Closure::At(found));
                }
                return Ok(self.confirmed(cut)?.map_or(Closure::Unknown, Closure::At));
            }
            cuts.push(cut);
            cut += step;
            if cut < 0.0 {
                return Ok(Closure::Never(cuts));
            }
            // The steps only approach a cut that closes. So now and then the peak ahead is looked for.
            if cuts.len() >= 8 && cuts.len().is_power_of_two() {
                let (peak, surplus) = self.peak_near(cut, Side::Outer)?;
                if surplus >= -slack
                    && let Some(found) = self.confirmed(peak)?
                {
                    return Ok(Closure::At(found));
                }
            }
        }
        Ok(Closure::Unknown)
    }

    /// The `cut` or a round point beside it, in the first lap, if the drones get round from there.
    pub fn confirmed(&self, cut: f64) -> Result<Option<f64>, Error> {
        let ring = &self.ring;
        if self.surplus(cut, Side::Inner)? >= ring.range.drift() {
            return Ok(Some(ring.in_first_lap(cut)));
        }
        // On the Earth, the ties of a short range are past the tolerance.
        if ring.range.has_little_tolerance() {
            return Ok(None);
        }
        // It hangs on tours of just the range, and the solver for paths knows which of those are ties.
        for cut in self.spellings(cut)?.into_iter().map(|cut| ring.in_first_lap(cut)) {
            ring.clock.check()?;
            let path = ring.cut_at(cut).at_range(ring.range.q);
            if let Ok(solver) = PathSolver::new(&path, 1.0, ring.clock)?
                && solver.fewest(ring.range.q, self.drones)?.is_some()
            {
                return Ok(Some(cut));
            }
        }
        Ok(None)
    }

    /// The points that a tie at `cut` may be meant to hand over at, the likeliest first.
    fn spellings(&self, cut: f64) -> Result<Vec<f64>, Error> {
        let Ring { geometry, range, .. } = self.ring;
        let near = NEAR_VERTEX * range.q;
        let vertex = |t: f64| geometry.line.between(t - near, t + near).next();
        let points = self.points(cut, Side::Outer)?;
        let vertex =
            points.iter().copied().find_map(vertex).map(|index| geometry.line.along(index));
        // A depot on the line is as far from the hand-over as its own place along the line is.
        let foot = |&t: &f64| {
            let DepotDistance { depot, r } =
                Some(geometry.nearest(t)).filter(|own| own.r <= near)?;
            let sides = [(t - r).max(0.0), t + r].into_iter();
            let foot =
                sides.min_by(|&a, &b| geometry.r(depot, a).total_cmp(&geometry.r(depot, b)))?;
            let foot = self.ring.in_first_lap(foot);
            Some([decimal::rounded(foot, 12), foot])
        };
        let feet = points.iter().find_map(foot).into_iter().flatten();
        let rounded = [3, 6, 9].map(|digits| decimal::rounded(cut, digits));
        let round = range.round_point(cut).into_iter().chain(rounded);
        Ok(vertex.into_iter().chain(feet).chain(round).chain([cut]).collect())
    }

    /// The cut of the greatest surplus on the hill that `cut` lies on, and that surplus.
    pub fn peak_near(&self, cut: f64, side: Side) -> Result<(f64, f64), Error> {
        let probe = |cut: f64| self.surplus(cut, side).map(|surplus| (cut, surplus));
        let mut peak = probe(cut)?;

        // Ever longer strides go uphill each way, until the ground falls.
        let mut bracket = [0.0, self.last_cut()];
        for (end, sign) in [(0, -1.0), (1, 1.0)] {
            let mut stride = peak.1.abs().max(NEAR_VERTEX * self.ring.range.q);
            while peak.0 != bracket[end] {
                let next = probe((peak.0 + sign * stride).clamp(bracket[0], bracket[1]))?;
                if next.1 <= peak.1 {
                    bracket[end] = next.0;
                    break;
                }
                bracket[1 - end] = peak.0;
                peak = next;
                stride *= 2.0;
            }
        }

        // Golden sections narrow the bracket. No cut in it has a surplus of more than the peak's plus its
        // distance to the left of the peak, so they stop once that is small beside the peak's own.
        let accuracy = self.ring.range.accuracy();
        while bracket[1] - bracket[0] > accuracy.max(peak.1.abs() / 8.0) {
            let end = usize::from(bracket[1] - peak.0 > peak.0 - bracket[0]);
            let next = probe(peak.0 + GOLDEN * (bracket[end] - peak.0))?;
            if next.0 == peak.0 {
                break;
            }
            if next.1 > peak.1 {
                bracket[1 - end] = peak.0;
                peak = next;
            } else {
                bracket[end] = next.0;
            }
        }
        Ok(peak)
    }
}

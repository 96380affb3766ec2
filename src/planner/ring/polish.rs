//! The last digits of a plan: its hand-overs are nudged, in ever smaller steps, while that shortens it.
//!
//! The search stops anywhere within the gap. Without this, the path of a lucky cut would often do a little better.

use super::unrolled::Ring;
use crate::model::{DepotDistance, Distances, Error, GreedyChain, Plan, Side, TOLERANCE, Way};

/// The first step, as a share of the range. Each next one is a quarter of the one before.
const FIRST_STEP: f64 = 1.0 / 64.0;

/// The most times that one hand-over is nudged by one size of step.
const MOST_NUDGES: usize = 8;

/// A nudge pulls at most so many tight tours along.
const MOST_PULLED: usize = 12;

/// A plan's depots, and where each tour starts. An index past either end means the next lap or the one before.
struct HandOvers<'a> {
    ring: &'a Ring<'a>,
    depots: Vec<u32>,
    starts: Vec<f64>,
}

/// The `plan` with its hand-overs moved, and without those that save nothing. It is no longer.
pub(super) fn polished(ring: &Ring, plan: &Plan) -> Result<Option<Plan>, Error> {
    let (depots, starts) = plan.tours().iter().map(|tour| (tour.depot as u32, tour.from)).unzip();
    let mut hand_overs = HandOvers { ring, depots, starts };
    let mut step = FIRST_STEP * ring.range.q.min(ring.lap);
    while step > 0.1 * TOLERANCE * ring.range.q {
        for index in 0..plan.drones() as isize {
            ring.clock.check()?;
            for way in Way::BOTH {
                (0..MOST_NUDGES).take_while(|_| hand_overs.nudge(index, way, step)).for_each(drop);
            }
        }
        step /= 4.0;
    }
    for index in (0..plan.drones()).rev() {
        hand_overs.remove_if_idle(index);
    }
    Ok(ring.plan(hand_overs.depots.into_iter().zip(hand_overs.starts)))
}

impl HandOvers<'_> {
    fn count(&self) -> isize {
        self.starts.len() as isize
    }

    /// How far the lap of this `index` is from the first.
    fn offset(&self, index: isize) -> f64 {
        index.div_euclid(self.count()) as f64 * self.ring.lap
    }

    fn start(&self, index: isize) -> f64 {
        self.starts[index.rem_euclid(self.count()) as usize] + self.offset(index)
    }

    fn depot(&self, index: isize) -> u32 {
        self.depots[index.rem_euclid(self.count()) as usize]
    }

    fn r(&self, tour: isize, t: f64) -> f64 {
        self.ring.geometry.r(self.depot(tour), t.rem_euclid(self.ring.lap))
    }

    /// Moves the start of the tour `index` by `step` in this `way`, if that shortens the plan. The tour that is
    /// left behind grows, so it pulls its other end along if it must, and so on.
    fn nudge(&mut self, index: isize, way: Way, step: f64) -> bool {
        let back = -way.sign() as isize;
        let mut moves = vec![(index, self.start(index) + way.sign() * step)];
        if way.sign() * (self.start(index - back) - moves[0].1) <= 0.0 {
            return false;
        }
        loop {
            let (moved, to) = moves[moves.len() - 1];
            let other = moved + back;
            // Once round the ring, the other end is the hand-over that moved first.
            let is_round = moves.len() == self.starts.len();
            let wanted =
                if is_round { moves[0].1 + back as f64 * self.ring.lap } else { self.start(other) };
            let Some(pulled) = self.pulled(moved.min(other), to, wanted) else { return false };
            if pulled == wanted {
                break;
            }
            if is_round || moves.len() == MOST_PULLED {
                return false;
            }
            moves.push((other, pulled));
        }

        // Each hand-over costs its two legs.
        let legs = |index: isize, t: f64| self.r(index - 1, t) + self.r(index, t);
        let saving = |&(index, t): &(isize, f64)| legs(index, self.start(index)) - legs(index, t);
        if moves.iter().map(saving).sum::<f64>() <= self.ring.range.accuracy() {
            return false;
        }
        for (index, t) in moves {
            let own = index.rem_euclid(self.count()) as usize;
            self.starts[own] = t - self.offset(index);
        }
        true
    }

    /// Joins the tour `index` to the one before it, if the depot of either flies both for no more.
    fn remove_if_idle(&mut self, index: usize) {
        if self.count() == 1 {
            return;
        }
        let second = index as isize;
        let first = second - 1;
        let [from, between, to] = [first, second, second + 1].map(|index| self.start(index));
        let legs = self.r(first, from)
            + self.r(first, between)
            + self.r(second, between)
            + self.r(second, to);
        let serves = |&tour: &isize| {
            let own = self.r(tour, from) + self.r(tour, to);
            own <= legs + self.ring.range.slack
                && own + (to - from) <= self.ring.range.aim(Side::Inner)
        };
        if let Some(depot) = [first, second].into_iter().find(serves).map(|tour| self.depot(tour)) {
            let before = first.rem_euclid(self.count()) as usize;
            self.depots[before] = depot;
            self.depots.remove(index);
            self.starts.remove(index);
        }
    }

    /// The other end of a `tour` with one end at `fixed`: `wanted`, or as near to that as is within range.
    /// `None` if that leaves it no stretch.
    fn pulled(&self, tour: isize, fixed: f64, wanted: f64) -> Option<f64> {
        let Ring { geometry, range, lap, .. } = *self.ring;
        let laps = (fixed.min(wanted) / lap).floor() * lap;
        let [from, far] = [fixed - laps, wanted - laps];
        let reached = DepotDistance { depot: self.depot(tour), r: self.r(tour, fixed) };
        let to = GreedyChain::new(geometry, range, Side::Inner).extend(reached, from, (from, far));
        (to != from).then_some(if to == far { wanted } else { to + laps })
    }
}

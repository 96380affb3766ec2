//! How far one aircraft gets from a point, with flights that follow one another, in a given time.
//!
//! Such a shift flies its stretch, one way out and one way home, and at each hand-over goes home and comes back.
//! So its hand-overs are best where the depot is nearest, as far as the range lets them move there.

use smallvec::{SmallVec, smallvec};

use super::profile::Profiles;
use crate::model::{DepotDistance, Distances, GreedyChain, Side, root};
use crate::planner::depots::{Effort, Halt, Scene};

/// Finding where a flight ends counts as this many steps, and finding a nearest point as that many.
const STEPS_PER_FLIGHT: usize = 8;
const STEPS_PER_LOW: usize = 2;

/// Flights that are laid out backwards leave this share of the range, so that rounding keeps them within it.
const SPARE_RANGE: f64 = 1e-8;

/// On the inner side, a shift is tried with up to so many more flights than it needs.
const MOST_FURTHER_FLIGHTS: usize = 2;

pub type Points = SmallVec<[f64; 6]>;

pub struct Shifts<'a> {
    pub scene: &'a Scene<'a>,
    pub profiles: Profiles<'a>,
    /// The turnaround.
    pub pause: f64,
    /// The share of its time to which a shift's end is found.
    pub precision: f64,
}

/// What a shift is asked to do.
#[derive(Debug, Clone, Copy)]
pub struct Task {
    pub depot: u32,
    pub from: f64,
    /// It need get no further than this.
    pub goal: f64,
    /// On the inner side the shift can be flown. On the outer side, no true one gets further.
    pub side: Side,
}

/// What a shift does.
#[derive(Debug, Clone, Copy)]
pub struct Shift {
    pub to: f64,
    /// It takes no longer than this.
    pub takes: f64,
    /// To get any further takes at least this long.
    pub further_takes: f64,
}

impl Shifts<'_> {
    /// The shift that gets furthest in this `time`.
    pub fn furthest(&self, task: Task, time: f64, effort: &mut Effort) -> Result<Shift, Halt> {
        let Task { depot, from, goal, side } = task;
        let q = self.scene.offer(depot).range.q;
        if time <= q {
            effort.spend(STEPS_PER_FLIGHT)?;
            return Ok(Shift { to: self.flight(task, time), takes: time, further_takes: time });
        }
        // The ends of flights that each get as far as they can.
        let mut ends: Points = smallvec![from];
        loop {
            let flown = (ends.len() - 1) as f64;
            let last = ends[ends.len() - 1];
            let takes = (flown * (q + self.pause) - self.pause).clamp(0.0, time);
            let so_far = |further_takes: f64| Ok(Shift { to: last, takes, further_takes });
            if last == goal {
                return so_far(f64::INFINITY);
            }
            if flown > 0.0 {
                let at_least =
                    self.one_flight(depot, from, last) + flown * self.pause - self.scene.hair;
                if at_least > time {
                    return so_far(at_least);
                }
            }
            effort.spend(STEPS_PER_FLIGHT)?;
            let next = self.scene.extend(depot, last, goal, side);
            if next == last {
                return so_far(f64::INFINITY);
            }
            ends.push(next);
            if flown * (q + self.pause) + q <= time {
                continue;
            }
            let at_next = self.time_to(task, &ends, next, effort)?;
            if at_next <= time {
                continue;
            }
            let at_last = self.time_to(task, &ends, last, effort)?;
            if at_last > time {
                return so_far(at_last);
            }
            let to =
                self.end_between(task, &ends, [(last, at_last), (next, at_next)], time, effort)?;
            return Ok(Shift { to, takes: time, further_takes: time });
        }
    }

    /// The ends of the flights of an inner shift that gets to the task's goal, with its start.
    pub fn lay_out(&self, task: Task, effort: &mut Effort) -> Result<Points, Halt> {
        let mut ends: Points = smallvec![task.from];
        let mut last = task.from;
        while last < task.goal {
            effort.spend(STEPS_PER_FLIGHT)?;
            let next = self.scene.extend(task.depot, last, task.goal, Side::Inner);
            // A flight that was aimed at its range may fall short of where it got before, by rounding.
            let gets_there = next == last || self.is_in_range(task.depot, last, task.goal);
            last = if gets_there { task.goal } else { next };
            ends.push(last);
        }
        Ok(self.quickest(task, &ends, task.goal, effort)?.1)
    }

    /// How far one flight gets that is no longer than `most`. Its goal may lie behind it.
    pub fn flight(&self, Task { depot, from, goal, side }: Task, most: f64) -> f64 {
        let geometry = self.scene.course.geometry;
        let range =
            geometry.range_of(if side == Side::Outer { most + self.scene.hair } else { most });
        let reached = DepotDistance { depot, r: geometry.r(depot, from) };
        if 2.0 * reached.r > range.aim(side) {
            return from;
        }
        let to = GreedyChain::new(geometry, range, side).extend(reached, from, (from, goal));
        let is_useful = side == Side::Outer || to == goal || (to - from).abs() >= range.tolerance();
        if is_useful { to } else { from }
    }

    /// The length of one flight over [`from`, `to`], whatever its range.
    pub fn one_flight(&self, depot: u32, from: f64, to: f64) -> f64 {
        let geometry = self.scene.course.geometry;
        geometry.r(depot, from) + (to - from) + geometry.r(depot, to)
    }

    fn is_in_range(&self, depot: u32, from: f64, to: f64) -> bool {
        self.one_flight(depot, from, to) <= self.scene.offer(depot).range.inner()
    }

    /// Where the shift ends, between a point that it gets to and one that it does not. Each comes with its time.
    fn end_between(
        &self,
        task: Task,
        ends: &[f64],
        [(mut reached, at_reached), (mut missed, at_missed)]: [(f64, f64); 2],
        time: f64,
        effort: &mut Effort,
    ) -> Result<f64, Halt> {
        let is_outer = task.side == Side::Outer;
        let tolerance = self.precision * time.min(self.scene.longest.q);
        let aim = if is_outer { time + tolerance } else { time - tolerance };
        let mut outcome = Ok(());
        if at_reached < aim && aim < at_missed {
            let below = (reached, at_reached - aim);
            let above = (missed, at_missed - aim);
            let excess = |to: f64| match self.time_to(task, ends, to, effort) {
                Ok(takes) => {
                    *(if takes <= time { &mut reached } else { &mut missed }) = to;
                    takes - aim
                }
                Err(halt) => {
                    outcome = Err(halt);
                    0.0
                }
            };
            root::find(below, above, excess, |excess, width| {
                excess.abs() < tolerance || width < tolerance
            });
        }
        outcome.map(|()| if is_outer { missed } else { reached })
    }

    /// The time of a shift to the point `to`, which needs as many flights as have these furthest `ends`.
    fn time_to(&self, task: Task, ends: &[f64], to: f64, effort: &mut Effort) -> Result<f64, Halt> {
        match task.side {
            Side::Outer => self.least_time(task, ends, to, effort),
            _ => Ok(self.quickest(task, ends, to, effort)?.0),
        }
    }

    /// A time that no such shift is below. Each hand-over lies between where the flights before it can end, and
    /// where those after it can start.
    fn least_time(
        &self,
        task: Task,
        ends: &[f64],
        to: f64,
        effort: &mut Effort,
    ) -> Result<f64, Halt> {
        let Task { depot, from, .. } = task;
        let needed = ends.len() - 1;
        let starts = self.earliest_starts(task, needed, to, effort)?;
        // Further flights pay only if they can hand over in several dips, and never past this number.
        let most = if self.profiles.has_peak(depot, from, to) { 2 * needed - 1 } else { needed };
        let mut least = f64::INFINITY;
        for flights in needed..=most {
            effort.spend(STEPS_PER_LOW * flights)?;
            let hand_over = |before: usize| {
                let latest = ends.get(before).map_or(to, |end| end.min(to));
                let earliest = starts.get(flights - before).unwrap_or(&from).min(latest);
                2.0 * self.profiles.lowest(depot, earliest, latest).r + self.pause
            };
            least = least.min((1..flights).map(hand_over).sum());
        }
        Ok(self.one_flight(depot, from, to) + least - self.scene.hair)
    }

    /// The quickest such shift that is found: its time, and its start with the ends of its flights.
    fn quickest(
        &self,
        task: Task,
        ends: &[f64],
        to: f64,
        effort: &mut Effort,
    ) -> Result<(f64, Points), Halt> {
        let Task { depot, from, .. } = task;
        let needed = ends.len() - 1;
        let starts = self.earliest_starts(task, needed, to, effort)?;
        let geometry = self.scene.course.geometry;
        let time_of = |points: &[f64]| {
            let hand_overs = points[1..].iter().map(|&at| 2.0 * geometry.r(depot, at) + self.pause);
            hand_overs.sum::<f64>()
        };
        let mut best = Points::from_slice(&ends[..needed]);
        let mut least = time_of(&best);
        let has_peak = self.profiles.has_peak(depot, from, to);
        let further = if has_peak { MOST_FURTHER_FLIGHTS.min(needed - 1) } else { 0 };
        for flights in needed..=needed + further {
            let mut points: Points = smallvec![from];
            let mut last = from;
            for before in 1..flights {
                effort.spend(STEPS_PER_LOW)?;
                let latest = if before <= needed && last == ends[before - 1] {
                    ends[before].min(to)
                } else {
                    effort.spend(STEPS_PER_FLIGHT)?;
                    self.scene.extend(depot, last, to, Side::Inner)
                };
                let earliest = starts.get(flights - before).unwrap_or(&from).clamp(last, latest);
                last = self.profiles.lowest(depot, earliest, latest).at;
                points.push(last);
            }
            let time = time_of(&points);
            if time < least && self.is_in_range(depot, last, to) {
                least = time;
                best = points;
            }
        }
        best.push(to);
        Ok((self.one_flight(depot, from, to) + least, best))
    }

    /// For each number of flights below that `needed`, the earliest point from which they get to the point `to`.
    fn earliest_starts(
        &self,
        task: Task,
        needed: usize,
        to: f64,
        effort: &mut Effort,
    ) -> Result<Points, Halt> {
        let q = self.scene.offer(task.depot).range.q;
        let most = if task.side == Side::Outer { q } else { q * (1.0 - SPARE_RANGE) };
        let mut starts: Points = smallvec![to];
        for flights in 1..needed {
            effort.spend(STEPS_PER_FLIGHT)?;
            starts.push(
                self.flight(Task { from: starts[flights - 1], goal: task.from, ..task }, most),
            );
        }
        Ok(starts)
    }
}

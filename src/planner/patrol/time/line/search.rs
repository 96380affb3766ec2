//! Closes the gap on the time: the inner side finds quicker patrols, and the outer side rules times out.
//!
//! At first no shift stops early. Then the ladder of levels gets ever finer, until the gap or the work's end is
//! reached. Where no quota binds, one part of the line is the bottleneck, and only that part is searched so finely.

use super::crew::{Quotas, Terms};
use super::cuts::round_ring;
use super::frontier::{Frontier, Run};
use super::relay::{Leg, Relay, landings};
use super::shift::Shifts;
use crate::model::limits::{MAX_DEPOT_STEPS, MAX_STEPS_PER_DEPOT};
use crate::model::range::safe_bound;
use crate::model::{Progress, Side};
use crate::planner::Options;
use crate::planner::depots::{Effort, Halt};
use crate::problem::Problem;

/// The numbers of levels to twice the range, from coarse to fine.
const LADDERS: [f64; 6] = [4.0, 8.0, 16.0, 48.0, 160.0, 640.0];

/// The most reaches that wait on the inner side, without early stops and with them.
const NARROW: usize = 48;
const WIDE: usize = 256;

/// The steps that the ladders may take, times the number of depots. A small problem is searched the more thoroughly.
const LADDER_STEPS: f64 = 2e7;

/// The most that this gives them.
const MOST_LADDER_STEPS: f64 = 4e6;

/// They may take so many times as long where a quota binds, since the whole line is then the bottleneck.
const QUOTA_FACTOR: f64 = 20.0;

/// One run may take one part in so many of the steps that are left.
const RUN_PARTS: u64 = 3;

/// The number of times that are tried for the bound, on each ladder.
const BOUND_TRIES: usize = 4;

/// Once the time is known to this share, the descent looks at single parts of the line.
const NEAR: f64 = 0.1;

/// Such a part starts so many of the longest flights before a stall.
const STRIDES_BEFORE: f64 = 2.0;

/// A stretch of the line. For a ring, the first lap stands for a lap from any cut.
type Window = [f64; 2];

pub struct Search<'a, 'b> {
    shifts: &'a Shifts<'a>,
    quotas: Quotas,
    gap: f64,
    effort: Effort<'b>,
    steps_left: u64,
    /// The levels to twice the range.
    ladder: f64,
    /// Where the inner side lets a shift stop early.
    early_stops: Vec<Window>,
    /// Where the inner side last got stuck.
    stall: f64,
    /// The flights of the quickest patrol, unless that is the first one.
    pub legs: Option<Vec<Leg>>,
    pub time: f64,
    pub lower: f64,
}

impl<'a, 'b> Search<'a, 'b> {
    pub fn new(
        problem: &Problem,
        shifts: &'a Shifts<'a>,
        effort: Effort<'b>,
        gap: f64,
        [lower, time]: [f64; 2],
    ) -> Self {
        Self {
            shifts,
            quotas: Quotas::of(problem),
            gap,
            effort,
            steps_left: MAX_DEPOT_STEPS + MAX_STEPS_PER_DEPOT * problem.depots().len() as u64,
            ladder: LADDERS[0],
            early_stops: Vec::new(),
            stall: 0.0,
            legs: None,
            time,
            lower,
        }
    }

    pub fn was_stopped(&self) -> bool {
        self.effort.was_stopped
    }

    pub fn close_gap(&mut self) {
        let at_first = self.steps_left;
        self.descend();
        self.steps_left = self.steps_left.min(self.ladder_steps(at_first - self.steps_left));
        let mut window = None;
        for ladder in LADDERS {
            self.ladder = ladder;
            while !self.is_over() {
                let bottleneck = *window.get_or_insert_with(|| self.bottleneck());
                let before = self.time;
                self.raise_bound(bottleneck);
                self.early_stops.push(bottleneck);
                if !self.is_over() && self.try_time(self.target()) {
                    self.descend();
                }
                let holds_stall = |&[from, to]: &Window| from <= self.stall && self.stall <= to;
                let is_searched =
                    bottleneck == self.whole() || self.early_stops.iter().any(holds_stall);
                if self.time == before && is_searched {
                    break;
                }
                window = None;
            }
        }
    }

    /// The steps for the ladders, after a first descent that took so many. A smaller gap is given more.
    fn ladder_steps(&self, descent: u64) -> u64 {
        let depots = self.shifts.scene.offers.len() as f64;
        let for_quotas = if self.quotas.bind() { QUOTA_FACTOR } else { 1.0 };
        let for_gap = (Options::new().gap / self.gap).clamp(1.0, 100.0);
        let steps = (for_quotas * LADDER_STEPS / depots).min(MOST_LADDER_STEPS).max(descent as f64);
        (steps * for_gap) as u64
    }

    fn is_over(&self) -> bool {
        let is_closed = self.time - self.lower <= self.gap * self.time;
        is_closed || self.was_stopped() || self.steps_left < 1000
    }

    /// The time that closes the gap if it is ruled out.
    fn target(&self) -> f64 {
        self.time * (1.0 - 0.8 * self.gap)
    }

    /// Bisects for the least time in which the inner side arrives.
    fn descend(&mut self) {
        let mut too_short = self.lower;
        while self.time - too_short > 0.4 * self.gap * self.time && !self.is_over() {
            let time = too_short.midpoint(self.time);
            if !self.try_time(time) {
                too_short = time;
                if self.is_local() && self.time - too_short < NEAR * self.time {
                    too_short = self.past_stalls(too_short);
                }
            }
        }
    }

    /// Finds the least time for the part of the line around the stall, which is far less work, and tries that on the
    /// whole line. It goes on from each new stall. Returns the longest time that has turned out too short.
    fn past_stalls(&mut self, mut too_short: f64) -> f64 {
        while !self.is_over() {
            let stride = self.stride();
            let from = (self.stall - STRIDES_BEFORE * stride).max(0.0);
            let window = [from, (self.stall + stride).min(self.shifts.scene.end())];
            let before = too_short;
            let mut enough = self.time;
            while enough - too_short > 0.3 * self.gap * enough && !self.is_over() {
                let time = too_short.midpoint(enough);
                let arrives = matches!(self.run(Side::Inner, time, window), Ok(Run::Arrived(_)));
                *(if arrives { &mut enough } else { &mut too_short }) = time;
            }
            if too_short == before || enough == self.time || self.try_time(enough) {
                break;
            }
            too_short = enough;
        }
        too_short
    }

    /// Whether a part of the line can be searched by itself.
    fn is_local(&self) -> bool {
        !self.quotas.bind() && self.longest_part() > 2.0 * STRIDES_BEFORE * self.stride()
    }

    /// The length of the longest such part. On a ring, no flight may touch both of its ends from outside.
    fn longest_part(&self) -> f64 {
        let scene = self.shifts.scene;
        scene.course.lap - if scene.course.is_ring { 2.0 * scene.longest.q } else { 0.0 }
    }

    fn whole(&self) -> Window {
        [0.0, self.shifts.scene.course.lap]
    }

    /// The longest flight within the best time.
    fn stride(&self) -> f64 {
        self.shifts.scene.longest.q.min(self.time)
    }

    /// Looks for a patrol within this `time`, and takes it. Returns whether there is one.
    fn try_time(&mut self, time: f64) -> bool {
        match self.run(Side::Inner, time, self.whole()) {
            Ok(Run::Arrived(relay)) => {
                let is_taken = self.take(&relay);
                self.tune(relay);
                is_taken
            }
            Ok(Run::Stalled(point)) => {
                self.stall = point;
                false
            }
            Err(Halt) => false,
        }
    }

    /// Takes a `relay` that has arrived on the inner side, if it is quicker.
    fn take(&mut self, relay: &Relay) -> bool {
        let shifts = self.shifts;
        let Ok(legs) = self.metered(1, |effort| relay.legs(shifts, effort)) else { return false };
        let time = landings(shifts, &legs).into_iter().fold(0.0, f64::max);
        let is_quicker = time < self.time * (1.0 - 0.1 * self.gap);
        if is_quicker {
            self.time = time;
            self.legs = Some(legs);
        }
        is_quicker
    }

    /// Makes as much as it can of one sequence of shifts.
    fn tune(&mut self, mut relay: Relay) {
        let shifts = self.shifts;
        // Tuning flies the whole line again and again, which pays only while that is short.
        let is_short = relay.turns.len() <= 24;
        let mut cut = if is_short && relay.has_knobs(shifts) { 0.4 * self.gap } else { 0.0 };
        let mut growth = 8.0;
        while cut >= 0.4 * self.gap && !self.is_over() {
            let time = self.time * (1.0 - cut);
            let mut tuned = relay.clone();
            let arrives = self.metered(4 * RUN_PARTS, |effort| tuned.tune(shifts, time, effort));
            if arrives.unwrap_or(false) && self.take(&tuned) {
                relay = tuned;
            } else {
                growth = 0.5;
            }
            cut = (cut * growth).min(0.25);
        }
    }

    /// A part of the line, around the stall, that seems to need more time than the target all by itself.
    fn bottleneck(&mut self) -> Window {
        if !self.is_local() {
            return self.whole();
        }
        let scene = self.shifts.scene;
        let margin = self.stride() / 2.0;
        let goal = (self.stall + margin).min(scene.end());
        let earliest = (goal - self.longest_part()).max(0.0);
        let mut before = margin;
        loop {
            let from = (self.stall - before).max(earliest);
            if !matches!(self.run(Side::Inner, self.target(), [from, goal]), Ok(Run::Arrived(_))) {
                return [(from - margin).max(earliest), goal];
            }
            if from == earliest {
                return self.whole();
            }
            before *= 1.5;
        }
    }

    /// Rules out as long a time as it can for one `window`. It tries the target first, and then bisects on the
    /// logarithm of the gap.
    fn raise_bound(&mut self, window: Window) {
        let mut time = self.target();
        let mut too_long = time;
        for _ in 0..=BOUND_TRIES {
            match self.run(Side::Outer, time, window) {
                Ok(Run::Stalled(_)) => self.lower = self.lower.max(safe_bound(time)),
                Ok(Run::Arrived(relay)) => {
                    too_long = time;
                    if window == self.whole() {
                        self.tune(relay);
                    }
                }
                Err(Halt) => too_long = time,
            }
            if self.is_over() {
                break;
            }
            let widest = self.time - self.lower;
            let narrowest = (self.time - too_long).max(widest / 32.0);
            time = self.time - (widest * narrowest).sqrt();
        }
    }

    /// Follows the shifts of one `side` over a `window`, or round a ring.
    fn run(&mut self, side: Side, time: f64, [from, goal]: Window) -> Result<Run, Halt> {
        let scene = self.shifts.scene;
        let goes_round = scene.course.is_ring && [from, goal] == self.whole();
        let in_any_lap = |&own: &Window| if own == self.whole() { [0.0, scene.end()] } else { own };
        let early_stops = Vec::from_iter(self.early_stops.iter().map(in_any_lap));
        let frontier = Frontier {
            terms: Terms { shifts: self.shifts, quotas: self.quotas, time, goal },
            side,
            rung: time.min(2.0 * scene.longest.q) / self.ladder,
            early_stops: &early_stops,
            width: if early_stops.is_empty() { NARROW } else { WIDE },
        };
        self.metered(RUN_PARTS, |effort| {
            if goes_round { round_ring(frontier, effort) } else { frontier.run(from, effort) }
        })
    }

    /// Gives some `work` one part in so many `parts` of the steps that are left.
    fn metered<T>(&mut self, parts: u64, work: impl FnOnce(&mut Effort) -> T) -> T {
        let allowed = self.steps_left / parts;
        self.effort.progress =
            Progress::closing("scheduling", 1.0 - self.lower / self.time, self.gap);
        self.effort.begin_with(allowed);
        let result = work(&mut self.effort);
        // Every piece of work counts, so that the search ends.
        self.steps_left = self.steps_left.saturating_sub(allowed - self.effort.left() + 1);
        result
    }
}

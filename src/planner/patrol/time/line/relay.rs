//! A given sequence of shifts: its flights, and the times for its shifts with which it gets furthest.

use super::shift::{Shifts, Task};
use crate::model::Side;
use crate::planner::depots::{Effort, Halt};

/// The first step by which the time of a shift is changed, as a share of the longest range.
const FIRST_STEP: f64 = 1.0 / 16.0;

/// One shift of a relay.
#[derive(Debug, Clone, Copy)]
pub struct Turn {
    pub depot: u32,
    pub aircraft: u32,
    /// The time that it is given.
    pub time: f64,
    pub to: f64,
}

/// Shifts that follow one another from a `start`.
#[derive(Debug, Clone)]
pub struct Relay {
    pub start: f64,
    pub turns: Vec<Turn>,
}

/// One flight.
#[derive(Debug, Clone, Copy)]
pub struct Leg {
    pub depot: u32,
    pub aircraft: u32,
    pub from: f64,
    pub to: f64,
}

/// A number that can be changed to get a relay further.
#[derive(Clone, Copy)]
enum Knob {
    /// Its start on a ring.
    Start,
    /// The time of the turn with this index, whose aircraft has a later one.
    Time(usize),
}

impl Relay {
    /// The flights of a relay that has arrived on the inner side.
    pub fn legs(&self, shifts: &Shifts, effort: &mut Effort) -> Result<Vec<Leg>, Halt> {
        let mut legs = Vec::new();
        let mut from = self.start;
        for &Turn { depot, aircraft, to, .. } in &self.turns {
            if to > from {
                let points =
                    shifts.lay_out(Task { depot, from, goal: to, side: Side::Inner }, effort)?;
                let flights = points.windows(2).filter(|ends| ends[0] < ends[1]);
                legs.extend(flights.map(|ends| Leg {
                    depot,
                    aircraft,
                    from: ends[0],
                    to: ends[1],
                }));
                from = to;
            }
        }
        Ok(legs)
    }

    /// Whether there is anything to [tune](Self::tune).
    pub fn has_knobs(&self, shifts: &Shifts) -> bool {
        !self.knobs(shifts).is_empty()
    }

    /// Changes one knob at a time, by ever smaller steps, until the relay arrives within this `time` on the inner
    /// side. Returns whether it does.
    pub fn tune(&mut self, shifts: &Shifts, time: f64, effort: &mut Effort) -> Result<bool, Halt> {
        let knobs = self.knobs(shifts);
        let mut missing = self.replay(shifts, time, effort)?;
        let scale = shifts.scene.longest.q.min(time);
        let mut step = FIRST_STEP * scale;
        while missing > 0.0 && step > 10.0 * shifts.precision * scale {
            let before = missing;
            for (&knob, change) in knobs.iter().flat_map(|knob| [(knob, step), (knob, -step)]) {
                let mut changed = self.clone();
                match knob {
                    Knob::Start => {
                        changed.start = (self.start + change).clamp(0.0, shifts.scene.window)
                    }
                    Knob::Time(turn) => changed.turns[turn].time += change,
                }
                let still_missing = changed.replay(shifts, time, effort)?;
                if still_missing < missing {
                    *self = changed;
                    missing = still_missing;
                }
            }
            if before - missing <= shifts.precision * step {
                step /= 2.0;
            }
        }
        Ok(missing <= 0.0)
    }

    /// Flies the shifts again, and gives each aircraft's last one all the time that it has left. Returns how much of
    /// the line is missing.
    fn replay(&mut self, shifts: &Shifts, time: f64, effort: &mut Effort) -> Result<f64, Halt> {
        let goal = self.start + shifts.scene.course.lap;
        let last_turns = self.last_turns();
        let mut left = vec![time; last_turns.len()];
        let mut from = self.start;
        for (index, turn) in self.turns.iter_mut().enumerate() {
            let left = &mut left[turn.aircraft as usize];
            let is_last = last_turns[turn.aircraft as usize] == index;
            let given = if is_last { *left } else { turn.time.min(*left) };
            if given > 0.0 && from < goal {
                let task = Task { depot: turn.depot, from, goal, side: Side::Inner };
                let shift = shifts.furthest(task, given, effort)?;
                if shift.to > from {
                    *left -= shift.takes + shifts.pause;
                    turn.time = shift.takes;
                    from = shift.to;
                }
            }
            turn.to = from;
        }
        Ok(goal - from)
    }

    fn knobs(&self, shifts: &Shifts) -> Vec<Knob> {
        let last_turns = self.last_turns();
        let has_later = |&turn: &usize| last_turns[self.turns[turn].aircraft as usize] != turn;
        let times = (0..self.turns.len()).filter(has_later).map(Knob::Time);
        times.chain(shifts.scene.course.is_ring.then_some(Knob::Start)).collect()
    }

    /// For each aircraft, the index of its last turn.
    fn last_turns(&self) -> Vec<usize> {
        let aircraft = self.turns.iter().map(|turn| turn.aircraft as usize + 1).max().unwrap_or(0);
        let mut last = vec![0; aircraft];
        for (index, turn) in self.turns.iter().enumerate() {
            last[turn.aircraft as usize] = index;
        }
        last
    }
}

/// For each aircraft, the time until it has flown its `legs`.
pub fn landings(shifts: &Shifts, legs: &[Leg]) -> Vec<f64> {
    let aircraft = legs.iter().map(|leg| leg.aircraft as usize + 1).max().unwrap_or(0);
    let mut landings = vec![None; aircraft];
    for leg in legs {
        let landing = &mut landings[leg.aircraft as usize];
        let start = landing.map_or(0.0, |landed: f64| landed + shifts.pause);
        *landing = Some(start + shifts.one_flight(leg.depot, leg.from, leg.to));
    }
    landings.into_iter().map(|landing| landing.unwrap_or(0.0)).collect()
}

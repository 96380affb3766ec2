//! How far shifts can get from one point in a given time. For each crew, only the furthest point matters.
//!
//! An aircraft may stop early, and keep time for a later shift. The time of such a shift is taken from a ladder of
//! *levels*. The inner side charges what the shift takes. The outer side flies for one level, and charges the one
//! below, so it loses no true patrol.

use smallvec::SmallVec;

use super::crew::{Aircraft, Crew, Terms};
use super::relay::{Relay, Turn};
use super::shift::Task;
use crate::model::{Distances, Side};
use crate::planner::depots::{Effort, Halt};

/// Making a reach counts as this many steps, and so many comparisons of two as one.
const STEPS_PER_REACH: usize = 8;
const COMPARISONS_PER_STEP: usize = 2;

/// The most reaches that a run keeps.
const MOST_REACHES: usize = 2_000_000;

/// A point that some shifts get to.
struct Reach {
    point: f64,
    crew: Crew,
    /// The index of the reach that it extends, and the shift from there.
    origin: Option<(usize, Turn)>,
    is_beaten: bool,
}

type Ladder = SmallVec<[(Turn, Aircraft); 2]>;

pub enum Run {
    Arrived(Relay),
    /// No shifts got further than this point.
    Stalled(f64),
}

#[derive(Clone, Copy)]
pub struct Frontier<'a> {
    pub terms: Terms<'a>,
    pub side: Side,
    /// The time between two levels.
    pub rung: f64,
    /// On the inner side, the stretches in which a shift may stop early.
    pub early_stops: &'a [[f64; 2]],
    /// On the inner side, the most reaches that wait.
    pub width: usize,
}

/// The reaches of one run.
#[derive(Default)]
struct Reaches {
    all: Vec<Reach>,
    /// The indices of those that are not beaten, in the order of their points.
    by_point: Vec<usize>,
    /// The indices of those that are yet to be extended. The next one comes last.
    waiting: Vec<usize>,
}

impl Frontier<'_> {
    /// Follows all shifts from the point `start`.
    pub fn run(&self, start: f64, effort: &mut Effort) -> Result<Run, Halt> {
        let scene = self.terms.shifts.scene;
        // On the outer side, a point that only rounding parts from the goal counts as the goal.
        let arrives_at = self.terms.goal - if self.side == Side::Outer { scene.hair } else { 0.0 };
        let mut reaches = Reaches::default();
        let first = Reach { point: start, crew: Crew::default(), origin: None, is_beaten: false };
        self.admit(first, &mut reaches, effort)?;
        let mut furthest = start;
        let mut next = Vec::new();
        while let Some(index) = reaches.waiting.pop() {
            self.extend(index, &reaches.all[index], &mut next, effort)?;
            // The furthest comes first, since it beats the most.
            next.sort_by(|a, b| b.point.total_cmp(&a.point));
            for reach in next.drain(..) {
                if reach.point >= arrives_at {
                    return Ok(Run::Arrived(reaches.relay_to(&reach, start)));
                }
                furthest = furthest.max(reach.point);
                self.admit(reach, &mut reaches, effort)?;
            }
            if reaches.all.len() > MOST_REACHES {
                return Err(Halt);
            }
            if self.side != Side::Outer && reaches.waiting.len() > self.width {
                effort.spend(reaches.waiting.len())?;
                self.thin(&mut reaches);
            }
        }
        Ok(Run::Stalled(furthest))
    }

    /// Adds to `next` where each shift from the `reach` with this `index` gets to.
    fn extend(
        &self,
        index: usize,
        reach: &Reach,
        next: &mut Vec<Reach>,
        effort: &mut Effort,
    ) -> Result<(), Halt> {
        let from = reach.point;
        effort.spend(STEPS_PER_REACH)?;
        for depot in self.terms.shifts.scene.near(from, 0.0) {
            for aircraft in reach.crew.available(depot, &self.terms) {
                let mut lower_end = from;
                for (turn, flown) in self.ladder(aircraft, from, effort)? {
                    effort.spend(STEPS_PER_REACH)?;
                    let point = turn.to;
                    let with =
                        |crew| Reach { point, crew, origin: Some((index, turn)), is_beaten: false };
                    let crew = reach.crew.after(flown, point, &self.terms);
                    if self.side == Side::Outer && crew.is_resting(flown) {
                        let at_start = reach.crew.after(flown, from, &self.terms);
                        let crews = self.overtaken(&at_start, [lower_end, point], effort)?;
                        next.extend(crews.into_iter().map(with));
                    }
                    next.push(with(crew));
                    lower_end = point;
                }
            }
        }
        Ok(())
    }

    /// The shifts of an `aircraft` from a point, one for each level that gets further than the one below. Each comes
    /// with what the aircraft then has left.
    fn ladder(&self, aircraft: Aircraft, from: f64, effort: &mut Effort) -> Result<Ladder, Halt> {
        let Terms { shifts, goal, .. } = self.terms;
        let Aircraft { depot, number, left } = aircraft;
        let is_outer = self.side == Side::Outer;
        let may_stop_early =
            is_outer || self.early_stops.iter().any(|&[low, high]| low <= from && from <= high);
        // After a shift that takes this long, the aircraft has no time for another.
        let spent_at = if may_stop_early {
            left - shifts.pause - self.terms.shortest_flight(depot, from)
        } else {
            0.0
        };
        let there_and_back = 2.0 * shifts.scene.course.geometry.r(depot, from);
        let mut below = (there_and_back - shifts.scene.hair).max(0.0);
        let mut furthest = from;
        let mut ladder = Ladder::new();
        while below <= left {
            let level = if below < spent_at { spent_at.min(below + self.rung) } else { left };
            let shift =
                shifts.furthest(Task { depot, from, goal, side: self.side }, level, effort)?;
            if shift.to > furthest {
                let charged = if is_outer { below } else { shift.takes };
                let turn = Turn { depot, aircraft: number, time: level, to: shift.to };
                ladder.push((turn, Aircraft { left: left - charged - shifts.pause, ..aircraft }));
                furthest = shift.to;
            }
            if level == left {
                break;
            }
            below = level.max(shift.further_takes);
        }
        Ok(ladder)
    }

    /// An outer shift may overtake the whole of the next true one, which then lies in this stretch. The first
    /// aircraft may go on only once that is paid for. So this gives the `crew` after each shortest flight there.
    fn overtaken(
        &self,
        crew: &Crew,
        [from, to]: [f64; 2],
        effort: &mut Effort,
    ) -> Result<Vec<Crew>, Halt> {
        let shifts = self.terms.shifts;
        let mut crews = Vec::new();
        for depot in shifts.scene.near(from.midpoint(to), (to - from) / 2.0) {
            let shortest = 2.0 * shifts.profiles.lowest(depot, from, to).r;
            let range = shifts.scene.offer(depot).range.outer();
            for aircraft in
                crew.available(depot, &self.terms).filter(|own| shortest <= own.left.min(range))
            {
                effort.spend(STEPS_PER_REACH)?;
                let flown = Aircraft { left: aircraft.left - shortest - shifts.pause, ..aircraft };
                crews.push(crew.after(flown, to, &self.terms));
            }
        }
        Ok(crews)
    }

    /// Adds a `reach`, unless one that is no nearer beats it. Marks those that wait and that it beats.
    fn admit(&self, reach: Reach, reaches: &mut Reaches, effort: &mut Effort) -> Result<(), Halt> {
        let Reaches { all, by_point, waiting } = reaches;
        let beats = |ahead: &Reach, behind: &Reach| {
            ahead.point >= behind.point
                && ahead.crew.can_stand_for(&behind.crew, ahead.point, &self.terms)
        };
        let place = by_point.partition_point(|&other| all[other].point < reach.point);
        let ahead = &by_point[place..];
        let better = ahead
            .iter()
            .rev()
            .position(|&other| !all[other].is_beaten && beats(&all[other], &reach));
        effort.spend(better.unwrap_or(ahead.len() + waiting.len()) / COMPARISONS_PER_STEP)?;
        if better.is_some() {
            return Ok(());
        }
        waiting.retain(|&other| {
            all[other].is_beaten = beats(&reach, &all[other]);
            !all[other].is_beaten
        });
        let rank = |reach: &Reach| (self.used(&reach.crew), reach.point);
        let turn = waiting.partition_point(|&other| rank(&all[other]) > rank(&reach));
        waiting.insert(turn, all.len());
        by_point.insert(place, all.len());
        all.push(reach);
        Ok(())
    }

    /// What a crew has used of the quota that binds. The reaches that have used least are extended first, so that
    /// they beat the others before those are extended.
    fn used(&self, crew: &Crew) -> u32 {
        match self.terms.quotas {
            quotas if quotas.aircraft.is_some() => crew.aircraft,
            quotas if quotas.depots.is_some() => crew.depots,
            _ => 0,
        }
    }

    /// Keeps about half of the reaches that wait: the furthest of each class.
    fn thin(&self, Reaches { all, waiting, .. }: &mut Reaches) {
        let class = |index: usize| (self.used(&all[index].crew), all[index].crew.class());
        let mut order = waiting.clone();
        order.sort_by_key(|&index| class(index));
        let classes = Vec::from_iter(order.chunk_by(|&a, &b| class(a) == class(b)));
        let share = (self.width / (2 * classes.len())).max(1);
        let dropped = Vec::from_iter(classes.into_iter().flat_map(|own| own.iter().skip(share)));
        dropped.into_iter().for_each(|&index| all[index].is_beaten = true);
        waiting.retain(|&index| !all[index].is_beaten);
    }
}

impl Reaches {
    fn relay_to(&self, arrival: &Reach, start: f64) -> Relay {
        let origins = std::iter::successors(arrival.origin, |&(index, _)| self.all[index].origin);
        let mut turns = Vec::from_iter(origins.map(|(_, turn)| turn));
        turns.reverse();
        Relay { start, turns }
    }
}

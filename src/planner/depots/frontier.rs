//! How far tours can get from one point. For each way of using the depots, only the furthest point matters.

use super::cover::{Amounts, Limits, Relay, Resource, Turn};
use super::effort::{Effort, Halt};
use super::scene::Scene;
use super::usage::Usage;
use super::watch::Watch;
use crate::model::Side;
use crate::model::limits::MAX_DEPOT_STATES;
use crate::model::range::NEARLY_ON_LINE;

/// Finding where a tour ends takes about as long as this many steps.
const STEPS_PER_TOUR: usize = 20;

/// So many comparisons of two reaches count as one step.
const COMPARISONS_PER_STEP: usize = 4;

/// A point that some tours get to, and what they have used.
#[derive(Debug, Clone)]
pub(crate) struct Reach {
    pub point: f64,
    pub used: Amounts,
    /// It lists only depots that are live at the point.
    pub usage: Usage,
    /// The index of the reach that it extends, and the depot that flew from there.
    origin: (u32, u32),
}

/// All that tours can get to from one point.
#[derive(Debug, Clone)]
pub(crate) struct Run {
    /// In the order of their points.
    pub reaches: Vec<Reach>,
    /// The best of those that get to the goal. It is not among the others.
    pub(super) arrival: Option<Reach>,
    /// Whether no reach was dropped for want of room.
    pub(super) is_complete: bool,
}

impl Run {
    /// The reach that gets furthest, short of the goal.
    pub(super) fn furthest(&self) -> &Reach {
        &self.reaches[self.reaches.len() - 1]
    }

    /// The tours that arrive at the goal, but for those that they can do without.
    pub(super) fn relay(&self, scene: &Scene, side: Side) -> Option<Relay> {
        let start = self.reaches[0].point;
        let mut reach = self.arrival.as_ref()?;
        let mut needed = reach.point;
        let mut turns = Vec::new();
        while needed > start {
            let depot = reach.origin.1;
            reach = &self.reaches[reach.origin.0 as usize];
            let mut ends = Vec::new();
            let mut from = reach.point;
            while from < needed {
                let to = scene.extend(depot, from, needed, side);
                // A tour that was aimed at its range may fall short of where it got before, by much if it ends by
                // flying straight at its depot. So it is measured to that point.
                let length = scene.course.geometry.tour(depot, from, needed).length;
                let range = scene.offer(depot).range;
                let gets_there =
                    length <= range.inner() || (side != Side::Inner && range.is_tie(length));
                from = if gets_there || to == from || needed - to <= range.accuracy() {
                    needed
                } else {
                    to
                };
                ends.push(from);
            }
            if let Some(&first) = ends.first() {
                needed = scene.extend(depot, first, start, side).min(reach.point);
            }
            turns.extend(ends.into_iter().rev().map(|to| Turn { depot, to }));
        }
        turns.reverse();
        Some(Relay { from: start, turns })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Frontier<'a> {
    pub scene: &'a Scene<'a>,
    pub limits: Limits,
    /// What the arrival is to use least of. With `None`, any arrival will do.
    pub measure: Option<Resource>,
    pub side: Side,
    pub watch: &'a Watch,
    /// The most reaches that may wait. Past that the outer side gives up, and the others drop some.
    pub width: usize,
    /// Whether only the last of the depots that are not watched is remembered. One may then be counted twice, so this
    /// is not for the outer side.
    pub is_forgetful: bool,
}

impl Frontier<'_> {
    /// Follows all tours from the point `cut`, for a lap.
    pub fn run(&self, cut: f64, effort: &mut Effort) -> Result<Run, Halt> {
        let scene = self.scene;
        let goal = cut + scene.course.lap;
        // On the outer side, a point that only rounding parts from the goal counts as the goal.
        let arrives_at = if self.side == Side::Outer { goal - scene.hair } else { goal };
        let mut limits = self.limits;
        let mut run = Run { reaches: Vec::new(), arrival: None, is_complete: true };
        let start =
            Reach { point: cut, used: Amounts::default(), usage: Usage::default(), origin: (0, 0) };
        // The furthest comes first.
        let mut waiting = vec![start];
        while let Some(reach) = waiting.pop() {
            if !limits.allow(&reach.used) && !run.reaches.is_empty() {
                continue;
            }
            let index = run.reaches.len();
            run.reaches.push(reach.clone());
            for depot in scene.near(reach.point, 0.0) {
                effort.spend(STEPS_PER_TOUR + waiting.len() / COMPARISONS_PER_STEP)?;
                let Some(next) = self.step(&reach, depot, goal, &limits, effort)? else { continue };
                let next = Reach { origin: (index as u32, depot), ..next };
                if next.point < arrives_at {
                    self.admit(next, &mut waiting);
                    continue;
                }
                let used = next.used;
                run.arrival = Some(next);
                let Some(measure) = self.measure else { return Ok(run) };
                limits[measure] = Some(used[measure] - 1);
            }
            if index > MAX_DEPOT_STATES / 4 {
                return Err(Halt);
            }
            if waiting.len() > self.width {
                run.is_complete = false;
                if self.side == Side::Outer {
                    break;
                }
                self.thin(&mut waiting);
            }
        }
        Ok(run)
    }

    /// Where the depot's next drone gets from a `reach`, if it has one, and gets anywhere.
    fn step(
        &self,
        reach: &Reach,
        depot: u32,
        goal: f64,
        limits: &Limits,
        effort: &mut Effort,
    ) -> Result<Option<Reach>, Halt> {
        let scene = self.scene;
        if !reach.usage.has_room(scene, depot) {
            return Ok(None);
        }
        let is_new = reach.usage.drones_of(depot) == 0;
        let mut used = reach.used;
        used[Resource::Drones] += 1;
        if is_new && self.is_live(depot, reach.point) {
            used[Resource::Depots] += 1;
            used[Resource::Cost] += scene.offer(depot).units;
        }
        if !limits.allow(&used) {
            return Ok(None);
        }
        let mut point = scene.extend(depot, reach.point, goal, self.side);
        if point == reach.point {
            return Ok(None);
        }

        let is_charged = |own: u32| {
            self.heeds(Resource::Depots)
                || (self.heeds(Resource::Cost) && scene.offer(own).units > 0)
        };
        let is_charged_each_tour = is_charged(depot) && scene.offer(depot).limit == Some(1);
        let mut is_spent = false;
        if !self.watch.has(depot) && !self.heeds(Resource::Drones) && !is_charged_each_tour {
            (point, is_spent) = self.exhaust(depot, point, goal, effort)?;
        }
        let is_kept = |listed: u32| {
            let is_remembered = if listed == depot { !is_spent } else { !self.is_forgetful };
            self.is_live(listed, point)
                && self.watch.lists(scene, listed, is_charged(listed) && is_remembered)
        };
        let usage = self.watch.after_tour(scene, &reach.usage, depot);
        Ok(Some(Reach { point, used, usage: usage.only(scene, is_kept), origin: reach.origin }))
    }

    /// Where drones cost nothing, a depot may as well go on from `point` as far as it can. Returns that place,
    /// and whether the depot reaches nothing beyond it.
    fn exhaust(
        &self,
        depot: u32,
        mut point: f64,
        goal: f64,
        effort: &mut Effort,
    ) -> Result<(f64, bool), Halt> {
        let side = self.side;
        loop {
            effort.spend(STEPS_PER_TOUR)?;
            let further = self.scene.extend(depot, point, goal, side);
            if further == point {
                break;
            }
            point = further;
        }
        let until = self.scene.until[depot as usize];
        let range = self.scene.offer(depot).range;
        Ok(match side {
            Side::Outer if until - point <= range.tolerance() => (point.max(until), true),
            Side::Outer => (point, false),
            _ => (point, until - point <= NEARLY_ON_LINE * range.q),
        })
    }

    /// Adds a `reach` to those `waiting`, unless one of them beats it. Drops those that it beats.
    fn admit(&self, reach: Reach, waiting: &mut Vec<Reach>) {
        let mut ahead = waiting.iter().take_while(|other| other.point >= reach.point);
        if ahead.any(|other| self.beats(other, &reach)) {
            return;
        }
        waiting.retain(|other| other.point > reach.point || !self.beats(&reach, other));
        let place = waiting.partition_point(|other| other.point > reach.point);
        waiting.insert(place, reach);
    }

    /// Whether the reach `ahead` has used no more than the one `behind`, even if it must yet pay for the live
    /// depots that only the other has opened.
    fn beats(&self, ahead: &Reach, behind: &Reach) -> bool {
        if !ahead.usage.is_within(self.scene, &behind.usage) {
            return false;
        }
        let mut used = ahead.used;
        for depot in behind.usage.missing_from(self.scene, &ahead.usage) {
            if self.is_live(depot, ahead.point) {
                used[Resource::Depots] += 1;
                used[Resource::Cost] += self.scene.offer(depot).units;
            }
        }
        let is_no_more =
            |resource| !self.heeds(resource) || used[resource] <= behind.used[resource];
        Resource::ALL.into_iter().all(is_no_more)
    }

    /// Keeps about half of the reaches. A reach that lists more depots is naturally further on, so each number of
    /// depots has its share. It goes to the furthest, and to those that have used least of each resource.
    fn thin(&self, waiting: &mut Vec<Reach>) {
        let class = |index: &usize| waiting[*index].usage.sent().len();
        let mut order = Vec::from_iter(0..waiting.len());
        order.sort_by_key(class);
        let classes = Vec::from_iter(order.chunk_by(|a, b| class(a) == class(b)));
        let heeded = Vec::from_iter(Resource::ALL.into_iter().filter(|&own| self.heeds(own)));
        let share = (self.width / (2 * classes.len() * (1 + heeded.len()))).max(1);
        let mut is_kept = vec![false; waiting.len()];
        for class in classes {
            class.iter().take(share).for_each(|&index| is_kept[index] = true);
            for &resource in &heeded {
                let mut thrifty = class.to_vec();
                thrifty.sort_by_key(|&index| waiting[index].used[resource]);
                thrifty.into_iter().take(share).for_each(|index| is_kept[index] = true);
            }
        }
        let mut is_kept = is_kept.into_iter();
        waiting.retain(|_| is_kept.next() == Some(true));
    }

    fn heeds(&self, resource: Resource) -> bool {
        self.limits[resource].is_some() || self.measure == Some(resource)
    }

    fn is_live(&self, depot: u32, point: f64) -> bool {
        self.scene.until[depot as usize] > point
    }
}

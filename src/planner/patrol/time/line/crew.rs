//! What the shifts up to some point have used, and which of their aircraft can fly again.

use smallvec::SmallVec;

use super::shift::Shifts;
use crate::planner::patrol::depots::limit_of;
use crate::problem::Problem;

/// The limits on all depots together, as far as they can bind.
#[derive(Debug, Clone, Copy)]
pub struct Quotas {
    pub aircraft: Option<usize>,
    pub depots: Option<usize>,
}

impl Quotas {
    pub fn of(problem: &Problem) -> Self {
        let limits = problem.open_depots().map(|depot| limit_of(problem, depot));
        let at_all_depots = limits.fold(0, usize::saturating_add);
        let aircraft = problem.max_drones().filter(|&most| most < at_all_depots);
        let usable = problem.open_depots().count().min(problem.allowed_drones());
        Self { aircraft, depots: problem.max_depots().filter(|&most| most < usable) }
    }

    /// Whether what is used at one place is missed at every other.
    pub fn bind(&self) -> bool {
        self.aircraft.is_some() || self.depots.is_some()
    }
}

/// An aircraft that can take a shift.
#[derive(Debug, Clone, Copy)]
pub struct Aircraft {
    pub depot: u32,
    /// Aircraft are numbered in the order of their first shifts.
    pub number: u32,
    /// The time that it has left, once it is ready.
    pub left: f64,
}

#[derive(Debug, Clone, Default)]
pub struct Crew {
    pub aircraft: u32,
    pub depots: u32,
    /// The aircraft that each depot has sent, where that matters and the depot can still fly.
    sent: SmallVec<[(u32, u32); 4]>,
    /// The aircraft that can fly again, by depot, and then with the most time left first.
    resting: SmallVec<[Aircraft; 2]>,
    /// The aircraft of the last shift. The next shift is another's.
    last: Option<u32>,
}

/// What all crews of one run are held to.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub shifts: &'a Shifts<'a>,
    pub quotas: Quotas,
    /// The time that each aircraft has.
    pub time: f64,
    pub goal: f64,
}

impl Terms<'_> {
    /// A length that no flight of the depot beyond a `point` is below. It is endless if there is none within range.
    pub fn shortest_flight(&self, depot: u32, point: f64) -> f64 {
        let scene = self.shifts.scene;
        let until = scene.until[depot as usize].min(self.goal);
        if until < point {
            return f64::INFINITY;
        }
        let there_and_back = 2.0 * self.shifts.profiles.lowest(depot, point, until).r;
        if there_and_back <= scene.offer(depot).range.outer() {
            there_and_back
        } else {
            f64::INFINITY
        }
    }

    fn limit(&self, depot: u32) -> Option<usize> {
        self.shifts.scene.offer(depot).limit
    }
}

impl Crew {
    /// The aircraft of a depot that can take the next shift: those that rest, and a fresh one if the limits allow.
    pub fn available(&self, depot: u32, terms: &Terms) -> impl Iterator<Item = Aircraft> {
        let sent = self.sent_by(depot);
        let is_below =
            |count: u32, limit: Option<usize>| limit.is_none_or(|most| (count as usize) < most);
        let has_fresh = is_below(sent, terms.limit(depot))
            && is_below(self.aircraft, terms.quotas.aircraft)
            && (sent > 0 || is_below(self.depots, terms.quotas.depots));
        let fresh = Aircraft { depot, number: self.aircraft, left: terms.time };
        self.ready_at(depot).chain(has_fresh.then_some(fresh))
    }

    /// The crew after a shift to this `point`. Its aircraft is given with the time that it then has left.
    pub fn after(&self, flown: Aircraft, point: f64, terms: &Terms) -> Self {
        let mut crew = Self { last: Some(flown.number), ..self.clone() };
        if flown.number == self.aircraft {
            crew.aircraft += 1;
            if let Some((_, sent)) = crew.sent.iter_mut().find(|(depot, _)| *depot == flown.depot) {
                *sent += 1;
            } else if terms.limit(flown.depot).is_some() || terms.quotas.depots.is_some() {
                crew.depots += 1;
                crew.sent.push((flown.depot, 1));
            }
        }
        crew.resting.retain(|own| own.number != flown.number);
        if flown.left > 0.0 {
            crew.resting.push(flown);
        }
        crew.resting.retain(|own| terms.shortest_flight(own.depot, point) < own.left);
        crew.resting.sort_by(|a, b| a.depot.cmp(&b.depot).then(b.left.total_cmp(&a.left)));
        crew.sent.retain(|(depot, _)| terms.shortest_flight(*depot, point) < terms.time);
        crew
    }

    /// Whether this crew, which is at a `point`, can fly from there all that an `other` can.
    pub fn can_stand_for(&self, other: &Self, point: f64, terms: &Terms) -> bool {
        let fleet = if terms.quotas.aircraft.is_some() { other.aircraft } else { u32::MAX };
        let is_within =
            |depot: u32, sent: u32| terms.limit(depot).is_none() || sent <= other.sent_by(depot);
        if self.aircraft > fleet || !self.sent.iter().all(|&(depot, sent)| is_within(depot, sent)) {
            return false;
        }
        if terms.quotas.depots.is_some() {
            let is_yet_to_open = |depot: u32| {
                self.sent_by(depot) == 0 && terms.shifts.scene.until[depot as usize] >= point
            };
            let further = other.sent.iter().filter(|(depot, _)| is_yet_to_open(*depot)).count();
            if self.depots + further as u32 > other.depots {
                return false;
            }
        }
        // A fresh aircraft stands for each resting one that has no match.
        let mut aircraft = self.aircraft;
        for needed in other.resting.chunk_by(|a, b| a.depot == b.depot) {
            let depot = needed[0].depot;
            let mut own = self.ready_at(depot).peekable();
            let is_unmatched = |need: &&Aircraft| {
                own.next_if(|own| own.left >= need.left).is_none()
                    && terms.shortest_flight(depot, point) < need.left
            };
            let fresh = needed.iter().filter(is_unmatched).count() as u32;
            aircraft += fresh;
            if aircraft > fleet || !is_within(depot, self.sent_by(depot) + fresh) {
                return false;
            }
        }
        true
    }

    /// Whether an `aircraft` can fly again.
    pub fn is_resting(&self, aircraft: Aircraft) -> bool {
        self.resting.iter().any(|own| own.number == aircraft.number)
    }

    /// What sets apart the crews whose points cannot be compared: a crew that has used more is naturally further on.
    pub fn class(&self) -> (u32, usize) {
        (self.sent.iter().map(|(_, sent)| sent).sum(), self.resting.len())
    }

    fn sent_by(&self, depot: u32) -> u32 {
        self.sent.iter().find(|(own, _)| *own == depot).map_or(0, |&(_, sent)| sent)
    }

    fn ready_at(&self, depot: u32) -> impl Iterator<Item = Aircraft> {
        let is_ready = move |own: &Aircraft| own.depot == depot && Some(own.number) != self.last;
        self.resting.iter().copied().filter(is_ready)
    }
}

//! The barrier and its depots, as the searches see them: what each offers, and how far its tours get.

use crate::model::range::NEARLY_ON_LINE;
use crate::model::{DepotDistance, Distances, GreedyChain, Range, Side, decimal};
use crate::planner::Geometry;
use crate::planner::tree::KdTree;
use crate::problem::DepotTerms;

/// The sum of all costs has at most this many digits when it is counted in whole units.
const COST_DIGITS: i32 = 28;

/// A walk towards a depot's reach ends after so many steps that are short beside its range.
const SHORT_STEPS: usize = 200;

/// The line to cover. For a ring it is unrolled, so that `t` and `t + lap` are one place.
#[derive(Clone, Copy)]
pub(crate) struct Course<'a> {
    pub geometry: &'a Geometry<'a>,
    /// The barrier's length.
    pub lap: f64,
    pub is_ring: bool,
}

impl Course<'_> {
    /// A range with which this depot can fly any tour, with room to spare.
    pub fn ample_range(&self, depot: u32) -> f64 {
        4.0 * (self.geometry.r(depot, 0.0) + self.lap)
    }
}

/// What one depot offers.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Offer {
    /// The most drones that it sends, if there is a limit.
    pub limit: Option<usize>,
    /// Its range, cut down to [an ample one](Course::ample_range).
    pub range: Range,
    pub cost: f64,
    /// That cost in whole units, so that sums of costs are exact.
    pub units: i128,
}

impl Offer {
    pub fn is_open(&self) -> bool {
        self.limit != Some(0)
    }
}

pub(crate) struct Scene<'a> {
    pub course: Course<'a>,
    pub offers: Vec<Offer>,
    /// A unit of cost is 10 to this power.
    pub cost_exponent: i32,
    /// The longest range of an open depot.
    pub longest: Range,
    /// How far rounding, here and in the checker together, can change one leg of a tour.
    pub hair: f64,
    /// Every cover hands over between 0 and this point. On a path it is 0.
    pub window: f64,
    /// For each depot, a point from which on it reaches nothing. Before that point it is *live*.
    pub until: Vec<f64>,
    /// The open depots in groups of like range, each with the longest of those.
    groups: Vec<(f64, KdTree)>,
}

impl<'a> Scene<'a> {
    /// The scene for depots on these `terms`, each of which states its range.
    pub fn new(course: Course<'a>, terms: &[DepotTerms]) -> Self {
        let geometry = course.geometry;
        let cost_exponent = cost_exponent(terms);
        let offer = |(depot, own): (u32, &DepotTerms)| Offer {
            limit: own.max_drones,
            range: geometry
                .range_of(own.range.unwrap_or(f64::INFINITY).min(course.ample_range(depot))),
            cost: own.cost,
            units: decimal::in_units(own.cost, cost_exponent),
        };
        // Digits below the unit are dropped from both, so that the two agree.
        let whole =
            |own: Offer| Offer { cost: decimal::from_parts(own.units, cost_exponent), ..own };
        let offers = Vec::from_iter((0..).zip(terms).map(offer).map(whole));
        let open = offers.iter().filter(|offer| offer.is_open());
        let longest = open.map(|offer| offer.range.q).reduce(f64::max).unwrap_or(course.lap);
        let longest = geometry.range_of(longest);
        let mut scene = Self {
            course,
            groups: groups(geometry, &offers),
            offers,
            cost_exponent,
            longest,
            hair: longest.hair_on_path(),
            window: 0.0,
            until: Vec::new(),
        };
        if course.is_ring {
            let past_a_lap = course.lap + longest.drift();
            let from_start = |depot| scene.extend(depot, 0.0, past_a_lap, Side::Outer);
            scene.window = scene.near(0.0, 0.0).into_iter().map(from_start).fold(0.0, f64::max);
        }
        let last_reached = |depot| scene.next_in_reach(depot, scene.end(), 0.0);
        scene.until = (0..terms.len() as u32).map(last_reached).collect();
        scene
    }

    pub fn offer(&self, depot: u32) -> &Offer {
        &self.offers[depot as usize]
    }

    /// No cover goes past this point.
    pub fn end(&self) -> f64 {
        self.window + self.course.lap
    }

    /// As [`Self::until`], for tours that end no later than `goal`.
    pub fn until_before(&self, goal: f64) -> Vec<f64> {
        let own = |(depot, &until): (u32, &f64)| {
            if until > goal { self.next_in_reach(depot, goal, 0.0) } else { until }
        };
        (0..).zip(&self.until).map(own).collect()
    }

    /// The open depots that may reach a point within `spread` of `t`, in order.
    pub fn near(&self, t: f64, spread: f64) -> Vec<u32> {
        let radius = |q: f64| q / 2.0 + spread + 4.0 * self.hair;
        let mut near = Vec::new();
        for (longest, tree) in &self.groups {
            let found = self.course.geometry.within_tree(tree, t, radius(*longest));
            let reaches = |at: &DepotDistance| at.r <= radius(self.offer(at.depot).range.q);
            near.extend(found.into_iter().filter(reaches).map(|at| at.depot));
        }
        near.sort_unstable();
        near
    }

    /// Walks from `from` towards `to`, and stops no later than where the depot's reach begins. A depot's distance
    /// changes no faster than the way walked, so each step is as long as the depot is out of reach.
    pub fn next_in_reach(&self, depot: u32, from: f64, to: f64) -> f64 {
        let range = self.outer_range(depot);
        let mut t = from;
        let mut short_steps = 0;
        while short_steps < SHORT_STEPS {
            let step = self.course.geometry.r(depot, t) - range.radius();
            if step >= (to - t).abs() {
                return to;
            }
            if step <= range.slack {
                break;
            }
            short_steps += usize::from(step < range.q / 16.0);
            t += step.copysign(to - from);
        }
        t
    }

    /// How far from `from` towards `end` a tour of the depot gets, on one `side` of its range.
    pub fn extend(&self, depot: u32, from: f64, end: f64, side: Side) -> f64 {
        let geometry = self.course.geometry;
        let reached = DepotDistance { depot, r: geometry.r(depot, from) };
        let own = self.offer(depot).range;
        let aimed = |range: Range, side: Side| {
            // Tours that near the edge of a reach get ever shorter, and must stop somewhere.
            let has_room = 2.0 * reached.r <= range.aim(side) - range.slack / 2.0;
            let chain = GreedyChain::new(geometry, range, side);
            if has_room { chain.extend(reached, from, (from, end)) } else { from }
        };
        let inner = || {
            let to = aimed(own, Side::Inner);
            let is_useful = to == end || (to - from).abs() >= own.tolerance();
            if is_useful { to } else { from }
        };
        match side {
            Side::Inner => inner(),
            Side::Outer => self.hurried(depot, from, aimed(self.outer_range(depot), side), end),
            Side::Tie => self.tie(depot, from, aimed(own, side), end).unwrap_or_else(inner),
        }
    }

    /// Where a depot only just reaches the barrier, tours of next to no length could creep along it by the million.
    /// The outer side may overstate a tour, so it takes such a one a little further than `to`, within that reach.
    fn hurried(&self, depot: u32, from: f64, mut to: f64, end: f64) -> f64 {
        let range = self.outer_range(depot);
        let is_in_reach = |t: f64| 2.0 * self.course.geometry.r(depot, t) <= range.aim(Side::Outer);
        while from < to && to < end && to - from < range.tolerance() {
            let further = (to + (to - from)).min(end);
            if !is_in_reach(further) {
                break;
            }
            to = further;
        }
        to
    }

    /// The round point, or the `end`, that `to` stands for, if the tour to it may be of exactly the range.
    fn tie(&self, depot: u32, from: f64, to: f64, end: f64) -> Option<f64> {
        let range = self.offer(depot).range;
        let length = |a: f64, b: f64| self.course.geometry.tour(depot, a.min(b), a.max(b)).length;
        let least = NEARLY_ON_LINE * range.q;
        // Each end of a tie is the barrier's, or is round, or lies where the barrier runs straight at the depot. Any
        // other tour computes to the range only by chance.
        let is_firm = |t: f64, other: f64| {
            let is_in_line = || range.is_tie(length(t + least.copysign(other - t), other));
            let is_round =
                || range.round_point(t).is_some_and(|round| (round - t).abs() <= range.accuracy());
            t == 0.0 || t == self.course.lap || is_in_line() || is_round()
        };
        let is_tie = |&point: &f64| {
            let is_on_the_way = from.min(end) <= point && point <= from.max(end);
            // A tour of next to no length computes to the range at the edge of any reach, and is no tie.
            let has_length = (point - from).abs() > least;
            is_on_the_way
                && has_length
                && range.is_tie(length(from, point))
                && is_firm(from, point)
                && is_firm(point, from)
        };
        let near_end = Some(end).filter(|end| (end - to).abs() <= range.drift());
        let point = near_end.filter(is_tie).or_else(|| range.round_point(to).filter(is_tie));
        point.filter(|_| !range.has_little_tolerance())
    }

    /// The depot's range, with room for a certificate's unit, which is set by the longest range.
    fn outer_range(&self, depot: u32) -> Range {
        let room = 2.0 * f64::EPSILON * self.longest.q;
        self.course.geometry.range_of(self.offer(depot).range.q + room)
    }
}

/// The coarsest power of ten of which all costs are multiples, as far as their sum allows.
fn cost_exponent(terms: &[DepotTerms]) -> i32 {
    let costs = || terms.iter().map(|own| own.cost).filter(|&cost| cost > 0.0);
    let Some(finest) = costs().map(decimal::last_place).min() else { return 0 };
    finest.max(costs().sum::<f64>().log10().ceil() as i32 - COST_DIGITS)
}

/// Groups the open depots by range, so that one long range does not make every depot near every point.
fn groups(geometry: &Geometry, offers: &[Offer]) -> Vec<(f64, KdTree)> {
    let range = |&depot: &u32| offers[depot as usize].range.q;
    let class = |depot: &u32| range(depot).log(4.0).floor() as i32;
    let is_open = |&depot: &u32| offers[depot as usize].is_open();
    let mut open = Vec::from_iter((0..offers.len() as u32).filter(is_open));
    open.sort_by_cached_key(class);
    let group =
        |depots: &[u32]| (depots.iter().map(range).fold(0.0, f64::max), geometry.tree_of(depots));
    open.chunk_by(|a, b| class(a) == class(b)).map(group).collect()
}

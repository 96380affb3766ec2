//! The greedy chain, on any barrier: tours that each get as far as any tour can.
//!
//! No cover gets further than this chain with the same number of drones, so the chain has the fewest drones.

use std::vec;

use super::{Clock, Error, Fewest, Pace, Range, Side, Solver, decimal, root};

/// The work of one greedy tour, beside that for each depot in reach. The unit is to measure one distance.
const WORK_OF_TOUR: usize = 32;

/// A depot, and its distance from some point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DepotDistance {
    pub depot: u32,
    pub r: f64,
}

/// The distances between the points of a barrier and its depots.
pub(crate) trait Distances {
    /// A point of the barrier, ready to be measured from.
    type Spot;

    /// The barrier's length.
    fn length(&self) -> f64;

    /// The point at the distance `t` along the barrier.
    fn spot(&self, t: f64) -> Self::Spot;

    /// The distance from a depot to a `spot`.
    fn r_at(&self, depot: u32, spot: &Self::Spot) -> f64;

    /// The depots at most `radius` from the point `t`, in the order given. Of the depots in one place,
    /// only the first is listed.
    fn within(&self, t: f64, radius: f64) -> vec::IntoIter<DepotDistance>;

    /// The distance from a depot to the point `t`.
    fn r(&self, depot: u32, t: f64) -> f64 {
        self.r_at(depot, &self.spot(t))
    }
}

/// A direction along the barrier.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    Forward,
    Backward,
}

impl Way {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    /// 1 or −1.
    pub fn sign(self) -> f64 {
        if self == Self::Forward { 1.0 } else { -1.0 }
    }

    /// Where a barrier of this length starts and ends, going this way.
    pub fn ends(self, length: f64) -> (f64, f64) {
        if self == Self::Forward { (0.0, length) } else { (length, 0.0) }
    }
}

/// Builds greedy chains, whose tours are all aimed at one length.
pub(crate) struct GreedyChain<'a, D> {
    distances: &'a D,
    range: Range,
    aim: f64,
    takes_ties: bool,
}

/// A chain's hand-overs with both ends, in the order flown, and the depot of each tour.
#[derive(Debug, Default)]
pub(crate) struct GreedyTours {
    pub points: Vec<f64>,
    pub depots: Vec<u32>,
}

impl GreedyTours {
    /// Each tour's depot and stretch, in barrier order.
    pub fn tours(mut self) -> impl Iterator<Item = (u32, f64, f64)> {
        if self.points.first() > self.points.last() {
            self.points.reverse();
            self.depots.reverse();
        }
        (0..self.depots.len()).map(move |i| (self.depots[i], self.points[i], self.points[i + 1]))
    }
}

impl<'a, D: Distances> GreedyChain<'a, D> {
    /// Tours that are as long as this `side` of the range allows.
    pub fn new(distances: &'a D, range: Range, side: Side) -> Self {
        Self { distances, range, aim: range.aim(side), takes_ties: false }
    }

    /// The same, but it follows exact ties: if a tour to a round point computes to the range, it ends exactly
    /// at that point. Otherwise each tour would pass on its small excess over the range, and the excess could
    /// grow.
    pub fn with_ties(&self) -> Self {
        Self { takes_ties: true, ..*self }
    }

    /// The greedy cover. `None` if `most` drones do not finish.
    pub fn greedy(
        &self,
        way: Way,
        most: usize,
        clock: Clock,
    ) -> Result<Option<GreedyTours>, Error> {
        let links = self.follow(way, most, clock)?;
        Ok((links.points.last() == Some(&way.ends(self.distances.length()).1)).then_some(links))
    }

    /// The greedy chain, until it arrives, stalls or has `most` tours.
    pub fn follow(&self, way: Way, most: usize, clock: Clock) -> Result<GreedyTours, Error> {
        let (mut from, end) = way.ends(self.distances.length());
        let mut links = GreedyTours { points: vec![from], depots: Vec::new() };
        let mut is_round = true;
        let mut pace = clock.pace();
        while from != end && links.depots.len() < most {
            let (depot, to) = self.step(from, end, &mut pace)?;
            let tie =
                if self.takes_ties && to != end { self.tie(way, from, is_round, to) } else { None };
            is_round = tie.is_some();
            let (depot, to) = tie.unwrap_or((depot, to));
            if to == from {
                break;
            }
            links.points.push(to);
            links.depots.push(depot);
            from = to;
        }
        Ok(links)
    }

    /// [`Self::furthest`], as one step of a loop that keeps this `pace`.
    pub fn step(&self, from: f64, end: f64, pace: &mut Pace) -> Result<(u32, f64), Error> {
        let in_reach = self.distances.within(from, self.aim / 2.0);
        pace.spend(WORK_OF_TOUR + 2 * in_reach.len())?;
        Ok(self.furthest_of(in_reach, from, end))
    }

    /// The depot whose tour from `from` gets furthest towards `end`, and how far.
    pub fn furthest(&self, from: f64, end: f64) -> (u32, f64) {
        self.furthest_of(self.distances.within(from, self.aim / 2.0), from, end)
    }

    fn furthest_of(
        &self,
        in_reach: vec::IntoIter<DepotDistance>,
        from: f64,
        end: f64,
    ) -> (u32, f64) {
        let mut depot = 0;
        let mut best = from;
        let mut best_spot = self.distances.spot(from);
        for reached in in_reach {
            // Most depots do not even get as far as the best end so far, and one distance shows that.
            let r = self.distances.r_at(reached.depot, &best_spot);
            if best == from || reached.r + (best - from).abs() + r - self.aim <= self.range.slack {
                let to = self.extend(reached, from, (best, end));
                if to != best {
                    depot = reached.depot;
                    best = to;
                    best_spot = self.distances.spot(to);
                }
            }
        }
        (depot, best)
    }

    /// Where the tour from `from` by the depot `reached` must end for its length to be
    /// the aim, clamped between `near` and `far`.
    pub fn extend(&self, reached: DepotDistance, from: f64, (near, far): (f64, f64)) -> f64 {
        let aim = self.aim;
        let accuracy = self.range.accuracy();
        let excess = |to: f64| self.length(reached, from, to) - aim;
        let at_near = if near == from { 2.0 * reached.r - aim } else { excess(near) };
        if at_near > accuracy {
            return near;
        }
        let far = far.clamp(from - (aim - reached.r), from + (aim - reached.r));
        let at_far = excess(far);
        if at_far <= 0.0 {
            return far;
        }
        if at_near >= 0.0 {
            return near;
        }
        root::find((near, at_near), (far, at_far), excess, |excess, _| excess.abs() <= accuracy)
    }

    fn length(&self, reached: DepotDistance, from: f64, to: f64) -> f64 {
        reached.r + (to - from).abs() + self.distances.r(reached.depot, to)
    }

    /// The round point at which to end instead of `to`, with the depot that flies there. There is one if the
    /// tour starts at a round point and is an exact tie, or if `to` is only a rounding short of the point.
    fn tie(&self, way: Way, from: f64, is_round: bool, to: f64) -> Option<(u32, f64)> {
        let length = self.distances.length();
        let point = match way {
            Way::Forward => self.range.round_point(to)?,
            Way::Backward => decimal::difference(length, self.range.round_point(length - to)?),
        };
        let tours = self.distances.within(from, self.aim / 2.0);
        let (depot, shortest) = tours
            .map(|reached| (reached.depot, self.length(reached, from, point)))
            .min_by(|a, b| a.1.total_cmp(&b.1))?;
        let is_just_ahead = (0.0..=self.range.drift()).contains(&(way.sign() * (point - to)));
        let is_on_the_way = way.sign() * (point - from) > 0.0 && 0.0 < point && point < length;
        (is_on_the_way && ((is_round && self.range.is_tie(shortest)) || is_just_ahead))
            .then_some((depot, point))
    }
}

/// The fewest drones of a `solver`. It counts on both sides of the range, and only if the two counts
/// differ does it follow the ties from each end.
pub(crate) fn fewest_with_ties<'a, D: Distances + 'a>(
    solver: &impl Solver,
    distances: impl FnOnce() -> &'a D,
    range: Range,
    most: usize,
    clock: Clock,
) -> Result<Option<Fewest>, Error> {
    let Some(at_least) = solver.count(range.q, Side::Outer, most)? else { return Ok(None) };
    let mut drones = at_least;
    if solver.count(range.q, Side::Inner, at_least)?.is_none() {
        let plain = GreedyChain::new(distances(), range, Side::Tie);
        let tied = plain.with_ties();
        for (chain, way) in [(&tied, Way::Forward), (&tied, Way::Backward), (&plain, Way::Forward)]
        {
            let Some(links) = chain.greedy(way, most, clock)? else { return Ok(None) };
            drones = drones.max(links.depots.len());
        }
    }
    Ok(Some(Fewest { drones, at_least }))
}

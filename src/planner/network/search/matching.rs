//! The shortest way to pair up points: Edmonds's blossom method, with one tree at a time.
//!
//! Each point, and each *blossom* of an odd number of points, has a moat round it. The moats between two points are
//! never wider than their chord, and only points whose moats touch are paired. So no other pairing is shorter.
//!
//! A point knows only the points within its *sight*, which widens whenever its moats get half as far. That keeps the
//! work about linear. The crates for matchings take all pairs, and cannot be stopped.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::Clock;
use crate::planner::network::metric::{PointCloud, chord};
use crate::planner::network::places::Xyz;

/// Lengths are whole numbers, with this many units from the first point to the one farthest from it.
const UNITS: f64 = 1e12;

/// At first a point has about this many others in sight.
const FIRST_IN_SIGHT: usize = 6;

/// No sight widens once so many pairs are known. That takes over 1,400 points, in clusters that lie far apart.
const MAX_PAIRS: usize = 1_000_000;

/// The same limit for each point, where short pairs will do.
const PAIRS_FOR_EACH: usize = 50;

/// How short the pairs must be.
#[derive(Clone, Copy)]
pub enum Wanted {
    Least,
    Short,
}

/// The indices of an even number of `points`, in pairs whose chords have the least sum. The pairs may be longer if the
/// `clock` or the limit on the known pairs ends the search, but no longer than if the points are paired in their order.
pub fn least(points: &[Xyz], wanted: Wanted, clock: &Clock) -> Vec<[usize; 2]> {
    let most_pairs = match wanted {
        Wanted::Least => MAX_PAIRS,
        Wanted::Short => MAX_PAIRS.min(PAIRS_FOR_EACH * points.len()),
    };
    let mut pairs = Vec::new();
    let mut left = Vec::from_iter(0..points.len());
    while left.len() > 2 && !clock.is_over() {
        let places = left.iter().map(|&index| points[index]).collect();
        let mates = Matcher::new(places, most_pairs).run(clock);
        let mut unpaired = Vec::new();
        for (own, mate) in mates.into_iter().enumerate() {
            match mate {
                Some(mate) if own < mate => pairs.push([left[own], left[mate]]),
                Some(_) => {}
                None => unpaired.push(left[own]),
            }
        }
        left = unpaired;
    }
    pairs.extend(left.chunks_exact(2).map(|pair| [pair[0], pair[1]]));
    no_longer_than_in_order(pairs, points)
}

/// The `pairs`, or the `points` paired in their order if that is shorter. The points that a stopped search leaves
/// over may lie far apart.
fn no_longer_than_in_order(pairs: Vec<[usize; 2]>, points: &[Xyz]) -> Vec<[usize; 2]> {
    let in_order = Vec::from_iter((0..points.len() / 2).map(|pair| [2 * pair, 2 * pair + 1]));
    let sum = |pairs: &[[usize; 2]]| -> f64 {
        pairs.iter().map(|&[one, other]| chord(&points[one], &points[other])).sum()
    };
    if sum(&in_order) < sum(&pairs) { in_order } else { pairs }
}

/// The place of a set in the tree. Outer and inner sets alternate on each path from its root.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    /// Its moat grows.
    Outer,
    /// Its moat shrinks. It was reached from the first of these points, at the second, which is its own.
    Inner([usize; 2]),
    /// It is not in the tree.
    Free,
}

/// One point, or a blossom: a ring of an odd number of sets.
struct Set {
    /// The ring, from the set that holds the `base`.
    ring: Vec<usize>,
    /// The points that join each set of the ring to the next. Those at odd places are paired.
    links: Vec<[usize; 2]>,
    /// The one point that is not paired inside the set.
    base: usize,
    /// The blossom whose ring it is in.
    holder: Option<usize>,
    side: Side,
    /// The width of its moat at the time `since`.
    moat: i64,
    since: i64,
}

struct Point {
    /// The largest set that holds it.
    top: usize,
    /// The width of all moats round it, at the time when that of its `top` was taken.
    moats: i64,
    sight: i64,
    /// The points that it sees, or that see it.
    known: Vec<usize>,
    mate: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    /// The moats of two points touch.
    Touch([usize; 2]),
    /// The moat of an inner blossom is gone.
    Dry(usize),
    /// The moats of a point get half as far as it sees.
    Horizon(usize),
}

struct Matcher {
    cloud: PointCloud,
    unit: f64,
    points: Vec<Point>,
    /// The first are the points themselves.
    sets: Vec<Set>,
    /// The sets that have been in the present tree.
    tree: Vec<usize>,
    /// Each event with its time. A moat changes by one unit of length in a unit of time.
    events: BinaryHeap<Reverse<(i64, Event)>>,
    now: i64,
    pairs_known: usize,
    /// No sight widens once so many pairs are known.
    most_pairs: usize,
}

impl Matcher {
    fn new(places: Vec<Xyz>, most_pairs: usize) -> Self {
        let across = places.iter().map(|place| chord(place, &places[0])).fold(0.0, f64::max);
        let point = |top| Point { top, moats: 0, sight: 0, known: Vec::new(), mate: None };
        Self {
            unit: (across / UNITS).max(f64::MIN_POSITIVE),
            points: (0..places.len()).map(point).collect(),
            sets: (0..places.len()).map(Set::with_base).collect(),
            cloud: PointCloud::new(places),
            tree: Vec::new(),
            events: BinaryHeap::new(),
            now: 0,
            pairs_known: 0,
            most_pairs,
        }
    }

    /// The mate of each point.
    fn run(mut self, clock: &Clock) -> Vec<Option<usize>> {
        let mut roots = Vec::new();
        for point in (0..self.points.len()).take_while(|_| !clock.is_over()) {
            let near = self.cloud.nearest(&self.cloud.points[point], FIRST_IN_SIGHT, f64::INFINITY);
            self.widen(point, self.length([point, near[near.len() - 1].1]) + 2);
            roots.push((self.length([point, near[1].1]), point));
        }
        // Close pairs come first. In the order of a dashed line, each tree would grow over all points before its root.
        roots.sort_unstable();
        for (_, root) in roots {
            if self.points[root].mate.is_none() {
                self.grow_tree(root, clock);
            }
        }
        self.points.iter().map(|point| point.mate).collect()
    }

    /// Grows a tree from a `root` until it touches another point that has no mate, and pairs both.
    fn grow_tree(&mut self, root: usize, clock: &Clock) {
        self.enter(self.points[root].top, Side::Outer);
        while let Some(Reverse((time, event))) = self.events.pop() {
            if self.time_of(event) != Some(time) {
                continue;
            }
            if clock.is_over() {
                break;
            }
            self.now = time;
            match event {
                Event::Dry(blossom) => self.open(blossom),
                Event::Horizon(point) => {
                    self.widen(point, 2 * self.points[point].sight);
                    self.watch(point);
                }
                Event::Touch(ends) => {
                    if self.touch(ends) {
                        break;
                    }
                }
            }
        }
        self.events.clear();
        for set in std::mem::take(&mut self.tree) {
            self.set_side(set, Side::Free);
        }
        self.now = 0;
    }

    /// Follows up a touch, and says whether the root has got a mate.
    fn touch(&mut self, [one, other]: [usize; 2]) -> bool {
        let is_outer = |point: usize| self.top(point).side == Side::Outer;
        if is_outer(one) && is_outer(other) {
            self.close_ring([one, other]);
            return false;
        }
        let [outer, free] = if is_outer(one) { [one, other] } else { [other, one] };
        let Some(mate) = self.points[self.top(free).base].mate else {
            self.swap_pairs([outer, free]);
            return true;
        };
        self.enter(self.points[free].top, Side::Inner([outer, free]));
        self.enter(self.points[mate].top, Side::Outer);
        false
    }

    /// The chord between two points. It is even, so that two moats of one tree meet at a whole time.
    fn length(&self, [one, other]: [usize; 2]) -> i64 {
        2 * (chord(&self.cloud.points[one], &self.cloud.points[other]) / self.unit / 2.0) as i64
    }

    /// Lets a `point` see all that are nearer than this `sight`.
    fn widen(&mut self, point: usize, sight: i64) {
        let mut near = Vec::new();
        let radius = (sight + 2) as f64 * self.unit;
        self.cloud.visit(&self.cloud.points[point], radius, |other| near.push(other));
        for other in near.into_iter().filter(|&other| other != point) {
            let known_within = self.points[point].sight.max(self.points[other].sight);
            if (known_within..sight).contains(&self.length([point, other])) {
                self.points[point].known.push(other);
                self.points[other].known.push(point);
                self.pairs_known += 1;
            }
        }
        self.points[point].sight = sight;
    }

    fn top(&self, point: usize) -> &Set {
        &self.sets[self.points[point].top]
    }

    /// The present width of all moats round a point.
    fn moats(&self, point: usize) -> i64 {
        self.points[point].moats + self.top(point).growth(self.now)
    }

    /// When an `event` will happen if the tree stays as it is.
    fn time_of(&self, event: Event) -> Option<i64> {
        let wait = match event {
            Event::Touch([one, other]) => {
                let speed = self.top(one).speed() + self.top(other).speed();
                if speed <= 0 || self.points[one].top == self.points[other].top {
                    return None;
                }
                (self.length([one, other]) - self.moats(one) - self.moats(other)) / speed
            }
            Event::Dry(set) => {
                let set = &self.sets[set];
                (set.speed() < 0 && !set.ring.is_empty())
                    .then(|| set.moat + set.growth(self.now))?
            }
            Event::Horizon(point) => (self.top(point).speed() > 0
                && self.pairs_known < self.most_pairs)
                .then(|| self.points[point].sight / 2 - self.moats(point))?,
        };
        Some(self.now + wait)
    }

    fn expect(&mut self, event: Event) {
        if let Some(time) = self.time_of(event) {
            self.events.push(Reverse((time, event)));
        }
    }

    /// Expects all events of a `point`.
    fn watch(&mut self, point: usize) {
        self.expect(Event::Horizon(point));
        for index in 0..self.points[point].known.len() {
            self.expect(Event::Touch([point, self.points[point].known[index]]));
        }
    }

    /// The points of a set.
    fn members(&self, set: usize) -> Vec<usize> {
        let mut members = Vec::new();
        let mut waiting = vec![set];
        while let Some(set) = waiting.pop() {
            waiting.extend(&self.sets[set].ring);
            members.extend(self.sets[set].ring.is_empty().then_some(set));
        }
        members
    }

    /// Brings the moat of a set up to date, and gives the set another `side`.
    fn set_side(&mut self, set: usize, side: Side) {
        let growth = self.sets[set].growth(self.now);
        if growth != 0 {
            self.members(set).into_iter().for_each(|point| self.points[point].moats += growth);
        }
        let own = &mut self.sets[set];
        own.moat += growth;
        own.since = self.now;
        own.side = side;
    }

    /// Gives a set its `side`, and expects its events.
    fn enter(&mut self, set: usize, side: Side) {
        self.set_side(set, side);
        self.tree.push(set);
        match side {
            Side::Inner(_) => self.expect(Event::Dry(set)),
            _ => self.members(set).into_iter().for_each(|point| self.watch(point)),
        }
    }

    /// The links from the set of a `point` up to the root, each with its lower point first.
    fn way_to_root(&self, point: usize) -> Vec<[usize; 2]> {
        let up = |point: usize| match *self.top(point) {
            Set { side: Side::Inner([outer, own]), .. } => Some([own, outer]),
            Set { base, .. } => self.points[base].mate.map(|mate| [base, mate]),
        };
        std::iter::successors(up(point), |link| up(link[1])).collect()
    }

    /// Makes a blossom of the ring that a touch of two outer points closes.
    fn close_ring(&mut self, ends: [usize; 2]) {
        let [mut down, mut up] = ends.map(|point| self.way_to_root(point));
        while !down.is_empty() && down.last() == up.last() {
            down.pop();
            up.pop();
        }
        let down = down.into_iter().rev().map(|[lower, upper]| [upper, lower]);
        let links = Vec::from_iter(down.chain([ends]).chain(up));
        let ring = Vec::from_iter(links.iter().map(|link| self.points[link[0]].top));
        let were_inner = ring.iter().filter(|&&set| self.sets[set].side != Side::Outer);
        let to_watch = Vec::from_iter(were_inner.flat_map(|&set| self.members(set)));
        let blossom = self.sets.len();
        for &set in &ring {
            self.set_side(set, Side::Free);
            self.sets[set].holder = Some(blossom);
        }
        let base = self.sets[ring[0]].base;
        self.sets.push(Set { ring, links, ..Set::with_base(base) });
        self.make_top(blossom);
        self.set_side(blossom, Side::Outer);
        self.tree.push(blossom);
        to_watch.into_iter().for_each(|point| self.watch(point));
    }

    fn make_top(&mut self, set: usize) {
        self.sets[set].holder = None;
        self.members(set).into_iter().for_each(|point| self.points[point].top = set);
    }

    /// Takes an inner `blossom` apart. The even way round its ring, from where it was reached to its base, stays in
    /// the tree.
    fn open(&mut self, blossom: usize) {
        let Side::Inner(entry) = self.sets[blossom].side else { return };
        let mut place = self.place_in(blossom, entry[1]);
        self.set_side(blossom, Side::Free);
        let mut ring = std::mem::take(&mut self.sets[blossom].ring);
        let mut links = std::mem::take(&mut self.sets[blossom].links);
        ring.iter().for_each(|&set| self.make_top(set));
        if place % 2 == 1 {
            place = ring.len() - place;
            ring[1..].reverse();
            links.reverse();
            links.iter_mut().for_each(|link| link.reverse());
        }
        for (index, &set) in ring.iter().enumerate() {
            let side = match index {
                _ if index > place => Side::Free,
                _ if index == place => Side::Inner(entry),
                _ if index % 2 == 0 => Side::Inner([links[index][1], links[index][0]]),
                _ => Side::Outer,
            };
            self.enter(set, side);
        }
    }

    /// The place in the ring of a `blossom` of the set that holds a `point`.
    fn place_in(&self, blossom: usize, point: usize) -> usize {
        let holders = std::iter::successors(Some(point), |&set| self.sets[set].holder);
        let own = holders.take_while(|&set| set != blossom).last();
        self.sets[blossom].ring.iter().position(|&set| Some(set) == own).expect("a member")
    }

    /// Pairs an outer point with a free one that has no mate, and so changes the pairs all the way to the root.
    fn swap_pairs(&mut self, ends: [usize; 2]) {
        let unpaired = self.way_to_root(ends[0]).into_iter().skip(1).step_by(2);
        // Each of these points is to be the base of the set beside it.
        let mut bases = Vec::new();
        for link in unpaired.chain([ends]) {
            self.pair(link);
            bases.extend(link.map(|point| (point, self.points[point].top)));
        }
        while let Some((point, set)) = bases.pop() {
            if self.sets[set].base == point {
                continue;
            }
            let place = self.place_in(set, point);
            let own = &mut self.sets[set];
            own.base = point;
            own.ring.rotate_left(place);
            own.links.rotate_left(place);
            bases.push((point, own.ring[0]));
            for index in (1..own.ring.len()).step_by(2) {
                let Set { ring, links, .. } = &self.sets[set];
                let link = links[index];
                bases.extend([(link[0], ring[index]), (link[1], ring[index + 1])]);
                self.pair(link);
            }
        }
    }

    fn pair(&mut self, [one, other]: [usize; 2]) {
        self.points[one].mate = Some(other);
        self.points[other].mate = Some(one);
    }
}

impl Set {
    fn with_base(base: usize) -> Self {
        let side = Side::Free;
        Self { ring: Vec::new(), links: Vec::new(), base, holder: None, side, moat: 0, since: 0 }
    }

    /// How fast its moat grows.
    fn speed(&self) -> i64 {
        match self.side {
            Side::Outer => 1,
            Side::Inner(_) => -1,
            Side::Free => 0,
        }
    }

    /// How much its moat has grown since it was last taken.
    fn growth(&self, now: i64) -> i64 {
        self.speed() * (now - self.since)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The least sum, by dynamic programming over all sets of points.
    fn by_brute_force(points: &[Xyz]) -> f64 {
        let mut least = vec![0.0; 1 << points.len()];
        for set in (1..least.len()).filter(|set| set.count_ones().is_multiple_of(2)) {
            let first = set.trailing_zeros() as usize;
            let others = (first + 1..points.len()).filter(|other| set >> other & 1 == 1);
            let with = |other: usize| {
                chord(&points[first], &points[other]) + least[set ^ 1 << first ^ 1 << other]
            };
            least[set] = others.map(with).fold(f64::INFINITY, f64::min);
        }
        least[least.len() - 1]
    }

    #[test]
    fn points_that_are_left_over_are_not_paired_from_afar() {
        let points = [0.0, 2.0, 1000.0, 1002.0, 1.0, 3.0, 1001.0, 1003.0].map(|x| [x, 0.0, 0.0]);
        let stopped = vec![[0, 4], [3, 7], [1, 2], [5, 6]];
        assert_eq!(no_longer_than_in_order(stopped, &points), [[0, 1], [2, 3], [4, 5], [6, 7]]);
    }

    /// The ends of 300 dashes need more pairs than the limit allows.
    #[test]
    fn short_pairs_hold_each_point_once() {
        let ends = (0..300).flat_map(|dash| [0.0, 0.9].map(|end| f64::from(dash) + end));
        let points = Vec::from_iter(ends.map(|x| [x, (x / 20.0).sin(), 0.0]));
        let mut paired = least(&points, Wanted::Short, &Clock::ENDLESS).concat();
        paired.sort_unstable();
        assert!(paired.into_iter().eq(0..points.len()));
    }

    /// Small whole coordinates make ties, and clusters make blossoms within blossoms.
    #[test]
    fn the_pairs_are_the_shortest() {
        let mut rng = fastrand::Rng::with_seed(1);
        for case in 0..600 {
            let width = [3, 10, 200][case % 3];
            let clusters = rng.u8(1..4);
            let count = 2 * rng.usize(..8);
            let mut coordinate =
                || f64::from(rng.u8(..width)) + 300.0 * f64::from(rng.u8(..clusters));
            let points = Vec::from_iter((0..count).map(|_| [coordinate(), coordinate(), 0.0]));
            let pairs = least(&points, Wanted::Least, &Clock::ENDLESS);
            let mut paired = pairs.concat();
            paired.sort_unstable();
            assert!(paired.into_iter().eq(0..count), "{points:?}");
            let sum: f64 =
                pairs.iter().map(|&[one, other]| chord(&points[one], &points[other])).sum();
            assert!((sum - by_brute_force(&points)).abs() < 1e-6, "{points:?}");
        }
    }
}

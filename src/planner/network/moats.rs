//! A lower bound on the shortest matching of some points: the moats of Goemans and Williamson.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::metric::PointCloud;
use super::places::Xyz;
use crate::model::Clock;

/// The clock is read after this many points, or events.
const PER_LOOK: usize = 256;

/// Two moats count as met if all but this share of the chord between them is used up.
const MET: f64 = 1e-12;

/// Points, each with the chords to its nearest neighbours.
pub struct OddEnds {
    pairs: Vec<Pair>,
    /// For each point, the indices of its pairs.
    pairs_of: Vec<Vec<usize>>,
    /// For each point, half the chord to the nearest one that it is not paired with.
    rooms: Vec<f64>,
}

struct Pair {
    ends: [usize; 2],
    chord: f64,
}

impl OddEnds {
    /// `None` if the `clock` is over first.
    pub fn new(points: Vec<Xyz>, neighbours: usize, clock: &Clock) -> Option<Self> {
        let cloud = PointCloud::new(points);
        let mut pairs = Vec::<Pair>::new();
        let mut pairs_of = vec![Vec::<usize>::new(); cloud.points.len()];
        let mut rooms = Vec::new();
        for (index, point) in cloud.points.iter().enumerate() {
            if index % PER_LOOK == 0 && clock.is_over() {
                return None;
            }
            let near = cloud.nearest(point, neighbours + 1, f64::INFINITY);
            rooms.push(near.get(neighbours).map_or(f64::INFINITY, |last| last.0 / 2.0));
            let paired = Vec::from_iter(pairs_of[index].iter().map(|&pair| pairs[pair].ends[0]));
            for (chord, other) in near {
                if other != index && !paired.contains(&other) {
                    pairs_of[index].push(pairs.len());
                    pairs_of[other].push(pairs.len());
                    pairs.push(Pair { ends: [index, other], chord });
                }
            }
        }
        Some(Self { pairs, pairs_of, rooms })
    }

    /// The total width of the moats, which no matching is shorter than. Each moat surrounds an odd number of
    /// points, so some pair of any matching crosses it. The moats between two points are together no wider
    /// than their chord, and those around one point are together no wider than its `room`.
    pub fn moats(&self, room: impl Fn(usize) -> f64, clock: &Clock) -> f64 {
        let mut growth = Growth::new(self, room);
        let mut events = 0_usize;
        while let Some(Reverse((time, event))) = growth.events.pop() {
            if events.is_multiple_of(PER_LOOK) && clock.is_over() {
                break;
            }
            events += 1;
            growth.now = f64::from_bits(time);
            match event {
                Event::Meeting(pair) => growth.meet(pair),
                Event::Full(set) => growth.settle(set),
            }
        }
        growth.width
    }
}

/// What may happen at some time. It is looked at again then, since a moat may have stopped growing.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Meeting(usize),
    Full(usize),
}

/// Points whose moats have met. An odd set grows a moat of its own, as wide as the time that passes.
struct Set {
    members: Vec<usize>,
    /// The width that it has grown until the time `since`, and the width that it had room for then.
    grown: f64,
    since: f64,
    room: f64,
}

impl Set {
    fn grows(&self) -> bool {
        self.members.len() % 2 == 1 && self.room > 0.0
    }

    /// What it has grown between `since` and `now`.
    fn growth(&self, now: f64) -> f64 {
        match self.grows() {
            true if now >= self.since + self.room => self.room,
            true => now - self.since,
            false => 0.0,
        }
    }
}

struct Growth<'a> {
    ends: &'a OddEnds,
    sets: Vec<Set>,
    set_of: Vec<usize>,
    /// For each point, the width of the moats around it, less what its set has grown.
    inner: Vec<f64>,
    /// The times are the bits of floats that are not negative, which are in the order of their values.
    events: BinaryHeap<Reverse<(u64, Event)>>,
    now: f64,
    /// The width of all moats, each as of its set's `since`.
    width: f64,
}

impl<'a> Growth<'a> {
    fn new(ends: &'a OddEnds, room: impl Fn(usize) -> f64) -> Self {
        let count = ends.rooms.len();
        let alone = |point: usize| {
            let room = ends.rooms[point].min(room(point));
            Set { members: vec![point], grown: 0.0, since: 0.0, room }
        };
        let mut growth = Self {
            ends,
            sets: (0..count).map(alone).collect(),
            set_of: (0..count).collect(),
            inner: vec![0.0; count],
            events: BinaryHeap::new(),
            now: 0.0,
            width: 0.0,
        };
        (0..count).for_each(|set| growth.expect_full(set));
        (0..ends.pairs.len()).for_each(|pair| growth.expect_meeting(pair));
        growth
    }

    /// The part of a pair's chord that no moat has used, or `None` if its points are in one set.
    fn slack(&self, pair: usize) -> Option<f64> {
        let Pair { ends, chord } = self.ends.pairs[pair];
        let around = |point: usize| {
            let set = &self.sets[self.set_of[point]];
            self.inner[point] + set.grown + set.growth(self.now)
        };
        let is_parted = self.set_of[ends[0]] != self.set_of[ends[1]];
        is_parted.then(|| chord - around(ends[0]) - around(ends[1]))
    }

    fn expect_meeting(&mut self, pair: usize) {
        let Some(slack) = self.slack(pair) else { return };
        let sets = self.ends.pairs[pair].ends.map(|point| &self.sets[self.set_of[point]]);
        let rate = sets.iter().filter(|set| set.grows()).count();
        if rate > 0 {
            let time = self.now + slack.max(0.0) / rate as f64;
            self.events.push(Reverse((time.to_bits(), Event::Meeting(pair))));
        }
    }

    fn expect_full(&mut self, index: usize) {
        let set = &self.sets[index];
        if set.grows() && set.room.is_finite() {
            self.events.push(Reverse(((set.since + set.room).to_bits(), Event::Full(index))));
        }
    }

    /// Books what a set has grown so far.
    fn book(&mut self, index: usize) {
        let set = &mut self.sets[index];
        let growth = set.growth(self.now);
        set.grown += growth;
        set.room -= growth;
        set.since = self.now;
        self.width += growth;
    }

    /// Stops a set if it has no room left.
    fn settle(&mut self, index: usize) {
        let set = &self.sets[index];
        if self.now >= set.since + set.room {
            self.book(index);
        }
    }

    /// Joins the sets of a pair if their moats have met.
    fn meet(&mut self, pair: usize) {
        let Some(slack) = self.slack(pair) else { return };
        let Pair { ends, chord } = self.ends.pairs[pair];
        if slack > MET * chord.max(self.now) {
            return self.expect_meeting(pair);
        }
        let mut both = ends.map(|point| self.set_of[point]);
        both.sort_by_key(|&set| self.sets[set].members.len());
        both.iter().for_each(|&set| self.book(set));
        let grew = both.map(|set| self.sets[set].grows());
        let [small, large] = both;
        let moved = std::mem::take(&mut self.sets[small].members);
        for &point in &moved {
            self.set_of[point] = large;
            self.inner[point] += self.sets[small].grown - self.sets[large].grown;
        }
        let stayed = self.sets[large].members.len();
        self.sets[large].members.extend(moved);
        self.sets[large].room = self.sets[large].room.min(self.sets[small].room);
        if !self.sets[large].grows() {
            return;
        }
        // The half that stood still starts to grow, so its meetings come sooner.
        self.expect_full(large);
        let started = if grew[0] { 0..stayed } else { stayed..self.sets[large].members.len() };
        for member in started {
            for &pair in &self.ends.pairs_of[self.sets[large].members[member]] {
                self.expect_meeting(pair);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::metric::chord;
    use super::*;

    fn matching(points: &[Xyz]) -> f64 {
        let [first, rest @ ..] = points else { return 0.0 };
        let with = |other: usize| {
            chord(first, &rest[other]) + matching(&[&rest[..other], &rest[other + 1..]].concat())
        };
        (0..rest.len()).map(with).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn the_moats_are_below_the_shortest_matching_and_near_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut shares = 0.0;
        for _ in 0..200 {
            let points =
                Vec::from_iter((0..10).map(|_| [rng.u8(..20), rng.u8(..20), 0].map(f64::from)));
            let width = |neighbours| {
                let clock = Clock::ENDLESS;
                let ends = OddEnds::new(points.clone(), neighbours, &clock).unwrap();
                ends.moats(|_| f64::INFINITY, &clock)
            };
            let least = matching(&points);
            assert!(
                [1, 3, 10].iter().all(|&neighbours| width(neighbours) <= least + 1e-9),
                "{points:?}"
            );
            shares += width(10) / least;
        }
        assert!(shares > 0.9 * 200.0, "{shares}");
    }
}

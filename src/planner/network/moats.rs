//! A lower bound on the shortest matching of some points: the moats of Goemans and Williamson.

use super::metric::PointCloud;
use super::places::Xyz;
use crate::model::Clock;

/// Points, each with the chords to its nearest neighbours.
pub struct OddEnds {
    pairs: Vec<Pair>,
    /// For each point, half the chord to the nearest one that it is not paired with.
    rooms: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Pair {
    ends: [usize; 2],
    /// The chord, less the moats between the two.
    slack: f64,
}

impl OddEnds {
    pub fn new(points: Vec<Xyz>, neighbours: usize) -> Self {
        let cloud = PointCloud::new(points);
        let mut pairs = Vec::new();
        let mut rooms = Vec::new();
        for (index, point) in cloud.points.iter().enumerate() {
            let near = cloud.nearest(point, neighbours + 1, f64::INFINITY);
            rooms.push(near.get(neighbours).map_or(f64::INFINITY, |last| last.0 / 2.0));
            for (slack, other) in near {
                pairs.push(Pair { ends: [index.min(other), index.max(other)], slack });
            }
        }
        pairs.sort_by_key(|pair| pair.ends);
        pairs.dedup_by_key(|pair| pair.ends);
        Self { pairs, rooms }
    }

    /// The total width of the moats, which no matching is shorter than. Each moat surrounds an odd number of
    /// points, so some pair of any matching crosses it. The moats between two points are together no wider
    /// than their chord, and those around one point are together no wider than its `room`.
    pub fn moats(&self, room: impl Fn(usize) -> f64, clock: &Clock) -> f64 {
        let count = self.rooms.len();
        let mut rooms = Vec::from_iter((0..count).map(|point| self.rooms[point].min(room(point))));
        let mut members = Vec::from_iter((0..count).map(|point| vec![point]));
        let mut sets = Vec::from_iter(0..count);
        let mut pairs = self.pairs.clone();
        let mut width = 0.0;
        while !clock.is_over() {
            let grows = Vec::from_iter(
                (0..count).map(|set| members[set].len() % 2 == 1 && rooms[set] > 0.0),
            );
            let rate = |pair: &Pair, sets: &[usize]| {
                pair.ends.map(|end| f64::from(grows[sets[end]])).iter().sum::<f64>()
            };
            pairs.retain(|pair| sets[pair.ends[0]] != sets[pair.ends[1]]);
            let closing = pairs.iter().filter(|pair| rate(pair, &sets) > 0.0);
            let meetings = closing.map(|pair| pair.slack / rate(pair, &sets));
            let growing = || (0..count).filter(|&set| grows[set]);
            let step =
                meetings.chain(growing().map(|set| rooms[set])).fold(f64::INFINITY, f64::min);
            if step.is_infinite() {
                break;
            }
            for set in growing() {
                rooms[set] -= step;
                width += step;
            }
            pairs.iter_mut().for_each(|pair| pair.slack -= step * rate(pair, &sets));
            for pair in pairs.iter().filter(|pair| pair.slack <= 0.0) {
                let mut both = pair.ends.map(|end| sets[end]);
                both.sort_by_key(|&set| members[set].len());
                let [small, large] = both;
                if small != large {
                    let moved = std::mem::take(&mut members[small]);
                    moved.iter().for_each(|&point| sets[point] = large);
                    members[large].extend(moved);
                    rooms[large] = rooms[large].min(rooms[small]);
                }
            }
        }
        width
    }
}

#[cfg(test)]
mod tests {
    use super::super::metric::chord;
    use super::*;
    use crate::planner::Options;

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
        let options = Options::new();
        let mut shares = 0.0;
        for _ in 0..200 {
            let points =
                Vec::from_iter((0..10).map(|_| [rng.u8(..20), rng.u8(..20), 0].map(f64::from)));
            let width = |neighbours| {
                OddEnds::new(points.clone(), neighbours).moats(|_| f64::INFINITY, &options.clock())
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

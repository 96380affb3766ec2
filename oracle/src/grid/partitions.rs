//! Every partition of the grid, by Bellman's principle over (point, drones used).

use num_bigint::BigInt;

use super::costs::Costs;

/// The stretch between two grid points, and who covers it.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub from: usize,
    pub to: usize,
    pub depot: usize,
    pub drones: usize,
}

/// The least sum of bounds up to a point, and the last segment in it.
#[derive(Clone)]
struct State {
    bound: BigInt,
    last: Option<Segment>,
}

/// States by point, then by drones used. The last count, `most` + 1, stands for that many or more.
pub(super) struct Partitions(Vec<Vec<Option<State>>>);

impl Partitions {
    /// Any depot may follow any other, itself included.
    pub fn search(depots: &[Costs], points: usize, most: usize) -> Self {
        let mut states = vec![vec![None; most + 2]; points];
        states[0][0] = Some(State { bound: BigInt::ZERO, last: None });
        for to in 1..points {
            let (earlier, rest) = states.split_at_mut(to);
            for (from, before) in earlier.iter().enumerate() {
                for (depot, costs) in depots.iter().enumerate() {
                    barrier_cover_checker::pulse();
                    for (drones, bound) in costs.bounds(from, to) {
                        extend(before, Segment { from, to, depot, drones }, &bound, &mut rest[0]);
                    }
                }
            }
        }
        Self(states)
    }

    /// A lower bound on every cover by exactly this many drones; `None` if there is no such cover.
    pub fn bound(&self, drones: usize) -> Option<&BigInt> {
        Some(&self.0.last()?[drones].as_ref()?.bound)
    }

    /// The segments, in order, whose bounds add up to [`Self::bound`]. `drones` is at most `most`.
    pub fn best(&self, mut drones: usize) -> Vec<Segment> {
        let mut segments = Vec::new();
        let mut point = self.0.len() - 1;
        while let Some(segment) = self.0[point][drones].as_ref().and_then(|state| state.last) {
            point = segment.from;
            drones -= segment.drones;
            segments.push(segment);
        }
        segments.reverse();
        segments
    }
}

fn extend(before: &[Option<State>], segment: Segment, cost: &BigInt, after: &mut [Option<State>]) {
    let mut bound = BigInt::ZERO;
    for (used, state) in before.iter().enumerate() {
        let Some(state) = state else { continue };
        bound.clone_from(&state.bound);
        bound += cost;
        let best = &mut after[(used + segment.drones).min(before.len() - 1)];
        if best.as_ref().is_none_or(|best| bound < best.bound) {
            *best = Some(State { bound: bound.clone(), last: Some(segment) });
        }
    }
}

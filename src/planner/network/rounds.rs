//! Several searches from one start, two at a time, of which the best is kept.

use super::clock::Clock;
use super::mesh::EdgeMesh;
use super::search::{Annealer, Effort, Routing, joined};
use super::slide;
use crate::model::{Progress, both};
use crate::planner::Options;
use crate::problem::{Flight, total_length};

/// The number of rounds by default. With a time limit there may be more, and each further round does `GROWTH`
/// times the work of the one before.
const ROUNDS: u64 = 2;
const GROWTH: f64 = 1.5;

pub struct Rounds<'a> {
    pub mesh: &'a EdgeMesh,
    pub options: &'a Options,
    pub lower_bound: f64,
}

impl Rounds<'_> {
    /// The best tours that were found, and whether the clock or an interrupt cut the default work short.
    pub fn run(&self, clock: &Clock, listener: &mut dyn FnMut(Progress)) -> (Vec<Flight>, bool) {
        let annealer = Annealer::new(self.mesh);
        let first = annealer.first();
        let mut best = first.tours(self.mesh);
        let mut was_stopped = false;
        for round in 0_u64.. {
            let work = GROWTH.powf((round + 1).saturating_sub(ROUNDS) as f64);
            let run = |own: u64, listener: &mut dyn FnMut(f64, f64)| {
                let seed = self.options.seed.rotate_left(32).wrapping_add(2 * round + own);
                self.search_once(&annealer, first.clone(), (seed, work), clock, listener)
            };
            let so_far = total_length(&best);
            let mut report = |done: f64, total: f64| {
                let by_work = (round as f64 + done) / ROUNDS as f64;
                let fraction = if clock.has_limit() { clock.spent() } else { by_work };
                let gap = Some(1.0 - self.lower_bound / total.min(so_far));
                listener(Progress { gap, ..Progress::new("searching", fraction) });
            };
            let (one, other) = both(|| run(0, &mut report), || run(1, &mut |_, _| {}));
            for (tours, was_hurried) in [one, other] {
                was_stopped |= was_hurried && round < ROUNDS;
                if self.rank(&tours) <= self.rank(&best) {
                    best = tours;
                }
            }
            if self.rank(&best) <= (0, self.aim()) {
                break;
            }
            if clock.spent() > 0.9 || !clock.has_limit() && round + 1 == ROUNDS {
                was_stopped |= round + 1 < ROUNDS;
                break;
            }
        }
        (best, was_stopped || clock.is_interrupted())
    }

    /// The drones beyond the fleet, and the total.
    pub fn rank(&self, tours: &[Flight]) -> (usize, f64) {
        (tours.len().saturating_sub(self.fleet()), total_length(tours))
    }

    /// Runs one search with this multiple of the default work, and says whether the clock cut it short. It
    /// first plans for a free fleet, and searches again with the limit only if that plan has too many drones.
    /// If it still has, whole routes are joined, and the search goes on from there.
    fn search_once(
        &self,
        annealer: &Annealer,
        mut solution: Routing,
        (seed, work): (u64, f64),
        clock: &Clock,
        listener: &mut dyn FnMut(f64, f64),
    ) -> (Vec<Flight>, bool) {
        let mut was_hurried = false;
        let mut pass = |solution: &mut Routing, fleet: usize, share: f64| {
            let effort = Effort { seed, work, fleet, aim: self.aim(), clock: clock.share(share) };
            was_hurried |= annealer.improve(solution, &effort, listener);
            slide::polished(self.mesh, solution.tours(self.mesh), clock)
        };
        let share = if self.fleet() < usize::MAX { 0.45 } else { 0.93 };
        let mut tours = pass(&mut solution, usize::MAX, share);
        if tours.len() > self.fleet() {
            tours = pass(&mut solution, self.fleet(), 0.9);
        }
        if tours.len() > self.fleet() {
            let mut fewer = joined(&solution, self.mesh, self.fleet());
            if fewer.drones() < tours.len() {
                tours = pass(&mut fewer, self.fleet(), 0.9);
            }
        }
        (tours, was_hurried)
    }

    fn fleet(&self) -> usize {
        self.mesh.places.problem.allowed_drones()
    }

    /// A total that closes the gap.
    fn aim(&self) -> f64 {
        self.lower_bound / (1.0 - self.options.gap)
    }
}

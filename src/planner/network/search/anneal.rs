//! The first solution, and the steps that improve it.

use fastrand::Rng;

use super::best::Best;
use super::draft::Draft;
use super::neighbours::Neighbours;
use super::recreate::{Style, recreate};
use super::route::Route;
use super::routing::Routing;
use super::ruin::ruin;
use crate::planner::network::clock::Clock;
use crate::planner::network::mesh::Mesh;

/// The default work for each scale of line and for each part between junctions, and the most of it.
const WORK_BY_LENGTH: f64 = 7e6;
const WORK_BY_PART: f64 = 3e5;
const MAX_WORK: f64 = 2.5e9;

/// Below this, the work falls with the square of the size. To fit a fleet it does not fall at all.
const SMALL_WORK: f64 = 4e7;

/// The first and the last temperature, as shares of the mean cost of a part.
const TEMPERATURES: [f64; 2] = [0.15, 0.006];

/// At first a route may pass the range. These are the first and the last cost of each unit beyond it, and the
/// share of the search after which no route may.
const PENALTIES: [f64; 2] = [1.0, 100.0];
const LENIENT: f64 = 0.9;

/// The clock sets the pace only once it is this far ahead of the work, so that ample time changes nothing.
const GRACE: f64 = 0.05;

/// The steps between two looks at the clock and the fleet.
const BATCH: usize = 200;

/// The chances that a step [fills](Style::fills) routes, and that it [opens](Style::opens) one.
const FILLS: f64 = 0.5;
const OPENS: f64 = 0.15;

/// The least and the most price of a drone, in scales, and its factor in each batch.
const PRICES: [f64; 2] = [1e-3, 3.0];
const PRICE_FACTOR: f64 = 1.05;

/// What one run of the search is to do.
pub struct Effort<'a> {
    pub seed: u64,
    /// A multiple of the default.
    pub work: f64,
    pub fleet: usize,
    /// A total at which it may end.
    pub aim: f64,
    pub clock: Clock<'a>,
}

pub struct Search<'a> {
    mesh: &'a Mesh,
    neighbours: Neighbours,
}

impl<'a> Search<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        Self { mesh, neighbours: Neighbours::new(mesh) }
    }

    /// Places each piece in turn where it costs least.
    pub fn first(&self) -> Routing {
        let (mut solution, mut draft, mut rng) =
            (Routing::new(self.mesh, &[]), Draft::default(), Rng::with_seed(0));
        for index in self.neighbours.walk() {
            draft.around(self.neighbours.edges_around(index, &mut rng), &solution);
            draft.loose.push(self.neighbours.pieces[index]);
            self.complete(&mut draft, &solution, Style::STRICT, &mut rng);
            draft.commit(&mut solution, drop);
        }
        solution
    }

    /// Leaves the best solution that it met: that with the fewest drones beyond the fleet, and then the least
    /// total. It tells `listener` the share that is done and the best total, and says whether the clock hurried it.
    pub fn improve(
        &self,
        solution: &mut Routing,
        effort: &Effort,
        listener: &mut dyn FnMut(f64, f64),
    ) -> bool {
        let (mut draft, mut rng, mut best) =
            (Draft::default(), Rng::with_seed(effort.seed), Best::new(solution, effort.fleet));
        let (scale, parts) = (self.mesh.scale, self.neighbours.parts as f64);
        let covered: f64 = solution.routes.iter().map(|route| route.covered).sum();
        let linear = WORK_BY_LENGTH
            * (covered / scale).max(solution.total / 4.0 / self.mesh.space.range)
            + WORK_BY_PART * parts;
        let small =
            if effort.fleet < usize::MAX { SMALL_WORK / linear } else { linear / SMALL_WORK };
        let work =
            effort.work * (linear * if linear < SMALL_WORK { small } else { 1.0 }).min(MAX_WORK);
        let (unit, mut price) = (solution.total / (parts + solution.drones() as f64), 0.0_f64);
        let was_hurried = loop {
            let by_work = draft.work as f64 / work;
            let done = by_work.max((effort.clock.spent() - GRACE) / (1.0 - GRACE));
            if done >= LENIENT {
                self.repair(solution, &mut best, &mut rng);
            }
            if done >= 1.0 || best.rank <= (0, effort.aim) {
                break by_work < 1.0 && done >= 1.0;
            }
            listener(done, best.rank.1);
            let between = |[first, last]: [f64; 2]| first * (last / first).powf(done);
            let (temperature, penalty) = (
                unit * between(TEMPERATURES),
                if done < LENIENT { between(PENALTIES) } else { f64::INFINITY },
            );
            if effort.fleet < usize::MAX {
                let factor = if solution.drones() > effort.fleet {
                    PRICE_FACTOR
                } else {
                    1.0 / PRICE_FACTOR
                };
                price = (price * factor).clamp(PRICES[0] * scale, PRICES[1] * scale);
            }
            for _ in 0..BATCH {
                let piece = rng.usize(..self.neighbours.pieces.len());
                draft.around(self.neighbours.edges_around(piece, &mut rng), solution);
                ruin(&mut draft, self.mesh, &mut rng);
                let style = Style {
                    fills: rng.f64() < FILLS,
                    opens: rng.f64() < OPENS,
                    fleet: effort.fleet,
                    penalty,
                };
                self.complete(&mut draft, solution, style, &mut rng);
                if self.rise(&draft, solution, style, price) < -temperature * rng.f64().ln() {
                    best.commit(&draft, solution);
                }
            }
        };
        *solution = Routing::new(self.mesh, &best.routes);
        was_hurried
    }

    /// Makes new routes of each one that is too long.
    fn repair(&self, solution: &mut Routing, best: &mut Best, rng: &mut Rng) {
        if solution.too_long == 0 {
            return;
        }
        let mut draft = Draft::default();
        for index in 0..solution.routes.len() {
            let route = &solution.routes[index];
            if route.length > self.mesh.space.limit() {
                draft.around(route.parts.iter().map(|part| part.edges().start), solution);
                draft.loose.extend(route.parts.iter().rev());
                let own = &mut draft.entries_mut()[0];
                own.route.parts.clear();
                own.is_changed = true;
                self.complete(&mut draft, solution, Style::STRICT, rng);
                best.commit(&draft, solution);
            }
        }
    }

    fn complete(&self, draft: &mut Draft, solution: &Routing, style: Style, rng: &mut Rng) {
        recreate(draft, self.mesh, solution, style, rng);
        let changed = draft.entries_mut().iter_mut().filter(|entry| entry.is_changed);
        draft.work += changed.map(|entry| entry.route.improve(self.mesh)).sum::<usize>();
    }

    /// What the draft costs more than the solution. With a `price`, a route costs the root of its load, so that
    /// small routes give way to large ones, and each drone beyond the fleet costs the price.
    fn rise(&self, draft: &Draft, solution: &Routing, style: Style, price: f64) -> f64 {
        let cost = |route: &Route| {
            route.length
                + style.charge(route.length - self.mesh.space.limit())
                + price * (route.covered / self.mesh.scale).sqrt()
        };
        let changed = draft.entries().iter().filter(|entry| entry.is_changed);
        let routes = changed.map(|entry| {
            cost(&entry.route) - entry.index.map_or(0.0, |old| cost(&solution.routes[old]))
        });
        let [before, after] = [solution.drones(), draft.drones(solution)]
            .map(|drones| drones.saturating_sub(style.fleet) as f64);
        routes.sum::<f64>() + price * (after - before)
    }
}

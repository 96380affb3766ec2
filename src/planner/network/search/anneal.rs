//! The first solution, and the steps that improve it.

use fastrand::Rng;

use super::best::BestRouting;
use super::draft::RouteDraft;
use super::neighbours::Neighbours;
use super::recreate::{Style, recreate};
use super::route::MeshRoute;
use super::routing::Routing;
use super::ruin::ruin;
use crate::planner::network::clock::Clock;
use crate::planner::network::mesh::EdgeMesh;

/// The default work is `WORK_BY_LENGTH` for each scale of line, plus `WORK_BY_PART` for each part between
/// junctions, and at most `MAX_WORK`.
const WORK_BY_LENGTH: f64 = 7e6;
const WORK_BY_PART: f64 = 3e5;
const MAX_WORK: f64 = 2.5e9;

/// A network whose default work would be below this gets less still, in proportion to the square of its size.
/// If the search must fit a limited fleet, it gets this much instead.
const SMALL_WORK: f64 = 4e7;

/// The first and the last temperature, as shares of the mean cost of a part.
const TEMPERATURES: [f64; 2] = [0.15, 0.006];

/// Early in the search a route may be longer than the range. The cost of each unit of excess rises from the
/// first of the `PENALTIES` to the second. After the share `LENIENT` of the search, no excess is allowed.
const PENALTIES: [f64; 2] = [1.0, 100.0];
const LENIENT: f64 = 0.9;

/// The search normally cools as its work is done. It cools by the clock instead once the share of the time
/// spent is this far ahead of the share of the work, so that an ample time limit changes nothing.
const GRACE: f64 = 0.05;

/// The steps between two looks at the clock and the fleet.
const BATCH: usize = 200;

/// The chances that a step [fills](Style::fills) routes, and that it [opens](Style::opens)
/// one.
const FILLS: f64 = 0.5;
const OPENS: f64 = 0.15;

/// The least and the greatest price of a drone, in [spans](EdgeMesh::span), and the factor by which the price moves in each
/// batch.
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

/// Improves routings by simulated annealing.
pub struct Annealer<'a> {
    mesh: &'a EdgeMesh,
    neighbours: Neighbours,
}

impl<'a> Annealer<'a> {
    pub fn new(mesh: &'a EdgeMesh) -> Self {
        Self { mesh, neighbours: Neighbours::new(mesh) }
    }

    /// Places each piece in turn where it costs least.
    pub fn first(&self) -> Routing {
        let mut solution = Routing::new(self.mesh, &[]);
        let mut draft = RouteDraft::default();
        let mut rng = Rng::with_seed(0);
        for index in self.neighbours.walk() {
            draft.around(self.neighbours.edges_around(index, &mut rng), &solution);
            draft.loose.push(self.neighbours.pieces[index]);
            self.complete(&mut draft, &solution, Style::STRICT, &mut rng);
            draft.commit(&mut solution, drop);
        }
        solution
    }

    /// Replaces `solution` by the best one that the search meets: the one with the fewest drones beyond the
    /// fleet, and then the least total. It tells `listener` the share that is done and the best total.
    /// Returns whether the clock cut the work short.
    pub fn improve(
        &self,
        solution: &mut Routing,
        effort: &Effort,
        listener: &mut dyn FnMut(f64, f64),
    ) -> bool {
        let mut draft = RouteDraft::default();
        let mut rng = Rng::with_seed(effort.seed);
        let mut best = BestRouting::new(solution, effort.fleet);
        let EdgeMesh { scale, span, .. } = *self.mesh;
        let parts = self.neighbours.parts as f64;
        let covered: f64 = solution.routes.iter().map(|route| route.covered).sum();
        let linear = WORK_BY_LENGTH
            * (covered / scale).max(solution.total / 4.0 / self.mesh.metric.range)
            + WORK_BY_PART * parts;
        let small =
            if effort.fleet < usize::MAX { SMALL_WORK / linear } else { linear / SMALL_WORK };
        let work =
            effort.work * (linear * if linear < SMALL_WORK { small } else { 1.0 }).min(MAX_WORK);
        let unit = solution.total / (parts + solution.drones() as f64);
        // A search that starts within the fleet stays within it, and so needs no price.
        let keeps_fleet = solution.drones() <= effort.fleet;
        let mut price = 0.0_f64;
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
            let temperature = unit * between(TEMPERATURES);
            let penalty = if done < LENIENT { between(PENALTIES) } else { f64::INFINITY };
            if !keeps_fleet {
                let has_too_many = solution.drones() > effort.fleet;
                let factor = if has_too_many { PRICE_FACTOR } else { 1.0 / PRICE_FACTOR };
                price = (price * factor).clamp(PRICES[0] * span, PRICES[1] * span);
            }
            for _ in 0..BATCH {
                let piece = rng.usize(..self.neighbours.pieces.len());
                draft.around(self.neighbours.edges_around(piece, &mut rng), solution);
                ruin(&mut draft, self.mesh, &mut rng);
                let fills = rng.f64() < FILLS;
                let opens = rng.f64() < OPENS;
                let style = Style { fills, opens, fleet: effort.fleet, penalty };
                self.complete(&mut draft, solution, style, &mut rng);
                if keeps_fleet && draft.drones(solution) > effort.fleet.max(solution.drones()) {
                    continue;
                }
                if self.rise(&draft, solution, style, price) < -temperature * rng.f64().ln() {
                    best.commit(&draft, solution);
                }
            }
        };
        *solution = Routing::new(self.mesh, &best.routes);
        was_hurried
    }

    /// Makes new routes of each one that is too long.
    fn repair(&self, solution: &mut Routing, best: &mut BestRouting, rng: &mut Rng) {
        if solution.too_long == 0 {
            return;
        }
        let mut draft = RouteDraft::default();
        for index in 0..solution.routes.len() {
            let route = &solution.routes[index];
            if route.length > self.mesh.metric.limit() {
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

    fn complete(&self, draft: &mut RouteDraft, solution: &Routing, style: Style, rng: &mut Rng) {
        recreate(draft, self.mesh, solution, style, rng);
        let changed = draft.entries_mut().iter_mut().filter(|entry| entry.is_changed);
        draft.work += changed.map(|entry| entry.route.improve(self.mesh)).sum::<usize>();
    }

    /// How much more the draft costs than the solution. Each drone beyond the fleet costs the `price`. Each
    /// route also costs the price times the square root of the length that it covers, in scales, which
    /// favours emptying small routes into large ones.
    fn rise(&self, draft: &RouteDraft, solution: &Routing, style: Style, price: f64) -> f64 {
        let cost = |route: &MeshRoute| {
            route.length
                + style.charge(route.length - self.mesh.metric.limit())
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

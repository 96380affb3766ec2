//! The search for the most line. It anneals as the search for the least total does, but no route is ever too long,
//! and a part for which none has room is left out.

use fastrand::Rng;

use super::anneal::reorder;
use super::draft::RouteDraft;
use super::homes;
use super::neighbours::Neighbours;
use super::recreate::{Style, recreate_some};
use super::route::{LinePart, MeshRoute};
use super::routing::{NO_OWNER, Routing};
use super::ruin::ruin;
use super::stock::Stock;
use crate::model::Clock;
use crate::model::running_sums;
use crate::planner::network::mesh::EdgeMesh;

/// The work is `WORK_BY_LENGTH` for each scale of line, plus `WORK_BY_PART` for each part between junctions, and
/// between the two of `WORK`.
const WORK_BY_LENGTH: f64 = 2e6;
const WORK_BY_PART: f64 = 1e5;
const WORK: [f64; 2] = [3e6, 1e9];

/// Finding so many edges that no route flies counts as one unit of work.
const EDGES_PER_WORK: usize = 16;

/// The first and the last temperature, in scales.
const TEMPERATURES: [f64; 2] = [0.03, 1e-4];

/// What each unit that is flown counts against the length that is covered, at first and at last. Early on it makes
/// routes leave room for more.
const LENGTH_WEIGHTS: [f64; 2] = [0.1, 1e-4];

/// The steps between two looks at the clock and at the best routing.
const BATCH: usize = 50;

/// The search cools by the clock once the share of the time spent is this far ahead of the share of the work.
const GRACE: f64 = 0.05;

/// The chance that a step gives up a whole route, so that its drone can fly elsewhere.
const RECALLS: f64 = 0.2;

/// The most parts that were left out, which a step tries to place if it gives up no route.
const MOST_TAKEN_UP: usize = 4;

/// Covers differ only by rounding if they are within this many scales of each other.
const SAME_WITHIN: f64 = 1e-9;

pub struct Coverer<'a> {
    mesh: &'a EdgeMesh,
    neighbours: Neighbours,
    /// The length of the pieces up to each one, with itself.
    lengths: Vec<f64>,
}

impl<'a> Coverer<'a> {
    pub fn new(mesh: &'a EdgeMesh, clock: &Clock) -> Self {
        let neighbours = Neighbours::new(mesh, clock);
        let lengths = neighbours.pieces.iter().map(|piece| mesh.along(piece.from, piece.to));
        Self { mesh, lengths: running_sums(lengths).collect(), neighbours }
    }

    /// The best routing that one search meets, and whether the clock cut its work short.
    pub fn run(&self, seed: u64, clock: &Clock, listener: &mut dyn FnMut(f64)) -> (Routing, bool) {
        let mesh = self.mesh;
        let max_sites = mesh.places.problem.max_depots().unwrap_or(usize::MAX);
        let mut solution =
            Routing::new(mesh, &[], Some(Stock::full(mesh).with_max_sites(max_sites)));
        let Some(length) = self.lengths.last() else { return (solution, false) };
        let work =
            WORK_BY_LENGTH * length / mesh.scale + WORK_BY_PART * self.neighbours.parts as f64;
        let work = work.clamp(WORK[0], WORK[1]);
        let mut rng = Rng::with_seed(seed);
        let mut draft = RouteDraft::default();
        let mut best = Best::default();
        let mut done = 0.0;
        let mut was_hurried = false;
        while done < 1.0 {
            listener(done);
            let between = |[first, last]: [f64; 2]| first * (last / first).powf(done);
            let temperature = mesh.scale * between(TEMPERATURES);
            let length_weight = between(LENGTH_WEIGHTS);
            for _ in 0..BATCH {
                let left_out = self.step(&mut draft, &solution, &mut rng, &clock.whole());
                if rise(&draft, &solution, length_weight) < -temperature * rng.f64().ln() {
                    draft.commit(&mut solution, drop);
                    left_out.iter().for_each(|part| solution.owners[part.edges()].fill(NO_OWNER));
                }
                // Among zones one step can take long, with little work.
                let is_late = draft.heed(clock).is_err() || mesh.has_zones() && clock.is_over();
                if is_late && solution.drones() > 0 {
                    break;
                }
            }
            best.keep_better(&solution, SAME_WITHIN * mesh.scale);
            let by_work = draft.work as f64 / work;
            done = by_work.max((clock.spent() - GRACE) / (1.0 - GRACE));
            was_hurried |= done > by_work;
        }
        // The end of the whole limit may have cut a step short, even if that step finished the work.
        let was_cut = was_hurried || clock.whole().is_over();
        (solution.with_routes(mesh, &best.routes), was_cut)
    }

    /// Takes the routes around a random piece apart, and puts them together again with some of what was left out
    /// there. Gives the parts that are then left out.
    fn step(
        &self,
        draft: &mut RouteDraft,
        solution: &Routing,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Vec<LinePart> {
        let mesh = self.mesh;
        let piece = self.random_piece(rng);
        let centre = self.neighbours.pieces[piece].from;
        let edges = Vec::from_iter(self.neighbours.edges_around(piece, rng));
        draft.around(edges.iter().copied(), solution);
        homes::offer(draft, mesh, solution, centre, rng);
        if !draft.met.is_empty() {
            ruin(draft, mesh, rng);
        }
        let recalls = rng.f64() < RECALLS;
        let count = if recalls { edges.len() } else { rng.usize(1..=MOST_TAKEN_UP) };
        let taken_up = self.unflown_parts(&edges, solution, count, rng);
        draft.work +=
            taken_up.iter().map(|part| part.edges().len()).sum::<usize>() / EDGES_PER_WORK;
        draft.loose.extend(taken_up);
        match rng.u8(..4) {
            0 => {}
            1 => rng.shuffle(&mut draft.loose),
            2 => draft.loose.reverse(),
            _ => {
                let way = |part: &LinePart| mesh.least_leg(centre, part.from.midpoint(part.to));
                draft.loose.sort_by(|a, b| way(b).total_cmp(&way(a)));
            }
        }
        if recalls {
            self.recall(draft, solution, rng);
        }
        let fleet = mesh.places.problem.allowed_drones();
        let style = Style { fleet, opens: recalls && rng.bool(), ..Style::STRICT };
        let left_out = recreate_some(draft, mesh, solution, style, rng, clock);
        reorder(draft, mesh, solution, style);
        left_out
    }

    /// Pieces are tiny near the edge of a reach, so each is chosen in proportion to its length.
    fn random_piece(&self, rng: &mut Rng) -> usize {
        let last = self.lengths.len() - 1;
        let along = rng.f64() * self.lengths[last];
        self.lengths.partition_point(|&length| length < along).min(last)
    }

    /// Up to `count` parts that no route flies, each around one of some `edges`.
    fn unflown_parts(
        &self,
        edges: &[usize],
        solution: &Routing,
        count: usize,
        rng: &mut Rng,
    ) -> Vec<LinePart> {
        let nodes = &self.mesh.nodes;
        let mut parts = Vec::<LinePart>::new();
        for &edge in edges.iter().filter(|&&edge| solution.owners[edge] == NO_OWNER) {
            if parts.iter().any(|part| part.edges().contains(&edge)) {
                continue;
            }
            let earlier = parts.iter().map(|part| part.to).filter(|&to| to <= edge);
            let later = parts.iter().map(|part| part.from).filter(|&from| from > edge);
            let lowest =
                earlier.fold(edge.saturating_sub(rng.usize(..self.mesh.edges)), usize::max);
            let highest = later.fold(edge + 1 + rng.usize(..self.mesh.edges), usize::min);
            let is_free = |edge: usize| nodes[edge].is_open && solution.owners[edge] == NO_OWNER;
            let mut part = LinePart { from: edge, to: edge + 1 };
            while part.from > lowest && !nodes[part.from].mark.is_junction && is_free(part.from - 1)
            {
                part.from -= 1;
            }
            while part.to < highest && !nodes[part.to].mark.is_junction && is_free(part.to) {
                part.to += 1;
            }
            parts.push(part);
            if parts.len() == count {
                break;
            }
        }
        parts
    }

    /// Empties a route, near or far, and at times all others of its depot. Their parts are placed last.
    fn recall(&self, draft: &mut RouteDraft, solution: &Routing, rng: &mut Rng) {
        let near = draft.entries().first().and_then(|entry| entry.index).filter(|_| rng.bool());
        let Some(chosen) = near.or_else(|| rng.choice(0..solution.routes.len())) else { return };
        if solution.routes[chosen].parts.is_empty() {
            return;
        }
        let home = solution.routes[chosen].home;
        let closes_depot = self.mesh.places.problem.max_depots().is_some() && rng.bool();
        let of_depot =
            (0..solution.routes.len()).filter(|&own| solution.routes[own].flies_from(home));
        for index in if closes_depot { of_depot.collect() } else { vec![chosen] } {
            let place = draft.entries().iter().position(|entry| entry.index == Some(index));
            if place.is_none() {
                draft.add(Some(index)).route.copy(&solution.routes[index]);
            }
            let place = place.unwrap_or(draft.entries().len() - 1);
            let entry = &mut draft.entries_mut()[place];
            let parts = std::mem::take(&mut entry.route.parts);
            entry.route.measure(self.mesh);
            entry.is_changed = true;
            draft.loose.splice(0..0, parts);
        }
        draft.homes.push(home);
    }
}

/// How much worse the draft is than the solution.
fn rise(draft: &RouteDraft, solution: &Routing, length_weight: f64) -> f64 {
    let cost = |route: &MeshRoute| {
        if route.excess() > 0.0 {
            f64::INFINITY
        } else {
            length_weight * route.length - route.covered
        }
    };
    let changed = draft.entries().iter().filter(|entry| entry.is_changed);
    let rises = changed.map(|entry| {
        cost(&entry.route) - entry.index.map_or(0.0, |old| cost(&solution.routes[old]))
    });
    rises.sum()
}

#[derive(Default)]
struct Best {
    routes: Vec<MeshRoute>,
    covered: f64,
    total: f64,
}

impl Best {
    fn keep_better(&mut self, solution: &Routing, same_within: f64) {
        let covered: f64 = solution.routes.iter().map(|route| route.covered).sum();
        let is_as_much = covered >= self.covered - same_within;
        if covered > self.covered + same_within || (is_as_much && solution.total < self.total) {
            *self = Self { routes: solution.routes.clone(), covered, total: solution.total };
        }
    }
}

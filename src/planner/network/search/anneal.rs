//! The first solution, and the steps that improve it.

use fastrand::Rng;

use super::best::BestRouting;
use super::draft::RouteDraft;
use super::neighbours::{Neighbours, PIECES};
use super::recreate::{Style, recreate};
use super::route::{HomeChoice, LONG_ROUTE, LinePart, MeshRoute};
use super::routing::Routing;
use super::ruin::ruin;
use super::stock::Stock;
use super::{follow, homes, postman};
use crate::model::{Clock, Error};
use crate::planner::network::mesh::EdgeMesh;
use crate::problem::Flight;

/// The default work is `WORK_BY_LENGTH` for each scale of line, plus `WORK_BY_PART` for each part between
/// junctions, and at most `MAX_WORK`.
const WORK_BY_LENGTH: f64 = 7e6;
const WORK_BY_PART: f64 = 3e5;
const MAX_WORK: f64 = 2.5e9;

/// A network whose default work would be below this gets less still, in proportion to the square of its size.
/// If the search [is hard](Effort::is_hard), it gets this much instead.
const SMALL_WORK: f64 = 4e7;

/// The first and the last temperature, as shares of the mean cost of a part.
const TEMPERATURES: [f64; 2] = [0.15, 0.006];

/// Where the routes have more parts than usual, the mean cost of a part is too small for a temperature at which whole
/// routes can change. The search is then hotter by their *crowding*, which is at most this. It then also gets further
/// with the same work, and the default work is less by that factor, up to `MAX_SAVING`. Work is saved only down to
/// `AMPLE_WORK`, which is about that of 1,000 short lines.
const MAX_CROWDING: f64 = 6.0;
const MAX_SAVING: f64 = 4.0;
const AMPLE_WORK: f64 = 8e7;
const USUAL_PARTS_PER_ROUTE: usize = 5;
const USUAL_PARTS: usize = 100;

/// Where the lines lie densely, a part costs far more than the transits that a step can change, and heat only undoes
/// good order. So crowding adds no heat up to the first of these shares of transit in the total, and all from the second.
const TRANSIT_SHARES: [f64; 2] = [0.25, 0.5];

/// Early in the search a route may be longer than the range. The cost of each unit of excess rises from the
/// first of the `PENALTIES` to the second. After the share `LENIENT` of the search, no excess is allowed.
const PENALTIES: [f64; 2] = [1.0, 100.0];
const LENIENT: f64 = 0.9;

/// The search normally cools as its work is done. It cools by the clock instead once the share of the time
/// spent is this far ahead of the share of the work, so that an ample time limit changes nothing.
const GRACE: f64 = 0.05;

/// The steps at one temperature, and at one price for a drone.
const BATCH: usize = 200;

/// A search with a [`Focus`] has shorter batches, and starts as cool as another is after this share of its work.
const BRIEF_BATCH: usize = 20;
const BRIEF_START: f64 = 0.3;

/// With a stock, the chances that a step is at a route that is too long, if there is one, and that it
/// [exchanges](homes::exchange) depots.
const MENDS: f64 = 0.3;
const EXCHANGES: f64 = 0.08;

/// The chances that a step [fills](Style::fills) routes, and that it [opens](Style::opens)
/// one.
const FILLS: f64 = 0.5;
const OPENS: f64 = 0.15;

/// The least and the greatest price of a drone, in [spans](EdgeMesh::span), and the factor by which the price moves in each
/// batch.
const PRICES: [f64; 2] = [1e-3, 3.0];
const PRICE_FACTOR: f64 = 1.05;

/// What one run of the search is to do.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    pub seed: u64,
    /// A multiple of the default.
    pub work: f64,
    pub fleet: usize,
    /// Whether an earlier search has failed to find a plan.
    pub is_hard: bool,
    /// A total at which it may end.
    pub aim: f64,
    pub clock: Clock<'a>,
    pub focus: Option<Focus<'a>>,
}

impl Effort<'_> {
    /// The share of the search that is done, once this share of its work is.
    pub fn done(&self, by_work: f64) -> f64 {
        // A brief search is one of many that share the clock, so the time spent says nothing of its own share.
        if self.focus.is_some() && !self.clock.is_over() {
            return by_work;
        }
        by_work.max((self.clock.spent() - GRACE) / (1.0 - GRACE))
    }
}

/// Confines a search to the steps around some `pieces`, and to this much `work` in all.
#[derive(Clone, Copy)]
pub struct Focus<'a> {
    pub pieces: &'a [usize],
    pub work: f64,
}

/// Improves routings by simulated annealing.
pub struct Annealer<'a> {
    mesh: &'a EdgeMesh,
    neighbours: Neighbours,
    postman: Vec<LinePart>,
    /// The clock of the whole limit, which alone can end a step halfway.
    limit: Clock<'a>,
}

impl<'a> Annealer<'a> {
    pub fn new(mesh: &'a EdgeMesh, clock: &Clock<'a>) -> Self {
        let postman = postman::tour(mesh, clock);
        Self { mesh, neighbours: Neighbours::new(mesh, clock), postman, limit: clock.whole() }
    }

    /// The routing to start from. It is the postman's tour, if one drone can fly that. Otherwise it is the greedy
    /// routing, or that tour cut into routes if those are long and better: the search soon undoes the order of short ones.
    /// The cut tour also serves if there is no time for the greedy routing.
    pub fn first(&self, stock: Option<Stock>, clock: &Clock) -> Result<Routing, Error> {
        let empty = Routing::new(self.mesh, &[], stock);
        let mut cut = empty.clone();
        let whole = follow::one_route(&empty, self.mesh, &self.postman);
        if let Some(route) = whole.filter(|route| route.excess() == 0.0) {
            cut.put(None, &route);
            return Ok(cut);
        }
        let left = follow::in_order(&mut cut, self.mesh, &self.postman);
        let greedy = self.greedy(empty, clock);
        // Placing many edges one by one takes long, and gives no better routing than the greedy one.
        if let Some(greedy) = greedy.as_ref().filter(|_| !left.is_empty()) {
            return Ok(greedy.clone());
        }
        self.place(&mut cut, &left, usize::MAX, &mut Rng::with_seed(0))?;
        let has_long_routes = self.neighbours.parts > LONG_ROUTE * cut.drones();
        let is_beaten =
            |greedy: &Routing| has_long_routes && cut.rank(usize::MAX) < greedy.rank(usize::MAX);
        Ok(greedy.filter(|greedy| !is_beaten(greedy)).unwrap_or(cut))
    }

    /// The postman's tour, if it is too long on the mesh by so little that sliding its start may bring it within range.
    pub fn barely_too_long(&self, stock: Option<Stock>) -> Option<Flight> {
        let empty = Routing::new(self.mesh, &[], stock);
        let route = follow::one_route(&empty, self.mesh, &self.postman)?;
        let edge = self.mesh.scale / self.mesh.edges as f64;
        let is_barely = route.excess() > 0.0 && route.excess() <= 2.0 * edge;
        is_barely.then(|| postman::started_in_edge(self.mesh, &route))
    }

    /// Places each piece in turn where it costs least, unless the `clock` ends that.
    fn greedy(&self, mut solution: Routing, clock: &Clock) -> Option<Routing> {
        let mut rng = Rng::with_seed(0);
        let walk = self.neighbours.walk();
        let pieces = Vec::from_iter(walk.into_iter().map(|index| self.neighbours.pieces[index]));
        for some in pieces.chunks(BRIEF_BATCH) {
            clock.check().ok()?;
            self.place(&mut solution, some, usize::MAX, &mut rng).ok()?;
        }
        Some(solution)
    }

    /// Places `parts` that no route flies, each in turn where it costs least, and never passes the `fleet`.
    pub fn place(
        &self,
        solution: &mut Routing,
        parts: &[LinePart],
        fleet: usize,
        rng: &mut Rng,
    ) -> Result<(), Error> {
        let mut draft = RouteDraft::default();
        let style = Style { fleet, is_fleet_firm: true, ..Style::STRICT };
        for &part in parts {
            let piece = self.neighbours.piece_of(part.edges().start);
            draft.around(self.neighbours.edges_around(piece, rng), solution);
            if solution.stock.is_some() && draft.entries().is_empty() {
                // There may be no drone left for a new route.
                draft.around(self.nearest_flown(solution, part.from).into_iter(), solution);
                draft.work += solution.drones();
            }
            homes::offer(&mut draft, self.mesh, solution, part.from, rng);
            draft.loose.push(part);
            self.complete(&mut draft, solution, style, rng)?;
            draft.commit(solution, drop);
        }
        Ok(())
    }

    /// The pieces near a `node`, and those of some `parts`.
    pub fn pieces_near(&self, node: usize, parts: &[LinePart]) -> Vec<usize> {
        let piece = |edge: usize| self.neighbours.piece_of(edge);
        let of_part = |part: &LinePart| piece(part.edges().start)..=piece(part.edges().end - 1);
        let near = self.neighbours.nearest(piece(node), PIECES);
        let mut pieces = Vec::from_iter(near.chain(parts.iter().flat_map(of_part)));
        pieces.sort_unstable();
        pieces.dedup();
        pieces
    }

    /// About how many scales of line some `pieces` come to.
    pub fn scales_in(pieces: &[usize]) -> f64 {
        pieces.len() as f64 / PIECES as f64
    }

    /// The work of a whole search from a `solution`.
    pub fn default_work(&self, solution: &Routing, is_hard: bool) -> f64 {
        let covered: f64 = solution.routes.iter().map(|route| route.covered).sum();
        let linear = WORK_BY_LENGTH
            * (covered / self.mesh.scale).max(solution.total / 4.0 / self.mesh.metric.range)
            + WORK_BY_PART * self.neighbours.parts as f64;
        let saving = self.crowding(solution).min(MAX_SAVING);
        let linear = (linear / saving).max(linear.min(AMPLE_WORK));
        let small = if is_hard { SMALL_WORK / linear } else { linear / SMALL_WORK };
        (linear * if linear < SMALL_WORK { small } else { 1.0 }).min(MAX_WORK)
    }

    /// How [crowded](MAX_CROWDING) the routes of a `solution` are with parts, from 1 up.
    fn crowding(&self, solution: &Routing) -> f64 {
        let usual = (USUAL_PARTS_PER_ROUTE * solution.drones()).max(USUAL_PARTS);
        (self.neighbours.parts as f64 / usual as f64).clamp(1.0, MAX_CROWDING)
    }

    /// The factor by which a search from a `solution` is hotter than usual.
    fn heat(&self, solution: &Routing) -> f64 {
        let covered: f64 = solution.routes.iter().map(|route| route.covered).sum();
        let [dense, sparse] = TRANSIT_SHARES;
        let transit = 1.0 - covered / solution.total;
        let sparseness = ((transit - dense) / (sparse - dense)).clamp(0.0, 1.0);
        1.0 + sparseness * (self.crowding(solution) - 1.0)
    }

    /// Replaces `solution` by the best one that the search meets: the one of least
    /// [rank](Routing::rank). It tells `listener` the share that is done and the best total.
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
        let span = self.mesh.span;
        let has_stock = solution.stock.is_some();
        let (work, batch, start) = match effort.focus {
            Some(focus) => (focus.work, BRIEF_BATCH, BRIEF_START),
            None => (effort.work * self.default_work(solution, effort.is_hard), BATCH, 0.0),
        };
        let heat = if effort.focus.is_some() { 1.0 } else { self.heat(solution) };
        let unit = heat * solution.total / (self.neighbours.parts + solution.drones()) as f64;
        // A search that starts within the fleet stays within it, and so needs no price.
        let keeps_fleet = solution.drones() <= effort.fleet;
        let mut price = 0.0_f64;
        let was_hurried = loop {
            let by_work = draft.work as f64 / work;
            let done = effort.done(by_work);
            if done >= LENIENT && !has_stock {
                self.repair(solution, &mut best, &mut rng);
            }
            if done >= 1.0 || best.rank <= (0.0, 0, effort.aim) {
                break by_work < 1.0 && done >= 1.0;
            }
            listener(done, best.rank.2);
            let cooled = start + (1.0 - start) * done;
            let between = |[first, last]: [f64; 2]| first * (last / first).powf(cooled);
            let temperature = unit * between(TEMPERATURES);
            let penalty = if done < LENIENT { between(PENALTIES) } else { f64::INFINITY };
            if !keeps_fleet {
                let has_too_many = solution.drones() > effort.fleet;
                let factor = if has_too_many { PRICE_FACTOR } else { 1.0 / PRICE_FACTOR };
                price = (price * factor).clamp(PRICES[0] * span, PRICES[1] * span);
            }
            let to_mend = self.pieces_to_mend(solution, batch, &mut rng);
            for _ in (0..batch).take_while(|_| !effort.clock.is_over()) {
                let piece = match effort.focus {
                    _ if !to_mend.is_empty() && rng.f64() < MENDS => to_mend[rng.usize(..batch)],
                    Some(Focus { pieces, .. }) => pieces[rng.usize(..pieces.len())],
                    None => rng.usize(..self.neighbours.pieces.len()),
                };
                self.take_apart(&mut draft, solution, piece, &mut rng);
                let fills = rng.f64() < FILLS;
                let opens = rng.f64() < OPENS;
                let is_fleet_firm = has_stock && keeps_fleet;
                let style = Style { fills, opens, fleet: effort.fleet, is_fleet_firm, penalty };
                if self.complete(&mut draft, solution, style, &mut rng).is_err() {
                    break;
                }
                if keeps_fleet && draft.drones(solution) > effort.fleet.max(solution.drones()) {
                    continue;
                }
                let style = if has_stock { style.finite() } else { style };
                if self.rise(&draft, solution, style, price) < -temperature * rng.f64().ln() {
                    best.commit(&draft, solution);
                }
            }
        };
        *solution = solution.with_routes(self.mesh, &best.routes);
        was_hurried
    }

    /// Starts a step: the `draft` gets the routes around a `piece`, less some strings of parts.
    fn take_apart(&self, draft: &mut RouteDraft, solution: &Routing, piece: usize, rng: &mut Rng) {
        draft.around(self.neighbours.edges_around(piece, rng), solution);
        homes::offer(draft, self.mesh, solution, self.neighbours.pieces[piece].from, rng);
        ruin(draft, self.mesh, rng);
        if solution.stock.is_some() && rng.f64() < EXCHANGES {
            homes::exchange(draft, self.mesh, solution, rng);
        }
    }

    /// So many random pieces of the routes that are too long, or none unless there is a stock.
    fn pieces_to_mend(&self, solution: &Routing, count: usize, rng: &mut Rng) -> Vec<usize> {
        if solution.stock.is_none() || solution.too_long == 0 {
            return Vec::new();
        }
        let routes = Vec::from_iter(solution.flown().filter(|route| route.excess() > 0.0));
        let edges = (0..count).map(|_| routes[rng.usize(..routes.len())].random_edge(rng));
        edges.map(|edge| self.neighbours.piece_of(edge)).collect()
    }

    /// An edge of the route that starts nearest to a `node`.
    fn nearest_flown(&self, solution: &Routing, node: usize) -> Option<usize> {
        let edges = solution.flown().map(|route| route.parts[0].edges().start);
        edges.min_by(|&a, &b| self.mesh.leg(a, node).total_cmp(&self.mesh.leg(b, node)))
    }

    /// Makes new routes of each one that is too long.
    fn repair(&self, solution: &mut Routing, best: &mut BestRouting, rng: &mut Rng) {
        if solution.too_long == 0 {
            return;
        }
        let mut draft = RouteDraft::default();
        for index in 0..solution.routes.len() {
            let route = &solution.routes[index];
            if route.excess() > 0.0 {
                draft.around(route.parts.iter().map(|part| part.edges().start), solution);
                draft.loose.extend(route.parts.iter().rev());
                let own = &mut draft.entries_mut()[0];
                own.route.parts.clear();
                own.is_changed = true;
                if self.complete(&mut draft, solution, Style::STRICT, rng).is_err() {
                    return;
                }
                best.commit(&draft, solution);
            }
        }
    }

    fn complete(
        &self,
        draft: &mut RouteDraft,
        solution: &Routing,
        style: Style,
        rng: &mut Rng,
    ) -> Result<(), Error> {
        recreate(draft, self.mesh, solution, style, rng, &self.limit)?;
        reorder(draft, self.mesh, solution, style);
        Ok(())
    }

    /// How much more the draft costs than the solution. Each drone beyond the fleet costs the `price`. Each
    /// route also costs the price times the square root of the length that it covers, in scales, which
    /// favours emptying small routes into large ones.
    fn rise(&self, draft: &RouteDraft, solution: &Routing, style: Style, price: f64) -> f64 {
        let cost = |route: &MeshRoute| {
            route.length
                + style.charge(route.excess())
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

/// Gives each changed route of a `draft` its best depot and order.
pub fn reorder(draft: &mut RouteDraft, mesh: &EdgeMesh, solution: &Routing, style: Style) {
    for index in 0..draft.entries().len() {
        if !draft.entries()[index].is_changed {
            continue;
        }
        let offered = draft.homes.iter().copied();
        let homes = &Vec::from_iter(offered.filter(|&home| draft.has_drone_at(home, solution)));
        let choice = match solution.stock {
            Some(_) => HomeChoice::Among { homes, penalty: style.finite().penalty },
            None => HomeChoice::Near,
        };
        draft.work += draft.entries_mut()[index].route.improve(mesh, choice);
    }
}

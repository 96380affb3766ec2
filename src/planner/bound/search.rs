//! Refining the mesh until the potential comes within the aim of a plan.
//!
//! The potentials from the two ends add up to a bound on the cheapest cover that hands over in a given cell.
//! The cell is *to blame* for the gap if that bound is below the one for covers that use the plan's own tour
//! there. Errors in other cells lower both bounds alike, so the work stays linear in the barrier's length.

use super::linear::{Linear, lower_envelope};
use super::mesh::{CellMesh, Heartbeat};
use super::pass::{BoundPass, BoundPiece, PassSettings};
use super::potential::{FleetTerm, ProposedPotential};
use super::relaxed::{self, CoverEnd, RelaxedTour};
use super::span::Span;
use crate::model::{Doubt, Error, Plan, Way};

/// A round is *idle* if it does not take a quarter off the gap. The search gives up after `IDLE_ROUNDS` such
/// rounds in a row. It also gives up once their work passes `IDLE_WORK` times that of the last useful round,
/// plus `FREE_WORK`.
const IDLE_ROUNDS: usize = 40;
const IDLE_WORK: usize = 200;
const FREE_WORK: usize = 2_000_000;

/// After this many idle rounds, each cell is compared with the total of the whole plan. The local comparison
/// can miss two cheap covers, if each has its errors where the other follows the plan.
const LOCAL_ROUNDS: usize = 3;

/// Each round splits the `CHEAPEST` cells to blame on each tour. It also splits a cell whose cost is above
/// the very cheapest by at most `ERRORS` times its own error.
const CHEAPEST: usize = 6;
const ERRORS: f64 = 16.0;

/// The potentials of one pass: one for each hand-over, or one for all.
type Layers = Vec<Vec<BoundPiece>>;

/// The result of one pass.
struct Passed {
    layers: Layers,
    work: usize,
    was_coarsened: bool,
}

/// The potential from the barrier's start, with the bound that it shows.
pub(crate) struct ForwardBound {
    origins: Vec<BoundPiece>,
    layers: Layers,
    /// Where the cheapest cover ends. `None` if no layer gets as far as an end.
    end: Option<CoverEnd>,
    /// The pairs of a piece and a depot that it took.
    pub work: usize,
    /// Whether it is lower than the cells allow, so as to have fewer pieces.
    was_coarsened: bool,
    /// The total that no cover is below.
    pub bound: f64,
}

/// Tells when further rounds are unlikely to narrow the gap.
#[derive(Clone, Copy)]
pub(crate) struct StallCounter {
    /// The gap and the work of the last round that was not idle.
    mark: (f64, usize),
    /// The rounds since, and their work.
    pub idle_rounds: usize,
    idle_work: usize,
    /// Whether one of them had all the pieces that it may. Finer cells would not help it.
    is_at_limit: bool,
}

impl StallCounter {
    pub fn new() -> Self {
        Self { mark: (f64::INFINITY, 0), idle_rounds: 0, idle_work: 0, is_at_limit: false }
    }

    pub fn note(&mut self, gap: f64, forward: &ForwardBound) {
        self.idle_rounds += 1;
        self.idle_work += forward.work;
        self.is_at_limit |= forward.was_coarsened;
        if gap <= 0.75 * self.mark.0 {
            *self = Self { mark: (gap, forward.work), ..Self::new() };
        }
    }

    /// Whether to give up. That happens sooner if the `plan` is sensitive to rounding, since rounding alone
    /// may then keep the gap open.
    pub fn should_give_up(&self, plan: &Plan) -> bool {
        let patience = IDLE_ROUNDS / if plan.doubt == Doubt::Sensitive { 4 } else { 1 };
        let has_worked_enough = self.idle_work > IDLE_WORK * self.mark.1 + FREE_WORK;
        self.idle_rounds > patience || has_worked_enough || self.is_at_limit
    }
}

/// One round of the search for a bound: a pass over the mesh, and then a finer mesh.
pub(crate) struct BoundRound<'a, 'b> {
    pub mesh: &'b mut CellMesh<'a>,
    pub span: &'b Span,
    /// The best plan so far.
    pub plan: &'b Plan,
    pub fleet: &'b FleetTerm,
    /// The gap to reach.
    pub aim: f64,
}

impl BoundRound<'_, '_> {
    /// The bound on the mesh as it is, or `None` if its potential is too large.
    pub fn forward_bound(&self, report: Heartbeat) -> Result<Option<ForwardBound>, Error> {
        let Some(passed) = self.pass(Way::Forward, report)? else { return Ok(None) };
        let Passed { layers, work, was_coarsened } = passed;
        let origins = BoundPiece::on_cells(self.mesh, self.span.start.iter().copied());
        let cheapest = cheapest_end(&layers, self.span.finish());
        let cost = cheapest.map_or(f64::INFINITY, |(_, cost)| cost);
        let bound = match *self.fleet {
            FleetTerm::Priced { price, drones } => cost - price * drones as f64,
            _ => cost,
        };
        let end = cheapest.map(|(end, _)| end);
        Ok(Some(ForwardBound { origins, layers, end, work, was_coarsened, bound }))
    }

    /// The cover that gives the bound. On a ring it need not end a lap after its start.
    pub fn relaxed_cover(
        &self,
        forward: &ForwardBound,
        report: Heartbeat,
    ) -> Result<Vec<RelaxedTour>, Error> {
        self.cover_to(forward, forward.end, report)
    }

    /// The cheapest cover that ends a lap after `cut`.
    pub fn relaxed_lap(
        &self,
        forward: &ForwardBound,
        cut: f64,
        report: Heartbeat,
    ) -> Result<Vec<RelaxedTour>, Error> {
        let t = cut + self.span.lap;
        let cheapest = cheapest_end(&forward.layers, [Linear::flat(t, t, 0.0)].into_iter());
        self.cover_to(forward, cheapest.map(|(end, _)| end), report)
    }

    fn cover_to(
        &self,
        forward: &ForwardBound,
        end: Option<CoverEnd>,
        report: Heartbeat,
    ) -> Result<Vec<RelaxedTour>, Error> {
        let is_layered = matches!(self.fleet, FleetTerm::Banded(_));
        let cover = |end| {
            relaxed::cover(self.mesh, &forward.origins, &forward.layers, is_layered, end, report)
        };
        end.map_or(Ok(Vec::new()), cover)
    }

    /// The span for the next round on a ring: see [`Span::restarted`].
    pub fn next_span(&self, forward: &ForwardBound) -> Span {
        let first_end = self.span.first() + self.span.lap;
        let mut arrivals = Vec::new();
        for layer in forward.layers.iter().rev() {
            let lines = layer.iter().map(|piece| piece.line).filter(|line| line.to > first_end);
            let lines =
                Vec::from_iter(lines.map(|line| line.part(line.from.max(first_end), line.to)));
            if arrivals.is_empty() {
                arrivals = lines;
            } else if !lines.is_empty() {
                lower_envelope(&arrivals.clone(), &lines, &mut arrivals);
            }
        }
        self.span.restarted(&arrivals, self.allowance() / 8.0)
    }

    /// On a path, splits the cells that are to blame, and says whether there were any. Those that hold one of the
    /// `suspects` come first.
    pub fn refine(
        &mut self,
        forward: &ForwardBound,
        stall: &StallCounter,
        suspects: &[f64],
        report: Heartbeat,
    ) -> Result<bool, Error> {
        let Some(passed) = self.pass(Way::Backward, report)? else { return Ok(false) };
        let backward = passed.layers;
        let here = self.along_tours(&forward.layers, &backward);
        let everywhere = vec![self.cost(); self.plan.drones()];
        // After an idle round no error counts as negligible, because even the smallest can let a tight tour
        // seem to reach a point that it cannot.
        let negligible = if stall.idle_rounds > 0 { -1.0 } else { self.allowance() / 4.0 };
        let mut split = |costs: &[f64]| {
            let chosen = self.to_split(&forward.layers, &backward, costs, suspects, negligible);
            self.mesh.split(&chosen)
        };
        Ok((stall.idle_rounds < LOCAL_ROUNDS && split(&here)) || split(&everywhere))
    }

    /// Each tour's share of the gap that the bound may leave.
    fn allowance(&self) -> f64 {
        0.8 * self.aim * self.plan.total_length() / self.plan.drones() as f64
    }

    fn price(&self) -> f64 {
        if let FleetTerm::Priced { price, .. } = *self.fleet { price } else { 0.0 }
    }

    /// The plan's total, with the price of its drones.
    fn cost(&self) -> f64 {
        self.plan.total_length() + self.price() * self.plan.drones() as f64
    }

    fn pass(&self, way: Way, report: Heartbeat) -> Result<Option<Passed>, Error> {
        let settings = PassSettings {
            price: self.price(),
            ceiling: 2.0 * self.cost() + self.span.highest(),
            tolerance: self.allowance() / 8.0,
        };
        let mut heard = Ok(());
        let mut report = || {
            heard = report();
            heard.clone()
        };
        let mut pass = BoundPass::new(self.mesh, self.span, way, settings, &mut report);
        let layers = match self.fleet {
            FleetTerm::Banded(bands) => pass.layered(bands),
            _ => pass.priced().map(|pieces| vec![pieces]),
        };
        let BoundPass { pairs: work, was_coarsened, .. } = pass;
        let found = layers.map(|layers| Passed { layers, work, was_coarsened });
        heard.map(|()| found)
    }

    pub fn potential(&self, forward: &ForwardBound) -> ProposedPotential {
        let touched =
            |piece: &BoundPiece| (piece.line, self.mesh.touch(&self.mesh.cells[piece.cell]));
        let layers =
            forward.layers.iter().map(|layer| layer.iter().map(touched).collect()).collect();
        let start = forward.origins.iter().map(touched).collect();
        ProposedPotential { fleet: self.fleet.clone(), start, layers, bound: forward.bound }
    }

    /// Chooses the cells to split. A cell is to blame if a cover that hands over in it may be cheaper, by the
    /// allowance, than the entry of `costs` for the plan's tour there. Of those, [`CHEAPEST`] says which are
    /// split. A cell that holds one of the `suspects` is split too, unless its error is `negligible`.
    fn to_split(
        &self,
        forward: &Layers,
        backward: &Layers,
        costs: &[f64],
        suspects: &[f64],
        negligible: f64,
    ) -> Vec<bool> {
        let cells = &self.mesh.cells;
        let mut through = vec![f64::INFINITY; cells.len()];
        let mut loss = vec![0f64; cells.len()];
        for (forward, backward) in forward.iter().zip(backward) {
            lower_to_sums(&mut through, forward, backward);
            forward.iter().chain(backward).for_each(|p| loss[p.cell] = loss[p.cell].max(p.loss));
        }
        let mut is_chosen = vec![false; cells.len()];
        for &t in suspects {
            for cell in self.mesh.touching(t, t) {
                is_chosen[cell] = loss[cell] > negligible;
            }
        }
        for (tour, cost) in self.plan.tours().iter().zip(costs) {
            let on_tour = self.mesh.touching(tour.from, tour.to);
            let mut to_blame: Vec<usize> =
                on_tour.filter(|&cell| through[cell] < cost - self.allowance()).collect();
            to_blame.sort_by(|&a, &b| through[a].total_cmp(&through[b]));
            for (rank, &cell) in to_blame.iter().enumerate() {
                let error = loss[cell];
                let is_level = through[cell] <= through[to_blame[0]] + ERRORS * error;
                is_chosen[cell] |= error > self.mesh.hair && (rank < CHEAPEST || is_level);
            }
        }
        is_chosen
    }

    /// For each tour of the plan, the cost of the cheapest cover that has it.
    fn along_tours(&self, forward: &Layers, backward: &Layers) -> Vec<f64> {
        let tours = self.plan.tours();
        // The potential at the end of a tour. It is capped at the plan's own cost, because rounding may have
        // moved a jump of the potential to just before that point.
        let after = |layers: &Layers, index: usize, at_most: f64| {
            value_at(&layers[index.min(layers.len() - 1)], tours[index].to).min(at_most)
        };
        let mut costs = Vec::with_capacity(tours.len());
        let mut before = 0.0;
        for (index, tour) in tours.iter().enumerate() {
            costs.push(before + tour.length + self.price());
            before = after(forward, index, costs[index]);
        }
        let mut rest = 0.0;
        for (index, tour) in tours.iter().enumerate().rev() {
            rest = after(backward, index, rest);
            costs[index] += rest;
            rest += tour.length + self.price();
        }
        costs
    }
}

/// The point of the `finish` at which one of the `layers` is least above it, and by how much.
fn cheapest_end(layers: &Layers, finish: impl Iterator<Item = Linear>) -> Option<(CoverEnd, f64)> {
    let finish = Vec::from_iter(finish);
    let mut cheapest: Option<(CoverEnd, f64)> = None;
    for (layer, pieces) in layers.iter().enumerate() {
        let first = pieces.partition_point(|piece| piece.line.to < finish[0].from);
        for (index, BoundPiece { line, .. }) in pieces.iter().enumerate().skip(first) {
            let under = &finish[finish.partition_point(|end| end.to < line.from)..];
            for end in under.iter().take_while(|end| end.from <= line.to) {
                for t in [end.from.max(line.from), end.to.min(line.to)] {
                    let cost = line.at(t) - end.at(t);
                    if cheapest.is_none_or(|(_, least)| cost < least) {
                        cheapest = Some((CoverEnd { layer, index, t }, cost));
                    }
                }
            }
        }
    }
    cheapest
}

fn value_at(pieces: &[BoundPiece], t: f64) -> f64 {
    pieces[pieces.partition_point(|piece| piece.line.to < t).min(pieces.len() - 1)].line.at(t)
}

/// Lowers each cell's entry to the least sum of the two potentials on it.
fn lower_to_sums(through: &mut [f64], mut forward: &[BoundPiece], mut backward: &[BoundPiece]) {
    while let ([a, after_a @ ..], [b, after_b @ ..]) = (forward, backward) {
        let ends = [a.line.from.max(b.line.from), a.line.to.min(b.line.to)];
        let [first, last] = ends.map(|t| a.line.at(t) + b.line.at(t));
        if a.cell == b.cell {
            through[a.cell] = through[a.cell].min(first).min(last);
        }
        if a.line.to < b.line.to || after_b.is_empty() {
            forward = after_a;
        } else {
            backward = after_b;
        }
    }
}

//! Refining the mesh until the potential comes within the aim of a plan.
//!
//! With a potential from each end, every cell has a cheapest way through it. A cell is to blame if
//! that way is cheaper than the way along the plan's own tour there. Errors elsewhere lower both
//! alike, so the work stays linear in the barrier's length.

use super::mesh::Mesh;
use super::pass::{Pass, Piece, Settings};
use super::potential::{FleetTerm, Potential};
use crate::model::{Doubt, Listener, Way};
use crate::{Plan, Progress};

/// The search gives up after this many rounds that do not take a quarter off the gap, or once those
/// rounds have done this many times the work of the round before them, and a fixed amount more.
const IDLE_ROUNDS: usize = 40;
const IDLE_WORK: usize = 200;
const FREE_WORK: usize = 2_000_000;

/// After this many such rounds, a cell is held against the whole plan. Two cheap ways can hide each
/// other's errors, if each follows the plan where the other has them.
const LOCAL_ROUNDS: usize = 3;

/// In each round, this many of the cheapest cells of a tour are split, and those that are within so
/// many of their own errors of the very cheapest.
const CHEAPEST: usize = 6;
const ERRORS: f64 = 16.0;

/// The potentials of one pass: one for each hand-over, or one for all.
type Layers = Vec<Vec<Piece>>;

pub(super) struct Search<'a> {
    pub mesh: Mesh<'a>,
    pub plan: &'a Plan,
    pub fleet: FleetTerm,
    /// The gap to reach.
    pub aim: f64,
}

impl Search<'_> {
    /// The best potential found, or `None` if even the first is too large.
    pub fn run(mut self, listener: Listener) -> Option<Potential> {
        let (total, tours) = (self.plan.total_length(), self.plan.drones());
        let mut best: Option<Potential> = None;
        // The gap and the work of the last round that made headway, and what was spent since.
        let (mut mark, mut idle_rounds, mut idle_work) = ((f64::INFINITY, 0), 0, 0);
        while let Some((ahead, work)) = self.pass(Way::Forward) {
            let bound = self.bound(&ahead);
            let gap = (total - bound) / total;
            // A later potential is larger, so it must be worth that.
            let is_better = |best: &Potential| total - bound < 0.99 * (total - best.bound);
            if best.as_ref().is_none_or(is_better) {
                best = Some(self.potential(&ahead, bound));
            }
            (idle_rounds, idle_work) = (idle_rounds + 1, idle_work + work);
            if gap <= 0.75 * mark.0 {
                (mark, idle_rounds, idle_work) = ((gap, work), 0, 0);
            }
            // Where the solver is in doubt, a hair may well be worth more than the aim.
            let patience = IDLE_ROUNDS / if self.plan.doubt == Doubt::Sensitive { 4 } else { 1 };
            let is_idle = idle_rounds > patience || idle_work > IDLE_WORK * mark.1 + FREE_WORK;
            if gap <= 0.98 * self.aim || is_idle {
                break;
            }
            listener(Progress::new("certifying", gap.min(1.0).ln() / self.aim.ln()));
            let Some((behind, _)) = self.pass(Way::Backward) else { break };
            let (here, everywhere) = (self.along_tours(&ahead, &behind), vec![self.cost(); tours]);
            let mut split = |costs: &[f64]| {
                let chosen = self.to_split(&ahead, &behind, costs);
                self.mesh.split(&chosen)
            };
            if !((idle_rounds < LOCAL_ROUNDS && split(&here)) || split(&everywhere)) {
                break;
            }
        }
        best
    }

    /// What each of the plan's tours may lose.
    fn allowance(&self) -> f64 {
        0.8 * self.aim * self.plan.total_length() / self.plan.drones() as f64
    }

    fn price(&self) -> f64 {
        if let FleetTerm::Priced { price, .. } = self.fleet { price } else { 0.0 }
    }

    /// The plan's total, with the price of its drones.
    fn cost(&self) -> f64 {
        self.plan.total_length() + self.price() * self.plan.drones() as f64
    }

    fn pass(&self, way: Way) -> Option<(Layers, usize)> {
        let settings = Settings {
            price: self.price(),
            ceiling: 2.0 * self.cost(),
            tolerance: self.allowance() / 8.0,
        };
        let mut pass = Pass::new(&self.mesh, way, settings);
        let layers = match &self.fleet {
            FleetTerm::Banded(bands) => pass.layered(bands)?,
            _ => vec![pass.priced()?],
        };
        Some((layers, pass.pairs))
    }

    fn bound(&self, ahead: &Layers) -> f64 {
        let ends = ahead.iter().map(|layer| layer[layer.len() - 1].line);
        let finishes = ends.filter(|end| end.to == self.mesh.geometry.instance.length());
        let cost = finishes.map(|end| end.values[1]).fold(f64::INFINITY, f64::min);
        match self.fleet {
            FleetTerm::Priced { price, drones } => cost - price * drones as f64,
            _ => cost,
        }
    }

    fn potential(&self, ahead: &Layers, bound: f64) -> Potential {
        let touched = |piece: &Piece| (piece.line, self.mesh.touch(&self.mesh.cells[piece.cell]));
        let layers = ahead.iter().map(|layer| layer.iter().map(touched).collect()).collect();
        Potential { fleet: self.fleet.clone(), layers, bound }
    }

    /// The cells to split. A cell is to blame if some way through it is cheaper, by the allowance,
    /// than the entry of `costs` for the plan's tour there. Of those, it is the turn of the
    /// few cheapest on each tour, and of those that their own error may put level with them.
    fn to_split(&self, ahead: &Layers, behind: &Layers, costs: &[f64]) -> Vec<bool> {
        let cells = &self.mesh.cells;
        let (mut through, mut loss) = (vec![f64::INFINITY; cells.len()], vec![0f64; cells.len()]);
        for (ahead, behind) in ahead.iter().zip(behind) {
            lower_to_sums(&mut through, ahead, behind);
            ahead.iter().chain(behind).for_each(|p| loss[p.cell] = loss[p.cell].max(p.loss));
        }
        let mut is_chosen = vec![false; cells.len()];
        for (tour, cost) in self.plan.tours().iter().zip(costs) {
            let first = cells.partition_point(|cell| cell.to < tour.from);
            let on_tour = first..cells.partition_point(|cell| cell.from <= tour.to);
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
    fn along_tours(&self, ahead: &Layers, behind: &Layers) -> Vec<f64> {
        let tours = self.plan.tours();
        // The potential at the end of a tour. No jump that rounding has moved may raise it above
        // what the plan itself costs.
        let after = |layers: &Layers, index: usize, at_most: f64| {
            value_at(&layers[index.min(layers.len() - 1)], tours[index].to).min(at_most)
        };
        let mut costs = Vec::with_capacity(tours.len());
        let mut before = 0.0;
        for (index, tour) in tours.iter().enumerate() {
            costs.push(before + tour.length + self.price());
            before = after(ahead, index, costs[index]);
        }
        let mut rest = 0.0;
        for (index, tour) in tours.iter().enumerate().rev() {
            rest = after(behind, index, rest);
            costs[index] += rest;
            rest += tour.length + self.price();
        }
        costs
    }
}

fn value_at(pieces: &[Piece], t: f64) -> f64 {
    pieces[pieces.partition_point(|piece| piece.line.to < t).min(pieces.len() - 1)].line.at(t)
}

/// Lowers each cell's entry to the least sum of the two potentials on it.
fn lower_to_sums(through: &mut [f64], mut ahead: &[Piece], mut behind: &[Piece]) {
    while let ([a, later_ahead @ ..], [b, later_behind @ ..]) = (ahead, behind) {
        let ends = [a.line.from.max(b.line.from), a.line.to.min(b.line.to)];
        let [first, last] = ends.map(|t| a.line.at(t) + b.line.at(t));
        if a.cell == b.cell {
            through[a.cell] = through[a.cell].min(first).min(last);
        }
        if a.line.to < b.line.to || later_behind.is_empty() {
            ahead = later_ahead;
        } else {
            behind = later_behind;
        }
    }
}

//! The parts of a certificate for depots that differ, as their author states them.

use super::piece::Piece;
use crate::number::Rational;

/// Bounds that allow for each depot's limit, range and cost, and for a limit on their number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Differing {
    /// The cost that the number 1 stands for.
    pub cost_unit: Rational,
    /// What both parts take each depot to offer, in the instance's order.
    pub offers: Vec<Offer>,
    /// The proof that there is no cover within some limits.
    pub frontier: Option<Frontier>,
    /// A bound on the total length and the depots' cost together.
    pub ledger: Option<Ledger>,
}

/// What a certificate takes a depot to offer. It speaks for an instance whose depot offers no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    /// The most drones that it sends, if there is a limit.
    pub max_drones: Option<usize>,
    /// Its longest tour.
    pub range: i128,
    /// What it costs to use it, in the unit of costs.
    pub cost: i128,
}

/// The covers that a part is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    /// The longest tour of any depot.
    pub range: i128,
    /// The most drones, if there is a limit.
    pub max_drones: Option<usize>,
    /// The most depots, if there is a limit.
    pub max_depots: Option<usize>,
}

/// Some depots by their indices, in rising order, each with a number of drones above 0 that it has sent.
pub type Usage = Vec<(usize, usize)>;

/// The claim that there is no cover within `scope` whose depots cost less than `below_cost`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frontier {
    /// The covers that it is about.
    pub scope: Scope,
    /// `None` for any cost.
    pub below_cost: Option<i128>,
    /// One run on a path. On a ring, one for each part of the points at which a cover may be cut.
    pub runs: Vec<FrontierRun>,
}

/// How far tours can get from one point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FrontierRun {
    /// For each depot, the point from which it is taken to be free of charge, and is not counted.
    pub until: Vec<i128>,
    /// In the order of their points. The first has used nothing.
    pub reaches: Vec<Reach>,
}

/// A point that some tours may get to, and the least that they have used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reach {
    /// The point.
    pub point: i128,
    /// The drones. Without a limit on them, it does not matter.
    pub drones: i128,
    /// The depots. Without a limit on them, it does not matter.
    pub depots: i128,
    /// The depots' cost. Without a limit on it, it does not matter.
    pub cost: i128,
    /// The drones of single depots.
    pub usage: Usage,
}

/// The claim that each cover within `scope` has total + `cost_weight` × its depots' cost ≥ `bound`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ledger {
    /// The covers that it is about.
    pub scope: Scope,
    /// The length, not in units, that a cost of 1 is worth.
    pub cost_weight: Rational,
    /// The price of a drone, in a state that does not count them.
    pub drone_price: i128,
    /// The price of a depot, in a state that does not count them.
    pub depot_price: i128,
    /// The bound.
    pub bound: i128,
    /// One run on a path. On a ring, one for each part of the points at which a cover may be cut.
    pub runs: Vec<LedgerRun>,
}

/// A potential for each state, for the covers that start in one interval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LedgerRun {
    /// For each depot, the point from which it is taken to be free of charge, and is not counted.
    pub until: Vec<i128>,
    /// The potential on that interval. On a path it is one piece of five zeros.
    pub start: Vec<Piece>,
    /// The states that the cells name.
    pub states: Vec<State>,
    /// The barrier from the end of that interval on.
    pub cells: Vec<Cell>,
}

/// The least that some tours have used.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    /// The drones, or `None` if they are paid for in place of being counted.
    pub drones: Option<usize>,
    /// The same for the depots.
    pub depots: Option<usize>,
    /// The drones of single depots.
    pub usage: Usage,
}

/// A stretch of the barrier, on which one tangent stands in for each depot's distance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    /// Where it starts.
    pub from: i128,
    /// Where it ends.
    pub to: i128,
    /// Where the tangents touch. It may lie outside.
    pub touch: i128,
    /// The potentials on it. There may be none.
    pub labels: Vec<Label>,
}

impl Cell {
    /// The whole cell as a piece, with no values.
    pub(super) fn span(&self) -> Piece {
        Piece { from: self.from, to: self.to, touch: self.touch, values: [0, 0] }
    }

    /// The pieces of one of its labels.
    pub(super) fn pieces(&self, label: &Label) -> impl Iterator<Item = Piece> {
        label.pieces.iter().scan(self.from, |end, &[to, first, last]| {
            let from = std::mem::replace(end, to);
            Some(Piece { from, to, touch: self.touch, values: [first, last] })
        })
    }
}

/// The potential of one state on a cell, from the cell's start as far as tours get.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The index of the state.
    pub state: usize,
    /// Each linear piece's end, and its values at its start and at its end. There is at least one.
    pub pieces: Vec<[i128; 3]>,
}

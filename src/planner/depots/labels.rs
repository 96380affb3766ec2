//! The potentials of one cell, while they are being chosen. One is dropped if another state does as well.

use smallvec::{SmallVec, smallvec};

use super::accounts::{Accounts, StateId};
use crate::planner::bound::{Linear, lower_envelope, simplified};

/// The least value with which tours in one state get to each point of a cell, as far as they get. It never falls.
#[derive(Debug, Clone)]
pub(super) struct Label {
    pub state: StateId,
    pub pieces: SmallVec<[Linear; 2]>,
    /// As [`Entry::within`](super::table::Entry::within).
    pub within: Option<(u32, u32)>,
    /// By how much it is above a label that was dropped in its favour.
    excess: f64,
}

impl Label {
    pub fn new(state: StateId, pieces: &[Linear]) -> Self {
        Self { state, pieces: SmallVec::from_slice(pieces), within: None, excess: 0.0 }
    }

    /// A label for a tour `within` the cell.
    pub fn flat(state: StateId, piece: Linear, within: (u32, u32)) -> Self {
        Self { state, pieces: smallvec![piece], within: Some(within), excess: 0.0 }
    }

    pub fn end(&self) -> f64 {
        end(&self.pieces)
    }

    /// Its least and its greatest value.
    pub fn extremes(&self) -> (f64, f64) {
        let values = self.pieces.iter().flat_map(|piece| piece.values);
        values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
            (low.min(value), high.max(value))
        })
    }

    /// Lowers it to the lesser of itself and other `pieces` of the same state.
    pub fn merge(&mut self, pieces: &[Linear], buffer: &mut Vec<Linear>) {
        lower_envelope(&self.pieces, pieces, buffer);
        self.pieces = SmallVec::from_slice(buffer);
    }

    /// Draws it in few pieces, below all that it stands for and a `margin` more.
    pub fn finish(&mut self, tolerance: f64, margin: f64) {
        if self.pieces.len() > 1 {
            self.pieces = simplified(&self.pieces, tolerance).map(|(piece, _)| piece).collect();
        }
        lower(&mut self.pieces, self.excess + margin);
    }

    /// Takes over from other `pieces` if, with this `credit` added, it is nowhere more than `tolerance` above them.
    pub fn absorbs(&mut self, pieces: &[Linear], credit: f64, tolerance: f64) -> bool {
        let excess = excess(&self.pieces, pieces, tolerance - credit).map(|excess| excess + credit);
        self.excess = self.excess.max(excess.unwrap_or(0.0));
        excess.is_some()
    }

    /// Whether it is cheaper than the `pieces` of another `state` by the tariff's spread, if both are priced.
    pub fn outruns(&self, accounts: &Accounts, state: StateId, pieces: &[Linear]) -> bool {
        let lead =
            accounts.tariff.spread + accounts.allowance(state) - accounts.allowance(self.state);
        let credit = accounts.priced_credit(self.state, state);
        credit.is_some_and(|credit| excess(&self.pieces, pieces, -lead - credit).is_some())
    }
}

pub(super) fn lower(pieces: &mut [Linear], by: f64) {
    pieces.iter_mut().for_each(|piece| piece.values = piece.values.map(|value| value - by));
}

fn end(pieces: &[Linear]) -> f64 {
    pieces[pieces.len() - 1].to
}

/// A bound on how far the `first` function is above the `second`, if it gets as far and that is at most `most`.
/// Both start at one point, and never fall.
fn excess(first: &[Linear], second: &[Linear], most: f64) -> Option<f64> {
    if end(first) < end(second) || first[0].values[0] - second[0].values[0] > most {
        return None;
    }
    let mut excess = f64::NEG_INFINITY;
    let [mut i, mut j] = [0, 0];
    while let (Some(a), Some(b)) = (first.get(i), second.get(j)) {
        let to = a.to.min(b.to);
        for t in [a.from.max(b.from), to] {
            excess = excess.max(a.at(t) - b.at(t));
        }
        if excess > most {
            return None;
        }
        i += usize::from(a.to == to);
        j += usize::from(b.to == to);
    }
    Some(excess)
}

//! What a pass leaves behind: for each cell and state, the least value with which tours get to each point.

use super::accounts::{State, StateId};
use crate::planner::bound::Linear;

/// The covers that a pass is about: those that start between two points, and go one lap.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Start {
    pub from: f64,
    pub to: f64,
    /// How fast the potential rises between them. Any slope gives a true bound, since it is taken off a lap later.
    pub slope: f64,
}

impl Start {
    pub fn at(cut: f64) -> Self {
        Self { from: cut, to: cut, slope: 0.0 }
    }

    pub fn potential(&self, t: f64) -> f64 {
        self.slope * (t.clamp(self.from, self.to) - self.from)
    }
}

/// The part of a cell that a pass went over.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Row {
    pub from: f64,
    pub to: f64,
    pub touch: f64,
    /// The cell's index in the mesh, as that was during the pass.
    pub(super) cell: u32,
    first_label: u32,
}

/// The potential of one state on one row.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    pub state: StateId,
    /// If it stands for a tour within the row: the place in the row of the entry that it extends, and the depot.
    pub(super) within: Option<(u32, u32)>,
    first_piece: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Table {
    pub rows: Vec<Row>,
    /// So many rows come first, and hold the start. Each has one entry of one piece.
    pub start_rows: usize,
    pub states: Vec<State>,
    /// The point from which on the pass took each depot to be free.
    pub until: Vec<f64>,
    entries: Vec<Entry>,
    pieces: Vec<Linear>,
}

impl Table {
    pub(super) fn add_row(&mut self, cell: usize, from: f64, to: f64, touch: f64) {
        let first_label = self.entries.len() as u32;
        self.rows.push(Row { from, to, touch, cell: cell as u32, first_label });
    }

    pub(super) fn add_entry(
        &mut self,
        state: StateId,
        within: Option<(u32, u32)>,
        pieces: &[Linear],
    ) {
        self.entries.push(Entry { state, within, first_piece: self.pieces.len() as u32 });
        self.pieces.extend_from_slice(pieces);
    }

    pub(super) fn size(&self) -> usize {
        self.pieces.len()
    }

    /// The entries of a row, each with its pieces.
    pub fn entries(&self, row: usize) -> impl Iterator<Item = (&Entry, &[Linear])> {
        let first = self.rows[row].first_label as usize;
        let past =
            self.rows.get(row + 1).map_or(self.entries.len(), |next| next.first_label as usize);
        (first..past).map(|index| {
            let entry = &self.entries[index];
            let next = self.entries.get(index + 1);
            let past = next.map_or(self.pieces.len(), |next| next.first_piece as usize);
            (entry, &self.pieces[entry.first_piece as usize..past])
        })
    }
}

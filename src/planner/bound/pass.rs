//! One pass along the mesh: the highest potential that the tangents allow, in few pieces.
//!
//! A pass from the far end is the same pass on the mirror image, where t is −t. Only a path has one.

use super::linear::{Linear, lower_envelope, simplified};
use super::mesh::{CellMesh, Heartbeat};
use super::span::Span;
use super::starts::TourStarts;
use super::tangent::Tangent;
use crate::model::Way;

/// A pass is given up past this many pieces. The certificate's file would have about 400 MB.
const MOST_PIECES: usize = 4_000_000;

/// A pass for any number of tours may make this many pieces in a head start, and as many more as its share of the
/// cells so far is of the rest. Beyond that it joins its pieces more coarsely, so as to arrive with a lower bound.
const HEAD_START: usize = MOST_PIECES / 2;
const IN_RESERVE: usize = MOST_PIECES / 20;

/// The factor by which the tolerance then changes from one cell to the next.
const COARSENING: f64 = 1.01;

/// It is also given up past this many pairs of a piece and a depot, well within what the checker allows.
const MOST_PAIRS: usize = 100_000_000;

/// A pass reports after every so many such pairs.
const PAIRS_PER_REPORT: usize = 1 << 13;

/// A piece may lie below the true costs by this share of its cell's width² / q. A tangent's own error is
/// about as large.
const LOSS: f64 = 1.0 / 16.0;

/// A piece of a potential.
#[derive(Debug, Clone, Copy)]
pub(super) struct BoundPiece {
    pub line: Linear,
    /// The index of its cell.
    pub cell: usize,
    /// How far below the true costs it may lie, beyond the hair and the tolerance.
    pub loss: f64,
}

impl BoundPiece {
    /// These `lines`, cut so that each piece lies in one cell of the `mesh`.
    pub fn on_cells(mesh: &CellMesh, lines: impl IntoIterator<Item = Linear>) -> Vec<Self> {
        let pieces = |line: Linear| {
            let piece =
                move |(cell, (from, to))| Self { line: line.part(from, to), cell, loss: 0.0 };
            mesh.parts((line.from, line.to)).map(piece)
        };
        lines.into_iter().flat_map(pieces).collect()
    }
}

/// What both passes of every round have in common.
#[derive(Debug, Clone, Copy)]
pub(super) struct PassSettings {
    /// The price of a drone.
    pub price: f64,
    /// The potential where no tour arrives. It is above the cost of the best cover.
    pub ceiling: f64,
    /// How far below the true costs a piece may lie on any cell.
    pub tolerance: f64,
}

pub(super) struct BoundPass<'a> {
    mesh: &'a CellMesh<'a>,
    span: &'a Span,
    way: Way,
    settings: PassSettings,
    starts: TourStarts,
    /// The least cost on the current part of a cell, and two buffers for computing it.
    costs: [Vec<Linear>; 3],
    /// The pieces made.
    count: usize,
    /// The work done, counted in pairs of a piece and a depot.
    pub pairs: usize,
    /// Whether it has had to raise its tolerance, to keep within [`MOST_PIECES`].
    pub was_coarsened: bool,
    report: Heartbeat<'a>,
    next_report: usize,
}

impl<'a> BoundPass<'a> {
    pub fn new(
        mesh: &'a CellMesh<'a>,
        span: &'a Span,
        way: Way,
        settings: PassSettings,
        report: Heartbeat<'a>,
    ) -> Self {
        let starts = TourStarts::new(mesh.range.q, mesh.geometry.problem.depots().len());
        let costs = Default::default();
        Self {
            mesh,
            span,
            way,
            settings,
            starts,
            costs,
            count: 0,
            pairs: 0,
            was_coarsened: false,
            report,
            next_report: 0,
        }
    }

    /// The potential for any number of tours, in barrier order. `None` if it is too large, or is stopped.
    pub fn priced(&mut self) -> Option<Vec<BoundPiece>> {
        let mut tangents = Vec::new();
        for origin in self.origins() {
            self.tangents(origin.cell, &mut tangents);
            self.starts.add(&origin.line, &tangents);
        }
        // A cover starts at its last hand-over among the span's starts, so the others come after those.
        let from = self.span.last();
        let mut pieces = Vec::new();
        let cells = self.cells((from, from + self.span.lap));
        let finest = self.settings.tolerance;
        for (done, &(cell, (mut from, to))) in cells.iter().enumerate() {
            self.keep_pace(done as f64 / cells.len() as f64, finest);
            self.tangents(cell, &mut tangents);
            while from < to {
                // A tour may also start on the new pieces. It then costs at least `highest` at its end, so
                // the pieces up to that value are final. From the first piece above it, the costs are
                // computed again.
                let legs = tangents.iter().map(|tangent| tangent.at(from).min(tangent.at(to)));
                let cheapest = 2.0 * legs.fold(f64::INFINITY, f64::min) + self.settings.price;
                let mut highest = f64::INFINITY;
                for piece in self.pieces(cell, (from, to), &tangents)? {
                    if piece.line.values[0].max(piece.line.values[1]) > highest {
                        break;
                    }
                    let line = self.within_one_tour(piece.line, &tangents);
                    highest = highest.min(line.values[0].min(line.values[1]) + cheapest);
                    self.starts.add(&line, &tangents);
                    let flattened = piece.line.values[1] - line.values[1];
                    let loss = piece.loss + (flattened - self.settings.tolerance).max(0.0);
                    pieces.push(BoundPiece { line, cell, loss });
                    from = line.to;
                }
            }
        }
        Some(self.in_barrier_order(pieces))
    }

    /// Raises the tolerance while there are too many pieces for the `share` of the cells that is done, and
    /// else lowers it again, down to `finest`.
    fn keep_pace(&mut self, share: f64, finest: f64) {
        let allowed = HEAD_START as f64 + share * (MOST_PIECES - HEAD_START - IN_RESERVE) as f64;
        let tolerance = &mut self.settings.tolerance;
        if self.count as f64 > allowed {
            *tolerance = (*tolerance * COARSENING).min(self.mesh.range.q);
            self.was_coarsened = true;
        } else {
            *tolerance = (*tolerance / COARSENING).max(finest);
        }
    }

    /// A potential for each hand-over, which lies in its band. The last band is where covers end.
    pub fn layered(&mut self, bands: &[(f64, f64)]) -> Option<Vec<Vec<BoundPiece>>> {
        let origins = self.origins();
        let mut layers = vec![origins.clone()];
        if self.way == Way::Forward {
            for &band in bands {
                layers.push(self.layer(&layers[layers.len() - 1], band)?);
            }
            return Some(layers.split_off(1));
        }
        for &band in bands.iter().rev().skip(1) {
            let mut layer = self.layer(&layers[layers.len() - 1], band)?;
            if band.1 == self.span.lap {
                // A cover may be complete at this hand-over already.
                layer.splice(0..0, origins.iter().copied());
            }
            layers.push(layer);
        }
        Some(layers.into_iter().rev().map(|layer| self.in_barrier_order(layer)).collect())
    }

    fn layer(&mut self, before: &[BoundPiece], band: (f64, f64)) -> Option<Vec<BoundPiece>> {
        self.starts.clear();
        let mut waiting = before.iter().peekable();
        let mut pieces = Vec::new();
        let mut tangents = Vec::new();
        let mut at_start = Vec::new();
        let mut start_cell = None;
        for (cell, part) in self.cells(band) {
            while let Some(start) = waiting.next_if(|s| s.line.from <= part.1 + self.mesh.hair) {
                if start_cell.replace(start.cell) != Some(start.cell) {
                    self.tangents(start.cell, &mut at_start);
                }
                self.starts.add(&start.line, &at_start);
            }
            self.tangents(cell, &mut tangents);
            pieces.extend(self.pieces(cell, part, &tangents)?);
        }
        Some(pieces)
    }

    /// Pieces on a part of a cell that lie below the cost of every tour from the starts so far.
    fn pieces(
        &mut self,
        cell: usize,
        part: (f64, f64),
        tangents: &[Tangent],
    ) -> Option<Vec<BoundPiece>> {
        let PassSettings { price, ceiling, tolerance } = self.settings;
        let at_end = tangents.iter().map(|tangent| self.starts.cost_at(tangent, part.1));
        // Costs never fall along the barrier. So a depot whose cost at the start of the part is above this
        // value is nowhere the cheapest.
        let at_end = at_end.fold(ceiling, f64::min);
        let [least, own, merged] = &mut self.costs;
        least.clear();
        least.push(Linear::flat(part.0, part.1, at_end));
        let mut error = 0f64;
        for tangent in tangents {
            if self.starts.cost_at(tangent, part.0) <= at_end {
                error = error.max(tangent.error(part.0)).max(tangent.error(part.1));
                if part.0 < part.1 {
                    self.starts.costs(tangent, part, ceiling, own);
                    lower_envelope(least, own, merged);
                    std::mem::swap(least, merged);
                }
            }
        }
        let own = &self.mesh.cells[cell];
        let spare = if own.is_at_hand_over { 0.0 } else { own.width().powi(2) / self.mesh.range.q };
        // A few roundings are taken off, so that the computed value is never above the true one.
        let priced = |value: f64| (value + price) - 6.0 * f64::EPSILON * (value + price).abs();
        let piece = |(line, loss): (Linear, f64)| BoundPiece {
            line: Linear { values: line.values.map(priced), ..line },
            cell,
            loss: (error - self.mesh.hair) + (loss - tolerance).max(0.0),
        };
        let pieces: Vec<BoundPiece> =
            simplified(least, tolerance + LOSS * spare).map(piece).collect();
        self.count += pieces.len();
        self.pairs += pieces.len() * (1 + tangents.len());
        if self.pairs >= self.next_report {
            self.next_report = self.pairs + PAIRS_PER_REPORT;
            (self.report)().ok()?;
        }
        (self.count <= MOST_PIECES && self.pairs <= MOST_PAIRS).then_some(pieces)
    }

    /// Lowers the end of a line, until no tour that starts and ends on the line costs less than the line
    /// rises.
    fn within_one_tour(&self, line: Linear, tangents: &[Tangent]) -> Linear {
        let legs = tangents.iter().map(|tangent| {
            let first = tangent.at(line.from);
            let last = tangent.at(line.to);
            if first.min(last) >= 0.0 { first + last } else { 0.0 }
        });
        let rise = legs.fold(f64::INFINITY, f64::min) + (line.to - line.from) + self.settings.price;
        let [first, last] = line.values;
        let rounding = self.mesh.hair + 4.0 * f64::EPSILON * last.abs();
        Linear { values: [first, last.min(first + (rise - rounding).max(0.0))], ..line }
    }

    /// The pieces from which the pass starts. Backward that is the path's end, at no cost.
    fn origins(&self) -> Vec<BoundPiece> {
        if self.way == Way::Forward {
            return BoundPiece::on_cells(self.mesh, self.span.start.iter().copied());
        }
        let t = -self.span.lap;
        vec![BoundPiece {
            line: Linear::flat(t, t, 0.0),
            cell: self.mesh.cells.len() - 1,
            loss: 0.0,
        }]
    }

    /// The cells that make up a band, in the order of the pass, each with its part of the band.
    fn cells(&self, band: (f64, f64)) -> Vec<(usize, (f64, f64))> {
        let parts = self.mesh.parts(band);
        match self.way {
            Way::Forward => parts.collect(),
            Way::Backward => parts.rev().map(|(i, (from, to))| (i, (-to, -from))).collect(),
        }
    }

    fn tangents(&self, cell: usize, tangents: &mut Vec<Tangent>) {
        self.mesh.tangents(&self.mesh.cells[cell], self.way.sign(), tangents);
    }

    fn in_barrier_order(&self, mut pieces: Vec<BoundPiece>) -> Vec<BoundPiece> {
        if self.way == Way::Backward {
            pieces.reverse();
            pieces.iter_mut().for_each(|piece| piece.line = piece.line.mirrored());
        }
        pieces
    }
}

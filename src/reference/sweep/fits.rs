//! Keeping the queue short and its pieces shallow, by letting one parabola stand in for one or more pieces.
//!
//! Each change of depot leaves a kink in F, which a run of tight tours carries on without end. Where depots are
//! almost on the line, these kinks are many and slight, and a *fit* passes through them. Its covers are still
//! those of the pieces that it replaced, and the plan is read back from whichever holds the hand-over.

use std::collections::VecDeque;

use super::history::History;
use super::piece::{CostPiece, Parabola, Sample, TourLink};

/// A queue is left as it is until it first has this many pieces, and after that while it is not long.
const FIRST_DUE: usize = 200;
const LONG_QUEUE: usize = 48;

/// A piece is given a fit of its own if it has at least this many tight tours.
const DEEP: u32 = 32;

/// The fits of one time are within this share of what F has risen since the time before. A cover has
/// only one tour among the pieces of any one time, so their errors add up to at most this share of its total.
const ERROR: f64 = 1e-11;

/// When the queue is next to be fitted, and what error is allowed then.
pub(super) struct Fits {
    /// The number of pieces at which to try.
    due_at: usize,
    /// F at the sweep's point at the last try.
    length_then: f64,
}

impl Fits {
    pub fn new() -> Self {
        Self { due_at: FIRST_DUE, length_then: 0.0 }
    }

    /// Whether they have ever been due.
    pub fn have_begun(&self) -> bool {
        self.length_then > 0.0
    }

    pub fn are_due(&self, pieces: &VecDeque<CostPiece>) -> bool {
        pieces.len() >= self.due_at
    }

    /// Replaces runs of `pieces` by their fits. F is `length` at the sweep's point.
    pub fn apply(&mut self, pieces: &mut VecDeque<CostPiece>, length: f64, history: &mut History) {
        let error = ERROR * (length - self.length_then);
        let old = Vec::from_iter(pieces.drain(..));
        let mut waiting = Vec::from_iter(old.chunk_by(|a, b| a.drones == b.drones).rev());
        while let Some(run) = waiting.pop() {
            let is_worth_it = run.len() > 1 || run[0].depth >= DEEP;
            let fit = is_worth_it.then(|| Fit::of(run));
            match fit.filter(|fit| fit.is_within(error, history)) {
                Some(fit) => pieces.push_back(fit.piece(history)),
                None if run.len() == 1 => pieces.push_back(run[0]),
                None => {
                    let (before, after) = run.split_at(run.len() / 2);
                    waiting.extend([after, before]);
                }
            }
        }
        self.length_then = length;
        self.due_at = LONG_QUEUE.max(pieces.len() * 3 / 2);
    }
}

/// A convex parabola through the two ends of a run of pieces.
struct Fit<'a> {
    run: &'a [CostPiece],
    first: Sample,
    last: Sample,
    /// About the first end.
    parabola: Parabola,
}

impl<'a> Fit<'a> {
    /// It bends as the run does on the whole. Where the run bends down, it is straight.
    fn of(run: &'a [CostPiece]) -> Self {
        let first = run[0].lo;
        let last = run[run.len() - 1].hi;
        let width = last.t - first.t;
        let chord = (last.length - first.length) / width;
        let bend = if let [_] = run {
            (last.slope - first.slope) / (2.0 * width)
        } else {
            let inner = run[run.len() / 2].lo;
            let before = (inner.length - first.length) / (inner.t - first.t);
            (chord - before) / (last.t - inner.t)
        };
        let bend = bend.max(0.0);
        Self { run, first, last, parabola: Parabola { slope: chord - bend * width, bend } }
    }

    /// How far a sample of F is above the fit.
    fn miss(&self, at: Sample) -> f64 {
        (at.length - self.first.length) - self.parabola.rise(at.t - self.first.t)
    }

    /// Whether it rises, as F does, and misses no piece by more than `error`.
    fn is_within(&self, error: f64, history: &History) -> bool {
        let at_ends = |piece: &CostPiece| {
            // A miss in the slope at an end makes a miss further in, of up to about a quarter of the width times it.
            let turn = |at: Sample| (at.slope - self.parabola.slope_at(at.t - self.first.t)).abs();
            let inside = turn(piece.lo).max(turn(piece.hi)) * (piece.hi.t - piece.lo.t) / 4.0;
            self.miss(piece.lo).abs().max(self.miss(piece.hi).abs()) + inside <= error
        };
        let at_middle = |piece: &CostPiece| {
            // A convex piece is this close to its chord, so one that hardly bends has no surprise inside.
            let sag = (piece.hi.slope - piece.lo.slope) * (piece.hi.t - piece.lo.t) / 4.0;
            let middle = || history.sample(piece, piece.lo.t.midpoint(piece.hi.t));
            sag <= error || self.miss(middle()).abs() <= error
        };
        self.parabola.slope > 0.0 && self.run.iter().all(at_ends) && self.run.iter().all(at_middle)
    }

    /// The piece that stands for the run. Its link forks to theirs.
    fn piece(&self, history: &mut History) -> CostPiece {
        let Self { run, first, last, parabola } = *self;
        let mut later = history.push(run[run.len() - 1].link);
        for piece in run.iter().rev().skip(1) {
            let fork = TourLink::fork(piece.hi.t, history.push(piece.link), later);
            later = history.push(fork);
        }
        CostPiece {
            lo: Sample { slope: parabola.slope, ..first },
            hi: Sample { slope: parabola.slope_at(last.t - first.t), ..last },
            // This last fork chooses nothing. It records the point about which the parabola is written.
            link: TourLink::fork(first.t, later, later),
            drones: run[0].drones,
            depth: 0,
            base: first.length,
            fit: parabola,
        }
    }
}

//! The pieces that one depot's tours may start in, and the check of those tours to a later piece.
//!
//! A tour over [a, b] costs u(a) + v(b), where u = r − t never rises and v = r + t never falls.
//! On a piece, a tangent stands in for the distance r, so u, v and the potential P are all linear there.

use std::collections::VecDeque;

use num_bigint::BigInt;

use super::flaw::Flaw;
use super::frame::Frame;
use super::piece::Piece;

/// The most starts kept at once, at 80 bytes each. The tests make do with less memory.
pub(super) const MAX_STARTS: usize = if cfg!(test) { 1000 } else { 50_000_000 };

/// One end of a depot's tours, at the two ends of a piece.
#[derive(Clone, Copy)]
pub(super) struct End {
    /// Its share of the tour's length: u at a start, and v at a finish.
    length: [i128; 2],
    /// Its share of the margin P(a) + u(a) + v(b) + price − P(b), which must not be negative.
    margin: [i128; 2],
}

impl End {
    fn start(piece: &Piece, legs: [i128; 2]) -> Self {
        let length = [legs[0] - piece.from, legs[1] - piece.to];
        Self { length, margin: [0, 1].map(|k| length[k] + piece.values[k]) }
    }

    pub fn finish(piece: &Piece, legs: [i128; 2], price: i128) -> Self {
        let length = [legs[0] + piece.from, legs[1] + piece.to];
        Self { length, margin: [0, 1].map(|k| length[k] + price - piece.values[k]) }
    }

    fn least_margin(&self) -> i128 {
        self.margin[0].min(self.margin[1])
    }
}

/// Starts by rising least margin, each with the point at which its piece ends.
#[derive(Default)]
pub(super) struct Queue(VecDeque<(End, i128)>);

impl Queue {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds a piece with the depot's `legs` at its ends, and removes the starts that it makes needless.
    pub fn add(&mut self, frame: &Frame, piece: &Piece, legs: [i128; 2]) -> Result<(), Flaw> {
        let start = End::start(piece, legs);
        let mut kept = Vec::new();
        while self.0.back().is_some_and(|(back, _)| back.least_margin() >= start.least_margin()) {
            // Whatever a wholly earlier start reaches, all of this one does too, as u never rises.
            kept.extend(self.0.pop_back().filter(|&(_, to)| to > piece.from));
        }
        self.0.push_back((start, piece.to));
        self.0.extend(kept.iter().rev());
        frame.spend(kept.len())
    }

    /// Removes from the front the starts that do not reach the point `t`, where the depot has this `leg`.
    /// They reach no later point either, as v never falls.
    pub fn advance(&mut self, t: i128, leg: i128, range: i128) {
        while self.0.front().is_some_and(|(front, _)| front.length[1] + leg + t > range) {
            self.0.pop_front();
        }
        if self.0.capacity() > 4 * (self.0.len() + 1) {
            self.0.shrink_to_fit();
        }
    }

    /// Whether no tour within `range` from any start to this `finish` has a negative margin.
    pub fn allows(&self, frame: &Frame, finish: &End, range: i128) -> Result<bool, Flaw> {
        let is_close = |start: &&End| start.least_margin() + finish.least_margin() < 0;
        for start in self.0.iter().map(|(start, _)| start).take_while(is_close) {
            frame.spend(1)?;
            if !keeps_margin(start, finish, range) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether no tour within range between two pieces has a negative margin.
///
/// The tours are the points of a square, on which both length and margin are linear. So it is
/// enough to look at the corners within range, and at the points where the range cuts a side.
fn keeps_margin(start: &End, finish: &End, range: i128) -> bool {
    let corners = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(i, j)| {
        (range - start.length[i] - finish.length[j], start.margin[i] + finish.margin[j])
    });
    (0..4).all(|k| {
        let (room, margin) = corners[k];
        let holds_at_cut = |(next_room, next_margin): (i128, i128)| {
            next_room >= 0
                || next_margin >= 0
                || BigInt::from(margin) * -next_room >= BigInt::from(-next_margin) * room
        };
        let neighbours = [corners[(k + 1) % 4], corners[(k + 3) % 4]];
        room < 0 || (margin >= 0 && neighbours.into_iter().all(holds_at_cut))
    })
}

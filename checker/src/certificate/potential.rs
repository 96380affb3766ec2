//! The bound on the total: a potential P that no tour raises by more than the tour costs.
//!
//! If every tour within range over [a, b] has P(b) ≤ P(a) + its length, the terms of a cover telescope.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::chain::check_blocked;
use super::claim::{Piece, Potential, TotalBound, Way, require};
use super::flaw::{Flaw, Place};
use super::frame::Frame;
use super::starts::{End, MAX_STARTS, Queue};

/// Before the first tour, a cover stands at 0 and has cost nothing.
pub(super) const ORIGIN: Piece = Piece { from: 0, to: 0, touch: 0, values: [0, 0] };

/// The covers that a potential is checked for.
pub(super) struct Covers<'a> {
    /// Each starts on one of these pieces, and hands over no sooner than where the last of them ends.
    pub start: &'a [Piece],
    /// None goes further than this.
    pub goal: i128,
    pub max_drones: Option<usize>,
    /// On a ring, the index of their cut.
    pub cut: Option<usize>,
}

/// The bound that the potential of a path shows, in units.
pub(super) fn check_path(frame: &Frame, total: &TotalBound) -> Result<BigInt, Flaw> {
    let ends = Vec::from_iter(total.potential.lists().into_iter().map(|(_, pieces)| *last(pieces)));
    let goal = last(&ends).to;
    let covers = Covers { start: &[ORIGIN], goal, max_drones: total.max_drones, cut: None };
    let fleet_price = check(frame, &total.potential, &covers)?;
    let finishes = ends.iter().filter(|piece| piece.to == goal);
    Ok(finishes.map(|piece| piece.values[1]).min().expect("the last layer finishes") - fleet_price)
}

/// Checks that the potential rises along each of the `covers` by no more than its length plus the price of the
/// fleet, and gives that price.
pub(super) fn check(frame: &Frame, potential: &Potential, covers: &Covers) -> Result<BigInt, Flaw> {
    match (potential, covers.max_drones) {
        (Potential::Priced { price, pieces }, drones) if *price == 0 || drones.is_some() => {
            check_priced(frame, pieces, *price, covers)?;
            Ok(BigInt::from(*price) * drones.unwrap_or(0))
        }
        (Potential::Layered(layers), Some(drones)) if drones == layers.len() => {
            check_layered(frame, layers, covers)?;
            Ok(BigInt::ZERO)
        }
        _ => Err(Flaw::Malformed {
            place: Place::Key("total.max_drones"),
            problem: "must be given with a price above 0, and must be the number of any layers",
        }),
    }
}

fn check_priced(frame: &Frame, pieces: &[Piece], price: i128, covers: &Covers) -> Result<(), Flaw> {
    let place = |index| Place::of(covers.cut, None, index);
    check_joined(frame, pieces, last(covers.start).to, place)?;
    if last(pieces).to < covers.goal {
        return Err(Flaw::MissingPiece { place: place(pieces.len()) });
    }
    let mut starts = Starts::default();
    for start in covers.start {
        starts.add(frame, start, &frame.tangents(start)?)?;
    }
    for (index, piece) in pieces.iter().enumerate() {
        let tangents = frame.tangents(piece)?;
        starts.check_tours_to(frame, piece, &tangents, price, place(index))?;
        // A tour within the piece is worst over all of it. Its legs count as 0 if a tangent is negative.
        for &(depot, [first, last]) in &tangents {
            let legs = if first.min(last) >= 0 { first + last } else { 0 };
            if piece.values[1] - piece.values[0] > legs + (piece.to - piece.from) + price {
                return Err(Flaw::CheaperTour { place: place(index), depot });
            }
        }
        starts.add(frame, piece, &tangents)?;
    }
    Ok(())
}

fn check_layered(frame: &Frame, layers: &[Vec<Piece>], covers: &Covers) -> Result<(), Flaw> {
    let Covers { start: mut before, goal, cut, .. } = *covers;
    for (layer, pieces) in layers.iter().enumerate() {
        let place = |index| Place::of(cut, Some(layer), index);
        check_joined(frame, pieces, pieces[0].from, place)?;
        // Each hand-over must lie in its layer. So no tour may get past the end of this layer,
        // and no tour that starts short of the layer before may reach this one.
        if last(pieces).to != goal {
            let ends = [last(before).to, last(pieces).to];
            check_blocked(frame, ends, Way::Forward, place(pieces.len() - 1))?;
        }
        if before[0].from > last(covers.start).to {
            let place = Place::of(cut, Some(layer - 1), 0);
            check_blocked(frame, [before[0].from, pieces[0].from], Way::Backward, place)?;
        }
        if last(pieces).to > goal {
            return Err(Flaw::OffBarrier { place: place(pieces.len() - 1) });
        }
        let mut starts = Starts::default();
        let mut waiting = before.iter().peekable();
        for (index, piece) in pieces.iter().enumerate() {
            while let Some(start) = waiting.next_if(|start| start.from <= piece.to) {
                starts.add(frame, start, &frame.tangents(start)?)?;
            }
            starts.check_tours_to(frame, piece, &frame.tangents(piece)?, 0, place(index))?;
        }
        before = pieces;
    }
    Ok(())
}

/// Checks that the pieces lie on the barrier, and follow one another from `start` on.
pub(super) fn check_joined(
    frame: &Frame,
    pieces: &[Piece],
    mut start: i128,
    place: impl Fn(usize) -> Place,
) -> Result<(), Flaw> {
    for (index, piece) in pieces.iter().enumerate() {
        if piece.from != start {
            return Err(Flaw::MissingPiece { place: place(index) });
        }
        if ![piece.from, piece.to, piece.touch].iter().all(|t| (0..=frame.end).contains(t)) {
            return Err(Flaw::OffBarrier { place: place(index) });
        }
        start = piece.to;
    }
    Ok(())
}

pub(super) fn last(pieces: &[Piece]) -> &Piece {
    &pieces[pieces.len() - 1]
}

/// For each depot, the pieces so far that its tours may start in.
#[derive(Default)]
struct Starts {
    queues: HashMap<usize, Queue>,
    count: usize,
}

impl Starts {
    fn add(
        &mut self,
        frame: &Frame,
        piece: &Piece,
        tangents: &[(usize, [i128; 2])],
    ) -> Result<(), Flaw> {
        for &(depot, legs) in tangents {
            let queue = self.queues.entry(depot).or_default();
            self.count -= queue.len();
            queue.add(frame, piece, legs)?;
            self.count += queue.len();
        }
        let problem = "needs more than the limit of 50 million starts at once to check";
        require(self.count <= MAX_STARTS, Place::Key("the certificate"), problem)
    }

    fn check_tours_to(
        &mut self,
        frame: &Frame,
        piece: &Piece,
        tangents: &[(usize, [i128; 2])],
        price: i128,
        place: Place,
    ) -> Result<(), Flaw> {
        for &(depot, legs) in tangents {
            let queue = self.queues.entry(depot).or_default();
            self.count -= queue.len();
            queue.advance(piece.from, legs[0], frame.range);
            self.count += queue.len();
            if !queue.allows(frame, &End::finish(piece, legs, price), frame.range)? {
                return Err(Flaw::CheaperTour { place, depot });
            }
        }
        Ok(())
    }
}

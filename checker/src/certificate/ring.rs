//! The bounds on a ring. A cover is cut at one of its hand-overs, and then covers a lap of the unrolled line.
//!
//! Every cover hands over in the *window*, which runs from 0 to a point that no tour gets past from 0. Each
//! proof must account for every cut in it.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::chain::check_blocked;
use super::claim::{Chain, Cut, MAX_NUMBER, Piece, Way};
use super::flaw::{Flaw, ONLY_ONE_LINE, Place};
use super::frame::Frame;
use super::potential::{self, Covers, check_joined, last};
use crate::number::Rational;
use crate::problem::Line;

/// The closed `line`, flown three times.
pub(super) fn unrolled(line: &Line) -> Result<Line, Flaw> {
    let open = Flaw::Malformed { place: Place::Key("the certificate"), problem: ONLY_ONE_LINE };
    Line::through([&line.vertices[..]; 3].concat()).filter(|_| line.is_closed()).ok_or(open)
}

/// The ring's length, rounded down. A cover of a whole lap can be shrunk to one of this length.
fn lap(frame: &Frame) -> i128 {
    let length = frame.problem.barrier().expect("a ring is one line").end();
    (length / frame.unit).floor().to_i128().expect("it is below the frame's end")
}

/// Checks that every cover hands over between 0 and `end`.
fn check_window(frame: &Frame, end: i128, place: Place) -> Result<(), Flaw> {
    let is_past_a_lap = end >= lap(frame) + 2;
    if is_past_a_lap { Ok(()) } else { check_blocked(frame, [0, end], Way::Forward, place) }
}

/// The drones that every cover needs, or `None` if no number of them will do.
///
/// Tours that start no later than a run's first point get no further than its other points. So they fall short
/// of a lap from each cut between the run's first point and a lap before its last.
pub(super) fn check_chain(frame: &Frame, chain: &Chain) -> Result<Option<usize>, Flaw> {
    let Chain { way, ref points, .. } = *chain;
    // Each point has some of the unrolled line on either side of it, but for 0, where the ring goes on.
    let is_off = |point: &i128| !(i128::from(way == Way::Backward)..frame.end).contains(point);
    if let Some(index) = points.iter().position(is_off) {
        return Err(Flaw::OffBarrier { place: Place::Point(index) });
    }
    for (index, pair) in points.windows(2).enumerate().filter(|(_, pair)| pair[0] <= pair[1]) {
        check_blocked(frame, [pair[0], pair[1]], way, Place::Point(index + 1))?;
    }
    if points.windows(2).any(|pair| pair[0] == pair[1]) {
        return Ok(None);
    }

    check_window(frame, points[0], Place::Point(0))?;
    let lap = lap(frame);
    let mut last_open = points[0];
    let mut needed = points.len();
    for run in points.chunk_by(|a, b| a < b) {
        if run[0] >= last_open {
            last_open = last_open.min(run[run.len() - 1] - lap);
        }
        needed = needed.min(run.len());
    }
    let is_complete = last_open < 0 && way == Way::Forward;
    if is_complete {
        Ok(Some(needed))
    } else {
        Err(Flaw::MissingCut { place: Place::Key("chain") })
    }
}

/// The bound that the potentials of all `cuts` show, in units.
pub(super) fn check_cuts(
    frame: &Frame,
    cuts: &[Cut],
    max_drones: Option<usize>,
) -> Result<BigInt, Flaw> {
    let lap = lap(frame);
    let mut shown = BigInt::from(MAX_NUMBER);
    let mut first = 0;
    for (cut, Cut { start, potential }) in cuts.iter().enumerate() {
        check_joined(frame, start, first, |index| Place::Start { cut, index })?;
        let end = last(start).to;
        // A cover may end anywhere from a lap after the first cut on. That must be past the start, and no
        // layer may leave it out.
        let lists = potential.lists();
        if end > first + lap || lists.iter().any(|(_, pieces)| pieces[0].from > first + lap) {
            return Err(Flaw::MissingCut { place: Place::Start { cut, index: 0 } });
        }
        let covers = Covers { start, goal: end + lap, max_drones, cut: Some(cut) };
        let fleet_price = potential::check(frame, potential, &covers)?;
        for piece in lists.iter().flat_map(|(_, pieces)| *pieces) {
            let before = start.partition_point(|own| own.to + lap < piece.from);
            for own in start[before..].iter().take_while(|own| own.from + lap <= piece.to) {
                frame.spend(100)?;
                for t in [piece.from.max(own.from + lap), piece.to.min(own.to + lap)] {
                    let rise = value_at(piece, t) - value_at(own, t - lap);
                    shown = shown.min(rise.floor().to_integer() - &fleet_price);
                }
            }
        }
        first = end;
    }
    check_window(frame, first, Place::Key("the last cut"))?;
    Ok(shown)
}

/// The potential at a point of a piece.
fn value_at(&Piece { from, to, values: [first, last], .. }: &Piece, t: i128) -> Rational {
    let share = Rational::new((t - from).into(), (to - from).max(1).into());
    share * BigInt::from(last - first) + BigInt::from(first)
}

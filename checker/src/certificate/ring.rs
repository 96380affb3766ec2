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
pub(super) fn lap(frame: &Frame) -> i128 {
    let length = frame.problem.barrier().expect("a ring is one line").end();
    (length / frame.unit).floor().to_i128().expect("it is below the frame's end")
}

/// Checks that every cover hands over between 0 and `end`.
pub(super) fn check_window(frame: &Frame, end: i128, place: Place) -> Result<(), Flaw> {
    let is_past_a_lap = end >= lap(frame) + 2;
    if is_past_a_lap { Ok(()) } else { check_blocked(frame, [0, end], Way::Forward, place) }
}

/// The drones that every cover needs, or `None` if no number of them will do.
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

    let runs = || points.chunk_by(|a, b| a < b);
    let ends = Vec::from_iter(runs().map(|run| [run[0], run[run.len() - 1]]));
    if leaves_no_cut(frame, &ends, Place::Point(0))? && way == Way::Forward {
        Ok(runs().map(<[_]>::len).min())
    } else {
        Err(Flaw::MissingCut { place: Place::Key("chain") })
    }
}

/// Whether runs with these first and last points rule out every cut. The first point of all is at `place`.
///
/// Tours that start no later than a run's first point get no further than its last. So they fall short
/// of a lap from each cut between the run's first point and a lap before its last.
pub(super) fn leaves_no_cut(frame: &Frame, runs: &[[i128; 2]], place: Place) -> Result<bool, Flaw> {
    let mut last_open = runs[0][0];
    check_window(frame, last_open, place)?;
    let lap = lap(frame);
    for &[first, last] in runs {
        if first >= last_open {
            last_open = last_open.min(last - lap);
        }
    }
    Ok(last_open < 0)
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
        let pieces = lists.iter().flat_map(|(_, pieces)| pieces.iter().copied());
        shown = shown.min(least_rise(frame, start, pieces)? - fleet_price);
        first = end;
    }
    check_window(frame, first, Place::Key("the last cut"))?;
    Ok(shown)
}

/// The least by which any of the `pieces` is above the `start` a lap earlier, rounded down.
pub(super) fn least_rise(
    frame: &Frame,
    start: &[Piece],
    pieces: impl Iterator<Item = Piece>,
) -> Result<BigInt, Flaw> {
    let lap = lap(frame);
    // No two values differ by more.
    let mut least = BigInt::from(2 * MAX_NUMBER);
    for piece in pieces {
        let before = start.partition_point(|own| own.to + lap < piece.from);
        for own in start[before..].iter().take_while(|own| own.from + lap <= piece.to) {
            frame.spend(100)?;
            for t in [piece.from.max(own.from + lap), piece.to.min(own.to + lap)] {
                let rise = value_at(&piece, t) - value_at(own, t - lap);
                least = least.min(rise.floor().to_integer());
            }
        }
    }
    Ok(least)
}

/// The potential at a point of a piece.
fn value_at(&Piece { from, to, values: [first, last], .. }: &Piece, t: i128) -> Rational {
    let share = Rational::new((t - from).into(), (to - from).max(1).into());
    share * BigInt::from(last - first) + BigInt::from(first)
}

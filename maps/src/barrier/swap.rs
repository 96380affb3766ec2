//! Depots that a slip has moved, such as latitude and longitude in each other's place.

use std::cell::LazyCell;

use rstar::{AABB, Envelope, RTreeObject};

use super::earth;
use crate::shared::text::{describe_position, excerpt};
use crate::{InputError, Point, Position, Result, position};

/// A depot within this many metres of the line is near it, whatever the range.
const NEAR: f64 = 10e3;

/// How many times nearer the mending of a slip must bring a depot.
const GAIN: f64 = 10.0;

/// One suspect depot is enough if it is this many metres from the line. Nearer ones must be a majority:
/// where latitude and longitude are alike, a swap is a short move that may bring a depot near by chance.
const FAR: f64 = 100e3;

/// Looks for depots whose latitude and longitude were exchanged.
///
/// # Errors
/// If a position is not in degrees, or depots are out of reach of the `lines` with this `range`, and would be near them if swapped.
pub fn check_swapped(lines: &[impl AsRef<[Position]>], depots: &[Point], range: f64) -> Result<()> {
    let vertices = lines.iter().flat_map(AsRef::as_ref);
    position::check_all(vertices.chain(depots.iter().map(|depot| &depot.at)))?;
    let Some(which) = misplaced(lines, depots, range, |[x, y]| [y, x]) else { return Ok(()) };
    Err(InputError::new(format!(
        "latitude and longitude look swapped in {which} the other way round; exchange them there, \
         or in the line's file if that is the wrong one"
    )))
}

/// In words, the `depots` that are out of reach of the `lines`, and that `mend` would bring near them.
pub fn misplaced(
    lines: &[impl AsRef<[Position]>],
    depots: &[Point],
    range: f64,
    mend: impl Fn(Position) -> Position,
) -> Option<String> {
    let reach = range / 2.0;
    let near = NEAR.max(range / 2.0);
    let mut bounds = AABB::new_empty();
    for line in lines {
        earth::chords(line.as_ref(), |chord| bounds.merge(&chord.envelope()));
    }
    // The tree is seldom needed: mending seldom brings a depot even near the lines' bounds.
    let chords = LazyCell::new(|| earth::chord_tree(lines));
    let distance = |at: Position| {
        let nearest = chords.nearest_neighbor_with_distance_2(earth::in_space(at));
        nearest.map_or(f64::INFINITY, |(_, square)| square.sqrt())
    };
    let suspect = |(index, depot): (usize, &Point)| {
        let mended = mend(depot.at);
        if mended[1].abs() > 90.0 || bounds.distance_2(&earth::in_space(mended)) > near * near {
            return None;
        }
        let now = distance(depot.at);
        let then = distance(mended);
        (now > reach && then <= near && now > GAIN * then).then_some((index, now, then))
    };
    let suspects: Vec<_> = depots.iter().enumerate().filter_map(suspect).collect();
    let &(index, now, then) = suspects.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    if now < FAR && (suspects.len() < 2 || 2 * suspects.len() <= depots.len()) {
        return None;
    }
    let depot = &depots[index];
    let name = depot.name.as_deref().map_or_else(|| (index + 1).to_string(), excerpt);
    let share = format!("{} of {} depots", suspects.len(), depots.len());
    let place = describe_position(depot.at);
    let then = earth::describe(then);
    Some(format!(
        "{share}: depot {name} at {place} is far from the line, and would be {then} from it"
    ))
}

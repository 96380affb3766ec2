//! From pieces in any order and direction to one line.

use std::collections::{HashMap, HashSet};

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::earth::{self, Vector};
use super::link;
use crate::Position;
use crate::shared::text::describe_position;

/// An end this near another piece, in metres, lies on it.
const TOUCH: f64 = 1.0;

/// The space between the end of one piece and the start of the next.
#[derive(Debug, Clone, Copy)]
pub struct Gap {
    pub ends: [Position; 2],
    pub metres: f64,
}

impl Gap {
    pub fn describe(&self) -> String {
        let [from, to] = self.ends.map(describe_position);
        format!("{} from {from} to {to}", earth::describe(self.metres))
    }
}

/// Why pieces make no single line.
#[derive(Debug)]
pub enum Obstacle {
    /// No piece has a length.
    Nothing,
    /// The line could go on in more than one way from here.
    Branch(Position),
    /// The gaps that are too wide, widest first.
    Gaps(Vec<Gap>),
}

/// Joins `pieces` across gaps up to `widest` metres, and notes all that it adds or leaves out.
pub fn join(
    pieces: Vec<&[Position]>,
    widest: f64,
    notes: &mut Vec<String>,
) -> Result<Vec<Position>, Obstacle> {
    let pieces = distinct(pieces, notes);
    match pieces[..] {
        [] => return Err(Obstacle::Nothing),
        [only] => return Ok(only.to_vec()),
        _ => {}
    }
    let ends: Vec<Position> = pieces.iter().flat_map(|p| [p[0], p[p.len() - 1]]).collect();
    let in_space: Vec<Vector> = ends.iter().map(|&end| earth::in_space(end)).collect();
    if let Some(end) = third_in_one_place(&in_space) {
        return Err(Obstacle::Branch(ends[end]));
    }
    let mut entries = link::entries(&link::partners(&in_space));
    let gap = |exit: usize, entry: usize| {
        let ends = [ends[exit], ends[entry]];
        Gap { ends, metres: if ends[0] == ends[1] { 0.0 } else { earth::length(&ends) } }
    };
    let mut gaps: Vec<Gap> = entries.windows(2).map(|pair| gap(pair[0] ^ 1, pair[1])).collect();
    if gaps.iter().any(|gap| gap.metres > widest) {
        if let Some(end) = branching_end(&pieces, &in_space, &entries, &gaps, widest) {
            return Err(Obstacle::Branch(ends[end]));
        }
        gaps.retain(|gap| gap.metres > widest);
        gaps.sort_by(|a, b| b.metres.total_cmp(&a.metres));
        return Err(Obstacle::Gaps(gaps));
    }
    let bridged = gaps.iter().filter(|gap| gap.metres > 0.0);
    notes.extend(bridged.map(|gap| format!("bridged a gap of {}", gap.describe())));
    if ends[entries[0]] == ends[entries[entries.len() - 1] ^ 1] {
        // A ring starts where its first piece does.
        let first = entries.iter().position(|&entry| entry == 0).unwrap_or(0);
        entries.rotate_left(first);
    }
    let mut line = Vec::with_capacity(pieces.iter().map(|piece| piece.len()).sum());
    for entry in entries {
        if line.last() == Some(&ends[entry]) {
            line.pop();
        }
        match pieces[entry / 2] {
            piece if entry % 2 == 0 => line.extend(piece),
            piece => line.extend(piece.iter().rev()),
        }
    }
    Ok(line)
}

/// Leaves out pieces without length, and copies, which would join into a flight there and back.
fn distinct<'a>(mut pieces: Vec<&'a [Position]>, notes: &mut Vec<String>) -> Vec<&'a [Position]> {
    let given = pieces.len();
    pieces.retain(|piece| piece.iter().any(|vertex| *vertex != piece[0]));
    let long = pieces.len();
    if long > 1 {
        let mut seen = HashSet::new();
        pieces.retain(|piece| {
            let forward: Vec<_> = piece.iter().map(|vertex| vertex.map(f64::to_bits)).collect();
            let backward = forward.iter().rev().copied().collect();
            seen.insert(forward.min(backward))
        });
    }
    for (count, reason) in [(given - long, "no length"), (long - pieces.len(), "a copy")] {
        if count > 0 {
            notes.push(format!("left out {count} of the line's {given} pieces: {reason}"));
        }
    }
    pieces
}

/// An end in the same micrometre as two earlier ones.
fn third_in_one_place(ends: &[Vector]) -> Option<usize> {
    let mut counts = HashMap::with_capacity(ends.len());
    ends.iter().position(|end| {
        let count = counts.entry(end.map(|x| (x * 1e6).round() as i64)).or_insert(0);
        *count += 1;
        *count == 3
    })
}

/// A loose end that lies on another run of joined pieces. Two that face each other across a
/// gap, and both do, are only an overlap.
fn branching_end(
    pieces: &[&[Position]],
    ends: &[Vector],
    entries: &[usize],
    gaps: &[Gap],
    widest: f64,
) -> Option<usize> {
    let (mut run, mut chords, mut facing) = (0, Vec::new(), Vec::new());
    for (index, &entry) in entries.iter().enumerate() {
        if index > 0 && gaps[index - 1].metres > widest {
            facing.push([(entries[index - 1] ^ 1, run), (entry, run + 1)]);
            run += 1;
        }
        earth::chords(pieces[entry / 2], |chord| chords.push(GeomWithData::new(chord, run)));
    }
    let chords = RTree::bulk_load(chords);
    let touching = |(end, run): (usize, usize)| {
        let mut near = chords.locate_within_distance(ends[end], widest.min(TOUCH).powi(2));
        near.any(|chord| chord.data != run).then_some(end)
    };
    let outer = [(entries[0], 0), (entries[entries.len() - 1] ^ 1, run)];
    let inner = || facing.iter().find_map(|&[exit, entry]| touching(exit).xor(touching(entry)));
    outer.into_iter().find_map(touching).or_else(inner)
}

//! From pieces in any order and direction to one line.

use std::collections::{HashMap, HashSet};

use rstar::primitives::GeomWithData;
use rstar::{PointDistance, RTree};

use super::earth::{self, Vector};
use super::link;
use crate::Position;
use crate::shared::text::describe_position;

/// An end this near another piece, in metres, lies on it.
const TOUCH: f64 = 1.0;

/// An end within this many metres of another piece was meant to meet it.
const NEAR: f64 = 20.0;

/// With more gaps than this, the pieces are not taken for one broken line.
const MAX_GAPS: usize = 8;

/// The space between the end of one piece and the start of the next.
#[derive(Debug, Clone, Copy)]
pub struct Gap {
    pub ends: [Position; 2],
    pub metres: f64,
}

impl Gap {
    /// Whether one of its ends is near a vertex of another piece, and less than half as far from
    /// that vertex as from the other end of the gap.
    fn is_at_branch(&self, pieces: &[&[Position]]) -> bool {
        let [from, to] = self.ends.map(earth::in_space);
        let limit = (0.25 * from.distance_2(&to)).min(NEAR * NEAR);
        self.ends.into_iter().zip([from, to]).any(|(end, at)| {
            let own = pieces.iter().position(|piece| ends_of(piece).contains(&end));
            let others = pieces.iter().enumerate().filter(|(index, _)| Some(*index) != own);
            let mut vertices = others.flat_map(|(_, piece)| *piece);
            vertices.any(|&vertex| earth::in_space(vertex).distance_2(&at) < limit)
        })
    }

    pub fn describe(&self) -> String {
        let [from, to] = self.ends.map(describe_position);
        format!("{} from {from} to {to}", earth::describe(self.metres))
    }
}

/// Joins `pieces`, of which there is at least one, across gaps up to `widest` metres, and notes what it adds.
/// If they make no single line, it gives the gaps that are too wide, widest first, or none if they branch.
pub fn join(
    pieces: &[&[Position]],
    widest: f64,
    notes: &mut Vec<String>,
) -> Result<Vec<Position>, Vec<Gap>> {
    if let [only] = pieces {
        return Ok(only.to_vec());
    }
    let ends: Vec<Position> = pieces.iter().flat_map(|piece| ends_of(piece)).collect();
    let in_space: Vec<Vector> = ends.iter().map(|&end| earth::in_space(end)).collect();
    if has_three_in_one_place(&in_space) {
        return Err(Vec::new());
    }
    let mut entries = link::entries(&link::partners(&in_space));
    let gap = |exit: usize, entry: usize| {
        let ends = [ends[exit], ends[entry]];
        Gap { ends, metres: if ends[0] == ends[1] { 0.0 } else { earth::length(&ends) } }
    };
    let mut gaps: Vec<Gap> = entries.windows(2).map(|pair| gap(pair[0] ^ 1, pair[1])).collect();
    if gaps.iter().any(|gap| gap.metres > widest) {
        let branches = has_branching_end(pieces, &in_space, &entries, &gaps, widest);
        gaps.retain(|gap| gap.metres > widest);
        if branches || gaps.len() > MAX_GAPS || gaps.iter().any(|gap| gap.is_at_branch(pieces)) {
            return Err(Vec::new());
        }
        gaps.sort_by(|a, b| b.metres.total_cmp(&a.metres));
        return Err(gaps);
    }
    let bridged = gaps.iter().filter(|gap| gap.metres > 0.0);
    notes.extend(bridged.map(|gap| format!("bridged a gap of {}", gap.describe())));
    if ends[entries[0]] == ends[entries[entries.len() - 1] ^ 1] {
        // A ring starts where its first piece does.
        let first = entries.iter().position(|&entry| entry == 0).unwrap_or(0);
        entries.rotate_left(first);
    }
    Ok(chain(pieces, &entries))
}

pub fn ends_of(piece: &[Position]) -> [Position; 2] {
    [piece[0], piece[piece.len() - 1]]
}

/// Joins pieces in order. Each of the `entries` is the end at which a piece starts, numbered as in [`link`].
pub fn chain(pieces: &[&[Position]], entries: &[usize]) -> Vec<Position> {
    let mut line = Vec::with_capacity(entries.iter().map(|entry| pieces[entry / 2].len()).sum());
    for entry in entries {
        let piece = pieces[entry / 2];
        line.pop_if(|last| *last == ends_of(piece)[entry % 2]);
        if entry % 2 == 0 { line.extend(piece) } else { line.extend(piece.iter().rev()) }
    }
    line
}

/// Leaves out pieces without length, and copies, which would join into a flight there and back.
pub fn distinct<'a, T>(
    mut pieces: Vec<(T, &'a [Position])>,
    notes: &mut Vec<String>,
) -> Vec<(T, &'a [Position])> {
    let given = pieces.len();
    pieces.retain(|(_, piece)| {
        piece.windows(2).any(|edge| edge[0] != edge[1] && earth::length(edge) > 0.0)
    });
    let long = pieces.len();
    if long > 1 {
        let mut seen = HashSet::new();
        pieces.retain(|(_, piece)| {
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

/// Whether three ends are in the same micrometre.
fn has_three_in_one_place(ends: &[Vector]) -> bool {
    let mut counts = HashMap::with_capacity(ends.len());
    ends.iter().any(|end| {
        let count = counts.entry(end.map(|x| (x * 1e6).round() as i64)).or_insert(0);
        *count += 1;
        *count == 3
    })
}

/// Whether an unjoined end lies on another run of joined pieces, which makes a branch. If the ends on
/// both sides of a gap do so, the two runs only overlap.
fn has_branching_end(
    pieces: &[&[Position]],
    ends: &[Vector],
    entries: &[usize],
    gaps: &[Gap],
    widest: f64,
) -> bool {
    let mut run = 0;
    let mut chords = Vec::new();
    let mut facing = Vec::new();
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
        near.any(|chord| chord.data != run)
    };
    let outer = [(entries[0], 0), (entries[entries.len() - 1] ^ 1, run)];
    outer.into_iter().any(touching)
        || facing.iter().any(|&[exit, entry]| touching(exit) != touching(entry))
}

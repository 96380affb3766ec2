//! From pieces that make no single line to the lines of a network.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::earth;
use super::join::{chain, ends_of};
use super::menu::PART;
use crate::Position;
use crate::shared::text::counted;

/// A line runs beside another if all but one of `SAMPLES` points on it are within `BESIDE` metres of another line.
const SAMPLES: usize = 9;
const BESIDE: f64 = 20.0;

/// A line of fewer metres than this is not tested, as it would seem to run beside any line that it touches.
const LONG: f64 = 100.0;

/// One line to cover.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Strand {
    /// From its start to its end.
    pub vertices: Vec<Position>,
    /// The name of the line that its first piece is from.
    pub name: Option<String>,
    /// What messages call it: the lines that it was joined from, as `--line` takes them.
    pub label: String,
}

impl AsRef<[Position]> for Strand {
    fn as_ref(&self) -> &[Position] {
        &self.vertices
    }
}

/// Joins pieces where just two ends meet within `widest` metres. Gives each run with the indices of its pieces.
pub fn of(
    pieces: &[&[Position]],
    widest: f64,
    notes: &mut Vec<String>,
) -> Vec<(Vec<usize>, Vec<Position>)> {
    let ends = Vec::from_iter(pieces.iter().flat_map(|piece| ends_of(piece)));
    let placed = |end: usize| GeomWithData::new(earth::in_space(ends[end]), end);
    let tree = RTree::bulk_load((0..ends.len()).map(placed).collect());
    let only = |end: usize| {
        // The tree measures on a sphere, so it looks a little further.
        let near = tree.locate_within_distance(earth::in_space(ends[end]), (1.01 * widest).powi(2));
        let mut others = near.map(|other| other.data).filter(|&other| other != end);
        others.next().filter(|&other| {
            others.next().is_none() && earth::length(&[ends[end], ends[other]]) <= widest
        })
    };
    let only = Vec::from_iter((0..ends.len()).map(only));
    let partner = |end: usize| only[end].filter(|&other| only[other] == Some(end));

    let mut is_taken = vec![false; pieces.len()];
    let mut strands = Vec::new();
    let mut bridged = Vec::new();
    for first in 0..pieces.len() {
        if std::mem::replace(&mut is_taken[first], true) {
            continue;
        }
        let mut onward = |exit: usize| {
            let mut next = |exit: usize| {
                let entry = partner(exit).filter(|entry| !is_taken[entry / 2])?;
                is_taken[entry / 2] = true;
                let gap = [ends[exit], ends[entry]];
                bridged.extend((gap[0] != gap[1]).then(|| earth::length(&gap)));
                Some(entry)
            };
            Vec::from_iter(std::iter::successors(next(exit), |entry| next(entry ^ 1)))
        };
        let after = onward(2 * first + 1);
        let before = onward(2 * first);
        let entries = before.iter().rev().map(|entry| entry ^ 1).chain([2 * first]).chain(after);
        let entries = Vec::from_iter(entries);
        strands.push((entries.iter().map(|entry| entry / 2).collect(), chain(pieces, &entries)));
    }
    if let Some(most) = bridged.iter().copied().reduce(f64::max) {
        let gaps = counted(bridged.len(), "gap");
        notes.push(format!("bridged {gaps} between pieces, of at most {}", earth::describe(most)));
    }
    strands
}

/// A note on the lines that run beside another, as the two tracks of a railway do.
pub fn side_by_side(strands: &[Strand]) -> Option<String> {
    let mut chords = Vec::new();
    let mut samples = Vec::new();
    for (index, line) in strands.iter().enumerate() {
        let start = chords.len();
        earth::chords(&line.vertices, |chord| chords.push(GeomWithData::new(chord, index)));
        let own = chords[start..].iter().map(|chord| *chord.geom());
        samples.push(earth::spread(own, SAMPLES, LONG));
    }
    let chords = RTree::bulk_load(chords);
    let beside = |(own, samples): (usize, &Vec<earth::Vector>)| {
        let nearest = |&at: &earth::Vector| {
            let by_distance = chords.nearest_neighbor_iter_with_distance_2(at);
            let mut near = by_distance.take_while(|near| near.1 <= BESIDE * BESIDE);
            near.find(|near| near.0.data != own).map(|(chord, square)| (square.sqrt(), chord.data))
        };
        let mut near = Vec::from_iter(samples.iter().filter_map(nearest));
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        (near.len() + 1 >= SAMPLES).then(|| (own, near[near.len() / 2]))
    };
    let all = Vec::from_iter(samples.iter().enumerate().filter_map(beside));
    let &(own, (metres, other)) = all.first()?;
    let [one, other] = [own, other].map(|strand| &strands[strand].label);
    let mut note = format!("{one} runs {metres:.0} m from {other}");
    if all.len() > 2 {
        note += &format!(", and {} lines in all run beside another", all.len());
    }
    let are_parts = one.starts_with(PART) && other.starts_with(PART);
    let cure = if are_parts { "you delete one" } else { "--line picks one" };
    Some(format!("{note}; each is flown, unless {cure}"))
}

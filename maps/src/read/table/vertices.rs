//! The rows that are marked as vertices, made into lines.

use std::collections::{HashMap, HashSet};

use super::angle::projected;
use crate::read::collect::{Collector, Shapes};
use crate::read::run::VertexRun;
use crate::{Height, Position};

/// What a row says of a vertex.
pub struct VertexRow {
    pub at: Position,
    pub height: Option<Height>,
    /// Its number in the column that numbers the vertices.
    pub sequence: Option<f64>,
}

/// The vertices of consecutive rows that have the same name.
struct VertexGroup {
    /// How many lines the file had before its first row.
    rank: usize,
    name: Option<String>,
    vertices: Vec<VertexRow>,
}

#[derive(Default)]
pub struct Vertices {
    groups: Vec<VertexGroup>,
}

impl Vertices {
    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// A new name starts a new line.
    pub fn add(&mut self, name: Option<&str>, vertex: VertexRow, map: &Collector) {
        if self.groups.last().is_none_or(|last| name.is_some() && name != last.name.as_deref()) {
            let rank = map.file.lines.len();
            let name = name.map(String::from);
            self.groups.push(VertexGroup { rank, name, vertices: Vec::new() });
        }
        let last = self.groups.len() - 1;
        self.groups[last].vertices.push(vertex);
    }

    /// Adds the lines, each where its first row stood among the others.
    pub fn finish(self, map: &mut Collector) -> Result<(), String> {
        let all = || self.groups.iter().flat_map(|group| &group.vertices);
        let is_numbered = all().all(|vertex| vertex.sequence.is_some());
        if !is_numbered && all().any(|vertex| vertex.sequence.is_some()) {
            let problem = "some vertices have a number in the sequence, and some have none";
            return Err(format!("{problem}; number them all, with digits alone"));
        }
        let mut groups = if is_numbered { gathered(self.groups) } else { self.groups };
        // If a name has only one vertex, the column names vertices, and all of them make one line.
        if groups.iter().any(|group| group.vertices.len() == 1) {
            let rank = groups[0].rank;
            let vertices = groups.into_iter().flat_map(|group| group.vertices).collect();
            groups = vec![VertexGroup { rank, name: None, vertices }];
        }
        let first = map.file.lines.len();
        let mut ranks = Vec::new();
        for VertexGroup { rank, name, mut vertices } in groups {
            let mut shapes = Shapes::default();
            for piece in pieces(&mut vertices) {
                if !piece.is_sorted_by_key(|vertex| vertex.sequence) {
                    piece.sort_by(|a, b| {
                        a.sequence.partial_cmp(&b.sequence).expect("finite numbers")
                    });
                    map.note("put the vertices in the order of their numbers, which is not that of the rows".into());
                }
                VertexRun::through(piece.iter().map(|vertex| (vertex.at, vertex.height)))
                    .end(map, &mut shapes)?;
            }
            map.add(name.as_deref(), shapes)?;
            ranks.push(rank);
        }
        let own = ranks.into_iter().zip(map.file.lines.split_off(first));
        let mut lines = Vec::from_iter(own.chain((0..).zip(std::mem::take(&mut map.file.lines))));
        lines.sort_by_key(|&(rank, _)| rank);
        map.file.lines = lines.into_iter().map(|(_, line)| line).collect();
        Ok(())
    }
}

/// Merges the groups of each name: numbered vertices of one line need not be in consecutive rows.
fn gathered(groups: Vec<VertexGroup>) -> Vec<VertexGroup> {
    let mut gathered = Vec::<VertexGroup>::new();
    let mut indices = HashMap::new();
    for group in groups {
        match *indices.entry(group.name.clone()).or_insert(gathered.len()) {
            index if index < gathered.len() => gathered[index].vertices.extend(group.vertices),
            _ => gathered.push(group),
        }
    }
    gathered
}

/// A number that comes again starts another piece.
fn pieces(mut rest: &mut [VertexRow]) -> impl Iterator<Item = &mut [VertexRow]> {
    std::iter::from_fn(move || {
        let mut seen = HashSet::new();
        let numbers = rest.iter().map(|vertex| vertex.sequence.map(f64::to_bits));
        let length = numbers.take_while(|bits| bits.is_none_or(|bits| seen.insert(bits))).count();
        rest.split_off_mut(..length).filter(|piece| !piece.is_empty())
    })
}

/// A number in a sequence. `1,000` and `1.000` may be one or a thousand, and so are none.
pub fn sequence(cell: &str) -> Option<f64> {
    let parts = cell.split_once([',', '.']);
    let is_unclear = parts.is_some_and(|(whole, rest)| whole.len() <= 3 && rest.len() == 3);
    projected(cell).ok().filter(|_| !is_unclear)
}

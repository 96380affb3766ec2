//! The rows that are marked as vertices, made into lines.

use std::collections::{HashMap, HashSet};

use crate::Position;
use crate::read::collect::{Collector, Shapes};
use crate::read::run::Run;

/// A position with its height, and its number in the column of such numbers.
pub type Vertex = ((Position, Option<f64>), Option<f64>);

/// The vertices in a row that have one name.
struct Group {
    /// The lines that the file had before it.
    place: usize,
    name: Option<String>,
    vertices: Vec<Vertex>,
}

#[derive(Default)]
pub struct Vertices {
    groups: Vec<Group>,
}

impl Vertices {
    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// A new name starts a new line.
    pub fn add(&mut self, name: Option<&str>, vertex: Vertex, map: &Collector) {
        match self.groups.last_mut() {
            Some(last) if name.is_none() || name == last.name.as_deref() => {
                last.vertices.push(vertex)
            }
            _ => self.groups.push(Group {
                place: map.file.lines.len(),
                name: name.map(String::from),
                vertices: vec![vertex],
            }),
        }
    }

    /// Adds the lines, each where its first row stood among the others.
    pub fn finish(self, map: &mut Collector) -> Result<(), String> {
        let numbered = || {
            self.groups.iter().flat_map(|group| &group.vertices).map(|vertex| vertex.1.is_some())
        };
        let is_numbered = numbered().all(|is_numbered| is_numbered);
        if !is_numbered && numbered().any(|is_numbered| is_numbered) {
            return Err(
                "some vertices have a number in the sequence, and some have none; number them all, with digits alone"
                    .into(),
            );
        }
        let mut groups = if is_numbered { gathered(self.groups) } else { self.groups };
        // Names that last for one vertex are the vertices' own, not those of lines.
        if groups.iter().any(|group| group.vertices.len() == 1) {
            let place = groups[0].place;
            groups = vec![Group {
                place,
                name: None,
                vertices: groups.into_iter().flat_map(|group| group.vertices).collect(),
            }];
        }
        let (first, mut places) = (map.file.lines.len(), Vec::new());
        for Group { place, name, mut vertices } in groups {
            let mut shapes = Shapes::default();
            for piece in pieces(&mut vertices) {
                if !piece.is_sorted_by_key(|vertex| vertex.1) {
                    piece.sort_by(|a, b| a.1.partial_cmp(&b.1).expect("finite numbers"));
                    map.note("put the vertices in the order of their numbers, which is not that of the rows".into());
                }
                Run::through(piece.iter().map(|vertex| vertex.0)).end(map, &mut shapes)?;
            }
            map.add(name.as_deref(), shapes)?;
            places.push(place);
        }
        let own = places.into_iter().zip(map.file.lines.split_off(first));
        let mut lines = Vec::from_iter(own.chain((0..).zip(std::mem::take(&mut map.file.lines))));
        lines.sort_by_key(|&(place, _)| place);
        map.file.lines = lines.into_iter().map(|(_, line)| line).collect();
        Ok(())
    }
}

/// Where vertices have numbers, those of one name need not stand together.
fn gathered(groups: Vec<Group>) -> Vec<Group> {
    let (mut gathered, mut indices) = (Vec::<Group>::new(), HashMap::new());
    for group in groups {
        match *indices.entry(group.name.clone()).or_insert(gathered.len()) {
            index if index < gathered.len() => gathered[index].vertices.extend(group.vertices),
            _ => gathered.push(group),
        }
    }
    gathered
}

/// A number that comes again starts another piece.
fn pieces(vertices: &mut [Vertex]) -> Vec<&mut [Vertex]> {
    let (mut seen, mut starts) = (HashSet::new(), Vec::new());
    for (index, number) in
        vertices.iter().enumerate().filter_map(|(index, vertex)| Some((index, vertex.1?)))
    {
        if !seen.insert(number.to_bits()) {
            seen = HashSet::from([number.to_bits()]);
            starts.push(index);
        }
    }
    let (mut rest, mut pieces) = (vertices, Vec::new());
    for start in starts.into_iter().rev().chain([0]) {
        let piece;
        (rest, piece) = rest.split_at_mut(start);
        pieces.push(piece);
    }
    pieces.reverse();
    pieces
}

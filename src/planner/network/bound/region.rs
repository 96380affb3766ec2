//! The part of the graph that the walks from one home can reach.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::super::metric::chord;
use super::cells::Cell;
use super::graph::{Graph, Home};
use super::work::Work;

/// The most cells that a walk can remember at one knot.
pub const MEMORY: usize = 32;

/// Its knots and cells have indices of their own.
pub struct Region {
    /// No walk is longer.
    pub limit: f64,
    pub knots: Vec<Knot>,
    /// For each cell that a walk can collect, its index in the graph.
    pub cells: Vec<usize>,
}

pub struct Knot {
    /// The shortest way home.
    pub way: f64,
    /// The cells that can be remembered here, nearest first.
    pub near: Vec<u32>,
    /// For each cell of the region, its place among the near ones, or [`MEMORY`].
    pub places: Vec<u8>,
    /// The hops from here, in order of their length with the way home after them.
    pub hops: Vec<Step>,
    /// The cells that end here, each with the step along it.
    pub cells: Vec<(u32, Step)>,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub to: u32,
    pub length: f64,
}

impl Region {
    pub fn new(graph: &Graph, cells: &[Cell], home: &Home, work: &mut Work) -> Option<Self> {
        let longest = home.cells.iter().map(|&(cell, _)| graph.along[cell]).fold(0.0, f64::max);
        // A tour that ends inside a cell stands for a walk that flies the whole cell, there and back.
        let limit = home.range + 2.0 * longest;
        let ways = ways(graph, home, limit / 2.0, work)?;
        let indices = FxHashMap::from_iter(ways.iter().map(|&(knot, _)| knot).zip(0_u32..));
        let way = |index: u32| ways[index as usize].1;

        let mut own = Vec::new();
        let mut ending = vec![Vec::new(); ways.len()];
        for &(cell, _) in &home.cells {
            let length = graph.along[cell];
            if let [Some(&from), Some(&to)] = graph.ends[cell].map(|knot| indices.get(&knot))
                && way(from) + length + way(to) <= limit
            {
                ending[from as usize].push((own.len() as u32, Step { to, length }));
                ending[to as usize].push((own.len() as u32, Step { to: from, length }));
                own.push(cell);
            }
        }

        let mut knots = Vec::new();
        for (&(knot, here), ending) in ways.iter().zip(ending) {
            let step = |&(to, length): &(usize, f64)| Some(Step { to: *indices.get(&to)?, length });
            let mut hops = Vec::from_iter(graph.hops[knot].iter().filter_map(step));
            let round = |step: &Step| step.length + way(step.to);
            hops.retain(|step| here + round(step) <= limit);
            hops.sort_by(|a, b| round(a).total_cmp(&round(b)));

            let distance = |&cell: &usize| chord(&graph.knots[knot], &cells[cell].middle);
            let mut near = Vec::from_iter(own.iter().map(distance).zip(0_u32..));
            near.sort_by(|a, b| a.0.total_cmp(&b.0));
            let near = Vec::from_iter(near.into_iter().take(MEMORY).map(|(_, cell)| cell));
            let mut places = vec![MEMORY as u8; own.len()];
            near.iter().zip(0..).for_each(|(&cell, place)| places[cell as usize] = place);
            work.spend(20 * (own.len() + hops.len()))?;
            knots.push(Knot { way: here, near, places, hops, cells: ending });
        }
        Some(Self { limit, knots, cells: own })
    }
}

/// The knots that are at most `farthest` from a `home`, nearest first, each with its shortest way there.
fn ways(graph: &Graph, home: &Home, farthest: f64, work: &mut Work) -> Option<Vec<(usize, f64)>> {
    // The bits of floats that are not negative are in the order of their values.
    let mut queue = BinaryHeap::new();
    for &(cell, hops) in &home.cells {
        let firsts = graph.ends[cell].into_iter().zip(hops);
        queue.extend(firsts.map(|(knot, hop)| Reverse((hop.abs().to_bits(), knot))));
    }
    let mut shortest = FxHashMap::<usize, f64>::default();
    let mut found = Vec::new();
    while let Some(Reverse((bits, knot))) = queue.pop() {
        let way = f64::from_bits(bits);
        if way > farthest {
            break;
        }
        // A knot that is done has a negative entry.
        if shortest.insert(knot, -1.0) == Some(-1.0) {
            continue;
        }
        found.push((knot, way));
        for &(to, hop) in &graph.hops[knot] {
            let known = shortest.entry(to).or_insert(f64::INFINITY);
            if way + hop < *known {
                *known = way + hop;
                queue.push(Reverse((known.to_bits(), to)));
            }
        }
        work.spend(10 * graph.hops[knot].len())?;
    }
    Some(found)
}

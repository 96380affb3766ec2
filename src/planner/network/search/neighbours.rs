//! The mesh in short pieces, each with those around it.

use fastrand::Rng;

use super::route::LinePart;
use crate::model::Clock;
use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::metric::PointCloud;

/// The number of pieces in a length of one scale.
pub const PIECES: usize = 20;

/// A piece's neighbours are its `NEAREST` nearest pieces, and up to as many further ones from a sample that
/// has one piece in every `SPARSE`.
const NEAREST: usize = 24;
const SPARSE: usize = 8;

pub struct Neighbours {
    /// The pieces, in the order of the lines. None has a junction inside it.
    pub pieces: Vec<LinePart>,
    /// For each piece, the pieces that a flight might share with it, nearest first.
    around: Vec<Vec<u32>>,
    /// The number of parts that the junctions cut the lines into.
    pub parts: usize,
}

impl Neighbours {
    /// The indices of all pieces, in the order of a depth-first walk that goes to the nearest unvisited
    /// neighbour first.
    pub fn walk(&self) -> Vec<usize> {
        let mut is_met = vec![false; self.pieces.len()];
        let mut order = Vec::new();
        let mut waiting = Vec::from_iter((0..self.pieces.len() as u32).rev());
        while let Some(piece) = waiting.pop().map(|piece| piece as usize) {
            if !std::mem::replace(&mut is_met[piece], true) {
                order.push(piece);
                let nearest_last = self.around[piece].iter().rev();
                waiting.extend(nearest_last.filter(|&&other| !is_met[other as usize]));
            }
        }
        order
    }

    /// The piece that holds an open edge.
    pub fn piece_of(&self, edge: usize) -> usize {
        self.pieces.partition_point(|piece| piece.to <= edge)
    }

    /// A piece, and the `count` nearest to it.
    pub fn nearest(&self, piece: usize, count: usize) -> impl Iterator<Item = usize> {
        self.around[piece].iter().take(count + 1).map(|&other| other as usize)
    }

    /// A random edge of a piece, and one of each piece around it.
    pub fn edges_around(&self, piece: usize, rng: &mut Rng) -> impl Iterator<Item = usize> {
        self.around[piece].iter().map(|&other| rng.usize(self.pieces[other as usize].edges()))
    }

    /// Once the `clock` is over, the pieces that are left get no neighbours.
    pub fn new(mesh: &EdgeMesh, clock: &Clock) -> Self {
        let mut pieces = Vec::new();
        let mut parts = 0;
        for run in mesh.runs(true) {
            let mut from = run.start;
            for to in run.start + 1..=run.end {
                let is_end = to == run.end || mesh.nodes[to].mark.is_junction;
                if is_end || to - from == mesh.edges / PIECES {
                    pieces.push(LinePart { from, to });
                    from = to;
                    parts += usize::from(is_end);
                }
            }
        }
        let middles =
            Vec::from_iter(pieces.iter().map(|piece| mesh.points[piece.from.midpoint(piece.to)]));
        let sparse = PointCloud::new(middles.iter().copied().step_by(SPARSE).collect());
        let all = PointCloud::new(middles);
        let radius = 0.6 * mesh.metric.range;
        let around = |(own, middle)| {
            if clock.is_over() {
                return vec![own as u32];
            }
            let near = all.nearest(middle, NEAREST, radius);
            let inside = near.last().map_or(0.0, |last| last.0);
            let far =
                sparse.nearest(middle, NEAREST, radius).into_iter().filter(|far| far.0 > inside);
            let near = near.iter().map(|near| near.1).filter(|&other| other != own);
            let others = near.chain(far.map(|far| far.1 * SPARSE));
            std::iter::once(own).chain(others).map(|piece| piece as u32).collect()
        };
        Self { around: all.points.iter().enumerate().map(around).collect(), pieces, parts }
    }
}

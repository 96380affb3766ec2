//! The lines cut into *cells*: short parts, each of which has one price.

use std::ops::Range;

use super::super::mesh::EdgeMesh;
use super::super::metric::{PointCloud, chord};
use super::super::places::Xyz;
use super::super::reach::MeshNode;
use super::work::Work;

/// A cell stops short of each of its nodes by this share of the longest cell. Cells that meet then do not touch,
/// in spite of rounding.
const GAP: f64 = 2e-4;

/// A part whose chord is shorter than this many gaps is no cell, and gets no price.
const SHORTEST: f64 = 20.0;

/// A line is always cut at a junction that is within this share of the longest cell of one on another line.
const TOUCHING: f64 = 0.1;

/// It is also cut where it passes a depot within this share. A depot beside the middle of a cell would reach both
/// ends for next to nothing.
const BESIDE: f64 = 0.5;

/// The least radius of curvature on WGS 84, in metres, rounded down.
const RADIUS: f64 = 6e6;

pub struct Cell {
    /// Its first point, its vertices and its last point.
    pub points: Vec<Xyz>,
    /// No point of the cell is further than this from the straight pieces between its points.
    pub blur: f64,
    /// The length of the chord from its first point to its last, and the unit vector along it.
    pub chord: f64,
    pub direction: Xyz,
    /// All flights together fly at least this much more on the cell than they advance along its chord.
    pub excess: f64,
    /// The middle of its chord, and a distance from there that none of its points is beyond.
    pub middle: Xyz,
    pub radius: f64,
}

pub fn dot(a: &Xyz, b: &Xyz) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn minus(a: &Xyz, b: &Xyz) -> Xyz {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

/// The cells on the open edges of a `mesh`, each of which is about `longest` at most.
pub fn of(mesh: &EdgeMesh, longest: f64, work: &mut Work) -> Option<Vec<Cell>> {
    let curvature = if mesh.places.problem.is_on_earth() { 1.0 / RADIUS } else { 0.0 };
    let gap = longest * (GAP + longest * curvature);
    let junctions = Vec::from_iter(mesh.nodes.iter().filter(|node| node.mark.is_junction));
    let cloud = PointCloud::new(junctions.iter().map(|node| node.at).collect());
    let meets_line = |node: &MeshNode| {
        let other_line = |index: usize| (junctions[index].line != node.line).then_some(index);
        node.mark.is_junction
            && !cloud.nearest_of_groups(&node.at, 1, TOUCHING * longest, other_line).is_empty()
    };
    let mut cells = Vec::new();
    for run in mesh.runs(true) {
        let mut start = run.start;
        let mut done = mesh.nodes[start].mark.t;
        for end in run.start + 1..=run.end {
            let node = &mesh.nodes[end];
            let last = if end == run.end || meets_line(node) {
                node.mark.t
            } else if node.mark.is_junction && node.distance < BESIDE * longest {
                foot_of_depot(mesh, end)
            } else {
                continue;
            };
            for cut in cuts(mesh, start..end, longest, work)?.into_iter().skip(1) {
                let from = done + gap;
                done = if cut == end { last } else { mesh.nodes[cut].mark.t };
                let to = done - gap;
                if to - from <= SHORTEST * gap {
                    continue;
                }
                let cell = Cell::new(mesh, mesh.nodes[start].line, [from, to], curvature, work)?;
                if cell.chord > SHORTEST * gap {
                    cells.push(cell);
                }
            }
            start = end;
        }
    }
    Some(cells)
}

/// The distance along its line at which a node's nearest depot is passed, at most half an edge from the node.
/// The node must have an edge on each side.
fn foot_of_depot(mesh: &EdgeMesh, node: usize) -> f64 {
    let here = &mesh.nodes[node];
    let to_depot = minus(&mesh.sites.cloud.points[here.sites[0] as usize], &here.at);
    let shift = |other: &MeshNode| {
        let edge = minus(&other.at, &here.at);
        let share = dot(&to_depot, &edge) / dot(&edge, &edge);
        if share > 0.0 { share.min(0.5) * (other.mark.t - here.mark.t) } else { 0.0 }
    };
    here.mark.t + shift(&mesh.nodes[node - 1]) + shift(&mesh.nodes[node + 1])
}

/// The nodes at which some `edges` are cut, with both ends. The cells are to be few, even and straight, and
/// to end at junctions.
fn cuts(mesh: &EdgeMesh, edges: Range<usize>, longest: f64, work: &mut Work) -> Option<Vec<usize>> {
    let badness = |from: usize, to: usize| {
        let length = mesh.along(from, to);
        let straight = chord(&mesh.points[from], &mesh.points[to]);
        let bulge = (length * length - straight * straight).max(0.0).sqrt();
        let off_junction = f64::from(!mesh.nodes[to].mark.is_junction);
        0.7 + 0.3 * off_junction + 0.3 * (length / longest).powi(2) + bulge / longest
    };
    // For each node, the least badness up to it, and the cut before it.
    let mut best = vec![(0.0, edges.start)];
    for to in edges.start + 1..=edges.end {
        let fits = |&from: &usize| from + 1 == to || mesh.along(from, to) <= longest;
        let mut choice = (f64::INFINITY, to - 1);
        let mut tried = 0;
        for from in (edges.start..to).rev().take_while(fits) {
            let sum = best[from - edges.start].0 + badness(from, to);
            if sum < choice.0 {
                choice = (sum, from);
            }
            tried += 1;
        }
        best.push(choice);
        work.spend(4 * tried)?;
    }
    let before = |&node: &usize| (node > edges.start).then(|| best[node - edges.start].1);
    let mut nodes = Vec::from_iter(std::iter::successors(Some(edges.end), before));
    nodes.reverse();
    Some(nodes)
}

impl Cell {
    /// The part of a line between two distances along it. No edge of the line has a greater `curvature`.
    fn new(
        mesh: &EdgeMesh,
        index: usize,
        [from, to]: [f64; 2],
        curvature: f64,
        work: &mut Work,
    ) -> Option<Self> {
        let line = &mesh.places.problem.lines[index];
        let inner = line.between(from, to).map(|vertex| line.along(vertex));
        let places = Vec::from_iter([from].into_iter().chain(inner).chain([to]));
        let mut points = Vec::new();
        for &t in &places {
            points.push(mesh.places.on_line(index, t));
            work.spend(50)?;
        }
        let lengths = Vec::from_iter(places.windows(2).map(|piece| piece[1] - piece[0]));
        let longest_piece = lengths.iter().copied().fold(0.0, f64::max);
        let noise = mesh.metric.noise;
        let blur = longest_piece.powi(2) * curvature / 8.0 + noise;

        let first = points[0];
        let last = points[points.len() - 1];
        let span = chord(&first, &last);
        let direction = minus(&last, &first).map(|part| part / span);
        let middle = [0, 1, 2].map(|axis| first[axis].midpoint(last[axis]));
        let radius = points.iter().map(|point| chord(point, &middle)).fold(0.0, f64::max) + blur;

        // A piece counts only if it advances all the way, and over a part of the chord that no earlier piece has.
        let mut excess = 0.0;
        let mut reached = 0.0_f64;
        for (piece, length) in points.windows(2).zip(lengths) {
            let start = dot(&minus(&piece[0], &first), &direction);
            let end = dot(&minus(&piece[1], &first), &direction);
            if end - start <= length * length * curvature + 2.0 * noise {
                reached = reached.max(start.max(end) + blur);
                continue;
            }
            if start >= reached && end <= span + noise {
                excess += (length - (end - start) - 2.0 * noise).max(0.0);
            }
            reached = reached.max(end);
        }
        Some(Self { points, blur, chord: span, direction, excess, middle, radius })
    }

    pub fn ends(&self) -> [Xyz; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }
}

/// Cells that can be searched.
pub struct Nearby<'a> {
    pub cells: &'a [Cell],
    middles: PointCloud,
    widest: f64,
}

impl<'a> Nearby<'a> {
    pub fn new(cells: &'a [Cell]) -> Self {
        let middles = PointCloud::new(cells.iter().map(|cell| cell.middle).collect());
        let widest = cells.iter().map(|cell| cell.radius).fold(0.0, f64::max);
        Self { cells, middles, widest }
    }

    /// The indices of the cells that may have a point within a `distance` of a place, in order.
    pub fn within(&self, at: &Xyz, distance: f64) -> Vec<usize> {
        let mut found = Vec::new();
        self.middles.visit(at, distance + self.widest, |index| {
            let cell = &self.cells[index];
            if chord(at, &cell.middle) <= distance + cell.radius {
                found.push(index);
            }
        });
        found.sort_unstable();
        found
    }
}

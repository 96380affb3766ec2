//! A total and a number of drones that no plan is below. `proofs.md` proves both, under "Networks".

use std::collections::BTreeMap;

use super::mesh::EdgeMesh;
use super::metric::chord;
use super::moats::OddEnds;
use super::reach::MeshNode;
use super::terms::Ranges;
use crate::model::Clock;
use crate::model::range::network::BOUND_MARGIN;

/// The number of *levels*: distances from the nearest depot, at each of which a bound is computed.
const LEVELS: usize = 48;

/// With more odd ends than this, they are matched at the first level alone.
const MAX_ENDS_AT_LEVELS: usize = 2500;

/// The most ends of lines, and about the most other points, that [`loners`] looks at.
const SAMPLE: usize = 3000;

pub struct NetworkBound {
    pub total: f64,
    pub drones: usize,
}

/// The bound for the open edges of a `mesh`. It holds however early the `clock` ends it.
pub fn of(mesh: &EdgeMesh, clock: &Clock) -> NetworkBound {
    let range = Ranges::of(&mesh.places.problem).longest;
    let runs = mesh.runs(true);
    let run_ends = Vec::from_iter(runs.iter().flat_map(|run| [run.start, run.end]));
    let odd = odd_ends(mesh, &run_ends);
    let edges = Vec::from_iter(runs.into_iter().flatten());
    let ends =
        |neighbours| OddEnds::new(odd.iter().map(|&node| mesh.points[node]).collect(), neighbours);
    let noise = mesh.metric.noise * (run_ends.len() + 2) as f64;
    let farthest =
        edges.iter().map(|&edge| mesh.nodes[edge].distance.max(mesh.nodes[edge + 1].distance));
    let top = (farthest.fold(0.0, f64::max) - mesh.metric.noise).max(0.0) * (1.0 - BOUND_MARGIN);
    // The levels lie closer together towards the top, where a tour has the least range to spare.
    let distance = |level: usize| top * (1.0 - (1.0 - level as f64 / LEVELS as f64).powi(2));
    let few = (odd.len() <= MAX_ENDS_AT_LEVELS).then(|| ends(10));

    // The least length that all tours together fly at this level or further from the depots: the lines that
    // lie there, and the flights between odd ends.
    let beyond = |level: usize| {
        let distance = distance(level);
        let line = edges.iter().map(|&edge| {
            let length = mesh.along(edge, edge + 1);
            let nearest =
                (mesh.nodes[edge].distance + mesh.nodes[edge + 1].distance - length) / 2.0;
            if level == 0 || nearest - mesh.metric.noise >= distance { length } else { 0.0 }
        });
        let moats = match &few {
            _ if level == 0 => ends((100_000_000 / odd.len().pow(2).max(1)).clamp(8, 64))
                .moats(|_| f64::INFINITY, clock),
            Some(ends) => ends.moats(|end| mesh.nodes[odd[end]].distance - distance, clock),
            None => 0.0,
        };
        ((line.sum::<f64>() + moats) * (1.0 - BOUND_MARGIN) - noise).max(0.0)
    };
    let beyond = Vec::from_iter((0..=LEVELS).map(beyond));

    // The fewest tours that must get as far as each level.
    let mut drones = [1.0_f64; LEVELS + 2];
    for level in (0..=LEVELS).rev() {
        let each = range * (1.0 + BOUND_MARGIN) - 2.0 * distance(level);
        drones[level] = drones[level + 1].max((beyond[level] / each).ceil());
    }
    let mut within = 0.0;
    let mut total = beyond[0];
    for level in 1..=LEVELS {
        within += 2.0 * drones[level] * (distance(level) - distance(level - 1));
        total = total.max(within + beyond[level]);
    }
    NetworkBound { total, drones: (drones[0] as usize).max(loners(mesh, range, &run_ends, &edges)) }
}

/// A lower bound on the drones: the size of a set of points on these `edges`, no two of which one tour can
/// visit.
fn loners(mesh: &EdgeMesh, range: f64, run_ends: &[usize], edges: &[usize]) -> usize {
    let ends = run_ends.iter().copied();
    let sample = edges.iter().copied().step_by(edges.len().div_ceil(SAMPLE).max(1));
    let mut nodes = Vec::from_iter(ends.take(SAMPLE).chain(sample).map(|node| &mesh.nodes[node]));
    nodes.sort_by(|a, b| b.distance.total_cmp(&a.distance));
    let mut apart = Vec::<&MeshNode>::new();
    let most = range * (1.0 + BOUND_MARGIN) + 3.0 * mesh.metric.noise;
    for node in nodes {
        let tour_with =
            |other: &MeshNode| node.distance + chord(&node.at, &other.at) + other.distance;
        if apart.iter().all(|other| tour_with(other) > most) {
            apart.push(node);
        }
    }
    apart.len()
}

/// A node at each place where an odd number of the runs to fly end.
fn odd_ends(mesh: &EdgeMesh, run_ends: &[usize]) -> Vec<usize> {
    let mut odd = BTreeMap::new();
    for &node in run_ends {
        let place = mesh.points[node].map(f64::to_bits);
        if odd.remove(&place).is_none() {
            odd.insert(place, node);
        }
    }
    odd.into_values().collect()
}

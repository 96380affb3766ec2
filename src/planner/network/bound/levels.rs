//! The bound from what must be flown at each distance from the depots: claims 1 to 3 in `proofs.md`.

use std::collections::BTreeMap;

use super::super::mesh::EdgeMesh;
use super::super::moats::OddEnds;
use crate::model::Clock;
use crate::model::range::network::BOUND_MARGIN;

/// The number of *levels*: distances from the nearest depot, at each of which a bound is computed.
const LEVELS: usize = 48;

/// With more odd ends than this, they are matched at the first level alone.
const MAX_ENDS_AT_LEVELS: usize = 2500;

/// A total and a number of drones that no plan for the open edges is below, if no tour is longer than `range`.
pub fn total_and_drones(mesh: &EdgeMesh, range: f64, clock: &Clock) -> (f64, usize) {
    let runs = mesh.runs(true);
    let run_ends = Vec::from_iter(runs.iter().flat_map(|run| [run.start, run.end]));
    let odd = odd_ends(mesh, &run_ends);
    let edges = Vec::from_iter(runs.into_iter().flatten());
    let odd_points = || odd.iter().map(|&node| mesh.points[node]).collect();
    let ends = |neighbours| OddEnds::new(odd_points(), neighbours, clock);
    let noise = mesh.metric.noise * (run_ends.len() + 2) as f64;
    let farthest =
        edges.iter().map(|&edge| mesh.nodes[edge].distance.max(mesh.nodes[edge + 1].distance));
    let top = (farthest.fold(0.0, f64::max) - mesh.metric.noise).max(0.0) * (1.0 - BOUND_MARGIN);
    // The levels lie closer together towards the top, where a tour has the least range to spare.
    let distance = |level: usize| top * (1.0 - (1.0 - level as f64 / LEVELS as f64).powi(2));
    let neighbours = (100_000_000 / odd.len().pow(2).max(1)).clamp(8, 64);
    let matched = ends(neighbours).map_or(0.0, |ends| ends.moats(|_| f64::INFINITY, clock));
    let few = if odd.len() <= MAX_ENDS_AT_LEVELS { ends(10) } else { None };

    // The least length that all tours together fly at this level or further from the depots: the lines that
    // lie there, and the flights between odd ends.
    let beyond = |level: usize| {
        if level > 0 && clock.is_over() {
            return 0.0;
        }
        let distance = distance(level);
        let line = edges.iter().map(|&edge| {
            let length = mesh.along(edge, edge + 1);
            let nearest =
                (mesh.nodes[edge].distance + mesh.nodes[edge + 1].distance - length) / 2.0;
            if level == 0 || nearest - mesh.metric.noise >= distance { length } else { 0.0 }
        });
        let moats = match &few {
            _ if level == 0 => matched,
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
    (total, drones[0] as usize)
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

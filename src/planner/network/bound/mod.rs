//! A total and a number of drones that no plan is below. `proofs.md` proves both, under "Networks".
//!
//! The total is the greater of two bounds. That of the [`levels`] is the better one where lines lie densely or the
//! range is ample, and that of the [`prices`] where each flight covers only a few lines.

mod cells;
mod graph;
mod levels;
mod pool;
mod prices;
mod region;
#[cfg(test)]
mod tests;
mod transits;
mod walks;
mod work;

use super::mesh::EdgeMesh;
use super::metric::chord;
use super::reach::MeshNode;
use super::terms::Ranges;
use crate::model::Clock;
use crate::model::range::network::BOUND_MARGIN;

/// The most ends of lines, and about the most other points, that [`loners`] looks at.
const SAMPLE: usize = 3000;

pub struct NetworkBound {
    pub total: f64,
    pub drones: usize,
}

/// The bound for the open edges of a `mesh`. It holds however early the `clock` ends it.
pub fn of(mesh: &EdgeMesh, clock: &Clock) -> NetworkBound {
    let range = Ranges::of(&mesh.places.problem).longest;
    let (by_levels, drones) = levels::total_and_drones(mesh, range, clock);
    let drones = drones.max(loners(mesh, range, clock));
    let total = prices::total(mesh, by_levels, clock).map_or(by_levels, |own| own.max(by_levels));
    let to_fly_it = (total / (range * (1.0 + BOUND_MARGIN))).ceil() as usize;
    NetworkBound { total, drones: drones.max(to_fly_it) }
}

/// A lower bound on the drones: the size of a set of points on the open edges, no two of which one tour can
/// visit.
fn loners(mesh: &EdgeMesh, range: f64, clock: &Clock) -> usize {
    let runs = mesh.runs(true);
    let ends = runs.iter().flat_map(|run| [run.start, run.end]);
    let edges: usize = runs.iter().map(|run| run.len()).sum();
    let sample = runs.iter().cloned().flatten().step_by(edges.div_ceil(SAMPLE).max(1));
    let mut nodes = Vec::from_iter(ends.take(SAMPLE).chain(sample).map(|node| &mesh.nodes[node]));
    nodes.sort_by(|a, b| b.distance.total_cmp(&a.distance));
    let mut apart = Vec::<&MeshNode>::new();
    let most = range * (1.0 + BOUND_MARGIN) + 3.0 * mesh.metric.noise;
    let mut pace = clock.pace();
    for node in nodes {
        let tour_with =
            |other: &MeshNode| node.distance + chord(&node.at, &other.at) + other.distance;
        if apart.iter().all(|other| tour_with(other) > most) {
            apart.push(node);
        }
        if pace.spend(apart.len()).is_err() {
            break;
        }
    }
    apart.len()
}

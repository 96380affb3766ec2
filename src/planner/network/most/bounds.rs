//! A length that no plan covers more than, and a total that no plan which covers some length is below.
//! `docs/methods/covered.md` proves both. They take chords for distances, and so ignore the zones.

use crate::model::range::network::BOUND_MARGIN;
use crate::model::{Clock, Error};
use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::metric::PointCloud;
use crate::planner::network::terms::{self, Ranges};

/// The number of distances from the depots at which the bound on the total is computed.
const LEVELS: usize = 48;

pub struct CoverBounds<'a> {
    mesh: &'a EdgeMesh,
    /// The edges that a drone may reach, nearest to a depot first.
    edges: Vec<Edge>,
    /// No flight is longer.
    range: f64,
}

struct Edge {
    node: usize,
    length: f64,
    /// No point of it is nearer to a depot.
    distance: f64,
}

/// What one depot can cover: so much with `each` drone, and so much in `all`.
struct Supply {
    each: f64,
    all: f64,
}

impl<'a> CoverBounds<'a> {
    pub fn of(mesh: &'a EdgeMesh) -> Self {
        let longest = Ranges::of(&mesh.places.problem).longest;
        let blur = 2.0 * mesh.metric.noise + BOUND_MARGIN * longest;
        let mut edges = Vec::new();
        for (node, ends) in mesh.nodes.windows(2).enumerate() {
            let length = mesh.along(node, node + 1);
            let distance = (ends[0].distance + ends[1].distance - length - blur).max(0.0) / 2.0;
            // The sites know nothing of a range that is too long for the mesh.
            let may_be_reached = || {
                mesh.metric.range < longest
                    || mesh.sites.may_reach_between([&ends[0].at, &ends[1].at], length + blur)
            };
            if ends[0].line == ends[1].line && (ends[0].is_open || may_be_reached()) {
                edges.push(Edge { node, length, distance });
            }
        }
        edges.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        Self { mesh, edges, range: longest * (1.0 + BOUND_MARGIN) }
    }

    /// A length that no plan covers more than. It is weaker if the `clock` ends the work on it.
    pub fn on_covered(&self, clock: &Clock) -> f64 {
        let problem = &self.mesh.places.problem;
        let drones = terms::most_drones(problem) as f64;
        let mut nearer = 0.0;
        let mut most = f64::INFINITY;
        for edge in &self.edges {
            most = most.min(nearer + drones * (self.range - 2.0 * edge.distance).max(0.0));
            nearer += edge.length;
        }
        most = most.min(nearer);
        if problem.depots_differ()
            && !self.edges.is_empty()
            && let Ok(mut supplies) = self.supplies(clock)
        {
            supplies.sort_by(|a, b| b.all.total_cmp(&a.all));
            let depots = problem.max_depots().unwrap_or(usize::MAX);
            most = most.min(supplies.iter().take(depots).map(|own| own.all).sum());
            supplies.sort_by(|a, b| b.each.total_cmp(&a.each));
            most = most.min(with_fleet(&supplies, drones));
        }
        most * (1.0 + BOUND_MARGIN)
    }

    /// A total that no plan which covers the length `covered` is below.
    pub fn on_total(&self, covered: f64) -> f64 {
        let Some(nearest) = self.edges.first().map(|edge| edge.distance) else { return 0.0 };
        let distance =
            |level: usize| nearest + (self.range / 2.0 - nearest) * level as f64 / LEVELS as f64;
        // What must be covered at a level or further from the depots.
        let beyond = |level: usize| {
            let nearer = self.edges.iter().take_while(|edge| edge.distance < distance(level));
            covered * (1.0 - BOUND_MARGIN) - nearer.map(|edge| edge.length).sum::<f64>()
        };
        let beyond = Vec::from_iter((0..LEVELS).map(beyond).take_while(|&length| length > 0.0));
        let mut drones = vec![0.0_f64; beyond.len() + 1];
        for level in (0..beyond.len()).rev() {
            let each = self.range - 2.0 * distance(level);
            drones[level] = drones[level + 1].max((beyond[level] / each).ceil());
        }
        let mut within = 0.0;
        let mut total = 0.0_f64;
        for level in 0..beyond.len() {
            let inner = level.checked_sub(1).map_or(0.0, distance);
            within += 2.0 * drones[level] * (distance(level) - inner);
            total = total.max(within + beyond[level]);
        }
        total * (1.0 - BOUND_MARGIN)
    }

    fn supplies(&self, clock: &Clock) -> Result<Vec<Supply>, Error> {
        let EdgeMesh { points, sites, places, metric, .. } = self.mesh;
        let starts = PointCloud::new(self.edges.iter().map(|edge| points[edge.node]).collect());
        let blur = self.edges.iter().map(|edge| edge.length).fold(0.0, f64::max) + metric.noise;
        let mut pace = clock.pace();
        let supply = |(site, at)| {
            pace.spend(self.edges.len())?;
            let site: usize = site;
            let depot = sites.all[site].depot;
            let range = places.problem.range_of(depot) * (1.0 + BOUND_MARGIN);
            let way = (starts.nearest(at, 1, f64::INFINITY)[0].0 - blur).max(0.0);
            let each = (range - 2.0 * way).max(0.0);
            let mut in_reach = 0.0;
            starts.visit(at, range / 2.0 + blur, |edge| in_reach += self.edges[edge].length);
            let drones =
                terms::drones_of(&places.problem, depot).min(places.problem.allowed_drones());
            Ok(Supply { each, all: (drones as f64 * each).min(in_reach) })
        };
        sites.cloud.points.iter().enumerate().map(supply).collect()
    }
}

/// What so many `drones` cover, if any share of a drone may fly. The `supplies` come best first.
fn with_fleet(supplies: &[Supply], mut drones: f64) -> f64 {
    let mut covered = 0.0;
    for own in supplies.iter().filter(|own| own.each > 0.0) {
        let sent = drones.min(own.all / own.each);
        covered += sent * own.each;
        drones -= sent;
    }
    covered
}

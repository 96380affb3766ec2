//! Joining whole routes, for a fleet that the search could not fit.
//!
//! The search moves a few parts at a time, and only between neighbours. So it cannot empty a route into one
//! that lies far off: the first part costs the whole way there, and saves no drone.

use super::route::{HomeChoice, LinePart, MeshRoute};
use super::routing::Routing;
use crate::model::Clock;
use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::metric::PointCloud;

/// Each route is tried with this many of the nearest.
const PARTNERS: usize = 16;

/// Joins pairs of routes, the cheapest first, until the `fleet` is enough, no pair fits the range or the time is up.
pub fn joined(solution: &Routing, mesh: &EdgeMesh, fleet: usize, clock: &Clock) -> Routing {
    let mut routes = solution.routes.clone();
    let choice = if solution.stock.is_some() { HomeChoice::OWN } else { HomeChoice::Near };
    loop {
        routes.retain(|route| !route.parts.is_empty());
        let excess = routes.len().saturating_sub(fleet);
        // Only half are joined at once, since a joined route may make a cheaper pair than those that are left.
        let is_done = excess == 0 || clock.is_over();
        if is_done || join_some(&mut routes, mesh, choice, excess.div_ceil(2)) == 0 {
            return solution.with_routes(mesh, &routes);
        }
    }
}

/// Joins at most so many pairs, with no route in two of them, and counts them.
fn join_some(routes: &mut [MeshRoute], mesh: &EdgeMesh, choice: HomeChoice, most: usize) -> usize {
    let starts = routes.iter().map(|route| mesh.points[route.parts[0].from]);
    let cloud = PointCloud::new(starts.collect());
    let mut pairs = Vec::new();
    for (host, start) in cloud.points.iter().enumerate() {
        let near = cloud.nearest(start, PARTNERS + 1, mesh.metric.limit());
        for (_, guest) in near.into_iter().filter(|&(_, guest)| guest != host) {
            let MeshRoute { length, limit, .. } = join(&routes[host], &routes[guest], mesh, choice);
            if length <= limit {
                pairs.push((length - routes[host].length - routes[guest].length, host, guest));
            }
        }
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut is_used = vec![false; routes.len()];
    let mut count = 0;
    for (_, host, guest) in pairs {
        if count < most && !is_used[host] && !is_used[guest] {
            routes[host] = join(&routes[host], &routes[guest], mesh, choice);
            routes[guest] = MeshRoute::default();
            is_used[host] = true;
            is_used[guest] = true;
            count += 1;
        }
    }
    count
}

/// The `host` route, with all parts of the `guest` in the transit where they cost least.
fn join(host: &MeshRoute, guest: &MeshRoute, mesh: &EdgeMesh, choice: HomeChoice) -> MeshRoute {
    let backward = Vec::from_iter(guest.parts.iter().rev().map(|part| part.reversed()));
    let detour = |&(index, parts): &(usize, &[LinePart])| {
        let [before, after] = host.transit(index);
        let there = mesh.leg(before, parts[0].from);
        let back = mesh.leg(parts[parts.len() - 1].to, after);
        there + back - mesh.leg(before, after)
    };
    let ways = (0..=host.parts.len())
        .flat_map(|index| [(index, &guest.parts[..]), (index, &backward[..])]);
    let (index, parts) = ways.min_by(|a, b| detour(a).total_cmp(&detour(b))).expect("a transit");
    let mut route = host.clone();
    route.parts.splice(index..index, parts.iter().copied());
    route.improve(mesh, choice);
    route
}

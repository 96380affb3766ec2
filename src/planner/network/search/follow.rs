//! Routes that follow a given order of parts, each for as long as its range lasts.

use super::route::{HomeChoice, LinePart, MeshRoute};
use super::routing::Routing;
use crate::planner::network::mesh::EdgeMesh;

/// One route for all `parts`, which may be too long. `None` if the parts alone are too long for each drone that is left.
pub fn one_route(solution: &Routing, mesh: &EdgeMesh, parts: &[LinePart]) -> Option<MeshRoute> {
    let homes = (0..mesh.sites.all.len()).map(|site| mesh.home(site));
    let mut homes = Vec::from_iter(homes.filter(|&home| solution.has_drone_at(home)));
    let covered: f64 = parts.iter().map(|part| mesh.along(part.from, part.to)).sum();
    homes.retain(|&home| mesh.limit(home) >= covered);
    let home = *homes.first()?;
    let mut route = MeshRoute { home, parts: parts.to_vec(), ..MeshRoute::default() };
    let among = HomeChoice::Among { homes: &homes, penalty: 1.0 };
    route.improve(mesh, if solution.stock.is_some() { among } else { HomeChoice::Near });
    Some(route)
}

/// Adds routes for the `parts` in their order, in a time that is linear in them. Gives the edges for which no depot
/// nearby has a drone left.
pub fn in_order(solution: &mut Routing, mesh: &EdgeMesh, parts: &[LinePart]) -> Vec<LinePart> {
    let mut waiting = Vec::from_iter(parts.iter().rev().copied());
    let mut left = Vec::new();
    let mut route = MeshRoute::default();
    while let Some(part) = waiting.pop() {
        let edges = part.edges().len();
        if extend(&mut route, mesh, part) {
            continue;
        }
        if edges > 1 {
            let [head, tail] = part.cut(edges / 2);
            waiting.extend([tail, head]);
            continue;
        }
        land(solution, mesh, &mut route);
        let alone = |home: usize| part.flight(mesh, [home, home]);
        let can_fly =
            |&home: &usize| solution.has_drone_at(home) && alone(home) <= mesh.limit(home);
        let homes = mesh.homes(part.from).chain(mesh.homes(part.to)).filter(can_fly);
        match homes.min_by(|&one, &other| alone(one).total_cmp(&alone(other))) {
            Some(home) => {
                route = MeshRoute { home, parts: vec![part], ..MeshRoute::default() };
                route.measure(mesh);
            }
            None => left.push(part),
        }
    }
    land(solution, mesh, &mut route);
    left
}

/// Adds a `part` at the end of a `route` that has begun, if it then still gets home. Says whether it does.
fn extend(route: &mut MeshRoute, mesh: &EdgeMesh, part: LinePart) -> bool {
    let Some(last) = route.parts.last() else { return false };
    let rise = part.flight(mesh, [last.to, route.home]) - mesh.leg(last.to, route.home);
    // Measuring the whole route may round otherwise.
    let fits = route.length + rise + mesh.metric.noise * route.parts.len() as f64 <= route.limit;
    if fits {
        route.length += rise;
        route.parts.push(part);
    }
    fits
}

/// Moves a `route` that has begun to the solution.
fn land(solution: &mut Routing, mesh: &EdgeMesh, route: &mut MeshRoute) {
    if !route.parts.is_empty() {
        route.improve(mesh, HomeChoice::OWN);
        solution.put(None, route);
        route.parts.clear();
    }
}

//! The depots that one step may use, where the routing has a [stock](super::stock::Stock).

use fastrand::Rng;

use super::draft::RouteDraft;
use super::route::HomeChoice;
use super::routing::Routing;
use crate::planner::network::mesh::EdgeMesh;

/// Of the `LOOKED_AT` nearest sites that have a drone left, a step is offered the `NEAREST` nearest, and
/// `RANDOM` others.
const LOOKED_AT: usize = 12;
const NEAREST: usize = 2;
const RANDOM: usize = 2;

/// The work of looking for them.
const WORK: usize = 40;

/// Offers the `draft` the depots of its routes, and some that reach a `node` and have a drone left.
pub fn offer(
    draft: &mut RouteDraft,
    mesh: &EdgeMesh,
    solution: &Routing,
    node: usize,
    rng: &mut Rng,
) {
    let Some(stock) = &solution.stock else { return };
    let has_drone = |site: usize| stock.left(site) > 0;
    let mut sites = mesh.sites.reaching(&mesh.points[node], LOOKED_AT, has_drone);
    if sites.is_empty() && draft.entries().is_empty() {
        sites = mesh.sites.nearest(&mesh.points[node], 1, has_drone);
    }
    if sites.len() > NEAREST + RANDOM {
        rng.shuffle(&mut sites[NEAREST..]);
        sites.truncate(NEAREST + RANDOM);
    }
    let of_routes = draft.entries().iter().map(|entry| entry.route.home);
    draft.homes = of_routes.chain(sites.into_iter().map(|site| mesh.home(site))).collect();
    draft.homes.sort_unstable();
    draft.homes.dedup();
    draft.work += WORK;
}

/// Gives the first route of the `draft` another of the offered depots, even a worse one. If that has no drone
/// left, one of its routes takes the first route's depot in exchange.
pub fn exchange(draft: &mut RouteDraft, mesh: &EdgeMesh, solution: &Routing, rng: &mut Rng) {
    let new = draft.homes[rng.usize(..draft.homes.len())];
    let has_drone = draft.has_drone_at(new, solution);
    let [first, others @ ..] = draft.entries_mut() else { return };
    if first.route.parts.is_empty() {
        return;
    }
    let old = first.route.home;
    let other = others.iter_mut().find(|entry| entry.route.flies_from(new)).filter(|_| !has_drone);
    if !has_drone && other.is_none() {
        return;
    }
    for (entry, home) in [(first, new)].into_iter().chain(other.map(|other| (other, old))) {
        entry.route.home = home;
        entry.route.improve(mesh, HomeChoice::OWN);
        entry.is_changed = true;
    }
}

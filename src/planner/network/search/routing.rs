//! Routes that fly every open edge of the mesh once.

use super::route::MeshRoute;
use super::stock::Stock;
use crate::planner::network::mesh::EdgeMesh;
use crate::problem::Flight;

#[derive(Debug, Clone)]
pub struct Routing {
    /// Some may be empty.
    pub routes: Vec<MeshRoute>,
    /// The indices of the empty routes.
    vacant: Vec<usize>,
    /// The route that flies each edge, if it is flown.
    pub owners: Vec<u32>,
    pub total: f64,
    /// The number of routes that are beyond their limits, and by how much in all.
    pub too_long: usize,
    pub excess: f64,
    /// `None` if all depots are alike and free. The routes always keep to a stock, so they may have to stay
    /// too long.
    pub stock: Option<Stock>,
}

pub const NO_OWNER: u32 = u32::MAX;

impl Routing {
    /// The `stock` must have all its drones at home.
    pub fn new(mesh: &EdgeMesh, routes: &[MeshRoute], stock: Option<Stock>) -> Self {
        let mut solution = Self {
            routes: Vec::new(),
            vacant: Vec::new(),
            owners: vec![NO_OWNER; mesh.nodes.len()],
            total: 0.0,
            too_long: 0,
            excess: 0.0,
            stock,
        };
        for route in routes.iter().filter(|route| !route.parts.is_empty()) {
            solution.put(None, route);
        }
        solution
    }

    /// Other routes from the same choice of depots.
    pub fn with_routes(&self, mesh: &EdgeMesh, routes: &[MeshRoute]) -> Self {
        Self::new(mesh, routes, self.stock.as_ref().map(Stock::recalled))
    }

    /// The routes that are not empty.
    pub fn flown(&self) -> impl Iterator<Item = &MeshRoute> {
        self.routes.iter().filter(|route| !route.parts.is_empty())
    }

    pub fn drones(&self) -> usize {
        self.routes.len() - self.vacant.len()
    }

    /// Whether the depot at a point has a drone left, whatever the limit on the sites in use.
    pub fn has_drone_at(&self, home: usize) -> bool {
        self.stock.as_ref().is_none_or(|stock| stock.left(stock.site(home)) > 0)
    }

    /// Its excess, its drones beyond the `fleet`, and its total.
    pub fn rank(&self, fleet: usize) -> (f64, usize, f64) {
        (self.excess, self.drones().saturating_sub(fleet), self.total)
    }

    /// Puts a route in place of the one with this index, or adds it. Gives its index.
    pub fn put(&mut self, index: Option<usize>, route: &MeshRoute) -> usize {
        let index = index.or_else(|| self.vacant.pop()).unwrap_or_else(|| {
            self.routes.push(MeshRoute::default());
            self.routes.len() - 1
        });
        let old = &self.routes[index];
        self.total += route.length - old.length;
        self.too_long += usize::from(route.excess() > 0.0);
        self.too_long -= usize::from(old.excess() > 0.0);
        // The running sum drifts, and must still be 0 just when no route is too long.
        let excess = (self.excess + route.excess() - old.excess()).max(f64::MIN_POSITIVE);
        self.excess = if self.too_long == 0 { 0.0 } else { excess };
        if let Some(stock) = &mut self.stock {
            if !old.parts.is_empty() {
                stock.recall(old.home);
            }
            if !route.parts.is_empty() {
                stock.send(route.home);
            }
        }
        self.routes[index].copy(route);
        route.parts.iter().for_each(|part| self.owners[part.edges()].fill(index as u32));
        if route.parts.is_empty() {
            self.vacant.push(index);
        }
        index
    }

    pub fn tours(&self, mesh: &EdgeMesh) -> Vec<Flight> {
        let tour = |route: &MeshRoute| {
            let stretches = route.parts.iter().map(|part| mesh.stretch(part.from, part.to));
            Flight::new(mesh.depot(route.home), stretches.collect(), route.length)
        };
        self.flown().map(tour).collect()
    }
}

//! Routes that fly every open edge of the mesh once.

use super::route::MeshRoute;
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
    /// The number of routes that are longer than the `limit`.
    pub too_long: usize,
    limit: f64,
}

pub const NO_OWNER: u32 = u32::MAX;

impl Routing {
    pub fn new(mesh: &EdgeMesh, routes: &[MeshRoute]) -> Self {
        let mut solution = Self {
            routes: Vec::new(),
            vacant: Vec::new(),
            owners: vec![NO_OWNER; mesh.nodes.len()],
            total: 0.0,
            too_long: 0,
            limit: mesh.metric.limit(),
        };
        for route in routes.iter().filter(|route| !route.parts.is_empty()) {
            solution.put(None, route);
        }
        solution
    }

    pub fn drones(&self) -> usize {
        self.routes.len() - self.vacant.len()
    }

    /// Its drones beyond the `fleet`, and its total.
    pub fn rank(&self, fleet: usize) -> (usize, f64) {
        (self.drones().saturating_sub(fleet), self.total)
    }

    /// Puts a route in place of the one with this index, or adds it. Gives its index.
    pub fn put(&mut self, index: Option<usize>, route: &MeshRoute) -> usize {
        let index = index.or_else(|| self.vacant.pop()).unwrap_or_else(|| {
            self.routes.push(MeshRoute::default());
            self.routes.len() - 1
        });
        self.total += route.length - self.routes[index].length;
        self.too_long += usize::from(route.length > self.limit);
        self.too_long -= usize::from(self.routes[index].length > self.limit);
        self.routes[index].copy(route);
        route.parts.iter().for_each(|part| self.owners[part.edges()].fill(index as u32));
        if route.parts.is_empty() {
            self.vacant.push(index);
        }
        index
    }

    pub fn tours(&self, mesh: &EdgeMesh) -> Vec<Flight> {
        let tour = |route: &MeshRoute| Flight {
            depot: mesh.depot(route.home),
            stretches: route.parts.iter().map(|part| mesh.stretch(part.from, part.to)).collect(),
            length: route.length,
        };
        self.routes.iter().filter(|route| !route.parts.is_empty()).map(tour).collect()
    }
}

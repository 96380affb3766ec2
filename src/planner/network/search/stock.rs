//! The drones that each depot has, where depots differ or are chosen.

use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::terms;

/// For each site, the drones that it may send and those that it sends.
#[derive(Debug, Clone)]
pub struct Stock {
    /// It is 0 for a site that is not chosen.
    pub allowed: Vec<usize>,
    pub sent: Vec<usize>,
    /// The most sites that may send drones, where the search itself keeps to that, and the number that do.
    pub max_sites: usize,
    pub sites_in_use: usize,
    /// The point of the first site.
    first_home: usize,
}

impl Stock {
    /// Every site has all its drones at home.
    pub fn full(mesh: &EdgeMesh) -> Self {
        let sites = 0..mesh.sites.all.len();
        let allowed = Vec::from_iter(sites.map(|site| Self::limit(mesh, site)));
        let sent = vec![0; allowed.len()];
        Self { allowed, sent, max_sites: usize::MAX, sites_in_use: 0, first_home: mesh.home(0) }
    }

    pub fn with_max_sites(self, max_sites: usize) -> Self {
        Self { max_sites, ..self }
    }

    /// The drones that a site may send if it is chosen.
    pub fn limit(mesh: &EdgeMesh, site: usize) -> usize {
        terms::drones_of(&mesh.places.problem, mesh.sites.all[site].depot)
    }

    /// The same choice of sites, with all drones at home.
    pub fn recalled(&self) -> Self {
        Self { sent: vec![0; self.sent.len()], sites_in_use: 0, ..self.clone() }
    }

    /// The site at a point.
    pub fn site(&self, home: usize) -> usize {
        home - self.first_home
    }

    /// The drones that a site has yet to send.
    pub fn left(&self, site: usize) -> usize {
        self.allowed[site] - self.sent[site]
    }

    /// The sites that send a drone.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.sent.len()).filter(|&site| self.sent[site] > 0)
    }

    pub fn send(&mut self, home: usize) {
        let sent = &mut self.sent[home - self.first_home];
        self.sites_in_use += usize::from(*sent == 0);
        *sent += 1;
    }

    pub fn recall(&mut self, home: usize) {
        let sent = &mut self.sent[home - self.first_home];
        *sent -= 1;
        self.sites_in_use -= usize::from(*sent == 0);
    }
}

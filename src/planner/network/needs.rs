//! A number of depots and a cost of depots that no plan is below. `proofs.md` proves both, under "Networks".

use super::mesh::EdgeMesh;
use super::metric::PointCloud;
use super::places::Xyz;
use super::terms::Ranges;
use crate::model::Clock;
use crate::model::range::network::BOUND_MARGIN;
use crate::problem::Problem;

/// About the most points of the lines that are looked at.
const SAMPLE: usize = 3000;

/// To find the nearest node takes about as long as to measure so many distances.
const NEAREST_WORK: usize = 100;

/// What the open edges of a mesh ask of the depots.
pub struct Needs<'a> {
    mesh: &'a EdgeMesh,
    /// Points that must be reached, first those that the fewest sites reach.
    points: Vec<Xyz>,
    /// The length of line, and the number of drones.
    demands: [Demand; 2],
    longest_range: f64,
    clock: Clock<'a>,
}

/// An amount that the sites in use must supply together, and the most that each one supplies.
struct Demand {
    amount: f64,
    supplies: Vec<f64>,
}

impl<'a> Needs<'a> {
    /// `drones` is a number that no plan is below. Once the `clock` is over, the bounds are weaker but still hold.
    pub fn new(mesh: &'a EdgeMesh, drones: usize, clock: Clock<'a>) -> Self {
        let problem = &mesh.places.problem;
        let runs = mesh.runs(true);
        let edges = Vec::from_iter(runs.iter().cloned().flatten());
        let lengths = || edges.iter().map(|&edge| mesh.along(edge, edge + 1));
        let ends = runs.iter().flat_map(|run| [run.start, run.end]).take(SAMPLE);
        let sample = edges.iter().copied().step_by(edges.len().div_ceil(SAMPLE).max(1));
        let points = Vec::from_iter(ends.chain(sample).map(|node| mesh.points[node]));

        let nodes = runs.iter().flat_map(|run| run.start..=run.end);
        let nodes = PointCloud::new(nodes.map(|node| mesh.points[node]).collect());
        // Each point of an edge is within half its length of a node.
        let blur = lengths().fold(0.0, f64::max) / 2.0 + mesh.metric.noise;
        let mut line = Demand { amount: lengths().sum(), supplies: Vec::new() };
        let mut fleet = Demand { amount: drones as f64, supplies: Vec::new() };
        let mut pace = clock.pace();
        for (site, at) in mesh.sites.all.iter().zip(&mesh.sites.cloud.points) {
            let way = match pace.spend(NEAREST_WORK) {
                Ok(()) => (nodes.nearest(at, 1, f64::INFINITY)[0].0 - blur).max(0.0),
                Err(_) => 0.0,
            };
            let each = (problem.range_of(site.depot) * (1.0 + BOUND_MARGIN) - 2.0 * way).max(0.0);
            let limit = problem.depot_terms(site.depot).max_drones;
            let count =
                if each > 0.0 { limit.map_or(f64::INFINITY, |most| most as f64) } else { 0.0 };
            line.supplies.push((count * each).min(line.amount));
            fleet.supplies.push(count.min(fleet.amount));
        }

        let longest_range = Ranges::of(problem).longest;
        let needs = Self { mesh, points: Vec::new(), demands: [line, fleet], longest_range, clock };
        let counted = |point: Xyz| {
            let count = needs.sites_for(&point).len();
            pace.spend(count).is_ok().then_some((count, point))
        };
        let mut counted = Vec::from_iter(points.into_iter().map_while(counted));
        counted.sort_by_key(|&(count, _)| count);
        let points = counted.into_iter().map(|(_, point)| point).collect();
        Self { points, ..needs }
    }

    /// Whether all open depots together have too few drones.
    pub fn are_beyond_all(&self) -> bool {
        self.demands.iter().any(|own| own.supplies.iter().sum::<f64>() < own.least())
    }

    /// A number of depots that no plan is below.
    pub fn depots(&self) -> usize {
        (self.price(|_| 1.0).ceil() as usize).max(1)
    }

    /// A sum that the depots of no plan cost less than.
    pub fn cost(&self) -> f64 {
        self.price(|depot| self.mesh.places.problem.depot_terms(depot).cost)
    }

    fn price(&self, of_depot: impl Fn(usize) -> f64) -> f64 {
        let prices = Vec::from_iter(self.mesh.sites.all.iter().map(|site| of_depot(site.depot)));
        let of_demands = self.demands.iter().map(|demand| demand.least_price(&prices));
        of_demands.fold(self.price_of_reach(prices.clone()), f64::max) * (1.0 - BOUND_MARGIN)
    }

    /// Each point in turn takes as much as is `left` of the price of every site that reaches it. A plan pays
    /// for all that is taken, since it uses one of those sites for each point.
    fn price_of_reach(&self, mut left: Vec<f64>) -> f64 {
        let mut taken = 0.0;
        let mut pace = self.clock.pace();
        for point in &self.points {
            let sites = self.sites_for(point);
            let share = sites.iter().map(|&site| left[site]).reduce(f64::min).unwrap_or(0.0);
            sites.iter().for_each(|&site| left[site] -= share);
            taken += share;
            if pace.spend(sites.len()).is_err() {
                break;
            }
        }
        taken
    }

    /// Every site that may reach a point, in spite of rounding.
    fn sites_for(&self, point: &Xyz) -> Vec<usize> {
        let EdgeMesh { sites, places, metric, .. } = self.mesh;
        let radius = |range: f64| range * (1.0 + BOUND_MARGIN) / 2.0 + metric.noise;
        let mut found = Vec::new();
        sites.cloud.visit(point, radius(self.longest_range), |site| {
            if sites.way(site, point) <= radius(places.problem.range_of(sites.all[site].depot)) {
                found.push(site);
            }
        });
        found
    }
}

impl Demand {
    /// The amount, less an allowance for rounding.
    fn least(&self) -> f64 {
        self.amount * (1.0 - BOUND_MARGIN)
    }

    /// What the amount costs if any share of a site's supply can be had for that share of its price.
    fn least_price(&self, prices: &[f64]) -> f64 {
        let offers = self.supplies.iter().zip(prices).filter(|(supply, _)| **supply > 0.0);
        let mut offers = Vec::from_iter(offers.map(|(&supply, price)| (price / supply, supply)));
        offers.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut wanted = self.least();
        let mut paid = 0.0;
        for (rate, supply) in offers {
            let bought = supply.min(wanted);
            paid += rate * bought;
            wanted -= bought;
        }
        paid
    }
}

/// The least cost of an open depot. Every plan uses one.
pub fn cheapest_depot(problem: &Problem) -> f64 {
    let costs = problem.open_depots().map(|depot| problem.depot_terms(depot).cost);
    costs.reduce(f64::min).unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::{Depot, Rules, Stretches};

    /// Each of the 40 lines is far from the others, and has a crowd of depots of its own.
    #[test]
    fn a_stopped_bound_on_depots_is_weaker_and_still_holds() {
        let lines = (0..40).map(|line| [0.0, 1.0].map(|y| [100.0 * f64::from(line), y]).into());
        let depot = |index: u32| Depot::new(100.0 * f64::from(index % 40), f64::from(index) / 2e4);
        let depots = (0..20_000).map(depot).collect();
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines.collect(), 10.0, depots, rules).unwrap();
        let mesh = EdgeMesh::new(&problem, &Clock::ENDLESS).unwrap();
        assert_eq!(Needs::new(&mesh, 1, Clock::ENDLESS).depots(), 40);
        let interrupt = AtomicBool::new(true);
        let stopped = Needs::new(&mesh, 1, Clock::new(None, Some(&interrupt))).depots();
        assert!((1..40).contains(&stopped), "{stopped}");
    }
}

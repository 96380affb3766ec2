//! A price for each limit. With the prices charged and the limits ignored, the best hops are found in one scan.
//! What they gain, plus the price of all that the limits allow, is a length that no hops within the limits cover
//! more than.

use super::grid::{Grid, Hop};
use super::limits::{Limits, Supply};
use crate::model::{Error, Listener, Progress};

/// The search for prices looks at about `WORK` hops in all, in a number of rounds that is between these two.
const WORK: usize = 30_000_000;
const ROUNDS: [usize; 2] = [40, 200];

/// The first and the last step of a price, as shares of the most that it buys.
const STEPS: [f64; 2] = [0.25, 2e-4];

/// Each price is a length of line.
#[derive(Clone)]
pub(super) struct Prices {
    /// Of any drone.
    pub fleet: f64,
    /// Of a depot. A hop pays the share of it that it covers of its depot's [most](Supply::most).
    pub depot: f64,
    /// Of a drone of each depot.
    pub drones: Vec<f64>,
}

impl Prices {
    /// Prices with a low bound on this `grid`. Each rises while the best hops pass its limit, and else falls.
    pub fn find(grid: &Grid, limits: &Limits, listener: Listener) -> Result<Self, Error> {
        let mut prices = Self { fleet: 0.0, depot: 0.0, drones: vec![0.0; limits.drones.len()] };
        if limits.are_none() {
            return Ok(prices);
        }
        let supplies = Supply::all(grid, limits);
        let longest_hop = supplies.iter().map(|own| own.longest_hop).fold(0.0, f64::max);
        let most = supplies.iter().map(|own| own.most).fold(0.0, f64::max);
        let rounds = (WORK / (grid.hops.len() + limits.drones.len())).clamp(ROUNDS[0], ROUNDS[1]);
        let mut best = prices.clone();
        let mut lowest = f64::INFINITY;
        for round in 0..rounds {
            let done = round as f64 / rounds as f64;
            listener(Progress::new("pricing", done))?;
            let gains = prices.gains(grid, &supplies, 1.0);
            let bound = gains[0] + prices.of_all(limits, &supplies);
            if bound < lowest {
                lowest = bound;
                best.clone_from(&prices);
            }
            let step = STEPS[0] * (STEPS[1] / STEPS[0]).powf(done);
            let adjust = |price: &mut f64, limit: Option<u32>, used: f64, buys: f64| {
                let Some(limit) = limit.map(f64::from) else { return };
                let excess = ((used - limit) / (limit + 1.0).sqrt()).clamp(-1.0, 1.0);
                *price = (*price + step * buys * excess).max(0.0);
            };
            let Used { drones, depots } = prices.used(grid, &supplies, &gains);
            adjust(&mut prices.fleet, limits.fleet, drones.iter().sum(), longest_hop);
            adjust(&mut prices.depot, limits.depots, depots, most);
            for (depot, price) in prices.drones.iter_mut().enumerate() {
                adjust(price, limits.drones[depot], drones[depot], supplies[depot].longest_hop);
            }
        }
        Ok(best)
    }

    /// For each point, the most that hops from there on gain. The prices of the fleet and of a depot are taken
    /// times a `factor`.
    pub fn gains(&self, grid: &Grid, supplies: &[Supply], factor: f64) -> Vec<f64> {
        let mut gains = vec![0.0; grid.at.len() + 1];
        for point in (0..grid.at.len()).rev() {
            let with = |(hop, length): (Hop, f64)| {
                self.gain(hop, length, supplies, factor) + gains[hop.to as usize]
            };
            gains[point] = grid.hops_from(point).map(with).fold(gains[point + 1], f64::max);
        }
        gains
    }

    /// The `length` that a hop covers, less its prices.
    pub fn gain(&self, hop: Hop, length: f64, supplies: &[Supply], factor: f64) -> f64 {
        let depot = hop.depot as usize;
        let shared = self.fleet + self.depot * length / supplies[depot].most;
        length - self.drones[depot] - factor * shared
    }

    /// The price of all drones of a `depot`.
    pub fn of_drones_at(&self, depot: usize, limits: &Limits) -> f64 {
        self.drones[depot] * f64::from(limits.drones[depot].unwrap_or(0))
    }

    /// The price of all that the limits allow.
    fn of_all(&self, limits: &Limits, supplies: &[Supply]) -> f64 {
        let flying = (0..supplies.len()).filter(|&depot| supplies[depot].most > 0.0);
        flying.map(|depot| self.of_drones_at(depot, limits)).sum::<f64>()
            + self.fleet * f64::from(limits.fleet.unwrap_or(0))
            + self.depot * f64::from(limits.depots.unwrap_or(0))
    }

    /// What the hops with these `gains` use.
    fn used(&self, grid: &Grid, supplies: &[Supply], gains: &[f64]) -> Used {
        let mut used = Used { drones: vec![0.0; supplies.len()], depots: 0.0 };
        let mut point = 0;
        while point < grid.at.len() {
            let is_best = |&(hop, length): &(Hop, f64)| {
                self.gain(hop, length, supplies, 1.0) + gains[hop.to as usize] >= gains[point]
            };
            let Some((hop, length)) = grid.hops_from(point).find(is_best) else {
                point += 1;
                continue;
            };
            used.drones[hop.depot as usize] += 1.0;
            used.depots += length / supplies[hop.depot as usize].most;
            point = hop.to as usize;
        }
        used
    }
}

struct Used {
    /// Of each depot.
    drones: Vec<f64>,
    /// The sum of the shares of their depots that the hops pay for.
    depots: f64,
}

//! A length that no plan covers more than, and a total that no plan which covers as much as ours is below. Both
//! come from outer grids.

use std::collections::VecDeque;

use super::grid::{Density, Grid, outer_range};
use super::limits::Limits;
use super::pass::Pass;
use super::prices::Prices;
use super::reach::joined_round;
use super::track::{Span, Track, length_of};
use crate::model::range::safe_bound;
use crate::model::{Distances, Error, Listener, Progress, Side, TOLERANCE};

/// The first grid for the bound on the length.
const FOR_LENGTH: Density = Density { per_scale: 384.0, least: 4000.0 };

/// If that leaves the gap open, a second grid has `AMPLE` times the points that should close it, and at most
/// `MAX_POINTS`.
const AMPLE: f64 = 1.5;
const MAX_POINTS: f64 = 150_000.0;

/// The grid for the bound on the total.
const FOR_TOTAL: Density = Density { per_scale: 96.0, least: 2000.0 };

/// The work of a pass.
const WORK: f64 = 3e6;

/// The window of a ring is halved at most `HALVINGS` times, or fewer if that comes to more than `HALVED_SCALES`
/// scales of line.
const HALVINGS: f64 = 24.0;
const HALVED_SCALES: f64 = 400.0;

/// For the bound on the total, the window is cut into at most this many equal parts.
const PARTS_FOR_TOTAL: f64 = 8.0;

/// The bound on the total rewards each unit of line with the best of these powers of the square root of 2.
const REWARDS: std::ops::Range<i32> = 0..24;

pub(super) struct Bounds<'a> {
    pub track: &'a Track<'a>,
    pub limits: &'a Limits,
    pub prices: &'a Prices,
    /// Runs that hold every point that a drone can visit.
    pub outer: &'a [Span],
    /// The length that our plan covers.
    pub covered: f64,
}

impl Bounds<'_> {
    /// A length that no plan covers more than. It is found to within the `gap` of ours, if the work allows.
    pub fn on_covered(&self, gap: f64, listener: Listener) -> Result<f64, Error> {
        let mut bound = length_of(self.outer);
        let scales = bound / self.track.scale;
        let is_closed = |bound: f64| self.covered >= bound * (1.0 - gap);
        if self.limits.are_none() || is_closed(bound) {
            return Ok(bound);
        }
        if self.is_whole_ring() {
            return Ok(bound.min(self.on_ring(is_closed, listener)?));
        }
        bound = bound.min(self.on_runs(&self.runs(), FOR_LENGTH, WORK, listener)?);
        // The error of a grid is in proportion to its cells.
        let points = (FOR_LENGTH.per_scale * scales).max(FOR_LENGTH.least);
        let least = (AMPLE * points * (1.0 - self.covered / bound) / gap).min(MAX_POINTS);
        if !is_closed(bound) && least > points {
            let finer = Density { least, ..FOR_LENGTH };
            bound = bound.min(self.on_runs(&self.runs(), finer, WORK, listener)?);
        }
        Ok(bound)
    }

    /// Every plan on a ring lies in one lap that starts in a *window* at the first vertex. This bounds the plans
    /// that start in each part of the window, and halves the part with the highest bound.
    fn on_ring(&self, is_closed: impl Fn(f64) -> bool, listener: Listener) -> Result<f64, Error> {
        let length = self.track.length();
        let halvings = (HALVED_SCALES * self.track.scale / length).clamp(1.0, HALVINGS);
        let mut parts = vec![(length, [0.0, self.window()])];
        for _ in 0..halvings as usize {
            let (bound, [from, to]) = parts.pop().expect("a part");
            for half in [[from, from.midpoint(to)], [from.midpoint(to), to]] {
                let laps = [[half[0], half[1] + length]];
                let own = self.on_runs(&laps, FOR_LENGTH, WORK / halvings, listener)?;
                parts.push((own.min(bound), half));
            }
            parts.sort_by(|a, b| a.0.total_cmp(&b.0));
            if is_closed(parts[parts.len() - 1].0) {
                break;
            }
        }
        Ok(parts[parts.len() - 1].0)
    }

    fn on_runs(
        &self,
        runs: &[Span],
        density: Density,
        work: f64,
        listener: Listener,
    ) -> Result<f64, Error> {
        let grid = &Grid::new(self.track, runs, density, Side::Outer, listener)?;
        let Self { limits, prices, covered, .. } = *self;
        let pass = Pass { grid, limits, prices, floor: covered, tie_break: 0.0, work };
        let hops = (0..grid.at.len()).flat_map(|point| grid.hops_from(point));
        let longest_hop = hops.map(|(_, length)| length).fold(0.0, f64::max);
        let by_fleet = limits.fleet.map_or(f64::INFINITY, |fleet| f64::from(fleet) * longest_hop);
        Ok(pass.run(listener)?.bound.min(by_fleet) * (1.0 + TOLERANCE))
    }

    /// A total that no plan which covers as much as ours is below.
    pub fn on_total(&self, listener: Listener) -> Result<f64, Error> {
        if !self.is_whole_ring() {
            return self.total_on_runs(&self.runs(), listener);
        }
        let length = self.track.length();
        let parts = (HALVED_SCALES * self.track.scale / length).clamp(1.0, PARTS_FOR_TOTAL).floor();
        let cut = |part: usize| self.window() * part as f64 / parts;
        (0..parts as usize).try_fold(f64::INFINITY, |least, part| {
            Ok(least.min(self.total_on_runs(&[[cut(part), cut(part + 1) + length]], listener)?))
        })
    }

    fn total_on_runs(&self, runs: &[Span], listener: Listener) -> Result<f64, Error> {
        let grid = Grid::new(self.track, runs, FOR_TOTAL, Side::Outer, listener)?;
        let mut best = self.covered;
        let weights: &[f64] = if self.limits.are_none() { &[0.0] } else { &[0.0, 0.5, 1.0] };
        for &weight in weights {
            let mut last = f64::NEG_INFINITY;
            for power in REWARDS {
                listener(Progress::new("bounding", f64::from(power) / f64::from(REWARDS.end)))?;
                let bound = self.total_at(&grid, 2f64.sqrt().powi(power), weight);
                // The bound is concave in the reward.
                if bound < last {
                    break;
                }
                last = bound;
            }
            best = best.max(last);
        }
        Ok(safe_bound(best))
    }

    /// The bound on the total if each unit of line earns a `reward`, and each drone costs its prices times the
    /// reward and a `weight`.
    fn total_at(&self, grid: &Grid, reward: f64, weight: f64) -> f64 {
        let Self { limits, prices, .. } = *self;
        let price = |depot: usize| weight * reward * (prices.fleet + prices.drones[depot]);
        // The most that flights earn on the cells before each point, beyond their lengths and prices.
        let mut profits = vec![0.0_f64; grid.at.len()];
        // For each depot, the cells at which a flight may have started, best first.
        let mut queues = vec![VecDeque::<Start>::new(); limits.drones.len()];
        for point in 0..grid.at.len() - 1 {
            let t = grid.at[point];
            let next = grid.at[point + 1];
            let mut best = profits[point];
            for hop in grid.near(point).iter().filter(|_| grid.run_ends[point] as usize > point) {
                let depot = hop.depot as usize;
                if hop.to as usize > point {
                    let round_trip = 2.0 * (hop.r - (next - t)).max(0.0);
                    best =
                        best.max(profits[point] + reward * (next - t) - round_trip - price(depot));
                }
                let queue = &mut queues[depot];
                if point > 0 && grid.run_ends[point - 1] == grid.run_ends[point] {
                    let value = profits[point - 1] - reward * grid.at[point - 1] - (hop.r - t);
                    while queue.back().is_some_and(|earlier| earlier.value <= value) {
                        queue.pop_back();
                    }
                    queue.push_back(Start { value, out: hop.r - t, run: grid.run_ends[point] });
                }
                let range = outer_range(self.track, hop.depot);
                let is_past = |start: &Start| {
                    start.run != grid.run_ends[point] || start.out + t + hop.r > range
                };
                while queue.front().is_some_and(is_past) {
                    queue.pop_front();
                }
                if let Some(start) = queue.front() {
                    best = best.max(start.value + reward * next - (t + hop.r) - price(depot));
                }
            }
            profits[point + 1] = best;
        }
        let own_drones = (0..limits.drones.len()).map(|depot| prices.of_drones_at(depot, limits));
        let allowed = own_drones.sum::<f64>() + prices.fleet * f64::from(limits.fleet.unwrap_or(0));
        reward * (safe_bound(self.covered) - weight * allowed) - profits[grid.at.len() - 1]
    }

    fn is_whole_ring(&self) -> bool {
        self.track.problem.rules.is_ring && self.outer == [[0.0, self.track.length()]]
    }

    /// No stretch of a ring is longer than this.
    fn window(&self) -> f64 {
        (self.track.longest_range * (1.0 + TOLERANCE)).min(self.track.length())
    }

    fn runs(&self) -> Vec<Span> {
        let is_ring = self.track.problem.rules.is_ring;
        if is_ring { joined_round(self.outer, self.track.length()) } else { self.outer.to_vec() }
    }
}

/// A flight that starts in the cell before some point.
#[derive(Clone, Copy)]
struct Start {
    /// The profit before that cell, less the terms of the flight's profit that depend on its start.
    value: f64,
    /// The depot's distance from the point, less the point's distance along the line.
    out: f64,
    /// The last point of its run.
    run: u32,
}

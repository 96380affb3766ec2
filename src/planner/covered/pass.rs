//! The hops of a grid that cover the most, within the limits.
//!
//! A pass goes along the points with *labels*. Each has what its hops have used and covered, and a *hope*: a length
//! that no way to go on from it covers more than. Only the labels with the highest hopes are kept.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::grid::{Grid, Hop};
use super::limits::{Limits, Supply};
use super::prices::Prices;
use super::track::Sortie;
use crate::model::{Error, Listener, Progress};

/// The fewest and the most labels that are kept at a point.
const WIDTHS: [usize; 2] = [2, 512];

/// A label tries at most this many hops from a point, those that gain the most.
const MAX_HOPS: usize = 8;

/// A hope is the least of those with the prices of the fleet and of a depot taken times each of these. So it
/// falls for a label that spends drones faster or slower than the limit allows.
const FACTORS: [f64; 8] = [1.0, 0.99, 1.01, 0.95, 1.05, 0.75, 1.3, 0.0];

/// One pass over a grid.
pub(super) struct Pass<'a> {
    pub grid: &'a Grid,
    pub limits: &'a Limits,
    pub prices: &'a Prices,
    /// Labels with no higher hope than this are dropped.
    pub floor: f64,
    /// What each hop loses, so that of two equal covers the one with fewer drones wins.
    pub tie_break: f64,
    /// About the most labels that it makes.
    pub work: f64,
}

pub(super) struct Found {
    /// The best that were found, in order. There are none unless they beat the floor.
    pub sorties: Vec<Sortie>,
    /// No hops within the limits cover more than this, less their tie-breaks.
    pub bound: f64,
}

/// What some hops have used of the limits that can bind.
#[derive(Clone, Default, PartialEq, Hash)]
struct Usage {
    drones: u32,
    depots: u32,
    /// The depots that were used and have hops still to come, in order, each with its drones if it has a limit.
    live: SmallVec<[(u32, u32); 4]>,
}

#[derive(Clone, Default)]
struct Label {
    usage: Usage,
    covered: f64,
    hope: f64,
    /// The hash of its usage.
    key: u64,
    /// Its last sortie in the trail, if it has one.
    last: Option<u32>,
    /// A later sortie, which enters the trail only if the label is kept.
    newest: Option<Sortie>,
}

/// What the rest of the grid can add to a label.
struct Outlook {
    supplies: Vec<Supply>,
    /// The [gains](Prices::gains) for each of the factors.
    gains: Vec<Vec<f64>>,
    /// For each point, the price of all drones of the depots that have hops from there on.
    drones_ahead: Vec<f64>,
}

impl Pass<'_> {
    pub fn run(&self, listener: Listener) -> Result<Found, Error> {
        let points = self.grid.at.len();
        let outlook = self.outlook();
        let first_hope = self.hope(&Label::default(), 0, &outlook);
        let mut arrivals = vec![Vec::new(); points];
        let mut labels = vec![Label::default()];
        let mut trail = Vec::<(Sortie, Option<u32>)>::new();
        let mut highest_dropped = self.floor;
        let mut work = 0.0;
        for point in 0..points {
            if point % 64 == 0 {
                listener(Progress::new("covering", point as f64 / points as f64))?;
            }
            labels.extend(std::mem::take(&mut arrivals[point]));
            self.rank(&mut labels, point, &outlook);
            let hops = self.hops_by_gain(point, &outlook);
            let live = labels.first().map_or(0, |label| label.usage.live.len());
            let work_of_label = (1 + hops.len().min(MAX_HOPS)) as f64 * (1.0 + live as f64 / 8.0);
            let share = (self.work - work) / (points - point) as f64;
            let width = ((share / work_of_label) as usize).clamp(WIDTHS[0], WIDTHS[1]);
            if let Some(dropped) = labels.get(width) {
                highest_dropped = highest_dropped.max(dropped.hope);
                labels.truncate(width);
            }
            work += labels.len() as f64 * work_of_label;
            for label in &mut labels {
                if let Some(sortie) = label.newest.take() {
                    trail.push((sortie, label.last));
                    label.last = Some(trail.len() as u32 - 1);
                }
                let mut allowed = hops.iter().filter_map(|&hop| self.after(label, point, hop));
                for (to, next) in allowed.by_ref().take(MAX_HOPS) {
                    if self.hope(&next, to, &outlook) > self.floor {
                        arrivals[to].push(next);
                    }
                }
                if allowed.next().is_some() {
                    highest_dropped = highest_dropped.max(label.hope);
                }
            }
        }
        let best = labels.into_iter().max_by(|a, b| a.covered.total_cmp(&b.covered));
        let best = best.unwrap_or_default();
        let backward = std::iter::successors(best.last, |&index| trail[index as usize].1);
        let mut sorties = Vec::from_iter(backward.map(|index| trail[index as usize].0));
        sorties.reverse();
        Ok(Found { sorties, bound: highest_dropped.max(best.covered).min(first_hope) })
    }

    fn outlook(&self) -> Outlook {
        let supplies = Supply::all(self.grid, self.limits);
        let has_shared_price = self.prices.fleet > 0.0 || self.prices.depot > 0.0;
        let factors = if has_shared_price { &FACTORS[..] } else { &FACTORS[..1] };
        let gains = factors.iter().map(|&factor| self.prices.gains(self.grid, &supplies, factor));
        let mut drones_ahead = vec![0.0; self.grid.at.len()];
        for (depot, own) in supplies.iter().enumerate().filter(|(_, own)| own.most > 0.0) {
            drones_ahead[own.last_start] += self.prices.of_drones_at(depot, self.limits);
        }
        for point in (1..drones_ahead.len()).rev() {
            drones_ahead[point - 1] += drones_ahead[point];
        }
        Outlook { gains: gains.collect(), supplies, drones_ahead }
    }

    /// Keeps the best label of each usage if it is above the floor, and sorts them by falling hope.
    fn rank(&self, labels: &mut Vec<Label>, point: usize, outlook: &Outlook) {
        for label in labels.iter_mut() {
            label.usage.live.retain(|own| outlook.supplies[own.0 as usize].last_start >= point);
            label.key = FxBuildHasher.hash_one(&label.usage);
        }
        labels.sort_unstable_by(|a, b| a.key.cmp(&b.key).then(b.covered.total_cmp(&a.covered)));
        labels.dedup_by(|next, kept| next.usage == kept.usage);
        labels.retain_mut(|label| {
            label.hope = self.hope(label, point, outlook);
            label.hope > self.floor
        });
        labels.sort_unstable_by(|a, b| b.hope.total_cmp(&a.hope));
    }

    /// The hops from a point, best first. None is listed that a depot without limits does as well as.
    fn hops_by_gain(&self, point: usize, outlook: &Outlook) -> Vec<Hop> {
        let is_free = |hop: &Hop| {
            self.limits.depots.is_none() && self.limits.drones[hop.depot as usize].is_none()
        };
        let all = || self.grid.hops_from(point);
        let best_free = all().map(|(hop, _)| hop).filter(is_free).max_by_key(|hop| hop.to);
        let is_needed =
            |hop: &Hop| best_free.is_none_or(|free| hop.to > free.to || hop.depot == free.depot);
        let with_gain = |(hop, length): (Hop, f64)| {
            let gain = self.prices.gain(hop, length, &outlook.supplies, 1.0);
            (hop, gain + outlook.gains[0][hop.to as usize])
        };
        let mut hops = Vec::from_iter(all().filter(|(hop, _)| is_needed(hop)).map(with_gain));
        hops.sort_unstable_by(|a, b| b.1.total_cmp(&a.1));
        hops.into_iter().map(|(hop, _)| hop).collect()
    }

    /// The point and the label after a `hop`, if the limits allow it.
    fn after(&self, label: &Label, point: usize, hop: Hop) -> Option<(usize, Label)> {
        let Usage { drones, depots, ref live } = label.usage;
        let limit = self.limits.drones[hop.depot as usize];
        let place = live.binary_search_by_key(&hop.depot, |own| own.0);
        let is_spent = match place {
            Ok(index) => limit == Some(live[index].1),
            Err(_) => self.limits.depots == Some(depots),
        };
        if is_spent || self.limits.fleet == Some(drones) {
            return None;
        }
        let mut usage = label.usage.clone();
        usage.drones += u32::from(self.limits.fleet.is_some());
        let counted = u32::from(limit.is_some());
        match place {
            Ok(index) => usage.live[index].1 += counted,
            Err(index) if limit.is_some() || self.limits.depots.is_some() => {
                usage.live.insert(index, (hop.depot, counted));
                usage.depots += u32::from(self.limits.depots.is_some());
            }
            Err(_) => {}
        }
        let to = hop.to as usize;
        let sortie = Sortie { depot: hop.depot, from: self.grid.at[point], to: self.grid.at[to] };
        let covered = label.covered + (sortie.to - sortie.from) - self.tie_break;
        Some((to, Label { usage, covered, last: label.last, newest: Some(sortie), ..*label }))
    }

    /// What a label has covered, what hops gain from this `point` on, and the price of all that it has left.
    fn hope(&self, label: &Label, point: usize, outlook: &Outlook) -> f64 {
        let usage = &label.usage;
        let drones_left = self.limits.fleet.map(|fleet| fleet - usage.drones);
        let mut depots_left = f64::from(self.limits.depots.unwrap_or(0) - usage.depots);
        let mut of_own_drones = outlook.drones_ahead[point];
        for &(depot, sent) in &usage.live {
            let depot = depot as usize;
            let supply = &outlook.supplies[depot];
            if supply.last_start >= point {
                of_own_drones -= self.prices.drones[depot] * f64::from(sent);
                // A depot that is in use can still cover this share of its most.
                let by_drones = self.limits.drones[depot]
                    .map_or(f64::INFINITY, |most| f64::from(most - sent) * supply.longest_hop);
                let ahead = by_drones.min(supply.end - self.grid.at[point]);
                depots_left += (ahead / supply.most).min(1.0);
            }
        }
        if drones_left == Some(0) || (self.limits.depots.is_some() && depots_left == 0.0) {
            return label.covered;
        }
        let shared = self.prices.fleet * f64::from(drones_left.unwrap_or(0))
            + self.prices.depot * depots_left;
        let with = |(gains, factor): (&Vec<f64>, f64)| gains[point] + factor * shared;
        let ahead = outlook.gains.iter().zip(FACTORS).map(with).fold(f64::INFINITY, f64::min);
        label.covered + of_own_drones + ahead
    }
}

//! One sequence of depots: whether it can cover the barrier, and where its hand-overs may lie.

use barrier_cover_checker::number::{Real, nearest};

use super::scene::{Scene, Site, exact};
use crate::Undecided;
use crate::precision::within;

/// Sums and hand-overs are evaluated to 2^−`BITS`, where L is near 1.
pub(super) const BITS: usize = 64;

/// A feasible sequence.
pub(super) struct Sequence<'a> {
    pub sites: Vec<&'a Site>,
    /// The least and greatest value of each of t₀ … tₖ over the sequence's feasible plans.
    pub windows: Vec<(Real, Real)>,
}

impl<'a> Sequence<'a> {
    /// `None` exactly if no plan has this sequence.
    pub fn new(scene: &'a Scene, depots: &[usize]) -> Result<Option<Self>, Undecided> {
        let sites: Option<Vec<_>> = depots.iter().map(|&i| scene.sites[i].as_ref()).collect();
        let Some(sites) = sites else { return Ok(None) };
        // Forward: the points at which the first j tours can end.
        let mut windows = vec![(Real::integer(0), Real::integer(0))];
        for (j, site) in sites.iter().enumerate() {
            let (first, last) = &windows[j];
            let (left, right) = &site.reach;
            if !left.at_most(last)? || !first.at_most(right)? {
                return Ok(None);
            }
            let end = site.furthest_end(&last.min(right));
            windows.push((first.max(left), end.min(&scene.length)));
        }
        if !scene.length.at_most(&windows[sites.len()].1)? {
            return Ok(None);
        }
        // Backward: those from which the rest can go on to L.
        windows[sites.len()] = (scene.length.clone(), scene.length.clone());
        for j in (1..sites.len()).rev() {
            let (first, last) = &windows[j];
            let (next_first, next_last) = &windows[j + 1];
            windows[j] = (first.max(&sites[j].earliest_start(next_first)), last.min(next_last));
        }
        Ok(Some(Self { sites, windows }))
    }

    /// The windows in floats, for the proposals.
    pub fn sketch_windows(&self) -> Result<Vec<(f64, f64)>, Undecided> {
        let near = |end: &Real| Ok(nearest(&within(end, BITS)?.enclosure().lower));
        self.windows.iter().map(|(first, last)| Ok((near(first)?, near(last)?))).collect()
    }

    /// An exactly feasible plan t₀ … tₖ, whatever is proposed: each hand-over in turn goes to the
    /// nearest point that its tour can reach and that the rest can go on from.
    pub fn plan_near(&self, proposed: &[f64]) -> Vec<Real> {
        let tours = self.sites.len();
        let mut plan = vec![self.windows[0].0.clone()];
        for j in 1..tours {
            let (first, last) = &self.windows[j];
            let start = &plan[j - 1];
            let end = last.min(&self.sites[j - 1].furthest_end(start));
            plan.push(exact(proposed[j]).max(first).max(start).min(&end));
        }
        plan.push(self.windows[tours].0.clone());
        plan
    }

    /// The plan's total: L and the legs.
    pub fn total(&self, plan: &[Real]) -> Real {
        let tours = self.sites.iter().zip(plan.windows(2));
        let legs = tours.flat_map(|(site, ends)| ends.iter().map(|t| site.distance(t)));
        legs.fold(plan[self.sites.len()].clone(), |total, leg| &total + &leg)
    }
}

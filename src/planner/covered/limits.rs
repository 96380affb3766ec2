//! The limits on drones and depots that can bind, and what each depot can cover by itself.

use super::grid::Grid;
use crate::problem::Problem;

pub(super) struct Limits {
    pub fleet: Option<u32>,
    pub depots: Option<u32>,
    /// The limit on each depot's drones.
    pub drones: Vec<Option<u32>>,
}

impl Limits {
    pub fn of(problem: &Problem) -> Self {
        let all = 0..problem.depots().len();
        let own = Vec::from_iter(all.map(|depot| problem.depot_terms(depot).max_drones));
        let together =
            own.iter().map(|most| most.unwrap_or(usize::MAX)).fold(0, usize::saturating_add);
        let open = own.iter().filter(|&&most| most != Some(0)).count();
        let fleet = problem.max_drones().filter(|&fleet| fleet < together);
        let drones = fleet.unwrap_or(usize::MAX);
        // No grid has as many points as a limit that does not fit.
        let small = |limit: Option<usize>| u32::try_from(limit?).ok();
        Self {
            fleet: small(fleet),
            depots: small(problem.max_depots().filter(|&most| most < open.min(drones))),
            drones: own.iter().map(|most| small(most.filter(|&most| most < drones))).collect(),
        }
    }

    pub fn are_none(&self) -> bool {
        let is_free = |most: &Option<u32>| matches!(most, None | Some(0));
        self.fleet.is_none() && self.depots.is_none() && self.drones.iter().all(is_free)
    }
}

/// What a depot's hops on one grid come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Supply {
    /// The last point from which it has a hop.
    pub last_start: usize,
    /// Where its last hop ends.
    pub end: f64,
    pub longest_hop: f64,
    /// The most that it covers, within its limit.
    pub most: f64,
}

impl Supply {
    /// That of each depot.
    pub fn all(grid: &Grid, limits: &Limits) -> Vec<Self> {
        let mut all = vec![Self::default(); limits.drones.len()];
        for point in 0..grid.at.len() {
            for (hop, length) in grid.hops_from(point) {
                let own = &mut all[hop.depot as usize];
                let end = grid.at[hop.to as usize].max(own.end);
                own.most += end - own.end.max(grid.at[point]);
                own.last_start = point;
                own.end = end;
                own.longest_hop = own.longest_hop.max(length);
            }
        }
        for (own, drones) in all.iter_mut().zip(&limits.drones) {
            if let Some(drones) = drones.or(limits.fleet) {
                own.most = own.most.min(f64::from(drones) * own.longest_hop);
            }
        }
        all
    }
}

//! The distances on a straight barrier, for the greedy chains that follow exact ties.

use crate::model::{DepotDistance, Distances};
use crate::reference::Instance;

/// The depots near the barrier, sorted so that those near a point are found by bisection.
pub(super) struct SortedDepots {
    length: f64,
    /// Each depot's place, in the order given.
    places: Vec<[f64; 2]>,
    /// The indices of those within the range of the line, by rising x.
    by_x: Vec<u32>,
}

impl SortedDepots {
    pub fn new(instance: &Instance) -> Self {
        // Adding 0 turns −0 into 0, which `total_cmp` would tell apart.
        let places = Vec::from_iter(instance.depots.iter().map(|at| [at.x + 0.0, at.y + 0.0]));
        let place = |depot: &u32| places[*depot as usize];
        let is_near = |depot: &u32| place(depot)[1].abs() <= instance.range;
        let mut by_x = Vec::from_iter((0..places.len() as u32).filter(is_near));
        by_x.sort_by(|a, b| {
            let [a, b] = [a, b].map(place);
            a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]))
        });
        by_x.dedup_by_key(|depot| place(depot));
        Self { length: instance.length, places, by_x }
    }
}

impl Distances for SortedDepots {
    type Spot = f64;

    fn length(&self) -> f64 {
        self.length
    }

    fn spot(&self, t: f64) -> f64 {
        t
    }

    fn r_at(&self, depot: u32, t: &f64) -> f64 {
        let [x, y] = self.places[depot as usize];
        ((t - x) * (t - x) + y * y).sqrt()
    }

    fn within(&self, t: f64, radius: f64) -> std::vec::IntoIter<DepotDistance> {
        let along = |depot: &u32| self.places[*depot as usize][0] - t;
        let first = self.by_x.partition_point(|depot| along(depot) < -radius);
        let past = self.by_x.partition_point(|depot| along(depot) <= radius);
        let measure = |&depot: &u32| DepotDistance { depot, r: self.r(depot, t) };
        let beside = self.by_x[first..past].iter().map(measure);
        let mut near = Vec::from_iter(beside.filter(|at| at.r <= radius));
        near.sort_unstable_by_key(|at| at.depot);
        near.into_iter()
    }
}

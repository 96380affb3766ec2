//! The least total for each size of fleet, from a solver that plans for one size at a time.

use crate::model::{Error, FleetPoint, Plan};

/// The points from `first` drones up to those of the `free` plan, which has no limit, or up to `allowed`.
/// `best` plans for a smaller fleet.
pub(super) fn points(
    first: usize,
    free: &Plan,
    allowed: usize,
    mut best: impl FnMut(usize) -> Result<Plan, Error>,
) -> Result<Vec<FleetPoint>, Error> {
    let mut points: Vec<FleetPoint> = Vec::new();
    for drones in first..=free.drones().min(allowed) {
        let plan = if drones < free.drones() { best(drones)? } else { free.clone() };
        if plan.was_stopped() {
            return Err(Error::Stopped);
        }
        let so_far = points.last().map_or(f64::INFINITY, |point| point.total_length);
        let total_length = plan.total_length().min(so_far);
        points.push(FleetPoint { total_length, ..FleetPoint::of(drones, &plan) });
    }
    while let [.., before, last] = points[..]
        && before.total_length <= last.total_length
    {
        points.pop();
    }
    Ok(points)
}

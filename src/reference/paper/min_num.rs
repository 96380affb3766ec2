//! A_MinNum: the fewest drones that cover the barrier.

use super::limits::MAX_TIGHT_TOURS;
use crate::model::Error;
use crate::model::limits::MAX_DRONES;
use crate::reference::{Instance, cells, out_of_reach};

/// A_MinNum: n_min, the fewest drones that cover the barrier, or `None` if no fleet does.
///
/// Each drone starts where the last one stopped, from the depot that gets it furthest.
/// There is no grid here, so a cover on a grid may take more. Each drone costs one step
/// for each depot near its start.
pub fn min_num(instance: &Instance) -> Result<Option<usize>, Error> {
    let range = instance.working_range();
    let cells = cells(instance);
    if !out_of_reach(&cells, range).is_empty() {
        return Ok(None);
    }
    let q = range.outer();
    let mut covered = 0.0;
    let mut drones = 0;
    let mut tried = 0;
    while covered < instance.length {
        if drones == MAX_DRONES || tried > MAX_TIGHT_TOURS {
            let problem = format!(
                "{drones} drones cover the barrier only up to {covered}, and the limit is \
                 {MAX_DRONES:e} drones or {MAX_TIGHT_TOURS:e} tours tried; raise the range"
            );
            return Err(Error::too_large("range", problem));
        }
        let first = cells.partition_point(|cell| cell.site.x < covered - q / 2.0);
        let end = cells.partition_point(|cell| cell.site.x <= covered + q / 2.0);
        let ends = cells[first..end].iter().map(|cell| cell.site.forward(covered, q));
        covered = ends.fold(covered, f64::max);
        drones += 1;
        tried += (end - first) as u64;
    }
    Ok(Some(drones))
}

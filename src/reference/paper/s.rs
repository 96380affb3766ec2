//! The table of A₁ on its own, for those who want to look at it.

use super::a1::forward;
use super::partition::Partitioning;
use crate::model::Error;
use crate::reference::Instance;

/// Each point l of the grid, with S(l): the least total that covers \[0, l\], if any does.
pub fn s(instance: &Instance, step: f64) -> Result<Vec<(f64, Option<f64>)>, Error> {
    let problem = Partitioning::new(instance, step)?;
    let (totals, _) = forward(&problem, "A1", &mut |_| Ok(()), |segment| segment.length)?;
    let entry =
        |(l, total): (usize, f64)| (problem.grid.point(l), total.is_finite().then_some(total));
    Ok(totals.into_iter().enumerate().map(entry).collect())
}

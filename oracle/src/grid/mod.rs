//! The paper's model: depots change only at grid points, and one depot's drones hand over anywhere.
//!
//! The search runs on lower bounds, one for every segment, depot and number of drones. The best
//! partition is then flown, and that plan, checked exactly, is the upper bound.

mod costs;
mod partitions;
mod points;
mod reach;
mod witness;

#[cfg(test)]
mod tests;

use crate::error::limit;
use crate::{Answer, Error, Instance};
use costs::Costs;
use partitions::Partitions;
use points::{Grid, TIE};

const MAX_DEPOTS: usize = 64;
const MAX_DRONES: usize = 64;
const MAX_WORK: usize = 500_000_000;

/// The least total in the paper's model, whose grid is the multiples of `step`, and L.
///
/// It tries every partition of the grid, every depot for every segment, and every number of drones up
/// to `up_to` or the fleet limit, whichever is less. The total is enclosed to 1e-32 of itself.
/// The work grows as depots × (grid points × drones)².
///
/// ```
/// use barrier_cover_oracle::{Instance, solve_grid};
///
/// let instance = Instance::new("8", "18", [("4", "3")])?;
/// let answer = solve_grid(&instance, "1", 4)?;
/// assert_eq!(answer.optimum.unwrap().total.to_f64(), 18.0);
/// assert!(answer.complete);
/// # Ok::<(), barrier_cover_oracle::Error>(())
/// ```
///
/// # Errors
/// If `step` is not a positive number, or the depots differ; at once, past 2,000 grid points, 64 depots, 64 drones or a
/// work of 5·10⁸; and if a comparison is undecided.
pub fn solve_grid(instance: &Instance, step: &str, up_to: usize) -> Result<Answer, Error> {
    let most = instance.max_drones().map_or(up_to, |fleet| fleet.min(up_to));
    let (grid, costs) = prepare(instance, step, most)?;
    let partitions = Partitions::search(&costs, grid.points.len(), most);

    let bounds = || (1..=most).filter_map(|drones| Some((drones, partitions.bound(drones)?)));
    let fewest_drones = bounds().next().map(|(drones, _)| drones);
    let least = bounds().map(|(_, bound)| bound).min();
    let beyond = partitions.bound(most + 1).filter(|_| instance.max_drones() != Some(most));
    let complete = beyond.is_none_or(|beyond| least.is_some_and(|least| beyond + TIE >= *least));

    let best = least.and_then(|least| {
        let (drones, _) = bounds().find(|(_, bound)| **bound <= least + TIE)?;
        // A complete answer speaks for larger fleets too, so it takes in their bound.
        Some((drones, beyond.filter(|_| complete).map_or(least, |beyond| beyond.min(least))))
    });
    let fly = |(drones, bound)| witness::fly(&grid, &costs, &partitions.best(drones), bound);
    let optimum = best.map(fly).transpose()?;
    let complete =
        complete || optimum.as_ref().is_some_and(|best| best.holds_twice(instance.length()));
    Ok(Answer { optimum, fewest_drones, searched_up_to: most, complete })
}

/// The fewest drones that cover the barrier, if at most `most` do. It bounds no total.
pub(crate) fn fewest_on_grid(
    instance: &Instance,
    step: &str,
    most: usize,
) -> Result<Option<usize>, Error> {
    let (grid, costs) = prepare(instance, step, most)?;
    let mut fewest = vec![Some(0)];
    for to in 1..grid.points.len() {
        barrier_cover_checker::pulse();
        let last_segment = |from| costs.iter().filter_map(|costs| costs.fewest(from, to)).min();
        let counts = (0..to).filter_map(|from| Some(fewest[from]? + last_segment(from)?));
        fewest.push(counts.min().filter(|&drones| drones <= most));
    }
    Ok(fewest.pop().flatten())
}

/// The grid, and each depot's view of it, unless the search is past a limit.
fn prepare(instance: &Instance, step: &str, most: usize) -> Result<(Grid, Vec<Costs>), Error> {
    instance.check_straight()?;
    if instance.depots_differ() {
        let cause =
            "the paper's model has no depot with its own limit, range or cost, and no max_depots";
        return Err(Error::Invalid(format!("{cause}; use the continuous method")));
    }
    let grid = Grid::new(instance, step)?;
    let depots = instance.depots();
    limit(depots.len(), MAX_DEPOTS, "depots")?;
    limit(most, MAX_DRONES, "drones")?;
    let work = (grid.points.len() * most).saturating_pow(2).saturating_mul(depots.len());
    limit(work, MAX_WORK, "steps, counted as depots × (grid points × drones)²")?;

    let costs = depots.iter().map(|depot| Costs::new(&grid, depot, most));
    let costs = costs.collect::<Result<Vec<_>, _>>()?;
    Ok((grid, costs))
}

//! Running an oracle, for `oracle` and `reproduce`.

use barrier_cover_oracle::{Answer, Error, Instance, Optimum, Search, solve_grid};

use crate::formats::Row;

/// The most drones searched where nothing else says.
const DEFAULT_DRONES: usize = 8;

/// Searches the grid with this `step`, or the continuous model if there is none.
pub fn search(
    instance: &Instance,
    step: Option<&str>,
    up_to: Option<usize>,
) -> Result<Answer, Error> {
    let up_to = up_to.or(instance.max_drones());
    if let Some(step) = step {
        return solve_grid(instance, step, up_to.unwrap_or(DEFAULT_DRONES));
    }
    let search = Search::new(instance)?;
    search.solve(up_to.unwrap_or(DEFAULT_DRONES.min(search.most_drones())))
}

/// The optimum's tours, rounded to doubles.
pub fn rows(instance: &Instance, optimum: &Optimum) -> Result<Vec<Row>, Error> {
    let tours = optimum.depots.iter().zip(optimum.hand_overs.windows(2));
    tours
        .map(|(&depot, ends)| {
            let length = instance.tour_length(depot, &ends[0].lower, &ends[1].lower)?.to_f64();
            Ok(Row { depot, from: ends[0].to_f64(), to: ends[1].to_f64(), length })
        })
        .collect()
}

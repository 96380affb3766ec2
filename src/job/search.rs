//! Running an oracle, for `oracle` and `reproduce`.

use barrier_cover_oracle::{Answer, Enclosure, Error, Instance, Model, Optimum, Search};

use crate::{Flight, Objective, Tour};

/// The most drones searched where nothing else says.
const DEFAULT_DRONES: usize = 8;

/// Searches for the fewest drones or depots if that is the `objective`, and else for the least total.
pub fn search(
    instance: &Instance,
    model: Model,
    objective: Objective,
    up_to: Option<usize>,
) -> Result<Answer, Error> {
    let most = most_drones(instance, model, up_to)?;
    match objective {
        Objective::Drones => model.least_drones(instance, most),
        Objective::Depots => model.least_depots(instance, most),
        _ => model.least_total(instance, most),
    }
}

/// The most drones to search.
pub fn most_drones(
    instance: &Instance,
    model: Model,
    up_to: Option<usize>,
) -> Result<usize, Error> {
    if let Some(most) = up_to.or(instance.max_drones()) {
        return Ok(most);
    }
    if matches!(model, Model::Grid(_)) {
        return Ok(DEFAULT_DRONES);
    }
    let admitted = Search::new(instance)?.most_drones();
    let all = instance.allowed_drones().filter(|&all| all <= admitted);
    Ok(all.unwrap_or(DEFAULT_DRONES.min(admitted)))
}

/// The optimum's tours, rounded to doubles.
pub fn flights(instance: &Instance, optimum: &Optimum) -> Result<Vec<Flight>, Error> {
    let flight = |(&depot, ends): (&usize, &[Enclosure])| {
        let length = instance.tour_length(depot, &ends[0].lower, &ends[1].lower)?.to_f64();
        Ok(Flight::of_tour(&Tour { depot, from: ends[0].to_f64(), to: ends[1].to_f64(), length }))
    };
    optimum.depots.iter().zip(optimum.hand_overs.windows(2)).map(flight).collect()
}

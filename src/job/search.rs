//! Running an oracle, for `oracle` and `reproduce`.

use barrier_cover_oracle::{Answer, Enclosure, Error, Instance, Model, Optimum, Search};

use crate::exact::Certificate;
use crate::{Flight, Objective, Tour};

/// The most drones searched where nothing else says.
const DEFAULT_DRONES: usize = 8;

/// Searches the grid with this `step`, or the continuous model if there is none.
pub fn search(
    instance: &Instance,
    step: Option<&str>,
    up_to: Option<usize>,
) -> Result<Answer, Error> {
    model(step).least_total(instance, most_drones(instance, step, up_to)?)
}

/// What an oracle found for any objective.
pub struct Finding {
    pub optimum: Option<Optimum>,
    /// The least longest tour, if that was the objective.
    pub longest: Option<Enclosure>,
    pub searched_up_to: usize,
    pub complete: bool,
}

/// As [`search`], for any objective. The longest tour is always that of the whole fleet. If the
/// search leaves larger fleets open, a `certificate` may close them.
pub fn find(
    instance: &Instance,
    objective: Objective,
    step: Option<&str>,
    up_to: Option<usize>,
    certificate: impl FnOnce() -> Option<Certificate>,
) -> Result<Finding, Error> {
    let mut answer = match objective {
        Objective::Total => search(instance, step, up_to)?,
        Objective::Drones => {
            model(step).least_drones(instance, most_drones(instance, step, up_to)?)?
        }
        Objective::Longest => {
            let least = model(step).least_longest(instance)?;
            let (optimum, longest) = least.map(|least| (least.optimum, least.tour)).unzip();
            let searched_up_to = instance.max_drones().unwrap_or_default();
            return Ok(Finding { optimum, longest, searched_up_to, complete: true });
        }
    };
    if let Some(certificate) = (!answer.complete).then(certificate).flatten() {
        // One that fails leaves the answer as it was.
        let _ = answer.complete_by(instance, &certificate);
    }
    let Answer { optimum, searched_up_to, complete, .. } = answer;
    Ok(Finding { optimum, longest: None, searched_up_to, complete })
}

fn model(step: Option<&str>) -> Model<'_> {
    step.map_or(Model::Continuous, Model::Grid)
}

fn most_drones(
    instance: &Instance,
    step: Option<&str>,
    up_to: Option<usize>,
) -> Result<usize, Error> {
    Ok(match up_to.or(instance.max_drones()) {
        Some(most) => most,
        None if step.is_some() => DEFAULT_DRONES,
        None => DEFAULT_DRONES.min(Search::new(instance)?.most_drones()),
    })
}

/// The optimum's tours, rounded to doubles.
pub fn flights(instance: &Instance, optimum: &Optimum) -> Result<Vec<Flight>, Error> {
    let tours = optimum.depots.iter().zip(optimum.hand_overs.windows(2));
    tours
        .map(|(&depot, ends)| {
            let length = instance.tour_length(depot, &ends[0].lower, &ends[1].lower)?.to_f64();
            Ok(Flight::of_tour(&Tour {
                depot,
                from: ends[0].to_f64(),
                to: ends[1].to_f64(),
                length,
            }))
        })
        .collect()
}

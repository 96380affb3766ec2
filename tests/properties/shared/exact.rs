//! Asking the oracle about a case.

use barrier_cover_oracle::{Enclosure, Error, Instance, Rational as Exact, Search, solve_grid};

use super::case::{Case, Rational};
use super::solver::Model;
use super::verdict::{Stop, Verdict, refuted};

/// The most drones that an oracle is asked to try for an optimum.
pub const DRONES: usize = 8;

/// The oracle's own reading of the case's text.
pub fn instance(case: &Case) -> Instance {
    let depots = case.sites.iter().map(|site| (site.x.to_string(), site.y_text()));
    Instance::new(&case.length.to_string(), &case.range.to_string(), depots)
        .expect("every case is a valid instance")
        .with_max_drones(case.max_drones)
}

pub fn big(value: Rational) -> Exact {
    Exact::new((*value.numer()).into(), (*value.denom()).into())
}

pub fn answered<T>(case: &Case, result: Result<T, Error>) -> Verdict<T> {
    result.map_err(|error| match error {
        Error::Undecided(_) => Stop::Undecided,
        Error::TooLarge { .. } => Stop::Unsearched,
        error => refuted(case, format!("the oracle refuses it: {error}")),
    })
}

/// The least total of the whole instance, or `None` if it is proved to have no cover.
pub fn optimum(case: &Case, model: Model) -> Verdict<Option<Enclosure>> {
    let instance = instance(case);
    let answer = match model {
        Model::Continuous => Search::new(&instance).and_then(|search| search.solve(DRONES)),
        Model::Grid => solve_grid(&instance, &case.step.to_string(), DRONES),
    };
    let answer = answered(case, answer)?;
    if answer.complete { Ok(answer.optimum.map(|best| best.total)) } else { Err(Stop::Unsearched) }
}

/// Whether any cover exists. One that is found settles it, even where the best is not known.
pub fn has_cover(case: &Case, model: Model) -> Verdict<bool> {
    let is_found = fewest(case, model, case.max_drones.unwrap_or(DRONES))?.is_some();
    Ok(is_found || (case.max_drones.is_none() && optimum(case, model)?.is_some()))
}

/// The fewest drones that cover the barrier, if at most `up_to` do.
pub fn fewest(case: &Case, model: Model, up_to: usize) -> Verdict<Option<usize>> {
    let instance = instance(&case.with_fleet(None));
    let fewest = match model {
        Model::Continuous => Search::new(&instance).and_then(|search| search.fewest_drones(up_to)),
        Model::Grid => {
            solve_grid(&instance, &case.step.to_string(), up_to).map(|all| all.fewest_drones)
        }
    };
    answered(case, fewest)
}

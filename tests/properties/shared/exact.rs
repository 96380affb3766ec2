//! Asking the oracle about a case.

use barrier_cover::testkit::internals::{Rational, least_total};
use barrier_cover::testkit::{Case, Verdict};
use barrier_cover_oracle::{Enclosure, Rational as Exact, Search, solve_grid};

use super::solver::Model;

/// The most drones that an oracle is asked to try for an optimum.
pub const DRONES: usize = 8;

pub fn big(value: Rational) -> Exact {
    Exact::new((*value.numer()).into(), (*value.denom()).into())
}

/// The least total of the whole instance, or `None` if it is proved to have no cover.
pub fn optimum(case: &Case, model: Model) -> Verdict<Option<Enclosure>> {
    least_total(case, (model == Model::Grid).then(|| big(case.step)).as_ref())
}

/// Whether any cover exists. One that is found settles it, even where the best is not known.
pub fn has_cover(case: &Case, model: Model) -> Verdict<bool> {
    let is_found = fewest(case, model, case.max_drones.unwrap_or(DRONES))?.is_some();
    Ok(is_found || (case.max_drones.is_none() && optimum(case, model)?.is_some()))
}

/// The fewest drones that cover the barrier, if at most `up_to` do.
pub fn fewest(case: &Case, model: Model, up_to: usize) -> Verdict<Option<usize>> {
    let instance = case.with_fleet(None).numbers();
    let fewest = match model {
        Model::Continuous => Search::new(&instance).and_then(|search| search.fewest_drones(up_to)),
        Model::Grid => {
            solve_grid(&instance, &case.step.to_string(), up_to).map(|all| all.fewest_drones)
        }
    };
    Ok(fewest?)
}

//! Asking the solver about a case.

use barrier_cover::{Method, Options, Outcome, solve};

use super::case::{Case, float};
use super::verdict::{Verdict, refuted};

/// Where depots may take over from each other.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Model {
    Continuous,
    Grid,
}

pub const MODELS: [Model; 2] = [Model::Continuous, Model::Grid];

/// Every case is valid and small, so an error or a panic is a fault, shown with its case.
pub fn outcome(case: &Case, model: Model) -> Verdict<Outcome> {
    let method = match model {
        Model::Continuous => Method::Continuous,
        Model::Grid => Method::Paper { step: float(case.step) },
    };
    std::panic::catch_unwind(|| solve(&case.instance(), &Options::new().with_method(method)))
        .map_err(|_| refuted(case, format!("{model:?}: the solver panics")))?
        .map_err(|error| refuted(case, format!("{model:?}: {error}")))
}

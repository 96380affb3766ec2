//! Asking the solver about a case.

use std::panic::{UnwindSafe, catch_unwind};

use barrier_cover::testkit::internals::float;
use barrier_cover::testkit::{Case, Verdict};
use barrier_cover::{Error, Instance, Method, Options, Outcome, solve};

use super::verdict::refuted;

/// Where depots may take over from each other.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Model {
    Continuous,
    Grid,
}

pub const MODELS: [Model; 2] = [Model::Continuous, Model::Grid];

pub fn outcome(case: &Case, model: Model) -> Verdict<Outcome> {
    ask(case, model, |instance, options| solve(instance, &options))
}

/// Every case is valid and small, so an error or a panic is a fault, shown with its case.
pub fn ask<T>(
    case: &Case,
    model: Model,
    question: impl FnOnce(&Instance, Options) -> Result<T, Error> + UnwindSafe,
) -> Verdict<T> {
    let method = match model {
        Model::Continuous => Method::Continuous,
        Model::Grid => Method::Paper { step: float(case.step) },
    };
    catch_unwind(|| question(&case.instance(), Options::new().with_method(method)))
        .map_err(|_| refuted(case, format!("{model:?}: the solver panics")))?
        .map_err(|error| refuted(case, format!("{model:?}: {error}")))
}

//! A job's failures as the package's exceptions.

use std::fmt::Display;

use barrier_cover::job::Failure;
use pyo3::{PyErr, import_exception};

import_exception!(barrier_cover._errors, BadPlanError);
import_exception!(barrier_cover._errors, InputError);
import_exception!(barrier_cover._errors, InternalError);
import_exception!(barrier_cover._errors, NoCoverError);
import_exception!(barrier_cover._errors, UndecidedError);

/// The exception for `failure`, with the command's words.
pub fn raised(failure: Failure) -> PyErr {
    match failure {
        Failure::NoCover(cause) => NoCoverError::new_err(cause),
        Failure::BadPlan(fault) => BadPlanError::new_err(fault),
        Failure::Undecided(cause) => UndecidedError::new_err(cause),
        Failure::Internal(message) => InternalError::new_err(message),
        Failure::Error(message) => InputError::new_err(message),
        other => InputError::new_err(other.to_string()),
    }
}

/// Bad input in `place`.
pub fn refused(place: impl Display, problem: impl Display) -> PyErr {
    raised(Failure::at(place, problem))
}

/// A bug of ours.
pub fn internal(problem: impl Display) -> PyErr {
    InternalError::new_err(format!("internal error: {problem}; please report it with this input"))
}

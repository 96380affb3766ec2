//! Input that cannot be solved as given.

use super::limits::{MAX_MAGNITUDE, MIN_LENGTH};

/// Why a solve gave no [`Outcome`](crate::Outcome).
///
/// A barrier that cannot be covered is not an error: see [`NoCover`](crate::NoCover).
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value that makes no sense, such as a negative range.
    #[error("{place}: {problem}")]
    #[non_exhaustive]
    Invalid {
        /// The value's name, such as `range` or `depots[2].x` (counted from 0).
        place: String,
        /// What is wrong with it, and the cure.
        problem: String,
    },
    /// Input past one of the [`limits`](crate::limits).
    #[error("{place}: {problem}")]
    #[non_exhaustive]
    TooLarge {
        /// The name of the value to change.
        place: String,
        /// The limit, and the cure.
        problem: String,
    },
    /// The [time limit](crate::Options::with_time_limit) or an
    /// [interrupt](crate::Options::with_interrupt) ended the search before it had an answer.
    #[error("the search was stopped before it had an answer")]
    Stopped,
    /// A search passed its limit on states before it had a plan, or had ruled one out.
    #[error("{problem}")]
    #[non_exhaustive]
    Undecided {
        /// The limit, and the cure.
        problem: String,
    },
    /// The solver's plan failed its final check, and is withheld. This is a bug.
    #[error("internal error: {problem}; please report it with this input")]
    #[non_exhaustive]
    Internal {
        /// The check that failed.
        problem: String,
    },
}

impl Error {
    pub(crate) fn invalid(place: impl Into<String>, problem: impl Into<String>) -> Self {
        Self::Invalid { place: place.into(), problem: problem.into() }
    }

    pub(crate) fn too_large(place: impl Into<String>, problem: impl Into<String>) -> Self {
        Self::TooLarge { place: place.into(), problem: problem.into() }
    }

    pub(crate) fn too_many_drones(limit: usize) -> Self {
        let problem = format!(
            "a cover needs more than {limit} drones, the limit; raise the range, or split the barrier"
        );
        Self::too_large("range", problem)
    }

    pub(crate) fn internal(problem: impl Into<String>) -> Self {
        Self::Internal { problem: problem.into() }
    }
}

/// Checks a value that must be a positive distance.
pub(crate) fn check_length(place: &str, value: f64) -> Result<(), Error> {
    check_number(|| place.to_owned(), value)?;
    if value <= 0.0 {
        return Err(Error::invalid(place, format!("is {value:?}; give a number above 0")));
    }
    if value < MIN_LENGTH {
        let problem =
            format!("is {value:e}, below the limit of {MIN_LENGTH:e}; use a smaller unit");
        return Err(Error::too_large(place, problem));
    }
    Ok(())
}

/// Checks that a value is finite, and within the limit on magnitudes.
pub(crate) fn check_number(place: impl Fn() -> String, value: f64) -> Result<(), Error> {
    if !value.is_finite() {
        return Err(Error::invalid(place(), format!("is {value}; give a finite number")));
    }
    if value.abs() > MAX_MAGNITUDE {
        let problem =
            format!("is {value:e}, past the limit of {MAX_MAGNITUDE:e}; use a larger unit");
        return Err(Error::too_large(place(), problem));
    }
    Ok(())
}

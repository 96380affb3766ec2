//! Input that cannot be solved as given.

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

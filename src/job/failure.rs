//! The ways a job ends without a result.

use std::fmt::{self, Display};

/// Why a job gave no result.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Failure {
    /// The input is valid, and has no plan.
    NoCover(String),
    /// The plan to check is well formed, and fails.
    BadPlan(String),
    /// The certificate is well formed, and false.
    BadCertificate(String),
    /// The solver that `check` ran gave a wrong answer, or none.
    BadSolver(String),
    /// Exact arithmetic did not settle the question.
    Undecided(String),
    /// Bad input or usage, or a file that cannot be read or written.
    Error(String),
    /// A bug of ours.
    Internal(String),
}

impl Failure {
    /// An error in `place`: a file or a flag.
    pub fn at(place: impl Display, problem: impl Display) -> Self {
        Self::Error(format!("{place}: {problem}"))
    }

    /// For work in exact arithmetic that the time limit or an interrupt has ended.
    pub(crate) fn stopped(what: &str) -> Self {
        Self::Undecided(format!("{what} was stopped, and has decided nothing; allow more time"))
    }

    /// The library's `error` about a value that came from the flag of the same name.
    pub(crate) fn of_flag(error: &crate::Error) -> Self {
        Self::Error(format!("--{error}"))
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoCover(cause) => write!(f, "no cover: {cause}"),
            Self::BadPlan(fault) => write!(f, "the plan fails: {fault}"),
            Self::BadCertificate(flaw) => write!(f, "the certificate fails: {flaw}"),
            Self::BadSolver(fault) => write!(f, "the solver fails: {fault}"),
            Self::Undecided(cause) => write!(f, "undecided: {cause}"),
            Self::Error(message) | Self::Internal(message) => write!(f, "error: {message}"),
        }
    }
}

impl std::error::Error for Failure {}

//! The ways a command ends without a result.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;

/// Why a command gave no result.
#[derive(Debug)]
pub enum Failure {
    /// The input is valid, and has no plan.
    NoCover(String),
    /// The plan to check is well formed, and fails.
    BadPlan(String),
    /// The certificate is well formed, and false.
    BadCertificate(String),
    /// The oracle proved neither an optimum nor that there is no cover.
    Undecided(String),
    /// Bad input or usage, or a file that cannot be read or written.
    Error(String),
}

impl Failure {
    /// An error in `place`: a file or a flag.
    pub fn at(place: impl Display, problem: impl Display) -> Self {
        Self::Error(format!("{place}: {problem}"))
    }

    /// Says what went wrong on standard error, and gives the exit code.
    pub fn report(self) -> ExitCode {
        // If standard error is closed, the exit code still tells.
        let _ = io::stderr().write_all(format!("{self}\n").as_bytes());
        ExitCode::from(match self {
            Self::NoCover(_) | Self::BadPlan(_) | Self::BadCertificate(_) => 1,
            Self::Error(_) => 2,
            Self::Undecided(_) => 3,
        })
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoCover(cause) => write!(f, "no cover: {cause}"),
            Self::BadPlan(fault) => write!(f, "the plan fails: {fault}"),
            Self::BadCertificate(flaw) => write!(f, "the certificate fails: {flaw}"),
            Self::Undecided(cause) => write!(f, "undecided: {cause}"),
            Self::Error(message) => write!(f, "error: {message}"),
        }
    }
}

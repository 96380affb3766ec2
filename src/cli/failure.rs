//! The ways a command ends without a result.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// Why a command gave no result.
#[derive(Debug)]
pub enum Failure {
    /// The input is valid, and has no plan.
    NoCover(String),
    /// The plan to check is well formed, and fails.
    BadPlan(String),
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
        let (message, code) = match self {
            Self::NoCover(cause) => (format!("no cover: {cause}\n"), 1),
            Self::BadPlan(fault) => (format!("the plan fails: {fault}\n"), 1),
            Self::Undecided(cause) => (format!("undecided: {cause}\n"), 3),
            Self::Error(message) => (format!("error: {message}\n"), 2),
        };
        // If standard error is closed, the exit code still tells.
        let _ = io::stderr().write_all(message.as_bytes());
        ExitCode::from(code)
    }
}

//! The flags that choose the model.

use barrier_cover::Method;
use clap::{Args, ValueEnum};

use super::Failure;
use crate::formats::Number;

/// The step of the paper's own grid.
const DEFAULT_STEP: u8 = 1;

#[derive(Debug, Args)]
pub struct MethodArguments {
    /// Where one drone may hand over to the next
    #[arg(long, value_enum, default_value_t = MethodName::Continuous)]
    method: MethodName,

    /// The grid's step, for --method paper [default: 1]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true, value_parser = Number::positive)]
    step: Option<Number>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum MethodName {
    /// Anywhere: the true optimum, or on a path within --gap of it
    Continuous,
    /// The paper's model: depots change only at multiples of --step
    Paper,
}

impl MethodArguments {
    pub fn method(&self) -> Result<Method, Failure> {
        match (self.method, self.step.as_ref().map(Number::value)) {
            (MethodName::Paper, step) => {
                Ok(Method::Paper { step: step.unwrap_or(DEFAULT_STEP.into()) })
            }
            (MethodName::Continuous, None) => Ok(Method::Continuous),
            (MethodName::Continuous, Some(_)) => Err(Failure::at(
                "--step",
                "the continuous method has no grid; add --method paper, or leave --step out",
            )),
        }
    }

    /// The grid's step as typed, if there is a grid.
    pub fn step_text(&self) -> Option<String> {
        let text = self.step.as_ref().map_or(DEFAULT_STEP.to_string(), |step| step.text().into());
        matches!(self.method, MethodName::Paper).then_some(text)
    }
}

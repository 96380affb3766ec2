//! The flags that choose the model and what to minimise.

use std::time::Duration;

use super::Failure;
use crate::formats::{Number, excerpt};
use crate::model::Deadline;
use crate::{Method, Objective, Options};

/// The step of the paper's own grid.
const DEFAULT_STEP: u8 = 1;

/// How to solve, as the user gave it. Each field is the flag of its name.
#[derive(Debug, Default)]
pub struct Settings {
    pub method: MethodName,
    pub step: Option<Number>,
    pub objective: Objective,
    pub gap: Option<Number>,
    pub time_limit: Option<Duration>,
    pub seed: u64,
}

/// A [`Method`] without its step. The command's help shows these comments.
#[derive(Debug, Clone, Copy, Default)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum MethodName {
    /// Anywhere: the true optimum, or on a path within --gap of it
    #[default]
    Continuous,
    /// The paper's model: depots change only at multiples of --step
    Paper,
    /// Only for solve: anywhere, within --gap of the optimum, in a time with a proved bound
    Fptas,
}

impl MethodName {
    /// The method that is spelt `text`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let names =
            [("continuous", Self::Continuous), ("paper", Self::Paper), ("fptas", Self::Fptas)];
        one_of(&names, text)
    }
}

/// What the rows of `fleet` count. The command's help shows these comments.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Counted {
    /// What each further drone saves
    #[default]
    Drones,
    /// What each further depot saves
    Depots,
}

impl Counted {
    /// The one that is spelt `text`.
    pub fn parse(text: &str) -> Result<Self, String> {
        one_of(&[("drones", Self::Drones), ("depots", Self::Depots)], text)
    }
}

/// The seed that is spelt `text`.
pub fn seed(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| format!("{} is not a whole number from 0 up; give one", excerpt(text)))
}

/// The time that is spelt `text`, such as `10s`. A bare number is in seconds.
pub fn duration(text: &str) -> Result<Duration, String> {
    let units = [("ms", 1e-3), ("s", 1.0), ("min", 60.0), ("h", 3600.0), ("", 1.0)];
    let seconds = units.iter().find_map(|(unit, seconds)| {
        Some(Number::positive(text.strip_suffix(unit)?.trim_end()).ok()?.value * seconds)
    });
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or_else(|| {
        format!("{} is not a time; give one such as 10s, 500ms, 2min or 1h", excerpt(text))
    })
}

/// The value that has the name `text`.
pub(crate) fn one_of<T: Copy>(names: &[(&str, T)], text: &str) -> Result<T, String> {
    names.iter().find(|(name, _)| *name == text).map(|&(_, value)| value).ok_or_else(|| {
        let known: Vec<_> = names.iter().map(|(name, _)| *name).collect();
        format!("{} is unknown; give one of {}", excerpt(text), known.join(", "))
    })
}

impl Settings {
    /// The options of a job that starts now.
    pub(super) fn options(&self) -> Result<Options, Failure> {
        let options = Options::new()
            .with_method(self.method()?)
            .with_objective(self.objective)
            .with_seed(self.seed)
            .ending_at(self.time_limit.and_then(Deadline::after));
        Ok(self.gap.iter().fold(options, |options, gap| options.with_gap(gap.value)))
    }

    fn method(&self) -> Result<Method, Failure> {
        match (self.method, self.step.as_ref().map(|step| step.value)) {
            (MethodName::Paper, step) => {
                Ok(Method::Paper { step: step.unwrap_or(DEFAULT_STEP.into()) })
            }
            (MethodName::Continuous, None) => Ok(Method::Continuous),
            (MethodName::Fptas, None) => Ok(Method::Fptas),
            (MethodName::Fptas, Some(_)) => {
                Err(Failure::at("--step", "the FPTAS has no grid; --gap sets its accuracy"))
            }
            (MethodName::Continuous, Some(_)) => {
                let cure = "add --method paper, or leave --step out";
                Err(Failure::at("--step", format!("the continuous method has no grid; {cure}")))
            }
        }
    }

    /// The model that an exact check is to assume: the step of its grid, if it has one.
    pub(crate) fn model(&self) -> Result<Option<f64>, Failure> {
        match self.method()? {
            Method::Continuous => Ok(None),
            Method::Paper { step } => Ok(Some(step)),
            Method::Fptas => {
                let problem =
                    "this command needs a model and not a solver; give continuous or paper";
                Err(Failure::at("--method fptas", problem))
            }
        }
    }

    /// The grid's step, if there is a grid.
    pub(super) fn grid(&self) -> Option<f64> {
        self.model().ok().flatten()
    }

    /// The grid's step as typed, if there is a grid.
    pub(super) fn step_text(&self) -> Option<String> {
        let text = self.step.as_ref().map_or(DEFAULT_STEP.to_string(), |step| step.text.clone());
        matches!(self.method, MethodName::Paper).then_some(text)
    }
}

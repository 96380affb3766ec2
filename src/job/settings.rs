//! The flags that choose the model and what to minimise.

use super::{Failure, Input};
use crate::formats::{Number, OBJECTIVES, excerpt};
use crate::{Error, Method, Objective, Options};

/// The step of the paper's own grid.
const DEFAULT_STEP: u8 = 1;

/// How to solve, as the user gave it.
#[derive(Debug)]
pub struct Settings {
    /// `--method`.
    pub method: MethodName,
    /// `--step`.
    pub step: Option<Number>,
    /// `--objective`.
    pub objective: Objective,
    /// `--gap`.
    pub gap: Option<Number>,
}

/// A [`Method`] without its step.
#[derive(Debug, Clone, Copy)]
pub enum MethodName {
    /// [`Method::Continuous`].
    Continuous,
    /// [`Method::Paper`].
    Paper,
}

impl MethodName {
    /// The method that is spelt `text`.
    pub fn parse(text: &str) -> Result<Self, String> {
        one_of(&[("continuous", Self::Continuous), ("paper", Self::Paper)], text)
    }
}

/// The objective that is spelt `text`.
pub fn objective(text: &str) -> Result<Objective, String> {
    one_of(&OBJECTIVES, text)
}

/// The value that has the name `text`.
pub(super) fn one_of<T: Copy>(names: &[(&str, T)], text: &str) -> Result<T, String> {
    names.iter().find(|(name, _)| *name == text).map(|&(_, value)| value).ok_or_else(|| {
        let known: Vec<_> = names.iter().map(|(name, _)| *name).collect();
        format!("{} is unknown; give one of {}", excerpt(text), known.join(", "))
    })
}

impl Settings {
    pub(super) fn options(&self) -> Result<Options, Failure> {
        let options = Options::new().with_method(self.method()?).with_objective(self.objective);
        Ok(self.gap.iter().fold(options, |options, gap| options.with_gap(gap.value())))
    }

    /// Names the flag or the file that gave the value which a solver refused.
    pub(super) fn blame(&self, input: &Input, error: &Error) -> Failure {
        match (error, &self.gap) {
            (Error::Invalid { place, problem }, Some(gap)) if place == "gap" => {
                Failure::at(format!("--gap {}", gap.text()), problem)
            }
            _ => input.blame(error),
        }
    }

    fn method(&self) -> Result<Method, Failure> {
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
    pub(super) fn step_text(&self) -> Option<String> {
        let text = self.step.as_ref().map_or(DEFAULT_STEP.to_string(), |step| step.text().into());
        matches!(self.method, MethodName::Paper).then_some(text)
    }
}

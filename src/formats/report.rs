//! What a writer is handed.

use barrier_cover::{Instance, Method, Plan};

use super::Names;

/// A plan, with what it answers and how it was found.
#[derive(Debug)]
pub struct Report<'a> {
    pub instance: &'a Instance,
    pub names: &'a Names,
    pub method: Method,
    pub plan: &'a Plan,
}

impl Report<'_> {
    /// The method, as `--method` spells it.
    pub fn method_name(&self) -> &'static str {
        if self.step().is_some() { "paper" } else { "continuous" }
    }

    /// The step of the method's grid, if it has one.
    pub fn step(&self) -> Option<f64> {
        match self.method {
            Method::Paper { step } => Some(step),
            _ => None,
        }
    }
}

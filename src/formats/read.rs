//! The public readers. Each takes UTF-8 or UTF-16, with or without a byte-order mark.

use barrier_cover_maps::shared::encoding::decode;

use super::json::{self, RawInstance};
use super::{InputError, NamedProblem, Overrides};
use crate::exact::Certificate;

/// Reads and validates an instance's JSON file. A `"length"` or a `"path"` has the paper's rules, and with
/// `"lines"` a flight may take [many stretches](crate::Stretches::Many).
///
/// # Errors
/// If it is malformed or invalid, or past one of the [`limits`](crate::limits).
pub fn read_problem(file: impl Into<Vec<u8>>) -> Result<NamedProblem, InputError> {
    let text = decode(file.into())?;
    let raw = RawInstance::parse(&text)?;
    let problem = raw.values(Overrides { range: None, max_drones: None })?.validate();
    let problem = problem.map_err(|error| InputError::new(error.to_string()))?;
    let named = NamedProblem::new(problem, raw.names()?);
    Ok(NamedProblem { text: Some(text.into()), ..named })
}

/// Reads a certificate's JSON file. Whether it holds is for [`exact`](crate::exact) to say.
///
/// # Errors
/// If it is malformed.
pub fn read_certificate(file: impl Into<Vec<u8>>) -> Result<Certificate, InputError> {
    json::read_certificate(&decode(file.into())?)
}

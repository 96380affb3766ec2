//! The public readers. Each takes UTF-8 or UTF-16, with or without a byte-order mark.

use barrier_cover_checker::read::{self, InstanceFile, decode};

use super::json::Floats;
use super::{InputError, NamedProblem};
use crate::exact::Certificate;

/// Reads and validates an instance's JSON file. A `"length"` or a `"path"` has the paper's rules, and with
/// `"lines"` a flight may take [many stretches](crate::Stretches::Many).
///
/// # Errors
/// If it is malformed or invalid, or past one of the [`limits`](crate::limits).
pub fn read_problem(file: impl Into<Vec<u8>>) -> Result<NamedProblem, InputError> {
    let text = decode(file.into())?;
    let file = InstanceFile::parse(&text)?;
    let problem = Floats::read(&file, None, None)?.validate();
    let problem = problem.map_err(|error| InputError::new(error.to_string()))?;
    let named = NamedProblem::new(problem, file.names()?);
    Ok(NamedProblem { text: Some(text.into()), ..named })
}

/// Reads a certificate's JSON file. Whether it holds is for [`exact`](crate::exact) to say.
///
/// # Errors
/// If it is malformed.
pub fn read_certificate(file: impl Into<Vec<u8>>) -> Result<Certificate, InputError> {
    read::certificate(&decode(file.into())?)
}

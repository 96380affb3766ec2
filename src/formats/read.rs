//! The public readers. Each takes UTF-8 or UTF-16, with or without a byte-order mark.

use barrier_cover_maps::shared::encoding::decode;
use barrier_cover_oracle::ClaimedPlan;

use super::json::{self, PlanFile, RawInstance};
use super::{InputError, NamedInstance, Overrides, Valid};
use crate::exact::Certificate;

/// Reads and validates an instance's JSON file.
///
/// # Errors
/// If it is malformed or invalid, past one of the [`limits`](crate::limits), or a network.
pub fn read_instance(file: impl Into<Vec<u8>>) -> Result<NamedInstance, InputError> {
    let text = decode(file.into())?;
    let raw = RawInstance::parse(&text)?;
    let instance = raw.values(Overrides { range: None, max_drones: None })?.validate();
    let Valid::One(instance) = instance.map_err(|error| InputError::new(error.to_string()))? else {
        return Err(InputError::new(
            r#"has "lines", and is a network; give one barrier as "length" or "path", or use the module network"#,
        ));
    };
    Ok(NamedInstance::new(instance, raw.names()?).with_text(text, None))
}

/// Reads anyone's plan for this instance, with its numbers exactly as written. Whether it is a cover
/// is for [`Verdict::of`](crate::exact::Verdict::of) or [`oracle::verify`](crate::exact::oracle::verify)
/// to say, and so is a depot's name that the instance does not have.
///
/// # Errors
/// If it is malformed.
pub fn read_plan(
    file: impl Into<Vec<u8>>,
    instance: &NamedInstance,
) -> Result<ClaimedPlan, InputError> {
    Ok(PlanFile::parse(&decode(file.into())?, &instance.names, false)?.plan)
}

/// Reads a certificate's JSON file. Whether it holds is for [`exact`](crate::exact) to say.
///
/// # Errors
/// If it is malformed.
pub fn read_certificate(file: impl Into<Vec<u8>>) -> Result<Certificate, InputError> {
    json::read_certificate(&decode(file.into())?)
}

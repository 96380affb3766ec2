//! `solve --certificate`: where the proof goes, and what is said about it.

use std::path::PathBuf;

use barrier_cover::exact::Certified;
use barrier_cover::{Instance, Method};
use clap::Args;

use super::Failure;
use super::input::InputArguments;
use super::output::{Destination, note, warn};
use crate::formats::proof;

#[derive(Debug, Args)]
pub struct CertificateArguments {
    /// Also write a proof of the answer to FILE, for verify --certificate to check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl CertificateArguments {
    /// Checks the destination, if there is one, before any long work.
    pub fn destination(
        &self,
        input: &InputArguments,
        result: &Destination,
    ) -> Result<Option<Destination>, Failure> {
        let Some(path) = &self.certificate else { return Ok(None) };
        let destination = Destination::of(path, input.paths())?;
        if destination.is(result) {
            return Err(Failure::at("--certificate", "the plan goes there too; name another file"));
        }
        Ok(Some(destination))
    }
}

pub fn not_on_earth() -> Failure {
    let problem = "there is none for a map, because distances on the Earth cannot be computed \
                   exactly; leave it out, or project the map to a JSON instance in the plane";
    Failure::at("--certificate", problem)
}

/// Says what the certificate proves, and warns if that is less than the answer.
pub fn tell(certified: &Certified, instance: &Instance, method: Method) {
    let standing = certified.verdict.as_ref().map(|verdict| &verdict.standing);
    let statements = proof::statements(&certified.proved, standing, instance.max_drones());
    let proves = if statements.is_empty() {
        "nothing".into()
    } else {
        format!("that {}", statements.join(", and that "))
    };
    if certified.is_reached {
        return note(format!("the certificate proves {proves}"));
    }
    let aim = match standing {
        Some(_) => format!("its aim, the best plan to {:e}", certified.aim),
        None => "showing that there is no cover".into(),
    };
    let grid = match method {
        Method::Continuous => "",
        _ => ". It is about covers that hand over anywhere, not only on the grid",
    };
    warn(format!("the certificate stops short of {aim}: it proves {proves}{grid}"));
}

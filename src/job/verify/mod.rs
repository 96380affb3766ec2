//! The job of `verify`.

mod case;
mod drawing;
mod numbered;
mod plan;

use barrier_cover_checker::read;
use barrier_cover_maps::Edges;

use super::source::Source;
use super::{Failure, Observer, Request};
use crate::formats::made_with::{self, Difference};
use crate::formats::verify::add_stated_routes;
pub(super) use case::Case;
pub use case::Verification;

/// A verdict, and what a failure's complaint does not say.
struct Checked {
    verification: Verification,
    notes: Vec<String>,
    differences: Vec<Difference>,
}

impl Request {
    /// Does the work of `barrier-cover verify`. A certificate alone must show that there is no cover.
    ///
    /// # Errors
    /// If a file or a flag is malformed, or the time limit or an interrupt ends the check. A plan or a certificate that fails is part of the result.
    pub fn verify(&self, observer: &mut dyn Observer) -> Result<Verification, Failure> {
        self.check("plan certificate partial objective exact-range time-limit")?;
        if self.wants_proof {
            return Err(Failure::at("--certificate", "verify reads one; give a file to read from"));
        }
        if self.plan.is_none() && self.certificate.is_none() {
            let problem = "there is nothing to check; give a plan, a certificate or both";
            return Err(Failure::at("--plan", problem));
        }
        // The first release took every edge for a geodesic, and its plans do not say so.
        let checked = self.try_case(Edges::Geodesic, observer, |case| self.check_case(case))?;
        // A table has all this in its rows, but no one may miss that a plan's zones were left out.
        let has_failed = checked.verification.table.is_err();
        checked.notes.into_iter().filter(|_| has_failed).for_each(|note| observer.note(note));
        for difference in checked.differences {
            if difference.leaves_zones_out {
                observer.warning(difference.sentence);
            } else if has_failed {
                observer.note(difference.sentence);
            }
        }
        Ok(checked.verification)
    }

    fn check_case(&self, mut case: Case) -> Result<(usize, Checked), Failure> {
        let proof = self.proof_source().zip(case.proof.take());
        let measured = case.measure()?;
        let ground = measured.ground();
        if self.certificate.is_some() {
            ground.certifiable().map_err(|error| Failure::at("--certificate", error))?;
        }
        let mut notes = Vec::from_iter(case.note.clone());
        let mut file = case.plan_file(ground, &mut notes)?;
        let certificate = |(source, bytes): (Source, Result<_, Failure>)| {
            read::certificate(&source.decode(bytes?)?).map_err(|error| source.blame(error))
        };
        let certificate = proof.map(certificate).transpose()?;

        notes.extend(file.as_mut().and_then(|file| add_stated_routes(&case.named, ground, file)));
        let mut inspection = case.inspect(ground, file.as_ref());
        notes.iter().for_each(|note| inspection.add_note(note.clone()));
        case.check_drawings(ground, &mut inspection)?;
        let faults = inspection.fault_count();
        let verification = case.conclude(inspection, certificate.as_ref())?;
        let differences = file.iter().flat_map(|file| made_with::differences(&case.named, file));
        Ok((faults, Checked { verification, notes, differences: differences.collect() }))
    }
}

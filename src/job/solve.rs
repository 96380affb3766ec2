//! The job of `solve`.

use std::io::Write;

use barrier_cover_maps::Edges;

use super::certificate::{check_objective, check_provable};
use super::find::Conclusion;
use super::output::{Destination, Staged};
use super::{Answer, Failure, Observer, Proof, Request, delivery};
use crate::formats::json::write_certificate;

const NO_PROOF_FOR_MANY: &str = "--certificate needs one stretch for each flight";

/// What `solve` found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The plan, or why there is no cover.
    pub plan: Result<Answer, Failure>,
    /// The proof of either, if one was asked for.
    pub proof: Option<Proof>,
    /// If there is no plan, the cause and the cures as JSON, which `--cause` writes.
    pub cause: Option<String>,
}

impl Request {
    /// Does the work of `barrier-cover solve`.
    ///
    /// # Errors
    /// If the input or a flag is wrong. "No cover" is part of the result, since it may have a proof.
    pub fn solve(&self, observer: &mut dyn Observer) -> Result<Solved, Failure> {
        let own = "method step objective gap time-limit seed partial certificate cause";
        self.check(&format!("{own} {}", delivery::FLAGS))?;
        if self.certificate.is_some() {
            return Err(Failure::at("--certificate", "solve writes one; give a path to write to"));
        }
        let options = self.settings.options()?;
        if self.wants_proof {
            check_objective(options.objective)?;
        }
        let delivery = self.delivery()?;
        let proof_destination = Destination::of(self.proof_path.as_deref(), self.input.paths())?;
        if proof_destination.is(&delivery.destination) {
            return Err(Failure::at("--certificate", "the plan goes there too; name another file"));
        }
        let cause_destination = Destination::of(self.cause_path.as_deref(), self.input.paths())?;
        if cause_destination.is(&proof_destination) {
            return Err(Failure::at(
                "--cause",
                "the certificate goes there too; name another file",
            ));
        }
        let (named, terrain, suspicions) =
            self.input.load_to_solve(Edges::default(), options.objective, observer)?;
        delivery.check(&named.problem)?;
        if self.wants_proof {
            self.input.refuse_many(&named.problem, NO_PROOF_FOR_MANY)?;
            check_provable(&named.problem)?;
        }

        let end =
            options.clock().end.map(|end| end.with_time_per_flight(delivery.time_per_flight()));
        let options = options.ending_at(end).with_interrupt(observer.search_starts());
        let conclusion = self.find(named, &suspicions, &options, observer);
        observer.search_ended();
        let Conclusion { report, cause, hints, warnings, proof } = conclusion?;
        hints.into_iter().for_each(|hint| observer.note(hint));

        // No file is replaced until all are written.
        let mut staged = Vec::new();
        if let Some(proof) = &proof {
            staged.push(proof_destination.stage(|out| write_certificate(out, &proof.certificate))?);
        }
        let report = match report {
            Ok(report) => report,
            Err(failure) => {
                if let Some(text) = &cause {
                    staged.push(cause_destination.stage(|out| out.write_all(text.as_bytes()))?);
                }
                if observer.may_replace() {
                    Staged::commit_all(staged)?;
                }
                warnings.into_iter().for_each(|warning| observer.warning(warning));
                return Ok(Solved { plan: Err(failure), proof, cause });
            }
        };
        suspicions.warn(observer);
        let answer = delivery.deliver(report, &terrain, staged, warnings, observer)?;
        Ok(Solved { plan: Ok(answer), proof, cause })
    }
}

//! The job of `solve`.

use std::time::Instant;

use barrier_cover_maps::Edges;

use super::answer::{Content, flights, refuse_maps};
use super::certificate::check_provable;
use super::find::{Finder, Found};
use super::output::{Missions, Staged};
use super::{
    Answer, Certify, Failure, Input, MissionOptions, Observer, Output, Proof, Settings, clearance,
};

/// What `solve` found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The plan, or why there is no cover.
    pub plan: Result<Answer, Failure>,
    /// The proof of either, if one was asked for.
    pub proof: Option<Proof>,
}

/// Finds the best plan, and writes it with its certificate or its missions.
pub fn solve(
    input: &Input,
    settings: &Settings,
    output: &Output,
    certify: &Certify,
    missions: &MissionOptions,
    observer: &mut dyn Observer,
) -> Result<Solved, Failure> {
    let mut options = settings.options()?;
    let format = output.format(true)?;
    let mut missions = missions.prepare()?;
    let destination = output.destination(input.paths())?;
    let proof_destination = certify.destination(input, &destination)?;
    let started = options.deadline.map(|_| Instant::now());
    let (named, terrain) = input.load(Edges::default(), observer)?;
    if let (Some(end), Some(started)) = (options.deadline, started) {
        // To finish a plan and write it takes about as long as to read its instance.
        options.deadline = Some(end.checked_sub(started.elapsed()).unwrap_or(end));
    }
    if !named.problem.is_on_earth() {
        refuse_maps(format, missions.is_some())?;
    }
    let wants_proof = proof_destination.is_some();
    if wants_proof {
        check_provable(&named.problem)?;
    }

    let options = options.with_interrupt(observer.search_starts());
    let found = Finder { input, settings, options: &options, wants_proof }.find(named, observer);
    observer.search_ended();
    let Found { report, warnings, proof } = found?;
    let staged_proof = proof.as_ref().zip(proof_destination).map(|(proof, to)| proof.stage(&to));
    let staged_proof = staged_proof.transpose()?;
    let report = match report {
        Ok(report) => report,
        Err(cause) => {
            if observer.may_replace() {
                staged_proof.map(Staged::commit).transpose()?;
            }
            warnings.into_iter().for_each(|warning| observer.warning(warning));
            return Ok(Solved { plan: Err(cause), proof });
        }
    };

    let too_low = missions
        .as_ref()
        .and_then(|missions| clearance::warning(&report, &terrain, missions.altitude()));

    // No file is replaced until all are written.
    let staged = missions.as_mut().map(|missions| missions.stage(&flights(&report)?, &destination));
    let staged = staged.transpose()?.unwrap_or_default();
    let answer = Answer::new(Content::Plan(Box::new(report)), input);
    let result = answer.stage(format, &destination)?;
    if !observer.may_replace() {
        return Ok(Solved { plan: Ok(answer), proof });
    }
    Staged::commit_all(std::iter::once(result).chain(staged_proof).chain(staged))?;

    let warnings = warnings.into_iter().chain(too_low);
    warnings
        .chain(missions.into_iter().flat_map(Missions::finish))
        .for_each(|w| observer.warning(w));
    Ok(Solved { plan: Ok(answer), proof })
}

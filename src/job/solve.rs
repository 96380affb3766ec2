//! The job of `solve`.

use std::time::Instant;

use barrier_cover_maps::Edges;

use super::answer::{Content, flights, refuse_maps};
use super::certificate::not_on_earth;
use super::input::Loaded;
use super::output::{Missions, Staged};
use super::{
    Answer, Certify, Failure, Input, MissionOptions, Observer, Output, Proof, Settings, clearance,
    doubt, gap, network,
};
use crate::exact::{Certified, Exact};
use crate::formats::{NamedInstance, NamedNetwork, Report};
use crate::{Error, NoCover, Options, Outcome, Plan, solve_with_progress};

const NO_CERTIFICATE: &str =
    "no certificate was written, because the search was stopped before it had one";

/// What `solve` found.
#[derive(Debug)]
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
    missions: Option<&MissionOptions>,
    observer: &mut dyn Observer,
) -> Result<Solved, Failure> {
    let (mut options, format) = (settings.options()?, output.format(true)?);
    let mut missions = missions.map(MissionOptions::prepare).transpose()?;
    let destination = output.destination(input.paths())?;
    let proof_destination = certify.destination(input, &destination)?;
    let started = Instant::now();
    let (loaded, terrain) = input.load_with(Edges::default(), observer)?;
    // To finish a plan and write it takes about as long as to read its instance.
    options.deadline =
        options.deadline.map(|end| end.checked_sub(started.elapsed()).unwrap_or(end));
    let (is_on_earth, is_whole_line) = match &loaded {
        Loaded::One(named) => (named.instance().is_on_earth(), !input.is_partial),
        Loaded::Many(named) => (named.network.is_on_earth(), false),
    };
    let is_wanted = proof_destination.is_some();
    if !is_on_earth {
        refuse_maps(format, missions.is_some())?;
    }
    if is_wanted && (is_on_earth || !is_whole_line) {
        return Err(if is_whole_line { not_on_earth() } else { network::no_certificate() });
    }

    let options = options.with_interrupt(observer.search_starts());
    let found = match &loaded {
        Loaded::One(named) => on_one_line(input, settings, named, &options, is_wanted, observer),
        Loaded::Many(named) => {
            network::search(input, settings, named, &options, observer).map(|found| (found, None))
        }
    };
    observer.search_ended();
    let ((report, warnings), proof) = found?;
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
    let answer = Answer::new(Content::Plan(report), input);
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

/// The plan or why there is none, with the warnings, and the proof if one `is_wanted`.
type Found = ((Result<Report, Failure>, Vec<String>), Option<Proof>);

fn on_one_line(
    input: &Input,
    settings: &Settings,
    named: &NamedInstance,
    options: &Options,
    is_wanted: bool,
    observer: &mut dyn Observer,
) -> Result<Found, Failure> {
    let (instance, (outcome, certified)) =
        (named.instance(), search(input, settings, named, options, is_wanted, observer)?);
    let is_settled = certified.as_ref().is_some_and(Certified::settles_doubt);
    let proof = certified.map(|certified| Proof::new(certified, instance, options.method));
    let shortfall = proof.as_ref().filter(|proof| !proof.is_reached).map(|p| p.statement.clone());
    let shortfall = shortfall.or((proof.is_none() && is_wanted).then(|| NO_CERTIFICATE.into()));
    let plan = match outcome {
        Outcome::Cover(plan) => plan,
        Outcome::NoCover(NoCover::OutOfReach { .. }) if input.is_partial => {
            let named = NamedNetwork::partial(named).map_err(|error| input.blame(&error))?;
            return Ok((network::search(input, settings, &named, options, observer)?, None));
        }
        Outcome::NoCover(cause) => {
            return Ok(((Err(input.no_cover(instance, &cause)), Vec::from_iter(shortfall)), proof));
        }
    };

    let needs_tolerance = plan.needs_tolerance() && !is_settled;
    let doubt = needs_tolerance.then(|| doubt::of_plan(instance, options, &plan));
    let report = Report {
        needs_tolerance,
        uncovered: input.is_partial.then(Vec::new),
        ..Report::new(named, options, &plan)
    };
    let missed = match report.bound.filter(|_| report.was_stopped) {
        Some(bound) => Some(gap::stopped(bound)),
        None => gap::missed(report.bound),
    };
    Ok(((Ok(report), [missed, doubt, shortfall].into_iter().flatten().collect()), proof))
}

/// Solves. In the plane, exact arithmetic then settles what doubt it can, and checks a certificate if
/// one `is_wanted`.
fn search(
    input: &Input,
    settings: &Settings,
    named: &NamedInstance,
    options: &Options,
    is_wanted: bool,
    observer: &mut dyn Observer,
) -> Result<(Outcome, Option<Certified>), Failure> {
    let (instance, blame) = (named.instance(), |error| settings.blame(input, &error));
    let outcome =
        solve_with_progress(instance, options, |p| observer.progress(p)).map_err(blame)?;
    let is_in_doubt = match &outcome {
        Outcome::Cover(plan) => plan.needs_tolerance(),
        Outcome::NoCover(cause) => !cause.is_sure(),
    };
    // Exact arithmetic cannot be stopped, so it is not begun once the time is up.
    let has_time = !outcome.plan().is_some_and(Plan::was_stopped);
    let numbers = if has_time && (is_wanted || is_in_doubt) { input.numbers(named)? } else { None };
    let Some(numbers) = numbers else { return Ok((outcome, None)) };
    let exact = Exact::with_numbers(instance, &numbers).map_err(blame)?;
    let outcome = match outcome {
        Outcome::Cover(plan) => Outcome::Cover(exact.confirm(plan)),
        Outcome::NoCover(cause) => Outcome::NoCover(exact.confirm_no_cover(cause)),
    };
    let certified =
        is_wanted.then(|| exact.certify_with_progress(options, &outcome, |p| observer.progress(p)));
    Ok((
        outcome,
        certified
            .filter(|result| !matches!(result, Err(Error::Stopped)))
            .transpose()
            .map_err(blame)?,
    ))
}

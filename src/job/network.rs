//! The search of `solve` on a network, and what it warns of.

use super::{Failure, Input, Observer, Settings, gap};
use crate::formats::{NamedNetwork, Report};
use crate::network::{self, Outcome};
use crate::{Error, Options};

const TIE: &str =
    "a tour is so near the range that it may be over it, by at most 1e-9 of it; verify tells which";

pub fn no_certificate() -> Failure {
    Failure::at(
        "--certificate",
        "is for the whole of one line; a network or a partial plan has none, so leave it out",
    )
}

/// The plan or why there is none, and the warnings.
pub fn search(
    input: &Input,
    settings: &Settings,
    named: &NamedNetwork,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<(Result<Report, Failure>, Vec<String>), Failure> {
    let outcome = network::solve_with_progress(&named.network, options, |progress| {
        observer.progress(progress)
    });
    let plan = match outcome {
        Ok(Outcome::Cover(plan)) => plan,
        Ok(Outcome::NoCover(cause)) => {
            return Ok((Err(input.no_plan(&named.network, &cause)), Vec::new()));
        }
        Err(error) if matches!(&error, Error::Invalid { place, .. } if place != "gap") => {
            return Err(Failure::of_flag(&error));
        }
        Err(error) => return Err(settings.blame(input, &error)),
    };
    let report = Report::of_network(named, options, &plan);
    let (unit, bound) =
        (report.instance.unit(), report.bound.expect("a network's plan has a bound"));
    let partial = format!(
        "the plan is partial: {} of {} are not covered, because no depot reaches them or they are at the edge of a reach",
        unit.named(report.uncovered_length()),
        unit.named(report.instance.length())
    );
    let warnings = [
        (!report.uncovered().is_empty()).then_some(partial),
        if report.was_stopped { Some(gap::stopped(bound)) } else { gap::heuristic(bound) },
        report.needs_tolerance.then(|| TIE.into()),
    ];
    Ok((Ok(report), warnings.into_iter().flatten().collect()))
}

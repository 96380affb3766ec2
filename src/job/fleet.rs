//! The job of `fleet`.

use barrier_cover_maps::Edges;

use super::answer::Content;
use super::{Answer, Failure, Input, Observer, Output, Settings, doubt, gap};
use crate::Outcome;
use crate::formats::CurveReport;

/// Finds the least total for every useful number of drones, and writes it.
pub fn fleet(
    input: &Input,
    settings: &Settings,
    output: &Output,
    observer: &mut dyn Observer,
) -> Result<Answer, Failure> {
    let options = settings.options()?;
    let format = output.format(false)?;
    let destination = output.destination(input.paths())?;
    let (named, _) = input.load(Edges::default(), observer)?;
    let problem = named.problem();
    input.check_one_stretch(problem)?;

    let options = options.with_interrupt(observer.search_starts());
    let outcome = problem.fleet_with_progress(&options, |progress| observer.progress(progress));
    observer.search_ended();
    let mut points = match outcome.map_err(|error| settings.blame(input, &error))? {
        Outcome::Cover(curve) => curve.points,
        Outcome::NoCover(cause) => return Err(input.no_cover(problem, &cause)),
    };
    if points.iter().any(|point| point.needs_tolerance)
        && let Ok(exact) = named.exact()
    {
        doubt::confirm(problem, exact.numbers(), &options, &mut points);
    }

    let report = CurveReport::new(&named, &options, points);
    let warnings =
        [gap::missed(report.bounds()), doubt::of_curve(problem, &options, &report.points)];
    let answer = Answer::new(Content::Curve(report), input);
    answer.save(format, &destination, observer)?;
    warnings.into_iter().flatten().for_each(|warning| observer.warning(warning));
    Ok(answer)
}

//! The job of `fleet`.

use barrier_cover_maps::Edges;

use super::answer::AnyReport;
use super::settings::Counted;
use super::{Answer, Failure, Observer, Request, by_depots, doubt, exact_curve, gap, time_curve};
use crate::formats::{CurveReport, NamedProblem, counted, listed, min_stretch};
use crate::{Error, Options, Outcome, Stretches};

impl Request {
    /// Does the work of `barrier-cover fleet`: the least total for every useful number of drones, or of
    /// depots. With a turnaround, it is the least time for every useful number of drones.
    ///
    /// # Errors
    /// If the input or a flag is wrong, or there is no cover.
    pub fn fleet(&self, observer: &mut dyn Observer) -> Result<Answer, Failure> {
        self.check("by method step gap time-limit output format")?;
        let Self { input, settings, output, .. } = self;
        let options = settings.options()?;
        let format = output.format(false)?;
        let destination = output.destination(input)?;
        let (named, _, suspicions) =
            input.load_to_solve(Edges::default(), options.objective, observer)?;
        let problem = named.problem();
        let is_by_time = problem.turnaround().is_some() && self.by == Counted::Drones;

        let options = options.with_interrupt(observer.search_starts());
        let outcome = match self.by {
            Counted::Drones if is_by_time => by_time(&named, &options, observer),
            Counted::Drones => by_drones(&named, &options, settings.grid(), observer),
            Counted::Depots => by_depots(&named, &options, observer),
        };
        let outcome = outcome.map_err(|error| self.blame(problem, &error))?;
        input.hints(&named).into_iter().for_each(|hint| observer.note(hint));
        let (report, warnings) = match outcome {
            Outcome::Cover(found) => found,
            Outcome::NoCover(cause) => {
                let (failure, _) = self.no_cover(&named, &cause, &options);
                return Err(suspicions.added_to(failure, &cause));
            }
        };
        suspicions.warn(observer);

        let answer = Answer::new(report, input);
        answer.save(format, &destination, observer)?;
        warnings.into_iter().for_each(|warning| observer.warning(warning));
        Ok(answer)
    }
}

/// A curve with its warnings, or why there is none.
type Found = Result<Outcome<(AnyReport, Vec<String>)>, Error>;

/// `grid` is the step of the paper's method.
fn by_drones(
    named: &NamedProblem,
    options: &Options,
    grid: Option<f64>,
    observer: &mut dyn Observer,
) -> Found {
    let problem = named.problem();
    let outcome = problem.fleet_with_progress(options, |progress| observer.progress(progress));
    observer.search_ended();
    if problem.rules().stretches == Stretches::Many {
        return Ok(outcome?.map(|curve| {
            let report = CurveReport::of(named, options, curve);
            let warnings = heuristic_warnings(&report);
            (AnyReport::Curve(Box::new(report)), warnings)
        }));
    }
    Ok(exact_curve::settled(named, options, outcome?).map(|points| {
        let report = CurveReport::new(named, options, points);
        let doubt = doubt::of_curve(problem, options, &report.points);
        let doubt = doubt.map(|doubt| doubt + &problem.caveat(grid));
        let smaller = exact_curve::smaller_fleet(named, options, &report.points);
        let warnings =
            [gap::missed(report.bounds()), min_stretch::of_curve(&report), doubt, smaller];
        (AnyReport::Curve(Box::new(report)), warnings.into_iter().flatten().collect())
    }))
}

/// Each way in which the heuristic's curve is less than it looks.
fn heuristic_warnings(report: &CurveReport) -> Vec<String> {
    let mut warnings = Vec::new();
    if report.was_stopped {
        let fewer = if report.may_start_earlier() {
            "fewer drones may do, and more"
        } else {
            "more drones"
        };
        warnings.push(format!("the search was stopped early: {fewer} may save more"));
    }
    if let Some(bound) = report.drones_lower_bound.filter(|_| report.may_start_earlier()) {
        let first = counted(report.points[0].drones, "drone");
        warnings.push(format!("the curve starts at {first}, and fewer may do: as few as {bound}"));
    }
    warnings.extend(gap::of_heuristic_curve(report.bounds()));
    let doubted = Vec::from_iter(report.points.iter().filter(|point| point.needs_tolerance));
    if !doubted.is_empty() {
        warnings.push(format!(
            "the total for a fleet of {} has a tour so near the range that it may be over it, by at most \
             1e-9 of it (needs_tolerance)",
            listed(&doubted, "", |point| point.drones.to_string())
        ));
    }
    warnings
}

fn by_depots(named: &NamedProblem, options: &Options, observer: &mut dyn Observer) -> Found {
    let outcome = by_depots::curve(named, options, |progress| observer.progress(progress));
    observer.search_ended();
    Ok(outcome?.map(|curve| {
        let warnings = by_depots::warnings(&curve);
        (AnyReport::DepotCurve(Box::new(curve)), warnings)
    }))
}

fn by_time(named: &NamedProblem, options: &Options, observer: &mut dyn Observer) -> Found {
    let outcome = time_curve::curve(named, options, |progress| observer.progress(progress));
    observer.search_ended();
    Ok(outcome?.map(|curve| {
        let warnings = time_curve::warnings(&curve);
        (AnyReport::TimeCurve(Box::new(curve)), warnings)
    }))
}

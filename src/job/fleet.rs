//! The job of `fleet`.

use barrier_cover_maps::Edges;

use super::answer::AnyReport;
use super::{Answer, Failure, Observer, Request, doubt, exact_curve, gap};
use crate::Outcome;
use crate::formats::{CurveReport, min_stretch};

impl Request {
    /// Does the work of `barrier-cover fleet`: the least total for every useful number of drones.
    ///
    /// # Errors
    /// If the input or a flag is wrong, or there is no cover.
    pub fn fleet(&self, observer: &mut dyn Observer) -> Result<Answer, Failure> {
        self.check("method step gap time-limit output format")?;
        let Self { input, settings, output, .. } = self;
        let options = settings.options()?;
        let format = output.format(false)?;
        let destination = output.destination(input)?;
        let (named, _, swaps) = input.load_to_solve(Edges::default(), observer)?;
        let problem = named.problem();
        input.check_one_stretch(problem)?;

        let options = options.with_interrupt(observer.search_starts());
        let outcome = problem.fleet_with_progress(&options, |progress| observer.progress(progress));
        observer.search_ended();
        let outcome = outcome.map_err(|error| self.blame(problem, &error))?;
        input.hints(&named).into_iter().for_each(|hint| observer.note(hint));
        let points = match exact_curve::settled(&named, &options, outcome) {
            Outcome::Cover(points) => points,
            Outcome::NoCover(cause) => {
                let failure = input.no_cover(problem, &cause, settings.grid());
                return Err(swaps.added_to(failure, &cause));
            }
        };
        swaps.warn(observer);

        let report = CurveReport::new(&named, &options, points);
        let doubt = doubt::of_curve(problem, &options, &report.points);
        let doubt = doubt.map(|doubt| doubt + &problem.caveat(settings.grid()));
        let smaller = exact_curve::smaller_fleet(&named, &options, &report.points);
        let warnings =
            [gap::missed(report.bounds()), min_stretch::of_curve(&report), doubt, smaller];
        let answer = Answer::new(AnyReport::Curve(Box::new(report)), input);
        answer.save(format, &destination, observer)?;
        warnings.into_iter().flatten().for_each(|warning| observer.warning(warning));
        Ok(answer)
    }
}

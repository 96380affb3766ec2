//! The job of `fleet`.

use barrier_cover_maps::Edges;

use super::answer::AnyReport;
use super::{Answer, Failure, Observer, Request, doubt, gap};
use crate::Outcome;
use crate::formats::CurveReport;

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
        let (named, _) = input.load(Edges::default(), observer)?;
        let problem = named.problem();
        input.check_one_stretch(problem)?;

        let options = options.with_interrupt(observer.search_starts());
        let outcome = problem.fleet_with_progress(&options, |progress| observer.progress(progress));
        observer.search_ended();
        let mut points = match outcome.map_err(|error| self.blame(problem, &error))? {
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
        let answer = Answer::new(AnyReport::Curve(Box::new(report)), input);
        answer.save(format, &destination, observer)?;
        warnings.into_iter().flatten().for_each(|warning| observer.warning(warning));
        Ok(answer)
    }
}

//! Checking a plan on a barrier that the caller measures, such as a line on the Earth.

use super::measure::{Fit, Limits, Ruler, bits_for};
use super::{ClaimedPlan, ClaimedTour, Fault, Feasible, check, cover};
use crate::number::Interval;
use crate::{Enclosure, Rational};

/// An instance whose lengths have no exact form. A verdict is as good as these measurements.
pub trait Survey {
    /// The barrier's length, on the scale that a plan's `from` and `to` use.
    fn length(&self) -> &Rational;

    /// The size of the coordinates, as a length: their rounding grows with it.
    fn extent(&self) -> &Rational;

    /// The longest allowed tour.
    fn range(&self) -> &Rational;

    /// The fleet limit.
    fn max_drones(&self) -> Option<usize>;

    /// The number of depots.
    fn depots(&self) -> usize;

    /// Encloses the distance from a depot to the point at `along`, from 0 to the length.
    fn leg(&self, depot: usize, along: &Rational) -> Enclosure;
}

/// As [`verify`](crate::verify) on a path, but a comparison that the enclosures leave open stays open.
///
/// # Errors
/// The first [`Fault`].
pub fn verify_surveyed(survey: &impl Survey, plan: &ClaimedPlan) -> Result<Feasible, Fault> {
    let bits = bits_for(survey.range().min(survey.length()));
    let ruler = Surveyed { survey, bits, limits: Limits::new(survey.range(), bits) };
    check(&ruler, survey.max_drones(), plan)
}

struct Surveyed<'a, S> {
    survey: &'a S,
    bits: usize,
    limits: Limits,
}

impl<S: Survey> Ruler for Surveyed<'_, S> {
    fn barrier(&self) -> &Rational {
        self.survey.length()
    }

    fn end_slack(&self) -> Rational {
        cover::path_slack(self.barrier(), self.survey.extent(), self.survey.range())
    }

    fn depots(&self) -> usize {
        self.survey.depots()
    }

    fn bits(&self) -> usize {
        self.bits
    }

    fn measure(&self, tour: &ClaimedTour) -> (Interval, Fit) {
        let fixed = |value: &Rational| Interval::new(value, self.bits);
        let [out, back] = [&tour.from, &tour.to]
            .map(|along| Interval::around(&self.survey.leg(tour.depot, along), self.bits));
        let length = out.add(&back).add(&fixed(&tour.to).sub(&fixed(&tour.from)));
        let fit = self.limits.fit(&length, |_| None);
        (length, fit)
    }
}

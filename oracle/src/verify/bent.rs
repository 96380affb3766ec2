//! Measuring a tour on a path in the plane.

use super::measure::{Fit, Limits, Ruler, depot_place};
use super::ties::Ties;
use super::{ClaimedTour, cover};
use crate::instance::Bend;
use crate::number::Interval;
use crate::{Instance, Rational};

pub(super) struct Bent<'a> {
    instance: &'a Instance,
    bend: &'a Bend,
    limits: Limits,
    ties: Ties<'a>,
}

impl<'a> Bent<'a> {
    pub fn new(instance: &'a Instance, bend: &'a Bend) -> Self {
        let limits = Limits::new(instance.range(), bend.line.bits);
        Self { instance, bend, limits, ties: Ties::new(&bend.line, instance.length()) }
    }
}

impl Ruler for Bent<'_> {
    fn barrier(&self) -> &Rational {
        self.instance.length()
    }

    fn end_slack(&self) -> Rational {
        cover::path_slack(self.barrier(), &self.bend.line.extent(), self.instance.range())
    }

    fn depots(&self) -> usize {
        self.instance.depots().len()
    }

    fn bits(&self) -> usize {
        self.bend.line.bits
    }

    fn measure(&self, tour: &ClaimedTour) -> (Interval, Fit) {
        let line = &self.bend.line;
        let (depot, below) = (&self.instance.depots()[tour.depot], self.bend.below[tour.depot]);
        let place = depot_place(depot, below, line.bits);
        let [from, to] = [&tour.from, &tour.to].map(|along| {
            let is_end = along == self.barrier();
            if is_end { line.length().clone() } else { Interval::new(along, line.bits) }
        });
        let length = line.leg(&place, &from).add(&line.leg(&place, &to)).add(&to.sub(&from));
        let fit = self.limits.fit(&length, |limit| self.ties.within(depot, below, tour, limit));
        (length, fit)
    }
}

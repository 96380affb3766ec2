//! Measuring a tour on the x axis. Every comparison is decided.

use super::measure::{Fit, Limits, Ruler, bits_for};
use super::{ClaimedTour, cover};
use crate::number::Interval;
use crate::{Instance, Rational};

pub(super) struct Straight<'a> {
    instance: &'a Instance,
    bits: usize,
    limits: Limits,
}

impl<'a> Straight<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let bits = bits_for(instance.range().min(instance.length()));
        Self { instance, bits, limits: Limits::new(instance.range(), bits) }
    }
}

impl Ruler for Straight<'_> {
    fn barrier(&self) -> &Rational {
        self.instance.length()
    }

    fn end_slack(&self) -> Rational {
        cover::straight_slack(self.barrier())
    }

    fn depots(&self) -> usize {
        self.instance.depots().len()
    }

    fn bits(&self) -> usize {
        self.bits
    }

    fn measure(&self, tour: &ClaimedTour) -> (Interval, Fit) {
        let depot = &self.instance.depots()[tour.depot];
        let [from, to, x, y_squared] = [&tour.from, &tour.to, &depot.x, &depot.y_squared]
            .map(|value| Interval::new(value, self.bits));
        let leg = |end: &Interval| {
            let along = end.sub(&x);
            along.mul(&along).add(&y_squared).sqrt()
        };
        let length = leg(&from).add(&leg(&to)).add(&to.sub(&from));
        let within = |limit: &Rational| Some(depot.tour_within(&tour.from, &tour.to, limit));
        let fit = self.limits.fit(&length, within);
        (length, fit)
    }
}

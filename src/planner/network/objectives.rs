//! The fewest drones and the least longest flight. Each is a bisection, whose every step is a search for the
//! least total with a smaller fleet or a shorter range.

use super::check::checked;
use super::mesh::EdgeMesh;
use super::{terms, total};
use crate::model::{Clock, Doubt, Error, NoCover, Outcome, Progress};
use crate::planner::Options;
use crate::problem::{Problem, Solution};

/// The most ranges that are tried for the least longest flight.
const RANGES: u32 = 8;

pub struct Narrowing<'a> {
    pub problem: &'a Problem,
    pub options: &'a Options,
    pub clock: &'a Clock<'a>,
    pub listener: &'a mut dyn FnMut(Progress),
}

impl Narrowing<'_> {
    /// A solution with no more drones than a `known` cover, and no longer if it has as many.
    pub fn fewest_drones(&mut self, known: Option<Solution>) -> Result<Outcome<Solution>, Error> {
        let fleet = known.as_ref().map(|known| known.flights.len()).or(self.problem.max_drones());
        let searches = fleet.map_or(4, |fleet| fleet.ilog2().min(8) + 2);
        let mut best = match self.search(&self.problem.at_fleet(fleet), known, searches)? {
            Outcome::Cover(solution) => solution,
            no_cover @ Outcome::NoCover(_) => return Ok(no_cover),
        };
        let mut too_few = 0;
        while too_few + 1 < best.flights.len() && !self.clock.is_over() {
            let fleet = too_few.midpoint(best.flights.len());
            let searches = (best.flights.len() - too_few).ilog2() + 1;
            match self.search(&self.problem.at_fleet(Some(fleet)), None, searches)? {
                Outcome::Cover(solution) => best = solution,
                Outcome::NoCover(NoCover::NotFound { at_least, .. }) => {
                    too_few = fleet.max(at_least - 1);
                }
                Outcome::NoCover(NoCover::DepotsNotFound { .. } | NoCover::LimitsNotMet { .. }) => {
                    too_few = fleet;
                }
                Outcome::NoCover(_) => break,
            }
        }
        best.was_stopped |= self.clock.is_over();
        Ok(Outcome::Cover(best))
    }

    /// A solution whose longest flight is no longer than that of a `known` cover.
    pub fn least_longest(&mut self, known: Option<Solution>) -> Result<Outcome<Solution>, Error> {
        let mut best = match known {
            Some(known) => known,
            None => match self.search(self.problem, None, RANGES + 1)? {
                Outcome::Cover(solution) => solution,
                no_cover @ Outcome::NoCover(_) => return Ok(no_cover),
            },
        };
        // A shorter range must not leave more out.
        let whole =
            Problem { rules: self.problem.rules.with_partial(false), ..self.problem.clone() };
        let mut short = self.problem.length() / terms::most_drones(self.problem) as f64;
        let mut proved_short = None;
        for searches in (1..=RANGES).rev() {
            let is_close = short >= best.longest_flight() * (1.0 - self.options.gap);
            let middle = short.midpoint(best.longest_flight());
            let narrowed = terms::capped(&whole, middle);
            let is_partial = !best.uncovered.is_empty();
            if is_close || is_partial || self.clock.is_over() || !EdgeMesh::fits(&narrowed) {
                break;
            }
            match self.search(&narrowed, None, searches) {
                // A tie with the narrowed range is no doubt. The last check finds those with a true range.
                Ok(Outcome::Cover(solution)) => best = Solution { doubt: Doubt::None, ..solution },
                Ok(Outcome::NoCover(cause)) => {
                    short = middle;
                    proved_short = cause.is_sure().then_some(short).or(proved_short);
                }
                Err(Error::TooLarge { .. }) => break,
                Err(error) => return Err(error),
            }
        }
        best.was_stopped |= self.clock.is_over();
        best.longest_lower_bound = proved_short;
        // The best cover is within this one's longest flight, so a bound for that range holds for it.
        let within = terms::capped(self.problem, best.longest_flight());
        let lower_bound = best.lower_bound.unwrap_or_else(|| total::of_any(&within, self.clock));
        checked(self.problem, best, lower_bound).map(Outcome::Cover)
    }

    /// One of the `searches` that are still to come, with its share of the time.
    fn search(
        &mut self,
        problem: &Problem,
        known: Option<Solution>,
        searches: u32,
    ) -> Result<Outcome<Solution>, Error> {
        let clock = self.clock.share(0.95 / f64::from(searches));
        total::least(problem, self.options, known, &clock, self.listener)
    }
}

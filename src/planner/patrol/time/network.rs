//! The least time where a flight may take several stretches.
//!
//! A bisection on the time. For each time, every aircraft is given a number of flights and a range with which it is
//! sure to be done by then, and the heuristic for networks looks for a plan within those.

use super::best::Best;
use super::bounds::{by_work, of_any_fleet};
use crate::model::range::safe_bound;
use crate::model::{Error, Listener, Outcome, Progress, Stretch, TOLERANCE, sum};
use crate::planner::inner::Solve;
use crate::planner::patrol::aircraft::flying_once;
use crate::planner::patrol::depots::limit_of;
use crate::planner::patrol::roster::pause;
use crate::planner::{Objective, Options};
use crate::problem::{Problem, Solution};

/// The number of times that are tried.
const HALVINGS: usize = 5;

/// The share of the heuristic's usual work that each trial gets.
const TRIAL_WORK: f64 = 0.15;

/// How an aircraft's time is cut into flights.
#[derive(Clone, Copy, PartialEq)]
enum Pace {
    /// As many flights of the full range as fit.
    Full,
    /// One more than that, and all of them shorter.
    Even,
}

struct Search<'a, 'b> {
    problem: &'a Problem,
    options: &'a Options,
    solve: Solve,
    listener: Listener<'b>,
}

/// Improves the `best` patrol, and its bound.
pub fn search(
    problem: &Problem,
    best: &mut Best,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<(), Error> {
    let options = &options.clone().with_objective(Objective::Total);
    let outcome = Search { problem, options, solve, listener }.bisect(best);
    if outcome == Err(Error::Stopped) {
        best.solution.was_stopped = true;
        return Ok(());
    }
    outcome
}

impl Search<'_, '_> {
    fn bisect(&mut self, best: &mut Best) -> Result<(), Error> {
        let problem = self.problem;
        let shortest_range = of_any_fleet(problem, &best.solution);
        // The heuristic is not likely to beat its own least total.
        let mut too_short = best.lower.max(by_work(problem, best.first_total));
        let mut winner = None;
        for halving in 0..HALVINGS {
            if best.time - too_short <= self.options.gap * best.time {
                break;
            }
            (self.listener)(Progress::new("scheduling", halving as f64 / HALVINGS as f64))?;
            let time = too_short.midpoint(best.time);
            // If no aircraft has the time to fly twice, the narrower problem loses no patrol.
            let is_exact = problem.turnaround().is_none() || time <= pause(problem);
            let paces = if is_exact { &[Pace::Full][..] } else { &[Pace::Even, Pace::Full] };
            let share = 1.0 / ((HALVINGS - halving) * paces.len() + 2) as f64;
            let mut tried = None;
            for &pace in paces {
                let narrower = within(problem, time, pace, shortest_range);
                let Some(narrower) = narrower.filter(|own| Some(own) != tried.as_ref()) else {
                    continue;
                };
                let mut any_plan = with_share_of_time(self.options, share).with_gap(1.0);
                any_plan.network_work *= TRIAL_WORK;
                let before = best.time;
                let is_ruled_out = self.attempt(&narrower, &any_plan, best)?;
                // The margin round the zones may be all that rules a plan out.
                if is_ruled_out && is_exact && problem.zones().is_empty() {
                    best.lower = best.lower.max(safe_bound(time));
                }
                if best.time < before {
                    winner = Some(narrower.clone());
                }
                if safe_bound(best.time) <= time {
                    break;
                }
                tried = Some(narrower);
            }
            if safe_bound(best.time) > time {
                too_short = time;
            }
        }
        // A full search shortens the flights of the plan that won.
        if let Some(narrower) = winner {
            self.attempt(&narrower, self.options, best)?;
        }
        Ok(())
    }

    /// Offers the plan for a `narrower` problem to the `best`. Returns whether it is proved that there is none.
    fn attempt(
        &mut self,
        narrower: &Problem,
        options: &Options,
        best: &mut Best,
    ) -> Result<bool, Error> {
        match (self.solve)(narrower, options, self.listener) {
            Ok(Outcome::Cover(solution)) => {
                best.solution.was_stopped |= solution.was_stopped;
                // A shorter range must not leave more out.
                let allowed = left_out(&best.solution) * (1.0 + TOLERANCE);
                if left_out(&solution) <= allowed {
                    let uncovered = solution.uncovered;
                    if best.offer(solution.flights, None) {
                        best.solution.uncovered = uncovered;
                    }
                }
                Ok(false)
            }
            Ok(Outcome::NoCover(cause)) => {
                Ok(cause.is_sure() && best.solution.uncovered.is_empty())
            }
            Err(Error::Stopped) => {
                best.solution.was_stopped = true;
                Ok(false)
            }
            Err(Error::TooLarge { .. } | Error::Undecided { .. }) => Ok(false),
            Err(error) => Err(error),
        }
    }
}

fn left_out(solution: &Solution) -> f64 {
    sum(solution.uncovered.iter().map(Stretch::length))
}

/// The problem whose drones fly once, and stand for the flights that the aircraft make by this `time`. `None` if
/// its ranges are all below the `shortest_range` that could do, or past a limit.
fn within(problem: &Problem, time: f64, pace: Pace, shortest_range: f64) -> Option<Problem> {
    let pause = pause(problem);
    let narrower = flying_once(problem);
    let mut terms = Vec::from_iter((0..problem.depots().len()).map(|own| problem.depot_terms(own)));
    let mut most_flights = 1;
    let mut longest = 0.0_f64;
    for depot in problem.open_depots() {
        let range = problem.range_of(depot);
        let full = ((time + pause) / (range + pause)).floor();
        let has_room_for_more = pace == Pace::Even && time - full * pause > full * range;
        let flights = match problem.turnaround() {
            Some(_) if has_room_for_more => full + 1.0,
            Some(_) => full.max(1.0),
            None => 1.0,
        };
        let range = range.min((time - (flights - 1.0) * pause) / flights);
        let limit = limit_of(problem, depot).checked_mul(flights as usize);
        terms[depot].max_drones = terms[depot].max_drones.and(limit);
        terms[depot].range = Some(range);
        most_flights = most_flights.max(flights as usize);
        longest = longest.max(range);
    }
    let fleet = problem.max_drones().map(|aircraft| aircraft.saturating_mul(most_flights));
    let narrower = narrower.at_fleet(fleet).with_depot_terms(terms).ok()?;
    (longest >= shortest_range).then_some(narrower)
}

/// The same `options`, for a solve that may take this `share` of the time that is left.
pub fn with_share_of_time(options: &Options, share: f64) -> Options {
    options.ending_at(options.clock().share(share).end)
}

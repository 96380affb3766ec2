//! The quickest patrol that was found, and a time that none is below.

use crate::model::range::{longest_allowed, safe_bound};
use crate::model::{Doubt, Error, Range};
use crate::planner::patrol::roster::{Roster, pause};
use crate::planner::patrol::share;
use crate::problem::{Flight, Problem, Solution, Stretches};

/// A bound that is above a patrol's time by more than this share cannot be due to rounding.
const MOST_EXCESS: f64 = 1e-6;

pub struct Best<'a> {
    problem: &'a Problem,
    /// Its bound on the total is that of the first plan, which holds for every later one.
    pub solution: Solution,
    /// The total of the first plan, which was made least.
    pub first_total: f64,
    roster: Roster,
    pub time: f64,
    pub lower: f64,
}

impl<'a> Best<'a> {
    /// Starts from a `first` plan, which keeps to the limits on aircraft.
    pub fn new(problem: &'a Problem, mut first: Solution) -> Self {
        let is_least = first.doubt != Doubt::Sensitive;
        let least = if is_least { first.total_length() } else { problem.length() };
        first.lower_bound = Some(first.lower_bound().unwrap_or(safe_bound(least)));
        first.bound_if_in_doubt = None;
        let roster = shared(problem, &first.flights);
        let time = roster.time(&first.flights, pause(problem));
        Self {
            problem,
            first_total: first.total_length(),
            solution: first,
            roster,
            time,
            lower: 0.0,
        }
    }

    pub fn is_within(&self, gap: f64) -> bool {
        self.time - self.lower <= gap * self.time
    }

    /// Takes these `flights` if they are no slower, and returns whether it did. Their `own` roster is used only if
    /// sharing them anew is slower.
    pub fn offer(&mut self, flights: Vec<Flight>, own: Option<Roster>) -> bool {
        let time_of = |roster: &Roster| roster.time(&flights, pause(self.problem));
        let anew = shared(self.problem, &flights);
        let roster = own.filter(|own| time_of(own) < safe_bound(time_of(&anew))).unwrap_or(anew);
        let time = time_of(&roster);
        let is_taken = time <= self.time;
        if is_taken {
            self.solution.flights = flights;
            self.roster = roster;
            self.time = time;
        }
        is_taken
    }

    /// The solution with its schedule and its bounds, once it has passed a last check.
    pub fn finish(self) -> Result<Solution, Error> {
        let Self { problem, mut solution, roster, time, lower, .. } = self;
        let mut listed =
            Vec::from_iter(std::mem::take(&mut solution.flights).into_iter().zip(roster.0));
        if problem.rules.stretches == Stretches::Many {
            listed.sort_by_key(|(flight, _)| flight.depot);
        }
        let (flights, aircraft): (Vec<Flight>, Vec<usize>) = listed.into_iter().unzip();
        solution.slots = Roster(aircraft).slots(problem, &flights);
        solution.flights = flights;

        let is_in_range = |own: &Flight| own.length <= longest_allowed(problem.range_of(own.depot));
        let is_allowed = solution.flights.iter().all(is_in_range)
            && solution.drones() <= problem.allowed_drones()
            && problem.allows_depots_of(&solution);
        if !is_allowed {
            return Err(Error::internal("the patrol passes a depot's range, or a limit"));
        }
        if lower > time * (1.0 + MOST_EXCESS) {
            return Err(Error::internal("the lower bound is above the patrol's time"));
        }

        let total = solution.total_length();
        solution.lower_bound = solution.lower_bound.map(|bound| bound.min(total));
        solution.time_lower_bound = problem.time_of(lower.min(safe_bound(time)));
        // The first plan's doubt may have been about its total, or about flights that are gone.
        let has_tie = solution.flights.iter().any(|flight| is_tied(problem, flight));
        solution.doubt = if has_tie { Doubt::Ties } else { Doubt::None };
        Ok(solution)
    }
}

fn shared(problem: &Problem, flights: &[Flight]) -> Roster {
    match problem.turnaround() {
        Some(_) => share::among(problem, flights, problem.allowed_drones()),
        None => Roster::one_each(flights.len()),
    }
}

/// Whether rounding could put a `flight` past its range.
fn is_tied(problem: &Problem, flight: &Flight) -> bool {
    let range = problem.range_of(flight.depot);
    let surely_within = match problem.rules.stretches {
        Stretches::One => Range::new(range, problem.lines[0].rounding()).inner(),
        _ => range,
    };
    flight.length > surely_within
}

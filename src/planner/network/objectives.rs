//! The search for each objective, on one line or on many. The fewest drones and the least longest flight come from
//! bisections, whose every step is a search for the least total with a smaller fleet or a shorter range.

use super::check::checked;
use super::mesh::EdgeMesh;
use super::rank::Rank;
use super::terms;
use super::total::{self, Found};
use super::turns::Turns;
use crate::model::range::safe_bound;
use crate::model::{Clock, Doubt, Error, Outcome, Progress, Stretch, TOLERANCE, sum};
use crate::planner::{Objective, Options};
use crate::problem::{Problem, Solution};

/// The most ranges that are tried for the least longest flight.
const RANGES: usize = 8;

/// The usual number of searches for the fewest drones.
const FLEETS: usize = 3;

/// Finds a good solution for the objective. It is no worse than a `known` cover that keeps to all limits.
pub fn best(
    problem: &Problem,
    options: &Options,
    known: Option<Solution>,
    clock: &Clock,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Solution>, Error> {
    let narrow = match options.objective {
        Objective::Total | Objective::Depots | Objective::Cost => {
            return total::least(problem, options, known, clock, listener);
        }
        Objective::Drones => Narrowing::fewest_drones,
        Objective::Longest => Narrowing::least_longest,
        Objective::Time | Objective::Covered => {
            return Err(Error::internal("this objective has a solver of its own"));
        }
    };
    let known = known.filter(|own| Rank::of(problem, options.objective, &own.flights).is_plan());
    let options = &options.one_of_several();
    let mut narrowing = Narrowing { problem, options, turns: Turns::new(*clock), listener };
    let outcome = narrow(&mut narrowing, known)?;
    Ok(outcome.map(|solution| {
        let was_stopped = solution.was_stopped || narrowing.turns.were_cut();
        with_longest_bound(problem, options, Solution { was_stopped, ..solution })
    }))
}

/// For the least longest flight, raises the bound on that flight to an even share of the least total.
pub fn with_longest_bound(
    problem: &Problem,
    options: &Options,
    mut solution: Solution,
) -> Solution {
    if options.objective == Objective::Longest {
        solution.longest_lower_bound = Some(longest_bound(problem, &solution));
    }
    solution
}

fn longest_bound(problem: &Problem, solution: &Solution) -> f64 {
    let share = solution.lower_bound.unwrap_or(0.0) / terms::most_drones(problem) as f64;
    let bound = safe_bound(share).max(solution.longest_lower_bound.unwrap_or(0.0));
    bound.min(solution.longest_flight())
}

struct Narrowing<'a> {
    problem: &'a Problem,
    options: &'a Options,
    turns: Turns<'a>,
    listener: &'a mut dyn FnMut(Progress),
}

/// How the search of a narrower problem ended.
enum Step {
    Plan(Box<Solution>),
    /// It is proved to have no plan.
    RuledOut,
    NotFound,
}

impl Narrowing<'_> {
    /// A solution with no more drones than a `known` one, and no longer if it has as many.
    fn fewest_drones(&mut self, known: Option<Solution>) -> Result<Outcome<Solution>, Error> {
        let fleet = known.as_ref().map(|known| known.flights.len()).or(self.problem.max_drones());
        let mut best = match self.first(&self.problem.at_fleet(fleet), known, FLEETS)? {
            Outcome::Cover(solution) => solution,
            no_cover @ Outcome::NoCover(_) => return Ok(no_cover),
        };
        let mut too_few = best.drones_lower_bound.map_or(0, |bound| bound - 1);
        // A search that fails takes longest, and few drones can be saved as a rule. So the first steps are short.
        let mut stride = 1;
        while too_few + 1 < best.flights.len() && !self.turns.clock.is_over() {
            let drones = best.flights.len();
            let fleet = too_few.midpoint(drones).max(drones.saturating_sub(stride));
            let searches = (drones - too_few - 1).min(FLEETS);
            match self.step(&self.problem.at_fleet(Some(fleet)), searches)? {
                Step::Plan(solution) => best = *solution,
                Step::RuledOut | Step::NotFound => too_few = fleet,
            }
            stride *= 2;
        }
        // Time was held back for searches that did not come, so the best fleet gets what is left.
        // A search takes a known plan for a whole cover, so a partial one stays as it is.
        if self.turns.were_cut() && !self.turns.clock.is_over() && best.uncovered.is_empty() {
            let narrowed = self.problem.at_fleet(Some(best.flights.len()));
            let Self { options, turns, listener, .. } = self;
            let found =
                total::search(&narrowed, options, Some(best.clone()), &turns.clock, listener)?;
            if let Found::Outcome(Outcome::Cover(solution)) = found {
                let drones_lower_bound = solution.drones_lower_bound.max(best.drones_lower_bound);
                best = Solution { drones_lower_bound, ..solution };
            }
        }
        Ok(Outcome::Cover(best))
    }

    /// A solution whose longest flight is no longer than that of a `known` one, and that leaves no more out than the
    /// full ranges must.
    fn least_longest(&mut self, known: Option<Solution>) -> Result<Outcome<Solution>, Error> {
        let first = match self.first(self.problem, known.clone(), RANGES + 1)? {
            Outcome::Cover(solution) => solution,
            no_cover @ Outcome::NoCover(_) => return Ok(no_cover),
        };
        let mut proved_short = longest_bound(self.problem, &first);
        let mut short = proved_short;
        let left_out = length_of(&first.uncovered);
        let rules = self.problem.rules.with_partial(!first.uncovered.is_empty());
        let as_much = Problem { rules, ..self.problem.clone() };
        let known = known.filter(|known| known.longest_flight() < first.longest_flight());
        let mut best = known.unwrap_or(first);
        for searches in (1..=RANGES).rev() {
            let is_close = short >= best.longest_flight() * (1.0 - self.options.gap);
            let middle = short.midpoint(best.longest_flight());
            let narrowed = terms::capped(&as_much, middle);
            if is_close || self.turns.clock.is_over() || !EdgeMesh::fits(&narrowed) {
                break;
            }
            if rules.is_partial && self.leaves_more_out(&narrowed, left_out) {
                short = middle;
                continue;
            }
            match self.step(&narrowed, searches) {
                Ok(Step::Plan(solution)) if is_more(&solution.uncovered, left_out) => {
                    short = middle
                }
                // A tie with the narrowed range is no doubt. The last check finds those with a true range.
                Ok(Step::Plan(solution)) => best = Solution { doubt: Doubt::None, ..*solution },
                Ok(Step::RuledOut) => {
                    short = middle;
                    proved_short = middle;
                }
                Ok(Step::NotFound) => short = middle,
                Err(Error::TooLarge { .. }) => break,
                Err(error) => return Err(error),
            }
        }
        best.longest_lower_bound = Some(proved_short);
        // The best cover is within this one's longest flight, so a bound for that range holds for it.
        let within = terms::capped(self.problem, best.longest_flight());
        let lower_bound =
            best.lower_bound.unwrap_or_else(|| total::of_any(&within, &self.turns.clock));
        checked(self.problem, best, lower_bound).map(Outcome::Cover)
    }

    /// Whether a partial plan for a `narrowed` problem must leave out more than this length. False if the time ran out.
    fn leaves_more_out(&self, narrowed: &Problem, left_out: f64) -> bool {
        let mesh = EdgeMesh::new(narrowed, &self.turns.clock);
        mesh.is_ok_and(|mesh| is_more(&mesh.uncovered(), left_out))
    }

    /// The first of so many `searches`. If it finds no plan, it says why.
    fn first(
        &mut self,
        problem: &Problem,
        known: Option<Solution>,
        searches: usize,
    ) -> Result<Outcome<Solution>, Error> {
        let clock = self.turns.next(searches);
        let outcome = total::least(problem, self.options, known, &clock, self.listener)?;
        self.turns.note(outcome.solution().is_some_and(Solution::was_stopped));
        Ok(outcome)
    }

    /// One of at most so many `searches` that are still to come.
    fn step(&mut self, narrowed: &Problem, searches: usize) -> Result<Step, Error> {
        let clock = self.turns.next(searches);
        let found = match total::search(narrowed, self.options, None, &clock, self.listener) {
            Err(Error::Stopped) => return Ok(Step::NotFound),
            other => other?,
        };
        Ok(match found {
            Found::Outcome(Outcome::Cover(solution)) => {
                self.turns.note(solution.was_stopped);
                Step::Plan(solution.into())
            }
            Found::Outcome(Outcome::NoCover(cause)) if cause.is_sure() => Step::RuledOut,
            Found::Outcome(Outcome::NoCover(_)) => Step::NotFound,
            Found::Attempt(attempt, _) => {
                self.turns.note(attempt.was_stopped);
                Step::NotFound
            }
        })
    }
}

fn length_of(stretches: &[Stretch]) -> f64 {
    sum(stretches.iter().map(Stretch::length))
}

/// Whether some `stretches` are longer than this `length`, and not just by rounding.
fn is_more(stretches: &[Stretch], length: f64) -> bool {
    length_of(stretches) > length * (1.0 + TOLERANCE)
}

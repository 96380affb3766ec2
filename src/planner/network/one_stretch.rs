//! The plans that the solvers for one stretch give for a line. Each is also a plan of many stretches.

use super::check::measure;
use super::rank::Rank;
use super::terms::{self, Ranges};
use crate::model::range::network::ON_SLANTED_LINE;
use crate::model::range::safe_bound;
use crate::model::{Depot, Doubt, Error, Outcome, Stretch, TOLERANCE};
use crate::planner::{Objective, Options};
use crate::problem::{Line, Problem, Rules, Solution};

/// The planner, for a problem of one line.
pub type SolveLine = fn(&Problem, &Options) -> Result<Outcome<Solution>, Error>;

/// The line with this `index`, to be planned by itself.
pub struct OneStretch<'a> {
    pub problem: &'a Problem,
    pub index: usize,
    pub options: &'a Options,
    pub solve_line: SolveLine,
}

impl OneStretch<'_> {
    /// The cover from the first solver that has one.
    pub fn quickly(&self) -> Option<Solution> {
        self.turned().or_else(|| cover(self.as_path(Rules::new())))
    }

    /// The best cover of all solvers that take the line, or else why there is none. Its bounds are for one
    /// stretch.
    pub fn best(&self) -> Result<Outcome<Solution>, Error> {
        if self.line().is_along_axis() && self.problem.zones().is_empty() {
            return self.on_axis(self.problem.depots.to_vec());
        }
        let as_path = self.as_path(Rules::new());
        let other = if self.line().is_closed() {
            cover(self.as_path(Rules::new().with_ring(true)))
        } else {
            self.turned()
        };
        match (as_path, other) {
            (Ok(Outcome::Cover(one)), Some(other)) => Ok(Outcome::Cover(self.better(one, other))),
            (_, Some(other)) => Ok(Outcome::Cover(other)),
            (as_path, None) => as_path,
        }
    }

    /// The better of two covers. If only rounding parts them, it gets the higher of their bounds.
    fn better(&self, one: Solution, other: Solution) -> Solution {
        let is_other = self.rank(&other) < self.rank(&one);
        let (mut best, rest) = if is_other { (other, one) } else { (one, other) };
        let is_alike = (rest.total_length() / best.total_length() - 1.0).abs() <= TOLERANCE;
        // For these objectives, a bound is only about the covers that spend no more than its own.
        let is_general = !matches!(self.options.objective, Objective::Depots | Objective::Cost);
        if is_alike && is_general && rest.lower_bound > best.lower_bound {
            best.lower_bound = rest.lower_bound;
        }
        best
    }

    /// The cover of a straight line, which is turned onto the axis for it. Zones would not turn with it.
    fn turned(&self) -> Option<Solution> {
        if !self.problem.zones().is_empty() {
            return None;
        }
        let range = Ranges::of(self.problem).shortest;
        let line = Some(self.line()).filter(|line| line.is_straight(range))?;
        let turn = |depot: &Depot| {
            let Depot { x, y } = line.in_frame_of_chord(line.local([depot.x, depot.y]));
            // Turning must not lift a depot off the line, where it would no longer serve the edge of its reach.
            Depot::new(x, if y.abs() <= ON_SLANTED_LINE * x.abs() { 0.0 } else { y })
        };
        let mut solution = cover(self.on_axis(self.problem.depots.iter().map(turn).collect()))?;
        measure(self.problem, &mut solution.flights);
        let fits = solution.flights.iter().all(|flight| terms::excess(self.problem, flight) == 0.0);
        fits.then_some(solution)
    }

    /// The outcome for a straight barrier of the line's length, with these `depots`.
    fn on_axis(&self, depots: Vec<Depot>) -> Result<Outcome<Solution>, Error> {
        let straight = Problem::straight(self.line().length(), self.problem.range(), depots)?;
        Ok(self.solve(straight)?.map(with_bound))
    }

    fn as_path(&self, rules: Rules) -> Result<Outcome<Solution>, Error> {
        let Problem { surface, range, ref depots, .. } = *self.problem;
        let lines = vec![self.line().vertices().to_vec()];
        self.solve(Problem::on(surface, lines, range, depots.to_vec(), rules)?)
    }

    /// Solves the problem of the line `alone`, with the fleet and the terms of the whole problem.
    fn solve(&self, alone: Problem) -> Result<Outcome<Solution>, Error> {
        let Problem { lines, depots, rules, .. } = alone;
        let alone = Problem { lines, depots, rules, ..self.problem.clone() };
        let outcome = (self.solve_line)(&alone, self.options)?;
        Ok(outcome.map(|solution| self.on_own_line(solution)))
    }

    /// Puts the stretches on this line. One that crosses the first vertex of a ring becomes two.
    fn on_own_line(&self, mut solution: Solution) -> Solution {
        let line = self.index;
        let length = self.line().length();
        let start = solution.flights[0].stretches[0].from;
        for flight in &mut solution.flights {
            flight.stretches[0].line = line;
        }
        if let Some(last) = solution.flights.last_mut().filter(|_| start > 0.0) {
            last.stretches[0].to = length;
            last.stretches.push(Stretch { line, from: 0.0, to: start });
        }
        solution
    }

    /// What the objective makes least, first and second.
    fn rank(&self, solution: &Solution) -> (f64, f64) {
        let first = match self.options.objective {
            Objective::Total | Objective::Time | Objective::Covered => 0.0,
            Objective::Drones => solution.flights.len() as f64,
            Objective::Longest => solution.longest_flight(),
            objective @ (Objective::Depots | Objective::Cost) => {
                Rank::of(self.problem, objective, &solution.flights).spent
            }
        };
        (first, solution.total_length())
    }

    fn line(&self) -> &Line {
        &self.problem.lines[self.index]
    }
}

/// States the bound of a `solution` that has none because it is the optimum.
pub fn with_bound(solution: Solution) -> Solution {
    let is_least = solution.doubt != Doubt::Sensitive;
    let least = is_least.then(|| safe_bound(solution.total_length()));
    Solution { lower_bound: solution.lower_bound().or(least), ..solution }
}

fn cover(outcome: Result<Outcome<Solution>, Error>) -> Option<Solution> {
    match outcome {
        Ok(Outcome::Cover(solution)) => Some(solution),
        Ok(Outcome::NoCover(_)) | Err(_) => None,
    }
}

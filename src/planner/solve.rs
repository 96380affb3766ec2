//! The way in: each question, put to the solver that is chosen for it.

use super::choose::{Choice, choose};
use super::{Objective, Options, covered, cure, longest, network, patrol, too_many, zoned};
use crate::model::{Curve, Doubt, Error, Listener, Outcome, Plan, Progress, Solver};
use crate::problem::{Problem, Solution};

impl Problem {
    /// Finds the best solution, by default that of least total length, or says why there is none.
    ///
    /// With one stretch for each flight, it is the optimum on a [straight](Self::straight) barrier, and
    /// within the [gap](Options::with_gap) of it on any other line. With many it is from a heuristic, which
    /// does a fixed amount of work unless there is a [time limit](Options::with_time_limit). Without such
    /// a limit, the same input always gives the same solution.
    ///
    /// # Errors
    /// If an option is invalid, no solver takes these rules with these options, or the work is past one of
    /// the [`limits`](crate::limits).
    ///
    /// ```
    /// use barrier_cover::{Depot, Options, Problem, Rules, Stretches};
    ///
    /// let rails = vec![vec![[0.0, 0.0], [8.0, 0.0]], vec![[0.0, 1.0], [8.0, 1.0]]];
    /// let rules = Rules::new().with_stretches(Stretches::Many);
    /// let problem = Problem::in_plane(rails, 20.0, vec![Depot::new(0.0, 0.0)], rules)?;
    /// let outcome = problem.solve(&Options::new())?;
    /// let solution = outcome.solution().expect("one drone will do");
    /// assert_eq!((solution.total_length(), solution.flights().len()), (18.0, 1));
    /// assert!(solution.lower_bound().is_some_and(|bound| bound > 17.999));
    /// # Ok::<(), barrier_cover::Error>(())
    /// ```
    pub fn solve(&self, options: &Options) -> Result<Outcome<Solution>, Error> {
        self.solve_with_progress(options, |_| {})
    }

    /// [`Self::solve`], telling `listener` now and then how far it has come.
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn solve_with_progress(
        &self,
        options: &Options,
        listener: impl FnMut(Progress),
    ) -> Result<Outcome<Solution>, Error> {
        let options = &options.started();
        // A plan that may leave parts out need not fly the tight ones.
        if options.objective != Objective::Covered && !self.rules.is_partial {
            too_many::check(self, options.clock())?;
        }
        solve(self, options, &mut options.clock().watching(listener))
    }

    /// Finds the least total for every useful number of drones, sharing the work between them. With many
    /// stretches, each total is [the heuristic's](Curve::is_heuristic).
    ///
    /// # Errors
    /// As for [`Self::solve`], unless the objective is [`Objective::Total`], and if a part of the lines is left out.
    pub fn fleet(&self, options: &Options) -> Result<Outcome<Curve>, Error> {
        self.fleet_with_progress(options, |_| {})
    }

    /// [`Self::fleet`], telling `listener` now and then how far it has come.
    ///
    /// # Errors
    /// As for [`Self::fleet`].
    pub fn fleet_with_progress(
        &self,
        options: &Options,
        listener: impl FnMut(Progress),
    ) -> Result<Outcome<Curve>, Error> {
        if options.objective != Objective::Total {
            let cause = "the curve is of the least total; leave it out";
            return Err(Error::invalid("objective", cause));
        }
        if self.turnaround.is_some() {
            let cause = "the curve of totals is for drones that fly once; leave it out";
            return Err(Error::invalid("turnaround", cause));
        }
        let options = &options.started();
        too_many::check(self, options.clock())?;
        fleet(self, options, &mut options.clock().watching(listener))
    }
}

fn fleet(
    problem: &Problem,
    options: &Options,
    listener: Listener,
) -> Result<Outcome<Curve>, Error> {
    if zoned::is_due(problem) {
        return zoned::fleet(problem, options, (fleet, solve), listener);
    }
    let cause = match choose(problem, options)? {
        Choice::Solver(solver) => {
            let points = solver.curve(problem.allowed_drones(), listener)?;
            if !points.is_empty() {
                return Ok(Outcome::Cover(Curve::new(points)));
            }
            solver.no_cover(problem.allowed_drones())?
        }
        Choice::Depots(solver) => return solver.curve(listener),
        Choice::NoCover(cause) => cause,
        Choice::Heuristic(barrier) => {
            let mut report = |progress| drop(listener(progress));
            return network::curve(problem, barrier, options, Problem::solve, &mut report);
        }
    };
    cure::explained(problem, options, cause).map(Outcome::NoCover)
}

/// [`Problem::solve`], where the `listener` says when a solver of one line is to stop.
pub(crate) fn solve(
    problem: &Problem,
    options: &Options,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    if zoned::is_due(problem) {
        return zoned::solve(problem, options, solve, listener);
    }
    if problem.turnaround().is_some() || options.objective == Objective::Time {
        return patrol::solve(problem, options, solve, listener);
    }
    if options.objective == Objective::Covered {
        return covered::solve(problem, options, solve, listener);
    }
    let cause = match choose(problem, options)? {
        Choice::Solver(solver) => match best_plan(problem, options, &*solver, listener)? {
            Some(plan) => {
                drop(solver);
                return Ok(Outcome::Cover(Solution::of_plan(&plan)));
            }
            None => solver.no_cover(problem.allowed_drones())?,
        },
        Choice::Depots(solver) => return solver.solve(options.objective, listener),
        Choice::NoCover(cause) => cause,
        Choice::Heuristic(barrier) => {
            // The heuristic shares out the time by its own clock, so it only reports.
            let mut report = |progress| drop(listener(progress));
            return network::solve(problem, barrier, options, Problem::solve, &mut report);
        }
    };
    cure::explained(problem, options, cause).map(Outcome::NoCover)
}

/// The best plan for the objective, if the fleet has one.
fn best_plan(
    problem: &Problem,
    options: &Options,
    solver: &dyn Solver,
    listener: Listener,
) -> Result<Option<Plan>, Error> {
    let q = problem.range();
    let allowed = problem.allowed_drones();
    match options.objective {
        Objective::Total => solver.least_total(q, allowed, listener),
        Objective::Drones => {
            let Some(fewest) = solver.fewest(q, allowed)? else { return Ok(None) };
            let plan = solver.least_total(q, fewest.drones, listener)?;
            let is_sure = fewest.at_least == fewest.drones;
            Ok(plan.map(|plan| if is_sure { plan } else { plan.with_doubt(Doubt::Sensitive) }))
        }
        Objective::Longest => longest::least_longest(problem, options, solver, allowed, listener),
        Objective::Depots | Objective::Cost | Objective::Time | Objective::Covered => {
            Err(Error::internal("this solver was chosen for an objective that it does not have"))
        }
    }
}

//! Answers with their proofs: certificates, and the exact check of plans. Needs the feature `exact`.
//!
//! The solvers propose, and nothing counts until the [`checker`] has checked it. The types here are those
//! of the [`oracle`], which offers the checker's work beside its own searches.
//!
//! ```
//! use barrier_cover::exact::Exact;
//! use barrier_cover::{Depot, Instance, Options, solve};
//!
//! let instance = Instance::new(100.0, 90.0, vec![Depot::new(20.0, 9.5), Depot::new(75.0, -4.0)])?;
//! let (options, exact) = (Options::new(), Exact::new(&instance)?);
//! let outcome = solve(&instance, &options)?;
//! let certified = exact.certify(&options, &outcome)?;
//! assert!(certified.is_reached);
//!
//! // Whoever gets the plan and the certificate need not trust the solver.
//! let verdict = exact.verify(outcome.plan().unwrap(), &certified.certificate)?;
//! assert!(verdict.feasible.is_within_range());
//! assert!(verdict.gap().is_some_and(|gap| gap <= 1e-9));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certify;
mod finder;
pub(crate) mod numbers;
mod units;
mod verdict;

use std::borrow::Cow;

pub use barrier_cover_checker as checker;
pub use barrier_cover_oracle as oracle;
pub use oracle::certificate::Certificate;
pub use verdict::{Certified, Refusal, Verdict};

use oracle::certificate::{Proved, check};

use crate::model::Doubt;
use crate::planner::Geometry;
use crate::{Error, Instance, NoCover, Options, Outcome, Plan, Problem, Progress, Stretches};
use certify::ExactProblem;
pub(crate) use checker::number::nearest;
use verdict::claimed;

/// An instance in the plane, together with the exact numbers that its floats stand for.
#[derive(Debug, Clone)]
pub struct Exact<'a> {
    problem: &'a Problem,
    numbers: Cow<'a, oracle::Instance>,
}

impl<'a> Exact<'a> {
    /// Takes each number for the shortest decimal that reads back as it, so 0.1 is 1/10.
    ///
    /// # Errors
    /// If the instance is on the Earth, where distances are not exact.
    pub fn new(instance: &'a Instance) -> Result<Self, Error> {
        Self::of_checker(&instance.0, numbers::in_decimals(&instance.0))
    }

    /// For a `problem` whose floats are the roundings of these `numbers`.
    pub(crate) fn of_checker(
        problem: &'a Problem,
        numbers: checker::Problem,
    ) -> Result<Self, Error> {
        Self::check_provable(problem)?;
        let numbers = oracle::Instance::from_problem(numbers);
        let numbers =
            numbers.ok_or_else(|| Error::internal("the exact numbers have other rules"))?;
        Self::of(problem, Cow::Owned(numbers))
    }

    /// For an instance whose floats are the roundings of these `numbers`, such as fractions and
    /// roots. Everything is proved about `numbers`.
    ///
    /// # Errors
    /// If the instance is on the Earth, or the two differ by more than rounding in their range,
    /// or in their fleet, their kind of barrier or their number of depots.
    pub fn with_numbers(
        instance: &'a Instance,
        numbers: &'a oracle::Instance,
    ) -> Result<Self, Error> {
        Self::of(&instance.0, Cow::Borrowed(numbers))
    }

    /// The exact numbers, as the oracle takes them.
    pub fn numbers(&self) -> &oracle::Instance {
        &self.numbers
    }

    pub(crate) fn of(
        problem: &'a Problem,
        numbers: Cow<'a, oracle::Instance>,
    ) -> Result<Self, Error> {
        Self::check_provable(problem)?;
        let is_alike = numbers.is_path() != problem.is_on_axis()
            && numbers.depots().len() == problem.depots().len()
            && numbers.max_drones() == problem.max_drones()
            && (nearest(numbers.range()) / problem.range() - 1.0).abs() <= 4.0 * f64::EPSILON;
        if !is_alike {
            return Err(Error::invalid(
                "numbers",
                "are of another instance; give those of this one",
            ));
        }
        Ok(Self { problem, numbers })
    }

    /// Finds a certificate for the `outcome` of [`solve`](crate::solve) with these `options`, and
    /// checks it. It is about covers that hand over anywhere, whatever the method.
    ///
    /// # Errors
    /// As for [`solve`](crate::solve), and if the outcome's plan is not one for this instance.
    /// A time limit or an interrupt gives [`Error::Stopped`], and no certificate.
    pub fn certify(&self, options: &Options, outcome: &Outcome) -> Result<Certified, Error> {
        self.certify_with_progress(options, outcome, |_| {})
    }

    /// [`Self::certify`], telling `listener` now and then how far it has come.
    ///
    /// # Errors
    /// As for [`Self::certify`].
    pub fn certify_with_progress(
        &self,
        options: &Options,
        outcome: &Outcome,
        listener: impl FnMut(Progress),
    ) -> Result<Certified, Error> {
        certify::certify(self.exact_problem(), options, outcome, &mut options.watching(listener))
    }

    /// Checks a plan and a certificate in exact arithmetic.
    ///
    /// # Errors
    /// If either fails.
    pub fn verify(&self, plan: &Plan, certificate: &Certificate) -> Result<Verdict, Refusal> {
        Verdict::of(&self.numbers, &claimed(plan), certificate)
    }

    /// Checks a certificate that there is no cover.
    ///
    /// # Errors
    /// If it fails, or shows less than that.
    pub fn verify_no_cover(&self, certificate: &Certificate) -> Result<Proved, Refusal> {
        let proved = check(&self.numbers, certificate)?;
        if proved.no_cover { Ok(proved) } else { Err(Refusal::CoverNotRuledOut) }
    }

    /// The same plan. It no longer [needs the tolerance](Plan::needs_tolerance) if the only doubt
    /// was whether its tours are within range, and exact arithmetic finds that they are.
    #[must_use]
    pub fn confirm(&self, plan: Plan) -> Plan {
        let is_within = || oracle::verify(&self.numbers, &claimed(&plan));
        if plan.doubt == Doubt::Ties && is_within().is_ok_and(|f| f.is_within_range()) {
            return plan.with_doubt(Doubt::None);
        }
        plan
    }

    /// The same cause. If it was not sure, it now is wherever a certificate shows it.
    #[must_use]
    pub fn confirm_no_cover(&self, mut cause: NoCover) -> NoCover {
        let stated = cause.clone();
        if let NoCover::OutOfReach { is_sure, .. } | NoCover::TooFewDrones { is_sure, .. } =
            &mut cause
        {
            let is_proved = || {
                certify::no_cover(self.exact_problem(), &Geometry::new(self.problem), &stated)
                    .1
                    .no_cover
            };
            *is_sure = *is_sure || is_proved();
        }
        cause
    }

    /// [`Self::confirm`] or [`Self::confirm_no_cover`], whichever applies.
    #[cfg(feature = "job")]
    pub(crate) fn confirm_outcome(
        &self,
        outcome: Outcome<crate::Solution>,
    ) -> Outcome<crate::Solution> {
        match outcome {
            Outcome::Cover(solution) if solution.doubt == Doubt::Ties => {
                let doubt = self.confirm(solution.to_plan()).doubt;
                Outcome::Cover(crate::Solution { doubt, ..solution })
            }
            Outcome::NoCover(cause) => Outcome::NoCover(self.confirm_no_cover(cause)),
            sure => sure,
        }
    }

    /// [`Self::certify_with_progress`], for the outcome of [`Problem::solve`].
    #[cfg(feature = "formats")]
    pub(crate) fn certify_solution(
        &self,
        options: &Options,
        outcome: &Outcome<crate::Solution>,
        listener: impl FnMut(Progress),
    ) -> Result<Certified, Error> {
        let outcome = match outcome {
            Outcome::Cover(solution) if solution.is_heuristic() => {
                let cause = "is under other rules; give the outcome of this instance";
                return Err(Error::invalid("the plan", cause));
            }
            Outcome::Cover(solution) => Outcome::Cover(solution.to_plan()),
            Outcome::NoCover(cause) => Outcome::NoCover(cause.clone()),
        };
        self.certify_with_progress(options, &outcome, listener)
    }

    /// Refuses a problem that has no certificates.
    pub(crate) fn check_provable(problem: &Problem) -> Result<(), Error> {
        if problem.is_on_earth() {
            let cause = "is on the Earth, where distances cannot be computed exactly; give a barrier in \
                     the plane";
            return Err(Error::invalid("the instance", cause));
        }
        if problem.rules.stretches != Stretches::One {
            let cause = "a certificate is about one line, with one stretch for each flight";
            return Err(Error::invalid("rules", cause));
        }
        Ok(())
    }

    fn exact_problem(&self) -> ExactProblem<'_> {
        ExactProblem { problem: self.problem, numbers: &self.numbers }
    }
}

//! An instance with its exact numbers, and the checks that need no search.

use std::borrow::Cow;

use barrier_cover_checker::{self as checker, number::nearest};
use barrier_cover_oracle as oracle;
use barrier_cover_oracle::certificate::{Certificate, Proved, check};

use super::numbers;
use super::verdict::{Refusal, Verdict, claimed};
use crate::model::Doubt;
use crate::planner::gate;
use crate::{Error, Instance, Plan, Problem, Stretches};

/// An instance in the plane, together with the exact numbers that its floats stand for.
#[derive(Debug, Clone)]
pub struct Exact<'a> {
    pub(super) problem: &'a Problem,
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
            let cause = "are of another instance; give those of this one";
            return Err(Error::invalid("numbers", cause));
        }
        Ok(Self { problem, numbers })
    }

    /// Checks a plan and a certificate in exact arithmetic. The question is the least total.
    ///
    /// # Errors
    /// If either fails.
    pub fn verify(&self, plan: &Plan, certificate: &Certificate) -> Result<Verdict, Refusal> {
        Verdict::of(&self.numbers, &claimed(plan), certificate)
    }

    /// As [`Self::verify`], for any `question`.
    ///
    /// # Errors
    /// If the plan or the certificate fails, or the question is the least time or the most line.
    pub fn verify_for(
        &self,
        question: crate::Objective,
        plan: &Plan,
        certificate: &Certificate,
    ) -> Result<Verdict, Refusal> {
        Verdict::answering(question, &self.numbers, &claimed(plan), certificate)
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
        if plan.doubt == Doubt::Ties && self.is_within_range(&plan) {
            return plan.with_doubt(Doubt::None);
        }
        plan
    }

    /// Whether the checker proves that the `plan` is a cover, with every tour within the range itself.
    pub(super) fn is_within_range(&self, plan: &Plan) -> bool {
        oracle::verify(&self.numbers, &claimed(plan)).is_ok_and(|found| found.is_within_range())
    }

    /// Refuses a problem that has no certificates.
    pub(crate) fn check_provable(problem: &Problem) -> Result<(), Error> {
        gate::check_problem(problem, "a certificate")?;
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
}

//! What the exact check establishes, or why it fails.

use barrier_cover_checker::number::nearest;
use barrier_cover_oracle::certificate::{Certificate, Flaw, Proved, Standing, check};
use barrier_cover_oracle::{self as oracle, ClaimedPlan, ClaimedTour, Fault, Feasible};

use super::numbers::decimal;
use crate::{Objective, Plan};

/// A certificate that the checker has accepted, and how far it goes.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Certified {
    /// The certificate.
    pub certificate: Certificate,
    /// What it proves about every cover.
    pub proved: Proved,
    /// What that says about the plan, if there is one.
    pub verdict: Option<Verdict>,
    /// The gap that was aimed at: 1e-9 on a straight barrier, and that of the options on a path.
    pub aim: f64,
    /// Whether it proves the whole answer: that there is no cover, or that the plan is the best for
    /// its objective to within the aim. A plan that is not exactly within range has no gap, and so is not.
    pub is_reached: bool,
}

/// What is established about a plan and a certificate that both hold.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Verdict {
    /// The plan is a cover.
    pub feasible: Feasible,
    /// The bounds on every cover.
    pub proved: Proved,
    /// How near the plan is to them.
    pub standing: Standing,
}

/// Why the exact check fails.
#[derive(Debug, Clone, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The plan is no cover.
    #[error("the plan fails: {0}")]
    Plan(#[from] Fault),
    /// The certificate is false or malformed.
    #[error("the certificate fails: {0}")]
    Certificate(#[from] Flaw),
    /// No certificate answers the question, which is the least time or the most line.
    #[error("{0}")]
    Question(crate::Error),
    /// The certificate holds, and does not show that there is no cover.
    #[error("the certificate does not show that there is no cover")]
    CoverNotRuledOut,
}

impl Certified {
    /// Whether this settles what [`Plan::needs_tolerance`] leaves open: the plan is exactly within
    /// range, and the best to within the aim.
    pub fn settles_doubt(&self) -> bool {
        // The least longest tour is known to the aim, and the total at exactly that range is not.
        let is_longest = self.certificate.objective == oracle::certificate::Objective::Longest;
        let is_within = self.verdict.as_ref().is_some_and(|v| v.feasible.is_within_range());
        self.is_reached && is_within && !is_longest
    }
}

impl Verdict {
    /// Checks anyone's plan, and a certificate. The question is the least total, so a bound for a smaller
    /// fleet or a shorter range gives no gap.
    ///
    /// # Errors
    /// If either fails.
    pub fn of(
        instance: &oracle::Instance,
        plan: &ClaimedPlan,
        certificate: &Certificate,
    ) -> Result<Self, Refusal> {
        Self::answering(Objective::Total, instance, plan, certificate)
    }

    /// As [`Self::of`], for any `question`.
    ///
    /// # Errors
    /// If the plan or the certificate fails, or the question is the least time or the most line.
    pub fn answering(
        question: Objective,
        instance: &oracle::Instance,
        plan: &ClaimedPlan,
        certificate: &Certificate,
    ) -> Result<Self, Refusal> {
        crate::planner::gate::check_objective(question, "a certificate")
            .map_err(Refusal::Question)?;
        let feasible = oracle::verify(instance, plan)?;
        let proved = check(instance, certificate)?;
        let standing = proved.standing_for(asked(question), instance, plan, &feasible);
        Ok(Self { feasible, proved, standing })
    }

    /// The gap of the total, rounded to the nearest `f64`.
    pub fn gap(&self) -> Option<f64> {
        self.standing.gap.as_ref().map(nearest)
    }
}

/// The checker's name for an `objective`.
pub(crate) fn asked(objective: Objective) -> oracle::certificate::Objective {
    match objective {
        Objective::Total => oracle::certificate::Objective::Total,
        Objective::Time => oracle::certificate::Objective::Time,
        Objective::Covered => oracle::certificate::Objective::Covered,
        Objective::Drones => oracle::certificate::Objective::Drones,
        Objective::Longest => oracle::certificate::Objective::Longest,
        Objective::Depots => oracle::certificate::Objective::Depots,
        Objective::Cost => oracle::certificate::Objective::Cost,
    }
}

/// The plan as its JSON file states it.
pub(crate) fn claimed(plan: &Plan) -> ClaimedPlan {
    let tours = plan.tours().iter();
    ClaimedPlan::new(
        tours.map(|t| ClaimedTour::new(t.depot, decimal(t.from), decimal(t.to))).collect(),
    )
}

//! Anyone's answer against what is proved.

use std::panic::{AssertUnwindSafe, catch_unwind};

use barrier_cover_oracle::{ClaimedPlan, ClaimedTour, Feasible};

use super::case::Case;
use super::compare::Demands;
use super::compare_differing::{self, cost_of, depots_of};
use super::covers::{Covers, Model};
use super::numbers::float;
use super::verdict::{INVALID, Stop, Verdict, fails};
use super::witness::{found, shortest_found};
use crate::exact::nearest;
use crate::exact::numbers::decimal;
use crate::limits::MIN_GAP;
use crate::planner::gate;
use crate::{Error, Instance, Objective, TOLERANCE};

/// A solver's answer: for each tour its depot's index and the two ends of its stretch, in any order.
/// `None` says that there is no cover.
pub type Answer = Option<Vec<(usize, f64, f64)>>;

/// The accuracy where depots differ, unless another is asked for. Certificates prove less there, and this
/// leaves room for the solver's default gap and for the certificate's own.
pub(crate) const DIFFERING_ACCURACY: f64 = 2e-4;

/// What one answer gives in the search for the worst case.
pub(crate) enum Measure {
    /// The plan's figure, divided by that of the best cover found.
    Ratio(f64),
    NoCover,
    /// The solver gave no plan, though there is one.
    MissedCover,
}

/// Decides whether an answer is right. Every fault that it finds is shown in exact arithmetic.
///
/// A solver in floats cannot tell the range from one that is 1e-9 shorter or longer. So a tour may
/// exceed the range by that share, and an answer that is right only for the shorter range is undecided.
/// But where depots are alike, a plan is always held against the covers that have no tour longer than its
/// own longest.
#[derive(Debug, Clone, PartialEq)]
pub struct Judge {
    demands: Demands,
    /// Whether the accuracy was asked for, and so holds where depots differ too.
    has_own_accuracy: bool,
    model: Model,
    /// Whether only faults matter, as in shrinking. A right answer is then left undecided.
    is_hasty: bool,
}

impl Default for Judge {
    fn default() -> Self {
        let demands =
            Demands { objective: Objective::Total, accuracy: TOLERANCE, has_exact_ties: false };
        Self { demands, has_own_accuracy: false, model: Model::default(), is_hasty: false }
    }
}

impl Judge {
    /// Asks for the least total with hand-overs anywhere, to 1e-9. Where depots differ, and for the fewest
    /// depots or the least cost, it asks for 2e-4.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets a total, a longest tour or a cost be above the least by this share of the least, as a heuristic may be.
    ///
    /// # Errors
    /// Unless `accuracy` is finite, and 1e-9 or more.
    pub fn with_accuracy(self, accuracy: f64) -> Result<Self, Error> {
        if !(TOLERANCE..f64::INFINITY).contains(&accuracy) {
            let problem = format!("is {accuracy:?}; give a share from {TOLERANCE:e} up");
            return Err(Error::invalid("accuracy", problem));
        }
        Ok(Self { demands: Demands { accuracy, ..self.demands }, has_own_accuracy: true, ..self })
    }

    /// Asks for the paper's model, in which depots change only at multiples of `step`. It does not apply where
    /// depots differ, or to the fewest depots or the least cost.
    ///
    /// # Errors
    /// Unless `step` is from 1e-6 to 1e6.
    pub fn on_grid(self, step: f64) -> Result<Self, Error> {
        if !(1e-6..=1e6).contains(&step) {
            return Err(Error::invalid("step", format!("is {step:?}; give one from 1e-6 to 1e6")));
        }
        Ok(Self { model: Model { step: Some(step), ..self.model }, ..self })
    }

    /// Asks for the best plan by this `objective`. For the least longest tour, a generated case always has
    /// a limit on its fleet or at every depot, and any other case without one does not apply.
    ///
    /// The least time and the most line cannot be judged. A [run](super::Run) refuses them, and a single
    /// [verdict](Self::verdict) is that the case does not apply.
    #[must_use]
    pub fn with_objective(self, objective: Objective) -> Self {
        Self { demands: Demands { objective, ..self.demands }, ..self }
    }

    /// Asks that each tour cover at least this `length`, as the paper does with 1. Where the best cover
    /// breaks that rule, a plan may fail, and is otherwise [unbeaten](Stop::Unbeaten). It applies only where
    /// [the paper's model](Self::on_grid) does.
    ///
    /// # Errors
    /// Unless `length` is from 1e-6 to 1e6.
    pub fn with_min_stretch(self, length: f64) -> Result<Self, Error> {
        if !(1e-6..=1e6).contains(&length) {
            let problem = format!("is {length:?}; give a length from 1e-6 to 1e6");
            return Err(Error::invalid("min-stretch", problem));
        }
        Ok(Self { model: Model { min_stretch: Some(length), ..self.model }, ..self })
    }

    /// Holds every answer against all covers within the range itself. A solver then fails if it misses a
    /// cover that has a tour of exactly the range.
    #[must_use]
    pub fn with_exact_ties(self) -> Self {
        Self { demands: Demands { has_exact_ties: true, ..self.demands }, ..self }
    }

    /// The verdict on what `solver` answers to `case`.
    ///
    /// # Errors
    /// The text of a [`Stop::Fails`] starts with `wrong total`, `too many drones`, `wrong longest tour`,
    /// `too many depots`, `wrong cost`, `invalid plan`, `false "no cover"` or, if the solver panics, `crash`.
    pub fn verdict(&self, case: &Case, solver: impl FnOnce(&Instance) -> Answer) -> Verdict {
        self.of_claim(case, self.ask(case, solver)?.as_ref())
    }

    /// The plan that `solver` gives for `case`, if it gives one.
    pub(super) fn ask(
        &self,
        case: &Case,
        solver: impl FnOnce(&Instance) -> Answer,
    ) -> Verdict<Option<ClaimedPlan>> {
        if !self.applies_to(case) {
            return Err(Stop::DoesNotApply);
        }
        let instance = case.instance();
        let answer = catch_unwind(AssertUnwindSafe(|| solver(&instance)));
        let Some(tours) = answer.map_err(|_| fails("crash", "the solver panics"))? else {
            return Ok(None);
        };
        if tours.iter().any(|(_, from, to)| !from.is_finite() || !to.is_finite()) {
            return Err(fails(INVALID, "a tour's end is not a finite number"));
        }
        let tour = |(depot, from, to)| ClaimedTour::new(depot, decimal(from), decimal(to));
        Ok(Some(ClaimedPlan::new(tours.into_iter().map(tour).collect())))
    }

    pub(crate) fn applies_to(&self, case: &Case) -> bool {
        self.check_objective().is_ok() && self.has_fleet_for(case) && self.has_model_for(case)
    }

    /// Refuses an objective for which there is neither an oracle nor a certificate.
    pub(crate) fn check_objective(&self) -> Result<(), Error> {
        gate::check_objective(self.demands.objective, "the test kit")
    }

    /// The least longest tour is no question for a free fleet.
    pub(crate) fn has_fleet_for(&self, case: &Case) -> bool {
        let is_limited = case.sites.iter().all(|site| site.offer.max_drones.is_some());
        self.demands.objective != Objective::Longest || case.max_drones.is_some() || is_limited
    }

    /// The grid and the least stretch belong to the paper's problem.
    pub(crate) fn has_model_for(&self, case: &Case) -> bool {
        self.model == Model::default() || !self.tells_depots_apart(case)
    }

    fn tells_depots_apart(&self, case: &Case) -> bool {
        case.depots_differ()
            || matches!(self.demands.objective, Objective::Depots | Objective::Cost)
    }

    fn demands_for(&self, case: &Case) -> Demands {
        if self.has_own_accuracy || !self.tells_depots_apart(case) {
            return self.demands;
        }
        Demands { accuracy: DIFFERING_ACCURACY, ..self.demands }
    }

    fn covers(&self, case: &Case) -> Covers {
        let mut covers = Covers::of(case, self.model);
        if self.tells_depots_apart(case) {
            covers.gap = (self.demands_for(case).accuracy / 4.0).clamp(MIN_GAP, covers.gap);
        }
        covers
    }

    /// The verdict on a plan, or on the claim that there is none.
    pub(crate) fn of_claim(&self, case: &Case, plan: Option<&ClaimedPlan>) -> Verdict {
        let demands = self.demands_for(case);
        let covers = self.covers(case);
        let feasible = plan.map(|plan| covers.check(plan)).transpose()?;
        let claim = plan.zip(feasible.as_ref());
        if self.is_hasty && self.is_as_good_as_ours(demands, &covers, claim) {
            return Err(Stop::Undecided);
        }
        let is_apart = self.tells_depots_apart(case);
        let verdict = match claim {
            Some((plan, feasible)) if is_apart => {
                compare_differing::of_plan(demands, &covers, plan, feasible)
            }
            None if is_apart => compare_differing::of_no_cover(demands, &covers),
            Some((plan, feasible)) => demands.of_plan(&covers, plan, feasible),
            None => demands.of_no_cover(&covers),
        };
        match verdict {
            Err(Stop::Undecided) if self.min_stretch_binds(&covers) => Err(Stop::Unbeaten),
            verdict => verdict,
        }
    }

    /// How far a plan, or the claim that there is none, is from the best cover found.
    pub(crate) fn measure(&self, case: &Case, plan: Option<&ClaimedPlan>) -> Verdict<Measure> {
        let covers = self.covers(case);
        let feasible = plan.map(|plan| covers.check(plan)).transpose()?;
        let own = feasible.as_ref().filter(|_| !case.depots_differ());
        let trusted = covers.with_range(&self.demands.trusted_range(&covers, own))?;
        let Some((plan, feasible)) = plan.zip(feasible) else {
            let is_missed = shortest_found(&trusted, None).is_some();
            return Ok(if is_missed { Measure::MissedCover } else { Measure::NoCover });
        };
        let others = found(&trusted, self.demands.objective, Some(plan));
        let figures = others.iter().map(|(other, found)| self.figure(&covers, other, found));
        let best = figures.flatten().reduce(f64::min).ok_or(Stop::Undecided)?;
        let figure = self.figure(&covers, plan, &feasible).ok_or(Stop::DoesNotApply)?;
        // Two costs may both be 0.
        Ok(Measure::Ratio(if figure == best { 1.0 } else { figure / best }))
    }

    /// A generated case as it is put to a solver. In the paper's model it is scaled to suit the step, and
    /// for the least longest tour its fleet is limited.
    pub(super) fn fitted(&self, case: Case) -> Case {
        let scaled = self.model.step.and_then(|step| case.in_decimals(step / float(case.step)));
        let case = scaled.unwrap_or(case);
        if self.has_fleet_for(&case) {
            return case;
        }
        let ours = Covers::of(&case, self.model).proposal(Objective::Total, 0.0);
        case.with_fleet(Some(ours.map_or(case.sites.len(), |plan| plan.tours.len())))
    }

    pub(super) fn hasty(&self) -> Self {
        Self { is_hasty: true, ..self.clone() }
    }

    pub(super) fn is_on_grid(&self) -> bool {
        self.model.step.is_some()
    }

    /// What the objective minimises first, if a plan of whole covers with no times shows that.
    fn figure(&self, covers: &Covers, plan: &ClaimedPlan, feasible: &Feasible) -> Option<f64> {
        Some(match self.demands.objective {
            Objective::Time | Objective::Covered => return None,
            Objective::Total => feasible.total.to_f64(),
            Objective::Drones => plan.tours.len() as f64,
            Objective::Longest => feasible.longest.to_f64(),
            Objective::Depots => depots_of(plan).len() as f64,
            Objective::Cost => nearest(&cost_of(covers, &depots_of(plan), &feasible.total.upper)),
        })
    }

    fn is_as_good_as_ours(
        &self,
        demands: Demands,
        covers: &Covers,
        claim: Option<(&ClaimedPlan, &Feasible)>,
    ) -> bool {
        let Some(ours) = covers.proposal(self.demands.objective, 0.0) else { return true };
        let Some((plan, feasible)) = claim else { return false };
        let factor = 1.0 + demands.accuracy;
        covers.check(&ours).is_ok_and(|best| {
            let figures =
                self.figure(covers, plan, feasible).zip(self.figure(covers, &ours, &best));
            figures.is_some_and(|(theirs, ours)| theirs <= factor * ours)
                && feasible.total.to_f64() <= factor * best.total.to_f64()
        })
    }

    /// Whether the best plan for any stretches has one that is too short.
    fn min_stretch_binds(&self, covers: &Covers) -> bool {
        let ours =
            self.model.min_stretch.and_then(|_| covers.proposal(self.demands.objective, 0.0));
        ours.is_some_and(|plan| covers.short_tour(&plan, TOLERANCE).is_some())
    }
}

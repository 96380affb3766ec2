//! A valid answer against the best covers, for each objective.
//!
//! An answer holds if a bound proves it. It fails if a better cover is found that its solver has no
//! excuse to miss. That is any cover within the *trusted* range: the range less 1e-9 of it, or the plan's
//! own longest tour if that is longer.

use barrier_cover_oracle::{ClaimedPlan, Feasible, Rational};
use num_traits::{One, Zero};

use super::covers::Covers;
use super::optimum::ProvedBounds;
use super::subset::without_spare_tours;
use super::verdict::{Stop, Verdict, WRONG, fails};
use super::witness::shortest_found;
use crate::exact::nearest;
use crate::exact::numbers::decimal;
use crate::{Objective, TOLERANCE};

/// A solver's tours may be off by this share of the range plus the barrier's length.
const ROUNDING: f64 = 1e-12;

/// Rounding excuses no more than this share of the least total, so that a tie just past a plan's longest
/// tour cannot hide it. The least longest tour has no such cap: there the total is at its steepest.
const MOST_DUE_TO_ROUNDING: f64 = 1e-4;

/// What is asked of an answer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Demands {
    pub objective: Objective,
    /// The share by which a total or a longest tour may be above the least.
    pub accuracy: f64,
    /// Whether the range itself is trusted, whatever the answer.
    pub has_exact_ties: bool,
}

/// How a plan compares with the covers of one range.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Best,
    /// There is such a cover. None is found that is better, and no bound rules one out.
    Unproved,
    /// No such cover is known.
    Alone,
}

impl Demands {
    /// The verdict on the claim that there are no such `covers`.
    pub fn of_no_cover(self, covers: &Covers) -> Verdict {
        let trusted = covers.with_range(&self.trusted_range(covers, None))?;
        let fault = |total| fails(r#"false "no cover""#, format!("there is a cover of {total}"));
        let is_proved = rules_out(covers, &trusted, None, fault)?;
        if is_proved { Ok(()) } else { Err(Stop::Undecided) }
    }

    /// The verdict on a `plan` that the `covers` found `feasible`.
    pub fn of_plan(self, covers: &Covers, plan: &ClaimedPlan, feasible: &Feasible) -> Verdict {
        let comparison = Comparison { demands: self, plan, feasible };
        let own = covers.with_range(&feasible.longest.upper)?;
        let standing = if self.objective == Objective::Longest {
            comparison.of_longest(&own)?
        } else {
            let trusted = covers.with_range(&self.trusted_range(covers, Some(feasible)))?;
            match comparison.within(covers, &trusted)? {
                // A plan that takes the tolerance competes with the others that take as much.
                Standing::Alone if !feasible.is_within_range() => comparison.within(&own, &own)?,
                standing => standing,
            }
        };
        comparison.of_spare_tours(covers)?;
        if standing == Standing::Best { Ok(()) } else { Err(Stop::Undecided) }
    }

    /// The trusted range, for a plan that is `feasible` or for "no cover". It is never over the range.
    pub fn trusted_range(self, covers: &Covers, feasible: Option<&Feasible>) -> Rational {
        let range = covers.numbers.range();
        if self.has_exact_ties {
            return range.clone();
        }
        let shorter = range - range * decimal(TOLERANCE);
        let longest = feasible.map_or(&shorter, |feasible| &feasible.longest.upper);
        longest.clamp(&shorter, range).clone()
    }

    /// A figure may be this many times the least.
    pub fn factor(self) -> Rational {
        Rational::one() + decimal(self.accuracy)
    }
}

/// One valid plan, and what is asked of it.
struct Comparison<'a> {
    demands: Demands,
    plan: &'a ClaimedPlan,
    feasible: &'a Feasible,
}

impl Comparison<'_> {
    /// For the least total or the fewest drones. Bounds are for the `covers`, and faults for the `trusted`.
    fn within(&self, covers: &Covers, trusted: &Covers) -> Verdict<Standing> {
        if self.demands.objective != Objective::Drones {
            return self.of_total(covers, trusted);
        }
        let drones = self.plan.tours.len();
        let fault = |total| self.too_many_drones(total);
        let has_fewest = drones == 1 || {
            let fewer = covers.with_fleet(drones - 1)?;
            rules_out(&fewer, &trusted.with_fleet(drones - 1)?, Some(self.plan), fault)?
        };
        match self.of_total(&covers.with_fleet(drones)?, &trusted.with_fleet(drones)?)? {
            Standing::Best if !has_fewest => Ok(Standing::Unproved),
            standing => Ok(standing),
        }
    }

    /// For the least longest tour, where the range of the `own` covers is the plan's longest tour.
    fn of_longest(&self, own: &Covers) -> Verdict<Standing> {
        let longest = &self.feasible.longest;
        let shorter = own.with_range(&(&longest.upper / self.demands.factor()))?;
        let fault = |_| {
            let detail = format!(
                "the plan's is {}, and there is a cover with none over {}",
                longest.to_f64(),
                shorter.instance.range()
            );
            fails("wrong longest tour", detail)
        };
        let is_least = rules_out(&shorter, &shorter, Some(self.plan), fault)?;
        Ok(match self.of_total(own, own)? {
            _ if !is_least => Standing::Unproved,
            // So near the least range, the total is often too steep for a bound at the plan's own.
            Standing::Unproved if flies_in_full(own) => Standing::Best,
            standing => standing,
        })
    }

    fn of_total(&self, covers: &Covers, trusted: &Covers) -> Verdict<Standing> {
        let total = &self.feasible.total;
        let factor = self.demands.factor();
        let bounds = ProvedBounds::of(covers);
        let lower = bounds.lower.as_ref().filter(|_| !bounds.no_cover);
        if lower.is_some_and(|lower| total.upper <= lower * &factor) {
            return Ok(Standing::Best);
        }
        let Some(best) = witness(covers, bounds, trusted, Some(self.plan)) else {
            return Ok(Standing::Alone);
        };
        let excess = &total.lower - &best * &factor;
        if excess <= Rational::zero() || self.is_due_to_rounding(&excess, &best, trusted)? {
            return Ok(Standing::Unproved);
        }
        Err(self.wrong_total(nearest(&best)))
    }

    /// Fails a plan that is beaten by some of its own tours. They take no tolerance that it does not take,
    /// so neither that nor rounding is an excuse.
    fn of_spare_tours(&self, covers: &Covers) -> Verdict {
        let subset = without_spare_tours(covers, self.plan);
        let Some(subset) = subset.and_then(|subset| covers.check(&subset).ok()) else {
            return Ok(());
        };
        if self.demands.objective == Objective::Drones {
            return Err(self.too_many_drones(subset.total.to_f64()));
        }
        if self.feasible.total.lower > &subset.total.upper * self.demands.factor() {
            return Err(self.wrong_total(subset.total.to_f64()));
        }
        Ok(())
    }

    /// The fault, where a cover of this `total` has fewer drones.
    fn too_many_drones(&self, total: f64) -> Stop {
        let drones = self.plan.tours.len();
        let detail = format!("the plan has {drones}, and there is a cover of {total} with fewer");
        fails("too many drones", detail)
    }

    /// The fault, where a cover has the shorter total `best`.
    fn wrong_total(&self, best: f64) -> Stop {
        let total = self.feasible.total.to_f64();
        let excess = total / best - 1.0;
        let detail = format!(
            "the plan's total is {total}, and there is a cover of {best} (an excess of {excess:.1e})"
        );
        fails(WRONG, detail)
    }

    /// Whether the least total falls so steeply with the range that rounding explains this `excess` over
    /// the `best` of the `trusted` covers. Near the least range it often does.
    fn is_due_to_rounding(
        &self,
        excess: &Rational,
        best: &Rational,
        trusted: &Covers,
    ) -> Verdict<bool> {
        let is_capped = self.demands.objective != Objective::Longest;
        if is_capped && *excess > best * decimal(MOST_DUE_TO_ROUNDING) {
            return Ok(false);
        }
        let range = trusted.numbers.range();
        let rounding = (range + trusted.numbers.length()) * decimal(ROUNDING);
        let roomier = shortest_found(&trusted.with_range(&(range + rounding))?, Some(self.plan));
        Ok(roomier.is_some_and(|roomier| *excess <= best - roomier.total.lower))
    }
}

/// Whether it is proved that there are no such `covers`. If one of the `trusted` is found, that is a `fault`,
/// which is told its total.
fn rules_out(
    covers: &Covers,
    trusted: &Covers,
    plan: Option<&ClaimedPlan>,
    fault: impl FnOnce(f64) -> Stop,
) -> Verdict<bool> {
    let bounds = ProvedBounds::of(covers);
    if bounds.no_cover {
        return Ok(true);
    }
    witness(covers, bounds, trusted, plan).map_or(Ok(false), |total| Err(fault(nearest(&total))))
}

/// The least total that is found among the `trusted` covers. The `bounds` are those of the `covers`.
fn witness(
    covers: &Covers,
    bounds: ProvedBounds,
    trusted: &Covers,
    plan: Option<&ClaimedPlan>,
) -> Option<Rational> {
    if bounds.no_cover {
        return None;
    }
    let is_same = covers.numbers.range() == trusted.numbers.range();
    let searched = if is_same { bounds.upper } else { ProvedBounds::of(trusted).upper };
    let found = shortest_found(trusted, plan).map(|feasible| feasible.total.upper);
    searched.into_iter().chain(found).min()
}

/// Whether, at the least longest tour, every drone of the fleet must fly just that far. No plan's total is
/// then further above the total there than its longest tour is above the least. It may still be far above
/// the best at its own longest tour.
///
/// A tour from a depot off the line gets shorter whenever its stretch does. So if hand-overs are free, one
/// spare drone or one shorter tour could relieve its neighbours, and they theirs.
fn flies_in_full(covers: &Covers) -> bool {
    let is_free = covers.model.step.is_none() && covers.model.min_stretch.is_none();
    is_free && covers.numbers.depots().iter().all(|depot| !depot.y_squared.is_zero())
}

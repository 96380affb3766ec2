//! A valid answer against the best covers, where depots differ or the objective is the choice of depots.
//!
//! As elsewhere, an answer holds if a bound proves it, and fails if a better cover is found within the
//! trusted ranges. Here those are always the depots' ranges less 1e-9 of them, or with exact ties the
//! ranges themselves.

use std::collections::BTreeSet;

use barrier_cover_oracle::{self as oracle, ClaimedPlan, Enclosure, Feasible, Rational, Search};
use num_traits::Zero;

use super::compare::Demands;
use super::covers::Covers;
use super::optimum::{DRONES, certified};
use super::small_differing::SMALL_DIFFERING;
use super::subset::without_spare_tours;
use super::verdict::{Stop, Verdict, WRONG, fails};
use crate::exact::nearest;
use crate::{Objective, Options, TOLERANCE};

/// What is proved about all of some covers.
#[derive(Default)]
struct Bounds {
    no_cover: bool,
    /// For the least cost, this is about the cheapest covers.
    total: Option<Rational>,
    /// Holds the least cost, if that was asked for.
    cost: Option<Enclosure>,
}

/// One of the covers. Its figures are no higher than these.
struct Rival {
    total: Rational,
    cost: Rational,
}

/// The verdict on the claim that there are no such `covers`.
pub(super) fn of_no_cover(demands: Demands, covers: &Covers) -> Verdict {
    let fault = |total| fails(r#"false "no cover""#, format!("there is a cover of {total}"));
    if rules_out(demands, covers, fault)? { Ok(()) } else { Err(Stop::Undecided) }
}

/// The verdict on a `plan` that the `covers` found `feasible`.
pub(super) fn of_plan(
    demands: Demands,
    covers: &Covers,
    plan: &ClaimedPlan,
    feasible: &Feasible,
) -> Verdict {
    let comparison = Comparison { demands, plan, feasible };
    let is_proved = match demands.objective {
        Objective::Total => comparison.of_total(covers)?,
        Objective::Drones => {
            comparison.of_count("drones", plan.tours.len(), |most| covers.with_fleet(most))?
        }
        Objective::Depots => {
            comparison.of_count("depots", depots_of(plan).len(), |most| covers.with_depots(most))?
        }
        Objective::Longest => comparison.of_longest(covers)?,
        Objective::Cost => comparison.of_cost(covers)?,
        Objective::Time | Objective::Covered => return Err(Stop::DoesNotApply),
    };
    if is_proved { Ok(()) } else { Err(Stop::Undecided) }
}

/// The depots that send a drone.
pub(super) fn depots_of(plan: &ClaimedPlan) -> BTreeSet<usize> {
    plan.tours.iter().map(|tour| tour.depot).collect()
}

/// What a plan costs that has tours from these `depots`, and this `total`.
pub(super) fn cost_of(covers: &Covers, depots: &BTreeSet<usize>, total: &Rational) -> Rational {
    let terms = &covers.numbers.problem().terms;
    let of_depots: Rational = depots.iter().map(|&depot| terms.cost_of(depot)).sum();
    of_depots + &terms.length_cost * total
}

/// One valid plan, and what is asked of it. Each method says whether a bound proves the plan, or gives a fault.
struct Comparison<'a> {
    demands: Demands,
    plan: &'a ClaimedPlan,
    feasible: &'a Feasible,
}

impl Comparison<'_> {
    fn of_total(&self, covers: &Covers) -> Verdict<bool> {
        if self.is_near(&self.feasible.total.upper, bounds(covers, Objective::Total).total) {
            return Ok(true);
        }
        let rivals = self.rivals(covers, Objective::Total)?;
        self.check_total(rivals.iter()).map(|()| false)
    }

    /// For the fewest drones or depots, of which the plan has this `count`.
    fn of_count(
        &self,
        what: &str,
        count: usize,
        with_at_most: impl Fn(usize) -> Verdict<Covers>,
    ) -> Verdict<bool> {
        let fault = |total| {
            let detail =
                format!("the plan has {count}, and there is a cover of {total} with fewer");
            fails(&format!("too many {what}"), detail)
        };
        let has_fewest = count == 1 || rules_out(self.demands, &with_at_most(count - 1)?, fault)?;
        Ok(self.of_total(&with_at_most(count)?)? && has_fewest)
    }

    fn of_longest(&self, covers: &Covers) -> Verdict<bool> {
        let longest = &self.feasible.longest;
        let shorter = &longest.upper / self.demands.factor();
        let fault = |_| {
            let own = longest.to_f64();
            let most = nearest(&shorter);
            let detail = format!("the plan's is {own}, and there is a cover with none over {most}");
            fails("wrong longest tour", detail)
        };
        let is_least = rules_out(self.demands, &covers.capped(&shorter)?, fault)?;
        Ok(self.of_total(&covers.capped(&longest.upper)?)? && is_least)
    }

    /// The total breaks ties only if length costs nothing, since only then can two costs be told to be equal.
    fn of_cost(&self, covers: &Covers) -> Verdict<bool> {
        let total = &self.feasible.total;
        let depots = depots_of(self.plan);
        let cost = cost_of(covers, &depots, &total.upper);
        let bounds = bounds(covers, Objective::Cost);
        let is_exact = covers.numbers.problem().terms.length_cost.is_zero();
        let is_near = self.is_near(&cost, bounds.cost.clone().map(|least| least.lower));
        let may_tie = is_exact && bounds.cost.is_none_or(|least| cost <= least.upper);
        if is_near && (!may_tie || self.is_near(&total.upper, bounds.total)) {
            return Ok(true);
        }
        let rivals = self.rivals(covers, Objective::Cost)?;
        let cost = cost_of(covers, &depots, &total.lower);
        if let Some(best) = rivals.iter().map(|rival| &rival.cost).min()
            && cost > best * self.demands.factor()
        {
            let [own, best] = [&cost, best].map(nearest);
            return Err(fails("wrong cost", format!("the plan costs {own}, and a cover {best}")));
        }
        self.check_total(rivals.iter().filter(|rival| may_tie && rival.cost == cost))
            .map(|()| false)
    }

    fn is_near(&self, figure: &Rational, bound: Option<Rational>) -> bool {
        bound.is_some_and(|bound| *figure <= bound * self.demands.factor())
    }

    fn check_total<'a>(&self, rivals: impl Iterator<Item = &'a Rival>) -> Verdict {
        let total = &self.feasible.total;
        match rivals.map(|rival| &rival.total).min() {
            Some(best) if total.lower > best * self.demands.factor() => {
                let own = total.to_f64();
                let best = nearest(best);
                let detail = format!("the plan's total is {own}, and there is a cover of {best}");
                Err(fails(WRONG, format!("{detail} (an excess of {:.1e})", own / best - 1.0)))
            }
            _ => Ok(()),
        }
    }

    /// The trusted rivals, and the plan without its spare tours, which takes no tolerance that the plan does not.
    fn rivals(&self, covers: &Covers, objective: Objective) -> Verdict<Vec<Rival>> {
        let mut rivals = trusted_rivals(self.demands, covers, objective)?;
        if let Some(subset) = without_spare_tours(covers, self.plan)
            && let Ok(feasible) = covers.check(&subset)
        {
            rivals.push(rival(covers, &depots_of(&subset), feasible.total.upper));
        }
        Ok(rivals)
    }
}

/// Whether it is proved that there are no such `covers`. If one is found within the trusted ranges, that is a
/// `fault`, which is told its total.
fn rules_out(demands: Demands, covers: &Covers, fault: impl FnOnce(f64) -> Stop) -> Verdict<bool> {
    if bounds(covers, Objective::Total).no_cover {
        return Ok(true);
    }
    let rivals = trusted_rivals(demands, covers, Objective::Total)?;
    let best = rivals.iter().map(|rival| &rival.total).min();
    best.map_or(Ok(false), |total| Err(fault(nearest(total))))
}

/// By the oracle's search where that is complete, and else by a certificate. The `objective` is the total or
/// the cost.
fn bounds(covers: &Covers, objective: Objective) -> Bounds {
    if let Some((answer, cost)) = searched(covers, objective).filter(|(answer, _)| answer.complete)
    {
        let total = answer.optimum.map(|best| best.total.lower);
        return Bounds { no_cover: total.is_none(), total, cost };
    }
    let options = Options::new().with_objective(objective).with_gap(covers.gap);
    let Some((outcome, proof)) = certified(&covers.instance, &covers.numbers, &options) else {
        return Bounds::default();
    };
    // If there is no cover, any bound holds. So one counts only beside a plan of ours.
    match proof.verdict.filter(|ours| ours.feasible.is_within_range()).zip(outcome.plan()) {
        Some((ours, plan)) => {
            let depots = plan.tours().iter().map(|tour| tour.depot).collect();
            let upper = cost_of(covers, &depots, &ours.feasible.total.upper);
            // No cost is negative.
            let cost = Some(Enclosure { lower: ours.proved.cost.unwrap_or_default(), upper });
            Bounds { no_cover: false, total: ours.standing.lower_bound, cost }
        }
        None => Bounds { no_cover: proof.proved.no_cover, ..Bounds::default() },
    }
}

/// The best covers within the trusted ranges that the oracle and our solver find, each checked exactly.
fn trusted_rivals(demands: Demands, covers: &Covers, objective: Objective) -> Verdict<Vec<Rival>> {
    let trusted = covers.with_range(&demands.trusted_range(covers, None))?;
    let checked = |plan: ClaimedPlan| {
        Some(rival(covers, &depots_of(&plan), trusted.member(&plan)?.total.upper))
    };
    let ours =
        [0.0, TOLERANCE].into_iter().find_map(|cut| checked(trusted.proposal(objective, cut)?));
    let best = searched(&trusted, objective).and_then(|(answer, _)| answer.optimum);
    let best = best.map(|best| rival(covers, &BTreeSet::from_iter(best.depots), best.total.upper));
    Ok(ours.into_iter().chain(best).collect())
}

fn rival(covers: &Covers, depots: &BTreeSet<usize>, total: Rational) -> Rival {
    Rival { cost: cost_of(covers, depots, &total), total }
}

/// The oracle's answer for few depots, and for the least cost its enclosure of that.
fn searched(covers: &Covers, objective: Objective) -> Option<(oracle::Answer, Option<Enclosure>)> {
    let numbers = &covers.numbers;
    if numbers.depots().len() > SMALL_DIFFERING {
        return None;
    }
    let search = Search::new(numbers).ok()?;
    let most = DRONES.min(search.most_drones());
    if objective != Objective::Cost {
        return Some((search.solve(most).ok()?, None));
    }
    let cheapest = oracle::Model::Continuous.least_cost(numbers, most).ok()?;
    Some((cheapest.answer, cheapest.cost))
}

//! Decides in exact arithmetic whether one line has a cover, where floats cannot. It is not for a ring.
//!
//! - [`track`]: the barrier in exact numbers, and how far one tour gets.
//! - [`rounding`]: keeps those numbers small, and errs only in a known direction.
//! - [`greedy`]: the fewest drones of any cover.
//! - [`shadow`]: whether a plan in floats stands for an exact one.
//! - [`cheapest`]: a short cover that is exactly within range.
//! - [`bound`]: how much shorter the best cover may be.
//! - [`budget`]: the limit on all this work.

mod bound;
mod budget;
mod cheapest;
mod greedy;
mod rounding;
mod shadow;
mod track;

use std::collections::BTreeSet;

use barrier_cover_oracle as oracle;

use super::instance::Exact;
use super::verdict::claimed;
use crate::model::range::{NEGLIGIBLE_RISE, safe_bound};
use crate::model::{Doubt, Fewest, Way};
use crate::planner::Geometry;
use crate::{Method, NoCover, Objective, Options, Outcome, Plan, Problem};
use budget::Budget;
use greedy::{Chain, Count, Finding};
use shadow::Shadow;
use track::Track;

/// The slacks by which a range is changed, so that floats can tell it from the exact one.
const CLEAR_SLACKS: f64 = 16.0;

/// The exact answer to what the solvers left in doubt, as far as it can be had. `None` if nothing is gained.
pub(super) fn decide(exact: &Exact, options: &Options, doubted: &Outcome) -> Option<Outcome> {
    let budget = Budget::new(options.clock());
    let track = |way| Track::new(exact, way, &budget).ok();
    let tracks = [track(Way::Forward)?, track(Way::Backward)?];
    let decision = Decision { exact, options, geometry: Geometry::new(exact.problem), tracks };
    decision.outcome(doubted)
}

/// A total that no cover of the `problem` is below, and the plan for a slightly longer range that shows it.
pub(super) fn with_longer_range(problem: &Problem, options: &Options) -> Option<(f64, Plan)> {
    let plan = with_range_changed(problem, options, CLEAR_SLACKS)?;
    Some((plan.lower_bound.or(plan.bound_if_in_doubt)?, plan))
}

/// The shortest plan that floats find, with a range that is longer by so many `slacks`.
fn with_range_changed(problem: &Problem, options: &Options, slacks: f64) -> Option<Plan> {
    let slack = Geometry::new(problem).working_range().slack;
    let options = options.clone().with_method(Method::Continuous).with_objective(Objective::Total);
    let outcome = problem.at_range(problem.range() + slacks * slack).solve(&options).ok()?;
    Some(outcome.solution()?.to_plan())
}

struct Decision<'a> {
    exact: &'a Exact<'a>,
    options: &'a Options,
    geometry: Geometry<'a>,
    /// Forward, then backward.
    tracks: [Track<'a>; 2],
}

impl Decision<'_> {
    fn outcome(&self, doubted: &Outcome) -> Option<Outcome> {
        let problem = self.exact.problem;
        let plan = doubted.plan();
        let is_on_grid = matches!(self.options.method, Method::Paper { .. });
        let is_real = plan.filter(|_| !is_on_grid).and_then(|plan| self.is_real(plan));
        if let Some(plan) = plan.filter(|plan| is_real == Some(true) && self.is_best_if_real(plan))
        {
            return Some(Outcome::Cover(plan.clone().with_doubt(Doubt::None)));
        }
        let count = match greedy::count(&self.tracks)? {
            Finding::Stalls(t) => return Some(Outcome::NoCover(self.stalled(doubted, t))),
            Finding::Counted(count) => count,
        };
        let allowed = problem.allowed_drones();
        // The lower count holds for every cover. But the greedy cover hands over anywhere, so the paper's
        // grid may need more drones than it has.
        let Some(drones) = count.cover.as_ref().filter(|_| !is_on_grid).map(Chain::drones) else {
            let cause = NoCover::NotFound { allowed, at_least: count.at_least(), found: None };
            return cause.is_sure().then_some(Outcome::NoCover(cause));
        };
        if drones > allowed {
            let fewest = Fewest { drones, at_least: count.at_least() };
            return Some(Outcome::NoCover(fewest.too_few(allowed)));
        }
        let fleet = match self.options.objective {
            Objective::Drones => Some(count.fewest()?),
            Objective::Total | Objective::Longest => problem.max_drones(),
            Objective::Depots | Objective::Cost | Objective::Time | Objective::Covered => {
                return None;
            }
        };
        let kept = plan.filter(|plan| plan.drones() <= fleet.unwrap_or(usize::MAX));
        let (plan, bound) = match (kept, is_real) {
            // The least longest tour is known, and exact arithmetic cannot tell the total that goes with it.
            (Some(_), _) if self.options.objective == Objective::Longest => return None,
            (Some(_), None) => return None,
            (Some(plan), Some(true)) if self.is_for_fleet(plan, fleet) => {
                (plan.clone(), plan.lower_bound().unwrap_or(0.0))
            }
            _ => self.planned_anew(&count, fleet)?,
        };
        let bound = bound.max(bound::lower_bound(&self.geometry, &count, fleet));
        Some(Outcome::Cover(self.bounded(plan, bound)))
    }

    fn is_real(&self, plan: &Plan) -> Option<bool> {
        if self.exact.is_within_range(plan) {
            return Some(true);
        }
        shadow::is_real(plan, &self.tracks[0], &self.geometry)
    }

    /// Whether all that is in doubt about this `plan` is that it stands for an exact cover.
    fn is_best_if_real(&self, plan: &Plan) -> bool {
        let is_near_bound = plan.lower_bound().is_some_and(|bound| self.is_near(plan, bound));
        plan.doubt == Doubt::Ties || (self.options.objective == Objective::Total && is_near_bound)
    }

    /// Whether the solver found this `plan` for that `fleet`. It may have miscounted the fewest drones.
    fn is_for_fleet(&self, plan: &Plan, fleet: Option<usize>) -> bool {
        self.options.objective != Objective::Drones || Some(plan.drones()) == fleet
    }

    /// The cause where no fleet gets past the point `t`.
    fn stalled(&self, doubted: &Outcome, t: f64) -> NoCover {
        match doubted {
            Outcome::NoCover(cause @ NoCover::OutOfReach { .. }) => cause.clone().made_sure(),
            _ => NoCover::stalled_at(t, self.exact.problem.range()),
        }
    }

    /// A cover that is exactly within range, and a lower bound. It may hand over where the exact greedy
    /// chains do, beside their depots, and where the best plans for a slightly shorter and a slightly longer range do.
    fn planned_anew(&self, count: &Count, fleet: Option<usize>) -> Option<(Plan, f64)> {
        let [forward, backward] = &self.tracks;
        let problem = self.exact.problem.at_fleet(fleet);
        let shorter = with_range_changed(&problem, self.options, -CLEAR_SLACKS);
        let (bound, longer) = with_longer_range(&problem, self.options).unzip();
        let greedy = count.cover.as_ref()?;

        let mut points = greedy.points.clone();
        let edges = greedy.points.iter().map(|point| point.edge);
        let flown = BTreeSet::from_iter(edges.zip(greedy.depots.iter().copied()));
        points.extend(flown.into_iter().flat_map(|(edge, depot)| forward.nearest_on(edge, depot)));
        if let Ok(chain) = greedy::greedy(backward, count.rounding) {
            points.extend(chain.points.iter().flat_map(|point| backward.mirrored(point)));
        }
        for plan in shorter.iter().chain(&longer) {
            points.extend(plan.tours().iter().flat_map(|tour| forward.position(tour.to)));
            let shadow = Shadow::of(plan, forward, &self.geometry, count.rounding);
            points.extend(shadow.into_iter().flat_map(|shadow| shadow.chain.points));
        }
        let cheapest = cheapest::cheapest(forward, &self.geometry, points, fleet);
        let plan = self.in_floats(cheapest.as_ref().unwrap_or(greedy))?;
        Some((plan, bound.unwrap_or(0.0)))
    }

    /// The plan of an exact `cover`, if the checker accepts it. Hand-overs that floats cannot tell apart are
    /// moved apart, so that no drone is lost.
    fn in_floats(&self, cover: &Chain) -> Option<Plan> {
        let least_step = f64::EPSILON * self.geometry.line.length();
        let mut points = Vec::from_iter(cover.points.iter().map(|at| self.tracks[0].along(at)));
        for index in 1..cover.drones() {
            points[index] = points[index].max(points[index - 1] + least_step);
        }
        for index in (1..cover.drones()).rev() {
            points[index] = points[index].min(points[index + 1] - least_step);
        }
        let tours = cover.depots.iter().zip(points.windows(2));
        let tours = tours.map(|(&depot, at)| self.geometry.tour(depot as u32, at[0], at[1]));
        let plan = self.geometry.plan(tours.collect()).ok()?;
        oracle::verify(self.exact.numbers(), &claimed(&plan)).is_ok().then_some(plan)
    }

    /// A `plan` that stands for an exact cover, with its `bound` and the doubt that is left.
    fn bounded(&self, plan: Plan, bound: f64) -> Plan {
        let doubt = match self.options.objective {
            // The least longest tour may be a rounding below the range, and have a higher total.
            Objective::Longest => Doubt::Sensitive,
            _ if self.is_near(&plan, bound) => Doubt::None,
            _ => Doubt::MayBeBeaten,
        };
        let plan = plan.with_doubt(doubt);
        if self.has_gap() {
            plan.with_lower_bound(bound)
        } else {
            plan.with_bound_if_in_doubt(bound)
        }
    }

    /// Whether a `plan` is as near this `bound` as its method promises.
    fn is_near(&self, plan: &Plan, bound: f64) -> bool {
        let total = plan.total_length();
        if self.has_gap() {
            bound >= total * (1.0 - self.options.gap)
        } else {
            bound >= safe_bound(total) * (1.0 - NEGLIGIBLE_RISE)
        }
    }

    /// Whether the method promises the gap of the options, and not the optimum.
    fn has_gap(&self) -> bool {
        !self.exact.problem.is_on_axis() || self.options.method == Method::Fptas
    }
}

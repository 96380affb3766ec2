//! The way into the solver for depots that differ: from a problem to its solution, its curve or its proofs.

use super::cover::{Cover, Limits, PerResource, Resource};
use super::effort::Effort;
use super::least::{LeastSearch, Refutation};
use super::objectives::{Answer, FIGURE_PARTS, Question};
use super::scene::{Course, Offer, Scene};
use super::search::TotalProof;
use crate::model::limits::MAX_DEPOT_CURVE_WORK;
use crate::model::range::{longest_allowed, safe_bound};
use crate::model::{Clock, Curve, Error, Listener, NoCover, Outcome, Plan};
use crate::planner::ring::{Ring, unrolled};
use crate::planner::{Geometry, Objective, curve, shade};
use crate::problem::{DepotTerms, Problem, Solution};

/// A bound that is above a plan's total by more than this share cannot be due to rounding.
const MOST_EXCESS: f64 = 1e-6;

/// What a certificate is made from. Nothing in it is trusted.
pub(crate) struct Proofs {
    /// What each depot is taken to offer.
    pub offers: Vec<Offer>,
    /// A unit of cost is 10 to this power.
    pub cost_exponent: i32,
    /// Each proof comes with the longest tour that it allows, if that is limited.
    pub refutation: Option<(Refutation, Option<f64>)>,
    pub total: Option<(TotalProof, Option<f64>)>,
}

pub(crate) struct DepotSolver<'a> {
    problem: &'a Problem,
    /// The problem whose line is flown: for a ring it is unrolled. Its range is the longest of any depot.
    flown: Problem,
    gap: f64,
}

impl<'a> DepotSolver<'a> {
    pub fn new(problem: &'a Problem, gap: f64) -> Self {
        let flown = problem.at_range(problem.longest_range());
        let flown = if problem.rules().is_ring { unrolled(&flown) } else { flown };
        Self { problem, flown, gap }
    }

    /// The best solution for an `objective`, or why there is none.
    pub fn solve(
        &self,
        objective: Objective,
        listener: Listener,
    ) -> Result<Outcome<Solution>, Error> {
        if self.problem.rules().is_ring {
            // The unrolled line has shadows of its own.
            shade::cast(&self.flown, Clock::ENDLESS, listener)?;
        }
        self.solve_with(objective, &mut Effort::new(self.problem.depots().len(), listener))
    }

    fn solve_with(
        &self,
        objective: Objective,
        effort: &mut Effort,
    ) -> Result<Outcome<Solution>, Error> {
        let geometry = Geometry::new(&self.flown);
        let mut question = self.question(&geometry, objective);
        let mut scene = Scene::new(question.course, &question.terms);
        let mut known = match first_cover(&question, &scene, effort)? {
            Ok(cover) => cover,
            Err(cause) => return Ok(Outcome::NoCover(cause)),
        };
        if objective == Objective::Cost {
            (scene, known) = question.cap_costs(known, effort);
        }
        let answer = question.answer(&scene, known, effort);
        let plan = self.plan(&scene, &answer)?.stopped(effort.was_stopped);
        let mut solution = Solution::of_plan(&plan);
        let bound = answer.figure_bound;
        match objective {
            Objective::Total | Objective::Time | Objective::Covered => {}
            Objective::Drones => solution.drones_lower_bound = bound.map(|bound| bound as usize),
            Objective::Depots => solution.depots_lower_bound = bound.map(|bound| bound as usize),
            Objective::Longest => {
                solution.longest_lower_bound = bound.map(|bound| bound.min(plan.longest_tour()));
            }
            Objective::Cost => {
                let cost = self.problem.cost_of(&solution);
                // With no cost of lengths, the bound is an exact sum, and the plan's cost the same sum in floats.
                let is_same = |bound: &f64| (cost - bound).abs() <= 4.0 * f64::EPSILON * cost;
                let near = |bound: f64| if is_same(&bound) { cost } else { safe_bound(bound) };
                solution.cost_lower_bound = bound.map(|bound| near(bound).min(cost));
            }
        }
        Ok(Outcome::Cover(solution))
    }

    /// The least total for each useful size of fleet.
    pub fn curve(&self, listener: Listener) -> Result<Outcome<Curve>, Error> {
        let mut best = |fleet: Option<usize>, objective: Objective| {
            let problem = self.problem.at_fleet(fleet);
            let outcome = DepotSolver::new(&problem, self.gap).solve(objective, listener)?;
            match outcome.map(|solution| solution.to_plan()) {
                Outcome::Cover(plan) if plan.was_stopped() => Err(Error::Stopped),
                outcome => Ok(outcome),
            }
        };
        let fewest = match best(self.problem.max_drones(), Objective::Drones)? {
            Outcome::Cover(plan) => plan,
            Outcome::NoCover(cause) => return Ok(Outcome::NoCover(cause)),
        };
        // A larger fleet can always fly the plan of the smallest.
        let mut least_total = |fleet: Option<usize>| match best(fleet, Objective::Total)? {
            Outcome::Cover(plan) => Ok(plan),
            Outcome::NoCover(_) => Err(Error::internal("a larger fleet has lost its cover")),
        };
        let allowed = self.problem.allowed_drones();
        let free = least_total(self.problem.max_drones())?;
        let first = fewest.drones().min(free.drones());
        let points = free.drones() - first + 1;
        if (points * self.problem.depots().len().max(first)) as f64 > MAX_DEPOT_CURVE_WORK {
            let cause = format!(
                "the curve has {points} points, which with so many depots that differ is past the \
                 limit of {MAX_DEPOT_CURVE_WORK} points times depots; allow fewer drones"
            );
            return Err(Error::too_large("max_drones", cause));
        }
        let points = curve::points(first, &free, allowed, |drones| least_total(Some(drones)))?;
        Ok(Outcome::Cover(Curve::new(points)))
    }

    /// Proofs that a `plan` is the best for an `objective`, or with no plan that there is no cover.
    #[cfg_attr(not(feature = "exact"), allow(dead_code))]
    pub fn proofs(
        &self,
        objective: Objective,
        plan: Option<&Plan>,
        listener: Listener,
    ) -> Result<Proofs, Error> {
        let geometry = Geometry::new(&self.flown);
        let mut question = Question { wants_proof: true, ..self.question(&geometry, objective) };
        let effort = &mut Effort::new(question.terms.len(), listener);
        effort.progress.stage = "certifying";
        let mut scene = Scene::new(question.course, &question.terms);
        let (refutation, total) = if let Some(plan) = plan {
            let mut known = Cover::of_tours(&scene, plan.tours().to_vec());
            if objective == Objective::Cost {
                (scene, known) = question.cap_costs(known, effort);
            }
            let answer = question.answer(&scene, known, effort);
            (answer.refutation, answer.total_proof)
        } else {
            let search = LeastSearch { scene: &scene, limits: question.limits, measure: None };
            (search.search(None, effort).refutation.map(|own| (own, None)), None)
        };
        if effort.was_stopped {
            return Err(Error::Stopped);
        }
        Ok(Proofs { offers: scene.offers, cost_exponent: scene.cost_exponent, refutation, total })
    }

    fn question<'b>(&self, geometry: &'b Geometry<'b>, objective: Objective) -> Question<'b> {
        let problem = self.problem;
        let terms = |depot| DepotTerms {
            range: Some(problem.range_of(depot)),
            ..problem.depot_terms(depot)
        };
        let limits = [problem.max_drones(), problem.max_depots(), None];
        let limits: Limits = PerResource(limits.map(|limit| limit.map(|limit| limit as i128)));
        // A limit that no cover can pass is none.
        let depots = limits[Resource::Depots].filter(|&most| most < problem.depots().len() as i128);
        Question {
            course: Course { geometry, lap: problem.length(), is_ring: problem.rules().is_ring },
            terms: (0..problem.depots().len()).map(terms).collect(),
            limits: limits.with(Resource::Depots, depots),
            length_cost: problem.length_cost(),
            objective,
            gap: self.gap,
            wants_proof: false,
        }
    }

    /// The plan of an `answer`, once it has passed a last check against the problem itself.
    fn plan(&self, scene: &Scene, answer: &Answer) -> Result<Plan, Error> {
        let Course { geometry, lap, is_ring } = scene.course;
        let tours = &answer.cover.tours;
        let plan = if is_ring {
            let ring = Ring { geometry, lap, range: scene.longest, clock: Clock::ENDLESS };
            let plan = ring.plan(tours.iter().map(|tour| (tour.depot as u32, tour.from)));
            plan.ok_or_else(|| Error::internal("a tour of the ring is out of range"))?
        } else {
            geometry.plan(tours.clone())?
        };
        let problem = self.problem;
        let mut tours = plan.tours().iter();
        let is_allowed = tours
            .all(|tour| tour.length <= longest_allowed(problem.range_of(tour.depot)))
            && plan.drones() <= problem.allowed_drones()
            && problem.allows_depots_of(&Solution::of_plan(&plan));
        if !is_allowed {
            return Err(Error::internal("the plan passes a depot's range, or a limit"));
        }
        if answer.total_bound > plan.total_length() * (1.0 + MOST_EXCESS) {
            return Err(Error::internal("the lower bound is above the plan's total"));
        }
        Ok(plan.with_doubt(answer.doubt).with_lower_bound(safe_bound(answer.total_bound)))
    }
}

/// Any cover within the question's limits, or why there is none.
fn first_cover(
    question: &Question,
    scene: &Scene,
    effort: &mut Effort,
) -> Result<Result<Cover, NoCover>, Error> {
    effort.begin(FIGURE_PARTS);
    let least = LeastSearch { scene, limits: question.limits, measure: None }.search(None, effort);
    let is_sure = least.rules_out_any_cover();
    match least.cover {
        Some(cover) => Ok(Ok(cover)),
        None if least.is_complete => {
            question.cause(scene, is_sure, effort).map(Err).map_err(|_| effort.error())
        }
        None => Err(effort.error()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Depot;

    #[test]
    fn a_search_past_its_limit_is_undecided_or_has_a_plan_with_true_bounds() {
        let depots = (0..8).map(|i| Depot::new(f64::from(17 * i % 100), f64::from(30 + i)));
        let terms =
            (0..8).map(|i| DepotTerms::new().with_max_drones(1).with_cost(f64::from(i * i % 7)));
        let problem = Problem::straight(100.0, 105.0, depots.collect()).unwrap();
        let problem = problem.with_depot_terms(terms.collect()).unwrap();
        let solver = DepotSolver::new(&problem, 1e-6);
        let solve = |steps| {
            solver.solve_with(Objective::Cost, &mut Effort::allowing(steps, &mut |_| Ok(())))
        };
        let best = solve(1 << 30).unwrap().solution().unwrap().clone();
        let [mut undecided, mut open, mut closed] = [0; 3];
        for steps in (4..24).map(|power| 1 << power) {
            let solution = match solve(steps) {
                Err(Error::Undecided { .. }) => {
                    undecided += 1;
                    continue;
                }
                outcome => outcome.unwrap().solution().unwrap().clone(),
            };
            assert!(!solution.was_stopped());
            assert!(solution.cost_lower_bound().unwrap() <= problem.cost_of(&best));
            let bound = solution.lower_bound().unwrap();
            assert!(bound <= best.total_length(), "{steps} steps");
            *(if bound < (1.0 - 1e-6) * solution.total_length() {
                &mut open
            } else {
                &mut closed
            }) += 1;
        }
        assert!(undecided > 0 && open > 0 && closed > 0, "{undecided}, {open}, {closed}");
    }
}

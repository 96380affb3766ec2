//! Each objective: first its own figure, and then the least total among the covers that have it.

use std::collections::BTreeSet;

use super::cover::{Cover, Limits, Resource};
use super::effort::Effort;
use super::least::{Least, LeastSearch, Refutation};
use super::scene::{Course, Scene};
use super::search::{Task, TotalProof, least_value};
use crate::model::range::safe_bound;
use crate::model::{Doubt, Range, TOLERANCE, decimal};
use crate::planner::Objective;
use crate::problem::DepotTerms;

/// The search for an objective's own figure may take one part in so many of the work allowed.
pub(super) const FIGURE_PARTS: u64 = 2;

/// The same for each step of a bisection, so that one hard step does not leave the rest undone.
const BISECTION_PARTS: u64 = 24;

/// The most that a cost of 1 is taken to be worth as a length. It keeps the weight finite.
const MOST_WEIGHT: f64 = 1e200;

/// What is asked.
#[derive(Clone)]
pub(super) struct Question<'a> {
    pub course: Course<'a>,
    /// Each depot's terms, with its range stated.
    pub terms: Vec<DepotTerms>,
    pub limits: Limits,
    pub length_cost: f64,
    pub objective: Objective,
    pub gap: f64,
    pub wants_proof: bool,
}

/// The best cover found, and the bounds on the best there is.
pub(super) struct Answer {
    pub cover: Cover,
    pub doubt: Doubt,
    /// A bound on the total of the covers that do as well in the objective's own figure.
    pub total_bound: f64,
    /// A bound on that figure, unless it is the total.
    pub figure_bound: Option<f64>,
    /// The proof of that bound, with the longest tour that it allows, if that is limited.
    pub refutation: Option<(Refutation, Option<f64>)>,
    /// The proof of the bound on the total, likewise.
    pub total_proof: Option<(TotalProof, Option<f64>)>,
}

impl<'a> Question<'a> {
    /// Lowers the cost of each depot that alone costs far more than a cover, and so is in no cheapest one. Its true
    /// cost could swamp the others, as 1e30 does. Returns the new scene, and a cover no dearer than the `known` one.
    pub fn cap_costs(&mut self, mut known: Cover, effort: &mut Effort) -> (Scene<'a>, Cover) {
        loop {
            let cap = self.cap_for(&known);
            self.terms.iter_mut().for_each(|own| own.cost = own.cost.min(cap));
            let scene = Scene::new(self.course, &self.terms);
            known = Cover::of_tours(&scene, known.tours);
            let costs = self.terms.iter().map(|own| own.cost).filter(|&cost| cost > 0.0);
            let is_modest = costs.fold(cap, f64::min) >= TOLERANCE * cap;
            if is_modest || self.wants_proof {
                return (scene, known);
            }
            // The known cover may itself use such a depot.
            effort.begin(2 * FIGURE_PARTS);
            let search =
                LeastSearch { scene: &scene, limits: self.limits, measure: Some(Resource::Cost) };
            match search.search(Some(known.clone()), effort).cover {
                Some(cheaper) if self.cap_for(&cheaper) < cap => known = cheaper,
                _ => return (scene, known),
            }
        }
    }

    /// A power of ten that is at least twice what a `cover` costs. If it is free, any cost above 0 will do.
    fn cap_for(&self, cover: &Cover) -> f64 {
        // The cover's own figure may have lost the smaller costs to rounding.
        let depots = BTreeSet::from_iter(cover.tours.iter().map(|tour| tour.depot));
        let of_depots: f64 = depots.into_iter().map(|depot| self.terms[depot].cost).sum();
        let cost = of_depots + self.length_cost * cover.total;
        let exponent = if cost > 0.0 { (2.0 * cost).log10().ceil() as i32 } else { 0 };
        decimal::from_parts(1, exponent)
    }

    /// The best answer, given the `scene` of the question's own terms and a `known` cover within its limits.
    pub fn answer(&self, scene: &Scene, known: Cover, effort: &mut Effort) -> Answer {
        effort.begin(FIGURE_PARTS);
        // Lengths that are next to nothing beside the depots' costs can only break ties between those.
        let is_length_negligible = self.length_cost * known.total <= TOLERANCE * known.cost;
        match self.objective {
            Objective::Drones => self.least_use(scene, Resource::Drones, known, effort),
            Objective::Depots => self.least_use(scene, Resource::Depots, known, effort),
            Objective::Longest => self.least_longest(known, effort),
            Objective::Cost if is_length_negligible => {
                let mut answer = self.least_use(scene, Resource::Cost, known, effort);
                if self.length_cost * answer.cover.total > TOLERANCE * answer.cover.cost {
                    return self.least_sum(scene, answer.cover, effort);
                }
                let of_lengths = self.length_cost * self.course.lap;
                answer.figure_bound = answer.figure_bound.map(|bound| bound + of_lengths);
                answer
            }
            Objective::Cost => self.least_sum(scene, known, effort),
            // The last two have solvers of their own, which ask only for the others.
            Objective::Total | Objective::Time | Objective::Covered => {
                self.least_total(scene, self.limits, 0.0, known, effort)
            }
        }
    }

    /// The same terms with each range changed.
    pub fn terms_with_ranges(&self, change: impl Fn(f64) -> f64) -> Vec<DepotTerms> {
        let changed = |own: &DepotTerms| DepotTerms { range: own.range.map(&change), ..*own };
        self.terms.iter().map(changed).collect()
    }

    /// The least use of a `resource`, and then the least total.
    fn least_use(
        &self,
        scene: &Scene,
        resource: Resource,
        known: Cover,
        effort: &mut Effort,
    ) -> Answer {
        let search = LeastSearch { scene, limits: self.limits, measure: Some(resource) };
        let least = search.search(Some(known.clone()), effort);
        let cover = least.cover.unwrap_or(known);
        let limits = self.limits.with(resource, Some(cover.used[resource]));
        let answer = self.least_total(scene, limits, 0.0, cover, effort);
        let is_open = least.bound < answer.cover.used[resource];
        let bound = match resource {
            Resource::Cost => decimal::from_parts(least.bound, scene.cost_exponent),
            _ => least.bound.max(1) as f64,
        };
        Answer {
            doubt: if is_open && least.is_complete { Doubt::Sensitive } else { answer.doubt },
            figure_bound: Some(bound),
            refutation: least.refutation.map(|refutation| (refutation, None)),
            ..answer
        }
    }

    /// The least sum of the depots' costs and the cost of the lengths.
    fn least_sum(&self, scene: &Scene, known: Cover, effort: &mut Effort) -> Answer {
        let weight = (1.0 / self.length_cost).min(MOST_WEIGHT);
        let answer = self.least_total(scene, self.limits, weight, known, effort);
        let value = answer.total_bound;
        Answer {
            total_bound: (value - weight * answer.cover.cost).max(self.course.lap),
            figure_bound: Some(value * self.length_cost),
            ..answer
        }
    }

    /// The least longest tour, and then the least total.
    fn least_longest(&self, known: Cover, effort: &mut Effort) -> Answer {
        // A proof is for the cover that is known.
        let best = if self.wants_proof { known } else { self.shortened(known, effort) };
        let refutation = self.refute_shorter(best.longest(), effort);
        // The search for the total needs a little room beyond the least range.
        let room = if self.wants_proof { Range::headroom_on_path(1.0) } else { 0.05 * self.gap };
        let most = best.longest() * (1.0 + room);
        let scene = self.scene_within(most);
        let answer =
            self.least_total(&scene, self.limits, 0.0, Cover::of_tours(&scene, best.tours), effort);
        let total_proof = answer.total_proof.map(|(proof, _)| (proof, Some(most)));

        // Some tour takes its share of the barrier.
        let drones = self.limits[Resource::Drones].map_or(f64::INFINITY, |drones| drones as f64);
        let share = safe_bound(self.course.lap / drones);
        let ruled_out = refutation.as_ref().and_then(|(_, most)| *most).unwrap_or(0.0);
        Answer { figure_bound: Some(ruled_out.max(share)), refutation, total_proof, ..answer }
    }

    /// Shortens the longest tour of the `best` cover, by bisection on a range for all depots.
    fn shortened(&self, mut best: Cover, effort: &mut Effort) -> Cover {
        let mut short = 0.0;
        while best.longest() - short > 0.45 * self.gap * best.longest() && !effort.was_stopped {
            effort.begin(BISECTION_PARTS);
            let most = short.midpoint(best.longest());
            match self.any_cover_within(most, effort).cover {
                Some(cover) => best = cover,
                None => short = most,
            }
        }
        best
    }

    /// The proof that a range a little below `longest` has no cover, with that range. If the gap is too little for
    /// that, ever shorter ranges are tried.
    fn refute_shorter(
        &self,
        longest: f64,
        effort: &mut Effort,
    ) -> Option<(Refutation, Option<f64>)> {
        let cuts = std::iter::successors(Some(0.9 * self.gap), |cut| Some(8.0 * cut));
        cuts.take_while(|&cut| cut < 1.0).find_map(|cut| {
            effort.begin(BISECTION_PARTS / 4);
            let most = longest * (1.0 - cut);
            let least = self.any_cover_within(most, effort);
            least.rules_out_any_cover().then_some((least.refutation?, Some(most)))
        })
    }

    fn any_cover_within(&self, most: f64, effort: &mut Effort) -> Least {
        let scene = &self.scene_within(most);
        LeastSearch { scene, limits: self.limits, measure: None }.search(None, effort)
    }

    /// The scene in which no tour is longer than `most`.
    fn scene_within(&self, most: f64) -> Scene<'_> {
        Scene::new(self.course, &self.terms_with_ranges(|q| q.min(most)))
    }

    /// The least value within the `limits`, where a cost of 1 is worth the length `cost_weight`.
    fn least_total(
        &self,
        scene: &Scene,
        limits: Limits,
        cost_weight: f64,
        known: Cover,
        effort: &mut Effort,
    ) -> Answer {
        effort.begin(1);
        let task = Task { limits, cost_weight, gap: self.gap, wants_proof: self.wants_proof };
        let found = least_value(scene, task, known, effort);
        Answer {
            doubt: if found.cover.is_tied { Doubt::Ties } else { Doubt::None },
            cover: found.cover,
            total_bound: found.bound,
            figure_bound: None,
            refutation: None,
            total_proof: found.proof.map(|proof| (proof, None)),
        }
    }
}

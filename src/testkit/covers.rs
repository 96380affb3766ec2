//! The covers that an answer is compared with, and the check that a plan is one of them.

use barrier_cover_oracle::{self as oracle, ClaimedPlan, ClaimedTour, Fault, Feasible, Rational};
use num_traits::One;

use super::case::Case;
use super::verdict::{INVALID, Stop, Verdict, WRONG, fails};
use crate::exact::nearest;
use crate::exact::numbers::decimal;
use crate::{DepotTerms, Instance, Method, Objective, Options, TOLERANCE, solve};

/// The rules that a judge may add to the problem.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Model {
    /// Depots change only at the multiples of this.
    pub step: Option<f64>,
    /// Each tour covers at least this length.
    pub min_stretch: Option<f64>,
}

/// All covers of one barrier from its depots, within their ranges and limits, and one fleet.
#[derive(Clone)]
pub(super) struct Covers {
    /// The floats of the `numbers`.
    pub instance: Instance,
    pub numbers: oracle::Instance,
    pub model: Model,
    /// The gap that our solver is asked for, where it has one.
    pub gap: f64,
}

impl Covers {
    pub fn of(case: &Case, model: Model) -> Self {
        Self { instance: case.instance(), numbers: case.numbers(), model, gap: Options::new().gap }
    }

    /// With this common `range`. The depots' own ranges change in proportion.
    pub fn with_range(&self, range: &Rational) -> Verdict<Self> {
        let factor = range / self.numbers.range();
        self.with_ranges(|own| own * &factor)
    }

    /// With no tour over `longest`.
    pub fn capped(&self, longest: &Rational) -> Verdict<Self> {
        self.with_ranges(|own| own.min(longest).clone())
    }

    fn with_ranges(&self, change: impl Fn(&Rational) -> Rational) -> Verdict<Self> {
        let mut problem = self.numbers.problem().clone();
        let terms = &mut problem.terms;
        terms.range = change(&terms.range);
        let mut in_floats = Vec::new();
        for (index, own) in terms.depots.iter_mut().enumerate() {
            own.range = own.range.as_ref().map(&change);
            let range = own.range.as_ref().map(nearest);
            in_floats.push(DepotTerms { range, ..self.instance.depot_terms(index) });
        }
        let mut instance = self.instance.clone().with_range(nearest(&terms.range));
        if !in_floats.is_empty() {
            instance = instance.and_then(|instance| instance.with_depot_terms(in_floats));
        }
        let instance = instance.map_err(|_| Stop::Undecided)?;
        let numbers = oracle::Instance::from_problem(problem).ok_or(Stop::Undecided)?;
        Ok(Self { instance, numbers, ..*self })
    }

    pub fn with_depots(&self, most: usize) -> Verdict<Self> {
        let instance = self.instance.clone().with_max_depots(most).map_err(|_| Stop::Undecided)?;
        let mut problem = self.numbers.problem().clone();
        problem.terms.max_depots = Some(most);
        let numbers = oracle::Instance::from_problem(problem).ok_or(Stop::Undecided)?;
        Ok(Self { instance, numbers, ..*self })
    }

    pub fn with_fleet(&self, drones: usize) -> Verdict<Self> {
        let instance = self.instance.clone().with_max_drones(drones);
        let instance = instance.map_err(|_| Stop::Undecided)?;
        let numbers = self.numbers.clone().with_max_drones(Some(drones));
        Ok(Self { instance, numbers, ..*self })
    }

    /// Checks a solver's plan. It may miss the range, the grid and the least stretch by the tolerance.
    pub fn check(&self, plan: &ClaimedPlan) -> Verdict<Feasible> {
        let feasible = oracle::verify(&self.numbers, plan).map_err(|fault| match fault {
            Fault::Undecided { .. } => Stop::Undecided,
            Fault::WrongTotal { .. } | Fault::WrongLength { .. } => fails(WRONG, fault),
            Fault::Gap { from, to } => fails(
                INVALID,
                format!("no tour covers the stretch from {} to {}", nearest(&from), nearest(&to)),
            ),
            _ => fails(INVALID, fault),
        })?;
        if let Some(point) = self.off_grid(plan, TOLERANCE) {
            let point = nearest(&point);
            return Err(fails(INVALID, format!("depots change off the grid, at {point}")));
        }
        if let Some(index) = self.short_tour(plan, TOLERANCE) {
            let tour = &plan.tours[index];
            let covered = nearest(&(&tour.to - &tour.from));
            let detail = format!("tour {} covers {covered}, under the least stretch", index + 1);
            return Err(fails(INVALID, detail));
        }
        Ok(feasible)
    }

    /// The plan's figures, if it is one of these covers with no tolerance.
    pub fn member(&self, plan: &ClaimedPlan) -> Option<Feasible> {
        let keeps_model =
            self.off_grid(plan, 0.0).is_none() && self.short_tour(plan, 0.0).is_none();
        let feasible = keeps_model.then(|| oracle::verify(&self.numbers, plan).ok())??;
        feasible.is_within_range().then_some(feasible)
    }

    /// Our own solver's plan for ranges that are shorter by the share `cut`. It is only a proposal, and
    /// knows of no least stretch.
    pub fn proposal(&self, objective: Objective, cut: f64) -> Option<ClaimedPlan> {
        let instance = if self.numbers.depots_differ() {
            let share = Rational::one() - decimal(cut);
            self.with_ranges(|own| own * &share).ok()?.instance
        } else {
            self.instance.clone().with_range(self.instance.range() * (1.0 - cut)).ok()?
        };
        let method = self.model.step.map_or(Method::Continuous, |step| Method::Paper { step });
        let options =
            Options::new().with_method(method).with_objective(objective).with_gap(self.gap);
        let outcome = solve(&instance, &options).ok()?;
        let tours = outcome.plan()?.tours().iter();
        let tours = tours.map(|t| ClaimedTour::new(t.depot, decimal(t.from), decimal(t.to)));
        Some(ClaimedPlan::new(tours.collect()))
    }

    /// The index of the first tour that is under the least stretch by more than this `share` of it.
    pub fn short_tour(&self, plan: &ClaimedPlan, share: f64) -> Option<usize> {
        let least = decimal(self.model.min_stretch?);
        let least = &least - &least * decimal(share);
        plan.tours.iter().position(|tour| &tour.to - &tour.from < least)
    }

    /// The first place where one depot takes over from another, with no grid point within this `share`
    /// of the barrier from the part that both cover.
    fn off_grid(&self, plan: &ClaimedPlan, share: f64) -> Option<Rational> {
        let step = decimal(self.model.step?);
        let margin = self.numbers.length() * decimal(share);
        let mut tours = Vec::from_iter(&plan.tours);
        tours.sort_by_key(|tour| (&tour.from, &tour.to));
        let mut covered = &Rational::default();
        let mut by = None;
        for tour in tours {
            if tour.to > *covered {
                let next_point = || ((&tour.from - &margin) / &step).ceil() * &step;
                if by != Some(tour.depot) && next_point() > covered + &margin {
                    return Some(tour.from.clone());
                }
                covered = &tour.to;
                by = Some(tour.depot);
            }
        }
        None
    }
}

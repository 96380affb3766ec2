//! A search that the solver is held against, and the oracle as one.

use barrier_cover::Objective;
use barrier_cover::testkit::Verdict;
use barrier_cover_checker::number::nearest;
use barrier_cover_oracle::{Instance, Model, Optimum, Rational, Search};

/// The most drones that the oracle tries, unless the fleet must be searched whole.
const DRONES: usize = 8;

/// The covers to search. Each depot's own limit and range always hold.
#[derive(Debug, Clone, Copy)]
pub struct Scope {
    pub max_drones: Option<usize>,
    pub max_depots: Option<usize>,
    /// No tour is longer than this.
    pub longest: Option<f64>,
    /// The share of its range that no drone may use.
    pub cut: f64,
}

/// The best cover that was found. It is within the scope, with no tolerance.
#[derive(Debug, Clone, Copy)]
pub struct Best {
    /// What the objective makes least first.
    pub figure: f64,
    pub total: f64,
    /// What its depots cost.
    pub price: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Found {
    pub best: Option<Best>,
    /// Whether it is proved that no cover is better.
    pub is_complete: bool,
}

pub trait Reference {
    fn search(&self, scope: Scope, objective: Objective) -> Verdict<Found>;
}

impl Reference for Instance {
    fn search(&self, scope: Scope, objective: Objective) -> Verdict<Found> {
        let instance = &within(self, scope);
        let most = DRONES.min(Search::new(instance)?.most_drones());
        let model = Model::Continuous;
        let (answer, cost) = match objective {
            Objective::Longest => {
                let least = model.least_longest(instance)?;
                let best = least.map(|least| best(self, least.tour.to_f64(), &least.optimum));
                return Ok(Found { best, is_complete: true });
            }
            Objective::Cost => {
                let cheapest = model.least_cost(instance, most)?;
                (cheapest.answer, cheapest.cost)
            }
            Objective::Drones => (model.least_drones(instance, most)?, None),
            Objective::Depots => (model.least_depots(instance, most)?, None),
            _ => (model.least_total(instance, most)?, None),
        };
        let figure = |optimum: &Optimum| match objective {
            Objective::Drones => optimum.depots.len() as f64,
            Objective::Depots => used(self, optimum).count() as f64,
            _ => cost.as_ref().unwrap_or(&optimum.total).to_f64(),
        };
        let best = answer.optimum.map(|optimum| best(self, figure(&optimum), &optimum));
        Ok(Found { best, is_complete: answer.complete })
    }
}

fn used(instance: &Instance, optimum: &Optimum) -> impl Iterator<Item = usize> {
    (0..instance.depots().len()).filter(|depot| optimum.depots.contains(depot))
}

fn best(instance: &Instance, figure: f64, optimum: &Optimum) -> Best {
    let price = used(instance, optimum).map(|depot| instance.problem().terms.cost_of(depot)).sum();
    Best { figure, total: optimum.total.to_f64(), price: nearest(&price) }
}

fn within(instance: &Instance, scope: Scope) -> Instance {
    let exact = |value| Rational::from_float(value).expect("a finite number");
    let mut problem = instance.problem().clone();
    let terms = &mut problem.terms;
    terms.max_drones = scope.max_drones;
    terms.max_depots = scope.max_depots;
    let own = terms.depots.iter_mut().filter_map(|own| own.range.as_mut());
    for range in own.chain([&mut terms.range]) {
        let capped = scope.longest.map(exact).into_iter().fold(range.clone(), Rational::min);
        *range = capped * exact(1.0 - scope.cut);
    }
    Instance::from_problem(problem).expect("the lines are the same")
}

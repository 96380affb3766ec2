//! Which of two attempts at a plan is better.

use super::terms;
use crate::model::sum;
use crate::planner::Objective;
use crate::problem::{Flight, Problem, total_length};

/// What is made least, in the order of the fields. Flights are a plan if the first three are 0. The search
/// itself keeps to each depot's limit on its drones.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Rank {
    /// The sum of what flights are longer than their ranges.
    pub excess: f64,
    pub depots_beyond: usize,
    pub drones_beyond: usize,
    /// The number of depots or the cost, if that is the objective, and else 0.
    pub spent: f64,
    pub total: f64,
}

impl Rank {
    pub fn of(problem: &Problem, objective: Objective, flights: &[Flight]) -> Self {
        let mut depots = Vec::from_iter(flights.iter().map(Flight::depot));
        depots.sort_unstable();
        depots.dedup();
        let excess = flights.iter().map(|flight| terms::excess(problem, flight)).sum();
        Self::new(problem, objective, &depots, flights.len(), total_length(flights), excess)
    }

    /// The rank of so many `drones` from these `depots`.
    pub fn new(
        problem: &Problem,
        objective: Objective,
        depots: &[usize],
        drones: usize,
        total: f64,
        excess: f64,
    ) -> Self {
        let of_depots = sum(depots.iter().map(|&depot| price(problem, objective, depot)));
        Self {
            excess,
            depots_beyond: depots.len().saturating_sub(problem.max_depots().unwrap_or(usize::MAX)),
            drones_beyond: drones.saturating_sub(problem.allowed_drones()),
            spent: of_depots + length_price(problem, objective) * total,
            total,
        }
    }

    pub fn is_plan(&self) -> bool {
        self.excess == 0.0 && self.depots_beyond == 0 && self.drones_beyond == 0
    }
}

/// What the `objective` charges for using a depot.
pub fn price(problem: &Problem, objective: Objective, depot: usize) -> f64 {
    match objective {
        Objective::Depots => 1.0,
        Objective::Cost => problem.depot_terms(depot).cost,
        _ => 0.0,
    }
}

/// What the `objective` charges for each unit of length, beside the prices of the depots.
pub fn length_price(problem: &Problem, objective: Objective) -> f64 {
    if objective == Objective::Cost { problem.length_cost() } else { 0.0 }
}

/// Whether the `objective` charges for any open depot.
pub fn has_prices(problem: &Problem, objective: Objective) -> bool {
    problem.open_depots().any(|depot| price(problem, objective, depot) > 0.0)
}

//! What a plan takes from the depots: their drones, their number and their cost.

use std::collections::BTreeMap;

use super::fault::Fault;
use crate::number::{Enclosure, Interval, Rational, bits_for};
use crate::plan::Plan;
use crate::problem::Terms;

/// A sum of costs is rounded outward once its denominator has this many bits.
const MAX_DENOMINATOR: u64 = 2000;

/// For each depot that sends a drone, the index of one tour of each of its drones.
#[derive(Default)]
pub(crate) struct Usage(pub BTreeMap<usize, Vec<usize>>);

impl Usage {
    /// The `drones` are the tours of each. A flight from none of the `count` depots is left out.
    pub fn of(plan: &Plan, drones: &[Vec<usize>], count: usize) -> Self {
        let mut tours = BTreeMap::<_, Vec<_>>::new();
        for own in drones {
            let home = plan.flights[own[0]].depot;
            // A drone that is said to leave its depot counts at the others too.
            let away = own.iter().filter(|&&tour| plan.flights[tour].depot != home);
            for &tour in own[..1].iter().chain(away) {
                if let Some(depot) = plan.flights[tour].depot.filter(|&depot| depot < count) {
                    tours.entry(depot).or_default().push(tour);
                }
            }
        }
        Self(tours)
    }

    /// A fault for each depot that sends more than its limit, and one if there are too many depots.
    pub fn faults(&self, terms: &Terms) -> Vec<Fault> {
        let over_limit = |(&depot, tours): (&usize, &Vec<usize>)| {
            let limit = terms.limit_of(depot)?;
            let tour = *tours.get(limit)?;
            Some(match limit {
                0 => Fault::ClosedDepot { tour },
                _ => Fault::OverLimit { tour, drones: tours.len(), limit },
            })
        };
        let mut faults = Vec::from_iter(self.0.iter().filter_map(over_limit));
        let depots = self.0.len();
        if let Some(limit) = terms.max_depots.filter(|&limit| depots > limit) {
            faults.push(Fault::TooManyDepots { depots, limit });
        }
        faults
    }

    /// Encloses the cost of these depots and of flying the `total`.
    pub fn cost(&self, terms: &Terms, total: &Enclosure) -> Enclosure {
        let mut sum = Enclosure::from(Rational::default());
        for own in self.0.keys().filter_map(|&depot| terms.depots.get(depot)) {
            sum.lower += &own.cost;
            sum.upper += &own.cost;
            if sum.upper.denom().bits() > MAX_DENOMINATOR {
                sum = Interval::around(&sum, bits_for(&sum.upper)).enclosure();
            }
        }
        sum.lower += &terms.length_cost * &total.lower;
        sum.upper += &terms.length_cost * &total.upper;
        sum
    }
}

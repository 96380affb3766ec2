//! A plan as its author states it, with fields for both rules.

use barrier_cover_checker::{Flight, Plan, Rule, Stretch as ClaimedStretch};

use crate::Rational;

/// One drone's tour, not yet checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimedTour {
    /// The depot's index in the instance.
    pub depot: usize,
    /// Where its stretch starts, as a distance along the barrier.
    pub from: Rational,
    /// Where its stretch ends.
    pub to: Rational,
    /// The length of the whole flight, if stated.
    pub length: Option<Rational>,
    /// On a network, its stretches in the order flown. `from` and `to` are then not looked at.
    pub stretches: Vec<ClaimedStretch>,
}

impl ClaimedTour {
    /// A tour that states no length.
    pub fn new(depot: usize, from: Rational, to: Rational) -> Self {
        Self { depot, from, to, length: None, stretches: Vec::new() }
    }

    /// The same on a network.
    pub fn over(depot: usize, stretches: Vec<ClaimedStretch>) -> Self {
        Self { stretches, ..Self::new(depot, Rational::default(), Rational::default()) }
    }
}

/// A plan, not yet checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimedPlan {
    /// One tour for each drone, in any order.
    pub tours: Vec<ClaimedTour>,
    /// The sum of the tours' lengths, if stated.
    pub total_length: Option<Rational>,
    /// The number of tours, if stated.
    pub drones: Option<usize>,
    /// On a network, what it says that it leaves out.
    pub uncovered: Vec<ClaimedStretch>,
}

impl ClaimedPlan {
    /// A plan that states neither its total nor its number of drones.
    pub fn new(tours: Vec<ClaimedTour>) -> Self {
        Self { tours, total_length: None, drones: None, uncovered: Vec::new() }
    }

    /// The checker's `plan`, in the fields that go with the `rule`. An unknown depot gets the index
    /// `usize::MAX`, which no depot has.
    pub fn from_plan(plan: Plan, rule: Rule) -> Self {
        let tour = |Flight { depot, mut stretches, length, .. }| {
            let depot = depot.unwrap_or(usize::MAX);
            let tour = match stretches.pop_if(|_| rule == Rule::OneStretch) {
                Some(only) => ClaimedTour::new(depot, only.from, only.to),
                None => ClaimedTour::over(depot, stretches),
            };
            ClaimedTour { length, ..tour }
        };
        let Plan { flights, uncovered, total_length, drones, .. } = plan;
        Self { tours: flights.into_iter().map(tour).collect(), total_length, drones, uncovered }
    }

    /// The checker's plan, from the fields that go with the `rule`.
    pub(super) fn to_plan(&self, rule: Rule) -> Plan {
        let flight = |tour: &ClaimedTour| {
            let mut flight = Flight::default();
            flight.depot = Some(tour.depot);
            flight.length = tour.length.clone();
            flight.stretches = match rule {
                Rule::OneStretch => {
                    vec![ClaimedStretch::new(0, tour.from.clone(), tour.to.clone())]
                }
                _ => tour.stretches.clone(),
            };
            flight
        };
        let mut plan = Plan::default();
        plan.flights = self.tours.iter().map(flight).collect();
        plan.total_length = self.total_length.clone();
        plan.drones = self.drones;
        if rule != Rule::OneStretch {
            plan.uncovered = self.uncovered.clone();
        }
        plan
    }
}

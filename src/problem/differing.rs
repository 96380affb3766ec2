//! Depots that differ: each one's limit, range and cost, and the limit on their number.

use super::validate::{check_from_zero, check_size};
use super::{DepotTerms, Problem, Solution};
use crate::model::{Error, check_length, sum};

impl Problem {
    /// Gives each depot its own `terms`, in the order of [`Self::depots`].
    ///
    /// # Errors
    /// If there are more or fewer terms than depots, a cost is negative or not finite, or the problem could
    /// not have been made with one of the ranges.
    pub fn with_depot_terms(self, mut terms: Vec<DepotTerms>) -> Result<Self, Error> {
        if terms.len() != self.depots.len() {
            let problem = format!(
                "there are {} depots, and terms for {}; give one for each",
                self.depots.len(),
                terms.len()
            );
            return Err(Error::invalid("depots", problem));
        }
        for (index, own) in terms.iter().enumerate() {
            check_from_zero(|| format!("depots[{index}].cost"), own.cost)?;
            if let Some(range) = own.range {
                check_length(&format!("depots[{index}].range"), range)?;
            }
        }
        if terms.iter().all(|own| *own == DepotTerms::new()) {
            terms.clear();
        }
        let problem = Self { depot_terms: terms.into(), ..self };
        problem.check_shortest_range()?;
        Ok(problem)
    }

    /// Checks that a solver can work at the scale of the shortest range that an open depot has of its own.
    pub(super) fn check_shortest_range(&self) -> Result<(), Error> {
        let open = self.depot_terms.iter().enumerate().filter(|(_, own)| own.is_open());
        let ranges = open.filter_map(|(index, own)| Some((index, own.range?)));
        let Some((index, range)) = ranges.min_by(|a, b| a.1.total_cmp(&b.1)) else { return Ok(()) };
        check_size(&self.lines, range, &self.depots, self.rules).map_err(|error| match error {
            Error::TooLarge { problem, .. } => {
                Error::too_large(format!("depots[{index}].range"), problem)
            }
            other => other,
        })
    }

    /// Lets at most `max_depots` depots send drones.
    ///
    /// # Errors
    /// If `max_depots` is 0.
    pub fn with_max_depots(self, max_depots: usize) -> Result<Self, Error> {
        if max_depots == 0 {
            let problem = "must be at least 1; leave it out to allow every depot";
            return Err(Error::invalid("max_depots", problem));
        }
        Ok(Self { max_depots: Some(max_depots), ..self })
    }

    /// Sets what each unit of length that is flown adds to [the cost](Self::cost_of). The default is 0.
    ///
    /// # Errors
    /// If it is negative or not finite.
    pub fn with_length_cost(self, length_cost: f64) -> Result<Self, Error> {
        check_from_zero(|| "length_cost".into(), length_cost)?;
        Ok(Self { length_cost, ..self })
    }

    /// The terms of the depot with this index.
    pub fn depot_terms(&self, depot: usize) -> DepotTerms {
        self.depot_terms.get(depot).copied().unwrap_or_default()
    }

    /// The indices of the depots that may send a drone.
    pub(crate) fn open_depots(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.depots.len()).filter(|&depot| self.depot_terms(depot).is_open())
    }

    /// The longest flight that a drone of this depot can make.
    pub fn range_of(&self, depot: usize) -> f64 {
        self.depot_terms(depot).range.unwrap_or(self.range)
    }

    /// The most depots that may send drones, if there is a limit.
    pub fn max_depots(&self) -> Option<usize> {
        self.max_depots
    }

    /// What each unit of length that is flown adds to [the cost](Self::cost_of).
    pub fn length_cost(&self) -> f64 {
        self.length_cost
    }

    /// Whether any depot has terms of its own, or the number of depots has a limit.
    pub fn depots_differ(&self) -> bool {
        !self.depot_terms.is_empty() || self.max_depots.is_some()
    }

    /// What a `solution` costs: each depot that it uses, and [`Self::length_cost`] times its total.
    pub fn cost_of(&self, solution: &Solution) -> f64 {
        let used = solution.depots_used().into_iter();
        let of_depots = sum(used.map(|depot| self.depot_terms(depot).cost));
        of_depots + self.length_cost * solution.total_length()
    }

    /// Whether a `solution` keeps to each depot's limit on its aircraft, and to the limit on their number.
    #[cfg_attr(not(feature = "formats"), allow(dead_code))]
    pub(crate) fn allows_depots_of(&self, solution: &Solution) -> bool {
        // Only a turnaround lets two flights share an aircraft.
        let slots = solution.schedule().filter(|_| self.turnaround.is_some());
        let drone_of = |index: usize| slots.map_or(index, |slots| slots[index].drone);
        let flights = solution.flights().iter().enumerate();
        let mut aircraft =
            Vec::from_iter(flights.map(|(index, own)| (own.depot(), drone_of(index))));
        aircraft.sort_unstable();
        aircraft.dedup();
        let groups = aircraft.chunk_by(|a, b| a.0 == b.0);
        let is_allowed = |group: &[(usize, usize)]| {
            self.depot_terms(group[0].0).max_drones.is_none_or(|most| group.len() <= most)
        };
        self.max_depots.is_none_or(|most| groups.clone().count() <= most)
            && groups.into_iter().all(is_allowed)
    }
}

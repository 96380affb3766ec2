//! Changes to the terms of a named problem's depots. The exact numbers of its file follow them.

use barrier_cover_checker::number::{Rational, nearest};
use barrier_cover_checker::read::{InputError, InstanceFile};

use super::NamedProblem;
use crate::exact::numbers::decimal;
use crate::{DepotTerms, Error};

impl NamedProblem {
    /// Lets each depot that has no limit of its own send at most this many `drones`.
    ///
    /// # Errors
    /// As for [`Problem::with_depot_terms`](crate::Problem::with_depot_terms).
    pub fn with_drones_per_depot(self, drones: usize) -> Result<Self, Error> {
        let mut terms = self.all_terms();
        for own in &mut terms {
            own.max_drones.get_or_insert(drones);
        }
        self.with_terms(terms)
    }

    /// Closes the depots with these [names](Self::depot_name).
    ///
    /// # Errors
    /// If a name is unknown. The message lists the nearest ones.
    pub fn without(
        self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let names = Vec::from_iter(names.into_iter().map(Into::into));
        let closed =
            self.names.find_all(&names).map_err(|cause| Error::invalid("without", cause))?;
        let mut terms = self.all_terms();
        for depot in closed {
            terms[depot].max_drones = Some(0);
        }
        self.with_terms(terms)
    }

    /// As [`Problem::with_max_depots`](crate::Problem::with_max_depots).
    ///
    /// # Errors
    /// If `max_depots` is 0.
    pub fn with_max_depots(self, max_depots: usize) -> Result<Self, Error> {
        Ok(Self { problem: self.problem.with_max_depots(max_depots)?, ..self })
    }

    /// As [`Problem::with_length_cost`](crate::Problem::with_length_cost). The exact cost is the shortest
    /// decimal that reads back as `length_cost`.
    ///
    /// # Errors
    /// If it is negative or not finite.
    pub fn with_length_cost(self, length_cost: f64) -> Result<Self, Error> {
        let problem = self.problem.with_length_cost(length_cost)?;
        Ok(Self { problem, length_cost: Some(decimal(length_cost)), ..self })
    }

    pub(crate) fn with_exact_length_cost(self, exact: Rational) -> Result<Self, Error> {
        let problem = self.problem.with_length_cost(nearest(&exact))?;
        Ok(Self { problem, length_cost: Some(exact), ..self })
    }

    /// Cuts each depot's own range to its `usable` share. The common range stays as it is.
    pub(crate) fn with_usable_share(self, usable: Rational) -> Result<Self, Error> {
        if self.problem.depot_terms.iter().all(|own| own.range.is_none()) {
            return Ok(self);
        }
        let named = Self { usable: Some(usable), ..self };
        let ranges = named.own_ranges().map_err(|error| Error::internal(error.to_string()))?;
        let mut terms = named.all_terms();
        for (own, range) in terms.iter_mut().zip(ranges) {
            own.range = range.map(|range| nearest(&named.usable_of(range)));
        }
        named.with_terms(terms)
    }

    /// What the reserve leaves of a depot's own `range`.
    pub(super) fn usable_of(&self, range: Rational) -> Rational {
        self.usable.iter().fold(range, |range, share| range * share)
    }

    /// Each depot's own range, exactly as it was given.
    fn own_ranges(&self) -> Result<Vec<Option<Rational>>, InputError> {
        let Some(text) = &self.text else {
            return Ok(self.problem.depot_terms.iter().map(|own| own.range.map(decimal)).collect());
        };
        let stated = InstanceFile::parse(text)?.depot_terms()?;
        Ok(stated.into_iter().map(|own| own.range).collect())
    }

    fn all_terms(&self) -> Vec<DepotTerms> {
        (0..self.problem.depots().len()).map(|depot| self.problem.depot_terms(depot)).collect()
    }

    fn with_terms(self, terms: Vec<DepotTerms>) -> Result<Self, Error> {
        Ok(Self { problem: self.problem.with_depot_terms(terms)?, ..self })
    }
}

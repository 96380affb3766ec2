//! The zones of a problem.

use super::airspace::{Airspace, Fit, Setting, flaw_of};
use super::validate::{check_from_zero, check_point};
use super::{DepotTerms, Problem, Zone};
use crate::model::limits::{MAX_ZONE_VERTICES, MAX_ZONES};
use crate::model::{Clock, Error};

impl Problem {
    /// Keeps every flight out of these `zones`, and at least the `clearance` away from them. Transits then go
    /// round the zones by the shortest way. Zones may be concave, and may touch or overlap.
    ///
    /// # Errors
    /// If a zone has no area or crosses itself, the clearance is negative, or one of the
    /// [`limits`](crate::limits) is passed. An error about one zone has the place `avoid[index]`.
    pub fn with_zones(self, zones: Vec<Zone>, clearance: f64) -> Result<Self, Error> {
        check_from_zero(|| "clearance".into(), clearance)?;
        let vertices: usize = zones.iter().map(Zone::vertices).sum();
        if zones.len() > MAX_ZONES || vertices > MAX_ZONE_VERTICES {
            let cause = format!(
                "has {} zones with {vertices} vertices, and the limits are {MAX_ZONES} and \
                 {MAX_ZONE_VERTICES}; keep only those near the lines",
                zones.len()
            );
            return Err(Error::too_large("avoid", cause));
        }
        for (index, zone) in zones.iter().enumerate() {
            let place = || format!("avoid[{index}]");
            for &point in zone.rings().iter().flatten() {
                check_point(|_| place(), point, self.surface)?;
            }
            if let Some(flaw) = flaw_of(self.surface, zone.rings()) {
                return Err(Error::invalid(place(), flaw));
            }
        }
        Ok(Self { zones: zones.into(), clearance, airspace: None, ..self })
    }

    /// The zones that no flight enters.
    pub fn zones(&self) -> &[Zone] {
        &self.zones
    }

    /// How far each flight keeps from the zones.
    pub fn clearance(&self) -> f64 {
        self.clearance
    }

    /// Where its flights may go, if it has zones. This takes a while, so keep the result.
    #[cfg(feature = "formats")]
    pub(crate) fn new_airspace(&self, fit: Fit) -> Result<Option<Airspace>, Error> {
        self.new_airspace_in_time(fit, Clock::ENDLESS)
    }

    fn new_airspace_in_time(&self, fit: Fit, clock: Clock) -> Result<Option<Airspace>, Error> {
        if self.zones.is_empty() {
            return Ok(None);
        }
        let setting = Setting {
            surface: self.surface,
            lines: &self.lines,
            depots: &self.depots,
            zones: &self.zones,
            clearance: self.clearance,
            range: self.longest_range(),
        };
        Airspace::new(setting, fit, clock).map(Some)
    }

    /// The same problem for a solver, whose distances then go round the zones.
    pub(crate) fn in_airspace(&self, fit: Fit, clock: Clock) -> Result<Self, Error> {
        Ok(Self { airspace: self.new_airspace_in_time(fit, clock)?, ..self.clone() })
    }

    /// For a solver that has raised a range: the same problem, with ways round the zones that are long enough.
    pub(crate) fn with_airspace_for_range(self, clock: Clock) -> Result<Self, Error> {
        match &self.airspace {
            Some(airspace) if airspace.range() < self.longest_range() => {
                self.in_airspace(airspace.fit, clock)
            }
            _ => Ok(self),
        }
    }

    /// The problem in which no range is shorter than `least`, unless its zones are then past a limit or
    /// the time is up.
    pub(crate) fn with_ranges_raised(&self, least: f64, clock: Clock) -> Option<Self> {
        let own =
            |terms: &DepotTerms| DepotTerms { range: terms.range.map(|q| q.max(least)), ..*terms };
        let depot_terms = self.depot_terms.iter().map(own).collect();
        let raised = Self { depot_terms, ..self.at_range(self.range.max(least)) };
        raised.with_airspace_for_range(clock).ok()
    }

    /// Whether the polygons that flights keep out of are a little larger than the zones and their clearance.
    pub(crate) fn has_margin(&self) -> bool {
        !self.zones.is_empty() && (self.is_on_earth() || self.clearance > 0.0)
    }

    /// The longest range of any depot.
    pub(crate) fn longest_range(&self) -> f64 {
        (0..self.depots.len()).map(|depot| self.range_of(depot)).fold(0.0, f64::max)
    }
}

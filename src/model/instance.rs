//! The problem to solve, validated.

use super::limits::{MAX_DEPOTS, MAX_LENGTH_IN_RANGES, MAX_MAGNITUDE, MIN_LENGTH};
use super::{Error, Site};

/// A place that drones leave from and return to. It may send any number of them.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Depot {
    /// The coordinate along the barrier's axis.
    pub x: f64,
    /// The coordinate across it, of either sign.
    pub y: f64,
}

impl Depot {
    /// A depot at (`x`, `y`).
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }
}

/// A barrier, its depots, the drones' range and, optionally, the size of the fleet.
#[derive(Debug, Clone, PartialEq)]
pub struct Instance {
    length: f64,
    range: f64,
    depots: Vec<Depot>,
    max_drones: Option<usize>,
}

impl Instance {
    /// A straight barrier from (0, 0) to (`length`, 0), with an unlimited fleet.
    ///
    /// Depots may come in any order, and lie anywhere.
    ///
    /// # Errors
    /// If a number is not finite, the length or the range is not positive, there is
    /// no depot, or one of the [`limits`](crate::limits) is passed.
    ///
    /// ```
    /// use barrier_cover::{Depot, Instance};
    ///
    /// let error = Instance::new(10.0, -1.0, vec![Depot::new(5.0, 1.0)]).unwrap_err();
    /// assert!(error.to_string().starts_with("range: "));
    /// ```
    pub fn new(length: f64, range: f64, depots: Vec<Depot>) -> Result<Self, Error> {
        check_length("length", length)?;
        check_length("range", range)?;
        check_depots(&depots)?;
        if length > MAX_LENGTH_IN_RANGES * range {
            let problem = format!(
                "the barrier is {:.3e} ranges long, and needs more drones than that; the limit is \
                 {MAX_LENGTH_IN_RANGES:e} ranges. Give the length and the range in one unit, or \
                 split the barrier",
                length / range
            );
            return Err(Error::too_large("range", problem));
        }
        Ok(Self { length, range, depots, max_drones: None })
    }

    /// Limits the fleet to `max_drones`, the paper's n.
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(mut self, max_drones: usize) -> Result<Self, Error> {
        if max_drones == 0 {
            let problem = "must be at least 1; leave it out for an unlimited fleet";
            return Err(Error::invalid("max_drones", problem));
        }
        self.max_drones = Some(max_drones);
        Ok(self)
    }

    /// The barrier's length, the paper's L.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The longest tour that a drone can fly, the paper's q.
    pub fn range(&self) -> f64 {
        self.range
    }

    /// The depots, in the order given. A [`Tour`](crate::Tour) names one by its index here.
    pub fn depots(&self) -> &[Depot] {
        &self.depots
    }

    /// The most drones that a plan may use, if there is a limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.max_drones
    }

    /// The same barrier and depots, for a solver that tries another range.
    pub(crate) fn with_range(&self, range: f64) -> Self {
        Self { range, ..self.clone() }
    }

    /// The depots as a straight barrier sees them, in the order given.
    pub(crate) fn sites(&self) -> impl Iterator<Item = Site> + '_ {
        self.depots.iter().enumerate().map(|(index, &depot)| Site::new(index, depot))
    }
}

/// Checks a value that must be a positive distance.
pub(crate) fn check_length(place: &str, value: f64) -> Result<(), Error> {
    check_number(|| place.to_owned(), value)?;
    if value <= 0.0 {
        return Err(Error::invalid(place, format!("is {value:?}; give a number above 0")));
    }
    if value < MIN_LENGTH {
        let problem =
            format!("is {value:e}, below the limit of {MIN_LENGTH:e}; use a smaller unit");
        return Err(Error::too_large(place, problem));
    }
    Ok(())
}

fn check_number(place: impl Fn() -> String, value: f64) -> Result<(), Error> {
    if !value.is_finite() {
        return Err(Error::invalid(place(), format!("is {value}; give a finite number")));
    }
    if value.abs() > MAX_MAGNITUDE {
        let problem =
            format!("is {value:e}, past the limit of {MAX_MAGNITUDE:e}; use a larger unit");
        return Err(Error::too_large(place(), problem));
    }
    Ok(())
}

fn check_depots(depots: &[Depot]) -> Result<(), Error> {
    if depots.is_empty() {
        return Err(Error::invalid("depots", "there are none; give at least one"));
    }
    if depots.len() > MAX_DEPOTS {
        let count = depots.len();
        let problem =
            format!("there are {count}, and the limit is {MAX_DEPOTS}; split the barrier");
        return Err(Error::too_large("depots", problem));
    }
    for (index, depot) in depots.iter().enumerate() {
        check_number(|| format!("depots[{index}].x"), depot.x)?;
        check_number(|| format!("depots[{index}].y"), depot.y)?;
    }
    Ok(())
}

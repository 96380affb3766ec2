//! The drones' speed, and the rule that lets them fly again.

use super::Problem;
use super::validate::check_from_zero;
use crate::model::{Error, check_length};

impl Problem {
    /// Sets the length that a drone flies in one unit of time. On the Earth it is in metres in a second.
    ///
    /// # Errors
    /// If it is not a finite number above 0.
    pub fn with_speed(self, speed: f64) -> Result<Self, Error> {
        check_length("speed", speed)?;
        Ok(Self { speed: Some(speed), ..self })
    }

    /// Lets a drone fly again from its own depot, once it has been back for this long. The limits on drones
    /// then count aircraft and not flights, and a solution has a [schedule](super::Solution::schedule).
    ///
    /// # Errors
    /// If it is negative or not finite, or the problem has no [speed](Self::with_speed) yet.
    pub fn with_turnaround(self, turnaround: f64) -> Result<Self, Error> {
        check_from_zero(|| "turnaround".into(), turnaround)?;
        if self.speed.is_none() {
            return Err(Error::invalid("turnaround", "needs the drones' speed; give that too"));
        }
        Ok(Self { turnaround: Some(turnaround), ..self })
    }

    /// The drones' speed, if it was given.
    pub fn speed(&self) -> Option<f64> {
        self.speed
    }

    /// The least time between a drone's landing and its next take-off. `None` if each drone flies once.
    pub fn turnaround(&self) -> Option<f64> {
        self.turnaround
    }

    /// The time that it takes to fly this `length`, if there is a speed.
    pub fn time_of(&self, length: f64) -> Option<f64> {
        self.speed.map(|speed| length / speed)
    }
}

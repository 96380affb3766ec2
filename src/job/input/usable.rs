//! The range that may be flown: the flag's or the instance's, less the reserve.

use barrier_cover_checker::read::InstanceFile;
use barrier_cover_oracle::Rational;

use super::options::Input;
use super::range::whole;
use crate::formats::{Number, number};
use crate::job::Failure;

impl Input {
    /// What the reserve leaves of `--range`, if that is given.
    pub(super) fn range_on_earth(&self) -> Result<Option<f64>, Failure> {
        self.check_units_on_earth()?;
        let time = self.range.as_ref().filter(|range| range.is_time());
        if let (Some(time), None) = (time, &self.patrol.speed) {
            let problem = "is a time; add the speed, as in --speed 12m/s";
            return Err(Failure::at(format!("--range {}", time.text), problem));
        }
        Ok(self.usable_range(None)?.map(|range| range.value))
    }

    /// The range to fly, exactly, where the flags change that of the JSON `instance`.
    pub(super) fn usable_range(
        &self,
        instance: Option<&InstanceFile>,
    ) -> Result<Option<Number>, Failure> {
        // An instance's range that is missing or unusable is for its reader to refuse.
        let positive = |text: &str| Number::positive(text).and_then(|_| number::exact(text));
        let (flag, full) = match (&self.range, &self.reserve) {
            (Some(range), _) => ("--range", Some(&range.amount * self.range_scale())),
            (None, Some(_)) => {
                ("--reserve", instance.and_then(|file| file.range(positive, None).ok()))
            }
            (None, None) => return Ok(None),
        };
        let usable = full.map(|full| Number::positive(&number::text_of(&self.after_reserve(full))));
        usable.transpose().map_err(|problem| Failure::at(flag, problem))
    }

    /// The metres in the unit of `--range`, or 1.
    pub(super) fn range_scale(&self) -> Rational {
        match (&self.range, &self.patrol.speed) {
            (Some(range), Some(speed)) if range.is_time() => &range.scale * &speed.exact,
            (Some(range), _) => range.scale.clone(),
            (None, _) => whole(1),
        }
    }

    pub(super) fn after_reserve(&self, range: Rational) -> Rational {
        self.reserve.iter().fold(range, |range, reserve| range * &reserve.usable)
    }
}

//! The fewest drones and the least longest tour, in either model.
//!
//! Both rest on one fact of the definition: a plan within a range is within any greater range.

use num_bigint::BigInt;

use crate::grid::fewest_on_grid;
use crate::{Answer, Enclosure, Error, Instance, Optimum, Rational, Search, Undecided, solve_grid};

/// The least range is enclosed to 2^−`BITS[0]` of itself. If the total is undecided so close to it,
/// the upper end moves out to the next. 2⁻⁴⁰ is under 1e-12.
const BITS: [usize; 3] = [48, 44, 40];

/// Where one depot may take over from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model<'a> {
    /// Anywhere, as in [`Search`].
    Continuous,
    /// At the multiples of this step, as in [`solve_grid`].
    Grid(&'a str),
}

/// The outcome of [`Model::least_longest`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Longest {
    /// The fleet has no cover with the range `lower`, and has one with `upper`. At most 1e-12 of
    /// it wide. It holds the least longest tour, which some plan attains as the fleet is limited.
    pub tour: Enclosure,
    /// The least total with the range `tour.upper`. With less range it may be much greater.
    pub optimum: Optimum,
}

impl Model<'_> {
    /// The least total with at most `up_to` drones, or the fleet limit if that is lower.
    ///
    /// # Errors
    /// As [`Search::solve`] or [`solve_grid`].
    pub fn least_total(self, instance: &Instance, up_to: usize) -> Result<Answer, Error> {
        match self {
            Self::Continuous => Search::new(instance)?.solve(up_to),
            Self::Grid(step) => solve_grid(instance, step, up_to),
        }
    }

    /// The least total with the fewest drones, if at most `up_to` cover the barrier.
    /// An answer with a plan is always complete.
    ///
    /// # Errors
    /// As [`Self::least_total`].
    pub fn least_drones(self, instance: &Instance, up_to: usize) -> Result<Answer, Error> {
        let up_to = instance.allowed_drones().map_or(up_to, |fleet| fleet.min(up_to));
        match self.fewest(instance, up_to)? {
            Some(fewest) => {
                self.least_total(&instance.clone().with_max_drones(Some(fewest)), fewest)
            }
            None => self.least_total(instance, up_to),
        }
    }

    /// The least longest tour of the instance's fleet, by bisection on exact feasibility.
    /// `None` if the fleet has no cover within the instance's range. A depot's own range holds too.
    ///
    /// ```
    /// use barrier_cover_oracle::{Instance, Model, parse_number};
    ///
    /// // Each drone flies a triangle with sides 3, 4 and 5.
    /// let instance = Instance::new("8", "18", [("4", "3")])?.with_max_drones(Some(2));
    /// let least = Model::Continuous.least_longest(&instance)?.expect("a cover");
    /// assert!(least.tour.contains(&parse_number("12").unwrap()));
    /// # Ok::<(), barrier_cover_oracle::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the fleet or every depot has a limit, and as [`Self::least_total`].
    pub fn least_longest(self, instance: &Instance) -> Result<Option<Longest>, Error> {
        let no_limit = "the least longest tour needs a limit on the fleet, or at every depot";
        let fleet = instance.allowed_drones().ok_or_else(|| Error::Invalid(no_limit.into()))?;
        if self.fewest(instance, fleet)?.is_none() {
            return Ok(None);
        }
        let Enclosure { lower, upper } = self.least_range(instance, fleet)?;
        let wider =
            BITS[1..].iter().map(|&bits| above(&lower, bits).min(instance.longest_range().clone()));
        for upper in [upper].into_iter().chain(wider) {
            match self.least_total(&instance.capped(&upper), fleet) {
                Ok(Answer { optimum: Some(optimum), .. }) => {
                    let tour = Enclosure { lower: lower.clone(), upper };
                    return Ok(Some(Longest { tour, optimum }));
                }
                Ok(_) | Err(Error::Undecided(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Err(Undecided.into())
    }

    /// The fleet must have a cover with the instance's range.
    fn least_range(self, instance: &Instance, fleet: usize) -> Result<Enclosure, Error> {
        // A tour is at least twice as long as its stretch, so this range covers half at best.
        let mut lower = instance.length() / BigInt::from(fleet);
        let mut upper = instance.longest_range().clone();
        // Tried first: a range that is all but the least already, as a solver's is, takes few steps.
        let mut guess = Some(&upper - &upper / (BigInt::from(1) << 42));
        while upper > above(&lower, BITS[0]) {
            // At most doubling, so that a needlessly great range costs no steps.
            let middle = || ((&lower + &upper) / BigInt::from(2)).min(above(&lower, 0));
            let middle = guess.take().unwrap_or_else(middle);
            let will_do = self.fewest(&instance.capped(&middle), fleet)?;
            *(if will_do.is_some() { &mut upper } else { &mut lower }) = middle;
        }
        Ok(Enclosure { lower, upper })
    }

    fn fewest(self, instance: &Instance, up_to: usize) -> Result<Option<usize>, Error> {
        match self {
            Self::Continuous => Search::new(instance)?.fewest_drones(up_to),
            Self::Grid(step) => fewest_on_grid(instance, step, up_to),
        }
    }
}

/// `value` and 2^−`bits` of it.
fn above(value: &Rational, bits: usize) -> Rational {
    value + value / (BigInt::from(1) << bits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse_number;

    fn least(model: Model, range: &str, fleet: Option<usize>) -> Result<Option<Longest>, Error> {
        let instance = Instance::new("8", range, [("0", "0"), ("8", "0")])?;
        model.least_longest(&instance.with_max_drones(fleet))
    }

    #[test]
    fn the_least_longest_tour_is_enclosed_whatever_the_range() {
        // Depots on the line fly there and back: to 4 each, or to 3 and 5 on the grid.
        for (model, expected) in [(Model::Continuous, "8"), (Model::Grid("3"), "10")] {
            for range in [expected, "17", "1e30"] {
                let Longest { tour, optimum } = least(model, range, Some(2)).unwrap().unwrap();
                assert!(tour.contains(&parse_number(expected).unwrap()), "{tour}");
                assert!(tour.width() < &tour.lower * parse_number("1e-12").unwrap());
                assert!(optimum.total.contains(&parse_number("16").unwrap()));
            }
            assert_eq!(least(model, "7.999999999999999999", Some(2)), Ok(None));
            assert!(matches!(least(model, "17", None), Err(Error::Invalid(_))));
        }
    }
}

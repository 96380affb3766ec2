//! The flag that says how near the optimum is near enough, and what is said if it was missed.

use barrier_cover::Error;
use clap::Args;

use super::Failure;
use super::input::InputArguments;
use super::output::warn;
use crate::formats::{Bound, Number};

#[derive(Debug, Args)]
pub struct GapArguments {
    /// On a path, stop once total - lower bound <= G * total
    #[arg(long, value_name = "G", default_value = "1e-4", allow_hyphen_values = true)]
    #[arg(value_parser = Number::positive)]
    gap: Number,
}

impl GapArguments {
    pub fn value(&self) -> f64 {
        self.gap.value()
    }

    /// Names the flag or the file that gave the value which a solver refused.
    pub fn blame(&self, input: &InputArguments, error: &Error) -> Failure {
        match error {
            Error::Invalid { place, problem, .. } if place == "gap" => {
                Failure::at(format!("--gap {}", self.gap.text()), problem)
            }
            Error::Invalid { place, problem, .. } if place == "method" => {
                Failure::at("--method paper", problem)
            }
            _ => input.blame(error),
        }
    }
}

/// Warns if the widest of these `bounds` missed its gap.
pub fn warn_if_missed(bounds: impl IntoIterator<Item = Bound>) {
    if let Some(warning) = missed(bounds) {
        warn(warning);
    }
}

fn missed(bounds: impl IntoIterator<Item = Bound>) -> Option<String> {
    let bound = Bound::widest(bounds).filter(|bound| !bound.is_reached())?;
    Some(format!(
        "the gap of {:e} was not reached: the result is valid, but the least total may be lower \
         by up to {} of the one found",
        bound.asked,
        bound.gap_text()
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_missed_gap_is_warned_of_and_by_the_widest() {
        let bound = |lower| Bound { total: 10.0, lower, asked: 1e-4 };
        assert_eq!((missed([]), missed([bound(9.9995)])), (None, None));
        let expected = "the gap of 1e-4 was not reached: the result is valid, but the least total \
                        may be lower by up to 1.3e-2 of the one found";
        assert_eq!(missed([9.9995, 9.8765, 9.99].map(bound)).unwrap(), expected);
    }
}

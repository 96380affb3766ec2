//! The cause and the cure of "no cover", in words.

use std::fmt;

use super::{NoCover, Stretch, decimal};

/// The most stretches that a message lists.
const LISTED: usize = 8;

impl fmt::Display for NoCover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfReach { stretches, sufficient_range, needs_continuous_method, is_sure } => {
                write!(f, "no depot reaches {}", listed(stretches, describe))?;
                let how = if *needs_continuous_method { " with the continuous method" } else { "" };
                write!(f, ". A range of {sufficient_range} would do{how}, or a depot nearer by")?;
                if !is_sure {
                    write!(f, ". This is not sure: it is so near the edge of a reach that ")?;
                    write!(f, "rounding decides, and the exact range may have a cover")?;
                }
                Ok(())
            }
            Self::TooFewDrones { allowed, needed, is_sure } => {
                write!(f, "{needed} drones are needed, and the fleet has {allowed}. ")?;
                write!(f, "Allow {needed}, or raise the range")?;
                if !is_sure {
                    write!(f, ". This takes tours that compute to the range for exact ties: ")?;
                    write!(f, "with a rounding's more range, the fleet would do")?;
                }
                Ok(())
            }
            Self::Grid { step, needed_on_grid, finer_step } => {
                write!(f, "only the grid of step {step} is to blame. ")?;
                write!(f, "Use the continuous method")?;
                finer_step.map_or(Ok(()), |step| write!(f, " or a step of {step}"))?;
                needed_on_grid.map_or(Ok(()), |needed| write!(f, ", or allow {needed} drones"))
            }
            Self::GridAndFleet { step, allowed, needed } => {
                write!(f, "no fleet has a cover on the grid of step {step}. ")?;
                write!(f, "Use the continuous method, and allow {needed} drones, not {allowed}")
            }
            Self::NotReached { stretches, sufficient_range, is_sure } => {
                let what = if *is_sure { "no depot reaches" } else { "no flights were found for" };
                let on_line = |own: &Stretch| format!("{} of line {}", describe(own), own.line + 1);
                write!(f, "{what} {}. ", listed(stretches, on_line))?;
                write!(f, "A range of {sufficient_range} would do for a fleet of any size, ")?;
                write!(f, "or a depot nearer by")
            }
            Self::NotFound { allowed, at_least, found: None } => {
                write!(f, "at least {at_least} drones are needed, and the fleet has {allowed}. ")?;
                write!(f, "Allow more, or raise the range")
            }
            Self::NotFound { allowed, found: Some(found), .. } => {
                write!(f, "no plan for a fleet of {allowed} was found, and none is ruled out. ")?;
                write!(f, "Allow {found} drones, raise the range, or search longer")
            }
        }
    }
}

fn listed(stretches: &[Stretch], describe: impl Fn(&Stretch) -> String) -> String {
    let first = Vec::from_iter(stretches.iter().take(LISTED).map(describe)).join(", ");
    match stretches.len().saturating_sub(LISTED) {
        0 => first,
        more => format!("{first} and {more} more stretches"),
    }
}

fn describe(stretch: &Stretch) -> String {
    let [from, to] = [stretch.from, stretch.to].map(|t| decimal::rounded(t, 10));
    if from == to {
        format!("the point {from} (tours near the very edge of a reach, and never arrive)")
    } else {
        format!("the stretch from {from} to {to}")
    }
}

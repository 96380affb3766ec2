//! The cause and the cure of "no cover", in words.

use std::fmt;

use super::{Cure, NoCover, Stretch, decimal};

/// The most stretches that a message lists.
const LISTED: usize = 8;

const NOT_SURE: &str =
    ". This is not sure: rounding decides, and tours of exactly their range may give a cover";

const IN_MARGIN: &str =
    ". This is not sure: rounding decides, or the small margin that is added to the zones";

impl fmt::Display for NoCover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, &|depot| format!("depot {}", depot + 1))
    }
}

impl NoCover {
    /// Writes the cause and the cure. `name` gives the words for the depot with an index.
    pub(crate) fn write(
        &self,
        f: &mut dyn fmt::Write,
        name: &dyn Fn(usize) -> String,
    ) -> fmt::Result {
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
            Self::NotReached { stretches, sufficient_range, depots_differ, is_sure } => {
                let what = if *is_sure { "no depot reaches" } else { "no flights were found for" };
                write!(f, "{what} {}. ", listed(stretches, on_line))?;
                let effect = if *depots_differ {
                    "at every open depot would reach it"
                } else {
                    "would do for a fleet of any size"
                };
                write!(f, "A range of {sufficient_range} {effect}, or a depot nearer by")
            }
            Self::NotFound { allowed, at_least, found: None } => {
                write!(f, "at least {at_least} drones are needed, and the fleet has {allowed}. ")?;
                write!(f, "Allow more, or raise the range")
            }
            Self::NotFound { allowed, found: Some(found), .. } => {
                write!(f, "no plan for a fleet of {allowed} was found, and none is ruled out. ")?;
                write!(f, "Allow {found} drones, raise the range, or search longer")
            }
            Self::DepotsNotFound { allowed, at_least, found: None, .. } => {
                write!(f, "at least {at_least} depots are needed, and the limit is {allowed}. ")?;
                write!(f, "Allow more, or raise the range")
            }
            Self::DepotsNotFound { allowed, found: Some(found), drones, .. } => {
                write!(f, "no plan within the limit of {allowed} on the number of depots was ")?;
                write!(f, "found, and none is ruled out. Allow {found} depots")?;
                drones.map_or(Ok(()), |drones| write!(f, " and {drones} drones"))?;
                write!(f, ", or search longer")
            }
            Self::LimitsNotMet { stretch, cure, is_sure } => {
                let what = if *is_sure {
                    "the open depots have too few drones"
                } else {
                    "no plan within the depots' limits was found, and none is ruled out"
                };
                write!(f, "{what}; the search had no drone left for {}. ", on_line(stretch))?;
                f.write_str(&advice(cure, name))
            }
            Self::RunsOut { stretch, is_out_of_reach, cure, is_sure } => {
                let what =
                    if *is_out_of_reach { "no open depot reaches" } else { "no drone is left for" };
                write!(f, "{what} {}. {}", describe(stretch), advice(cure, name))?;
                f.write_str(if *is_sure { "" } else { NOT_SURE })
            }
            Self::TooFewDepots { allowed, needed, drones, is_sure } => {
                write!(f, "the limit of {allowed} on the number of depots is too low")?;
                match drones {
                    Some(drones) => write!(
                        f,
                        ", and so is the fleet. Allow {needed} depots and {drones} drones"
                    )?,
                    None => write!(f, ". Allow {needed} depots")?,
                }
                f.write_str(if *is_sure { "" } else { NOT_SURE })
            }
            Self::InZones { parts, is_sure } => {
                let in_zone = |(stretch, zone): &(Stretch, usize)| {
                    format!("{} is in zone {}", on_line(stretch), zone + 1)
                };
                write!(f, "{}. Leave that part out, or move the line", listed(parts, in_zone))?;
                f.write_str(if *is_sure { "" } else { IN_MARGIN })
            }
            Self::BeyondZones { stretches, sufficient_range, is_sure } => {
                write!(f, "no depot reaches {} round the zones. ", listed(stretches, describe))?;
                match sufficient_range {
                    Some(range) => write!(f, "A range of {range} would do, or a depot nearer by")?,
                    None => write!(f, "Add a depot on that side of them")?,
                }
                f.write_str(if *is_sure { "" } else { IN_MARGIN })
            }
        }
    }
}

fn advice(cure: &Cure, name: &dyn Fn(usize) -> String) -> String {
    let at_one = |same: &[usize]| match same.len() {
        1 => format!("one more drone at {}", name(same[0])),
        more => format!("{more} more drones at {}", name(same[0])),
    };
    let drones = Vec::from_iter(cure.more_drones.chunk_by(|a, b| a == b).map(at_one)).join(" and ");
    let range = cure.range.map(|range| format!("a range of at least {range} at every depot"));
    match (drones.is_empty(), range) {
        (false, Some(range)) => format!("There is a cover with {drones}, or with {range}"),
        (false, None) => format!("There is a cover with {drones}"),
        (true, Some(range)) => format!("There is a cover with {range}"),
        (true, None) => "Open more depots, or give them more drones".into(),
    }
}

fn listed<T>(stretches: &[T], describe: impl Fn(&T) -> String) -> String {
    let first = Vec::from_iter(stretches.iter().take(LISTED).map(describe)).join(", ");
    match stretches.len().saturating_sub(LISTED) {
        0 => first,
        more => format!("{first} and {more} more stretches"),
    }
}

fn on_line(stretch: &Stretch) -> String {
    format!("{} of line {}", describe(stretch), stretch.line + 1)
}

fn describe(stretch: &Stretch) -> String {
    let [from, to] = [stretch.from, stretch.to].map(|t| decimal::rounded(t, 10));
    if from == to {
        format!("the point {from} (tours near the very edge of a reach, and never arrive)")
    } else {
        format!("the stretch from {from} to {to}")
    }
}

//! A plan, or the reason why there is none.

use std::fmt;

use super::{Plan, decimal};

/// The result of solving a valid instance.
#[derive(Debug, Clone, PartialEq)]
pub enum Outcome<T = Plan> {
    /// The best plan, or the [`Curve`](crate::Curve) of the best plans' totals.
    Cover(T),
    /// No plan exists.
    NoCover(NoCover),
}

impl Outcome {
    /// The plan, if there is one.
    pub fn plan(&self) -> Option<&Plan> {
        match self {
            Self::Cover(plan) => Some(plan),
            Self::NoCover(_) => None,
        }
    }
}

/// A part of the barrier, by distances along it. It may be a single point.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// Where it starts.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
}

/// Why the barrier cannot be covered. Its `Display` gives the cause and the cure.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum NoCover {
    /// Part of the barrier is beyond every depot's reach, or on its very edge, which
    /// ever shorter tours approach and no finite fleet arrives at.
    #[non_exhaustive]
    OutOfReach {
        /// The parts that no depot serves, in order.
        stretches: Vec<Stretch>,
        /// A range of four digits that was tried, and with which the same fleet has a cover. With
        /// the continuous method it is about the least.
        sufficient_range: f64,
        /// Whether that range is for the continuous method, because the paper's method, which was
        /// asked for, would pass a limit there.
        needs_continuous_method: bool,
        /// False if every stretch is within a rounding of a reach, so that there may be a cover.
        is_sure: bool,
    },
    /// The fleet is too small.
    #[non_exhaustive]
    TooFewDrones {
        /// The size of the fleet.
        allowed: usize,
        /// The fewest drones that would do, with the method chosen.
        needed: usize,
        /// False if this rests on tours of exactly the range, and with a rounding's more range
        /// the fleet would do.
        is_sure: bool,
    },
    /// Only the grid of the paper's method is to blame: with hand-overs anywhere, the
    /// same fleet covers the barrier.
    #[non_exhaustive]
    Grid {
        /// The grid's step.
        step: f64,
        /// The size of a larger fleet that would do on this grid, if any would.
        needed_on_grid: Option<usize>,
        /// A finer step with which this fleet has a cover, if one of a few that were tried does.
        finer_step: Option<f64>,
    },
    /// No fleet has a cover on the paper's grid, and this one has none without it either.
    #[non_exhaustive]
    GridAndFleet {
        /// The grid's step.
        step: f64,
        /// The size of the fleet.
        allowed: usize,
        /// The fewest drones that would do, with hand-overs anywhere.
        needed: usize,
    },
}

impl NoCover {
    /// False if rounding decides this, so that the exact range may have a cover.
    pub fn is_sure(&self) -> bool {
        !matches!(
            self,
            Self::OutOfReach { is_sure: false, .. } | Self::TooFewDrones { is_sure: false, .. }
        )
    }

    pub(crate) fn out_of_reach(stretches: Vec<Stretch>, sufficient_range: f64) -> Self {
        Self::OutOfReach {
            stretches,
            sufficient_range,
            needs_continuous_method: false,
            is_sure: true,
        }
    }
}

/// The most stretches that a message lists.
const LISTED: usize = 8;

impl fmt::Display for NoCover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfReach { stretches, sufficient_range, needs_continuous_method, is_sure } => {
                let listed: Vec<String> = stretches.iter().take(LISTED).map(describe).collect();
                write!(f, "no depot reaches {}", listed.join(", "))?;
                if stretches.len() > LISTED {
                    write!(f, " and {} more stretches", stretches.len() - LISTED)?;
                }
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
        }
    }
}

fn describe(stretch: &Stretch) -> String {
    let (from, to) = (decimal::rounded(stretch.from, 10), decimal::rounded(stretch.to, 10));
    if from == to {
        format!("the point {from} (tours near the very edge of a reach, and never arrive)")
    } else {
        format!("the stretch from {from} to {to}")
    }
}

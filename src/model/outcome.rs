//! A plan, or the reason why there is none.

use super::{Plan, Stretch, decimal};

/// The result of solving a valid instance.
#[derive(Debug, Clone, PartialEq)]
pub enum Outcome<T = Plan> {
    /// The best plan or [`Solution`](crate::Solution), or the [`Curve`](crate::Curve) of the best totals.
    Cover(T),
    /// There is no plan. The cause says whether that [is sure](NoCover::is_sure).
    NoCover(NoCover),
}

impl<T> Outcome<T> {
    /// Converts the cover, if there is one.
    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Outcome<U> {
        match self {
            Self::Cover(cover) => Outcome::Cover(convert(cover)),
            Self::NoCover(cause) => Outcome::NoCover(cause),
        }
    }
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

/// Why the barrier cannot be covered. Its `Display` gives the cause and the cure.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum NoCover {
    /// Part of the barrier is beyond every depot's reach, or on its very edge. Ever shorter tours approach
    /// such an edge, but no finite fleet arrives at it.
    #[non_exhaustive]
    OutOfReach {
        /// The parts that no depot serves, in order.
        stretches: Vec<Stretch>,
        /// A range of four digits that was tried, and with which the same fleet has a cover. With
        /// the continuous method it is about the least, unless the search was stopped.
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
        /// False if the count depends on tours of exactly the range, so that the fleet would do if the range
        /// were longer by a rounding error.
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
    /// The heuristic found no flights for parts of the lines. They are beyond every depot's reach, or
    /// at its edge.
    #[non_exhaustive]
    NotReached {
        /// Those parts.
        stretches: Vec<Stretch>,
        /// A range with which an unlimited fleet has a cover.
        sufficient_range: f64,
        /// Whether the depots have terms. Then that range is one to which all shorter ones are raised, and
        /// the limits on drones and depots may still leave no cover.
        depots_differ: bool,
        /// Whether some point is surely more than half the range from every depot.
        is_sure: bool,
    },
    /// The heuristic found no plan within the fleet.
    #[non_exhaustive]
    NotFound {
        /// The size of the fleet.
        allowed: usize,
        /// No plan has fewer drones than this.
        at_least: usize,
        /// The fewest drones in a plan that was found, if there was a search.
        found: Option<usize>,
    },
    /// The heuristic found no plan within the limit on the number of depots.
    #[non_exhaustive]
    DepotsNotFound {
        /// That limit.
        allowed: usize,
        /// No plan has fewer depots than this.
        at_least: usize,
        /// The fewest depots in a plan that was found, if there was a search.
        found: Option<usize>,
        /// The drones of that plan, if they are more than the fleet.
        drones: Option<usize>,
    },
    /// The heuristic found no plan within the depots' own limits on their drones.
    #[non_exhaustive]
    LimitsNotMet {
        /// A stretch for which its best attempt had no drone with range to spare.
        stretch: Stretch,
        /// What was tried, and gives a cover.
        cure: Cure,
        /// Whether it is proved that the open depots have too few drones.
        is_sure: bool,
    },
    /// The depots' own limits or ranges leave no cover, whatever the fleet and the number of depots.
    #[non_exhaustive]
    RunsOut {
        /// The first stretch that is left over. It starts at the furthest point that the drones get to.
        stretch: Stretch,
        /// Whether no open depot reaches it at all.
        is_out_of_reach: bool,
        /// What was tried, and gives a cover.
        cure: Cure,
        /// False if there may be a cover with tours of exactly their range.
        is_sure: bool,
    },
    /// The limit on the number of depots is too low.
    #[non_exhaustive]
    TooFewDepots {
        /// That limit.
        allowed: usize,
        /// A number of depots that has a cover. It is the fewest, unless the search met its limit.
        needed: usize,
        /// The drones of that cover, if the fleet is too small for any number of depots.
        drones: Option<usize>,
        /// False if there may be a cover with tours of exactly their range.
        is_sure: bool,
    },
    /// Parts of the lines lie in [zones](crate::Problem::zones), or within the clearance of them.
    #[non_exhaustive]
    InZones {
        /// Those parts in order, each with the index of a zone that it is in.
        parts: Vec<(Stretch, usize)>,
        /// False if they are only in the margin that the solver adds to the zones.
        is_sure: bool,
    },
    /// Parts of the line are out of reach by any way round the zones.
    #[non_exhaustive]
    BeyondZones {
        /// Those parts, in order.
        stretches: Vec<Stretch>,
        /// A range that was tried, and with which the same fleet has a cover, if one was found.
        sufficient_range: Option<f64>,
        /// False if rounding decides, or the margin that the solver adds to the zones.
        is_sure: bool,
    },
}

/// Changes that were tried, and each give a cover alone, with the fleet and the number of depots as they are.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Cure {
    /// A further drone at each of the depots with these indices. A depot is listed once for each such drone.
    /// Empty if no such cure was found.
    pub more_drones: Vec<usize>,
    /// A range to which all shorter ones are raised.
    pub range: Option<f64>,
}

impl NoCover {
    /// False if there may be a cover all the same: rounding decides this, or the heuristic found none.
    pub fn is_sure(&self) -> bool {
        match *self {
            Self::OutOfReach { is_sure, .. }
            | Self::TooFewDrones { is_sure, .. }
            | Self::RunsOut { is_sure, .. }
            | Self::TooFewDepots { is_sure, .. }
            | Self::LimitsNotMet { is_sure, .. }
            | Self::InZones { is_sure, .. }
            | Self::BeyondZones { is_sure, .. }
            | Self::NotReached { is_sure, .. } => is_sure,
            Self::NotFound { allowed, at_least, .. }
            | Self::DepotsNotFound { allowed, at_least, .. } => at_least > allowed,
            Self::Grid { .. } | Self::GridAndFleet { .. } => true,
        }
    }

    /// The same cause, once exact arithmetic has shown what rounding left open.
    #[cfg(feature = "exact")]
    pub(crate) fn made_sure(mut self) -> Self {
        if let Self::OutOfReach { is_sure, .. }
        | Self::TooFewDrones { is_sure, .. }
        | Self::RunsOut { is_sure, .. }
        | Self::TooFewDepots { is_sure, .. } = &mut self
        {
            *is_sure = true;
        }
        self
    }

    /// The point `t` seemed to be just within reach of the range `q`, and yet no tour leaves it.
    pub(crate) fn stalled_at(t: f64, q: f64) -> Self {
        Self::out_of_reach(vec![Stretch::new(t, t)], q)
    }

    /// No depot serves these `stretches`, and any range above `least_range` reaches them.
    pub(crate) fn out_of_reach(stretches: Vec<Stretch>, least_range: f64) -> Self {
        Self::OutOfReach {
            stretches,
            sufficient_range: decimal::rounded_up(least_range),
            needs_continuous_method: false,
            is_sure: true,
        }
    }
}

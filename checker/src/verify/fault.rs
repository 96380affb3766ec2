//! Why a plan fails.

use crate::number::{Enclosure, Rational};

/// One thing wrong with a plan. Its fields count tours and lines from 0, and its text from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's own doc says what its fields are")]
pub enum Fault {
    /// The instance has no depot with a tour's index.
    #[error("tour {} has an unknown depot", tour + 1)]
    UnknownDepot { tour: usize },
    /// A tour's `from` is past its `to`.
    #[error("tour {} runs backward", tour + 1)]
    Backward { tour: usize },
    /// A tour's stretch starts before 0 or ends past L.
    #[error("tour {} leaves the barrier", tour + 1)]
    OffBarrier { tour: usize },
    /// Nobody flies the stretch between `from` and `to`.
    #[error("no tour covers the stretch from {from} to {to}")]
    Gap { from: Box<Rational>, to: Box<Rational> },
    /// The `stretch` with this index is on no line. Past the last, it means none, or more than the rule allows.
    /// The `tour` is `None` for what the plan leaves out.
    #[error("{} has a stretch that is on no line, or has none", tour.map_or("the uncovered part".into(), |tour| format!("tour {}", tour + 1)))]
    OffLine { tour: Option<usize>, stretch: usize },
    /// As [`Self::Gap`], on a `line` of a network. The plan does not say that it leaves this out.
    #[error("no tour covers line {} from {from} to {to}", line + 1)]
    GapOnLine { line: usize, from: Box<Rational>, to: Box<Rational> },
    /// A tour's true `length` exceeds its depot's range by more than 1e-9 of it.
    #[error("tour {} is over the range: its length is {}", tour + 1, length.to_f64())]
    OverRange { tour: usize, length: Box<Enclosure> },
    /// A tour's length cannot be told from the range plus its tolerance, and nothing else is wrong.
    /// The plan is neither accepted nor refuted.
    #[error("tour {} is too close to the edge of the tolerance to decide", tour + 1)]
    Undecided { tour: usize },
    /// The number of `drones` is above the fleet's `limit`.
    #[error("the plan needs {drones} drones, and the fleet has {limit}")]
    TooManyDrones { drones: usize, limit: usize },
    /// A tour's stated length is not its true `length`.
    #[error("tour {} states a wrong length: it is {}", tour + 1, length.to_f64())]
    WrongLength { tour: usize, length: Box<Enclosure> },
    /// The stated total is not the true `total`.
    #[error("the plan states a wrong total: it is {}", total.to_f64())]
    WrongTotal { total: Box<Enclosure> },
    /// The `stated` number of drones is not the number of `drones` that fly its tours.
    #[error("the plan states {stated} drones, and its tours need {drones}")]
    WrongDrones { stated: usize, drones: usize },
    /// A `tour` is the first from a depot that may send no drone.
    #[error("tour {} flies from a closed depot", tour + 1)]
    ClosedDepot { tour: usize },
    /// A depot sends more `drones` than its `limit`. The `tour` is the first one too many.
    #[error("the depot of tour {} sends {drones} drones, and may send {limit}", tour + 1)]
    OverLimit { tour: usize, drones: usize, limit: usize },
    /// The number of `depots` that send a drone is above its `limit`.
    #[error("the plan uses {depots} depots, and may use {limit}")]
    TooManyDepots { depots: usize, limit: usize },
    /// A tour's start is negative.
    #[error("tour {} starts before 0", tour + 1)]
    BeforeZero { tour: usize },
    /// A tour's drone flies an `other` tour from another depot.
    #[error("the drone of tour {} flies tour {} from another depot", tour + 1, other + 1)]
    TwoDepots { tour: usize, other: usize },
    /// A tour's drone flies an `other` tour too, and there is no turnaround.
    #[error("the drone of tour {} flies tour {} too", tour + 1, other + 1)]
    FliesAgain { tour: usize, other: usize },
    /// A tour has no start, and its drone flies more than once.
    #[error("tour {} has no start", tour + 1)]
    NoStart { tour: usize },
    /// A tour starts less than a turnaround after its drone's `landing` from an `other` tour.
    #[error("tour {} starts too soon after tour {}", tour + 1, other + 1)]
    TooSoon { tour: usize, other: usize, landing: Box<Rational> },
    /// A tour's route does not start and end at its depot.
    #[error("the route of tour {} does not start and end at its depot", tour + 1)]
    RouteFromElsewhere { tour: usize },
    /// A tour's route does not follow the `stretch` with this index, after those before it.
    #[error("the route of tour {} does not follow its stretches", tour + 1)]
    RouteOffStretch { tour: usize, stretch: usize },
    /// A tour's route has a point that is nowhere on the Earth.
    #[error("the route of tour {} has a point that is nowhere", tour + 1)]
    RouteOffMap { tour: usize },
    /// A tour enters the `zone` with this index or comes within its clearance, on a line or only on a transit.
    #[error("tour {} does not keep clear of zone {}", tour + 1, zone + 1)]
    InZone { tour: usize, zone: usize, is_on_line: bool },
}

impl Fault {
    /// The index of the tour that is at fault, if one is.
    pub fn tour(&self) -> Option<usize> {
        match *self {
            Self::UnknownDepot { tour }
            | Self::Backward { tour }
            | Self::OffBarrier { tour }
            | Self::OverRange { tour, .. }
            | Self::Undecided { tour }
            | Self::ClosedDepot { tour }
            | Self::OverLimit { tour, .. }
            | Self::BeforeZero { tour, .. }
            | Self::TwoDepots { tour, .. }
            | Self::FliesAgain { tour, .. }
            | Self::NoStart { tour, .. }
            | Self::TooSoon { tour, .. }
            | Self::RouteFromElsewhere { tour, .. }
            | Self::RouteOffStretch { tour, .. }
            | Self::RouteOffMap { tour, .. }
            | Self::InZone { tour, .. }
            | Self::WrongLength { tour, .. } => Some(tour),
            Self::OffLine { tour, .. } => tour,
            _ => None,
        }
    }
}

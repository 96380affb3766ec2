//! Why a plan fails.

use crate::{Enclosure, Rational};

/// The first thing wrong with a plan. Its fields count tours from 0, and its text from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The instance has no depot with a tour's index.
    #[error("tour {} has an unknown depot", tour + 1)]
    UnknownDepot {
        /// The tour.
        tour: usize,
    },
    /// A tour's `from` is past its `to`.
    #[error("tour {} runs backward", tour + 1)]
    Backward {
        /// The tour.
        tour: usize,
    },
    /// A tour's stretch starts before 0 or ends past L.
    #[error("tour {} leaves the barrier", tour + 1)]
    OffBarrier {
        /// The tour.
        tour: usize,
    },
    /// The first stretch that nobody flies.
    #[error("no tour covers the stretch from {from} to {to}")]
    Gap {
        /// Its start.
        from: Box<Rational>,
        /// Its end.
        to: Box<Rational>,
    },
    /// A stretch names no line of the network, or leaves its line. Or a tour there has no stretch.
    #[error("{} has a stretch that is on no line, or has none", tour.map_or("the uncovered part".into(), |tour| format!("tour {}", tour + 1)))]
    OffLine {
        /// The tour, or `None` for what the plan leaves out.
        tour: Option<usize>,
        /// The stretch's index there.
        stretch: usize,
    },
    /// The first stretch of a network that nobody flies, and that the plan does not say it leaves out.
    #[error("no tour covers line {} from {from} to {to}", line + 1)]
    GapOnLine {
        /// The line's index.
        line: usize,
        /// Its start.
        from: Box<Rational>,
        /// Its end.
        to: Box<Rational>,
    },
    /// A tour exceeds the range by more than 1e-9 of it.
    #[error("tour {} is over the range: its length is {}", tour + 1, length.to_f64())]
    OverRange {
        /// The tour.
        tour: usize,
        /// Its true length.
        length: Box<Enclosure>,
    },
    /// A tour's length cannot be told from the range plus its tolerance, and nothing else is wrong.
    /// The plan is neither accepted nor refuted.
    #[error("tour {} is too close to the edge of the tolerance to decide", tour + 1)]
    Undecided {
        /// The tour.
        tour: usize,
    },
    /// There are more tours than the fleet has drones.
    #[error("the plan needs {drones} drones, and the fleet has {limit}")]
    TooManyDrones {
        /// The number of tours.
        drones: usize,
        /// The fleet limit.
        limit: usize,
    },
    /// A tour's stated length is not its own.
    #[error("tour {} states a wrong length: it is {}", tour + 1, length.to_f64())]
    WrongLength {
        /// The tour.
        tour: usize,
        /// Its true length.
        length: Box<Enclosure>,
    },
    /// The stated total is not the plan's own.
    #[error("the plan states a wrong total: it is {}", total.to_f64())]
    WrongTotal {
        /// The true total.
        total: Box<Enclosure>,
    },
    /// The stated number of drones is not the number of tours.
    #[error("the plan states {stated} drones, and its tours need {drones}")]
    WrongDrones {
        /// The number stated.
        stated: usize,
        /// The number of tours.
        drones: usize,
    },
}

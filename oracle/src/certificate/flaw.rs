//! Why a certificate is refused.

use std::fmt;

use crate::{Enclosure, Rational};

/// A part of a certificate. It prints as the way to that part in the file, with indices from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A key.
    Key(&'static str),
    /// The chain's point with this index.
    Point(usize),
    /// A piece.
    Piece {
        /// Its layer, if the potential has layers.
        layer: Option<usize>,
        /// Its index there.
        index: usize,
    },
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => f.write_str(key),
            Self::Point(index) => write!(f, "chain.points[{index}]"),
            Self::Piece { layer: None, index } => write!(f, "total.pieces[{index}]"),
            Self::Piece { layer: Some(layer), index } => {
                write!(f, "total.layers[{layer}][{index}]")
            }
        }
    }
}

/// The first thing wrong with a certificate. Its fields count depots from 0, and its text from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// It breaks a rule of the format, or passes a limit.
    #[error("{place}: {problem}")]
    Malformed {
        /// Where.
        place: Place,
        /// The rule.
        problem: &'static str,
    },
    /// The instance's range is longer than the one that the certificate is for.
    #[error("longer range: it holds only for tours of at most {}", shown(range))]
    LongerRange {
        /// The certificate's range.
        range: Box<Rational>,
    },
    /// The instance's fleet is larger than the one that the certificate is for.
    #[error("larger fleet: it holds only for fleets of at most {drones}")]
    LargerFleet {
        /// The certificate's fleet.
        drones: usize,
    },
    /// A point or a piece is not on the barrier, or the chain's points are out of order.
    #[error("off the barrier: {place} lies outside it, or out of order")]
    OffBarrier {
        /// Which.
        place: Place,
    },
    /// A piece does not start where the one before it ends.
    #[error("missing piece: {place} does not start where the potential so far ends")]
    MissingPiece {
        /// The piece after the gap.
        place: Place,
    },
    /// A tour may get further than the chain, or the end of a layer, says.
    #[error("longer stretch: a tour of depot {} may get past {place}", depot + 1)]
    LongerStretch {
        /// The point, or the piece at that end of its layer.
        place: Place,
        /// The depot.
        depot: usize,
    },
    /// The potential rises by more than a tour may cost.
    #[error("cheaper tour: {place} is higher than a tour of depot {} allows", depot + 1)]
    CheaperTour {
        /// The piece where the tour ends.
        place: Place,
        /// The depot.
        depot: usize,
    },
    /// One of the last two flaws, on an instance with more depots than the certificate was made for.
    #[error(
        "further depot: the instance has more than the {made_for} that it was made for ({flaw})"
    )]
    FurtherDepot {
        /// The certificate's depots.
        made_for: usize,
        /// How it fails.
        flaw: Box<Flaw>,
    },
    /// The potential is sound, and does not reach the bound.
    #[error("bound too high: the potential shows only {}", self::shown(shown))]
    BoundTooHigh {
        /// The bound that it does show.
        shown: Box<Rational>,
    },
}

/// Rounded for the message alone.
fn shown(value: &Rational) -> String {
    let value = Enclosure::from(value.clone()).to_f64();
    format!("{value:?}").trim_end_matches(".0").into()
}

//! Why a certificate is refused.

use std::fmt;

use crate::number::{Rational, nearest};

/// What is said of a certificate for any problem but one line, with one stretch for each flight.
pub const ONLY_ONE_LINE: &str =
    "is for the whole of one line; a network or a partial plan has none, so leave it out";

/// What is said of a certificate for a problem on the Earth.
pub const NOT_ON_EARTH: &str = "there is none for a map, because distances on the Earth cannot be \
    computed exactly; leave it out, or project the map to a JSON instance in the plane";

/// A part of a certificate. It prints as the way to that part in the file, with indices from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's own doc says what its fields are")]
pub enum Place {
    /// A key.
    Key(&'static str),
    /// The chain's point with this index.
    Point(usize),
    /// The piece with this `index`, in its `layer` if the potential has layers.
    Piece { layer: Option<usize>, index: usize },
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => f.write_str(key),
            Self::Point(index) => write!(f, "chain.points[{index}]"),
            Self::Piece { layer: None, index } => write!(f, "total.pieces[{index}]"),
            Self::Piece { layer: Some(list), index } => write!(f, "total.layers[{list}][{index}]"),
        }
    }
}

/// The first thing wrong with a certificate. Its fields count depots from 0, and its text from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's own doc says what its fields are")]
pub enum Flaw {
    /// It breaks a rule of the format at `place`, or passes a limit. The `problem` says which.
    #[error("{place}: {problem}")]
    Malformed { place: Place, problem: &'static str },
    /// The instance's range is longer than the `range` that the certificate is for.
    #[error("longer range: it holds only for tours of at most {}", shown(range))]
    LongerRange { range: Box<Rational> },
    /// The instance's fleet is larger than the `drones` that the certificate is for.
    #[error("larger fleet: it holds only for fleets of at most {drones}")]
    LargerFleet { drones: usize },
    /// The point or the piece at `place` is not on the barrier, or the chain's points are out of order.
    #[error("off the barrier: {place} lies outside it, or out of order")]
    OffBarrier { place: Place },
    /// The piece at `place` does not start where the one before it ends.
    #[error("missing piece: {place} does not start where the potential so far ends")]
    MissingPiece { place: Place },
    /// A tour of `depot` may get past `place`: a point of the chain, or a piece at an end of a layer.
    #[error("longer stretch: a tour of depot {} may get past {place}", depot + 1)]
    LongerStretch { place: Place, depot: usize },
    /// The potential rises by more than a tour of `depot` may cost that ends in the piece at `place`.
    #[error("cheaper tour: {place} is higher than a tour of depot {} allows", depot + 1)]
    CheaperTour { place: Place, depot: usize },
    /// One of the last two is the `flaw`, on more depots than the certificate was `made_for`.
    #[error(
        "further depot: the instance has more than the {made_for} that it was made for ({flaw})"
    )]
    FurtherDepot { made_for: usize, flaw: Box<Flaw> },
    /// The potential is sound, but the bound that it has `shown` is below the one claimed.
    #[error("bound too high: the potential shows only {}", self::shown(shown))]
    BoundTooHigh { shown: Box<Rational> },
}

/// A number as a message shows it.
fn shown(value: &Rational) -> String {
    format!("{:?}", nearest(value)).trim_end_matches(".0").into()
}

//! Why a certificate is refused.

use std::fmt;

use crate::number::{Rational, nearest};

/// What is said of a certificate for any problem but one line, with one stretch for each flight.
pub const ONLY_ONE_LINE: &str = "is for the whole of one line, with one stretch for each flight; a network, a plan of many \
    stretches or a partial plan has none, so leave it out";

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
    /// The same, in the potential of a ring's `cut`.
    PieceOfCut { cut: usize, layer: Option<usize>, index: usize },
    /// The piece with this `index` in the start of a ring's `cut`.
    Start { cut: usize, index: usize },
    /// The offer with this index.
    Offer(usize),
    /// A `run` of the `part` "frontier" or "ledger".
    Run { part: &'static str, run: usize },
    /// The reach with this `index` in a `run` of the frontier.
    Reach { run: usize, index: usize },
    /// The item with this `index` in the `list` "start", "states" or "cells" of a `run` of the ledger.
    InLedger { run: usize, list: &'static str, index: usize },
    /// A `label` of a `cell` in a `run` of the ledger.
    Label { run: usize, cell: usize, label: usize },
}

impl Place {
    pub(super) fn of(cut: Option<usize>, layer: Option<usize>, index: usize) -> Self {
        cut.map_or(Self::Piece { layer, index }, |cut| Self::PieceOfCut { cut, layer, index })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |layer: &Option<_>| layer.map_or("pieces".into(), |k| format!("layers[{k}]"));
        match self {
            Self::Key(key) => f.write_str(key),
            Self::Point(index) => write!(f, "chain.points[{index}]"),
            Self::Piece { layer, index } => write!(f, "total.{}[{index}]", list(layer)),
            Self::PieceOfCut { cut, layer, index } => {
                write!(f, "total.cuts[{cut}].{}[{index}]", list(layer))
            }
            Self::Start { cut, index } => write!(f, "total.cuts[{cut}].start[{index}]"),
            Self::Offer(index) => write!(f, "differing.offers[{index}]"),
            Self::Run { part, run } => write!(f, "differing.{part}.runs[{run}]"),
            Self::Reach { run, index } => {
                write!(f, "differing.frontier.runs[{run}].reaches[{index}]")
            }
            Self::InLedger { run, list, index } => {
                write!(f, "differing.ledger.runs[{run}].{list}[{index}]")
            }
            Self::Label { run, cell, label } => {
                write!(f, "differing.ledger.runs[{run}].cells[{cell}][3][{label}]")
            }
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
    /// The instance `is_ring` and the certificate is for a cut line, or the other way round.
    #[error("other rule: {}", if *is_ring { "it is for the line cut at its first vertex, and not for a ring" } else { "it is for a ring; add --ring" })]
    OtherRule { is_ring: bool },
    /// A ring's covers may be cut at a point that `place` does not account for.
    #[error("missing cut: {place} leaves out points at which a cover may hand over")]
    MissingCut { place: Place },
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
    /// One of the last two, or a missing offer, is the `flaw`, on more depots than the certificate was `made_for`.
    #[error(
        "further depot: the instance has more than the {made_for} that it was made for ({flaw})"
    )]
    FurtherDepot { made_for: usize, flaw: Box<Flaw> },
    /// The potential is sound, but the bound that it has `shown` is below the one claimed.
    #[error("bound too high: the potential shows only {}", self::shown(shown))]
    BoundTooHigh { shown: Box<Rational> },
    /// The instance allows more than the `depots` that the certificate is for.
    #[error("more depots: it holds only for covers that use at most {depots}")]
    MoreDepots { depots: usize },
    /// The certificate says nothing of this `depot`.
    #[error("depot {} has no offer", depot + 1)]
    NoOffer { depot: usize },
    /// A `depot` may send more than the `drones` of its offer.
    #[error("raised limit: it holds only if depot {} has a limit of at most {drones}", depot + 1)]
    RaisedLimit { depot: usize, drones: usize },
    /// A `depot` may fly further than the `range` of its offer.
    #[error("longer range: it holds only if the tours of depot {} are at most {}", depot + 1, shown(range))]
    LongerOwnRange { depot: usize, range: Box<Rational> },
    /// A `depot` costs less than the `cost` of its offer.
    #[error("lower cost: it holds only if depot {} costs at least {}", depot + 1, shown(cost))]
    LowerCost { depot: usize, cost: Box<Rational> },
    /// No reach has used so little, and lies so far on, that it stands for a tour of `depot` from `place`.
    #[error("missing reach: none stands for a tour of depot {} from {place}", depot + 1)]
    MissingReach { place: Place, depot: usize },
    /// No label of the cell at `place` stands for a tour of `depot` from this `state`, or from the run's start.
    #[error(
        "missing label: none in {place} stands for a tour of depot {} from {}",
        depot + 1,
        state.map_or("the start".into(), |state| format!("states[{state}]"))
    )]
    MissingLabel { place: Place, depot: usize, state: Option<usize> },
}

/// A number as a message shows it.
fn shown(value: &Rational) -> String {
    format!("{:?}", nearest(value)).trim_end_matches(".0").into()
}

//! A certificate as its author states it. Every length in it is a whole number of its unit.

use num_traits::Signed;

use super::differing::Differing;
use super::flaw::{Flaw, Place};
pub use super::piece::Piece;
use crate::number::Rational;

/// The most pieces in a certificate, and the most points in its chain.
pub const MAX_PIECES: usize = 10_000_000;

const FEW_PIECES: &str = "must have 1 to 10 million pieces";

/// The longest range, in units. Only lengths of a few ranges are ever multiplied, so each
/// product is below 2¹²⁶.
pub(super) const MAX_RANGE: i128 = 1 << 60;

/// The largest magnitude of any other number. A sum of a few of these fits with room to spare.
pub(super) const MAX_NUMBER: i128 = 1 << 100;

/// A proof of lower bounds, not yet checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// The question that it answers.
    pub objective: Objective,
    /// The length that the number 1 stands for.
    pub unit: Rational,
    /// The number of depots that it was made for. It proves nothing, and only words a complaint.
    pub depots: Option<usize>,
    /// Whether it is for a ring. Its points are then those of the line when it is flown three times.
    pub is_ring: bool,
    /// A bound on the number of drones.
    pub chain: Option<Chain>,
    /// A bound on the total length.
    pub total: Option<TotalBound>,
    /// Bounds that allow for depots that differ, in place of those two.
    pub differing: Option<Differing>,
}

/// What is made least. It decides which range and which fleet each part must hold for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The total. Both parts hold for the instance's range and fleet.
    Total,
    /// The number of drones, and then the total, which may be bounded for a smaller fleet.
    Drones,
    /// The longest tour, and then the total. Both parts may be for a shorter range.
    Longest,
    /// The number of depots, and then the total, which may be bounded for fewer depots.
    Depots,
    /// The cost, and then the total among the covers whose depots cost no more.
    Cost,
    /// The time until the last drone lands. No certificate is for it.
    Time,
    /// The length that is left out, which may be within reach. No certificate is for it.
    Covered,
}

impl Objective {
    /// Every objective that a certificate can be for.
    pub const ALL: &[Self] = &[Self::Total, Self::Drones, Self::Longest, Self::Depots, Self::Cost];

    /// The objective as files spell it.
    pub fn name(self) -> &'static str {
        ["total", "drones", "longest", "depots", "cost", "time", "covered"][self as usize]
    }
}

/// A direction along the barrier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// Away from 0.
    Forward,
    /// Towards 0.
    Backward,
}

/// Points so far apart that no tour covers the barrier just beside two of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    /// The longest tour.
    pub range: i128,
    /// The side of each point on which that bit of the barrier lies.
    pub way: Way,
    /// Distances along the barrier, in rising order. No tour can serve a point that is given twice.
    /// On a ring there are several such runs, and each starts where the points fall.
    pub points: Vec<i128>,
}

/// The claim that no cover within `range` and `max_drones` is shorter than `bound`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TotalBound {
    /// The longest tour.
    pub range: i128,
    /// The most drones, if there is a limit.
    pub max_drones: Option<usize>,
    /// The bound.
    pub bound: i128,
    /// Its proof.
    pub potential: Potential,
}

/// A function P along the barrier that no tour raises by more than the tour costs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Potential {
    /// One function for any number of tours, each of which costs its length plus `price`.
    Priced {
        /// The price of a drone.
        price: i128,
        /// The function, from 0 on.
        pieces: Vec<Piece>,
    },
    /// One function for each drone, given only where that drone's tour can end.
    Layered(Vec<Vec<Piece>>),
    /// On a ring, one of those two for each part of the points at which a cover may be cut.
    Cuts(Vec<Cut>),
}

/// The potential for the covers of a ring that hand over in an interval, and go one lap from there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut {
    /// The potential on that interval.
    pub start: Vec<Piece>,
    /// The potential from there on, priced or layered.
    pub potential: Potential,
}

impl Potential {
    /// Its own lists of pieces, each with its index if it is a layer.
    pub(super) fn lists(&self) -> Vec<(Option<usize>, &[Piece])> {
        match self {
            Self::Priced { pieces, .. } => vec![(None, pieces)],
            Self::Layered(layers) => {
                (0..).map(Some).zip(layers.iter().map(Vec::as_slice)).collect()
            }
            Self::Cuts(_) => Vec::new(),
        }
    }
}

impl Certificate {
    /// A certificate that claims nothing yet.
    pub fn new(objective: Objective, unit: Rational) -> Self {
        Self {
            objective,
            unit,
            depots: None,
            is_ring: false,
            chain: None,
            total: None,
            differing: None,
        }
    }

    /// Refuses every number that the checks could not compute with, before any of them runs.
    pub(super) fn check_limits(&self) -> Result<(), Flaw> {
        require(self.unit.is_positive(), Place::Key("unit"), "must be above 0")?;
        let range = |range: i128, key| {
            require((1..=MAX_RANGE).contains(&range), Place::Key(key), "must be from 1 to 2^60")
        };
        if let Some(chain) = &self.chain {
            range(chain.range, "chain.range")?;
            let is_few = (1..=MAX_PIECES).contains(&chain.points.len());
            require(is_few, Place::Key("chain.points"), "must have 1 to 10 million points")?;
        }
        let Some(total) = &self.total else { return Ok(()) };
        range(total.range, "total.range")?;
        let mut pieces = 0;
        match &total.potential {
            Potential::Cuts(cuts) if self.is_ring => {
                for (cut, Cut { start, potential }) in cuts.iter().enumerate() {
                    pieces +=
                        check_pieces(start, total.range, |index| Place::Start { cut, index })?;
                    pieces += check_potential(potential, total.range, Some(cut))?;
                }
            }
            _ if self.is_ring => require(false, Place::Key("total.cuts"), "is missing")?,
            potential => pieces += check_potential(potential, total.range, None)?,
        }
        require((1..=MAX_PIECES).contains(&pieces), Place::Key("total"), FEW_PIECES)
    }
}

/// Checks the limits on a priced or a layered potential, and counts its pieces.
fn check_potential(potential: &Potential, range: i128, cut: Option<usize>) -> Result<usize, Flaw> {
    if let Potential::Priced { price, .. } = potential {
        let is_price = (0..=MAX_NUMBER).contains(price);
        require(is_price, Place::Key("total.price"), "must be from 0 to 2^100")?;
    }
    let lists = potential.lists();
    require(lists.iter().any(|(_, pieces)| !pieces.is_empty()), Place::Key("total"), FEW_PIECES)?;
    let check = |(layer, pieces)| check_pieces(pieces, range, |index| Place::of(cut, layer, index));
    lists.into_iter().map(check).sum()
}

pub(super) fn check_pieces(
    pieces: &[Piece],
    range: i128,
    place: impl Fn(usize) -> Place,
) -> Result<usize, Flaw> {
    require(!pieces.is_empty(), place(0), "is missing")?;
    for (index, &Piece { from, to, touch, values }) in pieces.iter().enumerate() {
        let numbers = [from, to, touch, values[0], values[1]];
        require(numbers.iter().all(is_modest), place(index), "has a number past ±2^100")?;
        require(from <= to, place(index), "ends before it starts")?;
        let is_near = (touch - from).max(to - touch) <= range;
        require(is_near, place(index), "has an end more than the range from its touch")?;
    }
    Ok(pieces.len())
}

pub(super) fn is_modest(number: &i128) -> bool {
    (-MAX_NUMBER..=MAX_NUMBER).contains(number)
}

pub(super) fn require(holds: bool, place: Place, problem: &'static str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw::Malformed { place, problem }) }
}

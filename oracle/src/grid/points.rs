//! The grid's points, and the units that the search counts in.

use barrier_cover_checker::number::{Interval, Real};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::error::limit;
use crate::precision::{unit_for, within};
use crate::{Error, Instance, Rational, Undecided, parse_number};

const MAX_POINTS: usize = 2000;

/// Lower bounds are whole multiples of 2^−`BITS` units, and a unit is within a factor 2 of L.
pub(super) const BITS: usize = 128;

/// Bounds this many multiples apart count as a tie: more than their rounding can add up to.
pub(super) const TIE: u32 = 1 << 12;

/// The grid's points and the range, measured in `unit`s, so that precision does not depend on scale.
pub(super) struct Grid {
    /// A power of two.
    pub unit: Rational,
    pub points: Vec<Rational>,
    pub range: Rational,
}

impl Grid {
    pub fn new(instance: &Instance, step: &str) -> Result<Self, Error> {
        let step = parse_number(step);
        let step = step.map_err(|source| Error::Number { place: "step".into(), source })?;
        if !step.is_positive() {
            return Err(Error::Invalid(format!("step must be positive, not {step}")));
        }
        let length = instance.length();
        let cells = (length / &step).ceil().to_integer().to_usize().unwrap_or(usize::MAX);
        limit(cells.saturating_add(1), MAX_POINTS, "grid points")?;

        let unit = unit_for(length);
        let step = step / &unit;
        let multiples = (0..cells).map(|index| &step * BigInt::from(index));
        let points = multiples.chain([length / &unit]).collect();
        Ok(Self { points, range: instance.range() / &unit, unit })
    }
}

/// `value` in multiples of 2^−[`BITS`], rounded down by less than two of them.
pub(super) fn floor(value: &Real) -> Result<BigInt, Undecided> {
    let Interval { lower, bits, .. } = within(value, BITS)?;
    Ok(lower >> (bits - BITS))
}

//! Deciding the sign of a [`Real`]: intervals decide most signs, and algebra the ties.

use std::cmp::Ordering;

use num_traits::Signed;

use super::real::{PRECISIONS, Real};
use super::tower::Tower;
use super::{Enclosure, Interval, Rational};
use crate::Undecided;

impl Real {
    /// Whether `self` ≤ `other`, exactly.
    pub fn at_most(&self, other: &Self) -> Result<bool, Undecided> {
        self.roughly_at_most(other).map_or_else(|| Ok((self - other).sign()?.is_le()), Ok)
    }

    /// How the number compares with zero, exactly.
    pub fn sign(&self) -> Result<Ordering, Undecided> {
        let by_intervals = |tried: &[usize]| tried.iter().find_map(|&b| self.interval(b)?.sign());
        let (cheap, dear) = PRECISIONS.split_at(2);
        let sign = by_intervals(cheap).or_else(|| Tower::sign_of(self).ok());
        sign.or_else(|| by_intervals(dear)).ok_or(Undecided)
    }

    /// An enclosure no wider than 2^−`bits` of the number.
    pub fn enclose(&self, bits: usize) -> Result<Enclosure, Undecided> {
        let close =
            |i: &Interval| (&i.upper - &i.lower) << bits <= i.lower.abs().min(i.upper.abs());
        match self.intervals().find(close) {
            Some(interval) => Ok(interval.enclosure()),
            None if self.sign()?.is_eq() => Ok(Rational::default().into()),
            None => Err(Undecided),
        }
    }
}

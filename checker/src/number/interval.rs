//! Fixed-point intervals. Every operation rounds outward.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Enclosure, Rational};

/// [`lower`, `upper`] / 2^`bits`. The operands of an operation have the same `bits`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// The lower end, times 2^`bits`.
    pub lower: BigInt,
    /// The upper end, times 2^`bits`.
    pub upper: BigInt,
    /// The number of bits after the point.
    pub bits: usize,
}

/// The bits after the point that enclose lengths to about 2⁻¹⁶⁰ of `size`. The root of a number
/// that is next to nothing gets half as many.
pub(crate) fn bits_for(size: &Rational) -> usize {
    let leading_zeros = size.denom().bits().saturating_sub(size.numer().bits());
    // Squares have twice the leading zeros.
    160 + 2 * leading_zeros as usize
}

impl Interval {
    pub(crate) fn new(value: &Rational, bits: usize) -> Self {
        crate::pulse();
        let (lower, rest) = (value.numer() << bits).div_mod_floor(value.denom());
        Self { upper: &lower + u8::from(!rest.is_zero()), lower, bits }
    }

    pub(crate) fn zero(bits: usize) -> Self {
        Self { lower: BigInt::ZERO, upper: BigInt::ZERO, bits }
    }

    fn with(&self, lower: BigInt, upper: BigInt) -> Self {
        Self { lower, upper, bits: self.bits }
    }

    /// The least one that holds an enclosure.
    pub(crate) fn around(enclosure: &Enclosure, bits: usize) -> Self {
        Self { upper: Self::new(&enclosure.upper, bits).upper, ..Self::new(&enclosure.lower, bits) }
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        self.with(&self.lower + &other.lower, &self.upper + &other.upper)
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        self.with(&self.lower - &other.upper, &self.upper - &other.lower)
    }

    pub(crate) fn neg(&self) -> Self {
        self.with(-&self.upper, -&self.lower)
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        let Self { lower: a, upper: b, .. } = self;
        let Self { lower: c, upper: d, .. } = other;
        let (least, most) = if !c.is_negative() {
            (a * if a.is_negative() { d } else { c }, b * if b.is_negative() { c } else { d })
        } else if !d.is_positive() {
            (b * if b.is_negative() { d } else { c }, a * if a.is_negative() { c } else { d })
        } else {
            ((a * d).min(b * c), (a * c).max(b * d))
        };
        // A right shift rounds toward −∞.
        self.with(least >> self.bits, -(-most >> self.bits))
    }

    /// `None` if the divisor may be zero.
    pub(crate) fn div(&self, other: &Self) -> Option<Self> {
        if other.upper.is_negative() {
            return self.neg().div(&other.neg());
        }
        let Self { lower: a, upper: b, .. } = self;
        let Self { lower: c, upper: d, .. } = other;
        c.is_positive().then(|| {
            let lower = (a << self.bits).div_floor(if a.is_negative() { c } else { d });
            self.with(lower, (b << self.bits).div_ceil(if b.is_negative() { d } else { c }))
        })
    }

    /// The root of a number known not to be negative.
    pub(crate) fn sqrt(&self) -> Self {
        crate::pulse();
        let square = |end: &BigInt| end.max(&BigInt::ZERO) << self.bits;
        let most = square(&self.upper);
        let lower = square(&self.lower).sqrt();
        if lower.is_zero() {
            return self.with(lower, most.sqrt() + u8::from(!most.is_zero()));
        }
        // The root is concave, so it lies under its tangent at lower².
        let upper = &lower + (most - &lower * &lower).div_ceil(&(&lower << 1));
        self.with(lower, upper)
    }

    /// Everything within the width of `blur` of this interval.
    pub(crate) fn widened(&self, blur: &Self) -> Self {
        let width = &blur.upper - &blur.lower;
        self.with(&self.lower - &width, &self.upper + width)
    }

    /// The lower end alone.
    pub(crate) fn floor(&self) -> Self {
        self.with(self.lower.clone(), self.lower.clone())
    }

    pub(crate) fn max(&self, other: &Self) -> Self {
        self.with((&self.lower).max(&other.lower).clone(), (&self.upper).max(&other.upper).clone())
    }

    pub(crate) fn min(&self, other: &Self) -> Self {
        self.with((&self.lower).min(&other.lower).clone(), (&self.upper).min(&other.upper).clone())
    }

    /// Whether the number is at most the other, if the intervals tell.
    pub(crate) fn at_most(&self, other: &Self) -> Option<bool> {
        let is_below = self.upper <= other.lower;
        (is_below || self.lower > other.upper).then_some(is_below)
    }

    /// The sign, if all of the interval has the same one.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        (self.lower.sign() == self.upper.sign()).then(|| self.lower.cmp(&BigInt::ZERO))
    }

    /// The two ends as rationals.
    pub fn enclosure(&self) -> Enclosure {
        // Cancelling the twos by hand saves a gcd.
        let exact = |end: &BigInt| {
            let twos = end.trailing_zeros().map_or(self.bits, |twos| self.bits.min(twos as usize));
            Rational::new_raw(end >> twos, BigInt::from(1) << (self.bits - twos))
        };
        Enclosure { lower: exact(&self.lower), upper: exact(&self.upper) }
    }
}

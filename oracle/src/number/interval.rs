//! Fixed-point intervals. Every operation rounds outward.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Enclosure, Rational};

/// [`lower`, `upper`] / 2^`bits`. The operands of an operation have the same `bits`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub lower: BigInt,
    pub upper: BigInt,
    pub bits: usize,
}

impl Interval {
    pub fn new(value: &Rational, bits: usize) -> Self {
        let (lower, rest) = (value.numer() << bits).div_mod_floor(value.denom());
        Self { upper: &lower + u8::from(!rest.is_zero()), lower, bits }
    }

    fn with(&self, lower: BigInt, upper: BigInt) -> Self {
        Self { lower, upper, bits: self.bits }
    }

    /// The least one that holds an enclosure.
    pub fn around(enclosure: &Enclosure, bits: usize) -> Self {
        Self { upper: Self::new(&enclosure.upper, bits).upper, ..Self::new(&enclosure.lower, bits) }
    }

    pub fn add(&self, other: &Self) -> Self {
        self.with(&self.lower + &other.lower, &self.upper + &other.upper)
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.with(&self.lower - &other.upper, &self.upper - &other.lower)
    }

    pub fn neg(&self) -> Self {
        self.with(-&self.upper, -&self.lower)
    }

    pub fn mul(&self, other: &Self) -> Self {
        let (a, b, c, d) = (&self.lower, &self.upper, &other.lower, &other.upper);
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
    pub fn div(&self, other: &Self) -> Option<Self> {
        if other.upper.is_negative() {
            return self.neg().div(&other.neg());
        }
        let (a, b, c, d) = (&self.lower, &self.upper, &other.lower, &other.upper);
        c.is_positive().then(|| {
            let lower = (a << self.bits).div_floor(if a.is_negative() { c } else { d });
            self.with(lower, (b << self.bits).div_ceil(if b.is_negative() { d } else { c }))
        })
    }

    /// The root of a number known not to be negative.
    pub fn sqrt(&self) -> Self {
        let square = |end: &BigInt| end.max(&BigInt::ZERO) << self.bits;
        let (least, most) = (square(&self.lower), square(&self.upper));
        let lower = least.sqrt();
        if lower.is_zero() {
            return self.with(lower, most.sqrt() + u8::from(!most.is_zero()));
        }
        // The root is concave, so it lies under its tangent at lower².
        let upper = &lower + (most - &lower * &lower).div_ceil(&(&lower << 1));
        self.with(lower, upper)
    }

    /// Everything within the width of `blur` of this interval.
    pub fn widened(&self, blur: &Self) -> Self {
        let width = &blur.upper - &blur.lower;
        self.with(&self.lower - &width, &self.upper + width)
    }

    /// The lower end alone.
    pub fn floor(&self) -> Self {
        self.with(self.lower.clone(), self.lower.clone())
    }

    pub fn max(&self, other: &Self) -> Self {
        self.with((&self.lower).max(&other.lower).clone(), (&self.upper).max(&other.upper).clone())
    }

    pub fn min(&self, other: &Self) -> Self {
        self.with((&self.lower).min(&other.lower).clone(), (&self.upper).min(&other.upper).clone())
    }

    /// The sign, if all of the interval has the same one.
    pub fn sign(&self) -> Option<Ordering> {
        (self.lower.sign() == self.upper.sign()).then(|| self.lower.cmp(&BigInt::ZERO))
    }

    pub fn enclosure(&self) -> Enclosure {
        // Cancelling the twos by hand saves a gcd.
        let exact = |end: &BigInt| {
            let twos = end.trailing_zeros().map_or(self.bits, |twos| self.bits.min(twos as usize));
            Rational::new_raw(end >> twos, BigInt::from(1) << (self.bits - twos))
        };
        Enclosure { lower: exact(&self.lower), upper: exact(&self.upper) }
    }
}

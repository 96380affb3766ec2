//! Exact numbers: rationals read from text, and their square roots enclosed or decided by algebra.

mod enclosure;
mod interval;
mod parse;
mod real;
mod sign;
#[cfg(test)]
mod tests;
mod tower;

pub use enclosure::Enclosure;
pub(crate) use interval::Interval;
pub use parse::{NumberError, parse_number, parse_square};
pub(crate) use real::Real;

/// An exact fraction of any size.
pub type Rational = num_rational::BigRational;

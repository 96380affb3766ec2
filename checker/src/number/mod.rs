//! Exact numbers: rationals read from text, and their square roots enclosed or decided by algebra.

mod algebra;
mod enclosure;
mod interval;
mod parse;
mod real;
#[cfg(test)]
mod tests;

pub(crate) use algebra::rational_root;
pub use algebra::roots_within;
pub use enclosure::{Enclosure, nearest};
pub use interval::Interval;
pub(crate) use interval::bits_for;
pub use parse::{NumberError, parse_number, parse_radical};
pub use real::{PRECISIONS, Real, Undecided};

/// An exact fraction of any size.
pub type Rational = num_rational::BigRational;

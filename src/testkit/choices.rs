//! From any bytes to choices. No input is discarded, and smaller bytes give simpler choices.

use std::ops::RangeInclusive;

use arbitrary::Unstructured;

use super::numbers::Rational;

/// Enough bytes for every choice that a property makes.
pub const BYTES: usize = 64;

/// The choices that some bytes stand for. Once they run out, each is the first on offer.
pub struct Choices<'a>(Unstructured<'a>);

impl<'a> Choices<'a> {
    /// Starts at the first of the `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    /// A whole number.
    pub fn int(&mut self, range: RangeInclusive<i128>) -> i128 {
        self.0.int_in_range(range).expect("a range that is not empty")
    }

    /// A count.
    pub fn count(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0.int_in_range(range).expect("a range that is not empty")
    }

    /// One of the `options`.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.count(0..=options.len() - 1)]
    }

    /// True once in so many times.
    pub fn one_in(&mut self, odds: usize) -> bool {
        self.count(1..=odds) == odds
    }

    /// A multiple of 1/`parts` from `low` to `high`.
    pub fn between(&mut self, low: i128, high: i128, parts: i128) -> Rational {
        Rational::new(self.int(low * parts..=high * parts), parts)
    }

    /// Puts the `items` in any order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, last - self.count(0..=last));
        }
    }

    pub(super) fn seed(&mut self) -> u64 {
        self.0.arbitrary().expect("any bytes are a number")
    }
}

/// The input with this number, the same on every machine.
pub fn seeded_bytes(seed: u64) -> [u8; BYTES] {
    let mut rng = fastrand::Rng::with_seed(seed);
    std::array::from_fn(|_| rng.u8(..))
}

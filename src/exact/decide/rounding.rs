//! Rounds an exact number to a fraction in a known direction, so that a chain's numbers do not grow.

use barrier_cover_checker::number::{Enclosure, PRECISIONS, Rational, Real, Undecided};

use super::budget::{Decided, EXACT_STEP};

/// What is done to each hand-over of a chain. A precision is in bits after the point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Rounding {
    /// Each tour stays within range, so a chain that arrives is a true cover.
    Back(usize),
    /// Each tour gets at least as far as any tour within range, so no cover gets further than the chain.
    Ahead(usize),
    /// Both hold. The numbers grow with each tour, so this is only for short chains.
    Never,
}

/// Pairs that are ever closer to the truth: the one to find a cover with, and the one to rule it out with.
pub(super) const LADDER: [[Rounding; 2]; 4] = [
    [Rounding::Back(PRECISIONS[0]), Rounding::Ahead(PRECISIONS[0])],
    [Rounding::Back(PRECISIONS[1]), Rounding::Ahead(PRECISIONS[1])],
    [Rounding::Back(PRECISIONS[2]), Rounding::Ahead(PRECISIONS[2])],
    [Rounding::Never; 2],
];

/// The most tours of a chain that is never rounded.
const MOST_UNROUNDED: usize = 16;

impl Rounding {
    /// The most tours that a chain may have.
    pub fn most_tours(self) -> usize {
        if self == Self::Never { MOST_UNROUNDED } else { usize::MAX }
    }

    /// The work of rounding one number.
    pub fn work(self) -> usize {
        match self {
            Self::Back(bits) | Self::Ahead(bits) => EXACT_STEP * bits / PRECISIONS[0],
            Self::Never => 0,
        }
    }

    /// Rounds a `value` that is not negative. A simple fraction stays as it is, so exact ties are kept.
    pub fn apply(self, value: &Real) -> Decided<Real> {
        let (Self::Back(bits) | Self::Ahead(bits)) = self else { return Ok(value.clone()) };
        let is_back = self == Self::Back(bits);
        let Enclosure { lower, upper } = value.interval(bits).ok_or(Undecided)?.enclosure();
        let lower = lower.max(Rational::default());
        if let Some(simple) = simplest_between(&lower, &upper, bits as u64 / 3).map(Real::from) {
            let holds = if is_back { simple.at_most(value) } else { value.at_most(&simple) };
            if holds == Ok(true) {
                return Ok(simple);
            }
        }
        Ok(if is_back { lower } else { upper }.into())
    }
}

/// The fraction with the least denominator from `lower` ≥ 0 to `upper`, if that has at most so many `bits`.
/// It takes the terms that the continued fractions of the two ends have in common.
fn simplest_between(lower: &Rational, upper: &Rational, bits: u64) -> Option<Rational> {
    // Each fraction is a numerator and a denominator, which need no reducing.
    let mut low = lower.clone().into_raw();
    let mut high = upper.clone().into_raw();
    let (zero, one) = Rational::default().into_raw();
    let mut last = (one.clone(), zero.clone());
    let mut before = (zero, one);
    while last.1.bits() <= bits {
        let ceiling = (&low.0 + &low.1 - 1_u8) / &low.1;
        let is_last = &ceiling * &high.1 <= high.0;
        let term = if is_last { ceiling } else { ceiling - 1_u8 };
        let next = (&term * &last.0 + before.0, &term * &last.1 + before.1);
        if is_last {
            return (next.1.bits() <= bits).then(|| Rational::new_raw(next.0, next.1));
        }
        before = last;
        last = next;
        let rest_of_low = low.0 - &term * &low.1;
        let rest_of_high = high.0 - &term * &high.1;
        (low, high) = ((high.1, rest_of_high), (low.1, rest_of_low));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_simple_fraction_is_kept_and_a_root_is_rounded_as_asked() {
        let root = Real::integer(2).sqrt();
        let fraction = &Real::integer(22) / &Real::integer(7);
        let disguised = &(&fraction * &root) / &root;
        for [back, ahead] in &LADDER[..3] {
            for rounding in [back, ahead] {
                let error = &rounding.apply(&disguised).unwrap() - &fraction;
                assert!(error.sign().unwrap().is_eq());
            }
            assert_eq!(root.at_most(&back.apply(&root).unwrap()), Ok(false));
            assert_eq!(ahead.apply(&root).unwrap().at_most(&root), Ok(false));
        }
    }
}

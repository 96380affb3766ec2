//! Lengths, bounds and counts as people read them.

use barrier_cover_checker::wording::{gap_text, rounded};

/// The significant digits that [`rounded`] shows.
const DIGITS: usize = 13;

/// The most items that a message lists.
pub const LISTED: usize = 8;

/// How lengths are shown to people.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    /// The instance's own, which has no name.
    Given,
    Metre,
}

impl Unit {
    pub fn of(is_on_earth: bool) -> Self {
        if is_on_earth { Self::Metre } else { Self::Given }
    }

    /// `length` to the centimetre, or in an unknown unit to 13 digits.
    pub fn digits(self, length: f64) -> String {
        match self {
            Self::Given => rounded(length),
            Self::Metre => format!("{length:.2}"),
        }
    }

    /// As [`Self::digits`], with the unit's symbol.
    pub fn named(self, length: f64) -> String {
        self.digits(length) + if self == Self::Metre { " m" } else { "" }
    }

    /// The heading of a column or an axis of lengths.
    pub fn heading(self, name: &str) -> String {
        format!("{name}{}", if self == Self::Metre { " (m)" } else { "" })
    }

    /// A value that [`Self::digits`] does not round to more than `bound`.
    pub fn below(self, bound: f64) -> f64 {
        match self {
            Self::Given => bound * (1.0 - 5e-13),
            Self::Metre => (bound * 100.0).floor() / 100.0,
        }
    }
}

/// A total or another figure, and a lower bound on the least one.
#[derive(Debug, Clone, Copy)]
pub struct Bracket {
    pub total: f64,
    pub lower: f64,
    /// The gap that was asked for.
    pub asked: f64,
}

impl Bracket {
    pub fn is_reached(&self) -> bool {
        self.total - self.lower <= self.asked * self.total
    }

    /// The gap that is left, rounded up to two digits.
    pub fn gap_text(&self) -> String {
        gap_text(self.gap())
    }

    /// The one with the largest gap.
    pub fn widest(bounds: impl IntoIterator<Item = Self>) -> Option<Self> {
        bounds.into_iter().max_by(|a, b| a.gap().total_cmp(&b.gap()))
    }

    pub fn gap(&self) -> f64 {
        // A cost may be 0.
        if self.total == 0.0 { 0.0 } else { (self.total - self.lower) / self.total }
    }
}

/// `larger - smaller`, to the last digit that is shown of `larger`: the rest would be noise.
pub fn difference(larger: f64, smaller: f64) -> f64 {
    let unit = 10_f64.powf(larger.log10().floor() + 1.0 - DIGITS as f64);
    ((larger - smaller) / unit).round() * unit + 0.0
}

/// The first few `items`, and then how many more there are, with this `suffix`.
pub fn listed<T>(items: &[T], suffix: &str, describe: impl Fn(&T) -> String) -> String {
    let first = Vec::from_iter(items.iter().take(LISTED).map(describe)).join(", ");
    match items.len().saturating_sub(LISTED) {
        0 => first,
        more => format!("{first}, and {more} more{suffix}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_never_flatters_a_bound() {
        assert_eq!(Unit::Metre.named(Unit::Metre.below(12.349)), "12.34 m");
        assert_eq!(Unit::Given.named(Unit::Given.below(1.999_999_999_999_9)), "1.999999999999");
        let bound = Bracket { total: 1000.0, lower: 999.899_9, asked: 1e-4 };
        assert_eq!((bound.gap_text().as_str(), bound.is_reached()), ("1.1e-4", false));
    }
}

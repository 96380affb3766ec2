//! Lengths, bounds and counts as people read them.

use std::fmt::Write;

use barrier_cover_checker::wording::{gap_text, rounded};
use barrier_cover_maps::shared::text::clock;

/// The significant digits that [`rounded`] shows.
const DIGITS: usize = 13;

/// A smaller gap is shown as this, so that its zeros can be counted.
const FINEST_GAP: f64 = 1e-12;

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
            Self::Given => quickly_rounded(length).unwrap_or_else(|| rounded(length)),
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

    /// A length of time, with its unit: on the Earth in minutes.
    pub fn duration(self, time: f64) -> String {
        self.time_digits(time) + if self == Self::Metre { " min" } else { "" }
    }

    /// As [`Self::duration`], without the unit.
    pub fn time_digits(self, time: f64) -> String {
        match self {
            Self::Given => rounded(time),
            Self::Metre => format!("{:.1}", time / 60.0),
        }
    }

    /// The heading of a column or an axis of times.
    pub fn time_heading(self, name: &str) -> String {
        format!("{name}{}", if self == Self::Metre { " (min)" } else { "" })
    }

    /// A time that [`Self::duration`] does not round to more than `bound`.
    pub fn time_below(self, bound: f64) -> f64 {
        match self {
            Self::Given => self.below(bound),
            Self::Metre => (bound / 6.0).floor() * 6.0,
        }
    }

    /// The time since the patrol began: on the Earth as `h:mm:ss`, to the nearest second.
    pub fn clock(self, time: f64) -> String {
        match self {
            Self::Given => rounded(time),
            Self::Metre => clock(time),
        }
    }

    /// A value that [`Self::digits`] does not round to less than `bound`.
    pub fn above(self, bound: f64) -> f64 {
        match self {
            Self::Given if rounded(bound).parse() == Ok(bound) => bound,
            Self::Given => bound * (1.0 + 5e-13),
            Self::Metre => (bound * 100.0).ceil() / 100.0,
        }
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

    /// The gap that is left as a percentage, rounded up to two digits.
    pub fn percent(&self) -> String {
        let gap = self.gap();
        percent(if gap > 0.0 { FINEST_GAP.max(two_digits_up(gap)) } else { 0.0 })
    }

    /// The gap in words. The best plan may be `better`, such as "shorter".
    pub fn in_words(&self, better: &str) -> String {
        if self.gap() > 0.0 {
            format!("the best possible plan is at most {} {better}", self.percent())
        } else {
            format!("no plan is {better}")
        }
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

/// A `value` above 0, rounded up to two digits.
pub fn two_digits_up(value: f64) -> f64 {
    gap_text(value).parse().unwrap_or(value)
}

/// A `share` as a percentage, with no exponent.
pub fn percent(share: f64) -> String {
    let percent = 100.0 * share;
    format!("{}%", rounded(percent).parse().unwrap_or(percent))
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

/// What [`rounded`] gives for a `value` of the usual size, ten times as fast. It rounds the float's own binary
/// fraction in integers, and leaves an exact half to that function.
fn quickly_rounded(value: f64) -> Option<String> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    if !(1.0..1e12).contains(&value) {
        return None;
    }
    // The value is its mantissa over 2 to the power of `shift`.
    let mantissa = value.to_bits() & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
    let shift = FRACTION_BITS - (value as u64).ilog2();
    let places = DIGITS - 1 - (value as u64).ilog10() as usize;
    let scaled = u128::from(mantissa) * u128::from(10u64.pow(places as u32));
    let raised = scaled + (1 << (shift - 1));
    if raised.trailing_zeros() >= shift {
        return None;
    }
    let mut text = String::with_capacity(DIGITS + 2);
    write!(text, "{}", (raised >> shift) as u64).ok()?;
    text.insert(text.len() - places, '.');
    text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_never_flatters_a_bound() {
        assert_eq!(Unit::Metre.named(Unit::Metre.below(12.349)), "12.34 m");
        assert_eq!(Unit::Given.named(Unit::Given.below(1.999_999_999_999_9)), "1.999999999999");
        let bound = Bracket { total: 1000.0, lower: 999.899_9, asked: 1e-4 };
        assert_eq!((bound.percent().as_str(), bound.is_reached()), ("0.011%", false));
        assert_eq!(Unit::Metre.duration(Unit::Metre.time_below(119.9)), "1.9 min");
        assert_eq!(Unit::Metre.named(Unit::Metre.above(12.341)), "12.35 m");
    }

    #[test]
    fn a_gap_is_put_in_plain_words() {
        let words = |lower| Bracket { total: 1.0, lower, asked: 1e-4 }.in_words("shorter");
        assert_eq!(words(0.644), "the best possible plan is at most 36% shorter");
        assert_eq!(words(1.0 - 1e-15), "the best possible plan is at most 0.0000000001% shorter");
        assert_eq!(words(1.0), "no plan is shorter");
    }

    #[test]
    fn a_clock_carries_its_rounding() {
        assert_eq!([59.4, 3599.6, 90_061.0].map(clock), ["0:00:59", "1:00:00", "25:01:01"]);
    }

    #[test]
    fn the_quick_rounding_is_the_checkers() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges =
            [1.0, 10.0, 9.999_999_999_999_9, 99.999_999_999_94, 1e12_f64.next_down(), 1e11 + 0.25];
        let random = (0..20_000).map(|_| 10f64.powf(12.0 * rng.f64()));
        let values =
            edges.into_iter().chain(random.flat_map(|own| [own, (8.0 * own).round() / 8.0]));
        let mut left = 0;
        for value in values {
            match quickly_rounded(value) {
                Some(text) => assert_eq!(text, rounded(value)),
                None => left += 1,
            }
        }
        assert!((1..2000).contains(&left), "{left}");
    }
}

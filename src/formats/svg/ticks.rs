//! Round numbers for axes and scale bars.

use crate::formats::rounded;

/// The least of 1, 2 and 5 times a power of ten that is `least` or more.
pub fn step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least).unwrap_or(10.0)
}

/// The multiples of `step` from `low` to `high`, with the ends that only rounding would lose.
pub fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - 1e-3).ceil() as i64;
    let last = (high / step + 1e-3).floor() as i64;
    (first..=last).map(move |index| index as f64 * step)
}

/// `value` as in a table, but with an exponent before its zeros grow hard to count.
pub fn label(value: f64) -> String {
    let text = rounded(value);
    if value == 0.0 || (1e-4..1e8).contains(&value.abs()) {
        return text;
    }
    format!("{:e}", text.parse().unwrap_or(value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_in_every_unit() {
        let labels = |unit: f64| {
            let ticks = multiples(step(0.07 * unit), -0.01 * unit, 0.3 * unit);
            ticks.map(label).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels(1.0), "0 0.1 0.2 0.3");
        assert_eq!(labels(1e-30), "0 1e-31 2e-31 3e-31");
        assert_eq!(labels(2e12), "0 2e11 4e11 6e11");
    }
}

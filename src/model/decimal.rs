//! An `f64` as the shortest decimal that reads back as it: most likely, what its author typed.

/// Every decimal of this many significant digits comes back from an `f64` as it went in.
const SHORT: u32 = 15;

/// `value` as digits · 10^exponent.
fn parts(value: f64) -> (i128, i32) {
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    let digits = mantissa.bytes().filter(u8::is_ascii_digit);
    let digits = digits.fold(0, |sum, digit| 10 * sum + i128::from(digit - b'0'));
    (if value < 0.0 { -digits } else { digits }, exponent.parse().unwrap_or(0) - places)
}

/// The `f64` nearest to `digits` · 10^`exponent`.
pub(crate) fn from_parts(digits: i128, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().expect("digits and an exponent are a number")
}

/// Whether the decimal is so short that it cannot be the rounding of a fraction or a root.
pub(crate) fn is_short(value: f64) -> bool {
    parts(value).0.unsigned_abs() < 10u128.pow(SHORT)
}

/// The power of ten of the last digit of `value`.
pub(crate) fn last_place(value: f64) -> i32 {
    parts(value).1
}

/// `value` rounded to so many significant digits.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}

/// A number of four digits that is clearly above `least`.
pub(crate) fn rounded_up(least: f64) -> f64 {
    let exponent = least.log10().floor() as i32 - 3;
    let digits = (least * (1.0 + 1e-6) / 10f64.powi(exponent)).ceil();
    from_parts(digits as i128, exponent)
}

/// `a` − `b`, rounded once. So 5000000.3 − 5000000.1 is 0.2, to its last digit.
pub(crate) fn difference(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 {
        return a - b;
    }
    let left = parts(a);
    let right = parts(b);
    let exponent = left.1.min(right.1);
    let aligned = |(digits, own): (i128, i32)| {
        digits.checked_mul(10i128.checked_pow((own - exponent).unsigned_abs())?)
    };
    let exact = || aligned(left)?.checked_sub(aligned(right)?);
    // Numbers too far apart to align do not cancel.
    exact().map_or(a - b, |digits| from_parts(digits, exponent))
}

/// The whole number of units 10^`exponent` in `value`, rounded down.
pub(crate) fn in_units(value: f64, exponent: i32) -> i128 {
    let (digits, own) = parts(value);
    let power = 10i128.saturating_pow((own - exponent).unsigned_abs());
    if own >= exponent { digits.saturating_mul(power) } else { digits.div_euclid(power) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_is_that_of_the_decimals() {
        assert_eq!(difference(5_000_000.3, 5_000_000.1), 0.2);
        assert_eq!(difference(-0.1, 0.2), -0.3);
        assert_eq!(difference(1200.0, 0.25), 1199.75);
        assert_eq!((difference(1e40, 1e-40), difference(1e-40, 1e40)), (1e40, -1e40));
        assert_eq!((difference(0.0, 3.0), difference(3.0, 0.0)), (-3.0, 3.0));
    }

    #[test]
    fn units_are_counted_exactly_and_rounded_down() {
        assert_eq!(in_units(0.3, -18), 300_000_000_000_000_000);
        assert_eq!([1.25, -1.25, 0.0, 1e-60].map(|value| in_units(value, -1)), [12, -13, 0, 0]);
    }

    #[test]
    fn fifteen_digits_are_short() {
        assert!(is_short(-999_999_999.999_999) && !is_short(1_000_000_000.000_001));
        assert_eq!((rounded(2.0 / 3.0, 3), rounded(-1234.5, 2)), (0.667, -1200.0));
    }
}

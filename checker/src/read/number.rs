//! Numbers as people type them: decimals, fractions and multiples of square roots.
//!
//! The text is the number. Its `f64` is for the solvers, and the checker uses that only to refuse a
//! number that is too large or too small. Each error is a message with the cure.

use num_traits::Signed;

use super::error::Parsed;
use crate::number::{Rational, nearest, parse_number};
use crate::text::excerpt;

/// The largest magnitude of a length, a range, a coordinate or a cost.
pub const MAX_MAGNITUDE: f64 = 1e50;
/// The smallest length or range.
pub const MIN_LENGTH: f64 = 1e-50;

/// The longest text of a number, in characters.
const MAX_CHARACTERS: usize = 400;
/// The largest exponent that may be written, of either sign.
const MAX_EXPONENT: u32 = 999;

/// A number's value, or why its text cannot be used.
type Value = Result<f64, &'static str>;

const MALFORMED: &str = "is not a number here";

/// Reads a decimal or a fraction.
pub fn rational(text: &str) -> Parsed<f64> {
    read(text, fraction, "a decimal such as 12.5 or a fraction such as \"1/3\"")
}

/// Reads a decimal or a fraction, and keeps all of it.
pub fn exact(text: &str) -> Parsed<Rational> {
    rational(text)?;
    parse_number(text).map_err(|error| error.to_string())
}

/// Reads a time: a number, or hours, minutes and seconds as in `1:05:30`.
pub fn time(text: &str) -> Parsed<Rational> {
    let [hours, minutes, seconds] = Vec::from_iter(text.splitn(4, ':'))[..] else {
        return exact(text);
    };
    let sixty = Rational::from_integer(60.into());
    let [hours, minutes, seconds] = [exact(hours)?, exact(minutes)?, exact(seconds)?];
    if text.contains('-') || minutes >= sixty || seconds >= sixty {
        return Err(format!("{} is not a time; give seconds, or h:mm:ss", excerpt(text)));
    }
    Ok((hours * &sixty + minutes) * sixty + seconds)
}

/// Reads a decimal, a fraction, or either of them times the square root of another.
pub fn radical(text: &str) -> Parsed<f64> {
    let forms = r#"a decimal such as 12.5, a fraction such as "1/3" or a root such as "2*sqrt(3)""#;
    read(text, multiple_of_root, forms)
}

/// Reads a whole number from 1 up. One past `usize` is as good as the largest.
pub fn count(text: &str) -> Parsed<usize> {
    whole_from(1, text)
}

/// Reads the most drones of a depot: as [`count`], but it may be 0.
pub fn limit(text: &str) -> Parsed<usize> {
    whole_from(0, text)
}

fn whole_from(least: usize, text: &str) -> Parsed<usize> {
    let whole = exact(text).ok().filter(|value| value.is_integer() && !value.is_negative());
    let count = whole.map(|whole| whole.numer().try_into().unwrap_or(usize::MAX));
    count.filter(|&count| count >= least).ok_or_else(|| {
        let cure = "give one, or leave it out for no limit";
        format!("{} is not a whole number from {least} up; {cure}", excerpt(text))
    })
}

/// Reads a cost, which may be 0, and keeps all of it.
pub fn cost(text: &str) -> Parsed<Rational> {
    let problem = match rational(text)? {
        0.0..=MAX_MAGNITUDE => return exact(text),
        ..0.0 => "is negative; give a cost of 0 or more".into(),
        _ => format!("is past the limit of {MAX_MAGNITUDE:e}; use a larger unit"),
    };
    Err(format!("{} {problem}", excerpt(text)))
}

/// Reads a clearance or a turnaround, and keeps all of it.
pub(super) fn from_zero(text: &str) -> Parsed<Rational> {
    within(0.0, text, "0 or more")
}

/// Reads a speed, and keeps all of it.
pub(super) fn above_zero(text: &str) -> Parsed<Rational> {
    within(MIN_LENGTH, text, "a number above 0")
}

fn within(least: f64, text: &str, wanted: &str) -> Parsed<Rational> {
    let problem = match rational(text)? {
        value if (least..=MAX_MAGNITUDE).contains(&value) => return exact(text),
        ..=0.0 => format!("is too small; give {wanted}"),
        _ => format!("is not from {least:e} to {MAX_MAGNITUDE:e}; use another unit"),
    };
    Err(format!("{} {problem}", excerpt(text)))
}

/// Reads a depot's own range, and keeps all of it.
pub(super) fn range(text: &str) -> Parsed<Rational> {
    let problem = match rational(text)? {
        MIN_LENGTH..=MAX_MAGNITUDE => return exact(text),
        ..=0.0 => r#"is not above 0; give a range, or close the depot with "max_drones": 0"#.into(),
        _ => format!("is not from {MIN_LENGTH:e} to {MAX_MAGNITUDE:e}; use another unit"),
    };
    Err(format!("{} {problem}", excerpt(text)))
}

fn read(text: &str, grammar: fn(&str) -> Value, forms: &str) -> Parsed<f64> {
    if text.len() > MAX_CHARACTERS && text.chars().nth(MAX_CHARACTERS).is_some() {
        let problem = format!("is longer than {MAX_CHARACTERS} characters; round it");
        return Err(format!("{} {problem}", excerpt(text)));
    }
    grammar(text).map_err(|cause| match cause {
        MALFORMED => format!("{} {cause}; give {forms}", excerpt(text)),
        _ => format!("{} {cause}", excerpt(text)),
    })
}

fn multiple_of_root(text: &str) -> Value {
    let Some(call) = text.trim_end().strip_suffix(')') else { return fraction(text) };
    let (factor, radicand) = call.split_once("sqrt(").ok_or(MALFORMED)?;
    let factor = match factor.trim() {
        "" | "+" => 1.0,
        "-" => -1.0,
        factor => fraction(factor.strip_suffix('*').ok_or(MALFORMED)?)?,
    };
    match fraction(radicand)? {
        radicand if radicand < 0.0 => Err("is the root of a negative; put the sign before sqrt"),
        radicand => representable(factor * radicand.sqrt(), factor == 0.0 || radicand == 0.0),
    }
}

fn fraction(text: &str) -> Value {
    let Some((numerator, denominator)) = text.split_once('/') else { return decimal(text) };
    let numerator = decimal(numerator)?;
    if decimal(denominator)? == 0.0 {
        return Err("divides by 0; change the denominator");
    }
    // Dividing two rounded values would round three times, and put 0.3/0.1 below 3.
    let value = parse_number(text).map_err(|_| MALFORMED)?;
    representable(nearest(&value), numerator == 0.0)
}

fn decimal(text: &str) -> Value {
    let text = text.trim();
    let value: f64 = text.parse().map_err(|_| MALFORMED)?;
    if value.is_normal() {
        return Ok(value);
    }
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    if !digits.contains(|c: char| c.is_ascii_digit()) {
        // Rust reads "NaN" and "inf".
        return Err(MALFORMED);
    }
    // A zero with a huge exponent is refused too, as exact arithmetic would write the power out.
    let modest = exponent.parse().is_ok_and(|power: i32| power.unsigned_abs() <= MAX_EXPONENT);
    representable(value, modest && !digits.contains(|c| matches!(c, '1'..='9')))
}

/// Refuses a result that overflowed, or lost digits to underflow.
fn representable(value: f64, is_zero: bool) -> Value {
    match value {
        _ if is_zero => Ok(0.0),
        _ if value.is_normal() => Ok(value),
        _ if value.is_infinite() => Err("is too large to compute with; use a larger unit"),
        _ => Err("is too near 0 to compute with; write 0, or use a smaller unit"),
    }
}

//! Numbers as people type them: decimals, fractions and multiples of square roots.
//!
//! The text is the number, and the `f64` is its approximation. The limits on a
//! text's length and exponent keep exact arithmetic on it cheap.

use std::io::{self, Write};

use barrier_cover_oracle::{Enclosure, Rational, parse_number};

use super::excerpt;

/// The longest text of a number, in characters.
const MAX_CHARACTERS: usize = 400;

/// The largest exponent that may be written, of either sign.
const MAX_EXPONENT: u32 = 999;

/// Why a text is not a usable number.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Unusable {
    Malformed,
    TooLong,
    TooLarge,
    TooSmall,
    ZeroDenominator,
    NegativeRoot,
}

/// A number from the command line, with its text as typed.
#[derive(Debug, Clone)]
pub struct Number {
    text: String,
    value: f64,
}

impl Number {
    /// Reads a decimal or a fraction above 0.
    pub fn positive(text: &str) -> Result<Self, String> {
        match rational(text)? {
            value if value > 0.0 => Ok(Self { text: text.to_owned(), value }),
            _ => Err("give a number above 0".into()),
        }
    }

    /// The text as typed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The nearest `f64`.
    pub fn value(&self) -> f64 {
        self.value
    }
}

/// Reads a decimal or a fraction.
pub fn rational(text: &str) -> Result<f64, String> {
    read(text, fraction, "a decimal such as 12.5 or a fraction such as \"1/3\"")
}

/// Reads a decimal or a fraction, and keeps all of it.
pub fn exact(text: &str) -> Result<Rational, String> {
    rational(text)?;
    parse_number(text).map_err(|error| error.to_string())
}

/// The `f64` nearest to `value`.
pub fn nearest(value: &Rational) -> f64 {
    Enclosure::from(value.clone()).to_f64()
}

/// A short decimal where one is exactly `value`, and else a fraction.
pub fn text_of(value: &Rational) -> String {
    let decimal = format!("{:e}", nearest(value));
    if exact(&decimal).as_ref() == Ok(value) { decimal } else { value.to_string() }
}

/// Reads a decimal, a fraction, or either of them times the square root of another.
pub fn radical(text: &str) -> Result<f64, String> {
    let forms =
        "a decimal such as 12.5, a fraction such as \"1/3\" or a root such as \"2*sqrt(3)\"";
    read(text, multiple_of_root, forms)
}

/// Reads a whole number from 1 up. One past `usize` is as good as the largest.
pub fn count(text: &str) -> Result<usize, String> {
    match rational(text) {
        Ok(value) if value >= 1.0 && value.fract() == 0.0 => Ok(value as usize),
        _ => Err(format!(
            "{} is not a whole number from 1 up; give one, or leave it out for no limit",
            excerpt(text)
        )),
    }
}

/// Writes the shortest decimal that reads back as the finite `value`.
pub fn write_shortest(out: &mut impl Write, value: f64) -> io::Result<()> {
    let mut buffer = io::Cursor::new([0; 32]);
    serde_json::to_writer(&mut buffer, &value)?;
    let digits = &buffer.get_ref()[..buffer.position() as usize];
    out.write_all(digits.strip_suffix(b".0").unwrap_or(digits))
}

fn read(
    text: &str,
    grammar: fn(&str) -> Result<f64, Unusable>,
    forms: &str,
) -> Result<f64, String> {
    let too_long = text.len() > MAX_CHARACTERS && text.chars().nth(MAX_CHARACTERS).is_some();
    let result = if too_long { Err(Unusable::TooLong) } else { grammar(text) };
    result.map_err(|cause| {
        let problem = match cause {
            Unusable::Malformed => format!("is not a number here; give {forms}"),
            Unusable::TooLong => format!("is longer than {MAX_CHARACTERS} characters; round it"),
            Unusable::TooLarge => "is too large to compute with; use a larger unit".into(),
            Unusable::TooSmall => {
                "is too near 0 to compute with; write 0, or use a smaller unit".into()
            }
            Unusable::ZeroDenominator => "divides by 0; change the denominator".into(),
            Unusable::NegativeRoot => "is the root of a negative; put the sign before sqrt".into(),
        };
        format!("{} {problem}", excerpt(text))
    })
}

fn multiple_of_root(text: &str) -> Result<f64, Unusable> {
    let Some(call) = text.trim_end().strip_suffix(')') else {
        return fraction(text);
    };
    let (factor, radicand) = call.split_once("sqrt(").ok_or(Unusable::Malformed)?;
    let factor = match factor.trim() {
        "" | "+" => 1.0,
        "-" => -1.0,
        factor => fraction(factor.strip_suffix('*').ok_or(Unusable::Malformed)?)?,
    };
    match fraction(radicand)? {
        radicand if radicand < 0.0 => Err(Unusable::NegativeRoot),
        radicand => representable(factor * radicand.sqrt(), factor == 0.0 || radicand == 0.0),
    }
}

fn fraction(text: &str) -> Result<f64, Unusable> {
    let Some((numerator, denominator)) = text.split_once('/') else {
        return decimal(text);
    };
    match (decimal(numerator)?, decimal(denominator)?) {
        (_, 0.0) => Err(Unusable::ZeroDenominator),
        (numerator, _) => {
            // Dividing two rounded values would round three times, and put 0.3/0.1 below 3.
            let value = parse_number(text).map_err(|_| Unusable::Malformed)?;
            representable(nearest(&value), numerator == 0.0)
        }
    }
}

fn decimal(text: &str) -> Result<f64, Unusable> {
    let text = text.trim();
    let value: f64 = text.parse().map_err(|_| Unusable::Malformed)?;
    if value.is_normal() {
        return Ok(value);
    }
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    if !digits.contains(|c: char| c.is_ascii_digit()) {
        // Rust reads "NaN" and "inf".
        return Err(Unusable::Malformed);
    }
    // Only a zero can be short, within `f64` and have so large an exponent.
    let modest = exponent.parse().is_ok_and(|power: i32| power.unsigned_abs() <= MAX_EXPONENT);
    representable(value, modest && !digits.contains(|c| matches!(c, '1'..='9')))
}

/// Refuses a result that overflowed, or lost digits to underflow.
fn representable(value: f64, is_zero: bool) -> Result<f64, Unusable> {
    match value {
        _ if is_zero => Ok(0.0),
        _ if value.is_normal() => Ok(value),
        _ if value.is_infinite() => Err(Unusable::TooLarge),
        _ => Err(Unusable::TooSmall),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_has_its_value() {
        for (text, value) in [
            ("0.1", 0.1),
            (" -2E3 ", -2000.0),
            ("0.0e-7", 0.0),
            ("1 / 3", 1.0 / 3.0),
            ("0.3/0.1", 3.0),
            ("0/5", 0.0),
            ("sqrt(2)", 2f64.sqrt()),
            ("-sqrt(4)", -2.0),
            ("10 * sqrt(35)", 10.0 * 35f64.sqrt()),
            ("-1/3*sqrt(5/2)", -1.0 / 3.0 * 2.5f64.sqrt()),
        ] {
            assert_eq!(multiple_of_root(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn every_flaw_is_told_apart() {
        for (text, cause) in [
            ("", Unusable::Malformed),
            ("-inf", Unusable::Malformed),
            ("1,5", Unusable::Malformed),
            ("1/2/3", Unusable::Malformed),
            ("2sqrt(2)", Unusable::Malformed),
            ("1e300/1e-300", Unusable::TooLarge),
            ("1e-300/1e300", Unusable::TooSmall),
            ("0e999999999", Unusable::TooSmall),
            ("1/0.0", Unusable::ZeroDenominator),
            ("sqrt(-1)", Unusable::NegativeRoot),
        ] {
            assert_eq!(multiple_of_root(text), Err(cause), "{text}");
        }
    }

    #[test]
    fn written_numbers_read_back() {
        for value in [0.0, 156.0, 0.1 + 0.2, 1e50, -1.234_567_890_123_456_7e-50] {
            let mut text = Vec::new();
            write_shortest(&mut text, value).unwrap();
            assert_eq!(decimal(str::from_utf8(&text).unwrap()), Ok(value));
        }
    }
}

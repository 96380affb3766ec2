//! A number means its text exactly: 0.1 is 1/10.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Rational;

/// Room for any double written out in full.
const MAX_TEXT: usize = 1200;
const MAX_EXPONENT: i32 = 1200;

/// Why a number's text is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// It has none of the accepted forms.
    #[error("{0:?} is not a number: write it like 1.5, 2e-3 or 1/3 (for y, also 10*sqrt(35))")]
    Syntax(String),
    /// The text is too long.
    #[error("a number may have at most {MAX_TEXT} characters")]
    TooLong,
    /// The exponent is too far from zero.
    #[error("an exponent must lie between -{MAX_EXPONENT} and {MAX_EXPONENT}")]
    Exponent,
    /// A denominator is zero.
    #[error("a denominator must not be zero")]
    ZeroDenominator,
    /// A radicand is negative.
    #[error("the number under a square root must not be negative")]
    NegativeRadicand,
}

/// Reads a decimal (`-1.5e3`) or a fraction of two (`1/0.3`).
///
/// # Errors
/// On any other text, more than 1200 bytes of it, an exponent beyond ±1200, or a zero denominator.
pub fn parse_number(text: &str) -> Result<Rational, NumberError> {
    if text.len() > MAX_TEXT {
        return Err(NumberError::TooLong);
    }
    let Some((above, below)) = text.split_once('/') else { return decimal(text) };
    let above = decimal(above)?;
    let below = decimal(below)?;
    if below.is_zero() { Err(NumberError::ZeroDenominator) } else { Ok(above / below) }
}

/// Reads a number, `sqrt(number)` with or without a sign, or `number*sqrt(number)`. It gives the
/// square, and whether the number is negative.
pub fn parse_radical(text: &str) -> Result<(Rational, bool), NumberError> {
    if text.len() > MAX_TEXT {
        return Err(NumberError::TooLong);
    }
    let Some((factor, root)) = text.split_once("sqrt") else {
        return parse_number(text).map(|value| (value.pow(2), value.is_negative()));
    };
    let syntax = || NumberError::Syntax(text.into());
    let inside = root.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let radicand = parse_number(inside.ok_or_else(syntax)?)?;
    if radicand.is_negative() {
        return Err(NumberError::NegativeRadicand);
    }
    let factor = match factor.trim() {
        sign @ ("" | "+" | "-") => return Ok((radicand, sign == "-")),
        factor => parse_number(factor.strip_suffix('*').ok_or_else(syntax)?)?,
    };
    Ok((factor.pow(2) * radicand, factor.is_negative()))
}

fn decimal(text: &str) -> Result<Rational, NumberError> {
    crate::pulse();
    let text = text.trim();
    let syntax = || NumberError::Syntax(text.into());
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = unsigned(mantissa).split_once('.').unwrap_or((unsigned(mantissa), ""));
    let digits = [whole, fraction].concat();
    if !all_digits(&digits) || !all_digits(unsigned(exponent)) {
        return Err(syntax());
    }
    let exponent = exponent.parse().ok().filter(|e| (-MAX_EXPONENT..=MAX_EXPONENT).contains(e));
    let exponent = exponent.ok_or(NumberError::Exponent)? - fraction.len() as i32;
    let digits: BigInt = digits.parse().map_err(|_| syntax())?;
    let digits = if mantissa.starts_with('-') { -digits } else { digits };
    let power = BigInt::from(10).pow(exponent.unsigned_abs());
    Ok(if exponent < 0 { Rational::new(digits, power) } else { (digits * power).into() })
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

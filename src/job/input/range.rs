//! `--range`, `--reserve` and `--join`. Units and reserve apply in exact arithmetic, so that
//! the solver and the checkers get one and the same range.

use barrier_cover_oracle::Rational;

use crate::formats::{Number, number};

/// Each unit's symbol and its metres, exactly.
const UNITS: [(&str, &str); 5] =
    [("km", "1000"), ("m", "1"), ("nmi", "1852"), ("mi", "1609.344"), ("ft", "0.3048")];

/// A length from the command line.
#[derive(Debug, Clone)]
pub struct Length {
    pub(super) text: String,
    /// The symbol of its unit, if it has one.
    pub(super) unit: Option<&'static str>,
    amount: Rational,
    /// The metres in its unit, or 1.
    pub(super) scale: Rational,
}

impl Length {
    /// Reads a length above 0.
    pub fn positive(text: &str) -> Result<Self, String> {
        Self::read(text, |amount| Number::positive(amount).map(drop))
    }

    /// Reads a length from 0 up.
    pub fn not_negative(text: &str) -> Result<Self, String> {
        Self::read(text, |amount| match number::rational(amount)? {
            0.0.. => Ok(()),
            _ => Err("give a length from 0 up".into()),
        })
    }

    /// In metres, or as it is if it has no unit.
    pub fn value(&self) -> Rational {
        &self.amount * &self.scale
    }

    fn read(text: &str, check: fn(&str) -> Result<(), String>) -> Result<Self, String> {
        let amount = text.trim().trim_end_matches(char::is_alphabetic);
        let symbol = &text.trim()[amount.len()..];
        let unit = UNITS.into_iter().find(|unit| unit.0.eq_ignore_ascii_case(symbol));
        if !amount.contains(|c: char| c.is_ascii_digit()) {
            check(text)?;
        }
        if unit.is_none() && !symbol.is_empty() {
            return Err(format!("{symbol:?} is not a unit here; use m, km, ft, mi or nmi"));
        }
        check(amount)?;
        Ok(Self {
            text: text.to_owned(),
            unit: unit.map(|unit| unit.0),
            amount: number::exact(amount)?,
            scale: number::exact(unit.map_or("1", |unit| unit.1))?,
        })
    }
}

/// The part of the range that is held back.
#[derive(Debug, Clone)]
pub struct Reserve {
    pub(super) text: String,
    /// The share of the range that may be flown.
    pub(super) usable: Rational,
}

impl Reserve {
    /// Needs the sign, since 0.5 could mean a half or half of one per cent.
    pub fn parse(text: &str) -> Result<Self, String> {
        let cure = "give a percentage from 0% to below 100%, such as 20%";
        let percent = number::exact(text.trim().strip_suffix('%').ok_or(cure)?)?;
        if !(whole(0)..whole(100)).contains(&percent) {
            return Err(cure.into());
        }
        Ok(Self { text: text.to_owned(), usable: whole(1) - percent / whole(100) })
    }
}

pub fn whole(value: i32) -> Rational {
    Rational::from_integer(value.into())
}

/// The least number of four digits that is at least `value`, which is above 0.
pub fn round_up(value: &Rational) -> f64 {
    let (mut digits, mut power) = (value.clone(), whole(1));
    while digits >= whole(10_000) {
        (digits, power) = (digits / whole(10), power * whole(10));
    }
    while whole(0) < digits && digits < whole(1000) {
        (digits, power) = (digits * whole(10), power / whole(10));
    }
    number::nearest(&(digits.ceil() * power))
}

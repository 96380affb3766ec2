//! `--range`, `--reserve`, `--speed`, `--join` and `--length-cost`. Units and reserve apply in exact
//! arithmetic, so that the solver and the checkers get one and the same range.

use barrier_cover_oracle::Rational;

use crate::formats::{Number, number};

/// Each unit's symbol and its metres, exactly.
pub(super) const UNITS: [(&str, &str); 5] =
    [("km", "1000"), ("m", "1"), ("nmi", "1852"), ("mi", "1609.344"), ("ft", "0.3048")];

/// The units of a range that is a time, and their seconds.
pub(super) const TIMES: [(&str, &str); 3] = [("s", "1"), ("min", "60"), ("h", "3600")];

/// The units of a speed, and their metres in a second.
const SPEEDS: [(&str, &str); 6] = [
    ("m/s", "1"),
    ("km/h", "5/18"),
    ("kph", "5/18"),
    ("kt", "463/900"),
    ("kn", "463/900"),
    ("mph", "0.44704"),
];

/// A speed outside these metres in a second is taken for a slip.
const PLAUSIBLE_SPEEDS: std::ops::RangeInclusive<f64> = 0.1..=500.0;

/// A length from the command line. A range may be a time.
#[derive(Debug, Clone)]
pub struct Length {
    pub(super) text: String,
    /// The symbol of its unit, if it has one.
    pub(super) unit: Option<&'static str>,
    pub(super) amount: Rational,
    /// The metres or the seconds in its unit, or 1.
    pub(super) scale: Rational,
}

impl Length {
    /// Reads a length or a time above 0.
    pub fn range(text: &str) -> Result<Self, String> {
        Self::read(text, &TIMES, |amount| Number::positive(amount).map(drop))
    }

    /// Reads a length from 0 up.
    pub fn distance(text: &str) -> Result<Self, String> {
        Self::read(text, &[], |amount| match number::rational(amount)? {
            0.0.. => Ok(()),
            _ => Err("give a length from 0 up".into()),
        })
    }

    /// Reads a length from 0 up, and gives it in metres.
    pub fn metres(text: &str) -> Result<f64, String> {
        Ok(Self::distance(text)?.value())
    }

    /// In metres if it has a unit of length, and else as given.
    pub(super) fn value(&self) -> f64 {
        number::nearest(&(&self.amount * &self.scale))
    }

    pub(super) fn is_time(&self) -> bool {
        TIMES.iter().any(|time| Some(time.0) == self.unit)
    }

    fn read(
        text: &str,
        times: &[(&'static str, &'static str)],
        check: fn(&str) -> Result<(), String>,
    ) -> Result<Self, String> {
        let amount = text.trim().trim_end_matches(char::is_alphabetic);
        let symbol = &text.trim()[amount.len()..];
        let unit = UNITS.iter().chain(times).find(|unit| unit.0.eq_ignore_ascii_case(symbol));
        if !amount.contains(|c: char| c.is_ascii_digit()) {
            check(text)?;
        }
        if unit.is_none() && !symbol.is_empty() {
            let times = if times.is_empty() { "" } else { ", or with --speed s, min or h" };
            return Err(format!("{symbol:?} is not a unit here; use m, km, ft, mi or nmi{times}"));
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

/// A speed over the ground.
#[derive(Debug, Clone)]
pub struct Speed {
    pub(super) text: String,
    pub(super) has_unit: bool,
    /// In metres in a second if it has a unit, and else as given.
    pub(super) exact: Rational,
}

impl Speed {
    /// Reads a number above 0, which may have a unit. On a map a bare number is in m/s.
    pub fn parse(text: &str) -> Result<Self, String> {
        let lower = text.trim().to_lowercase();
        let split =
            SPEEDS.iter().find_map(|&(unit, scale)| Some((lower.strip_suffix(unit)?, scale)));
        let (amount, scale) = split.unwrap_or((&lower, "1"));
        let amount = Number::positive(amount.trim()).map_err(|_| give_a_speed())?;
        let exact = number::exact(&amount.text)? * number::exact(scale)?;
        let speed = Self { text: text.into(), has_unit: split.is_some(), exact };
        if speed.has_unit {
            speed.check_on_earth()?;
        }
        Ok(speed)
    }

    /// Refuses what no drone flies, in metres in a second.
    pub(super) fn check_on_earth(&self) -> Result<(), String> {
        if PLAUSIBLE_SPEEDS.contains(&self.value()) { Ok(()) } else { Err(give_a_speed()) }
    }

    pub(super) fn value(&self) -> f64 {
        number::nearest(&self.exact)
    }
}

fn give_a_speed() -> String {
    let (least, most) = PLAUSIBLE_SPEEDS.into_inner();
    format!(
        "give a speed from {least} to {most} m/s, such as 12m/s, 43km/h, 23kt or 27mph; for a JSON instance, a \
         bare number above 0"
    )
}

/// What a unit of length costs to fly.
#[derive(Debug, Clone)]
pub struct LengthCost {
    pub(super) text: String,
    pub(super) has_unit: bool,
    /// For a metre if it has a unit, and else as given.
    pub(super) value: Rational,
}

impl LengthCost {
    /// Reads a cost from 0 up, which may be for a unit, as in `0.5/km`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let is_word = |symbol: &str| symbol.trim().starts_with(char::is_alphabetic);
        let Some((amount, symbol)) = text.rsplit_once('/').filter(|(_, symbol)| is_word(symbol))
        else {
            return Ok(Self { text: text.into(), has_unit: false, value: number::cost(text)? });
        };
        let unit = UNITS.iter().find(|unit| unit.0.eq_ignore_ascii_case(symbol.trim()));
        let unknown = || format!("{symbol:?} is not a unit here; use m, km, ft, mi or nmi");
        let metres = number::exact(unit.ok_or_else(unknown)?.1)?;
        Ok(Self { text: text.into(), has_unit: true, value: number::cost(amount)? / metres })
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
    let mut digits = value.clone();
    let mut power = whole(1);
    while digits >= whole(10_000) {
        digits /= whole(10);
        power *= whole(10);
    }
    while whole(0) < digits && digits < whole(1000) {
        digits *= whole(10);
        power /= whole(10);
    }
    number::nearest(&(digits.ceil() * power))
}

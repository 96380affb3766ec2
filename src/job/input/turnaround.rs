//! `--turnaround`.

use super::columns::units::RangeUnit;
use crate::formats::{excerpt, number};

const GIVE_A_TIME: &str =
    "give one such as 35min, 90s, 1h or 0; for a JSON instance, a bare number";

/// The time between a landing and the next take-off.
#[derive(Debug, Clone)]
pub struct Turnaround {
    pub(super) text: String,
    pub(super) has_unit: bool,
    /// In seconds if it has a unit, and else as given.
    pub(super) value: f64,
}

impl Turnaround {
    /// Reads a number from 0 up, which may have a unit of time.
    pub fn parse(text: &str) -> Result<Self, String> {
        let no_time = || format!("{} is not a time; {GIVE_A_TIME}", excerpt(text));
        let amount = text.trim().trim_end_matches(char::is_alphabetic);
        let symbol = text.trim()[amount.len()..].to_lowercase();
        if !number::rational(amount.trim()).is_ok_and(|amount| amount >= 0.0) {
            return Err(no_time());
        }
        let mut exact = number::exact(amount.trim())?;
        if !symbol.is_empty() {
            let unit = RangeUnit::named(&symbol).filter(|unit| unit.is_time());
            exact *= unit.ok_or_else(no_time)?.scale()?;
        }
        Ok(Self { text: text.into(), has_unit: !symbol.is_empty(), value: number::nearest(&exact) })
    }
}

//! The units of ranges and of costs, as titles and cells spell them. Every list is in lower case, split at spaces.

use barrier_cover_oracle::Rational;

use crate::formats::number;
use crate::job::input::range::{TIMES, UNITS};

/// The spellings of each unit of `--range`. The first is that of the flag.
const RANGE_UNITS: [&str; 8] = [
    "km kms kilometre kilometres kilometer kilometers км",
    "m metre metres meter meters м",
    "nmi nm",
    "mi mile miles",
    "ft feet foot",
    "s sec secs second seconds",
    "min mins minute minutes minuten minutos мин",
    "h hr hrs hour hours",
];

/// The spellings of each currency. A sign may stand for several.
const CURRENCIES: [&str; 24] = [
    "eur € euro euros",
    "usd $ us dollar dollars",
    "cad $ dollar dollars",
    "aud $ dollar dollars",
    "nzd $ dollar dollars",
    "sgd $ dollar dollars",
    "mxn $",
    "brl $",
    "gbp £ pounds",
    "chf fr",
    "jpy ¥ yen",
    "cny ¥ rmb",
    "inr ₹ rs",
    "krw ₩",
    "rub ₽ руб",
    "uah ₴",
    "sek kr",
    "nok kr",
    "dkk kr",
    "pln zł",
    "czk kč",
    "zar",
    "aed",
    "sar",
];

const THOUSANDS: &str = "k thousand thousands";

/// A unit of length or of time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RangeUnit {
    /// As `--range` spells it.
    pub symbol: &'static str,
}

impl RangeUnit {
    pub const METRE: Self = Self { symbol: "m" };

    pub fn named(word: &str) -> Option<Self> {
        let spellings = RANGE_UNITS.iter().find(|spellings| has(spellings, word))?;
        Some(Self { symbol: spellings.split(' ').next()? })
    }

    pub fn is_time(self) -> bool {
        TIMES.iter().any(|time| time.0 == self.symbol)
    }

    /// Whether a drone's range is thousands of this unit.
    pub fn is_small(self) -> bool {
        has("m ft s", self.symbol)
    }

    /// The metres or the seconds in it.
    pub fn scale(self) -> Result<Rational, String> {
        let known = UNITS.iter().chain(&TIMES).find(|unit| unit.0 == self.symbol);
        number::exact(known.expect("each unit is one of --range").1)
    }
}

/// What a title or a cell says of a cost's unit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Money {
    /// A bit for each of the [`CURRENCIES`] that it may be in.
    pub currencies: u32,
    pub is_in_thousands: bool,
}

impl Money {
    /// That of a bare number.
    pub const ANY: Self = Self { currencies: u32::MAX, is_in_thousands: false };

    /// The unit that these `words` and signs name together, if all are known.
    pub fn named(words: impl Iterator<Item = String>) -> Option<Self> {
        let mut money = Self::ANY;
        for word in words {
            if has(THOUSANDS, &word) {
                money.is_in_thousands = true;
            } else {
                money.currencies &= currencies(&word);
            }
        }
        (money.currencies != 0).then_some(money)
    }
}

pub fn is_word_of_money(word: &str) -> bool {
    has(THOUSANDS, word) || currencies(word) != 0
}

fn currencies(word: &str) -> u32 {
    let named = CURRENCIES.iter().zip(0..).filter(|(spellings, _)| has(spellings, word));
    named.map(|(_, bit)| 1 << bit).sum()
}

pub fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

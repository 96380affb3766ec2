//! What people call the columns that give a depot's terms. Every list is in lower case, split at spaces.

use barrier_cover_maps::shared::text::split_words;

use super::units::{self, Money, RangeUnit, has};

/// The longest title that is looked at, in bytes.
const MAX_TITLE: usize = 200;

/// The titles of each kind of column, without their punctuation, their units and the words that add nothing.
/// A Shapefile cuts its titles to ten letters.
const DRONES: &str = "drones uavs aircraft fleet fleetsize capacity dronecount dronecoun dronelimit dronelimi \
    dronecapacity maxdrones numdrones ndrones drohnen droni drony дроны";
const DISTANCE: &str = "range maxrange rangekm flightrange reichweite portée portee alcance portata bereik \
    zasięg дальность";
const DURATION: &str = "endurance flighttime flighttim flyingtime batterylife flugzeit flugdauer autonomie \
    autonomy autonomía autonomia";
const COST: &str = "cost costs price capex kosten preis coût cout prix coste costo precio custo prezzo prijs \
    koszt стоимость цена";
const IN_SERVICE: &str = "status inservice active enabled available availability open operational online \
    aktiv inbetrieb statut actif enservice activo статус";
const OUT_OF_SERVICE: &str = "closed outofservice inactive disabled unavailable offline";
const UNIT: &str = "unit units uom um einheit unité unite unidad unidade";
const CURRENCY: &str = "currency currencies curr ccy währung devise moneda valuta";

/// Words that add nothing to any title, and to that of each kind.
const OWNER: &str = "depot dock site station per";
const BESIDE_DRONES: &str =
    "max maximum number num no nr n of count available total anzahl nombre de";
const BESIDE_RANGE: &str = "max maximum drone in";
const BESIDE_COST: &str = "fixed setup opening install installation build total annual yearly in";
const BESIDE_STATUS: &str = "is";
const BESIDE_UNIT: &str = "of measure measurement code iso symbol name";

/// A title with one of these words may be meant as a term, even if it is in no list above.
const HINTS: &str =
    "drone ranges radius battery prices status active enabled available maintenance";

/// A unit with one of these words in its title is that of no term.
const NO_TERM: &str =
    "z ele elev elevation alt altitude height vert vertical coord xy speed weight payload";

/// A title that ends in one of these words names a thing, as `aircraft no` does, and does not count it.
const SERIAL: &str = "no nr n num number";

/// What a column gives, with the unit that its title names.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Column {
    Drones,
    /// `is_time` if the title calls it one.
    Range {
        unit: Option<RangeUnit>,
        is_time: bool,
    },
    Cost(Money),
    /// `is_negated` if "yes" closes the depot.
    Status {
        is_negated: bool,
    },
    /// The unit of the ranges, and the currency of the costs. They are only checked.
    UnitOfRange,
    Currency,
    /// A unit that may be of either, or of something else.
    Unit,
    /// A unit under a title that says more than is understood, as `rng unit` does.
    UnclearUnit,
}

/// Whether a field with this `title` gives a term, or looks as if it might.
pub fn may_give_terms(title: &str) -> bool {
    let words = words_of(title);
    words.iter().any(|word| is_hint(word)) || column(title, &words).is_some()
}

fn is_hint(word: &str) -> bool {
    [HINTS, DRONES, DISTANCE, DURATION, COST, CURRENCY].iter().any(|list| has(list, word))
}

impl Column {
    /// What a column with this `title` gives. One that says more than is understood, such as `cost per km` or
    /// `radio range`, gives nothing.
    pub fn titled(title: &str) -> Option<Self> {
        column(title, &words_of(title))
    }

    /// Whether it is a unit that need not be a term's.
    pub fn is_any_unit(self) -> bool {
        matches!(self, Self::Unit | Self::UnclearUnit)
    }

    /// As messages call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Drones => "drones",
            Self::Range { .. } => "range",
            Self::Cost(_) => "cost",
            Self::Status { .. } => "status",
            Self::UnitOfRange => "unit of the range",
            Self::Currency => "currency",
            Self::Unit | Self::UnclearUnit => "unit",
        }
    }
}

fn column(title: &str, words: &[String]) -> Option<Column> {
    // A digit or a per cent sign may scale the cells, as in `cost (€000)`.
    if title.contains(|c: char| c.is_numeric() || c == '%') {
        return None;
    }
    if has(DRONES, &stem(words, BESIDE_DRONES)) {
        let last = words.iter().rfind(|word| !has(OWNER, word))?;
        let is_serial = has(SERIAL, last) || title.trim_end().ends_with('#');
        return (!is_serial).then_some(Column::Drones);
    }
    let status = stem(words, BESIDE_STATUS);
    if has(IN_SERVICE, &status) || has(OUT_OF_SERVICE, &status) {
        return Some(Column::Status { is_negated: has(OUT_OF_SERVICE, &status) });
    }
    // A rate, such as `range per h`, is no range.
    let is_rate =
        title.contains('/') || words.iter().rev().nth(1).is_some_and(|word| word == "per");
    let is_per_time = is_rate
        && words.last().and_then(|last| RangeUnit::named(last)).is_some_and(RangeUnit::is_time);
    let range = range(words)
        .filter(|own| !is_per_time || matches!(own, Column::Range { is_time: true, .. }));
    unit_column(words).or(range).or_else(|| cost(title, words))
}

fn unit_column(words: &[String]) -> Option<Column> {
    let ends_in_unit =
        words.last().is_some_and(|last| has(UNIT, last)) && !words.contains(&"per".into());
    let words = words.iter().filter(|word| !has(BESIDE_UNIT, word)).cloned();
    let (named, rest): (Vec<_>, Vec<_>) =
        words.partition(|word| has(UNIT, word) || has(CURRENCY, word));
    let is_currency = named.iter().any(|word| has(CURRENCY, word));
    let is_of_cost = has(COST, &stem(&rest, BESIDE_COST));
    match rest.concat().as_str() {
        _ if named.is_empty() => None,
        "" | "distance" | "dist" | "length" => {
            Some(if is_currency { Column::Currency } else { Column::Unit })
        }
        // A `unit cost` is a cost, and no unit.
        _ if is_of_cost => Some(Column::Currency).filter(|_| is_currency || ends_in_unit),
        _ if is_currency => None,
        _ if range(&rest).is_some() => Some(Column::UnitOfRange),
        _ if rest.iter().any(|word| has(NO_TERM, word) || is_hint(word)) => None,
        _ => Some(Column::UnclearUnit),
    }
}

fn range(words: &[String]) -> Option<Column> {
    let (last, rest) = words.split_last()?;
    let unit = RangeUnit::named(last);
    let stem = stem(if unit.is_some() { rest } else { words }, BESIDE_RANGE);
    let inside = stem.strip_prefix("range").and_then(RangeUnit::named);
    // Two units, as in km/h, make neither a length nor a time.
    if unit.is_some() && inside.is_some() {
        return None;
    }
    let unit = unit.or(inside);
    let is_time = has(DURATION, &stem);
    (is_time || has(DISTANCE, &stem)).then_some(Column::Range { unit, is_time })
}

fn cost(title: &str, words: &[String]) -> Option<Column> {
    let (money, rest): (Vec<_>, Vec<_>) =
        words.iter().cloned().partition(|word| units::is_word_of_money(word));
    if !has(COST, &stem(&rest, BESIDE_COST)) {
        return None;
    }
    let signs = title.chars().filter(|c| !c.is_alphabetic()).map(String::from);
    let signs = signs.filter(|sign| units::is_word_of_money(sign));
    Money::named(money.into_iter().chain(signs)).map(Column::Cost)
}

fn words_of(title: &str) -> Vec<String> {
    let title = if title.len() > MAX_TITLE { "" } else { title };
    // Its capitals would make two words of the first.
    let title = title.replace("UoM", " uom ").replace("U.o.M", " uom ");
    let title = title.replace("U/M", " uom ").replace("u/m", " uom ");
    let parted = |word: String| {
        let parts = ["unit", "units", "uom"]
            .into_iter()
            .find_map(|unit| Some([word.strip_suffix(unit)?, unit]));
        // Such a word may be run together with the name of its term, as in `rangeunit`.
        let is_term =
            |rest: &str| [DISTANCE, DURATION, COST, "dist rng"].iter().any(|list| has(list, rest));
        parts
            .filter(|[rest, _]| is_term(rest))
            .map_or(vec![word.clone()], |parts| parts.map(String::from).into())
    };
    split_words(&title).into_iter().flat_map(parted).collect()
}

/// The `words` run together, without those that add nothing.
fn stem(words: &[String], beside: &str) -> String {
    let adds = |word: &&str| !has(OWNER, word) && !has(beside, word);
    words.iter().map(String::as_str).filter(adds).collect()
}

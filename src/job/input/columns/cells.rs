//! From a depot's cells to its terms.

use std::collections::HashMap;

use barrier_cover_checker::read::number::{MAX_MAGNITUDE, MIN_LENGTH};
use barrier_cover_maps::shared::cell::lack_of_value;
use barrier_cover_maps::{Field, Record};
use barrier_cover_oracle::Rational;

use super::amount::{Amount, Flaw, Mark};
use super::titles::Column;
use super::units::{Money, RangeUnit, has, is_word_of_money};
use crate::DepotTerms;
use crate::formats::{excerpt, number};
use crate::job::input::range::{Speed, whole};

/// What a cell of status may say, without its punctuation: an answer to its title, or a state.
const YES: &str = "yes y true t 1 ja oui sí si sim да wahr vrai";
const NO: &str = "no n false f 0 nein non não нет falsch faux";
const IN_SERVICE: &str = "ok inservice active enabled available open operational operating online on up \
    ready working aktiv inbetrieb actif enservice activo";
const OUT_OF_SERVICE: &str = "outofservice notinservice oos outoforder closed inactive disabled unavailable \
    notavailable offline off down maintenance inmaintenance undermaintenance repair broken faulty retired \
    decommissioned inaktiv außerbetrieb defekt inactif horsservice inactivo fueradeservicio";

/// A range with no unit is in metres, as for `--range`. One below this many was surely meant in another unit.
const LEAST_BARE_RANGE: i32 = 200;

/// No drone flies so long. A title such as `range_min` must then mean something else.
const SECONDS_PER_DAY: i32 = 86_400;

const LEAVE_EMPTY: &str = "or leave the cell empty";

/// Reads the depots of one file.
pub struct CellReader<'a> {
    columns: HashMap<&'a str, KnownColumn>,
    speed: Option<&'a Speed>,
    /// The currencies that all costs so far may be in, those of earlier files too.
    currencies: &'a mut u32,
}

struct KnownColumn {
    gives: Option<Column>,
    /// Whether some cell shows that the decimal mark is a point, and that it is a comma.
    shows_point: bool,
    shows_comma: bool,
}

/// A cell that is being read.
#[derive(Clone, Copy)]
struct Cell<'a> {
    field: &'a Field,
    record: &'a Record,
}

/// How large the numbers of a column tend to be.
#[derive(Clone, Copy, PartialEq)]
enum Size {
    BelowThousand,
    Thousands,
}

impl<'a> CellReader<'a> {
    /// Looks over all the `records` of a file.
    pub fn new(
        records: impl Iterator<Item = &'a Record>,
        speed: Option<&'a Speed>,
        currencies: &'a mut u32,
    ) -> Self {
        let mut columns = HashMap::new();
        for Field { title, text, is_number, .. } in records.flat_map(|record| &record.fields) {
            let column = columns.entry(title.as_str()).or_insert_with(|| KnownColumn {
                gives: Column::titled(title),
                shows_point: false,
                shows_comma: false,
            });
            let mark = Amount::read(text, *is_number).map_or(Mark::None, |amount| amount.mark);
            column.shows_point |= mark == Mark::Decimal('.');
            column.shows_comma |= mark == Mark::Decimal(',');
        }
        Self { columns, speed, currencies }
    }

    /// The terms in one of those records. An error starts with the title of the cell to blame.
    pub fn terms(&mut self, record: &Record) -> Result<DepotTerms, String> {
        let mut terms = DepotTerms::new();
        let mut is_closed = false;
        let mut taken = HashMap::new();
        for field in &record.fields {
            let Some(column) = self.columns[field.title.as_str()].gives else { continue };
            if let Some(lack) = lack_of_value(&field.text).filter(|_| !column.is_any_unit()) {
                return Err(format!("{}: {lack}", excerpt(&field.title)));
            }
            let cell = Cell { field, record };
            let blame =
                |problem| format!("{}: {} {problem}", excerpt(&field.title), excerpt(&field.text));
            match column {
                Column::Drones => terms.max_drones = Some(self.drones(cell).map_err(blame)?),
                Column::Range { unit, is_time } => {
                    terms.range = Some(self.range(cell, unit, is_time).map_err(blame)?);
                }
                Column::Cost(money) => terms.cost = self.cost(cell, money).map_err(blame)?,
                Column::UnitOfRange => self.check_unit(&field.text, record).map_err(blame)?,
                // Beside a range that has a unit, it may as well be the unit of something else.
                Column::UnclearUnit if is_range_unit(field) && !has_bare_range(record) => continue,
                Column::Unit | Column::UnclearUnit => {
                    self.check_any_unit(&field.text, record).map_err(blame)?;
                    continue;
                }
                Column::Currency => self.currency(&field.text).map_err(blame)?,
                Column::Status { is_negated } => {
                    // Any of several columns may close it.
                    is_closed |= closes(&field.text, is_negated).map_err(blame)?;
                    continue;
                }
            }
            if let Some(other) = taken.insert(column.name(), &field.title) {
                let [one, other] = [other, &field.title].map(|title| excerpt(title));
                return Err(format!(
                    "{one} and {other} both give the {}; rename or delete one",
                    column.name()
                ));
            }
        }
        if is_closed {
            terms.max_drones = Some(0);
        }
        // A closed depot has no drones, and may say so by its range too.
        if terms.range.take_if(|range| *range == 0.0).is_some() && terms.is_open() {
            let title = excerpt(taken["range"]);
            return Err(format!(
                "{title}: the range is 0; give one, or close the depot with 0 drones"
            ));
        }
        Ok(terms)
    }

    fn drones(&self, cell: Cell) -> Result<usize, String> {
        let cure = format!("give a whole number from 0 up, {LEAVE_EMPTY} for no limit");
        let amount = cell.amount(&cure)?;
        if !matches!(&*amount.words.concat(), "" | "drone" | "drones") {
            return Err(complaint(Flaw::Unreadable, &cure));
        }
        if cell.field.text.len() == 3 && cell.field.text.starts_with("00") {
            return Err(
                "may be the rest of a number that a comma has split; put that in quotes".into()
            );
        }
        let drones = self.value(cell, &amount, Size::BelowThousand)?;
        if !drones.is_integer() {
            return Err(format!("is no whole number; {cure}"));
        }
        Ok(drones.numer().try_into().unwrap_or(usize::MAX))
    }

    /// In metres. A unit in the cell takes the place of the one that is `titled`.
    fn range(&self, cell: Cell, titled: Option<RangeUnit>, is_time: bool) -> Result<f64, String> {
        let cure =
            format!("give a range such as 12 km or 25 min, {LEAVE_EMPTY} for that of --range");
        let amount = cell.amount(&cure)?;
        let unknown =
            "has a unit that is not known; use m, km, ft, mi or nmi, or with --speed s, min or h";
        let stated = match &amount.words[..] {
            [] => titled,
            [word] => Some(RangeUnit::named(word).ok_or(unknown)?),
            _ => return Err(complaint(Flaw::Unreadable, &cure)),
        };
        let unit = stated.unwrap_or(RangeUnit::METRE);
        let size = if unit.is_small() { Size::Thousands } else { Size::BelowThousand };
        let value = self.value(cell, &amount, size)?;
        if value == whole(0) {
            return Ok(0.0);
        }
        if stated.is_none() && (is_time || value < whole(LEAST_BARE_RANGE)) {
            let example = format!("{} ({})", cell.field.title, if is_time { "min" } else { "km" });
            return Err(format!(
                "has no unit; add one to the cell or the title, as in {}",
                excerpt(&example)
            ));
        }
        if is_time && unit == RangeUnit::METRE {
            return Err(
                "may be in metres or in minutes; write min, or title the column \"range\"".into()
            );
        }
        let mut metres = value * unit.scale()?;
        if unit.is_time() {
            if amount.words.is_empty() && metres > whole(SECONDS_PER_DAY) {
                let symbol = unit.symbol;
                return Err(format!(
                    "would be over a day; if it is not in {symbol}, add its unit to the cell"
                ));
            }
            metres *= &self.speed.ok_or("is a time; add the speed, as in --speed 12m/s")?.exact;
        }
        match number::nearest(&metres) {
            metres @ MIN_LENGTH..=MAX_MAGNITUDE => Ok(metres),
            _ => Err(format!("is not from {MIN_LENGTH:e} m to {MAX_MAGNITUDE:e} m; correct it")),
        }
    }

    fn cost(&mut self, cell: Cell, titled: Money) -> Result<f64, String> {
        let cure = format!("give a cost from 0 up, such as 52000 or €52,000, {LEAVE_EMPTY} for 0");
        let mut amount = cell.amount(&cure)?;
        let stated = Money::named(amount.words.iter().cloned());
        let stated = stated.ok_or_else(|| complaint(Flaw::Unreadable, &cure))?;
        self.narrow_currencies(titled.currencies & stated.currencies)?;
        if titled.is_in_thousands && stated != Money::ANY && !stated.is_in_thousands {
            return Err("may or may not be in thousands, as its title is; add k to it, or drop its currency".into());
        }
        let is_in_thousands = titled.is_in_thousands || stated.is_in_thousands;
        // No sum of money that is written with its currency has three decimals.
        if stated != Money::ANY && !is_in_thousands {
            amount = amount.without_unclear_mark();
        }
        let size = if is_in_thousands { Size::BelowThousand } else { Size::Thousands };
        let cost = self.value(cell, &amount, size)? * whole(if is_in_thousands { 1000 } else { 1 });
        match number::nearest(&cost) {
            cost @ ..=MAX_MAGNITUDE => Ok(cost),
            _ => Err(format!("is past the limit of {MAX_MAGNITUDE:e}; use a larger unit")),
        }
    }

    /// What the columns of a `record` give.
    fn given(&self, record: &Record) -> Vec<Column> {
        record.fields.iter().filter_map(|field| self.columns[field.title.as_str()].gives).collect()
    }

    /// Refuses a `cell` that gives the range's unit in a column of its own, unless the range is read in that unit.
    fn check_unit(&self, cell: &str, record: &Record) -> Result<(), String> {
        let read_in = self.given(record).into_iter().find_map(|column| match column {
            Column::Range { unit, .. } => Some(unit.unwrap_or(RangeUnit::METRE)),
            _ => None,
        });
        if read_in.is_none() || read_in == RangeUnit::named(&cell.trim().to_lowercase()) {
            return Ok(());
        }
        Err("is not read; put the unit in the range's title or cells, and delete this column"
            .into())
    }

    /// Checks a `cell` under a title such as `unit`, if it can be the unit of its row's range or cost.
    fn check_any_unit(&mut self, cell: &str, record: &Record) -> Result<(), String> {
        let word = cell.trim().to_lowercase();
        if RangeUnit::named(&word).is_some() {
            return self.check_unit(cell, record);
        }
        let has_cost = self.given(record).iter().any(|column| matches!(column, Column::Cost(_)));
        let in_thousands = word.strip_prefix('k').or(word.strip_suffix('k'));
        match in_thousands.map(str::trim) {
            _ if !has_cost => Ok(()),
            Some(rest) if rest.is_empty() || is_word_of_money(rest) => Err(
                "is not read; put the unit in the cost's title or cells, and delete this column"
                    .into(),
            ),
            _ if is_word_of_money(&word) => self.currency(cell),
            _ => Ok(()),
        }
    }

    /// Checks a `cell` that names the currency of its row.
    fn currency(&mut self, cell: &str) -> Result<(), String> {
        let money = Money::named([cell.trim().to_lowercase()].into_iter());
        let money = money.filter(|money| !money.is_in_thousands);
        let unknown = "is no known currency; if all costs are in one unit, rename the column";
        self.narrow_currencies(money.ok_or(unknown)?.currencies)
    }

    fn narrow_currencies(&mut self, currencies: u32) -> Result<(), String> {
        *self.currencies &= currencies;
        if *self.currencies == 0 {
            return Err(
                "is in another currency than its title or an earlier cost; convert all to one"
                    .into(),
            );
        }
        Ok(())
    }

    /// The value of the `amount` in a `cell`. One such as `12,500` is settled by the other cells of its column.
    /// Failing that, the decimal mark of its coordinates and the `size` of such numbers must agree.
    fn value(&self, cell: Cell, amount: &Amount, size: Size) -> Result<Rational, String> {
        let value = amount.value().map_err(|flaw| complaint(flaw, "correct it"))?;
        let Mark::Unclear(mark) = amount.mark else { return Ok(value) };
        let thousands = &value * whole(1000);
        let column = &self.columns[cell.field.title.as_str()];
        let is_comma = mark == ',';
        if column.shows_point != column.shows_comma {
            return Ok(if is_comma == column.shows_comma { value } else { thousands });
        }
        match (is_comma == cell.record.has_decimal_commas, size) {
            (true, Size::BelowThousand) => Ok(value),
            (false, Size::Thousands) => Ok(thousands),
            _ => {
                let [small, large] = [value, thousands].map(|value| number::nearest(&value));
                Err(format!(
                    "may be {small} or {large}; write {large}, or {small:.4} with four decimals"
                ))
            }
        }
    }
}

impl Cell<'_> {
    fn amount(self, cure: &str) -> Result<Amount, String> {
        Amount::read(&self.field.text, self.field.is_number).map_err(|flaw| complaint(flaw, cure))
    }
}

fn is_range_unit(field: &Field) -> bool {
    RangeUnit::named(&field.text.to_lowercase()).is_some()
}

/// Whether a `record` has a range with no unit in its title or its cell, which is taken to be in metres.
pub fn has_bare_range(record: &Record) -> bool {
    record.fields.iter().any(|field| {
        field.text.ends_with(|c: char| c.is_ascii_digit())
            && matches!(Column::titled(&field.title), Some(Column::Range { unit: None, .. }))
    })
}

fn complaint(flaw: Flaw, cure: &str) -> String {
    match flaw {
        Flaw::Negative => format!("is negative; {cure}"),
        Flaw::Unreadable => format!("cannot be read; {cure}"),
    }
}

/// Whether a cell of status closes its depot. Under a title that `is_negated`, "yes" does.
fn closes(cell: &str, is_negated: bool) -> Result<bool, String> {
    let cell = cell.to_lowercase();
    let word = match cell.parse::<f64>() {
        Ok(number) => number.to_string(),
        Err(_) => cell.chars().filter(|&c| !c.is_whitespace() && !"-_.".contains(c)).collect(),
    };
    let meanings =
        [(YES, is_negated), (NO, !is_negated), (IN_SERVICE, false), (OUT_OF_SERVICE, true)];
    let meaning = meanings.into_iter().find(|(list, _)| has(list, &word));
    meaning.map(|(_, closes)| closes).ok_or_else(|| {
        "is no known status; write \"in service\" or \"out of service\", or rename the column"
            .into()
    })
}

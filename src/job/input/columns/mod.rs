//! `--depot-columns`: each depot's drones, range, cost and status, from the fields of its map file.
//! `docs/manual/depot-columns.md` has the rules.

mod amount;
mod cells;
mod titles;
pub mod units;

use barrier_cover_maps::Point;
use barrier_cover_maps::shared::text::some_of;

use super::layers::Layer;
use super::options::Input;
use crate::DepotTerms;
use crate::exact::numbers::decimal;
use crate::formats::{counted, excerpt, number};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use cells::{CellReader, has_bare_range};
use titles::Column;
use units::Money;

pub use titles::may_give_terms;

const ADD_RANGE: &str = "add one, as in --range 12km";

impl Input {
    /// The terms of the depots of all `layers`, before any reserve. Unless it `reads_columns` there are none,
    /// and a note names the columns that are passed over.
    pub(super) fn terms_in_columns(
        &self,
        layers: &[Layer],
        reads_columns: bool,
        observer: &mut dyn Observer,
    ) -> Result<Vec<DepotTerms>, Failure> {
        let mut terms = Vec::new();
        let mut currencies = Money::ANY.currencies;
        let mut has_column = false;
        for layer in layers.iter().filter(|layer| !layer.map.points.is_empty()) {
            let is_unit = |title: &&String| Column::titled(title).is_some_and(Column::is_any_unit);
            let (units, titles): (Vec<_>, Vec<_>) = layer.map.titles.iter().partition(is_unit);
            let (known, unknown): (Vec<_>, Vec<_>) =
                titles.into_iter().partition(|title| Column::titled(title).is_some());
            has_column |= !known.is_empty();
            let mut notes = Vec::new();
            if reads_columns {
                let own = self.terms_of(layer, &mut currencies)?;
                if !known.is_empty() {
                    observer.source(format!("{}: {}", layer.source, taken(&known, &own)));
                }
                if !known.is_empty() && !units.is_empty() {
                    let units = some_of(&units);
                    notes.push(format!(
                        "takes no unit from {units}, but only from titles and cells"
                    ));
                }
                // Its unit may stand in a column under any title.
                let mut records = layer.map.points.iter().filter_map(|own| own.record.as_deref());
                if records.any(has_bare_range) {
                    notes.push(
                        "took the ranges that have no unit in their title or cell to be in metres"
                            .into(),
                    );
                }
                notes.extend(without_cost(&known, &layer.map.points));
                terms.extend(own);
            } else if !known.is_empty() {
                let known = some_of(&known);
                notes.push(format!(
                    "does not use {known}; add --depot-columns to give each depot its own terms"
                ));
            }
            if !unknown.is_empty() {
                notes.push(format!(
                    "does not use {}: --depot-columns reads titles such as drones, range_km, cost and status",
                    some_of(&unknown)
                ));
            }
            tell(observer, layer.source, &notes);
        }
        if self.map.depot_columns && !has_column {
            let note =
                "was not used: no depot has a column such as drones, range_km, cost or status";
            tell(observer, "--depot-columns", &[note]);
        }
        let is_for_cost = reads_columns && !self.map.depot_columns;
        if is_for_cost
            && self.depots.length_cost.is_none()
            && terms.iter().all(|own| own.cost == 0.0)
        {
            let note =
                "no depot has a cost; give the depots a column titled cost, or add --length-cost";
            tell(observer, "--objective cost", &[note]);
        }
        Ok(terms)
    }

    fn terms_of(&self, layer: &Layer, currencies: &mut u32) -> Result<Vec<DepotTerms>, Failure> {
        let points = &layer.map.points;
        let records = points.iter().filter_map(|point| point.record.as_deref());
        let mut reader = CellReader::new(records, self.patrol.speed.as_ref(), currencies);
        let terms = |point: &Point| {
            let Some(record) = &point.record else { return Ok(DepotTerms::new()) };
            reader.terms(record).map_err(|problem| {
                let name = point.name.as_ref().map(|name| format!(" ({})", excerpt(name)));
                Failure::at(
                    layer.source,
                    format!("{}{}, {problem}", record.place, name.unwrap_or_default()),
                )
            })
        };
        points.iter().map(terms).collect()
    }

    /// What stands for `--range` if every open depot of the `layers` has a range among its `terms`: the longest,
    /// less the reserve.
    pub(super) fn range_in_columns(
        &self,
        layers: &[Layer],
        terms: &[DepotTerms],
    ) -> Result<f64, Failure> {
        let Some(longest) = terms.iter().filter_map(|own| own.range).reduce(f64::max) else {
            return Err(Failure::at(self.place(), format!("a map gives no range; {ADD_RANGE}")));
        };
        let depots = layers
            .iter()
            .flat_map(|layer| layer.map.points.iter().map(move |point| (layer, point)));
        for (((layer, point), own), number) in depots.zip(terms).zip(1_usize..) {
            if own.is_open() && own.range.is_none() {
                let name = point.name.as_deref().map_or_else(|| number.to_string(), excerpt);
                let problem = format!("depot {name} has no range; fill it in, or {ADD_RANGE}");
                return Err(Failure::at(layer.source, problem));
            }
        }
        Ok(number::nearest(&self.after_reserve(decimal(longest))))
    }
}

/// The note on what was read from the columns with these `titles`.
fn taken(titles: &[&String], terms: &[DepotTerms]) -> String {
    let describe = |title: &&String| {
        Some(format!("the {} from {}", Column::titled(title)?.name(), excerpt(title)))
    };
    let columns = Vec::from_iter(titles.iter().filter_map(describe)).join(", ");
    match terms.iter().filter(|own| !own.is_open()).count() {
        0 => format!("took {columns}"),
        closed => format!("took {columns}; that closes {}", counted(closed, "depot")),
    }
}

/// The note on depots whose cost is left empty beside others that have one, since the cheapest plan favours them.
fn without_cost(titles: &[&String], points: &[Point]) -> Option<String> {
    let is_cost = |title: &&&String| matches!(Column::titled(title), Some(Column::Cost(_)));
    let costs = Vec::from_iter(titles.iter().filter(is_cost));
    let has_cost = |point: &Point| {
        let mut fields = point.record.iter().flat_map(|record| &record.fields);
        fields.any(|field| costs.contains(&&&field.title))
    };
    let free = points.iter().filter(|point| !has_cost(point)).count();
    (!costs.is_empty() && free > 0)
        .then(|| format!("took {} with no cost to be free", counted(free, "depot")))
}

//! The rows of a plan in CSV, as `solve` writes them or as a person types them from its table.

use std::collections::{BTreeMap, HashSet};

/// Values by their keys in lower case.
pub type Fields = BTreeMap<String, String>;

/// The columns that record what a plan was made with, each with its title on a map and in the plane. The value
/// over the divisor is that of the key in `made_with`.
const TERMS: [(&str, [&str; 2], f64); 5] = [
    ("range", ["range_m", "range"], 1.0),
    ("reserve", ["reserve_percent"; 2], 100.0),
    ("speed", ["speed_m_per_s", "speed"], 1.0),
    ("turnaround", ["turnaround_s", "turnaround"], 1.0),
    ("clearance", ["clearance_m", "clearance"], 1.0),
];

/// Turns each row into the entries that a map of the same plan would have.
pub struct PlanTable {
    /// The key of each column, and whether it is in minutes.
    columns: Vec<(String, bool)>,
    /// The first row's cells in the columns of [`TERMS`].
    terms: Option<Fields>,
    /// The flights that have had their first row, and the number and the depot of the last one.
    flights: HashSet<String>,
    last: Fields,
}

impl PlanTable {
    pub fn new(titles: &[String]) -> Self {
        let column = |title: &String| {
            let title = title.trim().to_lowercase();
            let parts = title.strip_suffix(')').and_then(|rest| rest.split_once('('));
            match parts.or(title.rsplit_once('_')).map(|(name, unit)| (name.trim(), unit)) {
                Some((key @ ("from" | "to" | "length" | "transit"), "m")) => (key.into(), false),
                Some((key @ ("start" | "end" | "time"), unit @ ("s" | "min"))) => {
                    (key.into(), unit == "min")
                }
                _ => (title, false),
            }
        };
        let columns = titles.iter().map(column).collect();
        Self { columns, terms: None, flights: HashSet::new(), last: Fields::new() }
    }

    /// The columns that every plan needs, and this table lacks.
    pub fn missing(&self) -> Vec<&'static str> {
        ["depot", "from", "to"].into_iter().filter(|key| !self.has(key)).collect()
    }

    /// The entries of the row with these `cells`.
    pub fn entries(&mut self, cells: &[String]) -> Result<Vec<Fields>, &'static str> {
        let mut fields = self.fields(cells);
        if fields.is_empty() {
            return Ok(Vec::new());
        }
        if ["from", "to"].iter().all(|key| fields.get(*key).is_some_and(|cell| is_unit(cell))) {
            return Err("holds units; delete it, and on a map give metres and seconds");
        }
        let mut entries = Vec::from_iter(self.take_terms(&mut fields));
        let is = |key, word: &str| {
            fields.get(key).is_some_and(|own| own.trim().eq_ignore_ascii_case(word))
        };
        let is_left_out = is("kind", "uncovered")
            || (is("depot", "not covered") && !fields.contains_key("length"));
        let is_whole_flight = is("kind", "stretch") && !self.has("line");
        // The table prints a line's name after its number.
        let line = fields
            .get("line")
            .and_then(|own| own.split('(').next())
            .map(|own| own.trim().to_owned());
        let line = line.filter(|number| number.parse::<usize>().is_ok());
        if let Some((drone, start)) = fields.get("drone").zip(fields.get("start")) {
            let trip = format!("{drone} at {start}");
            fields.entry("flight".into()).or_insert(trip);
        }
        if is_left_out {
            fields.insert("kind".into(), "uncovered".into());
            let line = line.or((!self.has("line")).then(|| "1".into()));
            fields.extend(line.map(|line| ("line".into(), line)));
        } else if is_whole_flight {
            fields.remove("kind");
        } else if let Some(line) = line.filter(|_| !self.has("kind")) {
            let ends = ["from", "to"].map(|key| fields.remove_entry(key));
            fields.remove("line");
            let mut stretch =
                Fields::from([("kind".into(), "stretch".into()), ("line".into(), line)]);
            stretch.extend(ends.into_iter().flatten());
            entries.extend(self.flight(fields));
            stretch.extend(self.last.clone());
            fields = stretch;
        }
        entries.push(fields);
        Ok(entries)
    }

    fn has(&self, key: &str) -> bool {
        self.columns.iter().any(|(own, _)| own == key)
    }

    fn fields(&self, cells: &[String]) -> Fields {
        let field = |((key, is_in_minutes), cell): (&(String, bool), &String)| {
            // A spreadsheet may have saved a number with a decimal comma.
            let is_text = ["depot", "drone", "route_wkt"].contains(&key.as_str());
            // A start such as `1,800` may have a mark for thousands, so it stays as it is and is refused.
            let is_unclear = key == "start"
                && !is_in_minutes
                && cell
                    .trim()
                    .split_once(',')
                    .is_some_and(|(head, tail)| head != "0" && head.len() <= 3 && tail.len() == 3);
            let value = if is_text || is_unclear { cell.clone() } else { cell.replace(',', ".") };
            let minutes = value.trim().parse::<f64>().ok().filter(|_| *is_in_minutes);
            let seconds = minutes.map(|minutes| ((minutes * 6e10).round() / 1e9).to_string());
            (key.clone(), seconds.unwrap_or(value))
        };
        self.columns
            .iter()
            .zip(cells)
            .filter(|(_, cell)| !cell.trim().is_empty())
            .map(field)
            .collect()
    }

    /// Takes the cells that repeat the first row's terms. For that row it gives the entry with `made_with`.
    fn take_terms(&mut self, fields: &mut Fields) -> Option<Fields> {
        if let Some(terms) = &self.terms {
            fields.retain(|key, cell| terms.get(key) != Some(cell));
            return None;
        }
        let has_range = TERMS[0].1.iter().any(|title| self.has(title));
        let terms = self.terms.insert(Fields::new());
        let mut record = serde_json::Map::new();
        for (key, titles, divisor) in TERMS.into_iter().filter(|_| has_range) {
            for title in titles {
                let value = fields.get(title).and_then(|cell| cell.trim().parse::<f64>().ok());
                if let Some(value) = value {
                    record.insert(key.into(), (value / divisor).into());
                    terms.extend(fields.remove_entry(title));
                }
            }
        }
        let entry = |record| {
            Fields::from([("made_with".into(), serde_json::Value::Object(record).to_string())])
        };
        (!record.is_empty()).then(|| entry(record))
    }

    /// The entry of a flight, if these `fields` are from its first row. A row with no depot goes on with the last flight.
    fn flight(&mut self, mut fields: Fields) -> Option<Fields> {
        let depot = fields.get("depot")?.clone();
        let stated = fields.get("flight").or(fields.get("drone")).cloned();
        let number = stated.unwrap_or_else(|| format!("row {}", self.flights.len()));
        fields.insert("flight".into(), number.clone());
        self.last = Fields::from([("flight".into(), number.clone()), ("depot".into(), depot)]);
        self.flights.insert(number).then_some(fields)
    }
}

fn is_unit(cell: &str) -> bool {
    let word = cell.trim().trim_matches(['(', ')', '[', ']']).to_lowercase();
    ["m", "km", "ft", "mi", "metre", "meter", "feet"].contains(&word.trim_end_matches('s'))
}

/// The coordinates of a route in well-known text, as they are typed.
pub fn route(text: &str) -> Result<Vec<[String; 2]>, String> {
    let point =
        |pair: &str| Vec::from_iter(pair.split_whitespace().map(String::from)).try_into().ok();
    let parts = text.trim().strip_suffix(')').and_then(|rest| rest.split_once('('));
    let parts = parts.filter(|(tag, _)| tag.trim().eq_ignore_ascii_case("linestring"));
    let points = parts.and_then(|(_, list)| list.split(',').map(point).collect());
    points.ok_or_else(|| {
        "its route_wkt is no route; give one such as \"LINESTRING (0 0, 4 3, 0 0)\"".into()
    })
}

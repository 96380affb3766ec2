//! Which columns are read, going by their titles.

use super::angle::{Axis, degrees, projected};
use super::datum;
use super::notation::Notation;
use super::row::Row;
use super::titles::{ColumnRole, Titles};
use crate::Result;
use crate::read::collect::Collector;
use crate::read::fields;
use crate::read::frame::CrsClaim;
use crate::read::words::{self, has};
use crate::shared::text::{excerpt, some_of};
use crate::shared::units::FOOT;

/// The columns that are read, by index. There are `coordinates`, or `wkt`, or both.
pub struct Columns {
    /// East, then north.
    pub coordinates: Option<[Coordinate; 2]>,
    pub wkt: Option<usize>,
    pub name: Option<usize>,
    pub kind: Option<usize>,
    pub sequence: Option<usize>,
    /// The column that names each row's system.
    pub system: Option<usize>,
    /// The column that may hold each row's zone of UTM.
    pub zone: Option<usize>,
    /// The columns that the caller picked, and those that may hold heights.
    pub picked: Vec<usize>,
    /// What the header says of the system.
    pub claim: CrsClaim,
}

/// Where one coordinate is, and how it is written.
#[derive(Clone, Copy)]
pub struct Coordinate {
    pub column: usize,
    /// The columns of its minutes, its seconds and its hemisphere.
    pub parts: [Option<usize>; 3],
    notation: Option<Notation>,
    is_projected: bool,
    /// The metres in its unit, if the title names one.
    pub unit: Option<f64>,
}

impl Coordinate {
    /// Its value in `row`, or the cause and the cure.
    pub fn read(&self, row: &Row, axis: Axis) -> Result<f64, String> {
        let cell = row.cell(self.column);
        if self.is_projected && cell.is_empty() {
            return Err("the coordinate is missing; fill it in, or delete the row".into());
        }
        if self.is_projected {
            return projected(cell);
        }
        if self.notation.is_none() && self.parts == [None; 3] || cell.is_empty() {
            return degrees(cell, axis);
        }
        let notation = self.notation.filter(|_| self.parts[0].is_none());
        let own = notation.map_or(Ok(cell.into()), |notation| notation.parted(cell))?;
        let [minutes, seconds, hemisphere] =
            self.parts.map(|part| part.map_or("", |column| row.cell(column)));
        if self.parts[2].is_some() && hemisphere.is_empty() && !own.starts_with('-') {
            return Err("its hemisphere is missing; fill it in".into());
        }
        let minutes = if minutes.is_empty() && !seconds.is_empty() { "0" } else { minutes };
        degrees(format!("{own} {minutes} {seconds} {}", hemisphere.to_uppercase()).trim_end(), axis)
    }
}

impl Columns {
    pub fn of(titles: &Titles, map: &mut Collector) -> Result<Self> {
        let coordinates = titles.axes().map(|axes| coordinates(titles, axes, map)).transpose()?;
        let is_projected = coordinates.is_some_and(|[x, y]| x.is_projected || y.is_projected);
        let mut claim = if is_projected { CrsClaim::Projected } else { CrsClaim::Nothing };
        let wkt = only(titles, ColumnRole::Wkt, map)?;
        for column in coordinates.into_iter().flatten().map(|own| own.column).chain(wkt) {
            let title = titles.row.cell(column);
            match datum::named(title).map_err(|problem| titles.fault(column, &problem))? {
                Some(CrsClaim::Datum(_)) if claim == CrsClaim::Projected => {}
                Some(named) => claim = named,
                None if claim != CrsClaim::Nothing || map.frame.has_given() => {}
                None if datum::may_be_named(title) => map.note(format!(
                    "took {} to be on WGS 84; if it names another datum, give that with --crs",
                    excerpt(title)
                )),
                None => {}
            }
        }
        let others = || (0..titles.roles.len()).filter(|&column| titles.roles[column].is_none());
        let names_system = |&column: &usize| {
            titles.says(column, words::SYSTEM) && !titles.says(column, words::VERTICAL)
        };
        Ok(Self {
            coordinates,
            wkt,
            name: fields::name(&titles.row.cells),
            kind: fields::best(&titles.words, words::KIND),
            sequence: words::SEQUENCE.split(' ').find_map(|title| titles.titled(title)),
            system: titles.titled(words::SYSTEM).or_else(|| others().find(names_system)),
            zone: others().find(|&column| titles.says(column, words::ZONE)),
            picked: map.records.picked(&titles.row.cells),
            claim,
        })
    }
}

fn coordinates(
    titles: &Titles,
    axes: [ColumnRole; 2],
    map: &mut Collector,
) -> Result<[Coordinate; 2]> {
    let mut pair = [coordinate(titles, axes[0], map)?, coordinate(titles, axes[1], map)?];
    let minutes = pair.map(|own| Some((own.column, own.parts[0]?)));
    if let [Some((column, minutes)), None] | [None, Some((column, minutes))] = minutes {
        if titles.roles[minutes].is_some() {
            let problem =
                "has a column of minutes, and the other coordinate has none; give both one";
            return Err(titles.fault(column, problem));
        }
        // Minutes beside only one coordinate are something else, such as a flight time.
        pair.iter_mut().for_each(|own| own.parts[..2].fill(None));
    }
    let is_attached = |column| pair.iter().any(|own| own.parts[2] == Some(column));
    if let Some(column) = titles.with(ColumnRole::Hemisphere).find(|&column| !is_attached(column)) {
        let problem = "holds a hemisphere apart from its number; move it to the right of that number, or give \
            south and west a minus sign and delete it";
        return Err(titles.fault(column, problem));
    }
    let [x, y] = pair.map(|own| excerpt(titles.row.cell(own.column)));
    if titles.with(ColumnRole::X).next().is_some() {
        map.note(format!("read column {x} as east and {y} as north"));
    }
    Ok(pair)
}

fn coordinate(titles: &Titles, role: ColumnRole, map: &mut Collector) -> Result<Coordinate> {
    let column = only(titles, role, map)?.unwrap_or_default();
    if titles.says(column, words::OTHER_UNITS) {
        let problem = "is in a unit that is not read; give degrees, metres or feet";
        return Err(titles.fault(column, problem));
    }
    let notation = Notation::of(titles.row.cell(column), &titles.words[column]);
    // The m and the s of `d m s` are no metres and no south.
    let is_spelt = titles.says(column, "d") || notation.is_some();
    if !is_spelt && titles.says(column, words::REVERSED) && !titles.says(column, "n e north east") {
        let problem = "may count south or west as positive; give those a minus sign, and title the columns \"lat\" and \"lon\"";
        return Err(titles.fault(column, problem));
    }
    let unit = unit(titles, column).filter(|_| !is_spelt);
    let is_projected = unit.is_some() || matches!(role, ColumnRole::Easting | ColumnRole::Northing);

    // A column of minutes or seconds has the coordinate's name in its title, or stands to its right.
    let is_alone = titles.with(role).filter(|&other| !is_part(titles, other)).count() == 1;
    let is_box = titles.with(role).any(|other| titles.says(other, "max"));
    let mut last = column;
    let mut part = |list: &str, marks: &str| {
        let named = titles.with(role).find(|&other| {
            is_alone && !is_box && is_part(titles, other) && titles.says(other, list)
        });
        let title = titles.row.cell(last + 1);
        let words = titles.words.get(last + 1);
        let is_next = words.is_some_and(|words| has(list, &words.concat()))
            || has(marks, &title.to_lowercase());
        named.or(is_next.then_some(last + 1)).inspect(|&found| last = found)
    };
    let minutes = part(words::MINUTES, "m mm ' ′ ’");
    let seconds = minutes.and_then(|_| part(words::SECONDS, "s ss \" '' ″ ”"));
    let hemisphere = titles.with(ColumnRole::Hemisphere).find(|&column| column == last + 1);
    Ok(Coordinate { column, parts: [minutes, seconds, hemisphere], notation, is_projected, unit })
}

/// Whether a coordinate's column holds only its minutes or its seconds.
fn is_part(titles: &Titles, column: usize) -> bool {
    titles.says(column, words::MINUTES) != titles.says(column, words::SECONDS)
        && !titles.says(column, "deg degrees grad")
}

fn unit(titles: &Titles, column: usize) -> Option<f64> {
    let says = |list| titles.says(column, list);
    says(words::FEET).then_some(FOOT).or(says("m metres meters").then_some(1.0))
}

/// The column with this role. Of several, it is the one whose title says nothing else.
fn only(titles: &Titles, role: ColumnRole, map: &mut Collector) -> Result<Option<usize>> {
    let extras = |&column: &usize| {
        let words = &titles.words[column];
        let unknown = words.iter().filter(|word| !has(words::FILLER, word)).count() > 1;
        (is_part(titles, column), unknown, !unknown && words.len() > 1)
    };
    let mut columns = Vec::from_iter(titles.with(role));
    columns.sort_by_key(extras);
    let what = role.name();
    let title = |column: usize| excerpt(titles.row.cell(column));
    match columns[..] {
        [first, second, ..] if extras(&first) == extras(&second) => Err(titles.row.fault(format!(
            "columns {} ({}) and {} ({}) could both be the {what}; rename or delete one",
            first + 1,
            title(first),
            second + 1,
            title(second),
        ))),
        [first, second, ..] if !is_part(titles, second) => {
            let others = Vec::from_iter(columns[1..].iter().map(|&other| titles.row.cell(other)));
            let others = some_of(&others);
            map.note(format!("read column {} as the {what}, and not {others}", title(first)));
            Ok(Some(first))
        }
        _ => Ok(columns.first().copied()),
    }
}

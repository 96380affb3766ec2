//! From the rows below the header to depots and lines.

use std::collections::BTreeMap;

use super::angle::projected;
use super::columns::Coordinate;
use super::header::Header;
use super::row::Row;
use super::vertices::{self, VertexRow, Vertices};
use super::{datum, picked, position};
use crate::position::are_like_degrees;
use crate::read::collect::{Collector, Shapes};
use crate::read::frame::CrsClaim;
use crate::read::well_known;
use crate::read::words::{self, has};
use crate::shared::cell::lack_of_value;
use crate::shared::text::{excerpt, split_words};
use crate::{Height, InputError, Position, Result};

/// How far a row's two statements of its point may differ, in degrees: about 10 m.
const ROUNDING: f64 = 1e-4;

/// The most characters in a name, which each point of a MULTIPOINT repeats.
const MAX_NAME: usize = 1000;

const UNITS: &str = "holds units, and is skipped";

/// What the rows so far hold.
pub struct TableReader<'a> {
    header: &'a Header,
    map: &'a mut Collector,
    /// The titles of the picked fields, with their units if a row gives them.
    titles: Row,
    vertices: Vertices,
    /// The first point of no known kind, which is a flaw only if there are vertices.
    unmarked: Option<InputError>,
    /// Whether a row is marked as a depot.
    has_depot: bool,
    /// The rows that were read, and the points among them.
    rows: usize,
    points: usize,
    /// The sum of the points, by which a row of totals is known.
    sum: Position,
    /// Whether every row so far seems to have its minutes in columns that are not read.
    seems_split: bool,
    /// The latest cell that named a system.
    system: String,
    /// For each remark, the first row that it is about and their number.
    remarks: BTreeMap<&'static str, (usize, usize)>,
}

impl<'a> TableReader<'a> {
    pub fn new(header: &'a Header, map: &'a mut Collector) -> Self {
        map.frame.is_in_table = true;
        map.frame.declare(header.columns.claim.clone());
        Self {
            header,
            map,
            titles: header.row.clone(),
            vertices: Vertices::default(),
            unmarked: None,
            has_depot: false,
            rows: 0,
            points: 0,
            sum: [0.0; 2],
            seems_split: true,
            system: String::new(),
            remarks: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, row: &Row) -> Result<()> {
        let header = self.header;
        if let Some(remark) = self.reason_to_skip(row) {
            if remark == UNITS {
                self.titles = picked::titles_with(header, row);
            }
            self.remark(row, remark);
            return Ok(());
        }
        if row.is_comment() {
            self.remark(row, "starts like a comment, but has a position and is read");
        }
        position::check_alignment(header, row)?;
        position::check_values(header, row)?;
        let has_terms = self.map.records.are_kept() && !self.map.is_for_towers;
        if has_terms && picked::may_be_cut(header, row)? {
            self.remark(row, "may have a number that a comma has split; if so, put it in quotes");
        }
        let lacks_value = |column| !row.cell(column).is_empty() && row.value(column).is_none();
        let optional = [header.columns.name, header.columns.kind, header.columns.zone];
        if optional.into_iter().flatten().any(lacks_value) {
            self.remark(row, "has an error or a formula with no value as its name, kind or zone, and is read without it");
        }
        let too_long = |&column: &usize| row.cell(column).chars().nth(MAX_NAME).is_some();
        if let Some(column) = header.columns.name.filter(too_long) {
            let problem = format!("the name has over {MAX_NAME} characters; shorten it");
            return Err(header.fault(row, column, problem));
        }
        let is_new = |&column: &usize| row.cell(column) != self.system;
        if let Some(column) = header.columns.system.filter(is_new) {
            self.declare(row, column).map_err(|problem| header.fault(row, column, problem))?;
        }
        let coordinates = header.columns.coordinates;
        self.rows += 1;
        self.seems_split =
            self.seems_split && coordinates.is_some_and(|pair| position::seems_split(row, pair));
        match (header.columns.wkt.filter(|&column| !row.cell(column).is_empty()), coordinates) {
            (Some(column), _) => self.geometry(row, column),
            (None, Some(columns)) => {
                let at = position::read(header, row, columns, &mut self.map.frame)?;
                self.check_zone(row, columns, at)?;
                let is_vertex = self.is_vertex(row);
                self.map.count(!is_vertex).map_err(|problem| row.fault(problem))?;
                self.point(row, (at, None), is_vertex)
            }
            (None, None) => Err(row.fault("has no geometry; fill it in, or delete the row")),
        }
    }

    pub fn finish(self) -> Result<()> {
        let titles = &self.header.row;
        if self.has_depot && self.unmarked.is_some() && self.vertices.is_empty() {
            self.map.note("marks some rows as depots and some as other things, and all are read as points; delete those that are not meant".into());
        }
        if let Some(fault) = self.unmarked.filter(|_| !self.vertices.is_empty()) {
            return Err(fault);
        }
        if self.rows == 0 {
            let what = if self.map.is_for_zones { "zones" } else { "rows" };
            let lack = if self.remarks.is_empty() { "data" } else { "position" };
            return Err(titles.fault(format!("the header has no {lack} below it; add the {what}")));
        }
        if self.seems_split {
            return Err(titles.fault(
                "the coordinates are whole degrees, and the columns to their right seem to hold minutes; title those \
                 \"min\" and \"sec\", or move them away if they are something else",
            ));
        }
        self.vertices.finish(self.map).map_err(|problem| titles.fault(problem))?;
        for (remark, (row, count)) in self.remarks {
            self.map.note(match count {
                1 => format!("row {row} {remark}"),
                _ => format!("row {row} {remark} (and {} more like it)", count - 1),
            });
        }
        Ok(())
    }

    /// Why a row is no data, if it plainly is none.
    fn reason_to_skip(&self, row: &Row) -> Option<&'static str> {
        let header = self.header;
        if row.cells == header.row.cells {
            return Some("repeats the header, and is skipped");
        }
        let columns = header.columns.coordinates.map(|pair| pair.map(|own| own.column));
        let numeric = |column| row.cell(column).starts_with(|c: char| c.is_ascii_digit());
        // A depot named `#3` with a flawed position is a flaw, not a comment.
        let placed = columns.is_some_and(|pair| pair.into_iter().any(numeric));
        let has_error =
            || position::columns(header, row).any(|own| lack_of_value(row.cell(own)).is_some());
        if row.is_comment() && !placed && !has_error() && !header.has_position(row, self.map) {
            return Some("is a comment, and is skipped");
        }
        let is_unplaced = position::columns(header, row).all(|column| row.cell(column).is_empty());
        if is_unplaced && self.map.is_for_towers {
            return Some("has no position, and is skipped");
        }
        if (0..row.cells.len()).all(|column| row.value(column).is_none()) {
            return Some("has only errors or formulas with no value, and is skipped");
        }
        let columns = columns?;
        let unit = |column| {
            let cell = row.cell(column);
            let filler = |word: &String| has(words::FILLER, word);
            ["°", "deg", "Deg"].iter().any(|unit| cell.contains(unit))
                && !cell.contains(char::is_numeric)
                && split_words(cell).iter().all(filler)
        };
        let is_dash = |column| row.cell(column).chars().all(|c| c == '-');
        let is_other_unit = |column| {
            header.columns.picked.contains(&column) && !row.cell(column).contains(char::is_numeric)
        };
        let dashes = || (0..row.cells.len()).all(|column| is_dash(column) || is_other_unit(column));
        if row.number == header.row.number + 1 && (columns.into_iter().all(unit) || dashes()) {
            return Some(UNITS);
        }
        let is_sum = |at: Position| (0..2).all(|axis| (at[axis] - self.sum[axis]).abs() < 0.01);
        let label = || row.cell(0).chars().flat_map(char::to_lowercase);
        let total = self.points > 1
            && row.cell(0).starts_with(char::is_alphabetic)
            && words::TOTAL.split(' ').any(|word| word.chars().eq(label()))
            // A sum of costs leaves the coordinates empty.
            && (is_unplaced
                || header.numbers(row, header.columns.coordinates?).is_ok_and(is_sum));
        total.then_some("holds the columns' sums, and is skipped")
    }

    /// Takes in the system that a row names.
    fn declare(&mut self, row: &Row, column: usize) -> Result<(), String> {
        let cell = row.cell(column);
        let usual = &self.header.columns.claim;
        // In several languages a "Datum" is a date.
        let title = split_words(self.header.row.cell(column));
        let may_be_date = title.iter().any(|word| word == "datum")
            && cell.starts_with(|c: char| !c.is_alphabetic());
        let claim = match datum::named(cell)? {
            Some(CrsClaim::Datum(_)) if *usual == CrsClaim::Projected => CrsClaim::Projected,
            Some(claim) => claim,
            None if cell.is_empty() || may_be_date => usual.clone(),
            None if cell.parse::<u32>().is_ok() => CrsClaim::System(cell.into()),
            None if self.map.frame.has_given() => CrsClaim::Nothing,
            None if !has(words::SYSTEM, &title.concat()) => {
                let remark =
                    "may name a coordinate system that is not known; if so, give it with --crs";
                self.remark(row, remark);
                usual.clone()
            }
            None => {
                let cell = excerpt(cell);
                return Err(format!(
                    "{cell} is no system that is known; give its code, here or as --crs"
                ));
            }
        };
        self.map.frame.declare(claim);
        self.system = cell.into();
        Ok(())
    }

    fn geometry(&mut self, row: &Row, column: usize) -> Result<()> {
        let header = self.header;
        let flaw = |problem: String| header.fault(row, column, problem);
        let mut shapes = well_known::text(row.cell(column), self.map).map_err(flaw)?;
        let filled =
            |pair: &[Coordinate; 2]| pair.iter().any(|own| !row.cell(own.column).is_empty());
        let coordinates = header.columns.coordinates.filter(filled);
        let (&[point], []) = (&shapes.points[..], &shapes.pieces[..]) else {
            if coordinates.is_some() {
                self.remark(row, "is read from its WKT, not from its latitude and longitude");
            }
            if shapes.pieces.is_empty() && self.is_vertex(row) {
                return shapes.points.iter().try_for_each(|&point| self.point(row, point, true));
            }
            shapes.fields = picked::fields(header, &self.titles, row);
            let added = self.map.add_labelled(name(header, row), shapes, 1);
            return added.map_err(|problem| row.fault(problem));
        };
        if let Some(columns) = coordinates {
            // They may be in degrees beside a projected geometry.
            let mut own = self.map.frame.fresh();
            let is_projected = self.map.frame.unit().is_some()
                && header.numbers(row, columns).is_ok_and(are_like_degrees);
            let frame = if is_projected { &mut own } else { &mut self.map.frame };
            let other = position::read(header, row, columns, frame)?;
            if (0..2).any(|axis| (point.0[axis] - other[axis]).abs() > ROUNDING) {
                let problem = "is not where the row's latitude and longitude are; delete the columns that are wrong";
                return Err(header.fault(row, column, problem));
            }
        }
        let is_vertex = self.is_vertex(row);
        self.point(row, point, is_vertex)
    }

    /// Refuses a row that was put `at` a place in another zone than it names.
    fn check_zone(&mut self, row: &Row, columns: [Coordinate; 2], at: Position) -> Result<()> {
        let header = self.header;
        let Some(column) = header.columns.zone.filter(|_| self.map.frame.unit().is_some()) else {
            return Ok(());
        };
        let cell = row.cell(column);
        let easting = projected(row.cell(columns[0].column)).unwrap_or_default();
        let digits = cell.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == ' ');
        if digits.parse().is_ok_and(|zone| position::is_outside_zone(zone, easting, at)) {
            if digits != cell || header.row.cell(column).to_lowercase().contains("utm") {
                let problem = "is not the zone of the system that was given; correct --crs, or give each row's code in a column titled epsg";
                return Err(header.fault(row, column, problem));
            }
            let remark =
                "names a zone which, if it is one of UTM, is not that of the system that was given";
            self.remark(row, remark);
        }
        Ok(())
    }

    /// Whether the row is marked as a vertex.
    fn is_vertex(&mut self, row: &Row) -> bool {
        let Some(column) = self.header.columns.kind else { return false };
        let is_among =
            |list: &str| list.split(' ').any(|word| word.eq_ignore_ascii_case(row.cell(column)));
        let is_vertex = is_among(words::VERTEX);
        self.has_depot |= is_among(words::DEPOT);
        if !is_vertex && self.unmarked.is_none() && !is_among(words::DEPOT) {
            let kind = excerpt(row.cell(column));
            let problem = format!("{kind} may be a vertex or a depot; write line or depot");
            self.unmarked = Some(self.header.fault(row, column, problem));
        }
        is_vertex
    }

    fn point(
        &mut self,
        row: &Row,
        (at, height): (Position, Option<Height>),
        is_vertex: bool,
    ) -> Result<()> {
        let columns = &self.header.columns;
        let name = name(self.header, row);
        let filled = |column| Some(row.cell(column)).filter(|cell| !cell.is_empty());
        let mut fields = picked::fields(self.header, &self.titles, row);
        let (height, is_flawed) =
            self.map.height(&fields, height, is_vertex || self.map.is_for_towers);
        self.map.records.keep_picked(&mut fields);
        let sequence =
            columns.sequence.and_then(|column| Some(vertices::sequence(filled(column)?)));
        if is_flawed {
            self.remark(
                row,
                "has a height that is no number or out of range, and is read without it",
            );
        }
        if sequence == Some(None) {
            let remark = "has a number in the sequence that is not plain, and is read without it";
            self.remark(row, remark);
        }
        let sequence = sequence.flatten();
        if is_vertex {
            self.vertices.add(name, VertexRow { at, height, sequence }, self.map);
            return Ok(());
        }
        self.points += 1;
        self.sum = [self.sum[0] + at[0], self.sum[1] + at[1]];
        let shapes = Shapes { points: vec![(at, height)], sequence, fields, ..Shapes::default() };
        self.map.add(name, shapes).map_err(|problem| row.fault(problem))
    }

    fn remark(&mut self, row: &Row, remark: &'static str) {
        self.remarks.entry(remark).or_insert((row.number, 0)).1 += 1;
    }
}

fn name<'a>(header: &Header, row: &'a Row) -> Option<&'a str> {
    row.value(header.columns.name?)
}

//! From the rows below the header to depots and lines.

use std::collections::BTreeMap;

use super::header::Header;
use super::rows::Row;
use super::words::{self, has};
use super::{geometry, position};
use crate::InputError;
use crate::shared::text::excerpt;
use crate::{Line, MapFile, Point, Position};

/// How far a row's two statements of its point may differ, in degrees: about 10 m.
const ROUNDING: f64 = 1e-4;

/// The most characters in a name, which each point of a MULTIPOINT repeats.
const MAX_NAME: usize = 1000;

/// What the rows so far hold.
pub struct Features<'a> {
    header: &'a Header,
    file: MapFile,
    /// The rows marked as vertices. A new name starts a new run, after so many lines of WKT.
    runs: Vec<(usize, Option<String>, Vec<Position>)>,
    /// The first point of no known kind, which is a flaw only if there are vertices.
    unmarked: Option<InputError>,
    /// The sum of the points, by which a row of totals is known.
    sum: Position,
    /// For each remark, the first row that it is about and their number.
    remarks: BTreeMap<&'static str, (usize, usize)>,
}

impl<'a> Features<'a> {
    pub fn new(header: &'a Header, notes: Vec<String>) -> Self {
        let file = MapFile { notes, ..MapFile::default() };
        let remarks = BTreeMap::new();
        Self { header, file, runs: Vec::new(), unmarked: None, sum: [0.0; 2], remarks }
    }

    pub fn add(&mut self, row: &Row) -> Result<(), InputError> {
        let header = self.header;
        if let Some(remark) = self.reason_to_skip(row) {
            self.remark(row, remark);
            return Ok(());
        }
        if row.is_comment() {
            self.remark(row, "starts like a comment, but has a position and is read");
        }
        position::check_alignment(header, row)?;
        let too_long = |&column: &usize| row.cell(column).chars().nth(MAX_NAME).is_some();
        if let Some(column) = header.columns.name.filter(too_long) {
            let problem = format!("the name has over {MAX_NAME} characters; shorten it");
            return Err(header.fault(row, column, problem));
        }
        let coordinates = header.columns.coordinates;
        match (header.columns.wkt.filter(|&column| !row.cell(column).is_empty()), coordinates) {
            (Some(column), _) => self.geometry(row, column)?,
            (None, Some(columns)) => self.point(row, position::read(header, row, columns)?),
            (None, None) => return Err(row.fault("has no geometry; fill it in, or delete the row")),
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<MapFile, InputError> {
        if let Some(fault) = self.unmarked.filter(|_| !self.runs.is_empty()) {
            return Err(fault);
        }
        // Names that last for one vertex are the vertices' own, not those of lines.
        if self.runs.iter().any(|(.., run)| run.len() == 1) {
            let place = self.runs[0].0;
            self.runs =
                vec![(place, None, self.runs.into_iter().flat_map(|(.., run)| run).collect())];
        }
        let runs = self
            .runs
            .into_iter()
            .map(|(place, name, run)| (place, Line { name, pieces: vec![run] }));
        let mut lines = Vec::from_iter(runs.chain((0..).zip(self.file.lines)));
        lines.sort_by_key(|&(place, _)| place);
        self.file.lines = lines.into_iter().map(|(_, line)| line).collect();
        if self.file.lines.is_empty() && self.file.points.is_empty() {
            return Err(self.header.row.fault("the header has no data below it; add the depots"));
        }
        self.file.notes.extend(self.remarks.iter().map(|(remark, &(row, count))| match count {
            1 => format!("row {row} {remark}"),
            _ => format!("row {row} {remark} (and {} more like it)", count - 1),
        }));
        Ok(self.file)
    }

    /// Why a row is no data, if it plainly is none.
    fn reason_to_skip(&self, row: &Row) -> Option<&'static str> {
        let header = self.header;
        if row.cells == header.row.cells {
            return Some("repeats the header, and is skipped");
        }
        let columns = header.columns.coordinates;
        let numeric = |column| row.cell(column).starts_with(|c: char| c.is_ascii_digit());
        // A depot named `#3` with a flawed position is a flaw, not a comment.
        let placed = columns.is_some_and(|pair| pair.into_iter().any(numeric));
        if row.is_comment() && !placed && !header.has_position(row) {
            return Some("is a comment, and is skipped");
        }
        let columns = columns?;
        let unit = |column| {
            let (cell, filler) = (row.cell(column), |word: &String| has(words::FILLER, word));
            ["°", "deg", "Deg"].iter().any(|unit| cell.contains(unit))
                && !cell.contains(char::is_numeric)
                && words::split(cell).iter().all(filler)
        };
        let dashes = || row.cells.iter().all(|cell| cell.chars().all(|c| c == '-'));
        if row.number == header.row.number + 1 && (columns.into_iter().all(unit) || dashes()) {
            return Some("holds units, and is skipped");
        }
        let is_sum = |at: Position| (0..2).all(|axis| (at[axis] - self.sum[axis]).abs() < 0.01);
        let total = self.file.points.len() > 1
            && has(words::TOTAL, &row.cell(0).to_lowercase())
            && position::numbers(header, row, columns).is_ok_and(is_sum);
        total.then_some("holds the columns' sums, and is skipped")
    }

    fn geometry(&mut self, row: &Row, column: usize) -> Result<(), InputError> {
        let header = self.header;
        let geometry = geometry::parse(row.cell(column));
        let geometry = geometry.map_err(|problem| header.fault(row, column, problem))?;
        let filled = |pair: &[usize; 2]| pair.iter().any(|&column| !row.cell(column).is_empty());
        if let Some(columns) = header.columns.coordinates.filter(filled) {
            if let ([at], []) = (&geometry.points[..], &geometry.pieces[..]) {
                let other = position::read(header, row, columns)?;
                if (0..2).any(|axis| (at[axis] - other[axis]).abs() > ROUNDING) {
                    let problem = "is not where the row's latitude and longitude are; \
                        delete the columns that are wrong";
                    return Err(header.fault(row, column, problem));
                }
            } else {
                self.remark(row, "is read from its WKT, not from its latitude and longitude");
            }
        }
        if geometry.has_holes {
            self.remark(row, "has a polygon with holes: only its outline is read");
        }
        geometry.points.into_iter().for_each(|at| self.point(row, at));
        if !geometry.pieces.is_empty() {
            self.file.lines.push(Line { name: self.name(row), pieces: geometry.pieces });
        }
        Ok(())
    }

    fn point(&mut self, row: &Row, at: Position) {
        let name = self.name(row);
        if let Some(column) = self.header.columns.kind {
            let kind = row.cell(column).to_lowercase();
            if has(words::VERTEX, &kind) {
                return match self.runs.last_mut() {
                    Some((_, last, run)) if name.is_none() || name == *last => run.push(at),
                    _ => self.runs.push((self.file.lines.len(), name, vec![at])),
                };
            }
            if self.unmarked.is_none() && !has(words::DEPOT, &kind) {
                let kind = excerpt(row.cell(column));
                let problem = format!("{kind} may be a vertex or a depot; write line or depot");
                self.unmarked = Some(self.header.fault(row, column, problem));
            }
        }
        self.sum = [self.sum[0] + at[0], self.sum[1] + at[1]];
        self.file.points.push(Point { name, at });
    }

    fn name(&self, row: &Row) -> Option<String> {
        Some(row.cell(self.header.columns.name?)).filter(|name| !name.is_empty()).map(String::from)
    }

    fn remark(&mut self, row: &Row, remark: &'static str) {
        self.remarks.entry(remark).or_insert((row.number, 0)).1 += 1;
    }
}

//! A row's position.

use super::columns::Coordinate;
use super::header::Header;
use super::row::Row;
use crate::read::frame::CrsFrame;
use crate::shared::cell::lack_of_value;
use crate::shared::geodesic::wrapped;
use crate::shared::text::excerpt;
use crate::{Position, Result};

/// Refuses a row whose cells may have slid out from under their titles.
pub fn check_alignment(header: &Header, row: &Row) -> Result<()> {
    let cells = row.cells.len();
    let titles = header.row.cells.len();
    let whole = |column: usize| row.cell(column).parse::<i64>().is_ok();
    let split = |[x, y]: [Coordinate; 2]| {
        x.parts[0].is_none() && (0..3).all(|step| whole(x.column.min(y.column) + step))
    };
    let commas =
        cells != titles && header.has_commas() && header.columns.coordinates.is_some_and(split);
    let cure = if commas {
        "decimal commas seem to split its numbers; use decimal points, or separate by semicolons"
    } else if row.cells.iter().skip(titles).any(|cell| !cell.is_empty()) {
        "put quotes around a cell that holds the separator, or give every column a title"
    } else {
        return Ok(());
    };
    Err(row.fault(format!("has {cells} cells, but the header has {titles}: {cure}")))
}

/// The columns that the position of `row` is read from.
pub fn columns(header: &Header, row: &Row) -> impl Iterator<Item = usize> {
    let wkt = header.columns.wkt.filter(|&column| !row.cell(column).is_empty());
    let coordinates = header.columns.coordinates.filter(|_| wkt.is_none()).into_iter().flatten();
    let with_parts = |own: Coordinate| own.parts.into_iter().flatten().chain([own.column]);
    coordinates.flat_map(with_parts).chain(wkt)
}

/// Refuses a row whose position or system is an error, or a formula with no value.
pub fn check_values(header: &Header, row: &Row) -> Result<()> {
    let mut needed = columns(header, row).chain(header.columns.system);
    let lack = |column| Some(header.fault(row, column, lack_of_value(row.cell(column))?));
    needed.find_map(lack).map_or(Ok(()), Err)
}

/// The position in the columns of the coordinates.
pub fn read(
    header: &Header,
    row: &Row,
    columns: [Coordinate; 2],
    frame: &mut CrsFrame,
) -> Result<Position> {
    let numbers = header.numbers(row, columns)?;
    let fault = |axis: usize, problem: &str| header.fault(row, columns[axis].column, problem);
    let at = frame.place(numbers).map_err(|problem| {
        let flaw = out_of_range(numbers).filter(|_| frame.is_in_degrees());
        let Some((axis, flaw)) = flaw else { return fault(0, &problem) };
        fault(axis, &format!("{} {flaw}", excerpt(row.cell(columns[axis].column))))
    })?;
    let units = columns[0].unit.zip(frame.unit());
    if units.is_some_and(|(title, system)| (title / system - 1.0).abs() > 1e-3) {
        return Err(fault(0, "is in another unit than its coordinate system; check --crs"));
    }
    Ok(at)
}

/// Which coordinate is out of the range of degrees, with the cause and the cure, if it is only one.
fn out_of_range([x, y]: [f64; 2]) -> Option<(usize, &'static str)> {
    let swapped =
        "is no latitude, which ends at 90: longitude and latitude look swapped; swap them";
    match (x.abs(), y.abs()) {
        (..=360.0, ..=90.0) => None,
        (..=90.0, ..=180.0) => Some((1, swapped)),
        (..=180.0, _) => Some((1, "is no latitude from -90 to 90; check its decimal point")),
        (_, ..=90.0) => Some((0, "is no longitude from -180 to 180; check its decimal point")),
        _ => None,
    }
}

/// Whether both coordinates are whole degrees, each with what could be its minutes to the right.
pub fn seems_split(row: &Row, columns: [Coordinate; 2]) -> bool {
    let is_split = |own: &Coordinate| {
        let degrees = row.cell(own.column).trim_end_matches(['°', 'º']).parse::<i16>();
        let minutes = || row.cell(own.column + 1).replace(',', ".").parse::<f64>();
        own.parts[0].is_none()
            && degrees.is_ok_and(|degrees| (-360..=360).contains(&degrees))
            && minutes().is_ok_and(|minutes| (0.0..60.0).contains(&minutes))
    };
    columns[0].column.abs_diff(columns[1].column) > 1 && columns.iter().all(is_split)
}

/// Whether a position with this `easting` in a `zone` of UTM would be far from where it is `at`.
pub fn is_outside_zone(zone: u8, easting: f64, at: Position) -> bool {
    let east = (easting - 500e3) / (111.32e3 * at[1].to_radians().cos());
    let off = wrapped(6.0 * f64::from(zone) - 183.0 + east - at[0]);
    (1..=60).contains(&zone) && (0.0..1e6).contains(&easting) && off.abs() > 3.0
}

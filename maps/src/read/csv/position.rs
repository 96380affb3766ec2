//! A row's position.

use super::angle::{Axis, degrees};
use super::bounds::checked;
use super::header::Header;
use super::rows::Row;
use crate::InputError;
use crate::Position;
use crate::shared::text::excerpt;

/// Refuses a row whose cells may have slid out from under their titles.
pub fn check_alignment(header: &Header, row: &Row) -> Result<(), InputError> {
    let (cells, titles) = (row.cells.len(), header.row.cells.len());
    let whole = |column: usize| row.cell(column).parse::<i64>().is_ok();
    let split = |[x, y]: [usize; 2]| (x.min(y)..x.min(y) + 3).all(whole);
    let commas = header.separator == b',' && header.columns.coordinates.is_some_and(split);
    let cure = if commas && cells != titles {
        "decimal commas seem to split its numbers; use decimal points, or separate by semicolons"
    } else if row.cells.iter().skip(titles).any(|cell| !cell.is_empty()) {
        "put quotes around a cell that holds the separator, or give every column a title"
    } else {
        return Ok(());
    };
    Err(row.fault(format!("has {cells} cells, but the header has {titles}: {cure}")))
}

/// The numbers in the columns of longitude and latitude, in range or not.
pub fn numbers(header: &Header, row: &Row, [x, y]: [usize; 2]) -> Result<Position, InputError> {
    let read = |column, axis| {
        degrees(row.cell(column), axis).map_err(|problem| header.fault(row, column, problem))
    };
    Ok([read(x, Axis::Longitude)?, read(y, Axis::Latitude)?])
}

/// The position in the columns of longitude and latitude.
pub fn read(header: &Header, row: &Row, columns: [usize; 2]) -> Result<Position, InputError> {
    checked(numbers(header, row, columns)?).map_err(|(axis, problem)| {
        let column = columns[axis];
        header.fault(row, column, format!("{} {problem}", excerpt(row.cell(column))))
    })
}

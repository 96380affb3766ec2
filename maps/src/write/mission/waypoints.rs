//! Mission Planner's `.waypoints`: a row of twelve fields for home, and one for each item.
//!
//! The format has no room for a comment. So that a later run knows the file for ours, home's latitude goes on
//! past its ninth decimal, a tenth of a millimetre, with a checksum of the file's name and items.

use std::io::{self, Write};

use super::items::{FRAME_GLOBAL, Item, WAYPOINT};
use crate::Position;

const FIRST_LINE: &str = "QGC WPL 110";

/// The place of the latitude among a row's fields.
const LATITUDE: usize = 8;

pub fn write(
    out: &mut impl Write,
    file_name: &str,
    [longitude, latitude]: Position,
    items: &[Item],
    is_for_px4: bool,
) -> io::Result<()> {
    // PX4 takes a heading of 0 for north, and NaN for none. ArduPilot's copters read no heading here.
    let none = if is_for_px4 { f64::NAN } else { 0.0 };
    let row = |(index, item): (usize, &Item)| {
        let [a, b, c, d, y, x, z] =
            item.parameters.map(|own| if own.is_nan() { none } else { own });
        let number = index + 1;
        let Item { command, frame, .. } = item;
        format!("{number}\t0\t{frame}\t{command}\t{a}\t{b}\t{c}\t{d}\t{y:.9}\t{x:.9}\t{z}\t1\n")
    };
    let rows = String::from_iter(items.iter().enumerate().map(row));
    let place = format!("{latitude:.9}{}\t{longitude:.9}", checksum(file_name, &rows));
    write!(out, "{FIRST_LINE}\n0\t1\t{FRAME_GLOBAL}\t{WAYPOINT}\t0\t0\t0\t0\t{place}\t0\t1\n{rows}")
}

pub fn is_ours(file_name: &str, content: &[u8]) -> bool {
    let text = String::from_utf8_lossy(content);
    let [FIRST_LINE, home, rows] = Vec::from_iter(text.splitn(3, '\n'))[..] else { return false };
    home.split('\t')
        .nth(LATITUDE)
        .is_some_and(|latitude| latitude.ends_with(&checksum(file_name, rows)))
}

/// Six digits of the hash FNV-1a.
fn checksum(file_name: &str, rows: &str) -> String {
    let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:06}", file_name.bytes().chain(rows.bytes()).fold(0x811C_9DC5, step) % 1_000_000)
}

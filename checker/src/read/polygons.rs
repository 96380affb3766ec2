//! The zones of an instance, or of a file of their own.

use super::error::{InputError, Parse};
use super::node::{Node, Read, read_file};
use crate::problem::Polygon;

/// The most corners of all zones together.
pub const MAX_CORNERS: usize = 1_000_000;

const A_LIST: &str = "a list of polygons, such as [[[0, 0], [4, 0], [4, 3]]]";
const A_RING: &str = "a list of corners, such as [[0, 0], [4, 0], [4, 3]]";

/// Reads a JSON file that is a list of polygons, or an object that has one under `"avoid"`.
pub fn polygons<T>(text: &str, parse: Parse<T>) -> Result<Vec<Polygon<T>>, InputError> {
    read_file(text, |root| match root.known_fields(["avoid"], "") {
        Err(_) if !text.trim_start().starts_with('{') => list_of_polygons(root, parse),
        fields => list_of_polygons(root.required("avoid", fields?[0])?, parse),
    })
}

/// Each polygon is one ring, or a list of rings.
pub(super) fn list_of_polygons<T>(list: Node, parse: Parse<T>) -> Read<Vec<Polygon<T>>> {
    let mut room = MAX_CORNERS;
    let too_many = format!("the limit is {MAX_CORNERS} corners; simplify the zones");
    let mut ring = |ring: Node| {
        let corners = ring.limited_list(A_RING, room, &too_many, |item| item.point(parse))?;
        room -= corners.len();
        let too_few = || ring.complain("has fewer than three corners; give at least three");
        if corners.len() < 3 { Err(too_few()) } else { Ok(corners) }
    };
    list.list(A_LIST, |polygon| match polygon.depth() {
        1 => Err(polygon.complain(format!("is no polygon; give {A_LIST}"))),
        3.. => polygon.list(A_RING, &mut ring),
        _ => Ok(vec![ring(polygon)?]),
    })
}

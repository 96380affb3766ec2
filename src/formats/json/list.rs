//! A JSON list with one item to a line.

use std::io::{self, Write};

/// Writes the list, whose closing bracket stands after `indent` spaces.
pub fn write_list<W: Write, T>(
    out: &mut W,
    indent: usize,
    items: impl IntoIterator<Item = T>,
    write_item: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    let separator = format!(",\n{:indent$}  ", "");
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        // The first item has no comma before it.
        out.write_all(&separator.as_bytes()[usize::from(index == 0)..])?;
        write_item(out, item)?;
    }
    write!(out, "\n{:indent$}]", "")
}

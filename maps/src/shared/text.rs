//! Names and positions, made fit for messages and documents.

pub use barrier_cover_checker::{counted, excerpt};

/// The most names that a note lists.
const LISTED: usize = 8;

/// Escapes what would move the cursor, break the line or reverse the text.
pub fn printable(name: &str) -> String {
    let mut text = String::with_capacity(name.len());
    for c in name.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            text.extend(c.escape_default());
        } else {
            text.push(c);
        }
    }
    text
}

/// `text` as the content of an XML element. What XML forbids shows as in a table: `\u{1b}`.
pub fn escaped(text: &str) -> String {
    let mut xml = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '\u{FFFE}' | '\u{FFFF}' => xml.extend(c.escape_default()),
            _ => xml.push(c),
        }
    }
    xml
}

/// The first few of the `names`, and how many more there are.
pub fn some_of(names: &[impl AsRef<str>]) -> String {
    let first = Vec::from_iter(names.iter().take(LISTED).map(|name| excerpt(name.as_ref())));
    let more = names.len() - first.len();
    first.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
}

/// A position as messages give it, to about 0.1 m.
pub fn describe_position([longitude, latitude]: [f64; 2]) -> String {
    format!("(lat {latitude:.6}, lon {longitude:.6})")
}

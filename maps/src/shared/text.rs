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

/// So many `seconds` as `h:mm:ss`, to the nearest second.
pub fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as u64;
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// The runs of letters in `title`, in lower case. `GPSLat` and `dockLat` have two each.
pub fn split_words(title: &str) -> Vec<String> {
    let mut words = Vec::new();
    for run in title.split(|c: char| !c.is_alphabetic()).filter(|run| !run.is_empty()) {
        let letters: Vec<char> = run.chars().collect();
        let mut start = 0;
        for end in 1..=letters.len() {
            let lower = |at: usize| letters.get(at).is_some_and(|c| c.is_lowercase());
            let breaks = |c: &char| c.is_uppercase() && (lower(end - 1) || lower(end + 1));
            if letters.get(end).is_none_or(breaks) {
                words.push(String::from_iter(&letters[start..end]).to_lowercase());
                start = end;
            }
        }
    }
    words
}

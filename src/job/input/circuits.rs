//! `--towers`: a note where the towers' own fields put them on several lines.
//!
//! The towers still make one line, since such a field may as well name the sections or the circuits of one route.

use std::collections::HashSet;

use barrier_cover_maps::shared::text::split_words;
use barrier_cover_maps::{MapFile, Point, barrier};

use super::columns::units::has;
use crate::formats::{counted, excerpt};

/// Titles of the field that says which line a tower is on, and what may follow them.
const LINE: &str = "line circuit feeder route leitung stromkreis ligne línea linea linha";
const AFTER_LINE: &str = "name id no nr num number";

/// Whether a field with this `title` says which line a tower is on.
pub fn names_line(title: &str) -> bool {
    match &split_words(title)[..] {
        [word] => has(LINE, word),
        [word, after] => has(LINE, word) && has(AFTER_LINE, after),
        _ => false,
    }
}

/// Tells of the spans between towers of different lines. Call it before the points become a line.
pub fn note_changes(map: &mut MapFile) {
    map.titles.retain(|title| !names_line(title));
    let mut towers = Vec::from_iter(&map.points);
    towers.sort_by(|a, b| a.sequence.unwrap_or(0.0).total_cmp(&b.sequence.unwrap_or(0.0)));

    // A sheet often names a line only in its first row.
    let mut current: Option<String> = None;
    let mut changes = Vec::new();
    let mut names = HashSet::new();
    for (index, tower) in towers.iter().enumerate() {
        let Some(name) = line_of(tower) else { continue };
        names.insert(plain(&name));
        if let Some(before) = current.replace(name.clone()).filter(|own| plain(own) != plain(&name))
        {
            let span = barrier::length(&[towers[index - 1].at, tower.at]);
            changes.push((span, before, name));
        }
    }
    // If each tower has a name of its own, the field only numbers the rows.
    let numbers_rows = names.len() == towers.len();
    let longest = changes.iter().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| !numbers_rows);
    let Some((span, before, after)) = longest else { return };
    map.notes.push(format!(
        "drew one line through all towers, although the line that they name changes at {}, such as the {} from \
         {} to {}; if these are separate lines, no such span exists, so plan each from a file of its own",
        counted(changes.len(), "span"),
        barrier::describe(*span),
        excerpt(before),
        excerpt(after),
    ));
}

/// A `name` without what differs when it is typed twice: capitals, spaces and a final point.
fn plain(name: &str) -> String {
    name.trim_end_matches('.').to_lowercase().split_whitespace().collect()
}

/// The name of a tower's line. Several fields, such as a line and its circuit, give it together.
fn line_of(tower: &Point) -> Option<String> {
    let fields = tower.record.as_ref()?.fields.iter().filter(|field| names_line(&field.title));
    let parts = Vec::from_iter(fields.map(|field| field.text.as_str()));
    (!parts.is_empty()).then(|| parts.join(" "))
}

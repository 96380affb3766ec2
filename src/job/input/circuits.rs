//! `--towers`: one line for each that the towers' fields name.

use std::collections::{HashMap, HashSet};

use barrier_cover_maps::shared::cell::lack_of_value;
use barrier_cover_maps::shared::text::split_words;
use barrier_cover_maps::{MapFile, Point, barrier};

use super::columns::units::has;
use crate::formats::excerpt;

/// Titles of the field that says which line a tower is on, and what may follow them.
const LINE: &str = "line circuit feeder route leitung stromkreis ligne línea linea linha";
const AFTER_LINE: &str = "name id no nr number";

/// One line of towers.
struct Circuit {
    name: Option<String>,
    towers: Vec<Point>,
}

/// Whether a field with this `title` says which line a tower is on.
pub fn names_line(title: &str) -> bool {
    match &split_words(title)[..] {
        [word] => has(LINE, word),
        [word, after] => has(LINE, word) && has(AFTER_LINE, after),
        _ => false,
    }
}

/// Makes the points of the `map` into its lines.
pub fn draw(map: &mut MapFile) -> Result<(), String> {
    map.titles.retain(|title| !names_line(title));
    let towers = std::mem::take(&mut map.points);
    for Circuit { name, towers } in circuits(towers, &mut map.notes)? {
        map.points = towers;
        barrier::through_towers(map).map_err(|error| match &name {
            Some(name) => format!("line {}: {error}", excerpt(name)),
            None => error.to_string(),
        })?;
        map.lines.last_mut().expect("the towers made a line").name = name;
    }
    map.notes.dedup();
    Ok(())
}

/// Parts the `towers` by their lines. If one would be alone, all make one line, unless their numbers repeat.
fn circuits(towers: Vec<Point>, notes: &mut Vec<String>) -> Result<Vec<Circuit>, String> {
    let mut names: Vec<Option<String>> = Vec::new();
    let mut indices = HashMap::new();
    let mut members = Vec::with_capacity(towers.len());
    for tower in &towers {
        let index = match (line_of(tower)?, members.last()) {
            // A sheet often names a line only in its first row.
            (None, Some(&before)) => before,
            (name, _) => *indices.entry(name.as_deref().map(plain)).or_insert_with(|| {
                names.push(name);
                names.len() - 1
            }),
        };
        members.push(index);
    }
    let count = names.len();
    let mut sizes = vec![0; count];
    members.iter().for_each(|&index| sizes[index] += 1);
    // If each tower has a name of its own, the field only numbers the rows.
    if count < 2 || count == towers.len() {
        return Ok(vec![Circuit { name: None, towers }]);
    }
    if let Some(index) = sizes.iter().position(|&size| size == 1) {
        let lone = names[index].as_deref().map_or_else(|| "with no name".into(), excerpt);
        let doubt = format!("the line {lone} has a single tower");
        let mut seen = HashSet::new();
        let mut numbers = towers.iter().filter_map(|tower| tower.sequence);
        if !numbers.all(|number| seen.insert(number.to_bits())) {
            return Err(format!("{doubt}; correct its name, or delete that tower"));
        }
        notes.push(format!("drew one line through all towers, since {doubt}"));
        return Ok(vec![Circuit { name: None, towers }]);
    }
    notes.push(format!(
        "drew the {count} lines that the towers name; for one line through all, rename that column"
    ));
    let mut circuits =
        Vec::from_iter(names.into_iter().map(|name| Circuit { name, towers: Vec::new() }));
    for (tower, index) in towers.into_iter().zip(members) {
        circuits[index].towers.push(tower);
    }
    Ok(circuits)
}

/// A `name` without what differs when it is typed twice: capitals, spaces and a final point.
fn plain(name: &str) -> String {
    name.trim_end_matches('.').to_lowercase().split_whitespace().collect()
}

/// The name of a tower's line. Several fields, such as a line and its circuit, give it together.
fn line_of(tower: &Point) -> Result<Option<String>, String> {
    let Some(record) = &tower.record else { return Ok(None) };
    let mut parts = Vec::new();
    for field in record.fields.iter().filter(|field| names_line(&field.title)) {
        if let Some(lack) = lack_of_value(&field.text) {
            return Err(format!("{}, {}: {lack}", record.place, excerpt(&field.title)));
        }
        parts.push(field.text.as_str());
    }
    Ok((!parts.is_empty()).then(|| parts.join(" ")))
}

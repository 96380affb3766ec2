//! The text of KML's coordinates.

use crate::position::number;
use crate::read::collect::{Collector, Unused};
use crate::read::run::VertexRun;
use crate::shared::text::excerpt;

/// How many numbers at the start of a list are looked at, to tell threes from pairs.
const SAMPLE: usize = 60;

/// Reads `lon,lat[,alt]` tuples between spaces. Like Google Earth, allows spaces at a comma.
pub fn tuples(text: &str, run: &mut VertexRun, map: &mut Collector) -> Result<(), String> {
    let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let mut words = text.split_whitespace().peekable();
    // With no decimal point, the commas could be decimal ones.
    let has_point = text.contains('.');
    let is_tuple = |word: &str| word.split(',').count() < 4 && word.trim_matches(',').contains(',');
    let mut start = None;
    while let Some(word) = words.next() {
        let from = *start.get_or_insert(offset(word));
        let next = words.peek().copied().unwrap_or_default();
        // In `8.1,48, 8.2,48,` the altitudes are empty.
        let is_whole = || has_point && from == offset(word) && is_tuple(word) && is_tuple(next);
        if next.is_empty() || !next.starts_with(',') && (!word.ends_with(',') || is_whole()) {
            let read = tuple(&text[from..offset(word) + word.len()], run, map);
            read.map_err(|problem| format!("position {}: {problem}", run.len() + 1))?;
            start = None;
        }
    }
    Ok(())
}

fn tuple(text: &str, run: &mut VertexRun, map: &mut Collector) -> Result<(), String> {
    let mut numbers = text.split(',');
    match [(); 4].map(|()| numbers.next()) {
        [Some(x), Some(y), z, None] => add([x, y, z.unwrap_or_default()], run, map),
        _ if is_in_threes(text.trim_end_matches(',')) => {
            let note =
                "has commas between positions; read the numbers in threes, as Google Earth does";
            map.note(note.into());
            let mut numbers = text.split(',');
            while let [Some(x), Some(y), Some(z)] = [(); 3].map(|()| numbers.next()) {
                add([x, y, z], run, map)?;
            }
            Ok(())
        }
        _ => Err(format!(
            "{} is not longitude,latitude[,altitude]; write decimal points, commas within \
             a position and spaces between positions",
            excerpt(text)
        )),
    }
}

/// Whether numbers with only commas between them are plainly positions with altitudes. They must have
/// a decimal point, or the commas could be decimal ones, and make shorter steps in threes than in pairs.
fn is_in_threes(text: &str) -> bool {
    let first = Vec::from_iter(text.split(',').take(SAMPLE).map_while(|text| number(text).ok()));
    let longest_step = |size: usize| {
        let steps = first.chunks_exact(size).zip(first.chunks_exact(size).skip(1));
        steps.map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).fold(0.0, f64::max)
    };
    text.split(',').count().is_multiple_of(3)
        && text.contains('.')
        && longest_step(3) < longest_step(2)
}

/// Reads a track's `lon lat [alt]`, which is empty where there was no fix.
pub fn sample(text: &str, run: &mut VertexRun, map: &mut Collector) -> Result<(), String> {
    let mut numbers = text.split_whitespace();
    match [(); 4].map(|()| numbers.next()) {
        [None, ..] => {
            map.leave_out(Unused::Sample);
            Ok(())
        }
        [Some(x), Some(y), z, None] => add([x, y, z.unwrap_or_default()], run, map),
        _ => Err(format!("{} is no position; write longitude latitude altitude", excerpt(text))),
    }
}

fn add([x, y, z]: [&str; 3], run: &mut VertexRun, map: &mut Collector) -> Result<(), String> {
    run.add(map, [number(x)?, number(y)?, z.trim().parse().unwrap_or(f64::NAN)])
}

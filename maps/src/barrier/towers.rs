//! A line through a list of points.

use std::cmp::Ordering;

use crate::position::{NO_POSITION, has_no_fix};
use crate::shared::geodesic::Edge;
use crate::shared::text::{counted, excerpt};
use crate::{InputError, Line, MapFile, Point, Result};

use super::earth;

/// A span over `LONG_SPAN` times the median gets a note, and so does a turn by over `TURN_BACK` degrees.
const LONG_SPAN: f64 = 5.0;
const TURN_BACK: f64 = 135.0;

/// Makes the points of a file into a line. They keep their order, unless a table numbers them all. A note
/// tells of anything that a wrong order would cause.
///
/// # Errors
/// If there are fewer than two, or their numbers do not order them.
pub fn through_towers(file: &mut MapFile) -> Result<()> {
    let mut towers = std::mem::take(&mut file.points);
    let notes = &mut file.notes;
    if has_no_fix(towers.iter().map(|tower| tower.at)) {
        let lost = towers.extract_if(.., |tower| tower.at == [0.0; 2]).count();
        notes.push(format!("left out {}{NO_POSITION}", counted(lost, "tower")));
    }
    if towers.len() < 2 {
        let points = counted(towers.len(), "point");
        let problem = format!("has {points}, and a line takes two; name a file of towers");
        return Err(InputError::new(problem));
    }
    let are_in_order = towers.is_sorted_by(|a, b| a.sequence < b.sequence);
    if towers.iter().any(|tower| tower.sequence.is_some()) && !are_in_order {
        towers.sort_by(|a, b| a.sequence.partial_cmp(&b.sequence).unwrap_or(Ordering::Equal));
        let repeats = towers.windows(2).any(|pair| pair[0].sequence == pair[1].sequence);
        if towers[0].sequence.is_none() || repeats {
            return Err(InputError::new(
                "the towers' numbers repeat, or some have none; number them all once with digits alone, or give \
                 each line a file of its own",
            ));
        }
        notes.push(
            "put the towers in the order of their numbers, which is not that of the rows".into(),
        );
    }
    note_doubts(&towers, notes);
    file.heights.extend(towers.iter().filter_map(|tower| Some((tower.at, tower.height?))));
    file.stated_heights.extend(towers.iter().filter_map(|own| Some((own.at, own.stated_height?))));
    let pieces = vec![towers.iter().map(|tower| tower.at).collect()];
    file.lines.push(Line { pieces, ..Line::default() });
    Ok(())
}

fn note_doubts(towers: &[Point], notes: &mut Vec<String>) {
    let name = |index: usize| {
        towers[index].name.as_deref().map_or_else(|| format!("tower {}", index + 1), excerpt)
    };
    let spans = towers.windows(2).map(|pair| Edge::new(pair[0].at, pair[1].at)).enumerate();
    let mut spans = Vec::from_iter(spans.filter(|(_, span)| span.length > 0.0));
    let mut turns = spans.windows(2).filter(|pair| pair[0].1.turn(&pair[1].1) > TURN_BACK);
    if let Some(pair) = turns.next() {
        let count = counted(1 + turns.count(), "tower");
        let first = name(pair[1].0);
        notes.push(format!(
            "the line turns back at {count}, first at {first}; check the towers' order"
        ));
    }
    spans.sort_by(|a, b| a.1.length.total_cmp(&b.1.length));
    let Some(&(index, longest)) = spans.last() else { return };
    if longest.length > LONG_SPAN * spans[(spans.len() - 1) / 2].1.length {
        let [from, to] = [index, index + 1].map(name);
        let length = earth::describe(longest.length);
        notes.push(format!("the span from {from} to {to} is {length}, far longer than most; check that they are neighbours"));
    }
}

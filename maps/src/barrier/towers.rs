//! A line through a list of points.

use crate::position::has_no_fix;
use crate::shared::geodesic::Edge;
use crate::shared::text::{counted, excerpt};
use crate::{InputError, Line, MapFile, Point};

use super::earth;

/// A span this many times the median is noted, and so is a turn by more than so many degrees.
const LONG_SPAN: f64 = 5.0;
const TURN_BACK: f64 = 135.0;

/// Makes the points of a file into a line. They keep their order, unless a table numbers them all. A note
/// tells of anything that a wrong order would cause.
///
/// # Errors
/// If there are fewer than two, or their numbers do not order them.
pub fn through_towers(file: &mut MapFile) -> Result<(), InputError> {
    let (mut towers, notes) = (std::mem::take(&mut file.points), &mut file.notes);
    if has_no_fix(towers.iter().map(|tower| tower.at)) {
        let lost = towers.extract_if(.., |tower| tower.at == [0.0; 2]).count();
        notes.push(format!(
            "left out {} at (0, 0), far from the rest: that stands for no position",
            counted(lost, "tower")
        ));
    }
    if towers.len() < 2 {
        return Err(InputError::new(format!(
            "has {}, and a line takes two; name a file of towers",
            counted(towers.len(), "point")
        )));
    }
    if towers.iter().any(|tower| tower.sequence.is_some())
        && !towers.is_sorted_by(|a, b| a.sequence < b.sequence)
    {
        towers.sort_by(|a, b| {
            a.sequence.partial_cmp(&b.sequence).unwrap_or(std::cmp::Ordering::Equal)
        });
        if towers[0].sequence.is_none()
            || towers.windows(2).any(|pair| pair[0].sequence == pair[1].sequence)
        {
            return Err(InputError::new(
                "the towers' numbers repeat, or some have none; number them all once with digits alone, or delete that column",
            ));
        }
        notes.push(
            "put the towers in the order of their numbers, which is not that of the rows".into(),
        );
    }
    notes.extend(doubts(&towers));
    file.heights.extend(towers.iter().filter_map(|tower| Some((tower.at, tower.height?))));
    file.lines.push(Line {
        pieces: vec![towers.iter().map(|tower| tower.at).collect()],
        ..Line::default()
    });
    Ok(())
}

fn doubts(towers: &[Point]) -> impl Iterator<Item = String> {
    let name = |index: usize| {
        towers[index].name.as_deref().map_or_else(|| format!("tower {}", index + 1), excerpt)
    };
    let spans = towers.windows(2).map(|pair| Edge::new(pair[0].at, pair[1].at)).enumerate();
    let mut spans = Vec::from_iter(spans.filter(|(_, span)| span.length > 0.0));
    let turns = Vec::from_iter(
        spans
            .windows(2)
            .filter(|pair| pair[0].1.turn(&pair[1].1) > TURN_BACK)
            .map(|pair| pair[1].0),
    );
    let turn = turns.first().map(|&first| {
        format!(
            "the line turns back at {}, first at {}; check the towers' order",
            counted(turns.len(), "tower"),
            name(first)
        )
    });
    spans.sort_by(|a, b| a.1.length.total_cmp(&b.1.length));
    let long = spans
        .last()
        .filter(|(_, span)| span.length > LONG_SPAN * spans[(spans.len() - 1) / 2].1.length);
    turn.into_iter().chain(long.map(|&(index, span)| {
        let (from, to, length) = (name(index), name(index + 1), earth::describe(span.length));
        format!("the span from {from} to {to} is {length}, far longer than most; check that they are neighbours")
    }))
}

//! Whether any fleet at all can cover a straight barrier.

use super::VoronoiCell;
use crate::model::{Range, Stretch};

/// The stretches that no depot serves, in order.
///
/// A point is served if its nearest depot serves it, so each cell is checked alone.
pub(crate) fn out_of_reach(cells: &[VoronoiCell], range: Range) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    for stretch in cells.iter().flat_map(|cell| unserved(cell, range, cells.len() > 1)).flatten() {
        match stretches.last_mut() {
            Some(last) if last.to >= stretch.from => last.to = stretch.to,
            _ => stretches.push(stretch),
        }
    }
    stretches
}

/// The parts of a cell before and after its depot's reach.
fn unserved(cell: &VoronoiCell, range: Range, has_neighbours: bool) -> [Option<Stretch>; 2] {
    let VoronoiCell { site, from, to } = *cell;
    // A cell this narrow exists only because rounding broke a tie between depots. It gets the benefit of the
    // doubt, and the cells beside it decide.
    let is_sliver = has_neighbours && to - from <= range.slack;
    let q = if is_sliver { range.outer() } else { range.for_reach(site.y) };
    if cell.round_trip() <= q {
        return [None, None];
    }
    let Some((first, last)) = site.reach(range.q) else {
        return [Some(Stretch::new(from, to)), None];
    };
    [
        (from <= site.x && 2.0 * site.r(from) > q)
            .then(|| Stretch::new(from, first.clamp(from, to))),
        (to >= site.x && 2.0 * site.r(to) > q).then(|| Stretch::new(last.clamp(from, to), to)),
    ]
}

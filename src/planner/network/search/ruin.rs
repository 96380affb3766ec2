//! Taking strings of parts out of the routes around a piece.

use fastrand::Rng;

use super::draft::RouteDraft;
use super::route::LinePart;
use crate::planner::network::mesh::EdgeMesh;

/// The most strings in one step, and the most parts to either side in a string.
const STRINGS: usize = 4;
const PARTS: usize = 6;

/// The lowest limit on how far a string extends to either side, as a share of the scale.
const SHORTEST: f64 = 0.02;

/// The chance that a route which has lost a string loses another, at each further piece of it.
const AGAIN: f64 = 0.1;

pub fn ruin(draft: &mut RouteDraft, mesh: &EdgeMesh, rng: &mut Rng) {
    let mut strings = 1 + rng.usize(..STRINGS).max(rng.usize(..2));
    // The most edges to either side, from a few to a whole tour.
    let most = (mesh.edges as f64 * SHORTEST.powf(1.0 - rng.f64().sqrt())) as usize;
    for index in 0..draft.met.len() {
        let (edge, place) = draft.met[index];
        let mut loose = std::mem::take(&mut draft.loose);
        let entry = &mut draft.entries_mut()[place];
        if (!entry.is_changed || rng.f64() < AGAIN)
            && remove(&mut entry.route.parts, edge, most, &mut loose, rng)
        {
            entry.route.measure(mesh);
            entry.is_changed = true;
            strings -= 1;
        }
        draft.loose = loose;
        if strings == 0 {
            break;
        }
    }
    for _ in 0..rng.usize(..3) {
        let index = rng.usize(..draft.loose.len());
        let edges = draft.loose[index].edges().len();
        if edges > 1 {
            let [head, tail] = draft.loose[index].cut(rng.usize(1..edges));
            draft.loose[index] = head;
            draft.loose.push(tail);
        }
    }
    order(&mut draft.loose, mesh, rng);
}

/// Moves a string around an `edge` to the `loose` parts, unless the edge is gone already.
fn remove(
    parts: &mut Vec<LinePart>,
    edge: usize,
    most: usize,
    loose: &mut Vec<LinePart>,
    rng: &mut Rng,
) -> bool {
    let Some(index) = parts.iter().position(|part| part.edges().contains(&edge)) else {
        return false;
    };
    let count = |part: &LinePart| part.edges().len();
    let own = parts[index];
    let before = if own.from < own.to { edge - own.from } else { own.from - edge - 1 };
    // How many further parts the string reaches into, and how many edges of the last one it leaves.
    let mut reach = |inside: usize, further: &mut dyn Iterator<Item = &LinePart>| {
        let wanted = rng.usize(..=most);
        let mut edges = inside;
        let mut steps = 0;
        for part in further.take(rng.usize(..=PARTS)) {
            if edges >= wanted {
                break;
            }
            edges += count(part);
            steps += 1;
        }
        (steps, if rng.bool() { 0 } else { edges.saturating_sub(wanted) })
    };
    let (back, head) = reach(before, &mut parts[..index].iter().rev());
    let (ahead, tail) = reach(count(&own) - before - 1, &mut parts[index + 1..].iter());

    let first = index - back;
    let last = index + ahead;
    let start = loose.len();
    loose.extend(&parts[first..=last]);
    let [head, rest] = loose[start].cut(head);
    loose[start] = rest;
    let end = loose.last_mut().expect("a part");
    let [rest, tail] = end.cut(count(end) - tail);
    *end = rest;
    parts.splice(first..=last, [head, tail].into_iter().filter(|part| part.from != part.to));
    true
}

/// Shuffles the parts, or sorts them so that the longest, the farthest from a depot or the nearest to one
/// comes last.
fn order(loose: &mut [LinePart], mesh: &EdgeMesh, rng: &mut Rng) {
    let distance = |part: &LinePart| mesh.nodes[part.from].distance + mesh.nodes[part.to].distance;
    match rng.u8(..11) {
        0..4 => rng.shuffle(loose),
        4..7 => loose.sort_by_key(|part| part.edges().len()),
        7..10 => loose.sort_by(|a, b| distance(a).total_cmp(&distance(b))),
        _ => loose.sort_by(|a, b| distance(b).total_cmp(&distance(a))),
    }
}

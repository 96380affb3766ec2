//! From the lines of all inputs to those that are to be covered.

use super::earth;
use super::join::{distinct, join};
use super::menu::{LISTED_IN_A_NOTE, LineMenu};
use super::strands::{self, Strand};
use crate::shared::text::counted;
use crate::{InputError, Line, Position, Result, Role, position};

/// A route within this many metres of a track, ends and all, is a sketch of it.
const SKETCH: f64 = 100.0;

/// The most pairs of a route and a track that are compared. With more, no route is taken for a sketch.
const MAX_PAIRS: usize = 10_000;

/// What is to be covered: one line, or a network of several.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Barrier {
    /// The runs of pieces that join end to end, in the order of their first pieces.
    pub strands: Vec<Strand>,
    /// The indices of the lines that they were joined from.
    pub lines: Vec<usize>,
    /// For each line that was given, the value of `--line` that picks it, as messages print it.
    pub words: Vec<String>,
}

/// Joins the `wanted` lines, or all if none is named, across gaps of up to `widest` metres. It adds
/// to `notes` what it bridges or leaves out.
///
/// # Errors
/// If a vertex is not in degrees, a name is unknown, or no piece has a length.
pub fn choose(
    lines: &[Line],
    wanted: &[String],
    widest: f64,
    notes: &mut Vec<String>,
) -> Result<Barrier> {
    if lines.is_empty() {
        let problem = "there is no line; add a file with the route, as a line or a polygon";
        return Err(InputError::new(problem));
    }
    if widest.is_nan() || widest < 0.0 {
        return Err(InputError::new(format!("the widest gap is {widest}; give metres from 0 up")));
    }
    position::check_all(lines.iter().flat_map(|line| line.pieces.iter().flatten()))?;
    let menu = LineMenu::new(lines);
    let mut chosen = menu.choose(wanted).map_err(InputError::new)?;
    if wanted.is_empty() {
        chosen.retain(|&line| lines[line].role != Role::Zone);
        leave_out_sketches(&menu, &mut chosen, notes);
        leave_out_outlines(&menu, &mut chosen, notes);
    } else if chosen.len() < lines.len() {
        let others = counted(lines.len() - chosen.len(), "line");
        notes.push(format!("left out {others} that --line does not name"));
    }
    let pieces_of = |&line: &usize| lines[line].pieces.iter().map(move |piece| (line, &piece[..]));
    let pieces = chosen.iter().flat_map(pieces_of);
    let (owners, pieces): (Vec<_>, Vec<_>) = distinct(pieces.collect(), notes).into_iter().unzip();
    chosen.retain(|line| owners.binary_search(line).is_ok());
    if pieces.is_empty() {
        return Err(InputError::new("the line has no length; give it two vertices"));
    }
    let strand = |(own, vertices): (Vec<usize>, _)| {
        let mut sources = Vec::from_iter(own.iter().map(|&piece| owners[piece]));
        sources.sort_unstable();
        sources.dedup();
        let label = menu.call_run(&sources, own.len(), &owners);
        Strand { vertices, name: lines[sources[0]].name.clone(), label }
    };
    let strands = match join(&pieces, widest, notes) {
        Ok(line) => vec![strand(((0..pieces.len()).collect(), line))],
        Err(gaps) => {
            let strands =
                Vec::from_iter(strands::of(&pieces, widest, notes).into_iter().map(strand));
            let beside = strands::side_by_side(&strands);
            notes.push(menu.explain(&chosen, strands.len(), &gaps, beside.is_none()));
            notes.extend(beside);
            strands
        }
    };
    if strands.len() == 1 && chosen.len() > wanted.len().max(1) {
        notes.push(format!("joined {} lines end to end; --line picks one", chosen.len()));
    }
    let words = (0..lines.len()).map(|line| menu.word(line)).collect();
    Ok(Barrier { strands, lines: chosen, words })
}

/// A polygon beside lines is a yard or a site, and nothing to fly along.
fn leave_out_outlines(menu: &LineMenu, chosen: &mut Vec<usize>, notes: &mut Vec<String>) {
    let (outlines, others): (Vec<usize>, Vec<_>) =
        chosen.iter().partition(|&&line| menu.lines[line].role == Role::Outline);
    if !outlines.is_empty() && !others.is_empty() {
        let count = counted(outlines.len(), "polygon");
        let list = menu.list(&outlines, LISTED_IN_A_NOTE);
        notes.push(format!("left out {count} beside the lines; to fly an outline, name it:{list}"));
        *chosen = others;
    }
}

/// A planner's program saves a route together with the track that it worked out. Joined, they would be a ring.
fn leave_out_sketches(menu: &LineMenu, chosen: &mut Vec<usize>, notes: &mut Vec<String>) {
    let lines = menu.lines;
    let tracks = Vec::from_iter(lines.iter().filter(|line| line.role == Role::Track));
    if tracks.len() * (lines.len() - tracks.len()) > MAX_PAIRS {
        return;
    }
    chosen.retain(|&index| {
        let route = &lines[index];
        let is_sketch = route.role == Role::Drawn && tracks.iter().any(|track| is_sketch(route, track));
        if is_sketch {
            let name = menu.word(index);
            notes.push(format!("left out the route {name}: a track gives the same way in detail; --line picks either"));
        }
        !is_sketch
    });
}

fn is_sketch(route: &Line, track: &Line) -> bool {
    let ends = |line: &Line| Some([*line.pieces.first()?.first()?, *line.pieces.last()?.last()?]);
    let Some(([a, b], [c, d])) = ends(route).zip(ends(track)) else { return false };
    let is_near = |one, other| earth::length(&[one, other]) <= SKETCH;
    if !(is_near(a, c) && is_near(b, d) || is_near(a, d) && is_near(b, c)) {
        return false;
    }
    let chords = earth::chord_tree(&track.pieces);
    let is_on = |&vertex: &Position| {
        chords.locate_within_distance(earth::in_space(vertex), SKETCH * SKETCH).next().is_some()
    };
    route.pieces.iter().flatten().all(is_on)
}

//! From the lines of all inputs to the one barrier, or the reason why there is none.

use rstar::RTree;

use super::earth;
use super::join::join;
use super::menu::Menu;
use crate::shared::text::{counted, excerpt};
use crate::{InputError, Line, Position, Role, position};

/// A route within this many metres of a track, ends and all, is a sketch of it.
const SKETCH: f64 = 100.0;

/// With more routes times tracks than this, no route is taken for a sketch.
const MAX_PAIRS: usize = 10_000;

/// One line to cover.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Barrier {
    /// From its start to its end.
    pub vertices: Vec<Position>,
    /// The indices of the lines that it was joined from.
    pub lines: Vec<usize>,
}

/// Joins the `wanted` lines, or all if none is named, across gaps of up to `widest` metres. It adds
/// to `notes` what it bridges or leaves out.
///
/// # Errors
/// If a vertex is not in degrees, a name is unknown, or the pieces do not make one line.
pub fn choose(
    lines: &[Line],
    wanted: &[String],
    widest: f64,
    notes: &mut Vec<String>,
) -> Result<Barrier, InputError> {
    if lines.is_empty() {
        let problem = "there is no line; add a file with the route, as a line or a polygon";
        return Err(InputError::new(problem));
    }
    if widest.is_nan() || widest < 0.0 {
        return Err(InputError::new(format!("the widest gap is {widest}; give metres from 0 up")));
    }
    position::check_all(lines.iter().flat_map(|line| line.pieces.iter().flatten()))?;
    let menu = Menu::new(lines);
    let mut chosen = menu.choose(wanted).map_err(InputError::new)?;
    if wanted.is_empty() {
        leave_out_sketches(lines, &mut chosen, notes);
    } else if chosen.len() < lines.len() {
        notes.push(format!(
            "left out {} that --line does not name",
            counted(lines.len() - chosen.len(), "line")
        ));
    }
    let pieces = chosen.iter().flat_map(|&line| &lines[line].pieces).map(Vec::as_slice);
    let vertices = join(pieces.collect(), widest, notes)
        .map_err(|obstacle| InputError::new(menu.explain(&chosen, &obstacle, widest)))?;
    if chosen.len() > wanted.len().max(1) {
        notes.push(format!("joined {} lines end to end; --line picks one", chosen.len()));
    }
    Ok(Barrier { vertices, lines: chosen })
}

/// A planner's program saves a route together with the track that it worked out. Joined, they would be a ring.
fn leave_out_sketches(lines: &[Line], chosen: &mut Vec<usize>, notes: &mut Vec<String>) {
    let tracks = Vec::from_iter(lines.iter().filter(|line| line.role == Role::Track));
    if tracks.len() * (lines.len() - tracks.len()) > MAX_PAIRS {
        return;
    }
    chosen.retain(|&index| {
        let route = &lines[index];
        let is_sketch = route.role == Role::Drawn && tracks.iter().any(|track| is_sketch(route, track));
        if is_sketch {
            let name = route.name.as_deref().map_or_else(|| format!("in place {}", index + 1), excerpt);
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
    let mut chords = Vec::new();
    track.pieces.iter().for_each(|piece| earth::chords(piece, |chord| chords.push(chord)));
    let chords = RTree::bulk_load(chords);
    let is_on = |&vertex: &Position| {
        chords.locate_within_distance(earth::in_space(vertex), SKETCH * SKETCH).next().is_some()
    };
    route.pieces.iter().flatten().all(is_on)
}

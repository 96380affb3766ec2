//! Whether a line that is drawn follows a flight.

use crate::Position;
use crate::shared::geodesic::{Edge, Projection};
use crate::shared::text::describe_position;
use crate::shared::thin::offset;

/// Where a track in these `parts` leaves the `way` by over `tolerance` metres, in words. It must visit the way's vertices in
/// their order, and may have more of its own on the edges between them.
pub fn departure(parts: &[Vec<Position>], way: &[Position], tolerance: f64) -> Option<String> {
    let is_near = |a: Position, b: Position| a == b || Edge::new(a, b).length <= tolerance;
    let mut seams = parts.windows(2).filter_map(|pair| Some((*pair[0].last()?, *pair[1].first()?)));
    if let Some((end, _)) = seams.find(|&(end, start)| !is_near(end, start)) {
        return Some(format!("it breaks off at {}", describe_position(end)));
    }
    let track = parts.concat();
    let (Some(&first), Some(&start)) = (track.first(), way.first()) else {
        return Some("it has no line".into());
    };
    if !is_near(first, start) {
        return Some(format!("it does not start at {}", describe_position(start)));
    }
    let mut at = 0;
    for edge in way.windows(2) {
        let map = Projection { centre: edge[0] };
        let end = map.project(edge[1]);
        let mut farthest = 0.0_f64;
        while !is_near(track[at], edge[1]) {
            at += 1;
            let Some(&next) = track.get(at) else {
                return Some(format!("it does not reach {}", describe_position(edge[1])));
            };
            let flat = map.project(next);
            let along = flat[0].hypot(flat[1]);
            farthest = farthest.max(along);
            // A vertex that was met early, within the tolerance, is still near the start of this edge.
            if offset(flat, [0.0; 2], end) > 2.0 * tolerance || along < farthest - 2.0 * tolerance {
                return Some(format!("it strays to {}", describe_position(next)));
            }
        }
    }
    let end = way[way.len() - 1];
    let beyond = track[at..].iter().find(|&&next| Edge::new(next, end).length > 2.0 * tolerance);
    beyond.map(|&next| format!("it goes on to {}", describe_position(next)))
}

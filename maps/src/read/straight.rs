//! Geodesics that follow what a file draws flat: a straight edge, or a circular arc.

use std::f64::consts::TAU;

use super::crs::Conversion;
use crate::shared::geodesic::{Edge, wrapped};
use crate::{Height, Position};

/// How closely geodesics follow what is drawn.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    /// The most metres between a straight edge and its geodesics, at the points that are looked at.
    edge: f64,
    /// The most metres between an arc and its chords.
    arc: f64,
    /// How often an edge may still be halved. It starts at two more than a way round the Earth needs.
    halvings: u32,
}

impl Accuracy {
    pub const OF_LINES: Self = Self { edge: 0.25, arc: 0.0625, halvings: 16 };
    /// This leaves room within 1 cm for the points that are not looked at.
    pub const OF_ZONES: Self = Self { edge: 0.009, arc: 0.005, halvings: 19 };
}

/// An edge of a zone may cross the antimeridian if it spans at most so many degrees that way.
const MOST_ACROSS: f64 = 10.0;

/// The Earth's mean radius, in metres.
const RADIUS: f64 = 6_371e3;

#[derive(Debug, Clone, Copy)]
pub struct Vertex {
    /// As the file has it.
    pub own: [f64; 2],
    pub at: Position,
    pub height: Option<Height>,
}

/// Refuses an edge of a zone that may be meant to go either way round the Earth. A short step across the antimeridian
/// is plain, but a band from −180 to 180 is not.
pub fn check_side(conversion: &Conversion, [from, to]: [Vertex; 2]) -> Result<(), String> {
    let [west, east] = [from.own[0].min(to.own[0]), from.own[0].max(to.own[0])];
    let other_way = 360.0 - (east - west);
    if conversion.is_projected()
        || other_way >= 180.0
        || (other_way > 0.0 && other_way <= MOST_ACROSS)
    {
        return Ok(());
    }
    Err(format!(
        "has an edge from the longitude {west} to {east}, which may go either way round the Earth; clip \
         the zone to the neighbourhood of the line"
    ))
}

/// Adds to `between` the vertices that the straight edge needs between its `ends`. In degrees it takes the
/// shorter way round the Earth.
pub fn follow(
    conversion: &Conversion,
    [from, mut to]: [Vertex; 2],
    accuracy: Accuracy,
    between: &mut Vec<Vertex>,
) -> Result<(), String> {
    if !conversion.is_projected() && (to.own[0] - from.own[0]).abs() > 180.0 {
        to.own[0] = from.own[0] + wrapped(to.own[0] - from.own[0]);
    }
    halve(conversion, [from, to], accuracy, between)
}

fn halve(
    conversion: &Conversion,
    [from, to]: [Vertex; 2],
    accuracy: Accuracy,
    between: &mut Vec<Vertex>,
) -> Result<(), String> {
    if accuracy.halvings == 0 || is_short(from.at, to.at, accuracy.edge) {
        return Ok(());
    }
    let vertex = |share: f64| -> Result<Vertex, String> {
        let mix = |a: f64, b: f64| (1.0 - share) * a + share * b;
        let own = [mix(from.own[0], to.own[0]), mix(from.own[1], to.own[1])];
        let east = if conversion.is_projected() { own[0] } else { wrapped(own[0]) };
        let at = conversion.place([east, own[1]])?;
        let between = |(a, b): (Height, Height)| Height { metres: mix(a.metres, b.metres), ..a };
        Ok(Vertex { own, at, height: from.height.zip(to.height).map(between) })
    };
    // An edge across the equator meets its geodesic in the middle, and leaves it to either side.
    let edge = Edge::new(from.at, to.at);
    let inside = [vertex(0.25)?, vertex(0.5)?, vertex(0.75)?];
    if inside.iter().any(|vertex| edge.offset(vertex.at) > accuracy.edge) {
        let accuracy = Accuracy { halvings: accuracy.halvings - 1, ..accuracy };
        halve(conversion, [from, inside[1]], accuracy, between)?;
        between.push(inside[1]);
        halve(conversion, [inside[1], to], accuracy, between)?;
    }
    Ok(())
}

/// On no usual map does a straight line curve by more than 2 / (R cos φ). An arc sags by an eighth of its
/// curvature times the square of its length.
fn is_short(from: Position, to: Position, tolerance: f64) -> bool {
    let [widest, narrowest] =
        [f64::min, f64::max].map(|pick| pick(from[1].abs(), to[1].abs()).to_radians().cos());
    let east = wrapped(to[0] - from[0]).to_radians() * widest;
    let north = (to[1] - from[1]).to_radians();
    RADIUS * (east * east + north * north) <= 4.0 * tolerance * narrowest
}

/// The corners of a polygon along the circular arc through three points, without its ends. A unit has
/// at most this many `metres`. If the ends are one point, the arc is a whole circle.
pub fn arc(
    [start, middle, end]: [[f64; 2]; 3],
    metres: f64,
    accuracy: Accuracy,
) -> impl Iterator<Item = [f64; 2]> {
    let [b, c] = [middle, end].map(|at| [at[0] - start[0], at[1] - start[1]]);
    let cross = b[0] * c[1] - b[1] * c[0];
    let [bb, cc] = [b, c].map(|[x, y]| x * x + y * y);
    let centre = if cc == 0.0 {
        b.map(|x| x / 2.0)
    } else {
        [c[1] * bb - b[1] * cc, b[0] * cc - c[0] * bb].map(|x| x / (2.0 * cross))
    };
    let radius = centre[0].hypot(centre[1]);
    let first = (-centre[1]).atan2(-centre[0]);
    let anticlockwise = ((c[1] - centre[1]).atan2(c[0] - centre[0]) - first).rem_euclid(TAU);
    let turn = if cross > 0.0 { anticlockwise } else { anticlockwise - TAU };
    // Three points that are all but in a row make no arc.
    let is_flat = !radius.is_normal() || radius > 1e7 * (bb + cc).sqrt();
    let parts = (turn.abs() * (radius * metres / (8.0 * accuracy.arc)).sqrt()).ceil().max(2.0);
    let corner = move |part: usize| {
        let (sin, cos) = (first + turn * part as f64 / parts).sin_cos();
        [start[0] + centre[0] + radius * cos, start[1] + centre[1] + radius * sin]
    };
    (1..if is_flat { 1 } else { parts as usize }).map(corner).chain(is_flat.then_some(middle))
}

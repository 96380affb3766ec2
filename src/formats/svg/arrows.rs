//! Arrows that show which way a flight is flown.

use std::io;

use barrier_cover_maps::shared::thin::offset;

use super::canvas::Canvas;
use super::plane::Point;

/// The pixels from an arrow's middle to its tip: on a stretch, and on a transit.
pub const ON_STRETCH: f64 = 9.0;
pub const ON_TRANSIT: f64 = 5.5;

/// How far along a line its arrow is. One flight's way home is often the next one's way out, and in the
/// middle their two arrows would meet.
const SHARE: f64 = 0.4;

/// The middle of an arrow on the page, and the unit vector that it points along.
#[derive(Debug, Clone, Copy)]
pub struct Arrow {
    pub at: Point,
    pub heading: Point,
    pub size: f64,
}

impl Arrow {
    /// The arrow of this `size` for a `line` on the page, unless it would hide most of the line.
    pub fn on(line: &[Point], size: f64) -> Option<Self> {
        let length = line.windows(2).map(|edge| distance(edge[0], edge[1])).sum::<f64>();
        if length < 4.0 * size {
            return None;
        }
        // On a line that wiggles, the heading is that of the part under the arrow.
        let [tail, at, tip] = [-size, 0.0, size].map(|aside| along(line, SHARE * length + aside));
        let chord = distance(tail, tip);
        let heading = [0, 1].map(|axis| (tip[axis] - tail[axis]) / chord);
        (chord > 0.0).then_some(Self { at, heading, size })
    }

    /// Whether it would lie on a thick `line`.
    pub fn touches(&self, line: &[Point]) -> bool {
        line.windows(2).any(|edge| offset(self.at, edge[0], edge[1]) < self.size + 2.0)
    }

    pub fn draw(&self, canvas: &mut Canvas, colour: usize) -> io::Result<()> {
        let [x, y] = self.at;
        let [dx, dy] = self.heading.map(|part| part * self.size);
        let place =
            |[ahead, aside]: Point| [x + ahead * dx - aside * dy, y + ahead * dy + aside * dx];
        let corners = [[1.0, 0.0], [-0.9, 0.85], [-0.5, 0.0], [-0.9, -0.85]].map(place);
        canvas.rings(&format!("arrow c{colour}"), &[corners.to_vec()], None)
    }
}

fn distance(a: Point, b: Point) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

/// The point at the distance `rest` along a `line`.
fn along(line: &[Point], mut rest: f64) -> Point {
    for edge in line.windows(2) {
        let length = distance(edge[0], edge[1]);
        if rest < length {
            return [0, 1]
                .map(|axis| edge[0][axis] + (edge[1][axis] - edge[0][axis]) * rest / length);
        }
        rest -= length;
    }
    line[line.len() - 1]
}

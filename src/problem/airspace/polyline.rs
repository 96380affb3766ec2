//! Writing a way down so that no reader of it finds it inside a zone.

use geo::kernels::RobustKernel;
use geo::{Coord, Kernel, Orientation, Vector2DOps};

use super::edges::Leg;
use super::obstacles::Obstacles;
use crate::problem::Surface;

/// How far, in metres, a leg that is drawn straight in degrees may seem to enter the margin.
const DRAWN_HAIR: f64 = 0.004;

/// Such a leg is followed in at most so many steps, and halved at most so often.
const MOST_STEPS: f64 = 64.0;
const MOST_HALVINGS: u32 = 12;

/// A leg is led through each vertex that is within this many hairs of it.
const GRAZING: f64 = 8.0;

/// At a sharp corner, an end that touches both edges may be this share of the range from it. That is well within the
/// tolerance.
const SHARP: f64 = 2e-11;

impl Obstacles {
    /// The way through these `points`, with further points where rounding or drawing would take it into a zone.
    pub fn written(&self, mut points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
        if self.surface == Surface::Plane {
            let last = points.len() - 1;
            for end in [0, last] {
                points[end] = self.moved_out(points[end]);
            }
        }
        let mut written = vec![points[0]];
        for leg in points.windows(2) {
            match self.surface {
                Surface::Plane => written.extend(self.grazed(leg[0], leg[1])),
                Surface::Earth => self.pin([leg[0], leg[1]], MOST_HALVINGS, &mut written),
            }
            written.push(leg[1]);
        }
        written
    }

    /// A `point` in the plane, moved off an outline that rounding may have put it across.
    fn moved_out(&self, mut point: [f64; 2]) -> [f64; 2] {
        let Some(place) = self.chart.place(point) else { return point };
        let touched = self.shapes.edges.beside(place, self.hair);

        // Beside a corner, a move off one edge could be a move across the other.
        let near = (GRAZING * self.hair).max(SHARP * self.range);
        let is_at_start = |(_, leg): &&(usize, Leg)| (place - leg.start).magnitude() <= near;
        if let Some(&(edge, _)) = touched.iter().find(is_at_start).filter(|_| touched.len() > 1) {
            return self.points[edge];
        }
        for (edge, leg) in touched {
            let [from, to] = [edge, edge + 1].map(|vertex| self.points[vertex]);
            let outward = leg.direction.right() * (self.hair / 2.0 + leg.left(place).max(0.0));
            match (0..2).find(|&axis| from[axis] == to[axis]) {
                Some(axis) => point[axis] = from[axis],
                None if is_exactly_on(point, [from, to]) => {}
                None => point = [point[0] + outward.x, point[1] + outward.y],
            }
        }
        point
    }

    /// The vertices that the leg between two points in the plane all but passes through, in order.
    fn grazed(&self, from: [f64; 2], to: [f64; 2]) -> Vec<[f64; 2]> {
        let ends = self.chart.place(from).zip(self.chart.place(to));
        let Some(leg) = ends.and_then(|ends| Leg::between(ends.into())) else { return Vec::new() };
        let near = GRAZING * self.hair;
        // An end may lie just round a corner. Turning there lengthens the leg, so it is done only if the leg enters a zone
        // by more than the chart's own rounding.
        let ends = [leg.start, leg.at(leg.length)];
        let rounding = 2.0 * f64::EPSILON * (ends[0].magnitude() + ends[1].magnitude());
        let beyond = if self.shapes.is_free(ends, rounding) { -near } else { near };
        let mut grazed = Vec::new();
        self.shapes.edges.each_near(ends, near, |vertex| {
            let place = self.shapes.edges.vertices[vertex];
            let is_beside = (-beyond..leg.length + beyond).contains(&leg.along(place));
            let is_end = [from, to].contains(&self.points[vertex]);
            if leg.left(place).abs() <= near && is_beside && !is_end {
                grazed.push((leg.along(place), self.points[vertex]));
            }
        });
        grazed.sort_by(|a, b| a.0.total_cmp(&b.0));
        grazed.dedup();
        grazed.into_iter().map(|(_, point)| point).collect()
    }

    /// Adds points of the geodesic between the `ends`, until each part is clear when it is drawn straight.
    fn pin(&self, ends: [[f64; 2]; 2], halvings: u32, points: &mut Vec<[f64; 2]>) {
        if halvings == 0 || self.is_clear_as_drawn(ends) {
            return;
        }
        let (length, heading) = self.surface.course(ends[0], ends[1]);
        let middle = self.surface.towards(ends[0], ends[1], heading, length / 2.0);
        self.pin([ends[0], middle], halvings - 1, points);
        points.push(middle);
        self.pin([middle, ends[1]], halvings - 1, points);
    }

    /// Whether a free leg on the Earth stays out of the zones when it is drawn straight in degrees, as GeoJSON and
    /// some autopilots have it.
    pub fn is_clear_as_drawn(&self, [from, to]: [[f64; 2]; 2]) -> bool {
        let east = (to[0] - from[0] + 180.0).rem_euclid(360.0) - 180.0;
        let drawn = |share: f64| {
            self.chart.place([from[0] + share * east, from[1] + share * (to[1] - from[1])])
        };
        let [Some(start), Some(end)] = [0.0, 1.0].map(drawn) else { return true };
        let Some(leg) = Leg::between([start, end]) else { return true };
        let off = |share: f64| drawn(share).map_or(0.0, |place| leg.left(place).abs());
        let bow = [0.25, 0.5, 0.75].map(off).into_iter().fold(0.0, f64::max);
        if bow <= DRAWN_HAIR {
            return true;
        }
        // The bow of each step falls with the square of their number.
        let steps = (bow / DRAWN_HAIR).sqrt().ceil().min(MOST_STEPS);
        let places: Vec<Coord> =
            (0..=steps as usize).filter_map(|step| drawn(step as f64 / steps)).collect();
        places.windows(2).all(|step| self.shapes.is_free([step[0], step[1]], DRAWN_HAIR))
    }
}

/// Whether a `point` is on the line of an `edge`, both in floats and in the decimals that a plan prints.
fn is_exactly_on(point: [f64; 2], edge: [[f64; 2]; 2]) -> bool {
    let is_printed_whole = |value: &f64| (value * 64.0).fract() == 0.0 && value.abs() < 1e9;
    let side = RobustKernel::orient2d(Coord::from(edge[0]), edge[1].into(), point.into());
    side == Orientation::Collinear && point.iter().chain(edge.as_flattened()).all(is_printed_whole)
}

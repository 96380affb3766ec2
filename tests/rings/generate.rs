//! Random rings, and the same ring started elsewhere.

use std::f64::consts::TAU;

use barrier_cover::{Depot, Problem, Rules};
use fastrand::Rng;
use geographiclib_rs::{Geodesic, InverseGeodesic};

type Point = [f64; 2];

/// A closed line, whose first vertex is not repeated here.
#[derive(Debug, Clone)]
pub struct Ring {
    pub vertices: Vec<Point>,
    pub depots: Vec<Point>,
    pub range: f64,
    pub is_on_earth: bool,
}

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|k| a[k] + share * (b[k] - a[k]))
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Ring {
    /// By the seed it is a rough circle with depots beside it, the same with some on it, a tangle that crosses
    /// itself, or a rectangle of whole numbers, which is full of ties.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut ring = match seed % 4 {
            0 => Self::circle(rng, 0.0),
            1 => Self::circle(rng, 0.5),
            2 => Self::tangle(rng),
            _ => Self::rectangle(rng),
        };
        let spare = [1.05, 1.2, 1.5, 2.0, 4.0][rng.usize(..5)];
        ring.range = (2.0 * ring.furthest() * spare).ceil();
        ring
    }

    /// A share `on_line` of its depots lies on it.
    fn circle(rng: &mut Rng, on_line: f64) -> Self {
        let corners = [3, 5, 8, 24, 60][rng.usize(..5)];
        let depots = [1, 2, 3, 6, 12, 30][rng.usize(..6)];
        Self::circle_of(rng, corners, depots, on_line)
    }

    /// Its range is still to be set.
    pub fn circle_of(rng: &mut Rng, corners: usize, count: usize, on_line: f64) -> Self {
        let roughness = (3.0 / corners as f64).min(0.3);
        let vertex = |index: usize| {
            let turn = TAU * (index as f64 + 0.6 * rng.f64()) / corners as f64;
            let radius = 100.0 * (1.0 + roughness * (2.0 * rng.f64() - 1.0));
            [radius * turn.cos(), radius * turn.sin()]
        };
        let vertices = Vec::from_iter((0..corners).map(vertex));
        let depot = |index: usize| {
            let place = (index as f64 + rng.f64()) * corners as f64 / count as f64;
            let edge = place as usize;
            let foot = between(vertices[edge], vertices[(edge + 1) % corners], place.fract());
            let off = if rng.f64() < on_line { 0.0 } else { 200.0 / count as f64 * rng.f64() };
            foot.map(|value| value + off * (2.0 * rng.f64() - 1.0))
        };
        let depots = (0..count).map(depot).collect();
        Self { vertices, depots, range: 0.0, is_on_earth: false }
    }

    fn tangle(rng: &mut Rng) -> Self {
        let counts = [rng.usize(3..10), rng.usize(1..10)];
        let mut point = || [(); 2].map(|()| f64::from(rng.u16(..10_000)) / 100.0);
        let [vertices, depots] = counts.map(|count| (0..count).map(|_| point()).collect());
        Self { vertices, depots, range: 0.0, is_on_earth: false }
    }

    fn rectangle(rng: &mut Rng) -> Self {
        let width = rng.i8(2..=12);
        let height = rng.i8(1..=8);
        let vertices =
            [[0, 0], [width, 0], [width, height], [0, height]].map(|at| at.map(f64::from));
        let depot = |_| {
            let y = [0, height, rng.i8(-1..=height + 1)][rng.usize(..3)];
            [rng.i8(-1..=width + 1), y].map(f64::from)
        };
        let depots = (0..1 + (width + height) % 5).map(depot).collect();
        Self { vertices: vertices.into(), depots, range: 0.0, is_on_earth: false }
    }

    /// A little more than the greatest distance from the line to its nearest depot.
    pub fn furthest(&self) -> f64 {
        let nearest =
            |at| self.depots.iter().map(|&depot| distance(at, depot)).fold(f64::MAX, f64::min);
        let on_edge = |[a, b]: [Point; 2]| {
            let steps = (0..100).map(|step| nearest(between(a, b, f64::from(step) / 100.0)));
            steps.fold(0.0, f64::max) + distance(a, b) / 200.0
        };
        self.edges().map(on_edge).fold(0.0, f64::max)
    }

    fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        let next = self.vertices.iter().cycle().skip(1);
        self.vertices.iter().zip(next).map(|(&a, &b)| [a, b])
    }

    /// About the same ring on the Earth, where 1 becomes 100 m.
    pub fn on_earth(&self) -> Self {
        let place = |&[x, y]: &Point| [20.0 + x / 560.0, 60.0 + y / 1120.0];
        let [vertices, depots] =
            [&self.vertices, &self.depots].map(|all| all.iter().map(place).collect());
        Self { vertices, depots, range: 102.0 * self.range, is_on_earth: true }
    }

    /// The same ring from another of its vertices.
    pub fn turned(&self, by: usize) -> Self {
        let mut ring = self.clone();
        ring.vertices.rotate_left(by % self.vertices.len());
        ring
    }

    pub fn reversed(&self) -> Self {
        Self { vertices: self.vertices.iter().rev().copied().collect(), ..self.clone() }
    }

    /// The same ring, with a new first vertex at this `share` of its length.
    pub fn started_at(&self, share: f64) -> Self {
        let whole = self.problem(false);
        let line = &whole.lines()[0];
        let mut left = share * line.length();
        let is_passed = |[a, b]: &[Point; 2]| {
            let geodesic = || Geodesic::wgs84().inverse(a[1], a[0], b[1], b[0]);
            left -= if self.is_on_earth { geodesic() } else { distance(*a, *b) };
            left >= 0.0
        };
        let mut ring = self.turned(self.edges().take_while(is_passed).count() + 1);
        ring.vertices.insert(0, line.point_at(share * line.length()));
        ring
    }

    /// The problem, as a ring or cut at the first vertex.
    pub fn problem(&self, is_ring: bool) -> Problem {
        let line = [&self.vertices[..], &self.vertices[..1]].concat();
        let depots = self.depots.iter().map(|&[x, y]| Depot::new(x, y)).collect();
        let new = if self.is_on_earth { Problem::on_earth } else { Problem::in_plane };
        new(vec![line], self.range, depots, Rules::new().with_ring(is_ring)).expect("a valid ring")
    }
}

//! How near each depot is to each part of the line, in a straight line. No way round a zone is shorter.
//!
//! Along one edge, the distance falls to the foot of the perpendicular and then rises. So it is least on a stretch at
//! one of its ends, or in one of a few *dips*.

use crate::planner::depots::{Effort, Halt, Scene};
use crate::planner::patrol::time::bounds::squared_chord;

/// In metres, no radius of the Earth's curvature is below this.
const EARTH_RADIUS: f64 = 6.3e6;

/// A point of the line, and a length that its distance from some depot is not below.
#[derive(Debug, Clone, Copy)]
pub struct Low {
    pub at: f64,
    pub r: f64,
}

impl Low {
    fn min(self, other: Self) -> Self {
        if other.r < self.r { other } else { self }
    }
}

/// The turning points of one depot's distance, as far as they may be within its reach.
#[derive(Default, Clone)]
struct Profile {
    place: [f64; 3],
    dips: Vec<Low>,
    /// A binary tree whose leaves are the dips. Each inner node has the lowest dip below it.
    tree: Vec<Low>,
    peaks: Vec<f64>,
    /// Where the last edge that was added ends, and whether the distance falls there.
    last_end: Option<(Low, bool)>,
}

/// A point of the line, and its place in space.
type Spot = (f64, [f64; 3]);

pub struct Profiles<'a> {
    scene: &'a Scene<'a>,
    all: Vec<Profile>,
    /// What is taken off each distance, for rounding and for the Earth's curvature.
    margin: f64,
}

impl<'a> Profiles<'a> {
    pub fn new(scene: &'a Scene<'a>, effort: &mut Effort) -> Result<Self, Halt> {
        let geometry = scene.course.geometry;
        let surface = geometry.problem.surface;
        let empty = |depot| Profile {
            place: surface.in_space(geometry.depot(depot)),
            ..Profile::default()
        };
        let mut all = Vec::from_iter((0..scene.offers.len() as u32).map(empty));
        let spot = |t: f64| (t, surface.in_space(geometry.point(t)));
        let q = scene.longest.q;
        let mut from = 0.0;
        while from < scene.end() {
            let to = (from + q / 2.0).min(scene.end());
            let vertices = geometry.line.between(from, to).map(|index| geometry.line.along(index));
            let spots = Vec::from_iter([from].into_iter().chain(vertices).chain([to]).map(spot));
            for depot in scene.near(from.midpoint(to), (to - from) / 2.0) {
                effort.spend(spots.len())?;
                for edge in spots.windows(2).filter(|edge| edge[0].0 < edge[1].0) {
                    all[depot as usize].add_edge(edge[0], edge[1]);
                }
            }
            from = to;
        }
        all.iter_mut().for_each(Profile::finish);
        let curvature =
            if geometry.problem.is_on_earth() { (q / EARTH_RADIUS).powi(2) } else { 0.0 };
        Ok(Self { scene, all, margin: scene.hair + q * curvature })
    }

    /// Where a depot is nearest to the stretch [`from`, `to`]. Where it reaches none of that, the distance is only
    /// sure to be out of reach too.
    pub fn lowest(&self, depot: u32, from: f64, to: f64) -> Low {
        let own = &self.all[depot as usize];
        let geometry = self.scene.course.geometry;
        let low_at = |at: f64| {
            let point = geometry.problem.surface.in_space(geometry.point(at));
            Low { at, r: squared_chord(&own.place, &point).sqrt() }
        };
        let low = own.lowest_dip(from, to, low_at(from).min(low_at(to)));
        Low { r: (low.r - self.margin).max(0.0), ..low }
    }

    /// Whether the depot's distance rises and then falls anywhere between two points.
    pub fn has_peak(&self, depot: u32, from: f64, to: f64) -> bool {
        let peaks = &self.all[depot as usize].peaks;
        peaks.get(peaks.partition_point(|&peak| peak <= from)).is_some_and(|&peak| peak < to)
    }
}

impl Profile {
    /// Adds the turning points at the start of an edge and within it. They follow from the triangle's three sides.
    fn add_edge(&mut self, (from, start): Spot, (to, end): Spot) {
        let width = to - from;
        let first = squared_chord(&self.place, &start);
        let last = squared_chord(&self.place, &end);
        let foot = ((first - last) / width + width) / 2.0;
        let starts_falling = foot > 0.0;
        let ends_falling = foot >= width;
        let at_start = Low { at: from, r: first.sqrt() };
        match self.last_end {
            Some((end, was_falling)) if end.at == from => {
                if was_falling && !starts_falling {
                    self.dips.push(at_start);
                } else if starts_falling && !was_falling {
                    self.peaks.push(from);
                }
            }
            // Behind a zone, the straight way may be short just where the line goes out of reach or comes back.
            before => self.dips.extend(before.map(|(end, _)| end).into_iter().chain([at_start])),
        }
        if starts_falling && !ends_falling {
            // Near the line the two squares all but cancel, so this allows for their rounding.
            let noise = 16.0 * f64::EPSILON * (first + last + width * to);
            let height = (first - foot * foot - noise).max(0.0).sqrt();
            self.dips.push(Low { at: from + foot, r: height });
        }
        self.last_end = Some((Low { at: to, r: last.sqrt() }, ends_falling));
    }

    /// Adds the last end, and builds the tree.
    fn finish(&mut self) {
        self.dips.extend(self.last_end.map(|(end, _)| end));
        self.tree = self.dips.repeat(2);
        for node in (1..self.dips.len()).rev() {
            self.tree[node] = self.tree[2 * node].min(self.tree[2 * node + 1]);
        }
    }

    /// The lowest of `low` and the dips between two points.
    fn lowest_dip(&self, from: f64, to: f64, mut low: Low) -> Low {
        let leaves = self.dips.len();
        let mut left = leaves + self.dips.partition_point(|dip| dip.at < from);
        let mut right = leaves + self.dips.partition_point(|dip| dip.at <= to);
        while left < right {
            if left % 2 == 1 {
                low = low.min(self.tree[left]);
            }
            if right % 2 == 1 {
                low = low.min(self.tree[right - 1]);
            }
            left = left.div_ceil(2);
            right /= 2;
        }
        low
    }
}

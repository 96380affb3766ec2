//! What the solvers and the writers ask about the zones.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::graph::{Graph, Tree};
use super::obstacles::{Fit, Obstacles, Setting};
use super::outline::Outline;
use super::track::Track;
use crate::model::{Clock, Error};
use crate::problem::{Line, Surface};

/// So many lines keep their shadows. A ring is solved as several lines, and a network one line at a time.
const KEPT_TRACKS: usize = 8;

/// The zones within reach of a problem's depots, grown by its clearance, with the ways round them. Points are in the
/// problem's coordinates. It is cheap to clone.
#[derive(Clone)]
pub(crate) struct Airspace {
    pub fit: Fit,
    pub(super) graph: Arc<Graph>,
    /// The one that was last used comes last.
    tracks: Arc<Mutex<Vec<Arc<Track>>>>,
}

/// The shortest ways from one point.
pub(crate) struct Ways<'a> {
    graph: &'a Graph,
    from: [f64; 2],
    /// It is found when the first straight way is blocked.
    tree: std::sync::OnceLock<Tree>,
}

impl Airspace {
    pub(in crate::problem) fn new(setting: Setting, fit: Fit, clock: Clock) -> Result<Self, Error> {
        let graph = Graph::new(Obstacles::new(setting, fit, clock)?).into();
        Ok(Self { fit, graph, tracks: Arc::default() })
    }

    /// The longest range that it serves. A way is found only if it is no longer than 0.6 times this.
    pub fn range(&self) -> f64 {
        self.graph.obstacles.range
    }

    /// The zone that a `point` is in, if any.
    #[cfg(feature = "job")]
    pub fn holder(&self, point: [f64; 2]) -> Option<usize> {
        let obstacles = &self.graph.obstacles;
        obstacles.shapes.holder(obstacles.chart.place(point)?, obstacles.hair)
    }

    /// Whether a `point` is within about this `distance` of an outline.
    #[cfg(feature = "job")]
    pub fn is_beside_outline(&self, point: [f64; 2], distance: f64) -> bool {
        let obstacles = &self.graph.obstacles;
        let place = obstacles.chart.place(point);
        place.is_some_and(|place| !obstacles.shapes.edges.beside(place, distance).is_empty())
    }

    /// Whether the straight leg between two points enters no zone.
    #[cfg(feature = "job")]
    pub fn is_free(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        let obstacles = &self.graph.obstacles;
        let ends = obstacles.chart.place(from).zip(obstacles.chart.place(to));
        ends.is_some_and(|(from, to)| obstacles.is_free(from, to))
    }

    /// Whether it also enters none on the Earth if it is drawn straight in degrees.
    #[cfg(feature = "job")]
    pub fn is_clear(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        let obstacles = &self.graph.obstacles;
        self.is_free(from, to)
            && (obstacles.surface == Surface::Plane || obstacles.is_clear_as_drawn([from, to]))
    }

    /// The zones that the straight leg between two points enters, in the order of their indices.
    #[cfg(feature = "job")]
    pub fn zones_entered(&self, from: [f64; 2], to: [f64; 2]) -> Vec<usize> {
        let obstacles = &self.graph.obstacles;
        let ends = obstacles.chart.place(from).zip(obstacles.chart.place(to));
        let held =
            ends.into_iter().flat_map(|ends| obstacles.shapes.held(ends.into(), obstacles.hair));
        let mut zones = Vec::from_iter(held.map(|(_, zone)| zone));
        zones.sort_unstable();
        zones.dedup();
        zones
    }

    /// The shortest ways from a point. Keep this for as long as ways from there are wanted.
    pub fn ways_from(&self, from: [f64; 2]) -> Ways<'_> {
        Ways { graph: &self.graph, from, tree: std::sync::OnceLock::new() }
    }

    /// The polyline of the way between two points by these `corners`, with both ends, as a plan is to state it.
    pub fn polyline(&self, from: [f64; 2], corners: &[[f64; 2]], to: [f64; 2]) -> Vec<[f64; 2]> {
        self.graph.obstacles.written([&[from], corners, &[to]].concat())
    }

    /// The line with this `index` among the `lines`, which must lie where the problem's do.
    pub fn track(&self, lines: &Arc<[Line]>, index: usize) -> Arc<Track> {
        let mut tracks = self.tracks.lock().unwrap_or_else(PoisonError::into_inner);
        let is_it = |track: &Arc<Track>| Arc::ptr_eq(&track.lines, lines) && track.index == index;
        let track = match tracks.iter().position(is_it) {
            Some(known) => tracks.remove(known),
            None => Arc::new(Track::new(self.graph.clone(), lines.clone(), index)),
        };
        if tracks.len() == KEPT_TRACKS {
            tracks.remove(0);
        }
        tracks.push(track.clone());
        track
    }
}

impl Ways<'_> {
    /// The corners of the shortest way to a point, in order. `None` if it must bend, and is then far beyond every reach or does not exist.
    pub fn to(&self, point: [f64; 2]) -> Option<Vec<[f64; 2]>> {
        let graph = self.graph;
        let from = graph.site(self.from)?;
        let to = graph.site(point)?;
        if graph.obstacles.is_free(from.place, to.place) {
            return Some(Vec::new());
        }
        let tree = self.tree.get_or_init(|| graph.tree(from, graph.horizon()));
        let &(last, _) = graph.last_corners(tree, &to, graph.horizon(), 0.0).first()?;
        let back = std::iter::successors(Some(last), |&index| tree.reached[index].before);
        let point = |index: usize| graph.corner_site(tree.reached[index].corner).point;
        let mut corners = Vec::from_iter(back.map(point));
        corners.reverse();
        Some(corners)
    }
}

/// What is wrong with a zone that has these `rings`, if anything is.
pub(in crate::problem) fn flaw_of(surface: Surface, rings: &[Vec<[f64; 2]>]) -> Option<String> {
    Outline::new(surface, rings).map_or_else(|flaw| Some(flaw.into()), |outline| outline.flaw())
}

impl fmt::Debug for Airspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Airspace").field("fit", &self.fit).finish_non_exhaustive()
    }
}

impl PartialEq for Airspace {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.graph, &other.graph)
    }
}

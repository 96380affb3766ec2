//! The lengths of the ways between any two of very many points.
//!
//! [`Ways`](super::access::Ways) keeps a tree for each point, which is too much for the thousands of points of a network. An
//! atlas keeps one for each corner instead. A point then needs only its few links.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::access::Airspace;
use super::graph::{Graph, Site};

/// The halvings that find how far a point is from the zones.
const HALVINGS: usize = 9;

/// A way is written down with its ends moved by up to about this many hairs in all.
const WRITTEN_HAIRS: f64 = 16.0;

pub(crate) struct Atlas {
    graph: Arc<Graph>,
    /// The lengths of the ways from each corner to the others, once they are wanted.
    between: Vec<OnceLock<FxHashMap<usize, f64>>>,
}

/// A point, and the corners at which a way from it may first bend.
pub(crate) struct View {
    /// `None` if the chart does not show it.
    site: Option<Site>,
    links: OnceLock<Vec<(usize, f64)>>,
}

/// How the shortest way between two points goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passage {
    Straight,
    /// It starts and ends with these links of the two points.
    Round([usize; 2]),
    /// It is longer than the [horizon](Atlas::horizon), or there is none.
    TooFar,
}

impl Airspace {
    pub fn atlas(&self) -> Atlas {
        let between = self.graph.obstacles.corners.iter().map(|_| OnceLock::new()).collect();
        Atlas { graph: self.graph.clone(), between }
    }

    /// How far rounding may move the edge of a zone.
    pub fn hair(&self) -> f64 {
        self.graph.obstacles.hair
    }
}

impl Atlas {
    /// A length that is above half of every range.
    pub fn horizon(&self) -> f64 {
        self.graph.horizon()
    }

    pub fn view(&self, point: [f64; 2]) -> View {
        View { site: self.graph.site(point), links: OnceLock::new() }
    }

    /// A distance from a point within which there is no zone.
    pub fn room(&self, view: &View) -> f64 {
        let obstacles = &self.graph.obstacles;
        let Some(Site { place, .. }) = view.site else { return 0.0 };
        if obstacles.shapes.holder(place, obstacles.hair).is_some() {
            return 0.0;
        }
        let mut free = 0.0_f64;
        let mut met = 2.0 * self.horizon();
        for _ in 0..HALVINGS {
            let radius = free.midpoint(met);
            let edges = obstacles.shapes.edges.near([place; 2], radius, |_| ControlFlow::Break(()));
            *(if edges.is_break() { &mut met } else { &mut free }) = radius;
        }
        free / obstacles.scale
    }

    pub fn passage(&self, from: &View, to: &View) -> Passage {
        let graph = &*self.graph;
        let Some((start, end)) = from.site.as_ref().zip(to.site.as_ref()) else {
            return Passage::TooFar;
        };
        if graph.obstacles.is_free(start.place, end.place) {
            return Passage::Straight;
        }
        let mut best = Passage::TooFar;
        let mut shortest = self.horizon();
        for (first, &(corner, out)) in self.links(from).iter().enumerate() {
            if out + graph.distance(graph.corner_site(corner), end) >= shortest {
                continue;
            }
            let between = self.ways_from(corner);
            for (last, (other, back)) in self.links(to).iter().enumerate() {
                let length = between.get(other).map_or(f64::INFINITY, |way| out + way + back);
                if length < shortest {
                    shortest = length;
                    best = Passage::Round([first, last]);
                }
            }
        }
        best
    }

    /// At least the length of a `passage` that bends, or the horizon if it is too far, and 0 if it is straight.
    pub fn detour(&self, from: &View, to: &View, passage: Passage) -> f64 {
        match passage {
            Passage::Straight => 0.0,
            Passage::TooFar => self.horizon(),
            Passage::Round([first, last]) => {
                let (corner, out) = self.links(from)[first];
                let (other, back) = self.links(to)[last];
                let rounding = WRITTEN_HAIRS * self.graph.obstacles.hair;
                out + self.ways_from(corner)[&other] + back + rounding
            }
        }
    }

    fn links<'a>(&self, view: &'a View) -> &'a [(usize, f64)] {
        let find = |site: &Site| self.graph.links_from(site, None);
        view.links.get_or_init(|| view.site.as_ref().map(find).unwrap_or_default())
    }

    fn ways_from(&self, corner: usize) -> &FxHashMap<usize, f64> {
        self.between[corner].get_or_init(|| {
            let tree = self.graph.tree(*self.graph.corner_site(corner), self.horizon());
            let reached = tree.reached.iter().map(|own| (own.corner, own.distance));
            reached.chain([(corner, 0.0)]).collect()
        })
    }
}

//! The lengths of the ways between any two of very many points.
//!
//! [`Ways`](super::access::Ways) keeps a tree for each point, which is too much for the thousands of points of a network. An
//! atlas uses one for each corner instead, which all atlases of an airspace share. A point then needs only its few links.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use super::access::Airspace;
use super::graph::{Graph, Site};
use crate::model::{Clock, Error};

/// The halvings that find how far a point is from the zones.
const HALVINGS: usize = 9;

/// A way is written down with its ends moved by up to about this many hairs in all.
const WRITTEN_HAIRS: f64 = 16.0;

/// With at most this many corners, all their trees take only a few milliseconds.
const FEW_CORNERS: usize = 64;

pub(crate) struct Atlas {
    graph: Arc<Graph>,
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
        Atlas { graph: self.graph.clone() }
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

    /// Whether the zones are so simple that the ways round them take next to no time.
    pub fn is_small(&self) -> bool {
        self.graph.obstacles.corners.len() <= FEW_CORNERS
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
        self.passage_in_time(from, to, Clock::ENDLESS).expect("nothing stops it")
    }

    /// The same, unless the `clock` stops the search for a corner's ways.
    pub fn passage_in_time(&self, from: &View, to: &View, clock: Clock) -> Result<Passage, Error> {
        let graph = &*self.graph;
        let Some((start, end)) = from.site.as_ref().zip(to.site.as_ref()) else {
            return Ok(Passage::TooFar);
        };
        if graph.obstacles.is_free(start.place, end.place) {
            return Ok(Passage::Straight);
        }
        let mut best = Passage::TooFar;
        let mut shortest = self.horizon();
        for (first, &(corner, out)) in self.links(from).iter().enumerate() {
            if out + graph.distance(graph.corner_site(corner), end) >= shortest {
                continue;
            }
            let between = graph.ways_from(corner, clock)?;
            for (last, (other, back)) in self.links(to).iter().enumerate() {
                let length = between.get(other).map_or(f64::INFINITY, |way| out + way + back);
                if length < shortest {
                    shortest = length;
                    best = Passage::Round([first, last]);
                }
            }
        }
        Ok(best)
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
                let between =
                    self.graph.ways_from(corner, Clock::ENDLESS).expect("nothing stops it");
                out + between[&other] + back + rounding
            }
        }
    }

    fn links<'a>(&self, view: &'a View) -> &'a [(usize, f64)] {
        let find = |site: &Site| self.graph.links_from(site, None);
        view.links.get_or_init(|| view.site.as_ref().map(find).unwrap_or_default())
    }
}

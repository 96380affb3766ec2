//! The shortest ways round the obstacles.
//!
//! Such a way is *taut*: it is straight but at corners, and there it bends round the corner's polygon. So it uses only
//! *links*, the free segments that just touch a polygon at each end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use geo::{Coord, Vector2DOps};
use rustc_hash::FxHashMap;

use super::obstacles::{Corner, HORIZON, Obstacles};
use crate::model::{Clock, Error};

/// A point in the problem's coordinates, in space, and on the chart.
#[derive(Debug, Clone, Copy)]
pub(super) struct Site {
    pub point: [f64; 2],
    in_space: [f64; 3],
    pub place: Coord,
}

/// A free segment to a corner, and its length.
type Link = (usize, f64);

pub(super) struct Graph {
    pub obstacles: Obstacles,
    /// The site of each corner.
    sites: Vec<Site>,
    /// The links from each corner, once a way has come by.
    links: Vec<OnceLock<Vec<Link>>>,
    /// The lengths of the ways from each corner to the others, once they are wanted.
    between: Vec<OnceLock<FxHashMap<usize, f64>>>,
}

/// A corner, with the shortest taut way to it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reached {
    pub corner: usize,
    pub distance: f64,
    /// The index in the [`Tree`] of the corner before it, unless it is straight from the root.
    pub before: Option<usize>,
    bend: Bend,
}

/// The shortest ways from one point to the corners around it.
pub(super) struct Tree {
    pub root: Site,
    /// In the order of their distances.
    pub reached: Vec<Reached>,
}

/// How a way that arrives at a corner may go on.
#[derive(Debug, Clone, Copy)]
struct Bend {
    place: Coord,
    /// A step from the corner is taut if it is on the left of each of these directions, or on it.
    bounds: [Coord; 3],
}

impl Bend {
    fn new(corner: &Corner, from: Coord) -> Self {
        let arrival = corner.place - from;
        let lean = |side: Coord| arrival.wedge_product(side) / size(side);
        let sign = (lean(corner.sides[0]) + lean(corner.sides[1])).signum();
        let bounds = [arrival, -corner.sides[0], -corner.sides[1]].map(|bound| bound * sign);
        Self { place: corner.place, bounds }
    }

    #[inline]
    fn allows(&self, to: Coord, hair: f64) -> bool {
        let step = to - self.place;
        let is_kept =
            |bound: &Coord| bound.wedge_product(step) >= -hair * (size(*bound) + size(step));
        // A branch for each bound would be hard to predict, and cost more than it saves.
        self.bounds.iter().fold(true, |all, bound| all & is_kept(bound))
    }
}

/// A cheap stand-in for the length of a `step`.
fn size(step: Coord) -> f64 {
    step.x.abs() + step.y.abs()
}

/// Whether the line through a `corner` and another place has both sides of the corner on one hand.
fn touches(corner: &Corner, other: Coord, hair: f64) -> bool {
    let step = other - corner.place;
    let first = step.wedge_product(corner.sides[0]);
    let second = step.wedge_product(corner.sides[1]);
    let is_level = |left: f64, side: Coord| left.abs() <= hair * (size(step) + size(side));
    first * second >= 0.0 || is_level(first, corner.sides[0]) || is_level(second, corner.sides[1])
}

impl Graph {
    pub fn new(obstacles: Obstacles) -> Self {
        let links = obstacles.corners.iter().map(|_| OnceLock::new()).collect();
        let between = obstacles.corners.iter().map(|_| OnceLock::new()).collect();
        let mut graph = Self { obstacles, sites: Vec::new(), links, between };
        let site =
            |corner: &Corner| graph.site_at(graph.obstacles.points[corner.vertex], corner.place);
        graph.sites = graph.obstacles.corners.iter().map(site).collect();
        graph
    }

    /// No longer way is looked for.
    pub fn horizon(&self) -> f64 {
        HORIZON * self.obstacles.range
    }

    /// `None` if the chart does not show the `point`.
    pub fn site(&self, point: [f64; 2]) -> Option<Site> {
        Some(self.site_at(point, self.obstacles.chart.place(point)?))
    }

    /// The site of a `point` that the chart shows at this `place`.
    pub fn site_at(&self, point: [f64; 2], place: Coord) -> Site {
        let in_space = match self.obstacles.surface {
            // The chart has the origin near the lines, which keeps more digits.
            crate::problem::Surface::Plane => [place.x, place.y, 0.0],
            earth => earth.in_space(point),
        };
        Site { point, in_space, place }
    }

    pub fn corner_site(&self, corner: usize) -> &Site {
        &self.sites[corner]
    }

    /// The length of the straight way between two sites.
    pub fn distance(&self, from: &Site, to: &Site) -> f64 {
        let surface = self.obstacles.surface;
        let near = surface.distance_by_chord(from.in_space, to.in_space);
        near.unwrap_or_else(|| surface.distance(from.point, to.point))
    }

    /// The links from a `site`. If that is a `corner`, they touch its polygon too.
    pub fn links_from(&self, site: &Site, corner: Option<&Corner>) -> Vec<Link> {
        let Obstacles { ref corners, hair, .. } = self.obstacles;
        let mut links = Vec::new();
        for index in self.obstacles.corners_near(site.place, self.horizon()) {
            let other = &corners[index];
            if corner.is_none_or(|own| touches(own, other.place, hair))
                && touches(other, site.place, hair)
                && other.place != site.place
            {
                let length = self.distance(site, &self.sites[index]);
                if length <= self.horizon() && self.obstacles.is_free(site.place, other.place) {
                    links.push((index, length));
                }
            }
        }
        links
    }

    /// The links by which a way may go on from a corner that it has `reached`.
    pub fn links_after(&self, reached: &Reached) -> impl Iterator<Item = Link> {
        let corner = reached.corner;
        let find = || self.links_from(&self.sites[corner], Some(&self.obstacles.corners[corner]));
        let is_taut =
            |link: &Link| reached.bend.allows(self.sites[link.0].place, self.obstacles.hair);
        self.links[corner].get_or_init(find).iter().copied().filter(is_taut)
    }

    /// The shortest ways from the `root` that are no longer than `most`, by Dijkstra's algorithm.
    pub fn tree(&self, root: Site, most: f64) -> Tree {
        self.tree_in_time(root, most, Clock::ENDLESS).expect("nothing stops it")
    }

    /// The same, unless the `clock` stops it.
    pub fn tree_in_time(&self, root: Site, most: f64, clock: Clock) -> Result<Tree, Error> {
        // The bits of a float from 0 up are in the order of its value.
        let entry = |distance: f64, corner, before| Reverse((distance.to_bits(), corner, before));
        let first = self.links_from(&root, None);
        let mut waiting = BinaryHeap::from_iter(
            first.iter().map(|&(corner, length)| entry(length, corner, None)),
        );
        // The shortest way so far to each corner that has been seen.
        let mut shortest = FxHashMap::from_iter(first);
        let mut reached = Vec::<Reached>::new();
        while let Some(Reverse((bits, corner, before))) = waiting.pop() {
            let distance = f64::from_bits(bits);
            if distance > most {
                break;
            }
            if distance > shortest[&corner] {
                continue;
            }
            clock.check()?;
            let from = before.map_or(root.place, |before: usize| reached[before].bend.place);
            let bend = Bend::new(&self.obstacles.corners[corner], from);
            let own = Reached { corner, distance, before, bend };
            for (next, length) in self.links_after(&own) {
                let known = shortest.entry(next).or_insert(f64::INFINITY);
                if distance + length < *known {
                    *known = distance + length;
                    waiting.push(entry(*known, next, Some(reached.len())));
                }
            }
            reached.push(own);
        }
        Ok(Tree { root, reached })
    }

    /// The lengths of the ways from a `corner` to the others. The `clock` counts only if they are not yet known.
    pub fn ways_from(&self, corner: usize, clock: Clock) -> Result<&FxHashMap<usize, f64>, Error> {
        if let Some(known) = self.between[corner].get() {
            return Ok(known);
        }
        let tree = self.tree_in_time(self.sites[corner], self.horizon(), clock)?;
        let reached = tree.reached.iter().map(|own| (own.corner, own.distance));
        Ok(self.between[corner].get_or_init(|| reached.chain([(corner, 0.0)]).collect()))
    }

    /// The corners of a `tree` from which a taut way goes straight on to a `site`, each with that way's length,
    /// the shortest first. Those are left out that are longer than `most`, or longer than the first by over `spare`.
    pub fn last_corners(
        &self,
        tree: &Tree,
        site: &Site,
        most: f64,
        spare: f64,
    ) -> Vec<(usize, f64)> {
        let mut taut = Vec::new();
        for (index, own) in tree.reached.iter().enumerate() {
            if own.bend.allows(site.place, self.obstacles.hair) {
                taut.push((index, own.distance + self.distance(&self.sites[own.corner], site)));
            }
        }
        taut.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut last = Vec::<(usize, f64)>::new();
        for (index, length) in taut {
            if length > last.first().map_or(most, |first| most.min(first.1 + spare)) {
                break;
            }
            if self.obstacles.is_free(tree.reached[index].bend.place, site.place) {
                last.push((index, length));
            }
        }
        last
    }
}

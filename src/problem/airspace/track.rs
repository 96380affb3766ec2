//! One line on the chart: its parts inside the zones, and the *shadows* that the zones cast on it from each depot.
//!
//! In a shadow, the way from the depot ends with a straight leg from some corner. Which corners can serve changes only
//! where the line enters a zone, or crosses the ray that goes on from a taut link. So one look in the middle of each
//! part between such places finds them all, however small a zone is.

use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, PoisonError};

use geo::Coord;
use rustc_hash::FxHashMap;

use super::edges::{Edges, Leg};
use super::graph::{Graph, Site, Tree};
use super::obstacles::HORIZON;
use crate::model::{Clock, Error};
use crate::problem::{Line, Surface};

/// Distances are true up to this share of the longest range, which is beyond every reach.
const TRUE_UP_TO: f64 = 0.52;

/// On the Earth an edge is cut into parts of at most this many metres, along which the chart's scale is even.
const LONGEST_EDGE: f64 = 200.0;

/// A table rounds a place on the line by less than this share of the line's length.
const PRINTED: f64 = 2e-12;

/// A corner from which ways go straight on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Source {
    /// As [`Line::local`] gives it.
    pub point: [f64; 2],
    pub in_space: [f64; 3],
    /// The length of the way from the depot to it.
    pub distance: f64,
}

/// A part of the line that a depot does not see.
#[derive(Debug, Clone)]
pub(crate) struct Shadow {
    pub from: f64,
    pub to: f64,
    /// Each has a way to every point of it. The least of those is the shortest, or else none is shorter than
    /// [`Track::beyond`].
    pub sources: Vec<Source>,
}

pub(crate) struct Track {
    graph: Arc<Graph>,
    /// The problem's lines, and the index of this one.
    pub(super) lines: Arc<[Line]>,
    pub(super) index: usize,
    edges: Edges,
    /// How far along the line each vertex of the edges is.
    along: Vec<f64>,
    /// Its parts inside zones, in the order of their starts, each with its zone. Those of two zones may overlap.
    pub inside: Vec<([f64; 2], usize)>,
    /// A length that is beyond every depot's reach.
    pub beyond: f64,
    /// The shadows that have been found, by the bits of their depot's coordinates.
    known: Mutex<FxHashMap<[u64; 2], Arc<[Shadow]>>>,
}

impl Track {
    pub(super) fn new(graph: Arc<Graph>, lines: Arc<[Line]>, index: usize) -> Self {
        let line = &lines[index];
        let mut along = vec![0.0];
        let mut points = vec![line.vertices()[0]];
        for (vertex, &point) in line.vertices().iter().enumerate().skip(1) {
            let start = line.along(vertex - 1);
            let length = line.along(vertex) - start;
            let parts =
                if line.surface == Surface::Earth { (length / LONGEST_EDGE).ceil() } else { 1.0 };
            for t in (1..parts as usize).map(|part| start + length * part as f64 / parts) {
                along.push(t);
                points.push(line.point_at(t));
            }
            along.push(line.along(vertex));
            points.push(point);
        }
        let place =
            |&point: &[f64; 2]| graph.obstacles.chart.place(point).expect("a line on its chart");
        let edges =
            Edges::new(points.iter().map(place).collect(), std::iter::once(0..points.len()));
        let beyond = TRUE_UP_TO * graph.obstacles.range;
        let known = Mutex::default();
        let mut track =
            Self { graph, lines, index, edges, along, inside: Vec::new(), beyond, known };
        track.inside = track.parts_inside();
        track
    }

    fn line(&self) -> &Line {
        &self.lines[self.index]
    }

    /// The distance along the line of the place at this `share` of an `edge`.
    fn t(&self, edge: usize, share: f64) -> f64 {
        let [from, to] = [edge, edge + 1].map(|vertex| self.along[vertex]);
        if share >= 1.0 { to } else { from + (to - from) * share.max(0.0) }
    }

    /// Each end of a part [inside](Self::inside) is moved out by this much, so that what is left of the line is surely
    /// outside, in print too.
    pub fn pad(&self) -> f64 {
        (4.0 * self.graph.obstacles.hair).max(PRINTED * self.line().length())
    }

    fn parts_inside(&self) -> Vec<([f64; 2], usize)> {
        let obstacles = &self.graph.obstacles;
        let pad = self.pad();
        let mut parts = Vec::<([f64; 2], usize)>::new();
        let mut last_of_zone = FxHashMap::<usize, usize>::default();
        for edge in 0..self.along.len() - 1 {
            for (shares, zone) in obstacles.shapes.held(self.edges.ends(edge), obstacles.hair) {
                let from = (self.t(edge, shares[0]) - pad).max(0.0);
                let to = (self.t(edge, shares[1]) + pad).min(self.line().length());
                match last_of_zone.get(&zone).filter(|&&last| parts[last].0[1] >= from) {
                    Some(&last) => parts[last].0[1] = to,
                    None => {
                        last_of_zone.insert(zone, parts.len());
                        parts.push(([from, to], zone));
                    }
                }
            }
        }
        parts
    }

    /// The shadows of the depot at a `point`, in order.
    pub fn shadows(&self, point: [f64; 2]) -> Arc<[Shadow]> {
        self.shadows_in_time(point, Clock::ENDLESS).expect("nothing stops it")
    }

    /// The same, unless the `clock` stops the search for them. They are kept, so only the first call takes long.
    pub fn shadows_in_time(&self, point: [f64; 2], clock: Clock) -> Result<Arc<[Shadow]>, Error> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(match known.entry(point.map(f64::to_bits)) {
            Entry::Occupied(own) => own.get().clone(),
            Entry::Vacant(own) => own.insert(self.cast(point, clock)?.into()).clone(),
        })
    }

    fn cast(&self, point: [f64; 2], clock: Clock) -> Result<Vec<Shadow>, Error> {
        let graph = &*self.graph;
        let Some(depot) = graph.site(point) else {
            return Ok(vec![Shadow { from: 0.0, to: self.line().length(), sources: Vec::new() }]);
        };
        let radius = graph.horizon() * graph.obstacles.scale;
        if graph.obstacles.shapes.around(depot.place, radius).next().is_none() {
            return Ok(Vec::new());
        }
        let tree = graph.tree_in_time(depot, graph.horizon(), clock)?;
        let changes = self.changes(&tree, clock)?;
        // Rays end at the horizon. A part this short that has a point in reach lies wholly before it.
        let longest = (HORIZON - TRUE_UP_TO) * graph.obstacles.range;
        let mut shadows = Vec::<Shadow>::new();
        for [start, end] in self.within(depot.place, radius) {
            let mut next = changes.partition_point(|&t| t <= start);
            let mut from = start;
            while from < end {
                clock.check()?;
                let change = changes.get(next).map_or(end, |&t| t.min(end));
                let to = change.min(from + longest);
                next += usize::from(to == change);
                if let Some(sources) = self.sources(&tree, from, to) {
                    match shadows.last_mut() {
                        Some(last) if last.to == from && last.sources == sources => last.to = to,
                        _ => shadows.push(Shadow { from, to, sources }),
                    }
                }
                from = to;
            }
        }
        Ok(shadows)
    }

    /// The sources of a part of the line on which they do not change, or `None` if it is in no shadow.
    fn sources(&self, tree: &Tree, from: f64, to: f64) -> Option<Vec<Source>> {
        let graph = &*self.graph;
        let middle = from.midpoint(to);
        let site = self.site(middle);
        let most = self.beyond + (to - from) / 2.0;
        if graph.distance(&tree.root, &site) > most {
            return None;
        }
        if graph.obstacles.is_free(tree.root.place, site.place) {
            return None;
        }
        let mut last = graph.last_corners(tree, &site, most, to - from);
        last.sort_by_key(|&(index, _)| index);
        let source = |(index, _): (usize, f64)| {
            let reached = &tree.reached[index];
            let point = self.line().local(graph.corner_site(reached.corner).point);
            Source {
                point,
                in_space: self.line().surface.in_space(point),
                distance: reached.distance,
            }
        };
        Some(last.into_iter().map(source).collect())
    }

    fn site(&self, t: f64) -> Site {
        let edge =
            self.along.partition_point(|&along| along <= t).clamp(1, self.along.len() - 1) - 1;
        let [from, to] = self.edges.ends(edge);
        let share = (t - self.along[edge]) / (self.along[edge + 1] - self.along[edge]);
        let place = if share.is_finite() { from + (to - from) * share } else { from };
        self.graph.site_at(self.graph.obstacles.chart.point(place), place)
    }

    /// The places on the line at which the sources of a `tree` may change, in order.
    fn changes(&self, tree: &Tree, clock: Clock) -> Result<Vec<f64>, Error> {
        let graph = &*self.graph;
        let mut changes = Vec::from_iter(self.inside.iter().flat_map(|(part, _)| *part));
        let mut follow = |from: Coord, distance: f64, (corner, length): (usize, f64)| {
            let rest = (graph.horizon() - distance - length) * graph.obstacles.scale;
            let start = graph.corner_site(corner).place;
            if let Some(link) = Leg::between([from, start]).filter(|_| rest > 0.0) {
                self.add_crossings(Leg { start, length: rest, ..link }, &mut changes);
            }
        };
        for link in graph.links_from(&tree.root, None) {
            follow(tree.root.place, 0.0, link);
        }
        for reached in &tree.reached {
            clock.check()?;
            let from = graph.corner_site(reached.corner).place;
            graph.links_after(reached).for_each(|link| follow(from, reached.distance, link));
        }
        changes.sort_by(f64::total_cmp);
        changes.dedup();
        Ok(changes)
    }

    /// Adds the places at which a `ray` meets the line, before it meets a zone.
    fn add_crossings(&self, mut ray: Leg, crossings: &mut Vec<f64>) {
        let obstacles = &self.graph.obstacles;
        let hair = obstacles.hair;
        // A ray that is far longer than the chart is wide would lose the digits that tell what it passes.
        let first = self.edges.vertices[0] - ray.start;
        ray.length = ray
            .length
            .min(first.x.abs() + first.y.abs() + 2.0 * self.line().length() * obstacles.scale);
        self.edges.each_near([ray.start, ray.at(ray.length)], 4.0 * hair, |edge| {
            let ends = self.edges.ends(edge);
            let left = ends.map(|end| ray.left(end));
            if left[0].min(left[1]) > 4.0 * hair || left[0].max(left[1]) < -4.0 * hair {
                return;
            }
            let along = ends.map(|end| ray.along(end));
            let shares = match left[0].abs().max(left[1].abs()) <= 4.0 * hair {
                // The edge lies on the ray's line, so it may also join the ray at its start.
                true => [0.0, along[0] / (along[0] - along[1]), 1.0],
                false => [left[0] / (left[0] - left[1]), f64::NAN, f64::NAN],
            };
            for share in shares.into_iter().filter(|share| share.is_finite()) {
                let share = share.clamp(0.0, 1.0);
                let place = ends[0] + (ends[1] - ends[0]) * share;
                let is_on_ray = (-4.0 * hair..=ray.length).contains(&ray.along(place));
                if is_on_ray && obstacles.shapes.is_free([ray.start, place], 4.0 * hair) {
                    crossings.push(self.t(edge, share));
                }
            }
        });
    }

    /// Parts of the line, in order, that have all of it that the chart shows within `radius` of the `centre`.
    fn within(&self, centre: Coord, radius: f64) -> Vec<[f64; 2]> {
        let mut edges = Vec::new();
        self.edges.each_near([centre; 2], radius, |edge| edges.push(edge));
        edges.sort_unstable();
        let mut parts = Vec::<[f64; 2]>::new();
        for edge in edges {
            let Some(leg) = Leg::between(self.edges.ends(edge)) else { continue };
            let foot = leg.along(centre);
            let [from, to] =
                [foot - radius, foot + radius].map(|along| self.t(edge, along / leg.length));
            match parts.last_mut() {
                _ if from >= to || leg.left(centre).abs() > radius => {}
                Some(last) if last[1] >= from => last[1] = to,
                _ => parts.push([from, to]),
            }
        }
        parts
    }
}

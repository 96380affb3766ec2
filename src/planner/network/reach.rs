//! The depots that reach each place, and the edges that a drone can fly.

use super::marks::Mark;
use super::metric::Metric;
use super::places::{Places, Stop, Xyz};
use super::sites::Sites;
use crate::model::range::network::TIE;
use crate::model::{Clock, Error};
use crate::problem::Problem;

/// The depots that are kept for each node.
pub const NEAR: usize = 4;

/// An edge that no drone can fly is halved until it is shorter than the share `FINEST` of the range. The
/// whole mesh gets at most `MAX_HALVINGS` such halvings.
const FINEST: f64 = 1e-8;
const MAX_HALVINGS: usize = 300_000;

/// Far from the depots, an edge is cut into at most `MAX_PARTS` parts. The whole mesh gets at most about
/// `MAX_FAR_CUTS` such cuts.
const MAX_PARTS: f64 = 200.0;
const MAX_FAR_CUTS: f64 = 100_000.0;

/// Once the time is up, only the junctions and one in so many other marks get a node.
const HURRIED_STRIDE: usize = 32;

/// Beside a stretch that is out of reach, a partial plan also leaves out the points whose round trip is
/// within this share of the full range. There, each further flight would cover less than the one before.
pub const FRINGE: f64 = 1e-3;

/// A place on a line. The *edge* of a node leads to the next one.
#[derive(Debug, Clone, Copy)]
pub struct MeshNode {
    pub line: usize,
    pub mark: Mark,
    pub at: Xyz,
    /// The nearest [sites](Reach::sites), of which the first repeats if there are too few. They include the *most
    /// able* site: the one that spends the least share of its range on the way here.
    pub sites: [u32; NEAR],
    /// The chord to the nearest site, whatever zones are in between.
    pub distance: f64,
    /// The way to the most able site, and that site's range.
    pub way: f64,
    pub range: f64,
    /// Whether it has an edge, and that is to be flown.
    pub is_open: bool,
}

pub struct Reach<'a> {
    pub places: Places,
    metric: Metric,
    pub sites: Sites,
    halvings: usize,
    /// Ends the search for the ways round the zones, and with it the mesh.
    for_ways: Clock<'a>,
}

impl<'a> Reach<'a> {
    pub fn new(problem: &Problem, metric: Metric, clock: &Clock<'a>) -> Self {
        let places = Places::of(problem);
        let for_ways = if places.has_many_zones() { clock.whole() } else { Clock::ENDLESS };
        Self { sites: Sites::new(&places, metric), places, metric, halvings: 0, for_ways }
    }

    /// The nodes at these `marks` of a line, with more between them where reach is short.
    pub fn nodes(
        &mut self,
        line: usize,
        marks: &[Mark],
        clock: &Clock,
    ) -> Result<Vec<MeshNode>, Error> {
        let mut nodes = vec![self.node(line, marks[0])?];
        for (index, &mark) in marks.iter().enumerate().skip(1) {
            if mark.is_junction || index % HURRIED_STRIDE == 0 || !clock.is_over() {
                self.extend(&mut nodes, self.node(line, mark)?)?;
            }
        }
        Ok(nodes)
    }

    /// Far from the depots a tour covers only a short stretch. This cuts the `lines` more finely there, so
    /// that such a stretch still has about half of `edges`, the number of edges in a whole range.
    pub fn refined(
        &self,
        lines: Vec<Vec<MeshNode>>,
        edges: usize,
        clock: &Clock,
    ) -> Result<Vec<Vec<MeshNode>>, Error> {
        let parts = |edge: &[MeshNode]| {
            let range = edge[0].range.midpoint(edge[1].range);
            let spare = (range - edge[0].way - edge[1].way).max(FRINGE * range);
            let parts = (edge[1].mark.t - edge[0].mark.t) * edges as f64 / (2.0 * spare);
            if edge[0].is_open { parts.min(MAX_PARTS) } else { 0.0 }
        };
        let all_edges = lines.iter().flat_map(|nodes| nodes.windows(2));
        let wanted: f64 = all_edges.map(parts).filter(|&parts| parts >= 2.0).sum();
        let share = (MAX_FAR_CUTS / wanted).min(1.0);
        let refine = |nodes: Vec<MeshNode>| {
            let mut finer = vec![nodes[0]];
            for edge in nodes.windows(2) {
                let count = if clock.is_over() { 1 } else { (share * parts(edge)) as usize };
                let from = edge[0].mark.t;
                let to = edge[1].mark.t;
                for t in (1..count).map(|part| from + (to - from) * part as f64 / count as f64) {
                    finer.push(self.inside(edge, t)?);
                }
                finer.push(edge[1]);
            }
            Ok(finer)
        };
        lines.into_iter().map(refine).collect()
    }

    /// A new node inside an open `edge`. Its sites include one from which the whole edge can be flown, so
    /// both parts can be flown too.
    fn inside(&self, edge: &[MeshNode], t: f64) -> Result<MeshNode, Error> {
        let mut node = self.node(edge[0].line, Mark::plain(t))?;
        if let Some(site) =
            self.site_for(&edge[0], &edge[1]).filter(|site| !node.sites.contains(site))
        {
            node.sites[NEAR - 1] = site;
        }
        Ok(MeshNode { is_open: true, ..node })
    }

    /// A site near the ends of an edge from which a drone can fly it.
    fn site_for(&self, from: &MeshNode, to: &MeshNode) -> Option<u32> {
        let [start, end] = [from, to].map(|node| self.stop(node));
        from.sites.into_iter().chain(to.sites).find(|&site| {
            let limit = self.sites.all[site as usize].limit();
            let home = &self.sites.stops[site as usize];
            let transit = |stop: &Stop| self.metric.transit(&self.places, stop, home);
            transit(&start) + (to.mark.t - from.mark.t) + transit(&end) <= limit
        })
    }

    fn stop(&self, node: &MeshNode) -> Stop {
        self.places.stop_at(node.at, node.line, node.mark.t)
    }

    /// Closes the edges of a line that are in the [`FRINGE`] of a closed one.
    pub fn trim(nodes: &mut [MeshNode]) {
        let edges = nodes.len() - 1;
        let close = |nodes: &mut [MeshNode], edge: usize, beside: usize| {
            let is_inside = |node: &MeshNode| 2.0 * node.way < (1.0 - FRINGE) * node.range;
            nodes[edge].is_open &=
                nodes[beside].is_open || nodes[edge..=edge + 1].iter().any(is_inside);
        };
        (1..edges).for_each(|edge| close(nodes, edge, edge - 1));
        (1..edges).rev().for_each(|edge| close(nodes, edge - 1, edge));
    }

    fn extend(&mut self, nodes: &mut Vec<MeshNode>, next: MeshNode) -> Result<(), Error> {
        let last = nodes.last_mut().expect("a first node");
        if last.mark.enters_zone {
            nodes.push(next);
            return Ok(());
        }
        let length = next.mark.t - last.mark.t;
        last.is_open = self.site_for(last, &next).is_some();
        let may_halve =
            length >= FINEST * last.range.min(next.range) && self.halvings < MAX_HALVINGS;
        if last.is_open || !may_halve || !self.may_be_reached(last, &next) {
            nodes.push(next);
            return Ok(());
        }
        if let Some(meeting) = self.meeting(last, &next)? {
            last.is_open = true;
            nodes.extend([meeting, next]);
            return Ok(());
        }
        self.halvings += 1;
        let middle = self.node(next.line, Mark::plain(last.mark.t.midpoint(next.mark.t)))?;
        self.extend(nodes, middle)?;
        self.extend(nodes, next)
    }

    /// False if no site reaches any point of an edge.
    fn may_be_reached(&self, from: &MeshNode, to: &MeshNode) -> bool {
        let length = to.mark.t - from.mark.t;
        if self.places.atlas.is_some() {
            let ends = [&self.stop(from), &self.stop(to)];
            return self.sites.may_reach_round(&self.places, ends, length);
        }
        if self.sites.ranges_differ {
            return self.sites.may_reach_between([&from.at, &to.at], length);
        }
        from.distance + to.distance - length < self.metric.range
    }

    /// The node inside an edge at which two reaches just meet, if both sides of it can be flown. That takes
    /// depots in line with the edge, and halving would never hit the point.
    fn meeting(&self, from: &MeshNode, to: &MeshNode) -> Result<Option<MeshNode>, Error> {
        let t = from.mark.t + (from.range / 2.0 - from.way);
        if t <= from.mark.t || t >= to.mark.t {
            return Ok(None);
        }
        let node = self.node(from.line, Mark::plain(t))?;
        let is_at_edge = node.way >= node.range / 2.0 * (1.0 - TIE);
        let can_be_flown =
            self.site_for(from, &node).is_some() && self.site_for(&node, to).is_some();
        Ok((is_at_edge && can_be_flown).then_some(MeshNode { is_open: true, ..node }))
    }

    fn node(&self, line: usize, mark: Mark) -> Result<MeshNode, Error> {
        let at = self.places.on_line(line, mark.t);
        let near = self.sites.cloud.nearest(&at, NEAR, f64::INFINITY);
        let (distance, nearest) = near[0];
        let mut sites = std::array::from_fn(|rank| near.get(rank).unwrap_or(&near[0]).1 as u32);
        let able = self.sites.most_able(&at, nearest);
        if !sites.contains(&(able as u32)) {
            sites[NEAR - 1] = able as u32;
        }
        let way = self.sites.way(able, &at);
        let range = self.sites.all[able].range;
        let node = MeshNode { line, mark, at, sites, distance, way, range, is_open: false };
        if self.places.atlas.is_some() { self.round_zones(node) } else { Ok(node) }
    }

    /// The `node` with the sites that are nearest and most able by their ways round the zones.
    fn round_zones(&self, node: MeshNode) -> Result<MeshNode, Error> {
        self.for_ways.check()?;
        let near =
            self.sites.nearest_round(&self.places, &self.stop(&node), NEAR, self.for_ways)?;
        let range_of = |site: usize| self.sites.all[site].range;
        let share = |&(way, site): &(f64, usize)| way / range_of(site);
        let Some(&(way, able)) = near.iter().min_by(|a, b| share(a).total_cmp(&share(b))) else {
            return Ok(node);
        };
        let mut sites = std::array::from_fn(|rank| near.get(rank).unwrap_or(&near[0]).1 as u32);
        if !sites.contains(&(able as u32)) {
            sites[NEAR - 1] = able as u32;
        }
        Ok(MeshNode { sites, way, range: range_of(able), ..node })
    }
}

//! The depots that reach each place, and the edges that a drone can fly.

use std::collections::HashSet;

use super::instance::Network;
use super::marks::Mark;
use super::space::{Cloud, Point, Space, of_depot, on_line};

/// The depots that are kept for each node.
pub const NEAR: usize = 4;

/// An edge that no drone can fly is halved down to this share of the range, while there are fewer nodes than this.
const FINEST: f64 = 1e-8;
const MAX_HALVINGS: usize = 300_000;

/// Next to what is out of reach, a partial plan also leaves out what takes a flight within this share of the
/// range. There each further flight would gain less than the one before.
const FRINGE: f64 = 1e-3;

/// A place on a line. The *edge* of a node leads to the next one.
#[derive(Debug, Clone, Copy)]
pub struct Node {
    pub line: usize,
    pub mark: Mark,
    pub at: Point,
    /// The nearest [sites](Reach::sites), of which the first repeats if there are too few.
    pub sites: [u32; NEAR],
    /// The chord to the first.
    pub distance: f64,
    /// Whether it has an edge, and that is to be flown.
    pub is_open: bool,
}

pub struct Reach<'a> {
    network: &'a Network,
    space: Space,
    /// The places of the depots, each once.
    pub sites: Cloud,
    /// The first depot at each site.
    pub depots: Vec<usize>,
    halvings: usize,
}

impl<'a> Reach<'a> {
    pub fn new(network: &'a Network, space: Space) -> Self {
        let mut seen = HashSet::new();
        let all = (0..network.depots().len()).map(|depot| (depot, of_depot(network, depot)));
        let (depots, points) = all.filter(|(_, at)| seen.insert(at.map(f64::to_bits))).unzip();
        Self { network, space, sites: Cloud::new(points), depots, halvings: 0 }
    }

    /// The nodes at these `marks` of a line, with more between them where reach is short.
    pub fn nodes(&mut self, line: usize, marks: &[Mark]) -> Vec<Node> {
        let mut nodes = vec![self.node(line, marks[0])];
        for &mark in &marks[1..] {
            self.extend(&mut nodes, self.node(line, mark));
        }
        nodes
    }

    /// Closes the edges of a line that are in the [`FRINGE`] of a closed one.
    pub fn trim(&self, nodes: &mut [Node]) {
        let edges = nodes.len() - 1;
        let close = |nodes: &mut [Node], edge: usize, beside: usize| {
            let nearest = nodes[edge].distance.min(nodes[edge + 1].distance);
            nodes[edge].is_open &=
                nodes[beside].is_open || 2.0 * nearest < (1.0 - FRINGE) * self.space.range;
        };
        (1..edges).for_each(|edge| close(nodes, edge, edge - 1));
        (1..edges).rev().for_each(|edge| close(nodes, edge - 1, edge));
    }

    fn extend(&mut self, nodes: &mut Vec<Node>, next: Node) {
        let last = nodes.last_mut().expect("a first node");
        let length = next.mark.t - last.mark.t;
        last.is_open = last.sites.iter().chain(&next.sites).any(|&site| {
            let site = &self.sites.points[site as usize];
            self.space.leg(site, &last.at) + length + self.space.leg(&next.at, site)
                <= self.space.limit()
        });
        let may_be_reached = last.distance + next.distance - length < self.space.range;
        if last.is_open
            || !may_be_reached
            || length < FINEST * self.space.range
            || self.halvings == MAX_HALVINGS
        {
            return nodes.push(next);
        }
        self.halvings += 1;
        let middle =
            self.node(next.line, Mark { t: last.mark.t.midpoint(next.mark.t), is_junction: false });
        self.extend(nodes, middle);
        self.extend(nodes, next);
    }

    pub fn node(&self, line: usize, mark: Mark) -> Node {
        let at = on_line(self.network, line, mark.t);
        let near = self.sites.nearest(&at, NEAR, f64::INFINITY);
        let sites = std::array::from_fn(|rank| near.get(rank).unwrap_or(&near[0]).1 as u32);
        Node { line, mark, at, sites, distance: near[0].0, is_open: false }
    }
}

/// A point of these `stretches` to which a flight and back is within this `share` of the range, if there is one.
/// It may also give one whose flight is longer by a third of the rest of the range.
#[cfg(feature = "cli")]
pub fn first_in_reach(
    network: &Network,
    stretches: &[super::plan::Stretch],
    share: f64,
) -> Option<(usize, f64)> {
    let space = Space::of(network);
    let (reach, radius, step) =
        (Reach::new(network, space), share * space.range / 2.0, (1.0 - share) * space.range / 6.0);
    stretches.iter().find_map(|stretch| {
        let [mut t, end] = stretch.span();
        loop {
            let spare = reach.node(stretch.line, Mark { t, is_junction: false }).distance - radius;
            if spare < step || t == end {
                return (spare < step).then_some((stretch.line, t));
            }
            t = end.min(t + spare);
        }
    })
}

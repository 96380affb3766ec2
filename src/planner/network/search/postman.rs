//! A postman's tour: one closed flight over all open edges, whatever the range.
//!
//! A flight that meets a place leaves it again. So where an odd number of lines end, a transit must start, and the
//! least matching of those places gives the shortest transits. On a connected network no closed flight is shorter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::matching::{self, Wanted};
use super::route::{LinePart, MeshRoute};
use crate::model::{Clock, Stretch};
use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::metric::PointCloud;
use crate::planner::network::slide;
use crate::planner::network::terms::Ranges;
use crate::problem::Flight;

/// Two loops are made one only where an end of one is among this many of the nearest to an end of the other.
const NEAREST: usize = 10;

/// All open edges as parts, in the order flown. Loops that lie far apart just follow each other, depot by depot.
/// Each starts where it is nearest to a depot.
pub fn tour(mesh: &EdgeMesh, clock: &Clock) -> Vec<LinePart> {
    let mut loops = Loops::new(mesh, clock);
    loops.unite(clock);
    let mut all = loops.all();
    let start = |parts: &[LinePart]| mesh.nodes[parts[0].from];
    all.sort_by(|one, other| {
        let [one, other] = [start(one), start(other)];
        one.sites[0].cmp(&other.sites[0]).then(one.at[0].total_cmp(&other.at[0]))
    });
    all.concat()
}

/// The flight of a `route`, which starts and ends in the middle of the edge that passes its depot best. From there the
/// start can slide to the depot, as it cannot from a node at which the route changes lines.
pub fn started_in_edge(mesh: &EdgeMesh, route: &MeshRoute) -> Flight {
    let detour = |&(_, edge): &(usize, usize)| {
        mesh.leg(edge, route.home) + mesh.leg(route.home, edge + 1) - mesh.leg(edge, edge + 1)
    };
    let parts = route.parts.iter().enumerate();
    let edges = parts.flat_map(|(index, part)| part.edges().map(move |edge| (index, edge)));
    let (index, edge) = edges.min_by(|a, b| detour(a).total_cmp(&detour(b))).expect("an edge");
    let middle = mesh.nodes[edge].mark.t.midpoint(mesh.nodes[edge + 1].mark.t);

    let mut stretches =
        Vec::from_iter(route.parts.iter().map(|part| mesh.stretch(part.from, part.to)));
    stretches.rotate_left(index);
    stretches.push(Stretch { to: middle, ..stretches[0] });
    stretches[0].from = middle;
    let mut flight = Flight::new(mesh.depot(route.home), stretches.into(), 0.0);
    slide::measured(&mesh.places, mesh.metric, &mut flight);
    flight
}

/// Closed flights that together fly each part once. The part with the index i has the *ends* 2i and 2i + 1.
struct Loops<'a> {
    mesh: &'a EdgeMesh,
    /// The node of each end.
    nodes: Vec<usize>,
    /// For each end, the one at the other end of its transit.
    partners: Vec<usize>,
    /// Pairs of ends that lie together.
    near: Vec<[usize; 2]>,
}

impl<'a> Loops<'a> {
    /// Ends in one place are partners as far as they can be, and the others are matched.
    fn new(mesh: &'a EdgeMesh, clock: &Clock) -> Self {
        let nodes = ends_of_parts(mesh);
        // Adding 0 makes one place of 0 and -0.
        let place = |end: usize| mesh.points[nodes[end]].map(|value| (value + 0.0).to_bits());
        let mut ends = Vec::from_iter(0..nodes.len());
        ends.sort_by_key(|&end| place(end));
        let mut transits = Vec::new();
        let mut near = Vec::new();
        let mut odd = Vec::new();
        for together in ends.chunk_by(|&one, &other| place(one) == place(other)) {
            near.extend(together.windows(2).map(|pair| [pair[0], pair[1]]));
            let pairs = together.chunks_exact(2);
            odd.extend(pairs.remainder());
            transits.extend(pairs.map(|pair| [pair[0], pair[1]]));
        }
        // If there is no time to match them, neighbours in this order are paired: mostly the ends of one line.
        odd.sort_unstable();
        let points = Vec::from_iter(odd.iter().map(|&end: &usize| mesh.points[nodes[end]]));
        // The very least matching counts only if one drone may fly the whole tour.
        let length: f64 = nodes.chunks(2).map(|part| mesh.along(part[0], part[1])).sum();
        let is_for_several = length > Ranges::of(&mesh.places.problem).longest;
        let wanted = if is_for_several { Wanted::Short } else { Wanted::Least };
        let matched = matching::least(&points, wanted, clock);
        transits.extend(matched.into_iter().map(|pair| pair.map(|index| odd[index])));
        let mut loops = Self { mesh, partners: vec![0; nodes.len()], nodes, near };
        transits.into_iter().for_each(|transit| loops.link(transit));
        loops
    }

    fn link(&mut self, [one, other]: [usize; 2]) {
        self.partners[one] = other;
        self.partners[other] = one;
    }

    /// Makes one of two loops again and again, where that costs least. It costs nothing where they touch.
    fn unite(&mut self, clock: &Clock) {
        let cloud =
            PointCloud::new(self.nodes.iter().map(|&node| self.mesh.points[node]).collect());
        for (end, at) in cloud.points.iter().enumerate().take_while(|_| !clock.is_over()) {
            let nearest = cloud.nearest(at, NEAREST, f64::INFINITY);
            self.near.extend(nearest.into_iter().map(|(_, other)| [end, other]));
        }
        let mut members = self.entries();
        let mut loop_of = vec![0; self.nodes.len() / 2];
        for (index, entries) in members.iter().enumerate() {
            entries.iter().for_each(|end| loop_of[end / 2] = index);
        }
        let are_apart = |ends: &&[usize; 2]| loop_of[ends[0] / 2] != loop_of[ends[1] / 2];
        let offers =
            self.near.iter().filter(are_apart).map(|&ends| Reverse((self.cost(ends), ends)));
        let mut offers = BinaryHeap::from_iter(offers);
        while let Some(Reverse((cost, ends))) = offers.pop() {
            let mut both = ends.map(|end| loop_of[end / 2]);
            if both[0] == both[1] {
                continue;
            }
            // One of the ends may have got another partner since.
            if self.cost(ends) > cost {
                offers.push(Reverse((self.cost(ends), ends)));
                continue;
            }
            self.link(ends.map(|end| self.partners[end]));
            self.link(ends);
            both.sort_by_key(|&index| members[index].len());
            let [small, large] = both;
            let moved = std::mem::take(&mut members[small]);
            moved.iter().for_each(|end| loop_of[end / 2] = large);
            members[large].extend(moved);
        }
    }

    /// How much longer the transits get if two `ends` become partners, and their old partners too. It is given as
    /// the bits of a float that is not negative, which have its order.
    fn cost(&self, ends: [usize; 2]) -> u64 {
        let leg = |[from, to]: [usize; 2]| self.mesh.least_leg(self.nodes[from], self.nodes[to]);
        let left = ends.map(|end| self.partners[end]);
        let rise = leg(ends) + leg(left) - leg([ends[0], left[0]]) - leg([ends[1], left[1]]);
        rise.max(0.0).to_bits()
    }

    /// For each loop, the ends at which it enters its parts, in order.
    fn entries(&self) -> Vec<Vec<usize>> {
        let mut is_flown = vec![false; self.nodes.len() / 2];
        let mut all = Vec::new();
        for part in 0..is_flown.len() {
            let mut own = Vec::new();
            let mut end = 2 * part;
            while !std::mem::replace(&mut is_flown[end / 2], true) {
                own.push(end);
                end = self.partners[end ^ 1];
            }
            all.extend((!own.is_empty()).then_some(own));
        }
        all
    }

    fn all(&self) -> Vec<Vec<LinePart>> {
        let part = |end: usize| LinePart { from: self.nodes[end], to: self.nodes[end ^ 1] };
        let distance = |end: usize| self.mesh.nodes[self.nodes[end]].distance;
        let from_depot = |mut ends: Vec<usize>| {
            let nearest =
                (0..ends.len()).min_by(|&a, &b| distance(ends[a]).total_cmp(&distance(ends[b])));
            ends.rotate_left(nearest.unwrap_or(0));
            ends.into_iter().map(part).collect()
        };
        self.entries().into_iter().map(from_depot).collect()
    }
}

/// Cuts the open edges into parts, at the junctions and where they come nearest to a depot. Lists the first and the
/// last node of each.
fn ends_of_parts(mesh: &EdgeMesh) -> Vec<usize> {
    let runs = mesh.runs(true);
    let distance = |node: usize| mesh.nodes[node].distance;
    let open = runs.iter().flat_map(|run| run.start..=run.end);
    let nearest = open.min_by(|&one, &other| distance(one).total_cmp(&distance(other)));
    let is_cut = |&node: &usize| mesh.nodes[node].mark.is_junction || Some(node) == nearest;
    let mut nodes = Vec::new();
    for run in runs {
        nodes.push(run.start);
        nodes.extend((run.start + 1..run.end).filter(is_cut).flat_map(|node| [node, node]));
        nodes.push(run.end);
    }
    nodes
}

//! The graph in which a tour is a closed walk: its *knots* are the ends of the cells, and its *hops* are no
//! longer than the transits that they stand for.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::super::mesh::EdgeMesh;
use super::super::metric::PointCloud;
use super::super::places::Xyz;
use super::cells::{Cell, Nearby};
use super::transits;
use super::work::Work;
use crate::model::range::network::BOUND_MARGIN;

/// Ends of cells are one knot, and depots are one home, within these shares of the longest cell. Any grouping
/// keeps the bound true, since a group gets the shortest hops of its members.
const ONE_KNOT: f64 = 2e-3;
const ONE_HOME: f64 = 0.05;

/// Depots are grouped ever more widely while there are more homes than this for each cell.
const MOST_HOMES: usize = 2;

/// The step along a cell is at least this share of its chord, even if the hop beside it is shorter.
const LEAST_ALONG: f64 = 0.9;

pub struct Graph {
    /// The two knots of each cell.
    pub ends: Vec<[usize; 2]>,
    /// For each cell, the length of the step that collects it: at least the hop between its knots, and at most
    /// its chord.
    pub along: Vec<f64>,
    pub knots: Vec<Xyz>,
    /// For each knot, other knots and the hops to them.
    pub hops: Vec<Vec<(usize, f64)>>,
    pub homes: Vec<Home>,
}

/// A depot, or several that stand close together.
pub struct Home {
    /// The longest of their ranges.
    pub range: f64,
    /// The cells that they may reach, each with the hops to its two ends.
    pub cells: Vec<(usize, [f64; 2])>,
}

impl Graph {
    pub fn new(mesh: &EdgeMesh, cells: &[Cell], longest: f64, work: &mut Work) -> Option<Self> {
        let points = PointCloud::new(cells.iter().flat_map(Cell::ends).collect());
        let mut knots = Vec::new();
        let mut ends = vec![[0; 2]; cells.len()];
        for group in groups(&points, ONE_KNOT * longest, work)? {
            group.iter().for_each(|&end| ends[end / 2][end % 2] = knots.len());
            knots.push(points.points[group[0]]);
        }
        let nearby = Nearby::new(cells);
        let mut homes = Vec::new();
        let mut radius = ONE_HOME * longest;
        let mut grouped = groups(&mesh.sites.cloud, radius, work)?;
        while grouped.len() > MOST_HOMES * cells.len().max(1) && radius < longest {
            radius *= 2.0;
            grouped = groups(&mesh.sites.cloud, radius, work)?;
        }
        for sites in grouped {
            homes.push(Home::new(mesh, &sites, &nearby, work)?);
        }

        let mut hops = vec![FxHashMap::<usize, f64>::default(); knots.len()];
        let mut join = |one: usize, other: usize, hop: f64| {
            for (from, to) in [(one, other), (other, one)] {
                let least = hops[from].entry(to).or_insert(hop);
                *least = hop.min(*least);
            }
        };
        // No two points of a tour are further apart than half its length.
        let range = homes.iter().map(|home| home.range).fold(0.0, f64::max);
        for (one, cell) in cells.iter().enumerate() {
            join(ends[one][0], ends[one][1], cell.chord);
            let near = nearby.within(&cell.middle, range / 2.0 + cell.radius);
            for other in near.into_iter().filter(|&other| other > one) {
                let values = transits::between(cell, &cells[other]);
                for (from, values) in ends[one].into_iter().zip(values) {
                    join(from, ends[other][0], values[0]);
                    join(from, ends[other][1], values[1]);
                }
                work.spend(100 + 5 * (cell.points.len() + cells[other].points.len()))?;
            }
        }
        let along = |(cell, &[from, to]): (&Cell, &[usize; 2])| {
            hops[from][&to].max(LEAST_ALONG * cell.chord)
        };
        let along = cells.iter().zip(&ends).map(along).collect();
        Some(Self { ends, along, knots, hops: without_needless(hops, work)?, homes })
    }
}

impl Home {
    fn new(mesh: &EdgeMesh, sites: &[usize], nearby: &Nearby, work: &mut Work) -> Option<Self> {
        let mut longest = 0.0_f64;
        let mut reached = BTreeMap::new();
        for &site in sites {
            let range = mesh.places.problem.range_of(mesh.sites.all[site].depot);
            let range = range * (1.0 + BOUND_MARGIN) + 4.0 * mesh.metric.noise;
            longest = longest.max(range);
            let at = &mesh.sites.cloud.points[site];
            for cell in nearby.within(at, range / 2.0) {
                let hops = transits::from_depot(at, &nearby.cells[cell]);
                let least = reached.entry(cell).or_insert(hops);
                *least = [0, 1].map(|end| hops[end].min(least[end]));
                work.spend(50 + 10 * nearby.cells[cell].points.len())?;
            }
        }
        Some(Self { range: longest, cells: reached.into_iter().collect() })
    }
}

/// The indices of the points of a `cloud` in groups, each within a `radius` of its first point.
fn groups(cloud: &PointCloud, radius: f64, work: &mut Work) -> Option<Vec<Vec<usize>>> {
    let mut is_taken = vec![false; cloud.points.len()];
    let mut groups = Vec::new();
    for (first, point) in cloud.points.iter().enumerate() {
        if is_taken[first] {
            continue;
        }
        let mut group = Vec::new();
        cloud.visit(point, radius, |index| group.push(index));
        work.spend(50 + group.len())?;
        group.retain(|&index| !std::mem::replace(&mut is_taken[index], true));
        group.sort_unstable();
        groups.push(group);
    }
    Some(groups)
}

/// The `hops` of each knot, shortest first, less those that two shorter hops can stand for.
fn without_needless(
    all: Vec<FxHashMap<usize, f64>>,
    work: &mut Work,
) -> Option<Vec<Vec<(usize, f64)>>> {
    let mut hops = Vec::new();
    for (from, own) in all.into_iter().enumerate() {
        work.spend(20 * own.len())?;
        let mut own = Vec::from_iter(own.into_iter().filter(|&(to, _)| to != from));
        own.sort_unstable_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)));
        hops.push(own);
    }
    // The hop to each knot from the one at hand, or a negative number if there is none or it is needless.
    let mut direct = vec![f64::NEG_INFINITY; hops.len()];
    let mut needed = Vec::new();
    for own in &hops {
        own.iter().for_each(|&(to, hop)| direct[to] = hop);
        let mut kept = Vec::new();
        for &(via, first) in own {
            if direct[via] < 0.0 {
                continue;
            }
            kept.push((via, first));
            for &(to, second) in &hops[via] {
                if first + second <= direct[to] && first.max(second) < direct[to] {
                    direct[to] = f64::NEG_INFINITY;
                }
            }
            work.spend(hops[via].len())?;
        }
        own.iter().for_each(|&(to, _)| direct[to] = f64::NEG_INFINITY);
        needed.push(kept);
    }
    Some(needed)
}

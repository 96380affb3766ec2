//! A short cover that hands over only at given points: a shortest path through the tours between them.
//! A tour under the least stretch is widened to it, and so overlaps its neighbours.

use std::collections::HashMap;

use barrier_cover_oracle::{ClaimedPlan, ClaimedTour, Rational};

use super::covers::Covers;
use super::min_stretch::widened;
use crate::exact::nearest;
use crate::exact::numbers::decimal;

/// The search is given up after trying this many tours.
const MAX_TRIES: usize = 20_000_000;

/// The steps of the search for a price per drone at which the fleet suffices.
const HALVINGS: usize = 20;

/// A float is taken to be off by at most this share of the instance's size. Closer calls are made exactly.
const ROUNDING: f64 = 1e-14;

/// A proposal for one of the `covers`. With a free fleet, it is the shortest through these `points`.
pub(super) fn spliced(covers: &Covers, mut points: Vec<Rational>) -> Option<ClaimedPlan> {
    points.retain(|t| *t >= Rational::default() && t <= covers.numbers.length());
    points.sort();
    points.dedup();
    let least = covers.model.min_stretch.map(decimal).unwrap_or_default();
    if least > *covers.numbers.length() {
        return None;
    }
    let graph = Graph::new(covers, &points, &least)?;
    let fleet = covers.instance.max_drones().unwrap_or(usize::MAX);
    let claimed = |tour: &Tour| {
        let piece = [&points[tour.from], &points[tour.to]];
        let [from, to] = widened(covers, tour.depot, piece, &least);
        ClaimedTour::new(tour.depot, from, to)
    };
    Some(ClaimedPlan::new(graph.within_fleet(fleet)?.into_iter().map(claimed).collect()))
}

/// The length of the tour over the [`widened`] piece, in floats.
fn tour_length(covers: &Covers, depot: usize, [mut start, mut stop]: [f64; 2]) -> f64 {
    let site = &covers.instance.depots()[depot];
    if let Some(least) = covers.model.min_stretch.filter(|&least| stop - start < least) {
        let earliest = (stop - least).max(0.0);
        let latest = start.min(covers.instance.length() - least);
        start = (site.x - least / 2.0).max(earliest).min(latest);
        stop = start + least;
    }
    (start - site.x).hypot(site.y) + (stop - start) + (stop - site.x).hypot(site.y)
}

/// A tour within range that covers the piece between two points, which are known by their indices.
struct Tour {
    depot: usize,
    from: usize,
    to: usize,
    length: f64,
    /// The nodes that it leads from and to.
    nodes: [usize; 2],
}

/// Each point is a node. One that is off the grid has another node for each depot, so that no other depot
/// takes over there.
struct Graph {
    /// In order of `from`.
    tours: Vec<Tour>,
    nodes: usize,
    /// The node of the barrier's end.
    end: usize,
}

impl Graph {
    fn new(covers: &Covers, points: &[Rational], least: &Rational) -> Option<Self> {
        let range = covers.instance.range();
        let margin = ROUNDING * (covers.instance.length() + range);
        let places = Vec::from_iter(points.iter().map(nearest));
        let end = points.len() - 1;
        let step = covers.model.step.map(decimal);
        let is_on_grid = |t: &Rational| step.as_ref().is_none_or(|step| (t / step).is_integer());
        let is_shared = Vec::from_iter(points.iter().map(is_on_grid));

        let mut own_nodes = HashMap::new();
        let mut node = |point: usize, depot: usize| {
            if is_shared[point] || point == end {
                return point;
            }
            let next = points.len() + own_nodes.len();
            *own_nodes.entry((point, depot)).or_insert(next)
        };
        let mut tours = Vec::new();
        let mut tries = 0;
        for (from, &start) in places.iter().enumerate() {
            for depot in 0..covers.instance.depots().len() {
                tries += 1;
                for (to, &stop) in places.iter().enumerate().skip(from + 1) {
                    let length = tour_length(covers, depot, [start, stop]);
                    let is_exactly_within = || {
                        let ends = widened(covers, depot, [&points[from], &points[to]], least);
                        covers.numbers.within_range(depot, &ends[0], &ends[1]) == Ok(true)
                    };
                    if length > range + margin || (length > range - margin && !is_exactly_within())
                    {
                        break;
                    }
                    let nodes = [node(from, depot), node(to, depot)];
                    tours.push(Tour { depot, from, to, length, nodes });
                    // A tour that is kept takes memory too.
                    tries += 10;
                }
                if tries > MAX_TRIES {
                    return None;
                }
            }
        }
        Some(Self { tours, nodes: points.len() + own_nodes.len(), end })
    }

    /// A short path of at most `fleet` tours. It is the cheapest at some price for each drone.
    fn within_fleet(&self, fleet: usize) -> Option<Vec<&Tour>> {
        let free = self.cheapest(0.0)?;
        if free.len() <= fleet {
            return Some(free);
        }
        // At this price, one drone fewer outweighs any length.
        let longest = self.tours.iter().map(|tour| tour.length).fold(0.0, f64::max);
        let mut high = longest * free.len() as f64;
        let mut low = 1e-12 * high;
        let mut best = self.cheapest(high).filter(|path| path.len() <= fleet)?;
        for _ in 0..HALVINGS {
            if best.len() == fleet {
                break;
            }
            let price = (low * high).sqrt();
            let path = self.cheapest(price)?;
            if path.len() <= fleet {
                best = path;
                high = price;
            } else {
                low = price;
            }
        }
        Some(best)
    }

    /// The path of least length plus `price` for each tour, from its last tour to its first.
    fn cheapest(&self, price: f64) -> Option<Vec<&Tour>> {
        let mut costs = vec![f64::INFINITY; self.nodes];
        let mut last_tours = vec![None; self.nodes];
        costs[0] = 0.0;
        for tour in &self.tours {
            let [from, to] = tour.nodes;
            let cost = costs[from] + tour.length + price;
            if cost < costs[to] {
                costs[to] = cost;
                last_tours[to] = Some(tour);
            }
        }
        let backward = |tour: &&Tour| last_tours[tour.nodes[0]];
        Some(std::iter::successors(Some(last_tours[self.end]?), backward).collect())
    }
}

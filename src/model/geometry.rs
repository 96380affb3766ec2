//! The distances from the points of any barrier to the depots.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::{Instance, Surface, Tour};

/// A depot, and its distance from some point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DepotDistance {
    pub depot: u32,
    pub r: f64,
}

/// A depot's place in space, and its index.
type Placed = GeomWithData<[f64; 3], u32>;

/// The distances between a barrier and its depots. Points in the plane are measured from the barrier's start.
pub(crate) struct Geometry<'a> {
    pub instance: &'a Instance,
    surface: Surface,
    depots: Vec<[f64; 2]>,
    /// The depots in space. Of those in one place, the first given is kept.
    tree: RTree<Placed>,
}

impl<'a> Geometry<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let surface = instance.route().map_or(Surface::Plane, |path| path.surface);
        let depots: Vec<_> = instance.local_depots().collect();
        let mut placed: Vec<_> =
            depots.iter().zip(0..).map(|(&at, i)| Placed::new(surface.in_space(at), i)).collect();
        placed.sort_by_key(|depot| depot.geom().map(f64::to_bits));
        placed.dedup_by_key(|depot| *depot.geom());
        Self { instance, surface, depots, tree: RTree::bulk_load(placed) }
    }

    /// The point `t` of the barrier.
    pub fn point(&self, t: f64) -> [f64; 2] {
        self.instance.route().map_or([t, 0.0], |path| path.local_point(t))
    }

    /// A depot's place.
    pub fn depot(&self, depot: u32) -> [f64; 2] {
        self.depots[depot as usize]
    }

    /// The distance from a depot to the point `t`.
    pub fn r(&self, depot: u32, t: f64) -> f64 {
        let placed = Placed::new(self.surface.in_space(self.depot(depot)), depot);
        self.distance(&placed, t, self.surface.in_space(self.point(t))).r
    }

    /// The same without the search's short cut, for the lengths that a plan states.
    fn measured(&self, depot: u32, t: f64) -> f64 {
        self.surface.distance(self.depot(depot), self.point(t))
    }

    /// The depots at most `radius` from the point `t`.
    pub fn within(&self, t: f64, radius: f64) -> impl Iterator<Item = DepotDistance> {
        let in_space = self.surface.in_space(self.point(t));
        let chord = 1.001 * radius + self.surface.error();
        let near = self.tree.locate_within_distance(in_space, chord * chord);
        near.map(move |depot| self.distance(depot, t, in_space))
            .filter(move |distance| distance.r <= radius)
    }

    /// The depot nearest to the point `t`.
    pub fn nearest(&self, t: f64) -> DepotDistance {
        let in_space = self.surface.in_space(self.point(t));
        let mut nearest = DepotDistance { depot: 0, r: f64::INFINITY };
        for (depot, chord_squared) in self.tree.nearest_neighbor_iter_with_distance_2(in_space) {
            if chord_squared.sqrt() >= nearest.r {
                break;
            }
            let distance = self.distance(depot, t, in_space);
            if distance.r < nearest.r {
                nearest = distance;
            }
        }
        nearest
    }

    /// The tour of a depot over [`from`, `to`].
    pub fn tour(&self, depot: u32, from: f64, to: f64) -> Tour {
        let length = self.measured(depot, from) + (to - from) + self.measured(depot, to);
        Tour { depot: depot as usize, from, to, length }
    }

    /// The distance to a depot from the point `t`, which lies at `in_space`.
    fn distance(&self, depot: &Placed, t: f64, in_space: [f64; 3]) -> DepotDistance {
        let r = self.surface.distance_by_chord(*depot.geom(), in_space);
        DepotDistance { depot: depot.data, r: r.unwrap_or_else(|| self.measured(depot.data, t)) }
    }
}

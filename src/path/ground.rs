//! The distances from the points of a path to the depots.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::model::Path;
use crate::{Instance, Tour};

/// A depot, and its distance from some point.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sight {
    pub depot: u32,
    pub r: f64,
}

/// A depot's place in space, and its index.
type Placed = GeomWithData<[f64; 3], u32>;

/// A path among its depots.
pub(super) struct Ground<'a> {
    pub instance: &'a Instance,
    pub path: &'a Path,
    /// The instance's range, or twice the single tour from the depot nearest to the start
    /// if that is less: no best plan has a longer tour than that one.
    pub useful_range: f64,
    /// The depots in space. Of those in one place, the first given is kept.
    tree: RTree<Placed>,
}

impl<'a> Ground<'a> {
    pub fn new(instance: &'a Instance, path: &'a Path) -> Self {
        let in_space =
            instance.depots().iter().map(|depot| path.surface.in_space([depot.x, depot.y]));
        let mut depots: Vec<_> =
            in_space.zip(0..).map(|(at, index)| GeomWithData::new(at, index)).collect();
        depots.sort_by_key(|depot| depot.geom().map(f64::to_bits));
        depots.dedup_by_key(|depot| *depot.geom());
        let mut ground =
            Self { instance, path, useful_range: instance.range(), tree: RTree::bulk_load(depots) };
        ground.useful_range = instance.range().min(4.0 * (ground.nearest(0.0).r + path.length()));
        ground
    }

    /// The distance from a depot to the point `t` of the path.
    pub fn r(&self, depot: u32, t: f64) -> f64 {
        let (surface, home) = (self.path.surface, self.instance.depots()[depot as usize]);
        let placed = Placed::new(surface.in_space([home.x, home.y]), depot);
        self.sight(&placed, t, surface.in_space(self.path.point_at(t))).r
    }

    /// The same without the search's short cut, for the lengths that a plan states.
    fn measured(&self, depot: u32, t: f64) -> f64 {
        let home = self.instance.depots()[depot as usize];
        self.path.surface.distance([home.x, home.y], self.path.point_at(t))
    }

    /// The depots at most `radius` from the point `t`.
    pub fn within(&self, t: f64, radius: f64) -> impl Iterator<Item = Sight> {
        let in_space = self.path.surface.in_space(self.path.point_at(t));
        let chord = 1.001 * radius + self.path.surface.error();
        let near = self.tree.locate_within_distance(in_space, chord * chord);
        near.map(move |depot| self.sight(depot, t, in_space)).filter(move |sight| sight.r <= radius)
    }

    /// The depot nearest to the point `t`.
    pub fn nearest(&self, t: f64) -> Sight {
        let in_space = self.path.surface.in_space(self.path.point_at(t));
        let mut nearest = Sight { depot: 0, r: f64::INFINITY };
        for (depot, chord_squared) in self.tree.nearest_neighbor_iter_with_distance_2(in_space) {
            if chord_squared.sqrt() >= nearest.r {
                break;
            }
            let sight = self.sight(depot, t, in_space);
            if sight.r < nearest.r {
                nearest = sight;
            }
        }
        nearest
    }

    /// The tour of a depot over [`from`, `to`].
    pub fn tour(&self, depot: u32, from: f64, to: f64) -> Tour {
        let length = self.measured(depot, from) + (to - from) + self.measured(depot, to);
        Tour { depot: depot as usize, from, to, length }
    }

    /// A depot as seen from the point `t`, which lies at `in_space`.
    fn sight(&self, depot: &Placed, t: f64, in_space: [f64; 3]) -> Sight {
        let r = self.path.surface.distance_by_chord(*depot.geom(), in_space);
        Sight { depot: depot.data, r: r.unwrap_or_else(|| self.measured(depot.data, t)) }
    }
}

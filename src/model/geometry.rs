//! The distances from the points of any barrier to the depots.

use std::sync::OnceLock;

use super::tree::Tree;
use super::{Instance, Surface, Tour};

/// A depot, and its distance from some point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DepotDistance {
    pub depot: u32,
    pub r: f64,
}

/// The point `t` of the barrier, with its place in space.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spot {
    pub t: f64,
    in_space: [f64; 3],
}

/// The distances between a barrier and its depots. Points in the plane are measured from the barrier's start.
pub(crate) struct Geometry<'a> {
    pub instance: &'a Instance,
    surface: Surface,
    depots: Vec<[f64; 2]>,
    depots_in_space: Vec<[f64; 3]>,
    /// Of the depots in one place, the first given is kept.
    tree: Tree,
    vertices_in_space: OnceLock<Vec<[f64; 3]>>,
}

impl<'a> Geometry<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let surface = instance.route().map_or(Surface::Plane, |path| path.surface);
        let depots: Vec<_> = instance.local_depots().collect();
        let depots_in_space: Vec<_> = depots.iter().map(|&at| surface.in_space(at)).collect();
        let mut placed: Vec<_> = depots_in_space.iter().copied().zip(0..).collect();
        placed.sort_by_key(|depot| depot.0.map(f64::to_bits));
        placed.dedup_by_key(|depot| depot.0);
        let (tree, vertices_in_space) = (Tree::new(placed), OnceLock::new());
        Self { instance, surface, depots, depots_in_space, tree, vertices_in_space }
    }

    /// The point `t` of the barrier.
    pub fn point(&self, t: f64) -> [f64; 2] {
        self.instance.route().map_or([t, 0.0], |path| path.local_point(t))
    }

    /// A bound on the error of a tour's length that does not shrink with the tour.
    pub fn error(&self) -> f64 {
        self.surface.error()
    }

    /// A depot's place.
    pub fn depot(&self, depot: u32) -> [f64; 2] {
        self.depots[depot as usize]
    }

    /// The distance from a depot to the point `t`.
    pub fn r(&self, depot: u32, t: f64) -> f64 {
        self.r_at(depot, &self.spot(t))
    }

    /// The same for a point whose place is known.
    pub fn r_at(&self, depot: u32, spot: &Spot) -> f64 {
        let r = self.surface.distance_by_chord(self.depots_in_space[depot as usize], spot.in_space);
        r.unwrap_or_else(|| self.measured(depot, spot.t))
    }

    pub fn spot(&self, t: f64) -> Spot {
        Spot { t, in_space: self.surface.in_space(self.point(t)) }
    }

    /// The two ends of a stretch, with the vertices between them.
    pub fn spots(&self, from: f64, to: f64) -> Vec<Spot> {
        let vertices = self.instance.route().into_iter().flat_map(|path| {
            let all =
                || path.locals().iter().map(|&vertex| self.surface.in_space(vertex)).collect();
            let in_space = self.vertices_in_space.get_or_init(all);
            path.between(from, to)
                .map(|index| Spot { t: path.along(index), in_space: in_space[index] })
        });
        [self.spot(from)].into_iter().chain(vertices).chain([self.spot(to)]).collect()
    }

    /// The same without the search's short cut, for the lengths that a plan states.
    fn measured(&self, depot: u32, t: f64) -> f64 {
        self.surface.distance(self.depot(depot), self.point(t))
    }

    /// The depots at most `radius` from the point `t`, in the instance's order.
    pub fn within(&self, t: f64, radius: f64) -> impl Iterator<Item = DepotDistance> + use<> {
        let (spot, chord, mut near) =
            (self.spot(t), 1.001 * radius + self.surface.error(), Vec::new());
        self.tree.visit(spot.in_space, chord, &mut |depot| {
            near.extend(
                Some(DepotDistance { depot, r: self.r_at(depot, &spot) })
                    .filter(|at| at.r <= radius),
            );
            chord
        });
        near.sort_unstable_by_key(|at| at.depot);
        near.into_iter()
    }

    /// The depot nearest to the point `t`. Of several, it is the first.
    pub fn nearest(&self, t: f64) -> DepotDistance {
        let (spot, mut nearest) = (self.spot(t), DepotDistance { depot: 0, r: f64::INFINITY });
        self.tree.visit(spot.in_space, f64::INFINITY, &mut |depot| {
            let r = self.r_at(depot, &spot);
            if (r, depot) < (nearest.r, nearest.depot) {
                nearest = DepotDistance { depot, r };
            }
            1.001 * nearest.r + self.surface.error()
        });
        nearest
    }

    /// The tour of a depot over [`from`, `to`].
    pub fn tour(&self, depot: u32, from: f64, to: f64) -> Tour {
        let length = self.measured(depot, from) + (to - from) + self.measured(depot, to);
        Tour { depot: depot as usize, from, to, length }
    }
}

//! The problem to solve, validated.

use std::sync::Arc;

use super::limits::MAX_LENGTH_IN_RANGES;
use super::validate::{check_depots, check_extent, check_fleet, check_length, check_vertices};
use super::{Depot, Error, Path, Site, Surface};

/// A barrier, its depots, the drones' range and, optionally, the size of the fleet.
#[derive(Debug, Clone, PartialEq)]
pub struct Instance {
    length: f64,
    path: Option<Arc<Path>>,
    range: f64,
    depots: Vec<Depot>,
    max_drones: Option<usize>,
}

impl Instance {
    /// A straight barrier from (0, 0) to (`length`, 0), with an unlimited fleet.
    ///
    /// Depots may come in any order, and lie anywhere.
    ///
    /// # Errors
    /// If a number is not finite, the length or the range is not positive, there is
    /// no depot, or one of the [`limits`](crate::limits) is passed.
    ///
    /// ```
    /// use barrier_cover::{Depot, Instance};
    ///
    /// let error = Instance::new(10.0, -1.0, vec![Depot::new(5.0, 1.0)]).unwrap_err();
    /// assert!(error.to_string().starts_with("range: "));
    /// ```
    pub fn new(length: f64, range: f64, depots: Vec<Depot>) -> Result<Self, Error> {
        check_length("length", length)?;
        check_length("range", range)?;
        check_depots(&depots, Surface::Plane)?;
        if length > MAX_LENGTH_IN_RANGES * range {
            let problem = format!(
                "the barrier is {:.3e} ranges long, and needs more drones than that; the limit is \
                 {MAX_LENGTH_IN_RANGES:e} ranges. Give the length and the range in one unit, or \
                 split the barrier",
                length / range
            );
            return Err(Error::too_large("range", problem));
        }
        Ok(Self { length, path: None, range, depots, max_drones: None })
    }

    /// A barrier of straight edges through the points of `path`, in the plane.
    ///
    /// A drone follows the path between its hand-overs, and flies straight to and from
    /// them. A closed ring is cut at its first vertex. Vertices may repeat.
    ///
    /// # Errors
    /// As for [`Instance::new`], and if the path has no length.
    ///
    /// ```
    /// use barrier_cover::{Depot, Instance, Options, solve};
    ///
    /// let corner = vec![[0.0, 3.0], [0.0, 0.0], [4.0, 0.0]];
    /// let instance = Instance::on_path(corner, 20.0, vec![Depot::new(4.0, 3.0)])?;
    /// let outcome = solve(&instance, &Options::new())?;
    /// let plan = outcome.plan().expect("one drone will do");
    /// assert_eq!(plan.total_length(), 14.0);
    /// assert!(plan.lower_bound().is_some_and(|bound| bound > 13.998));
    /// # Ok::<(), barrier_cover::Error>(())
    /// ```
    pub fn on_path(path: Vec<[f64; 2]>, range: f64, depots: Vec<Depot>) -> Result<Self, Error> {
        Self::on(Surface::Plane, path, range, depots)
    }

    /// [`Instance::on_path`] on the WGS 84 ellipsoid. Points are longitude, then latitude,
    /// in degrees. Edges and flights are geodesics, and lengths are in metres.
    ///
    /// # Errors
    /// As for [`Instance::on_path`], and if a latitude is past ±90 or a longitude past ±360.
    pub fn on_earth(path: Vec<[f64; 2]>, range: f64, depots: Vec<Depot>) -> Result<Self, Error> {
        Self::on(Surface::Earth, path, range, depots)
    }

    fn on(
        surface: Surface,
        vertices: Vec<[f64; 2]>,
        range: f64,
        depots: Vec<Depot>,
    ) -> Result<Self, Error> {
        check_vertices(&vertices, surface)?;
        check_length("range", range)?;
        check_depots(&depots, surface)?;
        let path = Path::new(surface, vertices, &depots);
        check_extent(&path, range, &depots)?;
        Ok(Self {
            length: path.length(),
            path: Some(Arc::new(path)),
            range,
            depots,
            max_drones: None,
        })
    }

    /// Limits the fleet to `max_drones`, the paper's n.
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(mut self, max_drones: usize) -> Result<Self, Error> {
        self.max_drones = Some(check_fleet(max_drones)?);
        Ok(self)
    }

    /// Changes the range.
    ///
    /// # Errors
    /// If the instance could not have been made with that range.
    pub fn with_range(self, range: f64) -> Result<Self, Error> {
        let Some(path) = self.route() else {
            let max_drones = self.max_drones;
            return Ok(Self { max_drones, ..Self::new(self.length, range, self.depots)? });
        };
        check_length("range", range)?;
        check_extent(path, range, &self.depots)?;
        Ok(Self { range, ..self })
    }

    /// The barrier's length, the paper's L.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The longest tour that a drone can fly, the paper's q.
    pub fn range(&self) -> f64 {
        self.range
    }

    /// The depots, in the order given. A [`Tour`](crate::Tour) names one by its index here.
    pub fn depots(&self) -> &[Depot] {
        &self.depots
    }

    /// The most drones that a plan may use, if there is a limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.max_drones
    }

    /// The same barrier and depots, for a solver that tries another range.
    pub(crate) fn at_range(&self, range: f64) -> Self {
        Self { range, ..self.clone() }
    }

    /// The same barrier and depots, for a solver that tries another fleet.
    #[cfg(feature = "exact")]
    pub(crate) fn at_fleet(&self, max_drones: Option<usize>) -> Self {
        Self { max_drones, ..self.clone() }
    }

    /// The barrier's vertices as given, if it is a path.
    pub fn path(&self) -> Option<&[[f64; 2]]> {
        self.path.as_deref().map(Path::vertices)
    }

    /// Whether points are longitudes and latitudes, and lengths metres.
    pub fn is_on_earth(&self) -> bool {
        self.route().is_some_and(|path| path.surface == Surface::Earth)
    }

    /// The point at the distance `t` along the barrier, or the nearer end if there is none.
    pub fn point_at(&self, t: f64) -> [f64; 2] {
        let t = t.clamp(0.0, self.length);
        self.route().map_or([t, 0.0], |path| path.point_at(t))
    }

    /// The barrier from `from` to `to`: those two points, and the vertices between them.
    pub fn stretch(&self, from: f64, to: f64) -> Vec<[f64; 2]> {
        let between = self.route().map_or(&[][..], |path| &path.vertices()[path.between(from, to)]);
        let mut points = vec![self.point_at(from)];
        points.extend(between);
        points.dedup();
        points.push(self.point_at(to));
        points
    }

    pub(crate) fn route(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Refuses a barrier that the paper's method does not apply to.
    pub(crate) fn check_straight(&self) -> Result<(), Error> {
        if self.route().is_none_or(|path| path.is_straight(self.range)) {
            return Ok(());
        }
        let problem = "the paper's method needs a straight barrier in the plane: on a bend a depot \
                       may serve separate stretches, so its Lemmas 1 and 2 fail; use the \
                       continuous method";
        Err(Error::invalid("method", problem))
    }

    /// A depot as the barrier sees it, which must be straight.
    pub(crate) fn site(&self, index: usize) -> Site {
        let depot = self.depots[index];
        let turned = |path: &Path| path.in_frame_of_chord(path.local([depot.x, depot.y]));
        Site::new(index, self.route().map_or(depot, turned))
    }

    /// The depots' places. In the plane they are measured from the barrier's start.
    pub(crate) fn local_depots(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        let local = |at: [f64; 2]| self.route().map_or(at, |path| path.local(at));
        self.depots.iter().map(move |depot| local([depot.x, depot.y]))
    }

    /// The distance from the barrier's start to the depot nearest to it.
    pub(crate) fn nearest_to_start(&self) -> f64 {
        let distance = |at: [f64; 2]| match self.route() {
            Some(path) => path.surface.distance(path.local_point(0.0), at),
            None => (at[0] * at[0] + at[1] * at[1]).sqrt(),
        };
        self.local_depots().map(distance).fold(f64::INFINITY, f64::min)
    }

    /// Every [`Self::site`], in the order given.
    pub(crate) fn sites(&self) -> impl Iterator<Item = Site> + '_ {
        (0..self.depots.len()).map(|index| self.site(index))
    }
}

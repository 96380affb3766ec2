//! One line under the paper's rules, with its [`Plan`](crate::Plan).

use crate::model::{Curve, Depot, Error, Outcome, Progress, Stretch};
use crate::planner::Options;
use crate::planner::gate::{THIS_FUNCTION, check_objective};
use crate::problem::{DepotTerms, Problem, Rules};

/// A [`Problem`] of one line under the paper's rules: a barrier, its depots, the drones' range and,
/// optionally, the size of the fleet and the terms of depots that differ.
#[derive(Debug, Clone, PartialEq)]
pub struct Instance(pub(crate) Problem);

impl From<Instance> for Problem {
    fn from(instance: Instance) -> Self {
        instance.0
    }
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
        Problem::straight(length, range, depots).map(Self)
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
        Problem::in_plane(vec![path], range, depots, Rules::new()).map(Self)
    }

    /// [`Instance::on_path`] on the WGS 84 ellipsoid. Points are longitude, then latitude,
    /// in degrees. Edges and flights are geodesics, and lengths are in metres.
    ///
    /// # Errors
    /// As for [`Instance::on_path`], and if a latitude is past ±90 or a longitude past ±360.
    pub fn on_earth(path: Vec<[f64; 2]>, range: f64, depots: Vec<Depot>) -> Result<Self, Error> {
        Problem::on_earth(vec![path], range, depots, Rules::new()).map(Self)
    }

    /// Limits the fleet to `max_drones`, the paper's n.
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(self, max_drones: usize) -> Result<Self, Error> {
        self.0.with_max_drones(max_drones).map(Self)
    }

    /// Changes the range.
    ///
    /// # Errors
    /// If the instance could not have been made with that range.
    pub fn with_range(self, range: f64) -> Result<Self, Error> {
        self.0.with_range(range).map(Self)
    }

    /// Gives each depot its own `terms`, in the order of [`Self::depots`].
    ///
    /// # Errors
    /// As for [`Problem::with_depot_terms`].
    pub fn with_depot_terms(self, terms: Vec<DepotTerms>) -> Result<Self, Error> {
        self.0.with_depot_terms(terms).map(Self)
    }

    /// Lets at most `max_depots` depots send drones.
    ///
    /// # Errors
    /// If `max_depots` is 0.
    pub fn with_max_depots(self, max_depots: usize) -> Result<Self, Error> {
        self.0.with_max_depots(max_depots).map(Self)
    }

    /// Sets what each unit of length that is flown adds to the cost. The default is 0.
    ///
    /// # Errors
    /// If it is negative or not finite.
    pub fn with_length_cost(self, length_cost: f64) -> Result<Self, Error> {
        self.0.with_length_cost(length_cost).map(Self)
    }

    /// The barrier's length, the paper's L.
    pub fn length(&self) -> f64 {
        self.0.length()
    }

    /// The longest tour that a drone can fly, the paper's q. A depot may have [its own](Self::range_of).
    pub fn range(&self) -> f64 {
        self.0.range()
    }

    /// The depots, in the order given. A [`Tour`](crate::Tour) names one by its index here.
    pub fn depots(&self) -> &[Depot] {
        self.0.depots()
    }

    /// The most drones that a plan may use, if there is a limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.0.max_drones()
    }

    /// The terms of the depot with this index.
    pub fn depot_terms(&self, depot: usize) -> DepotTerms {
        self.0.depot_terms(depot)
    }

    /// The longest tour that a drone of this depot can fly.
    pub fn range_of(&self, depot: usize) -> f64 {
        self.0.range_of(depot)
    }

    /// The most depots that may send drones, if there is a limit.
    pub fn max_depots(&self) -> Option<usize> {
        self.0.max_depots()
    }

    /// What each unit of length that is flown adds to the cost.
    pub fn length_cost(&self) -> f64 {
        self.0.length_cost()
    }

    /// The barrier's vertices as given, if it is a path.
    pub fn path(&self) -> Option<&[[f64; 2]]> {
        (!self.0.is_on_axis()).then(|| self.0.lines[0].vertices())
    }

    /// Whether points are longitudes and latitudes, and lengths metres.
    pub fn is_on_earth(&self) -> bool {
        self.0.is_on_earth()
    }

    /// The point at the distance `t` along the barrier, or the nearer end if there is none.
    pub fn point_at(&self, t: f64) -> [f64; 2] {
        self.0.lines[0].point_at(t)
    }

    /// The barrier from `from` to `to`: those two points, and the vertices between them.
    pub fn stretch(&self, from: f64, to: f64) -> Vec<[f64; 2]> {
        if from > to {
            return vec![self.point_at(from), self.point_at(to)];
        }
        self.0.vertices(&Stretch::new(from, to))
    }
}

/// Finds the best plan, by default that of least total length, or says why there is none.
///
/// Of plans that tie, one with fewer drones is preferred. The same input always gives
/// the same plan.
///
/// # Errors
/// If an option is invalid, or the work is past one of the [`limits`](crate::limits). The least time and the most
/// line are for [`Problem::solve`], since a [`Plan`](crate::Plan) has no schedule and leaves nothing out.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    solve_with_progress(instance, options, |_| {})
}

/// [`solve`], telling `listener` now and then how far it has come.
///
/// # Errors
/// As for [`solve`].
pub fn solve_with_progress(
    instance: &Instance,
    options: &Options,
    listener: impl FnMut(Progress),
) -> Result<Outcome, Error> {
    check_objective(options.objective, THIS_FUNCTION)?;
    Ok(instance.0.solve_with_progress(options, listener)?.map(|solution| solution.to_plan()))
}

/// Finds the least total for every useful number of drones, sharing the work between them.
///
/// # Errors
/// As for [`solve`], and if the objective is not [`Objective::Total`](crate::Objective::Total).
///
/// ```
/// use barrier_cover::{Depot, Instance, Options, Outcome, fleet};
///
/// let depots = [(18.0, 10.0), (78.0, 10.0 * 35f64.sqrt()), (138.0, 10.0)];
/// let instance = Instance::new(156.0, 140.0, depots.map(|(x, y)| Depot::new(x, y)).into())?;
/// let Outcome::Cover(curve) = fleet(&instance, &Options::new())? else { panic!() };
/// let rounded: Vec<_> = curve.points().iter().map(|p| (p.drones, p.total_length.round())).collect();
/// assert_eq!(rounded, [(3, 419.0), (4, 359.0)]);
/// # Ok::<(), barrier_cover::Error>(())
/// ```
pub fn fleet(instance: &Instance, options: &Options) -> Result<Outcome<Curve>, Error> {
    fleet_with_progress(instance, options, |_| {})
}

/// [`fleet`], telling `listener` now and then how far it has come.
///
/// # Errors
/// As for [`fleet`].
pub fn fleet_with_progress(
    instance: &Instance,
    options: &Options,
    listener: impl FnMut(Progress),
) -> Result<Outcome<Curve>, Error> {
    check_objective(options.objective, THIS_FUNCTION)?;
    instance.0.fleet_with_progress(options, listener)
}

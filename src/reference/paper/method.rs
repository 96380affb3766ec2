//! The paper's whole method as a solver: A₁, and then A₂ if n* > n.

use super::grid::Grid;
use super::partition::{Partitioning, drones};
use super::{a1, a2};
use crate::model::{
    Clock, Error, Fewest, FleetPoint, Listener, NoCover, Plan, Range, Side, Solver, decimal,
};
use crate::reference::Instance;

/// The step is divided by each of these, in the search for a grid that has a cover.
const FINER: [f64; 4] = [2.0, 5.0, 10.0, 100.0];

/// Past the first, a finer grid is tried only if it has at most this many segments.
const SEGMENTS_TO_TRY: u64 = 1_000_000;

/// Refuses a step that is not a positive length, or that makes too many points.
pub(crate) fn check_step(instance: &Instance, step: f64) -> Result<(), Error> {
    Grid::new(instance.length, step).map(drop)
}

/// The paper's method.
pub(crate) struct OnGrid<'a> {
    pub instance: Instance<'a>,
    pub step: f64,
    pub clock: Clock<'a>,
}

impl OnGrid<'_> {
    /// A finer step on whose grid `allowed` drones have a cover, if one of a few that are tried will do.
    pub fn finer_step(&self, allowed: usize) -> Option<f64> {
        for divisor in FINER {
            let step = decimal::rounded(self.step / divisor, 15);
            let problem = Partitioning::new(&self.instance, step).ok()?;
            if divisor > FINER[0] && problem.segments > SEGMENTS_TO_TRY {
                break;
            }
            if fewest(&problem, self.clock).ok()?.is_some_and(|fewest| fewest <= allowed) {
                return Some(step);
            }
        }
        None
    }
}

/// The fewest drones of any cover on the grid, if there is a cover.
fn fewest(problem: &Partitioning, clock: Clock) -> Result<Option<usize>, Error> {
    let fewest = a1::fewest_to(problem, &mut |_| clock.check())?;
    Ok(fewest.last().filter(|count| count.is_finite()).map(|&count| count as usize))
}

impl Solver for OnGrid<'_> {
    fn count(&self, q: f64, side: Side, most: usize) -> Result<Option<usize>, Error> {
        let range = Range::new(q, self.instance.rounding());
        let q = if side == Side::Inner { range.narrowed().q } else { q };
        let fewest =
            fewest(&Partitioning::new(&self.instance.at_range(q), self.step)?, self.clock)?;
        Ok(fewest.filter(|&fewest| fewest <= most))
    }

    /// Depots change only at grid points, so no excess over the range is carried from one depot to the next.
    /// The count on the outer side is therefore the answer, and its plan shows whether it needs the
    /// tolerance.
    fn fewest(&self, q: f64, most: usize) -> Result<Option<Fewest>, Error> {
        Ok(self.count(q, Side::Outer, most)?.map(|drones| Fewest { drones, at_least: drones }))
    }

    fn least_total(&self, q: f64, n: usize, listener: Listener) -> Result<Option<Plan>, Error> {
        let instance = self.instance.at_range(q);
        let problem = Partitioning::new(&instance, self.step)?;
        match a1::cheapest(&problem, listener)? {
            Some(parts) if drones(&parts) > n => a2::cheapest(&problem, n, listener),
            parts => parts.map(|parts| problem.plan(&parts)).transpose(),
        }
    }

    /// From the fewest drones up to n* or `n`, by one run of A₂.
    fn curve(&self, n: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        let problem = Partitioning::new(&self.instance, self.step)?;
        let Some(free) = a1::cheapest(&problem, listener)? else { return Ok(Vec::new()) };
        let point = |drones, plan: &Plan| {
            let stretches = plan.tours().iter().map(|tour| tour.to - tour.from);
            FleetPoint {
                shortest_stretch: stretches.reduce(f64::min),
                ..FleetPoint::of(drones, plan)
            }
        };
        a2::curve(&problem, n.min(drones(&free)), point, listener)
    }

    fn range(&self) -> Range {
        self.instance.working_range()
    }

    /// The grid leaves out a point within a slack of the edge of a reach. So it takes two
    /// more slacks before every tour of length `q` is sure to be tried.
    fn headroom(&self, q: f64) -> f64 {
        Range::new(q, self.instance.rounding()).headroom()
    }

    /// The grid alone cannot tell whether it is to blame. The planner looks into that.
    fn no_cover(&self, _: usize) -> Result<NoCover, Error> {
        let needed_on_grid = self.count(self.instance.range, Side::Outer, usize::MAX)?;
        Ok(NoCover::Grid { step: self.step, needed_on_grid, finer_step: None })
    }
}

//! One face for the methods, so that each objective is written once.

use crate::limits::{MAX_DRONES, MIN_GAP};
use crate::model::{Cell, Listener, Range, cells, out_of_reach};
use crate::path::Corridor;
use crate::sweep::Line;
use crate::{Error, FleetPoint, Instance, Method, NoCover, Options, Plan, TOLERANCE, paper, sweep};

/// A method, bound to an instance whose barrier is within reach.
pub(crate) trait Solver {
    /// The fewest drones that cover the barrier if the range were `q`, which is at most
    /// the instance's. `None` if there is no cover, and perhaps if it takes more than `most`.
    fn fewest(&self, q: f64, most: usize, listener: Listener) -> Result<Option<usize>, Error>;

    /// The shortest cover with range `q` and at most `allowed` drones, if there is one.
    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error>;

    /// The least total for each useful fleet up to `allowed`. Empty if that is too few.
    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error>;

    /// The longest range that makes a difference: the instance's, or less.
    fn useful_range(&self) -> f64;

    /// How much more range than `q` may be needed before the solver tries every tour that
    /// it would let pass at `q`.
    fn slack(&self, q: f64) -> f64;

    /// Why `allowed` drones have no cover.
    fn no_cover(&self, allowed: usize, listener: Listener) -> Result<NoCover, Error>;
}

/// The solver that the options choose, or why no fleet has a cover.
pub(crate) fn choose<'a>(
    instance: &'a Instance,
    options: &Options,
) -> Result<Result<Box<dyn Solver + 'a>, NoCover>, Error> {
    if !(MIN_GAP..=1.0).contains(&options.gap) {
        let problem = format!("is {:?}; give a share from {MIN_GAP:e} to 1", options.gap);
        return Err(Error::invalid("gap", problem));
    }
    if let Method::Paper { step } = options.method {
        paper::check_step(instance, step)?;
    } else if let Some(path) = instance.route() {
        let corridor = Corridor::new(instance, path, options.gap);
        return Ok(corridor.out_of_reach().map_or_else(|| Ok(Box::new(corridor) as _), Err));
    }
    let sweep = Sweep { instance, cells: cells(instance), range: Range::of(instance) };
    if let Some(cause) = out_of_reach(&sweep.cells, sweep.range) {
        return Ok(Err(cause));
    }
    Ok(Ok(match options.method {
        Method::Continuous => Box::new(sweep),
        Method::Paper { step } => {
            Box::new(Paper { fewest_anywhere: sweep.needed()?, instance, step })
        }
    }))
}

/// The continuous method on a straight barrier.
struct Sweep<'a> {
    instance: &'a Instance,
    cells: Vec<Cell>,
    range: Range,
}

impl Sweep<'_> {
    /// The barrier at range `q` and its fewest drones, if `most` drones cover it.
    fn line(&self, q: f64, most: usize) -> Result<Option<(Line<'_>, usize)>, Error> {
        let range = Range::new(q.min(self.range.q), self.instance.length());
        if out_of_reach(&self.cells, range).is_some() {
            return Ok(None);
        }
        let line = Line::new(&self.cells, range);
        Ok(line.greedy(most, |_| {})?.map(|fewest| (line, fewest)))
    }

    fn needed(&self) -> Result<usize, Error> {
        self.fewest(self.range.q, MAX_DRONES, &mut |_| {})?
            .ok_or_else(|| Error::too_many_drones(MAX_DRONES))
    }
}

impl Solver for Sweep<'_> {
    fn fewest(&self, q: f64, most: usize, _: Listener) -> Result<Option<usize>, Error> {
        Ok(self.line(q, most)?.map(|(_, fewest)| fewest))
    }

    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error> {
        let Some((line, _)) = self.line(q, allowed)? else { return Ok(None) };
        Plan::from_legs(self.instance, &sweep::least_total(&line, allowed, listener)?).map(Some)
    }

    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        let Some((line, _)) = self.line(self.range.q, allowed)? else { return Ok(Vec::new()) };
        sweep::curve(&line, allowed, listener)
    }

    fn useful_range(&self) -> f64 {
        self.range.q
    }

    fn slack(&self, q: f64) -> f64 {
        Range::new(q, self.instance.length()).slack
    }

    fn no_cover(&self, allowed: usize, _: Listener) -> Result<NoCover, Error> {
        Ok(NoCover::TooFewDrones { allowed, needed: self.needed()? })
    }
}

/// The paper's method.
struct Paper<'a> {
    instance: &'a Instance,
    step: f64,
    /// The fewest drones without the grid.
    fewest_anywhere: usize,
}

impl Solver for Paper<'_> {
    fn fewest(&self, q: f64, _: usize, listener: Listener) -> Result<Option<usize>, Error> {
        paper::fewest_on_grid(&self.instance.with_range(q), self.step, listener)
    }

    fn least_total(
        &self,
        q: f64,
        allowed: usize,
        listener: Listener,
    ) -> Result<Option<Plan>, Error> {
        paper::least_total(&self.instance.with_range(q), self.step, allowed, listener)
    }

    fn curve(&self, allowed: usize, listener: Listener) -> Result<Vec<FleetPoint>, Error> {
        paper::curve(self.instance, self.step, allowed, listener)
    }

    fn useful_range(&self) -> f64 {
        Range::of(self.instance).q
    }

    /// The grid leaves out a point within a slack of the edge of a reach. So it takes two
    /// more slacks before every tour of length `q` is sure to be tried.
    fn slack(&self, q: f64) -> f64 {
        (3.0 * Range::new(q, self.instance.length()).slack).min(0.6 * TOLERANCE * q)
    }

    fn no_cover(&self, allowed: usize, listener: Listener) -> Result<NoCover, Error> {
        let step = self.step;
        let needed_on_grid = paper::fewest_on_grid(self.instance, step, listener)?;
        Ok(match needed_on_grid {
            _ if self.fewest_anywhere <= allowed => NoCover::Grid { step, needed_on_grid },
            Some(needed) => NoCover::TooFewDrones { allowed, needed },
            None => NoCover::GridAndFleet { step, allowed, needed: self.fewest_anywhere },
        })
    }
}

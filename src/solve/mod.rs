//! The way in: each question, put to the solver that the options choose.

mod choose;
mod cure;
mod longest;

use crate::model::{Doubt, Listener, Solver};
use crate::{Curve, Error, Instance, Objective, Options, Outcome, Progress};
use choose::choose;

/// Finds the best plan, by default that of least total length, or says why there is none.
///
/// Of plans that tie, one with fewer drones is preferred. The same input always gives
/// the same plan.
///
/// # Errors
/// If an option is invalid, or the work is past one of the [`limits`](crate::limits).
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
    solve_listening(instance, options, &mut options.watching(listener))
}

/// [`solve`], where the `listener` and not the options says when to stop.
pub(crate) fn solve_listening(
    instance: &Instance,
    options: &Options,
    listener: Listener,
) -> Result<Outcome, Error> {
    if options.objective == Objective::Longest {
        longest::check_fleet(instance)?;
    }
    ask(instance, options, listener, |solver, allowed, listener| {
        let q = instance.range();
        match options.objective {
            Objective::Total => solver.least_total(q, allowed, listener),
            Objective::Drones => {
                let Some(fewest) = solver.fewest(q, allowed)? else { return Ok(None) };
                let plan = solver.least_total(q, fewest.drones, listener)?;
                let is_sure = fewest.at_least == fewest.drones;
                Ok(plan.map(|plan| if is_sure { plan } else { plan.with_doubt(Doubt::Sensitive) }))
            }
            Objective::Longest => {
                longest::least_longest(instance, options, solver, allowed, listener)
            }
        }
    })
}

/// Finds the least total for every useful number of drones, sharing the work between them.
///
/// # Errors
/// As for [`solve`], and if the objective is not [`Objective::Total`].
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
    if options.objective != Objective::Total {
        return Err(Error::invalid("objective", "the curve is of the least total; leave it out"));
    }
    ask(instance, options, &mut options.watching(listener), |solver, allowed, listener| {
        let points = solver.curve(allowed, listener)?;
        Ok((!points.is_empty()).then_some(Curve { points }))
    })
}

/// Puts `question` to the solver, with the size of the fleet, and explains a `None`.
fn ask<T>(
    instance: &Instance,
    options: &Options,
    listener: Listener,
    question: impl FnOnce(&dyn Solver, usize, Listener) -> Result<Option<T>, Error>,
) -> Result<Outcome<T>, Error> {
    let allowed = instance.max_drones().unwrap_or(usize::MAX);
    let cause = match choose(instance, options)? {
        Ok(solver) => match question(&*solver, allowed, listener)? {
            Some(answer) => return Ok(Outcome::Cover(answer)),
            None => solver.no_cover(allowed)?,
        },
        Err(cause) => cause,
    };
    Ok(Outcome::NoCover(cure::tried(instance, options, cause)))
}

//! The way in: each question, put to the solver that the options choose.

use crate::limits::MAX_DRONES_FOR_LONGEST;
use crate::model::Listener;
use crate::solver::{Solver, choose};
use crate::{Curve, Error, Instance, Objective, Options, Outcome, Plan, Progress};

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
    mut listener: impl FnMut(Progress),
) -> Result<Outcome, Error> {
    if options.objective == Objective::Longest {
        check_fleet_for_longest(instance)?;
    }
    ask(instance, options, &mut listener, |solver, allowed, listener| {
        let q = instance.range();
        match options.objective {
            Objective::Total => solver.least_total(q, allowed, listener),
            Objective::Drones => match solver.fewest(q, allowed, listener)? {
                Some(fewest) if fewest <= allowed => solver.least_total(q, fewest, listener),
                _ => Ok(None),
            },
            Objective::Longest => least_longest(instance, solver, allowed, listener),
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
    mut listener: impl FnMut(Progress),
) -> Result<Outcome<Curve>, Error> {
    if options.objective != Objective::Total {
        return Err(Error::invalid("objective", "the curve is of the least total; leave it out"));
    }
    ask(instance, options, &mut listener, |solver, allowed, listener| {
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
    let solver = match choose(instance, options)? {
        Ok(solver) => solver,
        Err(cause) => return Ok(Outcome::NoCover(cause)),
    };
    let allowed = instance.max_drones().unwrap_or(usize::MAX);
    match question(&*solver, allowed, listener)? {
        Some(answer) => Ok(Outcome::Cover(answer)),
        None => solver.no_cover(allowed, listener).map(Outcome::NoCover),
    }
}

fn check_fleet_for_longest(instance: &Instance) -> Result<(), Error> {
    let Some(allowed) = instance.max_drones() else {
        let problem = "the least longest tour needs a limit on the fleet: without one, more drones \
                       fly ever shorter tours, and there is only an infimum; give max_drones";
        return Err(Error::invalid("objective", problem));
    };
    if allowed > MAX_DRONES_FOR_LONGEST {
        let problem =
            format!("the limit for the least longest tour is {MAX_DRONES_FOR_LONGEST}; give fewer");
        return Err(Error::too_large("max_drones", problem));
    }
    Ok(())
}

/// MinMax: bisects for the least range with which the fleet has a cover, and then finds
/// the least total with that range.
fn least_longest(
    instance: &Instance,
    solver: &dyn Solver,
    allowed: usize,
    listener: Listener,
) -> Result<Option<Plan>, Error> {
    let will_do = |q: f64| -> Result<bool, Error> {
        Ok(solver.fewest(q, allowed, &mut |_| {})?.is_some_and(|fewest| fewest <= allowed))
    };
    let (mut short, mut enough) = (0.0, solver.useful_range());
    if !will_do(enough)? {
        return Ok(None);
    }
    let slack = |q: f64| solver.slack(q);
    let halvings = (enough / slack(enough)).log2() + 3.0;
    for step in 0.. {
        if enough - short <= slack(enough) / 4.0 {
            break;
        }
        listener(Progress::new("shortening", f64::from(step) / halvings));
        let middle = f64::midpoint(short, enough);
        *(if will_do(middle)? { &mut enough } else { &mut short }) = middle;
    }
    // `enough` will do only with the solver's slack. Give the last search some room.
    let range = (enough + 1.25 * slack(enough)).min(instance.range());
    solver.least_total(range, allowed, listener)
}

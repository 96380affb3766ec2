//! Which solver an instance and its options call for.

use crate::fptas::Fptas;
use crate::model::Solver;
use crate::paper::{self, OnGrid};
use crate::path::PathSolver;
use crate::sweep::Sweep;
use crate::{Error, Instance, Method, NoCover, Objective, Options};

/// The solver that the options choose, or why no fleet has a cover.
pub(super) fn choose<'a>(
    instance: &'a Instance,
    options: &Options,
) -> Result<Result<Box<dyn Solver + 'a>, NoCover>, Error> {
    options.check_gap()?;
    Ok(match (options.method, instance.route()) {
        (Method::Continuous, None) => Sweep::new(instance).map(|sweep| Box::new(sweep) as _),
        (Method::Continuous, Some(path)) => {
            PathSolver::new(instance, path, options.gap).map(|solver| Box::new(solver) as _)
        }
        (Method::Fptas, _) => {
            check_fptas(instance, options)?;
            Sweep::new(instance).map(|sweep| Box::new(Fptas { sweep, epsilon: options.gap }) as _)
        }
        (Method::Paper { step }, _) => {
            paper::check_step(instance, step)?;
            let fewest =
                Sweep::new(instance).map_or_else(|cause| Ok(Err(cause)), |s| s.needed())?;
            fewest.map(|f| Box::new(OnGrid { instance, step, fewest_anywhere: f.drones }) as _)
        }
    })
}

fn check_fptas(instance: &Instance, options: &Options) -> Result<(), Error> {
    let refused = |what| Error::invalid("method", format!("{what}; use the continuous method"));
    if options.objective == Objective::Longest {
        return Err(refused("the FPTAS approximates the total, and not the longest tour"));
    }
    instance
        .check_straight()
        .map_err(|_| refused("the FPTAS needs a straight barrier in the plane"))
}

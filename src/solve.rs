//! The way in: check that a cover exists, run a method, check its plan.

use crate::model::{Range, cells, out_of_reach};
use crate::{Error, Instance, Method, NoCover, Options, Outcome, Plan, Progress};
use crate::{paper, sweep};

/// Finds the plan of least total length, or says why there is no plan.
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
    if let Method::Paper { step } = options.method {
        paper::check_step(instance, step)?;
    }
    let range = Range::of(instance);
    let cells = cells(instance);
    if let Some(cause) = out_of_reach(&cells, range) {
        return Ok(Outcome::NoCover(cause));
    }
    let line = sweep::Line::new(&cells, range);
    let fewest = line.fewest_drones()?;
    let allowed = instance.max_drones().unwrap_or(usize::MAX);

    let cause = match options.method {
        Method::Continuous if fewest > allowed => NoCover::TooFewDrones { allowed, needed: fewest },
        Method::Continuous => {
            let legs = sweep::least_total(&line, allowed, &mut listener)?;
            return Plan::from_legs(instance, &legs).map(Outcome::Cover);
        }
        Method::Paper { step } => match paper::least_total(instance, step, &mut listener)? {
            paper::OnGrid::Cover(plan) => return Ok(Outcome::Cover(plan)),
            paper::OnGrid::Needs(needed) if fewest > allowed => {
                NoCover::TooFewDrones { allowed, needed }
            }
            paper::OnGrid::Needs(needed) => NoCover::Grid { step, needed_on_grid: Some(needed) },
            paper::OnGrid::NoCover if fewest > allowed => {
                NoCover::GridAndFleet { step, allowed, needed: fewest }
            }
            paper::OnGrid::NoCover => NoCover::Grid { step, needed_on_grid: None },
        },
    };
    Ok(Outcome::NoCover(cause))
}

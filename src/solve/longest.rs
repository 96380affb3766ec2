//! MinMax: the least range with which the fleet has a cover, and the least total with it.

use crate::limits::MAX_DRONES_FOR_LONGEST;
use crate::model::{Doubt, Listener, Range, Side, Solver, decimal};
use crate::{Error, Instance, Method, Options, Plan, Progress, TOLERANCE};

/// A least range that all but equals a decimal of this many digits is taken to be that decimal.
const ROUND_DIGITS: usize = 8;

pub(super) fn check_fleet(instance: &Instance) -> Result<(), Error> {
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

pub(super) fn least_longest(
    instance: &Instance,
    options: &Options,
    solver: &dyn Solver,
    allowed: usize,
    listener: Listener,
) -> Result<Option<Plan>, Error> {
    if solver.fewest(solver.range().q, allowed)?.is_none() {
        return Ok(None);
    }
    let least = least_range(instance, solver, allowed, listener)?;
    let round = Some(decimal::rounded(least, ROUND_DIGITS)).filter(|round| {
        let is_near = (round - least).abs() <= 4.0 * Range::new(least, instance).slack;
        is_near && *round <= instance.range() && options.method == Method::Continuous
    });
    // There is a cover from `least` on, but for a sliver that rounding may open.
    let roomy = [1.0, 1.5].map(|times| least + times * solver.headroom(least));
    for q in round.into_iter().chain(roomy).map(|q| q.min(instance.range())) {
        let Some(plan) = solver.least_total(q, allowed, listener)? else { continue };
        // At the very least range no total exceeds this, and with no depot on the line it is the
        // only one. A hair more range can take much off it.
        let full = allowed as f64 * plan.longest_tour();
        let accuracy = if plan.lower_bound().is_some() { options.gap } else { TOLERANCE };
        let is_full = plan.total_length() >= full * (1.0 - accuracy);
        let doubt = match plan.doubt {
            _ if !is_full && round != Some(q) => Doubt::Sensitive,
            Doubt::Sensitive if !is_full => Doubt::Sensitive,
            _ if plan.longest_tour() <= solver.range().inner() => Doubt::None,
            doubt => doubt.min(Doubt::Ties),
        };
        return Ok(Some(plan.with_doubt(doubt)));
    }
    Err(Error::internal(format!("the cover with a range of {least} is lost")))
}

/// Bisects for the least range that has a cover, ties included.
fn least_range(
    instance: &Instance,
    solver: &dyn Solver,
    allowed: usize,
    listener: Listener,
) -> Result<f64, Error> {
    let (mut short, mut enough) = (0.0, solver.range().q);
    let slack = |q: f64| Range::new(q, instance).slack;
    let halvings = (enough / slack(enough)).log2() + 3.0;
    for step in 0.. {
        if enough - short <= slack(enough) / 4.0 {
            break;
        }
        listener(Progress::new("shortening", f64::from(step) / halvings))?;
        let middle = f64::midpoint(short, enough);
        let will_do = solver.count(middle, Side::Tie, allowed)?.is_some();
        *(if will_do { &mut enough } else { &mut short }) = middle;
    }
    Ok(enough)
}

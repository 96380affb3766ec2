//! MinMax: the least range with which the fleet has a cover, and the least total with it.

use crate::model::{
    Doubt, Error, Listener, Plan, Progress, Range, Side, Solver, TOLERANCE, decimal,
};
use crate::planner::{Method, Options};
use crate::problem::Problem;

/// A least range that all but equals a decimal of this many digits is taken to be that decimal.
const ROUND_DIGITS: usize = 8;

pub(super) fn least_longest(
    problem: &Problem,
    options: &Options,
    solver: &dyn Solver,
    allowed: usize,
    listener: Listener,
) -> Result<Option<Plan>, Error> {
    if solver.fewest(solver.range().q, allowed)?.is_none() {
        return Ok(None);
    }
    let own = solver.least_range(allowed, listener)?;
    let least = match own {
        Some(own) => own.enough,
        None => least_range(problem, solver, allowed, listener)?,
    };
    let round = Some(decimal::rounded(least, ROUND_DIGITS)).filter(|round| {
        let is_near = Range::new(least, problem.lines[0].rounding()).is_about(*round);
        is_near && *round <= problem.range() && options.method == Method::Continuous
    });
    // Every range from `least` up has a cover, but rounding may hide it just above `least`.
    let roomy = [1.0, 1.5].map(|times| least + times * solver.headroom(least));
    // A very short range on the Earth needs more room than the tolerance, for the error of its geodesics.
    let blur = Range::new(least, problem.lines[0].rounding()).blur();
    let ample = [4.0, 16.0, f64::INFINITY].map(|times| least + times * blur);
    for q in round.into_iter().chain(roomy).chain(ample).map(|q| q.min(problem.range())) {
        let Some(plan) = solver.least_total(q, allowed, listener)? else { continue };
        // No total exceeds that of a fleet whose tours are all the longest. At exactly the least range, and
        // with no depot on the line, every cover has that total. A smaller total may be due to the little
        // range that was added, so it is in doubt.
        let full = allowed as f64 * plan.longest_tour();
        let accuracy = if plan.lower_bound.is_some() { options.gap } else { TOLERANCE };
        let is_full = plan.total_length() >= full * (1.0 - accuracy);
        let doubt = match plan.doubt {
            _ if !is_full && round != Some(q) => Doubt::Sensitive,
            Doubt::Sensitive if !is_full => Doubt::Sensitive,
            _ if plan.longest_tour() <= solver.range().inner() => Doubt::None,
            doubt => doubt.min(Doubt::Ties),
        };
        let is_ample = q > roomy[1].max(round.unwrap_or(0.0));
        let too_short = own.map(|own| own.too_short).or(is_ample.then_some(least - 2.0 * blur));
        let longest_lower_bound = too_short.map(|bound| bound.clamp(0.0, plan.longest_tour()));
        return Ok(Some(Plan { longest_lower_bound, ..plan.with_doubt(doubt) }));
    }
    Err(Error::internal(format!("the cover with a range of {least} is lost")))
}

/// Bisects for the least range that has a cover, ties included.
fn least_range(
    problem: &Problem,
    solver: &dyn Solver,
    allowed: usize,
    listener: Listener,
) -> Result<f64, Error> {
    let mut short = 0.0;
    let mut enough = solver.range().q;
    let range = |q: f64| Range::new(q, problem.lines[0].rounding());
    let halvings = (enough / range(enough).slack).log2() + 3.0;
    for step in 0.. {
        if enough - short <= range(enough).accuracy() {
            break;
        }
        listener(Progress::new("shortening", f64::from(step) / halvings))?;
        let middle = f64::midpoint(short, enough);
        let will_do = solver.count(middle, Side::Tie, allowed)?.is_some();
        *(if will_do { &mut enough } else { &mut short }) = middle;
    }
    Ok(enough)
}

//! MinMax: the least range with which the fleet has a cover, and the least total with it.

use crate::model::{
    Doubt, Error, Listener, Plan, Progress, Range, Side, Solver, TOLERANCE, decimal,
};
use crate::planner::{Method, Options};
use crate::problem::Problem;

/// A least range that all but equals a decimal of this many digits is taken to be that decimal.
const ROUND_DIGITS: usize = 8;

/// On the Earth, these metres are added to the least range in turn if the total misses its gap there.
const WIDENINGS: [f64; 4] = [1e-6, 1e-5, 1e-4, 1e-3];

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
        if own.is_none() && problem.is_on_earth() && !reaches_gap(&plan, options) {
            let wider = widened(problem, options, solver, (least, allowed), listener)?;
            if let Some(wider) = wider {
                let too_short = (least - 2.0 * blur).clamp(0.0, wider.longest_tour());
                return Ok(Some(Plan { longest_lower_bound: Some(too_short), ..wider }));
            }
        }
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

fn reaches_gap(plan: &Plan, options: &Options) -> bool {
    plan.lower_bound.is_none_or(|bound| bound >= plan.total_length() * (1.0 - options.gap))
}

/// The plan for the first of the [`WIDENINGS`] of the `least` range at which the total reaches its gap.
///
/// A depot a few centimetres off the line of a map flies almost the same length wherever its stretch starts. At
/// the least range, the error of a geodesic then moves hand-overs by hundreds of metres, and no bound can follow.
fn widened(
    problem: &Problem,
    options: &Options,
    solver: &dyn Solver,
    (least, allowed): (f64, usize),
    listener: Listener,
) -> Result<Option<Plan>, Error> {
    let is_of_use = |extra: &f64| (TOLERANCE * least..options.gap * least / 2.0).contains(extra);
    let ranges = WIDENINGS.into_iter().filter(is_of_use).map(|extra| least + extra);
    for q in ranges.filter(|&q| q <= problem.range()) {
        let plan = match solver.least_total(q, allowed, listener) {
            Err(Error::Stopped) => break,
            plan => plan?,
        };
        match plan {
            Some(plan) if plan.was_stopped() => break,
            Some(plan) if reaches_gap(&plan, options) && plan.doubt == Doubt::None => {
                return Ok(Some(plan));
            }
            _ => {}
        }
    }
    Ok(None)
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

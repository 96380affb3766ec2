//! Checks the parts of a certificate for depots that differ, and works out what they prove.

mod frontier;
mod ledger;
mod limits;
mod offers;
mod step;
#[cfg(test)]
mod tests;
mod usage;
mod walk;

use num_bigint::BigInt;
use num_traits::Zero;

use super::claim::{Certificate, Objective};
use super::differing::{Differing, Scope};
use super::flaw::Flaw;
use super::frame::Frame;
use super::proved::{Proved, Weighted};
use crate::problem::{Line, Problem};
use offers::Tighter;

/// The `line` is the problem's own, or for a ring that line unrolled.
pub(super) fn check(
    problem: &Problem,
    line: &Line,
    certificate: &Certificate,
    differing: &Differing,
) -> Result<Proved, Flaw> {
    let Certificate { objective, ref unit, .. } = *certificate;
    limits::check(certificate, differing)?;
    offers::check(problem, unit, differing)?;
    let frame = |scope: &Scope| {
        let range_of = |depot: usize| (depot, differing.offers[depot].range.min(scope.range));
        let range = limits::largest_range(&differing.offers, scope);
        Ok(Frame::new(problem, line, unit, range)?.with_only(problem.open_depots().map(range_of)))
    };
    let mut proved = Proved::default();

    if let Some(frontier) = &differing.frontier {
        let scope = &frontier.scope;
        let tighter = offers::check_scope(problem, unit, objective, scope)?;
        frontier::check(&frame(scope)?, &differing.offers, frontier)?;
        let more = |most: usize| most.saturating_add(1);
        match (tighter, frontier.below_cost) {
            (Tighter::Range(range), _) => proved.longest = Some(range),
            (Tighter::Drones(most), _) => proved.drones = Some(more(most)),
            (Tighter::Depots(most), _) => proved.depots = Some(more(most)),
            (Tighter::Nothing, Some(cost)) => {
                proved.cost = Some(&differing.cost_unit * BigInt::from(cost));
            }
            (Tighter::Nothing, None) => {
                proved.no_cover = true;
                proved.drones = scope.max_drones.map(more);
                proved.depots = scope.max_depots.map(more);
            }
        }
    }

    if let Some(ledger) = &differing.ledger {
        match offers::check_scope(problem, unit, objective, &ledger.scope)? {
            Tighter::Range(range) => proved.total_for_range = Some(range),
            Tighter::Drones(most) => proved.total_for_drones = Some(most),
            Tighter::Depots(most) => proved.total_for_depots = Some(most),
            Tighter::Nothing => {}
        }
        let shown = ledger::check(&frame(&ledger.scope)?, differing, ledger)?;
        if shown < ledger.bound.into() {
            return Err(Flaw::BoundTooHigh { shown: (unit * shown).into() });
        }
        let bound = unit * BigInt::from(ledger.bound);
        let weight = &ledger.cost_weight;
        let mut rate = problem.terms.length_cost.clone();
        if weight.is_zero() {
            proved.total = Some(bound.clone());
        } else {
            rate = rate.min(weight.recip());
            proved.weighted = Some(Weighted { weight: weight.clone(), bound: bound.clone() });
        }
        // A cover costs at least `rate` for each unit of its total + weight × its depots' cost.
        if objective == Objective::Cost && !rate.is_zero() {
            proved.cost = proved.cost.max(Some(rate * bound));
        }
    }
    Ok(proved)
}

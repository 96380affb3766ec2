//! Checks a certificate: a proof that no cover is shorter, or needs fewer drones, than it claims.
//!
//! Only integers and rationals are used, and only two facts: the triangle inequality and
//! Cauchy–Schwarz. How the certificate was found plays no part. `docs/methods/certificate-format.md` defines
//! the format and each check, and `proofs.md` shows that the checks suffice.

mod chain;
mod claim;
mod depots;
pub mod differing;
mod flaw;
mod frame;
mod piece;
mod potential;
mod proved;
mod ring;
mod starts;
#[cfg(test)]
mod tests;

pub use claim::{
    Certificate, Chain, Cut, MAX_PIECES, Objective, Piece, Potential, TotalBound, Way,
};
pub use flaw::{Flaw, NOT_ON_EARTH, ONLY_ONE_LINE, Place};
pub use proved::{Proved, Standing, Weighted};

use num_bigint::BigInt;

use crate::problem::Problem;
use frame::Frame;

/// Checks a certificate for a straight barrier, a path or a ring in the plane, and gives the first [`Flaw`].
/// The time is about linear in the pairs of a piece and a depot within reach of it.
pub fn check(problem: &Problem, certificate: &Certificate) -> Result<Proved, Flaw> {
    certificate.check_limits()?;
    let fewer = certificate.depots.filter(|&made_for| made_for < problem.depots().len());
    // Offers say for themselves which depots they are for.
    let fewer = fewer.filter(|_| certificate.differing.is_none());
    check_parts(problem, certificate).map_err(|flaw| match (&flaw, fewer) {
        (Flaw::LongerStretch { .. } | Flaw::CheaperTour { .. }, Some(made_for)) => {
            Flaw::FurtherDepot { made_for, flaw: flaw.into() }
        }
        _ => flaw,
    })
}

fn check_parts(problem: &Problem, certificate: &Certificate) -> Result<Proved, Flaw> {
    let Certificate { objective, unit, chain, total, .. } = certificate;
    let length = |units: i128| unit * BigInt::from(units);
    let fleet = problem.terms.max_drones;
    let mut proved = Proved::default();
    let not_one = Flaw::Malformed { place: Place::Key("the certificate"), problem: ONLY_ONE_LINE };
    let line = problem.barrier().ok_or(not_one)?;
    let is_ring = problem.terms.is_ring;
    if certificate.is_ring != is_ring {
        return Err(Flaw::OtherRule { is_ring });
    }
    let unrolled = is_ring.then(|| ring::unrolled(line)).transpose()?;
    let line = unrolled.as_ref().unwrap_or(line);
    if let Some(differing) = &certificate.differing {
        return depots::check(problem, line, certificate, differing);
    }
    let frame = |range| Frame::new(problem, line, unit, range);
    // Limits and costs only take covers away, but a depot's own range may add some.
    let ranges = problem.open_depots().map(|depot| problem.terms.range_of(depot));
    let longest_range = ranges.max().unwrap_or(&problem.terms.range);

    if let Some(chain) = chain {
        let range = length(chain.range);
        if *objective != Objective::Longest && range < *longest_range {
            return Err(Flaw::LongerRange { range: range.into() });
        }
        let check_chain = if is_ring { ring::check_chain } else { chain::check };
        let needed = check_chain(&frame(chain.range)?, chain)?;
        let rules_out_fleet = needed.is_none_or(|needed| fleet.is_some_and(|most| most < needed));
        if *objective != Objective::Longest {
            proved.no_cover = rules_out_fleet;
            proved.drones = needed;
        } else if rules_out_fleet {
            proved.longest = Some(range);
        } else {
            return Err(Flaw::LargerFleet { drones: needed.map_or(0, |needed| needed - 1) });
        }
    }

    if let Some(total) = total {
        // A cover with a tour longer than the bound is itself longer than the bound.
        let range = length(total.range);
        if range < *longest_range && total.range < total.bound {
            if *objective != Objective::Longest {
                return Err(Flaw::LongerRange { range: range.into() });
            }
            proved.total_for_range = Some(range);
        }
        if let Some(drones) = total.max_drones.filter(|&drones| fleet.is_none_or(|n| n > drones)) {
            if *objective != Objective::Drones {
                return Err(Flaw::LargerFleet { drones });
            }
            proved.total_for_drones = Some(drones);
        }
        let shown = match &total.potential {
            Potential::Cuts(cuts) => {
                ring::check_cuts(&frame(total.range)?, cuts, total.max_drones)?
            }
            _ => potential::check_path(&frame(total.range)?, total)?,
        };
        if shown < total.bound.into() {
            return Err(Flaw::BoundTooHigh { shown: (unit * shown).into() });
        }
        proved.total = Some(length(total.bound));
    }
    Ok(proved)
}

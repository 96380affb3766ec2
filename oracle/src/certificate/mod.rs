//! Checks a certificate: a proof that no cover is shorter, or needs fewer drones, than it claims.
//!
//! Only integers and rationals are used, and only two facts: the triangle inequality and
//! Cauchy–Schwarz. How the certificate was found plays no part. `docs/methods/certificate-format.md` defines
//! the format and each check, and `proofs.md` shows that the checks suffice.
//!
//! - `claim`: what a certificate holds.
//! - `frame`: the instance in whole units, and lower bounds on its distances.
//! - `chain`: the bound on the number of drones.
//! - `potential`: the bound on the total length.
//! - `standing`: what the bounds say about one plan.

mod chain;
mod claim;
mod flaw;
mod frame;
mod potential;
mod standing;
#[cfg(test)]
mod tests;

pub use claim::{Certificate, Chain, MAX_PIECES, Objective, Piece, Potential, TotalBound, Way};
pub use flaw::{Flaw, Place};
pub use standing::Standing;

use num_bigint::BigInt;

use crate::{Instance, Rational};
use frame::Frame;

/// What a certificate establishes about the covers of an instance whose tours are within range.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// There is no such cover within the instance's fleet.
    pub no_cover: bool,
    /// Every cover has at least this many drones. `None` with `no_cover` means that no number will do.
    pub drones: Option<usize>,
    /// Every cover within the fleet has a tour longer than this.
    pub longest: Option<Rational>,
    /// No cover is shorter than this, among those that the next two fields describe.
    pub total: Option<Rational>,
    /// For [`Objective::Drones`], `total` holds for the covers with at most this many drones.
    pub total_for_drones: Option<usize>,
    /// For [`Objective::Longest`], `total` holds for the covers with no tour longer than this.
    pub total_for_range: Option<Rational>,
}

/// Checks a certificate for a straight barrier or a path in the plane.
///
/// The time is about linear in the pairs of a piece and a depot within reach of it.
///
/// ```
/// use barrier_cover_oracle::certificate::{Certificate, Chain, Objective, Way, check};
/// use barrier_cover_oracle::{Instance, parse_number};
///
/// // The tour over [0, 4] is 5 + 4 + 3 long, all of the range. So one drone will not do.
/// let instance = Instance::new("8", "12", [("4", "3")])?.with_max_drones(Some(1));
/// let mut certificate = Certificate::new(Objective::Total, parse_number("0.001")?);
/// certificate.chain = Some(Chain { range: 12_000, way: Way::Forward, points: vec![0, 4_000] });
/// let proved = check(&instance, &certificate)?;
/// assert!(proved.no_cover && proved.drones == Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first [`Flaw`].
pub fn check(instance: &Instance, certificate: &Certificate) -> Result<Proved, Flaw> {
    certificate.check_limits()?;
    let fewer = certificate.depots.filter(|&made_for| made_for < instance.depots().len());
    check_parts(instance, certificate).map_err(|flaw| match (&flaw, fewer) {
        (Flaw::LongerStretch { .. } | Flaw::CheaperTour { .. }, Some(made_for)) => {
            Flaw::FurtherDepot { made_for, flaw: flaw.into() }
        }
        _ => flaw,
    })
}

fn check_parts(instance: &Instance, certificate: &Certificate) -> Result<Proved, Flaw> {
    let Certificate { objective, unit, chain, total, .. } = certificate;
    let length = |units: i128| unit * BigInt::from(units);
    let fleet = instance.max_drones();
    let mut proved = Proved::default();

    if let Some(chain) = chain {
        let range = length(chain.range);
        if *objective != Objective::Longest && range < *instance.range() {
            return Err(Flaw::LongerRange { range: range.into() });
        }
        let needed = chain::check(&Frame::new(instance, unit, chain.range)?, chain)?;
        let rules_out_fleet = needed.is_none_or(|needed| fleet.is_some_and(|most| most < needed));
        if *objective != Objective::Longest {
            (proved.no_cover, proved.drones) = (rules_out_fleet, needed);
        } else if rules_out_fleet {
            proved.longest = Some(range);
        } else {
            return Err(Flaw::LargerFleet { drones: chain.points.len() - 1 });
        }
    }

    if let Some(total) = total {
        // A cover with a tour longer than the bound is itself longer than the bound.
        let range = length(total.range);
        if range < *instance.range() && total.range < total.bound {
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
        let shown = potential::check(&Frame::new(instance, unit, total.range)?, total)?;
        if shown < total.bound.into() {
            return Err(Flaw::BoundTooHigh { shown: (unit * shown).into() });
        }
        proved.total = Some(length(total.bound));
    }
    Ok(proved)
}

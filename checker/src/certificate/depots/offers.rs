//! Compares what a certificate assumes with the instance, which must allow no more.

use num_bigint::BigInt;

use crate::certificate::claim::Objective;
use crate::certificate::differing::{Differing, Scope};
use crate::certificate::flaw::Flaw;
use crate::number::Rational;
use crate::problem::{Location, Problem, Ruler};

/// The one limit of a scope that is tighter than the instance's.
pub(super) enum Tighter {
    Nothing,
    Range(Rational),
    Drones(usize),
    Depots(usize),
}

/// Checks that no depot of the instance offers more than the certificate takes it to.
pub(super) fn check(problem: &Problem, unit: &Rational, differing: &Differing) -> Result<(), Flaw> {
    let Differing { cost_unit, offers, .. } = differing;
    for depot in problem.open_depots() {
        let Some(offer) = offers.get(depot) else {
            let flaw = Flaw::NoOffer { depot }.into();
            return Err(Flaw::FurtherDepot { made_for: offers.len(), flaw });
        };
        if let Some(drones) = tighter_limit(offer.max_drones, problem.terms.limit_of(depot)) {
            return Err(Flaw::RaisedLimit { depot, drones });
        }
        let range = unit * BigInt::from(offer.range);
        if !stays_within(problem, depot, &range) {
            return Err(Flaw::LongerOwnRange { depot, range: range.into() });
        }
        let cost = cost_unit * BigInt::from(offer.cost);
        if problem.terms.cost_of(depot) < cost {
            return Err(Flaw::LowerCost { depot, cost: cost.into() });
        }
    }
    Ok(())
}

/// Finds what is tighter in a `scope` than in the instance. It must be what the `objective` makes least.
pub(super) fn check_scope(
    problem: &Problem,
    unit: &Rational,
    objective: Objective,
    scope: &Scope,
) -> Result<Tighter, Flaw> {
    let mut tighter = Tighter::Nothing;
    let range = unit * BigInt::from(scope.range);
    if !problem.open_depots().all(|depot| stays_within(problem, depot, &range)) {
        if objective != Objective::Longest {
            return Err(Flaw::LongerRange { range: range.into() });
        }
        tighter = Tighter::Range(range);
    }
    if let Some(drones) = tighter_limit(scope.max_drones, problem.terms.max_drones) {
        if objective != Objective::Drones {
            return Err(Flaw::LargerFleet { drones });
        }
        tighter = Tighter::Drones(drones);
    }
    if let Some(depots) = tighter_limit(scope.max_depots, problem.terms.max_depots) {
        if objective != Objective::Depots {
            return Err(Flaw::MoreDepots { depots });
        }
        tighter = Tighter::Depots(depots);
    }
    Ok(tighter)
}

/// The limit that is `assumed`, if the `actual` one allows more.
fn tighter_limit(assumed: Option<usize>, actual: Option<usize>) -> Option<usize> {
    assumed.filter(|&assumed| actual.is_none_or(|actual| actual > assumed))
}

/// Whether no tour that the instance allows a depot is longer than `range`.
fn stays_within(problem: &Problem, depot: usize, range: &Rational) -> bool {
    // No tour is longer than the way to the line's start, along the whole line, and the same way back.
    let longest_tour = || {
        let start = Rational::default();
        let leg = problem.distance(Location::Depot(depot), Location::OnLine(0, &start)).upper;
        (leg + &problem.lengths()[0].upper) * BigInt::from(2)
    };
    problem.terms.range_of(depot) <= range || longest_tour() <= *range
}

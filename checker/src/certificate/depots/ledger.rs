//! The bound on the total and the depots' cost together: a potential for each state.
//!
//! Wherever a cover's first tours end, some label there has used no more than they have, and is no
//! higher than what they have cost. One more tour keeps that so. The last labels then give the bound.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::step::Tariff;
use super::walk::Walk;
use crate::certificate::claim::MAX_NUMBER;
use crate::certificate::differing::{Cell, Differing, Ledger, LedgerRun, Offer};
use crate::certificate::flaw::{Flaw, Place};
use crate::certificate::frame::Frame;
use crate::certificate::potential::{check_joined, last};
use crate::certificate::ring;

/// The bound that the ledger shows, in units.
pub(super) fn check(frame: &Frame, differing: &Differing, ledger: &Ledger) -> Result<BigInt, Flaw> {
    let offers = &differing.offers;
    let rate = &ledger.cost_weight * &differing.cost_unit / frame.unit;
    let weight = |offer: &Offer| {
        let weight = (&rate * BigInt::from(offer.cost)).floor().to_integer();
        weight.min(MAX_NUMBER.into()).to_i128().expect("2^100 fits")
    };
    let weights = Vec::from_iter(offers.iter().map(weight));
    let is_ring = frame.problem.terms.is_ring;
    let mut shown = BigInt::from(MAX_NUMBER);
    let mut first = 0;
    for (index, run) in ledger.runs.iter().enumerate() {
        check_layout(frame, run, index, first)?;
        let tariff = Tariff { ledger, offers, weights: &weights, until: &run.until, point: 0 };
        Walk::check(frame, tariff, run, index)?;
        shown = shown.min(if is_ring { least_rise(frame, run)? } else { least_end(run).into() });
        first = last(&run.start).to;
    }
    if is_ring {
        ring::check_window(frame, first, Place::Key("the last run's start"))?;
    }
    Ok(shown)
}

/// Checks that a run's start and cells follow one another from `first` on, and on a ring go far enough.
fn check_layout(frame: &Frame, run: &LedgerRun, index: usize, first: i128) -> Result<(), Flaw> {
    let place = |list, item| Place::InLedger { run: index, list, index: item };
    check_joined(frame, &run.start, first, |item| place("start", item))?;
    let end = last(&run.start).to;
    let spans = Vec::from_iter(run.cells.iter().map(Cell::span));
    check_joined(frame, &spans, end, |item| place("cells", item))?;
    if frame.problem.terms.is_ring {
        // A cover ends from a lap after `first` to a lap after `end`. The cells must hold all of that.
        let lap = ring::lap(frame);
        if end > first + lap {
            return Err(Flaw::MissingCut { place: place("start", 0) });
        }
        if last(&spans).to < end + lap {
            return Err(Flaw::MissingPiece { place: place("cells", spans.len()) });
        }
    }
    Ok(())
}

/// The least value at the end of a path's last cell.
fn least_end(run: &LedgerRun) -> i128 {
    let cell = &run.cells[run.cells.len() - 1];
    let ends = cell.labels.iter().filter_map(|label| label.pieces.last());
    ends.filter(|[to, ..]| *to == cell.to).map(|&[.., value]| value).min().unwrap_or(MAX_NUMBER)
}

/// The least that any label of a ring's run is above its start, a lap later.
fn least_rise(frame: &Frame, run: &LedgerRun) -> Result<BigInt, Flaw> {
    let pieces =
        run.cells.iter().flat_map(|cell| cell.labels.iter().flat_map(|own| cell.pieces(own)));
    ring::least_rise(frame, &run.start, pieces)
}

//! Refuses every number that the checks could not compute with, and every list of the wrong shape.

use num_traits::Signed;

use crate::certificate::claim::{
    Certificate, MAX_NUMBER, MAX_PIECES, MAX_RANGE, Objective, check_pieces, is_modest, require,
};
use crate::certificate::differing::{Cell, Differing, Frontier, Ledger, Offer, Scope, Usage};
use crate::certificate::flaw::{Flaw, Place};
use crate::certificate::potential::ORIGIN;

const ONLY_FOR_COST: &str = "is only for the objective cost";
const A_RANGE: &str = "must be from 1 to 2^60";
const TOO_LARGE: &str = "has a number past ±2^100";
const RUNS: &str = "must have a run, and only a ring may have more";
const UNTIL: &str = "must have one point for each offer in \"until\"";
const USAGE: &str = "must name depots that have offers, in rising order, each with a count above 0";

pub(super) fn check(certificate: &Certificate, differing: &Differing) -> Result<(), Flaw> {
    let Differing { cost_unit, offers, frontier, ledger } = differing;
    let is_alone = certificate.chain.is_none() && certificate.total.is_none();
    require(is_alone, Place::Key("differing"), "takes the place of \"chain\" and \"total\"")?;
    require(cost_unit.is_positive(), Place::Key("differing.cost_unit"), "must be above 0")?;
    let is_few = offers.len() <= MAX_PIECES;
    require(is_few, Place::Key("differing.offers"), "must have at most 10 million offers")?;
    for (index, offer) in offers.iter().enumerate() {
        let is_range = (0..=MAX_RANGE).contains(&offer.range);
        require(is_range, Place::Offer(index), "must have a range from 0 to 2^60")?;
        let is_cost = (0..=MAX_NUMBER).contains(&offer.cost);
        require(is_cost, Place::Offer(index), "must have a cost from 0 to 2^100")?;
    }
    frontier.iter().try_for_each(|frontier| check_frontier(certificate, offers, frontier))?;
    ledger.iter().try_for_each(|ledger| check_ledger(certificate, offers, ledger))
}

/// The longest tour of any depot that takes part.
pub(super) fn largest_range(offers: &[Offer], scope: &Scope) -> i128 {
    let open = offers.iter().filter(|offer| offer.max_drones != Some(0));
    open.map(|offer| offer.range).max().unwrap_or(scope.range).clamp(1, scope.range)
}

fn check_frontier(own: &Certificate, offers: &[Offer], frontier: &Frontier) -> Result<(), Flaw> {
    let Frontier { scope, below_cost, runs } = frontier;
    let is_range = (1..=MAX_RANGE).contains(&scope.range);
    require(is_range, Place::Key("differing.frontier.range"), A_RANGE)?;
    let is_asked = below_cost.is_none() || own.objective == Objective::Cost;
    require(is_asked, Place::Key("differing.frontier.below_cost"), ONLY_FOR_COST)?;
    require(has_runs(own, runs.len()), Place::Key("differing.frontier"), RUNS)?;
    for (run, own) in runs.iter().enumerate() {
        require(own.until.len() == offers.len(), Place::Run { part: "frontier", run }, UNTIL)?;
        let place = |index| Place::Reach { run, index };
        let first = own.reaches.first().filter(|first| first.usage.is_empty());
        let is_fresh =
            first.is_some_and(|first| [first.drones, first.depots, first.cost] == [0; 3]);
        require(is_fresh, place(0), "must be there, and have used nothing")?;
        for (index, reach) in own.reaches.iter().enumerate() {
            let numbers = [reach.drones, reach.depots, reach.cost];
            require(numbers.iter().all(is_modest), place(index), TOO_LARGE)?;
            require(is_usage(&reach.usage, offers), place(index), USAGE)?;
        }
    }
    Ok(())
}

fn check_ledger(own: &Certificate, offers: &[Offer], ledger: &Ledger) -> Result<(), Flaw> {
    let Ledger { scope, cost_weight, runs, .. } = ledger;
    let is_range = (1..=MAX_RANGE).contains(&scope.range);
    require(is_range, Place::Key("differing.ledger.range"), A_RANGE)?;
    let weight = Place::Key("differing.ledger.cost_weight");
    require(!cost_weight.is_negative(), weight, "must not be negative")?;
    require(!cost_weight.is_positive() || own.objective == Objective::Cost, weight, ONLY_FOR_COST)?;
    for (key, price, most) in [
        ("differing.ledger.drone_price", ledger.drone_price, scope.max_drones),
        ("differing.ledger.depot_price", ledger.depot_price, scope.max_depots),
    ] {
        let is_price = (0..=MAX_NUMBER / most.unwrap_or(1).max(1) as i128).contains(&price);
        require(is_price, Place::Key(key), "must be from 0 to 2^100, also times its limit")?;
    }
    require(has_runs(own, runs.len()), Place::Key("differing.ledger"), RUNS)?;
    let is_ring = own.is_ring;
    let range = largest_range(offers, scope);
    for (run, own) in runs.iter().enumerate() {
        require(own.until.len() == offers.len(), Place::Run { part: "ledger", run }, UNTIL)?;
        let start = |index| Place::InLedger { run, list: "start", index };
        check_pieces(&own.start, range, start)?;
        require(is_ring || own.start == [ORIGIN], start(0), "must be all zeros, and alone")?;
        for (index, state) in own.states.iter().enumerate() {
            let place = Place::InLedger { run, list: "states", index };
            require(is_usage(&state.usage, offers), place, USAGE)?;
        }
        let place = |index| Place::InLedger { run, list: "cells", index };
        require(!own.cells.is_empty(), place(0), "is missing")?;
        for (index, cell) in own.cells.iter().enumerate() {
            check_pieces(&[cell.span()], range, |_| place(index))?;
            require(cell.from < cell.to, place(index), "has no width")?;
            check_labels(cell, own.states.len(), |label| Place::Label { run, cell: index, label })?;
        }
    }
    Ok(())
}

fn check_labels(cell: &Cell, states: usize, place: impl Fn(usize) -> Place) -> Result<(), Flaw> {
    for (index, label) in cell.labels.iter().enumerate() {
        require(label.state < states, place(index), "names no state")?;
        require(!label.pieces.is_empty(), place(index), "has no piece")?;
        require(label.pieces.as_flattened().iter().all(is_modest), place(index), TOO_LARGE)?;
        let ends = label.pieces.iter().map(|&[end, ..]| end);
        let is_inside = [cell.from].into_iter().chain(ends).chain([cell.to]).is_sorted();
        require(is_inside, place(index), "has a piece out of order, or outside its cell")?;
    }
    Ok(())
}

fn has_runs(certificate: &Certificate, count: usize) -> bool {
    if certificate.is_ring { count > 0 } else { count == 1 }
}

fn is_usage(usage: &Usage, offers: &[Offer]) -> bool {
    let is_rising = usage.is_sorted_by(|a, b| a.0 < b.0);
    is_rising && usage.iter().all(|&(depot, count)| depot < offers.len() && count > 0)
}

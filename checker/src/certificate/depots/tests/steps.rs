//! The charge of a ledger's step, and the credit at which a state stands for it.

use super::super::step::Tariff;
use super::*;

const PRICED: Option<usize> = None;

fn state(drones: Option<usize>, depots: Option<usize>, usage: &[(usize, usize)]) -> State {
    State { drones, depots, usage: usage.into() }
}

/// The charge of the step by `depot` from one state, and the credit of the other. A drone's price is 10⁴, and a
/// depot's 100. The depots weigh 1, 2, 4 and 8, and may send two drones each. The last is no longer live.
fn toll(scope: Scope, from: &State, depot: usize, to: &State) -> Option<(i128, Option<i128>)> {
    let ledger =
        Ledger { scope, drone_price: 10_000, depot_price: 100, ..one_tour().ledger().clone() };
    let offers = [Offer { max_drones: Some(2), range: 1, cost: 0 }; 4];
    let until = [6, 6, 6, 5];
    let tariff = Tariff {
        ledger: &ledger,
        offers: &offers,
        weights: &[1, 2, 4, 8],
        until: &until,
        point: 5,
    };
    tariff.step(from, depot).map(|step| (step.charge, tariff.credit(&step, to)))
}

#[test]
fn a_live_depot_is_charged_when_it_opens_and_refunded_when_it_is_forgotten() {
    // Without limits, no count matters.
    let toll = |from, depot, to| {
        toll(ANY, &state(Some(9), PRICED, from), depot, &state(PRICED, Some(9), to))
    };
    assert_eq!(toll(&[], 1, &[(1, 1)]), Some((2, Some(0))));
    assert_eq!(toll(&[], 1, &[]), Some((2, Some(2))));
    assert_eq!(toll(&[], 3, &[]), Some((0, Some(0))));
    assert_eq!(toll(&[(1, 1)], 1, &[(1, 2)]), Some((0, Some(0))));
    assert_eq!(toll(&[(0, 1), (2, 1), (3, 1)], 1, &[]), Some((2, Some(7))));
    assert_eq!(toll(&[(0, 2), (2, 1), (3, 1)], 1, &[(0, 1), (3, 1)]), Some((2, Some(6))));
    // A depot that has no drone left cannot be charged again, and needs no refund.
    assert_eq!(toll(&[(1, 1)], 1, &[]), Some((0, Some(0))));
    assert_eq!(toll(&[(0, 2), (2, 1), (3, 1)], 1, &[]), Some((2, Some(6))));
    assert_eq!(toll(&[(0, 1)], 1, &[(0, 2)]), Some((2, None)));
    assert_eq!(toll(&[(0, 1)], 1, &[(1, 2)]), Some((2, None)));
    assert_eq!(toll(&[(0, 1)], 1, &[(0, 1), (3, 1)]), Some((2, None)));
    assert_eq!(toll(&[(1, 2)], 1, &[]), None);
}

#[test]
fn drones_are_counted_or_priced() {
    let scope = Scope { max_drones: Some(7), ..ANY };
    let toll = |from, to| toll(scope, &state(from, PRICED, &[]), 3, &state(to, PRICED, &[]));
    assert_eq!(toll(Some(2), Some(3)), Some((0, Some(0))));
    assert_eq!(toll(Some(2), Some(1)), Some((0, Some(0))));
    assert_eq!(toll(Some(2), Some(4)), Some((0, None)));
    assert_eq!(toll(Some(2), PRICED), Some((0, Some(40_000))));
    assert_eq!(toll(Some(6), PRICED), Some((0, Some(0))));
    assert_eq!(toll(Some(7), PRICED), None);
    assert_eq!(toll(PRICED, PRICED), Some((10_000, Some(0))));
    assert_eq!(toll(PRICED, Some(0)), Some((10_000, None)));
}

#[test]
fn depots_are_counted_or_priced_and_those_forgotten_are_given_back() {
    let scope = Scope { max_depots: Some(9), ..ANY };
    let toll = |from, depot, to, kept| {
        toll(scope, &state(PRICED, from, &[(0, 1), (2, 1)]), depot, &state(PRICED, to, kept))
    };
    let all = &[(0, 1), (1, 1), (2, 1)];
    assert_eq!(toll(Some(4), 1, Some(5), all), Some((2, Some(0))));
    assert_eq!(toll(Some(4), 1, Some(6), all), Some((2, None)));
    assert_eq!(toll(Some(4), 1, Some(2), &[]), Some((2, Some(7))));
    assert_eq!(toll(Some(4), 1, Some(3), &[]), Some((2, None)));
    assert_eq!(toll(Some(4), 1, PRICED, all), Some((2, Some(400))));
    assert_eq!(toll(Some(4), 1, PRICED, &[]), Some((2, Some(707))));
    assert_eq!(toll(PRICED, 1, PRICED, all), Some((102, Some(0))));
    assert_eq!(toll(PRICED, 1, PRICED, &[]), Some((102, Some(307))));
    assert_eq!(toll(PRICED, 1, Some(0), all), Some((102, None)));
    // Only a depot that opens is counted or priced.
    assert_eq!(toll(Some(9), 1, PRICED, &[]), None);
    for (depot, credit) in [(0, 104), (3, 205)] {
        assert_eq!(toll(Some(9), depot, PRICED, &[]), Some((0, Some(credit))));
        assert_eq!(toll(PRICED, depot, PRICED, &[]), Some((0, Some(credit))));
    }
}

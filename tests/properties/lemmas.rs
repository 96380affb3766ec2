//! The lemmas on small cases, and two false claims that the same code must refute.

use barrier_cover::testkit::internals::{Rational, Site, whole};
use barrier_cover::testkit::{Case, Failure, Stop, Verdict};

use crate::shared::exact::big;
use crate::shared::lemmas::*;

const CASES: usize = 200;

#[test]
fn lemma_1_holds_on_the_oracle() {
    small().with_cases(CASES).test(lemma_1).unwrap();
}

#[test]
fn opc_holds_on_the_oracle() {
    small().with_cases(CASES).test(order_preserving).unwrap();
}

#[test]
fn lemma_3_holds_on_the_oracle() {
    small().with_most_depots(1).with_cases(CASES).test(lemma_3).unwrap();
}

#[test]
fn monge_and_convexity_hold_on_the_oracle() {
    small().with_cases(CASES).test(monge_and_convexity).unwrap();
}

#[test]
fn the_search_refutes_opc_with_one_drone_per_depot() {
    let failure = small().with_cases(5000).test(order_with_one_drone_each).unwrap_err();
    assert!(failure.to_string().contains("the best of the claimed form"), "{failure}");
}

#[test]
fn the_search_refutes_strict_lemma_3() {
    let failure = small().with_most_depots(1).test(|case| strict_lemma_3(&case.with_fleet(None)));
    let Err(Failure::Refuted { case, fault, .. }) = failure else { panic!("{failure:?}") };
    assert!(fault.contains("one more drone is free"), "{fault}");
    assert_eq!(case.instance().depots()[0].y, 0.0);
}

/// The search's counterexample. The depot at x = 2.1 should fly before the one at x = 2:
/// 19.48 against 19.89.
#[test]
fn opc_is_false_with_one_drone_per_depot() {
    let tenths = |x, y| Site::new(Rational::new(x, 10), Rational::new(y, 10));
    let mut case = Case::of(8, 1, &[]).with_range(Rational::new(60_689_637, 5_000_000));
    case.sites = vec![Site::root(whole(0), whole(2)), tenths(20, 5), tenths(21, 15)];
    assert!(is_refuted(order_with_one_drone_each(&case)));
}

/// The search's counterexample. One tour, and two, cost exactly 4.
#[test]
fn strict_lemma_3_is_false_on_the_line() {
    let case = Case::of(2, 5, &[(0, 0)]);
    assert!(is_refuted(strict_lemma_3(&case)));
    let tour = |a, b| case.numbers().tour_length(0, &big(whole(a)), &big(whole(b))).unwrap();
    assert_eq!(tour(0, 2), big(whole(4)).into());
    assert_eq!(&tour(0, 0) + &tour(0, 2), big(whole(4)).into());

    assert_eq!(strict_lemma_3(&Case::of(2, 6, &[(0, 1)])), Ok(()));
}

fn is_refuted(verdict: Verdict) -> bool {
    matches!(verdict, Err(Stop::Fails(_)))
}

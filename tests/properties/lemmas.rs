//! The lemmas under proptest, and two false claims that the same code must refute.

use crate::runners::under_proptest;
use crate::shared::case::{Case, Rational, Site, whole};
use crate::shared::exact::{big, instance};
use crate::shared::generate::Choices;
use crate::shared::lemmas::*;
use crate::shared::verdict::{Stop, Verdict};

const CASES: u32 = 200;

#[test]
fn lemma_1_holds_on_the_oracle() {
    under_proptest(lemma_1, CASES).unwrap();
}

#[test]
fn opc_holds_on_the_oracle() {
    under_proptest(order_preserving, CASES).unwrap();
}

#[test]
fn lemma_3_holds_on_the_oracle() {
    under_proptest(lemma_3, CASES).unwrap();
}

#[test]
fn monge_and_convexity_hold_on_the_oracle() {
    under_proptest(monge_and_convexity, CASES).unwrap();
}

#[test]
fn the_search_refutes_opc_with_one_drone_per_depot() {
    let claim = |bytes: &[u8]| order_with_one_drone_each(&Choices::new(bytes).case());
    let fault = under_proptest(claim, 5000).unwrap_err();
    assert!(fault.0.contains("the best of the claimed form"), "{fault:?}");
}

#[test]
fn the_search_refutes_strict_lemma_3() {
    let claim = |bytes: &[u8]| {
        let mut case = Choices::new(bytes).scattered(1).with_fleet(None);
        case.sites[0].y = whole(0);
        strict_lemma_3(&case)
    };
    let fault = under_proptest(claim, CASES).unwrap_err();
    assert!(fault.0.contains("one more drone is free"), "{fault:?}");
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
    let tour = |a, b| instance(&case).tour_length(0, &big(whole(a)), &big(whole(b))).unwrap();
    assert_eq!(tour(0, 2), big(whole(4)).into());
    assert_eq!(&tour(0, 0) + &tour(0, 2), big(whole(4)).into());

    assert_eq!(strict_lemma_3(&Case::of(2, 6, &[(0, 1)])), Ok(()));
}

fn is_refuted(verdict: Verdict) -> bool {
    matches!(verdict, Err(Stop::Refuted(_)))
}

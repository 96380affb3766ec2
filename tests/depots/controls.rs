//! The comparisons can fail: each is given an answer to another question.

use barrier_cover::formats::{NamedProblem, read_problem};
use barrier_cover::testkit::{Case, Stop, Verdict};
use barrier_cover::{Objective, Options, Outcome};

use crate::brute::Brute;
use crate::differing::answer::{solved, try_cures};
use crate::differing::compare::compare;
use crate::differing::reference::{Reference, Scope};
use crate::{certified, generate};

/// The middle depot flies 12 twice. The two others fly 16 together.
const SITES: &str = r#"{"length": 8, "range": 13, "depots": [
    {"x": 0, "y": 0, "max_drones": 1, "cost": 5},
    {"x": 4, "y": 3, "max_drones": 2, "cost": 9},
    {"x": 8, "y": 0, "max_drones": 1, "cost": 5}]}"#;

fn sites(keys: &str) -> NamedProblem {
    read_problem(SITES.replacen('{', &format!("{{{keys}"), 1)).unwrap()
}

fn oracle() -> barrier_cover_oracle::Instance {
    let instance = barrier_cover::formats::read_instance(SITES).unwrap();
    Case::from_instance(instance.instance()).unwrap().numbers()
}

#[track_caller]
fn assert_caught<T: std::fmt::Debug>(verdict: Verdict<T>, complaint: &str) {
    let is_caught = matches!(&verdict, Err(Stop::Fails(fault)) if fault.starts_with(complaint));
    assert!(is_caught, "{verdict:?}");
}

#[test]
fn both_searches_refute_the_answer_to_a_harder_question() {
    let named = sites("");
    for reference in [&oracle() as &dyn Reference, &Brute::new(named.problem())] {
        let verdict = |keys, objective| {
            let outcome = solved(sites(keys).problem(), objective).unwrap();
            compare(&named, objective, &outcome, reference)
        };
        verdict("", Objective::Total).unwrap();
        assert_caught(verdict(r#""max_depots": 1,"#, Objective::Total), "a false bound");
        assert_caught(verdict(r#""max_depots": 1,"#, Objective::Longest), "a false bound");
        assert_caught(verdict(r#""max_drones": 1,"#, Objective::Total), "a false \"no cover\"");
    }
}

#[test]
fn a_cure_for_an_easier_question_is_refuted() {
    let named = sites(r#""max_drones": 1,"#);
    let Ok(Outcome::NoCover(cause)) = solved(named.problem(), Objective::Total) else { panic!() };
    assert_eq!(try_cures(named.problem(), &cause), Ok(1));
    let shorter = named.with_range(7.9).unwrap();
    assert_caught(try_cures(shorter.problem(), &cause), "a false cure");
}

#[test]
fn a_certificate_for_a_harder_question_is_refuted() {
    let harder = sites(r#""max_depots": 1,"#);
    let outcome = solved(harder.problem(), Objective::Total).unwrap();
    let proof = harder.certify(&Options::new(), &outcome).unwrap();
    let better = solved(sites("").problem(), Objective::Total).unwrap();
    certified::compare(&harder, Objective::Total, &outcome, &proof).unwrap();
    assert_caught(
        certified::compare(&sites(""), Objective::Total, &better, &proof),
        "the certificate fails",
    );
}

#[test]
fn the_brute_force_finds_a_known_optimum_on_a_ring() {
    // Each depot is on the ring, so its drone can fly all 28 of it with no leg.
    let ring = r#"{"path": [[0, 0], [8, 0], [8, 6], [0, 6], [0, 0]], "ring": true, "range": 28.5,
        "depots": [{"x": 0, "y": 2, "max_drones": 1, "cost": 2}, {"x": 8, "y": 2, "max_drones": 1, "cost": 3}]}"#;
    let named = read_problem(ring).unwrap();
    let brute = Brute::new(named.problem());
    let scope = Scope { max_drones: None, max_depots: None, longest: None, cut: 0.0 };
    let least = |scope, objective| Some(brute.search(scope, objective).unwrap().best?.figure);
    assert!((least(scope, Objective::Total).unwrap() - 28.0).abs() < 1e-4);
    assert_eq!(least(scope, Objective::Cost), Some(2.0));
    let shorter = Scope { longest: Some(27.9), ..scope };
    assert_eq!(least(shorter, Objective::Cost), Some(5.0));
    assert_eq!(least(Scope { max_depots: Some(1), ..shorter }, Objective::Total), None);
}

#[test]
fn the_brute_force_comes_near_the_oracle_on_straight_barriers_and_never_beats_it() {
    let mut covered = 0;
    let mut near = 0;
    for sample in (0..120).step_by(2).map(generate::small) {
        let case = &sample.case;
        let scope = Scope {
            max_drones: case.max_drones,
            max_depots: case.max_depots,
            longest: None,
            cut: 0.0,
        };
        let exact = case.numbers().search(scope, sample.objective);
        let Some(exact) = exact.ok().filter(|exact| exact.is_complete) else { continue };
        let found = Brute::new(sample.named().problem()).search(scope, sample.objective).unwrap();
        let [least, found] =
            [exact, found].map(|own| own.best.map_or(f64::INFINITY, |best| best.figure));
        assert!(found >= least * (1.0 - 1e-9), "{found} is below {least}: {sample}");
        covered += usize::from(least.is_finite());
        near += usize::from(least.is_finite() && found <= least * (1.0 + 1e-3));
    }
    assert!(covered >= 30 && 10 * near >= 9 * covered, "{near} of {covered}");
}

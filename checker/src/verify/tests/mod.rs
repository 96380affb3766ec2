//! Plans on a straight barrier, and the ways to write a problem that all the unit tests share.

mod lines;
mod path;
mod ring;

use super::*;
use crate::number::{parse_number, parse_radical};
use crate::{Depot, Flight, Line, Rule, Stretch};

pub(crate) fn number(text: &str) -> Rational {
    parse_number(text).unwrap()
}

/// Points written as "x y", with commas between them.
fn points(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split(',').map(|point| point.trim().split_once(' ').unwrap())
}

fn through(vertices: &str) -> Line {
    Line::through(points(vertices).map(|(x, y)| [number(x), number(y)]).collect()).unwrap()
}

fn problem(lines: Vec<Line>, range: &str, depots: &str, rule: Rule) -> Problem {
    let depots =
        points(depots).map(|(x, y)| Depot::new(number(x), parse_radical(y).unwrap())).collect();
    Problem::new(lines, depots, Terms::new(number(range), None, rule)).unwrap()
}

pub(crate) fn line(length: &str, range: &str, depots: &str) -> Problem {
    problem(vec![Line::straight(number(length)).unwrap()], range, depots, Rule::OneStretch)
}

pub(crate) fn path(vertices: &str, range: &str, depots: &str) -> Problem {
    problem(vec![through(vertices)], range, depots, Rule::OneStretch)
}

impl Problem {
    pub(crate) fn with_max_drones(mut self, max_drones: Option<usize>) -> Self {
        self.terms.max_drones = max_drones;
        self
    }
}

fn paper() -> Problem {
    line("156", "140", "18 10, 78 10*sqrt(35), 138 10")
}

fn flight(depot: usize, from: Rational, to: Rational) -> Flight {
    Flight { depot: Some(depot), stretches: vec![Stretch::new(0, from, to)], ..Flight::default() }
}

/// Tours written as "depot from to", with commas between them.
pub(crate) fn plan(text: &str) -> Plan {
    let tour = |text: &str| {
        let words: Vec<_> = text.split_whitespace().collect();
        flight(words[0].parse().unwrap(), number(words[1]), number(words[2]))
    };
    Plan { flights: text.split_terminator(',').map(tour).collect(), ..Plan::default() }
}

const THREE: &str = "0 0 68, 1 68 88, 2 88 156";

#[test]
fn each_fault_gets_its_own_complaint() {
    for (tours, complaint) in [
        ("", "no tour covers the stretch from 0 to 156"),
        ("0 1 68, 1 68 88, 2 88 156", "no tour covers the stretch from 0 to 1"),
        ("0 0 67.5, 1 68 88, 2 88 156", "no tour covers the stretch from 135/2 to 68"),
        ("0 0 68, 1 68 88, 2 88 155", "no tour covers the stretch from 155 to 156"),
        ("0 0 68, 3 68 88, 2 88 156", "tour 2 has an unknown depot"),
        ("0 0 68, 1 88 68, 2 88 156", "tour 2 runs backward"),
        ("0 -1e-99 68, 1 68 88, 2 88 156", "tour 1 leaves the barrier"),
        ("0 0 68, 1 68 88, 2 88 156.00000000000001", "tour 3 leaves the barrier"),
        (
            "0 0 68, 1 68 107, 2 88 156",
            "tour 2 is over the range: its length is 164.88626564011653",
        ),
        ("0 0 18, 0 18 78, 2 78 138, 2 138 156", "the plan needs 4 drones, and the fleet has 3"),
    ] {
        let fault = verify(&paper().with_max_drones(Some(3)), &plan(tours)).unwrap_err();
        assert_eq!(fault.to_string(), complaint);
    }
}

#[test]
fn range_and_tolerance_are_decided_exactly() {
    let over = |instance: &Problem, tours: &str| {
        verify(instance, &plan(tours)).ok().map(|feasible| feasible.only_within_tolerance)
    };
    assert_eq!(over(&paper(), THREE), Some(vec![]));
    for nines in [12, 300] {
        let tours = THREE.replace("68", &format!("67.{}", "9".repeat(nines)));
        assert_eq!(over(&paper(), &tours), Some(vec![1]));
    }
    // From a depot at the start, the tour is 2L: here the range and its tolerance to the last digit.
    let flown = |length: &str| over(&line(length, "2", "0 0"), &format!("0 0 {length}"));
    assert_eq!(flown("1.000000001"), Some(vec![0]));
    assert_eq!(flown(&format!("1.000000001{:0>200}", 1)), None);
}

#[test]
fn tours_may_overlap_and_come_in_any_order() {
    let feasible = verify(&paper(), &plan("2 88 156, 0 10 20, 1 68 88, 0 5 5, 0 0 68"));
    assert!(feasible.unwrap().only_within_tolerance.is_empty());
}

#[test]
fn what_a_plan_states_must_be_true() {
    let complaint = |change: fn(&mut Plan)| {
        let mut plan = plan(THREE);
        change(&mut plan);
        verify(&paper(), &plan).map_or_else(|fault| fault.to_string(), |_| "none".into())
    };
    assert_eq!(complaint(|plan| plan.flights[1].length = Some(number("140.00000014"))), "none");
    assert_eq!(complaint(|plan| plan.total_length = Some(number("419.1629108358"))), "none");
    let wrong_length = "tour 2 states a wrong length: it is 140";
    assert_eq!(complaint(|p| p.flights[1].length = Some(number("140.00000015"))), wrong_length);
    assert_eq!(complaint(|p| p.flights[1].length = Some(number("139.99999985"))), wrong_length);
    assert_eq!(
        complaint(|plan| plan.total_length = Some(number("420"))),
        "the plan states a wrong total: it is 419.1629108358037"
    );
    assert_eq!(
        complaint(|plan| plan.drones = Some(4)),
        "the plan states 4 drones, and its tours need 3"
    );
}

#[test]
fn an_end_is_rounded_only_where_a_double_cannot_hold_the_length() {
    let rounded = |length, end: &str| {
        let instance = line(length, "9", "0 0");
        verify(&instance, &plan(&format!("0 0 {end}"))).ok().map(|feasible| feasible.end_rounded)
    };
    assert_eq!(rounded("1/3", "1/3"), Some(false));
    assert_eq!(rounded("1/3", "0.3333333333333333"), Some(true));
    assert_eq!(rounded("1/3", "0.33333333333333337"), Some(true));
    assert_eq!(rounded("1/3", "0.333333333333333"), None);
    assert_eq!(rounded("1.00000000000000001", "1"), Some(true));
    assert_eq!(rounded("1", "0.99999999999999999"), None);
}

#[test]
fn many_different_denominators_do_not_pile_up() {
    let count = 20_000_u64;
    let at = |index: u64| Rational::new((index * (index + 7) + 1).into(), (index + 7).into());
    let mut tours: Vec<_> = (0..count).map(|i| flight(0, at(i), at(i + 1))).collect();
    tours[0].stretches[0].from = number("0");
    let instance = line(&at(count).to_string(), "1e9", "0 1");
    let total = verify(&instance, &Plan { flights: tours, ..Plan::default() }).unwrap().total;
    assert!(total.lower.denom().bits() < 200 && total.width() < number("1e-30"));
}

#[test]
fn under_the_rule_of_one_stretch_a_second_is_a_fault() {
    let mut plan = plan("0 0 4");
    plan.flights[0].stretches.push(Stretch::new(0, number("4"), number("8")));
    let mut problem = line("8", "18", "4 3");
    assert_eq!(verify(&problem, &plan), Err(Fault::OffLine { tour: Some(0), stretch: 2 }));
    problem.terms.rule = Rule::ManyStretches;
    assert_eq!(verify(&problem, &plan).unwrap().total.to_f64(), 18.0);
}

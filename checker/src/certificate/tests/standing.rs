//! The bounds beside a plan.

use super::*;
use crate::number::Rational;
use crate::verify::tests::plan;
use crate::verify::verify;

/// The standing of the example's plan that hands over at these points, with a fleet of 3.
fn standing(question: Objective, proved: &Proved, range: &str, points: &[&str]) -> Standing {
    let instance = line("8", range, "4 3").with_max_drones(Some(3));
    let tours = Vec::from_iter(points.windows(2).map(|ends| format!("0 {} {}", ends[0], ends[1])));
    let plan = plan(&tours.join(","));
    proved.standing(question, &instance, &plan, &verify(&instance, &plan).unwrap())
}

const HALVES: &[&str] = &["0", "4", "8"];
const THIRDS: &[&str] = &["0", "4", "4", "8"];

/// For the total, the drones and the longest tour in turn: "b" for a bound, and "g" for a gap too.
fn answers(proved: &Proved, range: &str, points: &[&str]) -> String {
    let answer = |question| match standing(question, proved, range, points) {
        Standing { gap: Some(_), .. } => 'g',
        Standing { lower_bound: Some(_), .. } => 'b',
        _ => '-',
    };
    [Objective::Total, Objective::Drones, Objective::Longest].map(answer).into_iter().collect()
}

/// Bounds on all three figures, for every cover.
fn everything() -> Proved {
    let [total, longest] = ["18", "11"].map(number).map(Some);
    Proved { total, longest, drones: Some(2), ..Proved::default() }
}

#[test]
fn a_gap_is_a_share_of_the_plans_own_figure() {
    let found = standing(Objective::Longest, &everything(), "12", THIRDS);
    let is_just_above = |gap: Option<Rational>, truth| {
        (number("0")..number("1e-30")).contains(&(gap.unwrap() - number(truth)))
    };
    assert_eq!(found.lower_bound, Some(number("18")));
    assert!(is_just_above(found.gap, "12/30") && is_just_above(found.longest_gap, "1/12"));
    assert_eq!(standing(Objective::Total, &everything(), "12", THIRDS).longest_gap, None);
}

#[test]
fn a_gap_needs_an_exact_plan_and_the_first_part_of_its_question() {
    assert_eq!(answers(&everything(), "12", HALVES), "ggg");
    assert_eq!(answers(&everything(), "11.9999999999", HALVES), "bbb");
    assert_eq!(answers(&everything(), "12", THIRDS), "gbg");
    assert_eq!(answers(&Proved { longest: None, ..everything() }, "12", HALVES), "ggb");
}

#[test]
fn a_bound_for_fewer_covers_answers_only_the_question_that_compares_no_others() {
    let for_two = Proved { total_for_drones: Some(2), ..everything() };
    assert_eq!(answers(&for_two, "13", HALVES), "-g-");
    assert_eq!(answers(&for_two, "13", THIRDS), "---");
    assert_eq!(answers(&for_two, "11.9999999999", HALVES), "---");
    let for_range = |range| Proved { total_for_range: Some(number(range)), ..everything() };
    assert_eq!(answers(&for_range("12"), "13", HALVES), "--g");
    // The first is within the tolerance of the plan's tours, and the second is not.
    assert_eq!(answers(&for_range("11.9999999999"), "13", HALVES), "---");
    assert_eq!(answers(&for_range("11"), "13", HALVES), "---");
    assert_eq!(
        answers(&Proved { total_for_drones: Some(2), ..for_range("12") }, "13", HALVES),
        "---"
    );
}

#[test]
fn the_longest_tour_is_no_question_without_a_fleet() {
    let instance = line("8", "12", "4 3");
    let plan = plan("0 0 4, 0 4 8");
    let feasible = verify(&instance, &plan).unwrap();
    let found = everything().standing(Objective::Longest, &instance, &plan, &feasible);
    assert_eq!([found.lower_bound, found.gap, found.longest_gap], [None, None, None]);
}

#[test]
fn a_plan_has_the_fewest_drones_only_if_that_is_proved() {
    let two = Proved { drones: Some(2), ..Proved::default() };
    let is_fewest =
        |proved, points| standing(Objective::Drones, proved, "18", points).has_fewest_drones;
    assert!(is_fewest(&two, HALVES) && !is_fewest(&two, THIRDS));
    let nothing = Proved::default();
    assert!(is_fewest(&nothing, &["0", "8"]) && !is_fewest(&nothing, HALVES));
}

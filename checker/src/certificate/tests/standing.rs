//! The bounds beside a plan.

use super::*;
use crate::number::Rational;
use crate::verify::tests::plan;
use crate::verify::verify;

/// The standing of the example's plan that hands over at these points.
fn standing(proved: &Proved, range: &str, points: &[&str]) -> Standing {
    let instance = line("8", range, "4 3");
    let tours = Vec::from_iter(points.windows(2).map(|ends| format!("0 {} {}", ends[0], ends[1])));
    let plan = plan(&tours.join(","));
    proved.standing(&instance, &plan, &verify(&instance, &plan).unwrap())
}

const HALVES: &[&str] = &["0", "4", "8"];
const THIRDS: &[&str] = &["0", "4", "4", "8"];

#[test]
fn a_gap_is_a_share_of_the_plans_own_figure() {
    let total = Some(number("18"));
    let longest = Some(number("11"));
    let found = standing(&Proved { total, longest, ..Proved::default() }, "12", THIRDS);
    let is_just_above = |gap: Option<Rational>, truth| {
        (number("0")..number("1e-30")).contains(&(gap.unwrap() - number(truth)))
    };
    assert_eq!(found.lower_bound, Some(number("18")));
    assert!(is_just_above(found.gap, "12/30") && is_just_above(found.longest_gap, "1/12"));
}

#[test]
fn a_bound_for_fewer_covers_counts_only_if_the_plan_is_one_of_them() {
    let any = Proved { total: Some(number("23")), ..Proved::default() };
    let applies = |proved: &Proved, points| standing(proved, "13", points).gap.is_some();
    let for_two = Proved { total_for_drones: Some(2), ..any.clone() };
    assert!(applies(&for_two, HALVES) && !applies(&for_two, THIRDS));
    let for_range = |range| Proved { total_for_range: Some(number(range)), ..any.clone() };
    assert!(applies(&for_range("12"), HALVES));
    // The first is within the tolerance of the plan's tours, and the second is not.
    assert!(!applies(&for_range("11.9999999999"), HALVES) && !applies(&for_range("11"), HALVES));
}

#[test]
fn a_plan_has_the_fewest_drones_only_if_that_is_proved() {
    let two = Proved { drones: Some(2), ..Proved::default() };
    let is_fewest = |proved, points| standing(proved, "18", points).has_fewest_drones;
    assert!(is_fewest(&two, HALVES) && !is_fewest(&two, THIRDS));
    let nothing = Proved::default();
    assert!(is_fewest(&nothing, &["0", "8"]) && !is_fewest(&nothing, HALVES));
}

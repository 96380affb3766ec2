//! Which ranges and fleets a certificate speaks for.

use super::Objective::{Drones, Longest, Total};
use super::*;

const LONGER_RANGE: &str = "longer range: it holds only for tours of at most 12";

fn two_points() -> Certificate {
    chain(12_000, Way::Forward, &[0, 4000])
}

fn total() -> Certificate {
    priced(12_000, &[WHOLE, FINISH])
}

fn bounded() -> Proved {
    Proved { total: Some(number("23.964")), ..Proved::default() }
}

fn larger_fleet(drones: usize) -> String {
    format!("larger fleet: it holds only for fleets of at most {drones}")
}

#[test]
fn a_blank_certificate_proves_nothing() {
    assert_eq!(check(&example(), &blank()), Ok(Proved::default()));
}

#[test]
fn a_longer_range_is_refused_and_a_shorter_one_is_not() {
    for objective in [Total, Drones] {
        for certificate in [two_points().about(objective), total().about(objective)] {
            assert_eq!(verdict(&line("8", "12.0000001", "4 3"), &certificate), LONGER_RANGE);
            assert_eq!(verdict(&line("8", "12", "4 3"), &certificate), OK);
            assert_eq!(verdict(&line("8", "11", "4 3"), &certificate), OK);
        }
    }
}

#[test]
fn a_bound_within_its_own_range_holds_for_every_range() {
    let instance = line("8", "1e99", "4 3");
    let proved = Proved { total: Some(number("12")), ..Proved::default() };
    assert_eq!(check(&instance, &total().claiming(12_000)), Ok(proved));
    assert_eq!(verdict(&instance, &total().claiming(12_001)), LONGER_RANGE);
}

#[test]
fn a_chain_rules_out_only_a_smaller_fleet() {
    for (fleet, no_cover) in [(Some(1), true), (Some(2), false), (Some(3), false), (None, false)] {
        let proved = Proved { no_cover, drones: Some(2), ..Proved::default() };
        assert_eq!(check(&example().with_max_drones(fleet), &two_points()), Ok(proved));
    }
}

#[test]
fn a_total_for_a_smaller_fleet_serves_only_the_fewest_drones() {
    let for_two = |objective| total().for_fleet(Some(2)).about(objective);
    for fleet in [Some(3), None] {
        let instance = example().with_max_drones(fleet);
        assert_eq!(verdict(&instance, &for_two(Total)), larger_fleet(2));
        assert_eq!(verdict(&instance, &for_two(Longest)), larger_fleet(2));
        let proved = Proved { total_for_drones: Some(2), ..bounded() };
        assert_eq!(check(&instance, &for_two(Drones)), Ok(proved));
    }
    for fleet in [1, 2] {
        assert_eq!(check(&example().with_max_drones(Some(fleet)), &for_two(Total)), Ok(bounded()));
    }
}

#[test]
fn the_longest_tour_is_bounded_by_a_chain_that_outnumbers_the_fleet() {
    let instance = |fleet| line("8", "20", "4 3").with_max_drones(fleet);
    let longest = |range| Ok(Proved { longest: Some(number(range)), ..Proved::default() });
    let certificate = two_points().about(Longest);
    assert_eq!(check(&instance(Some(1)), &certificate), longest("12"));
    assert_eq!(verdict(&instance(Some(2)), &certificate), larger_fleet(1));
    assert_eq!(verdict(&instance(None), &certificate), larger_fleet(1));
    let out_of_reach = chain(9900, Way::Forward, &[0, 0]).about(Longest);
    assert_eq!(check(&instance(None), &out_of_reach), longest("9.9"));
}

#[test]
fn a_total_for_a_shorter_range_says_so() {
    let certificate = total().about(Longest);
    let proved = Proved { total_for_range: Some(number("12")), ..bounded() };
    assert_eq!(check(&line("8", "20", "4 3"), &certificate), Ok(proved));
    assert_eq!(check(&example(), &certificate), Ok(bounded()));
}

//! The check that every plan must pass, and the rules for rounding, at their boundaries.

use super::*;

#[test]
fn only_a_cover_within_the_tolerance_becomes_a_plan() {
    let checked = |tours: &[(f64, f64, f64)]| {
        let tour = |&(from, to, length): &(f64, f64, f64)| Tour { depot: 0, from, to, length };
        Plan::checked(8.0, 12.0, tours.iter().map(tour).collect())
    };
    let most = 12.0 * (1.0 + TOLERANCE);
    let plan = checked(&[(0.0, 4.0, 11.0), (4.0, 8.0, most)]).unwrap();
    assert_eq!((plan.total_length(), plan.longest_tour()), (11.0 + most, most));
    assert!(!plan.needs_tolerance() && plan.clone().with_doubt(Doubt::Ties).needs_tolerance());
    assert_eq!(plan.clone().with_lower_bound(20.0).lower_bound(), Some(20.0));
    assert_eq!(plan.with_lower_bound(30.0).lower_bound(), Some(11.0 + most));
    for broken in [
        &[(0.0, 4.0, 12.0), (4.0, 8.0, most.next_up())][..],
        &[(0.0, 4.0, 12.0), (4.0, 8.0, f64::NAN)],
        &[(0.0, 4.0, 12.0), (4f64.next_up(), 8.0, 12.0)],
        &[(0.0, 4.0, 12.0), (4.0, 4.0, 6.0), (4.0, 8.0, 12.0)],
        &[(0.0, 4.0, 12.0), (4.0, 3.0, 6.0), (3.0, 8.0, 12.0)],
        &[(0.0, 4.0, 12.0), (4.0, 8f64.next_down(), 12.0)],
        &[(1e-300, 8.0, 12.0)],
        &[],
    ] {
        assert!(matches!(checked(broken), Err(Error::Internal { .. })), "{broken:?}");
    }
}

#[test]
fn a_long_sum_loses_no_digits() {
    let tenths = std::iter::repeat_n(0.1, 100_000);
    assert_eq!(running_sums(tenths).last(), Some(10_000.0));
}

#[test]
fn a_round_point_is_a_short_decimal_or_a_simple_share_of_the_range() {
    let range = Range::new(24.0, Rounding { length: 100.0, path: None });
    assert_eq!(range.round_point(68.3 + 1e-13), Some(68.3));
    assert_eq!(range.round_point(24.0 * 5.0 / 7.0 - 1e-13), Some(24.0 * 5.0 / 7.0));
    assert_eq!(range.round_point(24.0 / 64.0 + 1e-13), Some(0.375));
    assert_eq!(range.round_point(std::f64::consts::PI), None);
}

#[test]
fn too_few_drones_is_sure_only_if_the_outer_side_needs_more() {
    let fewest = Fewest { drones: 200, at_least: 199 };
    assert_eq!([198, 199].map(|allowed| fewest.too_few(allowed).is_sure()), [true, false]);
}

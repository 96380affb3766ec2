//! The checks that every instance and every plan must pass, at their boundaries.

use super::*;
use crate::limits::{MAX_LENGTH_IN_RANGES, MAX_MAGNITUDE, MAX_PATH_IN_RANGES, MIN_LENGTH};

fn depots() -> Vec<Depot> {
    vec![Depot::new(4.0, 3.0)]
}

fn refused(result: Result<Instance, Error>) -> String {
    result.expect_err("a refusal").to_string()
}

#[test]
fn only_a_cover_within_the_tolerance_becomes_a_plan() {
    let instance = Instance::new(8.0, 12.0, depots()).unwrap();
    let checked = |tours: &[(f64, f64, f64)]| {
        let tour = |&(from, to, length): &(f64, f64, f64)| Tour { depot: 0, from, to, length };
        Plan::checked(&instance, tours.iter().map(tour).collect())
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
    assert_eq!(sum::running_sums(tenths).last(), Some(10_000.0));
}

#[test]
fn the_sides_of_a_range_are_in_order_and_within_the_tolerance() {
    let corner = |length: f64| vec![[0.0, 0.0], [length / 2.0, 0.0], [length / 2.0, length / 2.0]];
    for instance in [
        Instance::new(8.0, 12.0, depots()),
        Instance::new(12.0 * MAX_LENGTH_IN_RANGES, 12.0, depots()),
        Instance::on_path(corner(8.0), 12.0, depots()),
        Instance::on_path(corner(12.0 * MAX_PATH_IN_RANGES), 12.0, depots()),
        Instance::on_earth(corner(0.1), 12e3, vec![Depot::new(0.0, 0.0)]),
    ] {
        let instance = instance.unwrap();
        let (range, q) = (Range::of(&instance), instance.range());
        let [inner, tie, outer] = [Side::Inner, Side::Tie, Side::Outer].map(|side| range.aim(side));
        let error = range.outer() - q - range.slack;
        assert!(range.slack >= f64::EPSILON * (instance.length() + 16.0 * q), "{range:?}");
        assert!(range.inner() <= (q - range.slack - error).next_up() && error > -1e-15 * q);
        assert!(inner + range.slack <= range.inner().next_up(), "{range:?}");
        assert!(outer - range.slack >= range.outer(), "{range:?}");
        assert!(q + range.slack < tie && tie + range.slack / 2.0 <= q * (1.0 + TOLERANCE));
        assert!(range.narrowed().outer() <= range.inner() + 2.0 * error, "{range:?}");
        assert!(range.is_tie(q - range.slack / 4.0) && !range.is_tie(q + range.slack));
        assert_eq!(error > 1e-8, instance.is_on_earth());
    }
}

#[test]
fn a_round_point_is_a_short_decimal_or_a_simple_share_of_the_range() {
    let range = Range::of(&Instance::new(100.0, 24.0, depots()).unwrap());
    assert_eq!(range.round_point(68.3 + 1e-13), Some(68.3));
    assert_eq!(range.round_point(24.0 * 5.0 / 7.0 - 1e-13), Some(24.0 * 5.0 / 7.0));
    assert_eq!(range.round_point(24.0 / 64.0 + 1e-13), Some(0.375));
    assert_eq!(range.round_point(std::f64::consts::PI), None);
}

#[test]
fn each_limit_is_accepted_and_the_next_float_is_not() {
    let line = |length, range| Instance::new(length, range, depots());
    let edge = |x, length, range| {
        Instance::on_path(vec![[x, 0.0], [x + length, 0.0]], range, vec![Depot::new(x, 0.0)])
    };
    let on_earth = |x, y| Instance::on_earth(vec![[x, y], [1.0, 1.0]], 1e6, depots());
    let far = MAX_PATH_IN_RANGES;
    for (accepted, past, place) in [
        (line(MIN_LENGTH, 1.0), line(MIN_LENGTH.next_down(), 1.0), "length: is 9.9"),
        (line(1.0, MAX_MAGNITUDE), line(1.0, MAX_MAGNITUDE.next_up()), "range: is 1.0"),
        (line(2e6, 2.0), line(2e6f64.next_up(), 2.0), "range: the barrier is 1.000e6"),
        (edge(0.0, MIN_LENGTH, 1.0), edge(0.0, MIN_LENGTH.next_down(), 1.0), "path: has no"),
        (edge(0.0, 2.0 * far, 2.0), edge(0.0, 2.0 * far + 1.0, 2.0), "range: the path is 1.000e5"),
        (edge(far + 1.0 / 3.0, 1.0, 2.0), edge(2.0 * far + 1.0 / 3.0, 1.0, 2.0), "path: lies"),
        (edge(1e12, 1.0, 2.0), edge(1e12, 1.0, 2.0).unwrap().with_range(1e-6), "range: the path"),
        (on_earth(-360.0, 90.0), on_earth(0.0, 90f64.next_up()), "path[0]: the latitude"),
    ] {
        assert!(accepted.is_ok(), "{accepted:?}");
        let message = refused(past);
        assert!(message.starts_with(place), "{message}");
    }
    assert!(refused(line(0.0, 1.0)).contains("above 0"));
    assert!(refused(Instance::new(1.0, 1.0, vec![Depot::new(0.0, f64::NAN)])).contains("[0].y"));
    let elsewhere = Instance::on_path(vec![[1e9, 0.0], [1e9, 1.0]], 2.0, depots());
    assert!(refused(elsewhere).contains("one system of coordinates"));
}

#[test]
fn a_stretch_has_its_ends_and_the_vertices_between() {
    let vertices = vec![[1.0, 1.0], [4.0, 5.0], [4.0, 5.0], [4.0, 9.0]];
    let bent = Instance::on_path(vertices.clone(), 30.0, depots()).unwrap();
    assert_eq!((bent.path(), bent.length(), bent.is_on_earth()), (Some(&vertices[..]), 9.0, false));
    assert_eq!(bent.stretch(2.5, 7.0), [[2.5, 3.0], [4.0, 5.0], [4.0, 7.0]]);
    assert_eq!(bent.stretch(5.0, 9.0), [[4.0, 5.0], [4.0, 9.0]]);
    assert_eq!(Geometry::new(&bent).tour(0, 5.0, 9.0).length, 2.0 + 4.0 + 6.0);
    assert!(bent.check_straight().is_err());
}

#[test]
fn exact_ties_are_kept_beside_a_tight_tour_that_ends_at_no_round_point() {
    let range = Range::of(&Instance::new(100.0, 54.0, depots()).unwrap());
    let site = |x: f64, y: f64| Site { index: 0, x, y };
    let (on_line, beside) = (site(27.0, 0.0), site(76.0, 1.0));
    let second = on_line.forward(27.0, range.outer());
    let third = beside.forward(second, range.outer());
    let tours = [(on_line, 0.0, 27.0), (on_line, 27.0, second), (beside, second, third)];
    let tours = tours.into_iter().chain([(site(95.0, 1.0), third, 100.0)]);
    let mut tours: Vec<SiteTour> =
        tours.map(|(site, from, to)| SiteTour { site, from, to }).collect();
    assert_eq!(settle(&mut tours, range, |_, _| false), Fit::RoundTies);
    assert!(
        second > 54.0 && tours[1].to == 54.0 && tours[2].length() <= range.inner(),
        "{tours:?}"
    );
}

#[test]
fn a_settled_plan_is_in_doubt_once_it_costs_half_the_tolerance_more() {
    let tours = [SiteTour { site: Site { index: 0, x: 0.0, y: 0.0 }, from: 0.0, to: 500.0 }];
    let doubt = |fit: Fit, share: f64| fit.doubt(&tours, 1000.0 * (1.0 - share * TOLERANCE));
    assert_eq!((doubt(Fit::Within, 0.4), doubt(Fit::Within, 0.6)), (Doubt::None, Doubt::Sensitive));
    assert_eq!(doubt(Fit::RoundTies, 0.4), Doubt::Ties);
}

#[test]
fn only_a_short_run_without_room_is_taken_for_a_tie() {
    let fit = |tours: usize| {
        // Each tour is of a depot at its start, and a rounding too long.
        let (q, half) = (std::f64::consts::PI, std::f64::consts::FRAC_PI_2);
        let range = Range::of(&Instance::new(100.0, q, depots()).unwrap());
        let at = |index: usize| index as f64 * (half + 0.45 * range.slack);
        let tour =
            |i| SiteTour { site: Site { index: 0, x: at(i), y: 0.0 }, from: at(i), to: at(i + 1) };
        settle(&mut Vec::from_iter((0..tours).map(tour)), range, |_, _| false)
    };
    assert_eq!([1, SHORT_RUN, SHORT_RUN + 1].map(fit), [Fit::ShortTies, Fit::ShortTies, Fit::Over]);
}

#[test]
fn a_range_is_cut_down_only_to_twice_the_single_tour_of_the_nearest_depot() {
    let far = vec![Depot::new(-30.0, 40.0), Depot::new(99.0, 0.0)];
    assert_eq!(Range::of(&Instance::new(2.0, 1e9, far.clone()).unwrap()).q, 4.0 * 52.0);
    let path = Instance::on_path(vec![[0.0, 0.0], [0.0, 2.0]], 1e9, far).unwrap();
    assert_eq!(Range::of(&path).q, 4.0 * 52.0);
}

#[test]
fn too_few_drones_is_sure_only_if_the_outer_side_needs_more() {
    let fewest = Fewest { drones: 200, at_least: 199 };
    assert_eq!([198, 199].map(|allowed| fewest.too_few(allowed).is_sure()), [true, false]);
}

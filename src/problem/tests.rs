//! The checks that every problem must pass, at their boundaries.

use crate::limits::{MAX_LENGTH_IN_RANGES, MAX_MAGNITUDE, MAX_PATH_IN_RANGES, MIN_LENGTH};
use crate::model::{Range, Side};
use crate::planner::{Geometry, straight_for_paper};
use crate::{Depot, Error, Instance, TOLERANCE};

fn depots() -> Vec<Depot> {
    vec![Depot::new(4.0, 3.0)]
}

fn working_range(instance: &Instance) -> Range {
    Geometry::new(&instance.0).working_range()
}

fn refused(result: Result<Instance, Error>) -> String {
    result.expect_err("a refusal").to_string()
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
        let range = working_range(&instance);
        let q = instance.range();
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
    assert_eq!(Geometry::new(&bent.0).tour(0, 5.0, 9.0).length, 2.0 + 4.0 + 6.0);
    assert!(straight_for_paper(&bent.0).is_err());
}

#[test]
fn a_range_is_cut_down_only_to_twice_the_single_tour_of_the_nearest_depot() {
    let far = vec![Depot::new(-30.0, 40.0), Depot::new(99.0, 0.0)];
    assert_eq!(working_range(&Instance::new(2.0, 1e9, far.clone()).unwrap()).q, 4.0 * 52.0);
    let path = Instance::on_path(vec![[0.0, 0.0], [0.0, 2.0]], 1e9, far).unwrap();
    assert_eq!(working_range(&path).q, 4.0 * 52.0);
}

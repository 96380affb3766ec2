//! The most of one line, where zones are in the way.

use barrier_cover::{Depot, NoCover, Outcome, Problem, Rules, Zone};

use crate::case::{options, solve};

fn with_zone(range: f64, depot: [f64; 2], [left, bottom, right, top]: [f64; 4]) -> Problem {
    let zone = Zone::new(vec![[left, bottom], [right, bottom], [right, top], [left, top]]);
    let problem = Problem::straight(20.0, range, vec![Depot::new(depot[0], depot[1])]).unwrap();
    problem.with_zones(vec![zone], 0.0).unwrap()
}

#[test]
fn no_stretch_passes_through_a_zone() {
    let problem = with_zone(100.0, [10.0, 3.0], [8.0, -1.0, 8.01, 1.0]);
    let solution = solve(&problem).unwrap();
    let [gap] = solution.uncovered() else { panic!("{solution:?}") };
    assert!((gap.from - 8.0).abs() < 1e-9 && (gap.to - 8.01).abs() < 1e-9, "{gap:?}");
    assert!((19.99..19.9901).contains(&solution.covered_upper_bound().unwrap()));

    let solution = solve(&problem.with_max_drones(1).unwrap()).unwrap();
    assert!((solution.flights()[0].stretches()[0].length() - 11.99).abs() < 1e-9);
    assert!((11.99..12.01).contains(&solution.covered_upper_bound().unwrap()));
}

/// The flight over the stretch from 5 to 15 goes straight to an upper corner of the zone, which is 5 from the
/// depot, and then √17 on to the line. With no zone, this range would cover over 10.6.
#[test]
fn the_way_round_counts_against_the_range() {
    let range = 2.0 * (5.0 + 17f64.sqrt()) + 10.0;
    let problem = with_zone(range, [10.0, 7.0], [6.0, 1.0, 14.0, 4.0]).with_max_drones(1).unwrap();
    let solution = solve(&problem).unwrap();
    let covered = solution.flights()[0].stretches()[0].length();
    assert!(covered >= 10.0 - 1e-6 && solution.covered_upper_bound().unwrap() < 1.001 * covered);
    assert!(covered < 10.5, "{solution:?}");
}

#[test]
fn a_line_that_is_all_in_a_zone_has_no_cover() {
    let outcome = with_zone(100.0, [10.0, 3.0], [-1.0, -1.0, 21.0, 1.0]).solve(&options()).unwrap();
    assert!(matches!(outcome, Outcome::NoCover(NoCover::InZones { .. })));
}

/// The last stretch ends in the second lap at the very edge of the zone, where rounding must not take it inside.
#[test]
fn a_stretch_across_the_first_vertex_of_a_ring_ends_at_a_zone() {
    let ring = vec![[4.0, 0.0], [12.0, 0.0], [12.0, 4.0], [4.0, 4.0], [4.0, 0.0]];
    let zone = Zone::new(vec![[10.47, -0.09], [13.72, -0.09], [13.72, 0.97], [10.47, 0.97]]);
    let depots = vec![Depot::new(6.73, 4.63)];
    let problem = Problem::in_plane(vec![ring], 18.82, depots, Rules::new().with_ring(true));
    let solution = solve(&problem.unwrap().with_zones(vec![zone], 0.0).unwrap()).unwrap();
    let [gap] = solution.uncovered() else { panic!("{solution:?}") };
    assert!((gap.from - 6.47).abs() < 1e-9 && (gap.to - 8.97).abs() < 1e-9, "{gap:?}");
}

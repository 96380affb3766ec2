//! Plans whose flights may cross the first vertex.

use super::path::{just_under, verdict};
use super::*;

fn ring(vertices: &str, range: &str, depots: &str) -> Problem {
    let mut problem = path(vertices, range, depots);
    problem.terms.is_ring = true;
    problem
}

/// Its sides are 0.3, 0.4 and 0.5, which no binary fraction holds.
const TRIANGLE: &str = "0 0, 0.3 0, 0.3 0.4, 0 0";

#[test]
fn a_lap_of_just_the_range_is_decided_exactly() {
    let lap = |range: &str| verdict(&ring(TRIANGLE, range, "0.3 0.4"), "0 0.7 1.9");
    assert_eq!(lap("1.2"), "range");
    assert_eq!(lap(&format!("{}e-1", just_under(12))), "tolerance");
    assert_eq!(lap("1.1"), "tour 1 is over the range: its length is 1.2");
    assert_eq!(verdict(&path(TRIANGLE, "9", "0 0"), "0 0.7 1.9"), "tour 1 leaves the barrier");
}

#[test]
fn a_crossing_tour_covers_the_start_and_is_at_most_a_lap() {
    let said = |tours| verdict(&ring(TRIANGLE, "9", "0 0"), tours);
    assert_eq!(said("0 1 1.5, 0 0.2 1"), "range");
    assert_eq!(said("0 1 1.3, 0 0.2 1"), "no tour covers the stretch from 1/10 to 1/5");
    assert_eq!(said("0 0.2 1.1"), "no tour covers the stretch from 0 to 1/5");
    assert_eq!(said("0 0.2 1.5"), "tour 1 leaves the barrier");
    assert_eq!(said("0 0 1.2, 0 1.3 1.4"), "tour 2 leaves the barrier");
}

#[test]
fn an_irrational_lap_ends_at_the_first_start() {
    // The lap is 14 + √2 + √74. The first tour goes 4 out and back, and the second crosses the first vertex.
    let problem = ring("0 0, 8 0, 8 6, 7 5, 0 0", "99", "2 0");
    let lap = 14.0 + 2_f64.sqrt() + 74_f64.sqrt();
    let tours = plan(&format!("0 2 6, 0 6 {}", lap + 2.0));
    let feasible = verify(&problem, &tours).unwrap();
    assert!(feasible.end_rounded && (feasible.total.to_f64() - 8.0 - lap).abs() < 1e-13);
    assert!(verdict(&problem, &format!("0 2 {}", lap + 1.999_999)).starts_with("no tour covers"));

    let measured = verify_measured(&problem, &problem.terms, &tours).unwrap();
    assert!(measured.total.lower <= feasible.total.upper);
    assert!(feasible.total.lower <= measured.total.upper);
}

#[test]
fn a_tie_across_an_irrational_end_is_decided_by_algebra() {
    // The first vertex is inside the bottom side. The second depot lies on the crossing stretch, which
    // is that side from x = -3 to 2, so its tour is twice that: a length that the plan can only round.
    let vertices = "0 0, 4 0, 3 1, -4 0, 0 0";
    let lap = 8.0 + 2_f64.sqrt() + 50_f64.sqrt();
    let problem = ring(vertices, "99", "0 0, -1 0");
    let tours = plan(&format!("0 2 {0}, 1 {0} {1}", lap - 3.0, lap + 2.0));
    let (tours, _) = cover::with_exact_ends(&Gauge::new(&problem, &problem.terms, None), &tours);
    let crossing = &tours.flights[1].stretches[0];
    let triangles = Triangles::new(problem.barrier().unwrap(), &problem);
    let length = triangles.length(1, crossing).enclosure();
    assert!((length.to_f64() - 10.0).abs() < 1e-13);
    assert_eq!(triangles.is_within(1, crossing, &length.upper), Some(true));
    assert_eq!(triangles.is_within(1, crossing, &length.lower), Some(false));
}

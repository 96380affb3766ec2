//! The rounded distances, to the unit.

use super::*;

fn tangents(
    instance: &Problem,
    range: i128,
    [from, to, touch]: [i128; 3],
) -> Vec<(usize, [i128; 2])> {
    let unit = number("1");
    frame_of(instance, &unit, range).tangents(&piece(&[from, to, touch, 0, 0])).unwrap()
}

fn tours(instance: &Problem, range: i128, a: i128, b: i128) -> Vec<(usize, i128)> {
    frame_of(instance, &number("1"), range).tours(a, b).unwrap()
}

#[test]
fn a_tangent_rounds_down_on_both_sides_of_zero() {
    // −7,000,000 / 5,001 is −1,399.7, and 25,000,000 / 5,001 is 4,999.0002.
    let instance = line("8000", "1", "4000.9 3000.9");
    assert_eq!(tangents(&instance, 12_000, [0, 8000, 8000]), [(0, [-1408, 4991])]);
}

#[test]
fn a_depot_is_dropped_once_its_tangent_is_over_half_the_range() {
    let instance = line("8000", "1", "4000 3000");
    assert_eq!(tangents(&instance, 9982, [0, 0, 0]), [(0, [4991, 4991])]);
    assert_eq!(tangents(&instance, 9981, [0, 0, 0]), []);
    assert_eq!(tangents(&instance, 9981, [0, 4000, 0]), [(0, [4991, 1791])]);
}

#[test]
fn the_square_of_depots_has_half_the_range_and_the_blur_to_each_side() {
    let is_found = |x: i32, y: i32| {
        let instance = path("-7 20, 993 20", "1", &format!("{} {}", 493 + x, 20 + y));
        !tours(&instance, 101, 500, 500).is_empty()
    };
    for (x, y) in [(58, 0), (-58, 0), (0, 57), (0, -58), (58, -58)] {
        assert!(is_found(x, y), "{x} {y}");
    }
    for (x, y) in [(59, 0), (-59, 0), (0, 58), (0, -59)] {
        assert!(!is_found(x, y), "{x} {y}");
    }
}

#[test]
fn the_square_grows_with_the_piece() {
    let instance = line("1000", "1", "350 0, 650 0");
    let depots = |piece| -> Vec<_> {
        tangents(&instance, 100, piece).into_iter().map(|(depot, _)| depot).collect()
    };
    assert_eq!(depots([400, 500, 500]), [0]);
    assert_eq!(depots([500, 600, 500]), [1]);
}

#[test]
fn a_piece_past_its_edge_pays_for_the_overhang() {
    let instance = path("100 -200, 400 -200, 400 200, 0 200", "1", "0 -200");
    // The second edge, from 300 to 700, starts 400 from the depot and is square to that leg.
    for (piece, leg) in [([300, 700, 300], 391), ([270, 710, 300], 361), ([290, 750, 300], 341)] {
        assert_eq!(tangents(&instance, 2000, piece), [(0, [leg, leg])]);
    }
    assert_eq!(tangents(&instance, 2000, [0, 300, 299]), [(0, [91, 391])]);
    assert_eq!(tours(&instance, 2000, 100, 600), [(0, 192 + 500 + 492)]);
}

#[test]
fn the_end_of_a_path_is_its_last_vertex() {
    // No binary fraction is 0.7, so the last mark is 699.
    let instance = path("0 0, 0.7 0", "2", "0 0");
    let unit = number("0.001");
    let frame = frame_of(&instance, &unit, 2000);
    assert_eq!(frame.tours(0, 700), Ok(vec![(0, -8 + 700 + 692)]));
}

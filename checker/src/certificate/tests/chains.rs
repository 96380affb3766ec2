use super::Way::{Backward, Forward};
use super::*;

fn past(index: usize, depot: usize) -> String {
    longer(&format!("chain.points[{index}]"), depot)
}

#[test]
fn a_tour_of_exactly_the_range_blocks_either_way() {
    let run = |way, points: &[i128]| verdict(&example(), &chain(12_000, way, points));
    assert_eq!(run(Forward, &[0, 4000]), OK);
    assert_eq!(run(Forward, &[0, 3999]), past(1, 1));
    assert_eq!(run(Backward, &[4000, 8000]), OK);
    assert_eq!(run(Backward, &[4001, 8000]), past(0, 1));
    assert_eq!(verdict(&example(), &chain(12_001, Forward, &[0, 4000])), past(1, 1));
}

#[test]
fn a_run_of_ties_is_counted_exactly() {
    // Each depot flies 10 + 6 + 8 to either side of its foot.
    let lattice = line("30", "24", "0 8, 6 8, 12 8, 18 8, 24 8, 30 8");
    for (way, points) in [(Forward, [0, 6, 12, 18, 24]), (Backward, [6, 12, 18, 24, 30])] {
        let points = points.map(|point| point * 1000);
        let proved = check(&lattice, &chain(24_000, way, &points)).unwrap();
        assert_eq!(proved.drones, Some(5));
        let place = usize::from(way == Forward);
        let depot = if way == Forward { 1 } else { 2 };
        assert_eq!(verdict(&lattice, &chain(24_001, way, &points)), past(place, depot));
    }
    let added = line("30", "24", "0 8, 6 8, 12 8, 15 8");
    assert_eq!(verdict(&added, &chain(24_000, Forward, &[0, 6000, 12_000, 18_000])), past(3, 4));
}

#[test]
fn irrational_legs_must_clear_the_rounding() {
    // The legs are √2 each, 1,414 units, and count as 1,406.
    let run = |range| verdict(&line("3", "4", "1 1"), &chain(range, Forward, &[0, 2000]));
    assert_eq!(run(4811), OK);
    assert_eq!(run(4812), past(1, 1));
}

#[test]
fn a_stretch_longer_than_the_range_needs_no_legs() {
    let instance = line("20", "10", "0 1").with_max_drones(Some(1));
    let run = |end| verdict(&instance, &chain(10, Forward, &[0, end]).in_unit("1"));
    assert_eq!(run(11), OK);
    assert_eq!(run(10), past(1, 1));
    let vast = chain(1 << 60, Forward, &[0, 1 << 99]).in_unit("1");
    assert_eq!(verdict(&line("1e30", "1", "0 1"), &vast), OK);
}

#[test]
fn a_tie_does_not_block_where_the_barrier_runs_at_the_depot() {
    let run =
        |depot, way, points: &[i128]| verdict(&line("10", "8", depot), &chain(8000, way, points));
    // The tour is 8 long for every end up to the depot, and grows from there.
    assert_eq!(run("4 0", Forward, &[0, 3000]), past(1, 1));
    assert_eq!(run("4 0", Forward, &[0, 4000]), OK);
    assert_eq!(run("4 0", Forward, &[1000, 5000]), OK);
    assert_eq!(run("4 0", Forward, &[1000, 4999]), past(1, 1));
    assert_eq!(run("6 0", Backward, &[7000, 10_000]), past(0, 1));
    assert_eq!(run("6 0", Backward, &[6000, 10_000]), OK);
    assert_eq!(run("6 0", Backward, &[5000, 9000]), OK);
    assert_eq!(run("12 0", Forward, &[8000, 9000]), past(1, 1));
}

#[test]
fn a_tie_at_a_corner_looks_along_the_next_edge() {
    // From the depot at (0, −3) the tour over the first edge is 3 + 4 + 5.
    let run = |vertices, way, points: &[i128]| {
        verdict(&path(vertices, "12", "0 -3"), &chain(12_000, way, points))
    };
    assert_eq!(run("0 0, 4 0, 4 1", Forward, &[0, 4000]), OK);
    assert_eq!(run("0 0, 4 0, 3.2 -0.6, 3.2 5", Forward, &[0, 4000]), past(1, 1));
    assert_eq!(run("4 1, 4 0, 0 0", Backward, &[1000, 5000]), OK);
    assert_eq!(run("3.2 0.4, 3.2 -0.6, 4 0, 0 0", Backward, &[2000, 6000]), past(0, 1));
    // The next edge's length is irrational, so nothing is decided.
    assert_eq!(run("0 0, 4 0, 5 1", Forward, &[0, 4000]), past(1, 1));
}

#[test]
fn a_tie_knows_the_depots_side() {
    let run = |depot| verdict(&path("0 1, 8 1", "12", depot), &chain(12_000, Forward, &[0, 4000]));
    assert_eq!(run("4 4"), OK);
    assert_eq!(run("4 -2"), OK);
    assert_eq!(run("4 -1.999"), past(1, 1));
    assert_eq!(run("4 3.999"), past(1, 1));
}

#[test]
fn each_point_needs_barrier_beside_it() {
    let run =
        |length, way, point| verdict(&line(length, "12", "4 3"), &chain(12_000, way, &[point]));
    for (length, way, first, last) in
        [("8", Forward, 0, 7999), ("8.0001", Forward, 0, 8000), ("8", Backward, 1, 8000)]
    {
        for point in [first, last] {
            assert_eq!(run(length, way, point), OK);
        }
        for point in [i128::MIN, first - 1, last + 1, i128::MAX] {
            assert_eq!(run(length, way, point), off("chain.points[0]"));
        }
    }
    let unordered = chain(12_000, Forward, &[0, 5000, 4999]);
    assert_eq!(verdict(&example(), &unordered), off("chain.points[2]"));
}

#[test]
fn a_point_given_twice_shows_that_no_fleet_covers() {
    // The depot reaches from 0 to 8, and no further.
    let instance = line("9", "10", "4 3");
    let none = Proved { no_cover: true, ..Proved::default() };
    assert_eq!(check(&instance, &chain(10_000, Forward, &[8000, 8000])), Ok(none.clone()));
    assert_eq!(check(&instance, &chain(10_000, Backward, &[8500, 8500])), Ok(none));
    assert_eq!(verdict(&instance, &chain(10_000, Forward, &[7999, 7999])), past(1, 1));
}

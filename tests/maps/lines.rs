//! Choosing lines and joining their pieces.

use crate::files::{lines, pieces};
use crate::{Folder, Position, ROUTE, solve};

const ASIDE: [Position; 2] = [[9.0, 48.01], [9.01, 48.01]];

#[test]
fn thousands_of_pieces_join_in_any_order_and_direction() {
    // Each piece is shorter than the default --join.
    let vertex = |i: u32| [9.0 + f64::from(i) * 1e-5, 48.0 + f64::from(i % 3) * 1e-6];
    let line: Vec<Position> = (0..3000).map(vertex).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let turn =
        |edge: &[Position]| if random.bool() { [edge[0], edge[1]] } else { [edge[1], edge[0]] };
    let mut edges: Vec<_> = line.windows(2).map(turn).collect();
    random.shuffle(&mut edges);
    let run = solve(pieces(&edges.iter().map(|edge| &edge[..]).collect::<Vec<_>>()), "");
    assert_eq!(run.covers(&line).stderr, "");
}

#[test]
fn the_first_piece_gives_the_direction() {
    let run = solve(pieces(&[&[ROUTE[2], ROUTE[1]], &ROUTE[..2], &ROUTE[2..]]), "");
    assert_eq!(run.covers(&ROUTE).depots(), ["east", "Mühle & Co"]);
}

#[test]
fn a_gap_is_bridged_up_to_join_and_reported() {
    let line = [ROUTE[0], ROUTE[1], [9.01, 48.00505], ROUTE[3]];
    let file = pieces(&[&line[..2], &line[2..]]);
    solve(&file, "").says("--join 6m").says("5.56 m from (lat 48.005000, lon 9.010000)");
    solve(&file, "--join 18ft").says("taken as a network");
    solve(&file, "--join 6m").covers(&line).says("bridged a gap of 5.56 m");
}

#[test]
fn branches_make_a_network() {
    let spur = [ROUTE[1], [9.01, 48.02]];
    let beside = [[9.01, 48.005_001], [9.01, 48.02]];
    for parts in [&[&ROUTE[..2], &ROUTE[1..], &spur][..], &[&ROUTE, &spur], &[&beside, &ROUTE]] {
        let run = solve(pieces(parts), "--partial");
        assert_eq!(run.json()["lines"].as_array().unwrap().len(), parts.len());
        assert!(!run.says("taken as a network").stderr.contains("gap"), "{}", run.stderr);
    }
}

#[test]
fn the_pieces_of_a_network_join_where_just_two_meet() {
    let run =
        solve(pieces(&[&ROUTE[1..3], &ASIDE, &[ROUTE[1], ROUTE[0]], &[ROUTE[3], ROUTE[2]]]), "");
    let joined = solve(pieces(&[&ROUTE, &ASIDE]), "");
    assert_eq!(run.json(), joined.json());
}

#[test]
fn two_tracks_are_both_flown_and_a_yard_is_not() {
    let run = solve(pieces(&[&ROUTE, &ROUTE.map(|[x, y]| [x, y + 4e-5])]), "");
    assert!(!run.says("runs 4 m from a part of line").stderr.contains("--join"));
    let yard = "WKT\n\"POLYGON ((9 48.001,9.001 48.001,9 48.002,9 48.001))\"";
    let folder = Folder::new().with("yard.csv", yard);
    folder.solve("route.geojson yard.csv docks.csv").covers(&ROUTE).says("left out 1 polygon");
}

#[test]
fn copies_and_pieces_without_length_are_left_out_with_a_note() {
    let back: Vec<Position> = ROUTE.into_iter().rev().collect();
    solve(pieces(&[&ROUTE, &back, &[ROUTE[1]; 2]]), "")
        .covers(&ROUTE)
        .says("a copy")
        .says("no length");
    solve(pieces(&[&[ROUTE[1]]]), "").refuses("has no length");
}

#[test]
fn a_ring_is_cut_at_its_first_vertex() {
    let ring = [ROUTE[0], ROUTE[1], ROUTE[3], ROUTE[0]];
    let in_pieces = solve(pieces(&[&ring[..2], &ring[2..], &ring[1..3]]), "");
    assert_eq!(in_pieces.says("closed ring").json(), solve(pieces(&[&ring]), "").json());
    let json =
        r#"{"path": [[0,0], [3,0], [3,4], [0,0]], "range": 30, "depots": [{"x": 1, "y": 1}]}"#;
    Folder::new().pipe("solve -", json).says("cut at its first vertex");
}

#[test]
fn each_of_several_lines_can_be_picked() {
    let far = [[9.0, 47.99], [9.03, 47.99]];
    let file = lines(&[("pipe", &ROUTE), ("pipe", &ASIDE), ("", &far)]);
    solve(&file, "").says("3 lines").says(r#"--line "pipe (2)"  (746.1 m)"#).says("--line 3 ");
    solve(&file, "--line pipe").says("2 lines");
    solve(&file, "--line road").refuses(r#"no line is called "road""#).says("pipe (1)");
    solve(&file, "--line pipe_(1)").covers(&ROUTE);
    solve(&file, "--line pipe_(2)").covers(&ASIDE);
    solve(&file, "--line 3").covers(&far);
}

#[test]
fn lines_join_across_features_and_files() {
    let file = lines(&[("a", &ROUTE[..2]), ("a", &ROUTE[1..3]), ("b", &ROUTE[2..]), ("c", &ASIDE)]);
    solve(&file, "--line a").covers(&ROUTE[..3]).says("joined 2 lines");
    solve(&file, "--line a --line b").covers(&ROUTE);
    let folder = Folder::new().with("a", pieces(&[&ROUTE[..2]])).with("b", pieces(&[&ROUTE[1..]]));
    folder.solve("a b docks.csv").covers(&ROUTE);
}

//! `--towers`.

use crate::files::each;
use crate::{Folder, ROUTE};

fn with(towers: String) -> Folder {
    Folder::new().with("towers.csv", towers)
}

#[test]
fn the_cure_for_a_list_of_points_makes_the_line() {
    let folder = with(format!("lon,lat\n{}", each(&ROUTE, "X,Y\n")));
    folder.solve("docks.csv towers.csv").refuses("there is no line").says("--towers towers.csv\n");
    for arguments in ["docks.csv towers.csv", "docks.csv", "--depots docks.csv"] {
        let run = folder.solve(&format!("{arguments} --towers towers.csv"));
        assert_eq!(run.covers(&ROUTE).depots(), ["Mühle & Co", "east"]);
        assert_eq!(run.stderr, "");
    }
    folder.solve("--towers towers.csv").refuses("no points to serve as depots");
    folder.solve("--towers towers.csv --depots towers.csv").covers(&ROUTE);
}

#[test]
fn an_order_is_taken_from_numbers_or_else_doubted() {
    let rows = [0, 2, 1, 3].map(|at| each(&ROUTE[at..=at], &format!("{at},X,Y\n"))).concat();
    let solve =
        |title| with(format!("{title},lon,lat\n{rows}")).solve("docks.csv --towers towers.csv");
    solve("seq").covers(&ROUTE).says("order of their numbers");
    solve("name").says("turns back at 2 towers");
    with("lon,lat\n9,48".into()).solve("docks.csv --towers towers.csv").refuses("a line takes two");
}

#[test]
fn a_tower_with_no_position_is_skipped_but_a_depot_is_not() {
    let folder = with(format!("name,lon,lat\n{}", each(&ROUTE, "new,X,Y\nold,,\n")));
    let run = folder.solve("docks.csv --towers towers.csv");
    run.covers(&ROUTE).says("row 3 has no position, and is skipped (and 3 more");
    folder.solve("--towers towers.csv --depots towers.csv").refuses("row 3, column 2");
    let half = with(format!("lon,lat\n{}9,\n", each(&ROUTE, "X,Y\n")));
    half.solve("docks.csv --towers towers.csv").refuses("the latitude is missing");
}

#[test]
fn a_span_between_towers_of_two_lines_gets_a_note() {
    let solve = |title, lines: [&str; 4]| {
        let row = |at: usize| each(&ROUTE[at..=at], &format!("{},X,Y\n", lines[at]));
        let towers = format!("{title},lon,lat\n{}", String::from_iter((0..4).map(row)));
        with(towers).solve("docks.csv --towers towers.csv")
    };
    solve("line", ["a", "a", "b", "b"])
        .covers(&ROUTE)
        .says("at 1 span")
        .says("from \"a\" to \"b\"");
    solve("Circuit ID", ["a", "", "b", ""]).covers(&ROUTE).says("at 1 span");
    solve("line", ["a", "b", "a", "b"]).says("at 3 spans");
    // The name of a route's section may come back, and the route is still one line.
    solve("circuit", ["single", "double", "double", "single"]).covers(&ROUTE).says("at 2 spans");
    for (title, lines) in [
        ("other", ["a", "a", "b", "b"]),
        ("line", ["L1", "l 1.", "L1", ""]),
        ("line", ["1", "2", "3", "4"]),
    ] {
        assert_eq!(solve(title, lines).covers(&ROUTE).stderr, "");
    }
    solve("line,seq", ["a,1", "a,2", "b,1", "b,2"]).refuses("each line a file of its own");
}

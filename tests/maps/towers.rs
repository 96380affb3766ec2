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
fn towers_that_name_two_lines_get_no_span_between_them() {
    let solve = |title, lines: [&str; 4], flags| {
        let row = |at: usize| each(&ROUTE[at..=at], &format!("{},X,Y\n", lines[at]));
        let towers = format!("{title},lon,lat\n{}", String::from_iter((0..4).map(row)));
        with(towers).solve(&format!("docks.csv --towers towers.csv {flags}"))
    };
    solve("line", ["a", "a", "b", "b"], "").says("drew the 2 lines").json();
    solve("Circuit ID", ["a", "", "b", ""], "--line b").covers(&ROUTE[2..]);
    solve("line,seq", ["a,1", "a,2", "b,1", "b,2"], "--line a").covers(&ROUTE[..2]);
    solve("other", ["a", "a", "b", "b"], "").covers(&ROUTE);
    solve("line", ["a", "a", "a", "b"], "").covers(&ROUTE).says("\"b\" has a single tower");
    solve("line,seq", ["a,1", "a,2", "a,3", "b,1"], "").refuses("\"b\" has a single tower");
    solve("line", ["L1", "l 1.", "b", "b"], "--line L1").covers(&ROUTE[..2]);
    assert_eq!(solve("line", ["1", "2", "3", "4"], "").covers(&ROUTE).stderr, "");
    solve("line", ["a", "a", "#N/A", "#N/A"], "").refuses("row 4, \"line\": holds the error");
    solve("seq", ["1", "2", "1", "2"], "").refuses("in a column titled line");
}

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

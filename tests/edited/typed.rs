//! What the table prints can be typed back, and what is wrong by more than its rounding still fails.

use super::*;

/// The cells of the flights in a printed `table`, with their titles first.
fn cells(table: &str) -> Vec<Vec<String>> {
    let lines = table
        .lines()
        .skip_while(|line| !line.starts_with("Drone "))
        .take_while(|line| !line.is_empty());
    let lines = Vec::from_iter(lines);
    let starts = lines[0].match_indices(char::is_uppercase).map(|(start, _)| start);
    let starts = Vec::from_iter(starts.chain([usize::MAX]));
    let cell = |line: &str, ends: &[usize]| {
        line[ends[0].min(line.len())..ends[1].min(line.len())].trim().to_owned()
    };
    lines.iter().map(|line| starts.windows(2).map(|ends| cell(line, ends)).collect()).collect()
}

fn as_csv(cells: &[Vec<String>]) -> String {
    cells.iter().map(|row| row.join(",") + "\n").collect()
}

fn as_json(cells: &[Vec<String>]) -> Value {
    let mut tours = Vec::new();
    let mut uncovered = Vec::new();
    for row in &cells[1..] {
        let cell = |title: &str| {
            let column = cells[0].iter().position(|own| own.starts_with(title));
            column.map(|column| &row[column]).filter(|cell| !cell.is_empty())
        };
        let line = cell("Line").and_then(|line| line.split(' ').next());
        let stretch = json!({"line": line.unwrap_or("1"), "from": cell("From"), "to": cell("To")});
        if cell("Depot").is_some_and(|name| name == "NOT covered") {
            uncovered.push(stretch);
            continue;
        }
        if cell("Depot").is_some() {
            tours.push(json!({"drone": cell("Drone"), "depot": cell("Depot"), "start": cell("Start"),
                "end": cell("End"), "length": cell("Length"), "stretches": line.map(|_| json!([]))}));
        }
        let tour = tours.last_mut().unwrap();
        match tour["stretches"].as_array_mut() {
            Some(stretches) => stretches.push(stretch),
            None => ["from", "to"].iter().for_each(|key| tour[key] = stretch[key].clone()),
        }
    }
    json!({"tours": tours, "uncovered": uncovered})
}

/// Types back the table for these `flags`, and gives the verdict on it. What `export` makes of it must pass too.
#[track_caller]
fn retype(sandbox: &Sandbox, flags: &str) -> Value {
    let cells = cells(&sandbox.run(&format!("solve {flags}"), 0).stdout);
    sandbox.write("typed.csv", as_csv(&cells));
    sandbox.write("typed.json", as_json(&cells));
    let [verdict, of_json] =
        ["csv", "json"].map(|kind| sandbox.verdict(&format!("{flags} --plan typed.{kind}"), 0));
    assert_eq!(verdict["total_length"], of_json["total_length"]);
    sandbox.run(&format!("export {flags} --plan typed.csv -o again.json"), 0);
    sandbox.verdict(&format!("{flags} --plan again.json"), 0);
    verdict
}

#[test]
fn a_table_of_a_map_can_be_typed_back() {
    let sandbox = Sandbox::canal();
    let mut over = 0;
    for flags in [
        "",
        SHIFTS,
        ZONES,
        &format!("{SHIFTS} {ZONES}"),
        "--stretches many",
        "--objective covered --max-drones 2",
    ] {
        let verdict = retype(&sandbox, &format!("{CANAL} {flags}"));
        let notes = verdict["notes"].to_string();
        assert_has(&notes, "fits --edges straight best");
        assert_eq!(
            notes.contains("the shortest way round"),
            flags.contains("--avoid"),
            "{flags}: {notes}"
        );
        over += usize::from(verdict["rounded"]["over_range_by"].as_f64() > Some(0.0));
    }
    assert!(over > 0, "no flight was tight");
}

#[test]
fn a_table_of_a_ring_can_be_typed_back() {
    let sandbox = Sandbox::new();
    let fence = json!([[5.0, 52.0], [5.02, 52.0], [5.02, 52.011], [5.0, 52.012], [5.0, 52.0]]);
    let docks = [
        feature("gate", "Point", json!([5.001, 52.001])),
        feature("barn", "Point", json!([5.018, 52.01])),
    ];
    sandbox.write_map(
        "fence.geojson",
        docks.into_iter().chain([feature("fence", "LineString", fence)]),
    );
    retype(&sandbox, "fence.geojson --ring --range 3.4km");
    assert!(sandbox.json("again.json")["tours"][0]["from"].as_f64() > Some(0.0));
}

#[test]
fn a_table_in_the_plane_can_be_typed_back() {
    let sandbox = Sandbox::new();
    let depots = json!([{"name": "a", "x": 10.1, "y": 9.3}, {"name": "b", "x": 57.7, "y": -8.2}]);
    let zones = json!([[[3, 3], [7.1, 3], [7.1, 6.3], [3, 6.3]]]);
    sandbox.write("bent.json", json!({"path": [[0, 0], [31.3, 2.2], [77.7, -1.9]], "range": 63, "avoid": zones, "depots": depots}));
    retype(&sandbox, "bent.json --speed 0.7 --turnaround 11.1 --drones-per-depot 1");
    sandbox.write("straight.json", json!({"length": "230/3", "range": 63, "depots": depots}));
    retype(&sandbox, "straight.json");
}

/// Along the equator, a flight from a dock at the start is twice as long as its furthest end is far.
fn equator(plan: &str, flags: &str, code: i32) -> Run {
    let sandbox = Sandbox::new();
    let docks = [feature("a", "Point", json!([0, 0])), feature("b", "Point", json!([0.02, 0]))];
    sandbox.write_map(
        "in.geojson",
        docks.into_iter().chain([feature("line", "LineString", json!([[0, 0], [0.02, 0]]))]),
    );
    sandbox.write("plan.csv", plan);
    sandbox.run(&format!("verify in.geojson --plan plan.csv {flags}"), code)
}

#[test]
fn only_the_tables_own_rounding_is_excused() {
    let at = |end: &str| format!("depot,from,to\na,0,{end}\nb,{end},END\n");
    let verdict = equator(&at("1500.01"), "--range 3000.012", 0).stdout;
    assert_has(&verdict, "feasible, only with its figures taken as rounded\n");
    assert_has(&verdict, "tour 1 (depot \"a\") is over 3000.012 m by up to 0.00804 m");
    assert_has(
        &equator(&at("1500.01"), "--range 3000.012 --exact-range", 1).stderr,
        "allows no tolerance",
    );
    for (end, range) in [("1500.01", "3000.009"), ("1500.0099", "3000.012"), ("1500", "2999.9")] {
        assert_has(
            &equator(&at(end), &format!("--range {range}"), 1).stderr,
            "over the range: tour 1",
        );
    }
    // The line is 2226.3898 m long.
    for (end, code) in [("2226.39", 0), ("2226.385", 0), ("2226.38", 1), ("2226.4", 1), ("2226", 1)]
    {
        equator(&format!("depot,from,to\na,0,{end}\n"), "--range 5km", code);
    }
    for (figures, code) in [("4452.78,7.4", 0), ("4452.77,7.4", 1), ("4452.78,7.5", 1)] {
        let plan = format!("Depot,From (m),To (m),Length (m),Time (min)\na,0,end,{figures}\n");
        equator(&plan, "--range 5km --speed 10", code);
    }
}

#[test]
fn a_take_off_may_be_early_only_by_the_rounding_of_its_time() {
    // The first flight lands at 200.3 s.
    let again_at = |start: &str, code| {
        let plan =
            format!("drone,depot,from,to,start\n1,a,0,1001.5,0:00:00\n1,a,1001.5,end,{start}\n");
        equator(&plan, "--range 5km --speed 10 --turnaround 100s", code)
    };
    assert_has(&again_at("0:05:01", 0).stdout, "feasible, within range\n");
    let verdict = again_at("0:05:00", 0).stdout;
    assert_has(&verdict, "only with its figures taken as rounded\n");
    assert_has(&verdict, "Too soon      a drone takes off up to 0.301 s before it is ready");
    for start in ["0:04:59", "300.2"] {
        assert_has(&again_at(start, 1).stderr, "short turnaround: tour 2");
    }
}

#[test]
fn every_fault_is_listed() {
    let complaints =
        equator("depot,from,to\na,0,900\na,1000,1500\na,1600,end\n", "--range 2km", 1).stderr;
    let kinds = Vec::from_iter(complaints.lines().map(|line| line.split(": ").nth(1).unwrap()));
    assert_eq!(kinds, ["gap", "gap", "over the range", "over the range"]);
}

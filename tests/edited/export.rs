//! `export`.

use super::*;

/// Its `drone` only numbers the flights, which overlap and are out of order.
const EDITED: &str =
    "drone,depot,from,to\n1,west,0,2700\n2,lock,4500,6500\n3,lock,2650,4550\n4,east,6500,end\n";

fn edited() -> Sandbox {
    let sandbox = Sandbox::canal();
    sandbox.write("edited.csv", EDITED);
    sandbox
}

#[test]
fn an_edited_plan_gets_routes_times_and_missions_and_no_bound() {
    let sandbox = edited();
    let flags = format!("{CANAL} {SHIFTS} {ZONES}");
    assert_has(
        &sandbox.run(&format!("verify {flags} --plan edited.csv"), 1).stderr,
        "which export can find",
    );
    let notes = sandbox
        .run(
            &format!("export {flags} --plan edited.csv -o plan.json --missions out --altitude 60"),
            0,
        )
        .stderr;
    assert_has(&notes, "found the shortest way round the zones for each of these tours: 1\n");
    assert_has(&notes, "its 4 flights were shared among the drones");
    assert_eq!(fs::read_dir(sandbox.0.path().join("out")).unwrap().count(), 4);

    let plan = sandbox.json("plan.json");
    assert_eq!([&plan["drones"], &plan["flights"], &plan["tours"][2]["from"]], [3, 4, 2650]);
    let claims =
        plan.as_object().unwrap().iter().filter(|(key, _)| key.contains("bound") || *key == "gap");
    assert!(claims.clone().all(|(_, value)| value.is_null()), "{:?}", Vec::from_iter(claims));
    let verdict = sandbox.verdict(&format!("{flags} --plan plan.json"), 0);
    assert!(verdict["rounded"].is_null() && verdict["notes"].is_null(), "{verdict}");
    for format in ["table", "svg"] {
        assert_has(
            &sandbox.run(&format!("export {flags} --plan edited.csv --format {format}"), 0).stdout,
            "lock",
        );
    }
}

#[test]
fn the_drones_and_the_times_that_a_plan_states_are_kept() {
    let sandbox = edited();
    let rows = "A,west,0,2700,0:10:00\nB,lock,4500,6500,\nB,lock,2650,4550,60\nC,east,6500,end,\n";
    sandbox.write("timed.csv", format!("drone,depot,from,to,start\n{rows}"));
    let run = sandbox.run(&format!("export {CANAL} {SHIFTS} --plan timed.csv -o plan.json"), 0);
    assert_has(&run.stderr, "its drone \"A\" is now 1");
    let plan = sandbox.json("plan.json");
    let time = |tour: usize, key: &str| plan["tours"][tour][key].as_f64().unwrap();
    assert_eq!(
        [0, 1, 2, 3].map(|tour| time(tour, "start")),
        [600.0, time(2, "end") + 1200.0, 60.0, 0.0]
    );
}

#[test]
fn a_straight_plan_of_ours_is_taken_round_new_zones() {
    let sandbox = edited();
    for file in ["plan.json", "plan.csv", "plan.kml"] {
        sandbox.run(&format!("export {CANAL} {SHIFTS} --plan edited.csv -o {file}"), 0);
        sandbox.run(&format!("export {CANAL} {SHIFTS} {ZONES} --plan {file} -o round.json"), 0);
        sandbox.verdict(&format!("{CANAL} {SHIFTS} {ZONES} --plan round.json"), 0);
    }
}

#[test]
fn nothing_is_written_for_a_plan_that_fails() {
    let sandbox = edited();
    sandbox.write("old.json", "old");
    sandbox.write("gap.csv", EDITED.replace("2650", "2750"));
    for (flags, words) in [
        ("--plan gap.csv", "gap: no tour covers the stretch from 2700 to 2750"),
        (
            "--plan edited.csv --turnaround 1min --max-drones 2",
            "the plan needs 3 drones, and the fleet has 2",
        ),
        (
            "--plan edited.csv --avoid zones.geojson --clearance 500m",
            "found no way round the zones",
        ),
    ] {
        let run = sandbox
            .run(&format!("export {CANAL} {flags} -o old.json --missions out --altitude 60"), 1);
        assert_has(&run.stderr, words);
        assert_eq!(sandbox.read("old.json"), "old");
        assert!(!sandbox.0.path().join("out").exists());
    }
    sandbox.run(&format!("export {CANAL} --plan edited.csv -o edited.csv"), 2);
    assert_eq!(sandbox.read("edited.csv"), EDITED);
}

#[test]
fn a_plan_that_leaves_something_out_still_says_so() {
    let sandbox = edited();
    sandbox.write("part.csv", "depot,from,to\nwest,0,2700\nNOT covered,2700,end\n");
    assert_has(
        &sandbox.run(&format!("export {CANAL} --plan part.csv"), 1).stderr,
        "--objective covered",
    );
    for file in ["plan.json", "plan.csv", "plan.geojson", "plan.kml"] {
        let run = sandbox
            .run(&format!("export {CANAL} --objective covered --plan part.csv -o {file}"), 0);
        assert_has(&run.stderr, "warning: the plan is PARTIAL");
        let verdict = sandbox.verdict(&format!("{CANAL} --objective covered --plan {file}"), 0);
        assert!((verdict["covered_length"].as_f64().unwrap() - 2700.0).abs() < 1e-9, "{verdict}");
    }
}

#[test]
fn a_start_that_is_no_time_is_refused_and_a_column_that_is_not_used_is_named() {
    let sandbox = Sandbox::canal();
    let plan = |title: &str, cell: &str| {
        let rows = EDITED.lines().zip([title, "0", "0", cell, "0"]);
        sandbox.write(
            "timed.csv",
            String::from_iter(rows.map(|(row, cell)| format!("{row},{cell}\n"))),
        );
    };
    for cell in ["1:30", "1:30:00 AM", "57min", "0:56:60"] {
        plan("start", cell);
        for command in [format!("export {CANAL}"), format!("verify {CANAL} {SHIFTS}")] {
            let run = sandbox.run(&format!("{command} --plan timed.csv"), 2);
            assert_has(&run.stderr, &format!("timed.csv: tour 3: its start {cell:?} is no time"));
        }
    }
    plan("start", r#""1,800""#);
    sandbox.run(&format!("export {CANAL} --plan timed.csv"), 2);
    sandbox.run(&format!("solve {CANAL} {SHIFTS} -o own.kml"), 0);
    let own = sandbox.run(&format!("export {CANAL} {SHIFTS} --plan own.kml"), 0);
    assert!(!own.stderr.contains("did not use"), "{}", own.stderr);
    plan("Takeoff", "5400");
    let run = sandbox.run(&format!("export {CANAL} --plan timed.csv"), 0);
    assert_has(&run.stderr, r#"did not use the tours' "takeoff""#);
}

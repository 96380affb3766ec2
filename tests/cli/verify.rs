//! `verify`.

use std::fs;

use insta::assert_snapshot;

use super::{PAPER, Run, Sandbox};

const PLAN: &str = r#"{"tours": [
{"depot": "west", "from": 0, "to": 68},
{"depot": "middle", "from": 68, "to": 88},
{"depot": "east", "from": 88, "to": 156}]}"#;

fn verify(instance: &str, plan: impl AsRef<[u8]>, flags: &str) -> Run {
    let sandbox = Sandbox::new(instance);
    fs::write(sandbox.path("plan.json"), plan).unwrap();
    sandbox.run(&format!("verify in.json --plan plan.json {flags}"))
}

/// The messages for the plan with each change in turn.
fn messages(changes: &[(&str, &str)], code: i32) -> String {
    let message =
        |(old, new): &(&str, &str)| verify(PAPER, PLAN.replacen(old, new, 1), "").message(code);
    changes.iter().map(message).collect()
}

#[test]
fn the_papers_plan_is_exactly_within_range() {
    assert_snapshot!(verify(PAPER, PLAN, "--max-drones 3").result());
}

#[test]
fn a_hair_more_is_only_within_the_tolerance() {
    assert_snapshot!(verify(PAPER, PLAN.replace("68", "67.999999999999"), "").result());
}

#[test]
fn each_fault_is_named() {
    let changes = [
        ("\"from\": 0", "\"from\": \"1/3\""),
        ("68", "67.99999999999999999999"),
        ("156", "150"),
        ("156", "157"),
        ("\"from\": 68", "\"from\": 89"),
        ("middle", "Mid\\u001bdle"),
        ("middle", "west"),
        ("68}", "68, \"length\": 140}"),
        ("{", "{\"total_length\": 420, "),
        ("{", "{\"drones\": 4, "),
    ];
    let flags = ["--max-drones 2", "--range 139.9"].map(|f| verify(PAPER, PLAN, f).message(1));
    assert_snapshot!(messages(&changes, 1) + &flags.concat());
}

#[test]
fn what_is_no_plan_is_bad_input() {
    let changes = [
        (PLAN, " "),
        (PLAN, "[]"),
        (PLAN, PAPER),
        ("{", "{\"format\": 2, "),
        ("{", "{\"drones\": 2.5, "),
        ("\"from\": 68", "\"start\": 68"),
        ("\"to\": 88", "\"to\": 88, \"to\": 89"),
        ("\"west\"", "null"),
        ("156", "1e999999999"),
        ("156", "NaN"),
    ];
    let both = Sandbox::new("").run("verify - --plan -").message(2);
    assert_snapshot!(messages(&changes, 2) + &both);
}

#[test]
fn other_programs_plans_are_read() {
    let expected = verify(PAPER, PLAN, "");
    let utf16 = format!("\u{FEFF}{PLAN}");
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(verify(PAPER, utf16, ""), expected);
    let chatty = PLAN.replace('{', r#"{"by": {"me": [1]}, "length": null, "format": 1.0, "#);
    let listed = verify(PAPER, format!("\u{FEFF}{chatty}"), "").result();
    assert_eq!(listed.replace("Not checked   \"by\", \"format\"\n", ""), expected.stdout);

    let numbered = |text: &str, [a, b, c]: [&str; 3]| {
        text.replace("\"west\"", a).replace("\"middle\"", b).replace("\"east\"", c)
    };
    let plan = numbered(PLAN, ["1", "2.0", "\"3\""]);
    assert_eq!(verify(&numbered(PAPER, ["null"; 3]), plan, ""), expected);
    expected.result();
}

#[test]
fn our_own_plans_pass_whatever_the_length() {
    for length in ["1", "1/3", "0.3/0.1", "10.1/7", "2.7182818284590452353602874", "1e-7"] {
        let depots = r#"[{"x": 0.1, "y": "sqrt(1/2)"}, {"x": 2.3, "y": 0}]"#;
        let sandbox = Sandbox::new(format!(r#"{{"length": "{length}", "depots": {depots}}}"#));
        for method in ["", "--method paper --step 0.1"] {
            let plan = sandbox.run(&format!("solve in.json --range 3 --format json {method}"));
            assert!(plan.stderr.lines().all(|line| line.contains("(min_stretch)")), "{plan:?}");
            sandbox.run_with_stdin("verify in.json --range 3 --plan -", &plan.stdout).result();
        }
    }
}

/// Round three sides of a 3 by 4 rectangle, and then along a diagonal of length √2.
const BENT: &str = r#"{"path": [[0, 0], [3, 0], [3, "8/2"], [0, 4], [-1, 5]], "range": 12,
"depots": [{"name": "south", "x": 0, "y": 0}, {"name": "north", "x": 0, "y": 4}]}"#;

const BENT_PLAN: &str = r#"{"tours": [
{"depot": "south", "from": 0, "to": 7, "length": 12},
{"depot": "north", "from": 7, "to": 11.414213562373096}]}"#;

#[test]
fn a_plan_on_a_path_is_decided_exactly() {
    let results = ["", "--range 11.99999999999999999999", "--range 15 --reserve 20%"]
        .map(|flags| verify(BENT, BENT_PLAN, flags).result());
    let faults = [
        verify(BENT, BENT_PLAN, "--reserve 1%"),
        verify(BENT, BENT_PLAN.replace("562373096", "5623"), ""),
        verify(BENT, BENT_PLAN.replace("562373096", "5624"), ""),
        verify(BENT, BENT_PLAN.replace("12}", "10}"), ""),
    ];
    assert_snapshot!(results.join("\n") + "\n" + &faults.map(|run| run.message(1)).concat());
}

#[test]
fn a_bad_path_is_refused_with_its_place() {
    let changes = [
        ("\"range\"", "\"length\": 3, \"range\""),
        ("[3, 0]", "[3]"),
        ("[3, 0]", "[3, 0, 100]"),
        ("[3, 0]", "{\"x\": 3, \"y\": 0}"),
        ("[3, 0]", "[3, \"sqrt(2)\"]"),
        ("[3, 0]", "[null, 0]"),
        ("[3, 0]", "[3e60, 0]"),
        (r#"[[0, 0], [3, 0], [3, "8/2"], [0, 4], [-1, 5]]"#, "[[1, 1], [1, 1]]"),
        (r#"[[0, 0], [3, 0], [3, "8/2"], [0, 4], [-1, 5]]"#, "[]"),
        (r#"[[0, 0], [3, 0], [3, "8/2"], [0, 4], [-1, 5]]"#, "12"),
    ];
    let messages =
        changes.map(|(old, new)| verify(&BENT.replace(old, new), BENT_PLAN, "").message(2));
    assert_snapshot!(messages.concat());
}

#[test]
fn our_own_plans_pass_on_a_path_far_from_the_origin() {
    let path = "[[500000.1, 5000000.7], [500030.3, 5000010.1], [500002.9, 5000021.3]]";
    let depots = r#"[{"x": 500003.3, "y": 5000009.9}, {"x": 500028.1, "y": 5000003.3}]"#;
    let sandbox = Sandbox::new(format!(r#"{{"path": {path}, "range": 55, "depots": {depots}}}"#));
    let plan = sandbox.run("solve in.json --format json").result();
    sandbox.run_with_stdin("verify in.json --plan -", &plan).result();
}

/// A line through these positions, and a depot called "dock" at `dock`.
fn map(line: &str, dock: &str) -> String {
    let feature = |name: &str, kind: &str, at: &str| {
        let geometry = format!(r#"{{"type": "{kind}", "coordinates": {at}}}"#);
        format!(
            r#"{{"type": "Feature", "properties": {{"name": "{name}"}}, "geometry": {geometry}}}"#
        )
    };
    let line = feature("route", "LineString", line);
    let dock = feature("dock", "Point", dock);
    format!(r#"{{"type": "FeatureCollection", "features": [{line}, {dock}]}}"#)
}

#[test]
fn a_plan_on_the_earth_is_measured_and_says_so() {
    // Along the equator, 0.02° is 6378137 m × π / 9000. The tour goes out and back, across 180°.
    let equator = map("[[179.99, 0], [180, 0], [-179.99, 0]]", "[179.99, 0]");
    let plan = r#"{"tours": [{"depot": "dock", "from": 0, "to": 2226.389815865471}]}"#;
    let run = |flags| verify(&equator, plan, flags);
    let results = ["--range 5km", "--range 4452.77963173", "--range 4452.77963"];
    let verdicts = results.map(|flags| run(flags).result().lines().next().unwrap().to_owned());
    let faults = [
        run("--range 5km --reserve 20%").message(1),
        run("--range 4452.7796272781").message(3),
        verify(&equator, plan.replace("9815865471", ""), "--range 5km").message(1),
    ];
    let start = |message: String| message.split_inclusive(' ').take(9).collect::<String>();
    assert!(run("--range 5km").result().contains("not in exact arithmetic"));
    assert_snapshot!([verdicts, faults.map(start)].concat().join("\n"));
}

#[test]
fn our_own_plans_pass_near_a_pole() {
    let line = "[[0, 89.97], [100, 89.98], [100, 89.98], [0, 90], [-170, 89.96]]";
    let sandbox = Sandbox::new(map(line, "[40, 89.99]"));
    let plan = sandbox.run("solve in.json --range 13km --format json");
    assert_eq!(plan.code, Some(0), "{}", plan.stderr);
    sandbox.run_with_stdin("verify in.json --range 13km --plan -", &plan.stdout).result();
}

#[test]
fn the_oracle_refuses_a_path_and_a_map() {
    for instance in [BENT, &map("[[0, 0], [0.01, 0]]", "[0, 0]")] {
        let message = Sandbox::new(instance).run("oracle in.json --range 5000").message(2);
        assert!(message.contains("only a straight barrier"), "{message}");
    }
}

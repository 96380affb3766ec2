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
    assert_eq!(verify(PAPER, format!("\u{FEFF}{chatty}"), ""), expected);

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
            sandbox.run_with_stdin("verify in.json --range 3 --plan -", &plan.result()).result();
        }
    }
}

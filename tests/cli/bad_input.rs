//! Bad input exits with 2, names its place and cure, and spares the output file.

use std::fs::{self, File};

use insta::assert_snapshot;

use crate::{PAPER, Sandbox, paper_with};

#[track_caller]
fn refusal(sandbox: &Sandbox, arguments: &str) -> String {
    fs::write(sandbox.path("out.json"), "old").unwrap();
    let message = sandbox.run(&format!("solve {arguments} -o out.json")).message(2);
    assert_eq!(sandbox.read("out.json"), "old");
    assert_eq!(fs::read_dir(&sandbox.0).unwrap().count(), 2, "a file was left behind");
    message
}

fn refusals(instances: &[String]) -> String {
    instances.iter().map(|instance| refusal(&Sandbox::new(instance), "in.json")).collect()
}

#[test]
fn not_json() {
    assert_snapshot!(refusals(&[
        String::new(),
        " \r\n".into(),
        "x,y\n1,2\n".into(),
        PAPER[..40].into(),
        format!("{PAPER}{PAPER}"),
        paper_with("140", "NaN"),
        paper_with("140", "-Infinity"),
        paper_with("140", "280/2"),
        paper_with("140,", "140, // metres"),
        paper_with("\"west\"", "“west”"),
        paper_with("10}\n", "10},\n"),
        "[".repeat(1_000_000),
    ]));
}

#[test]
fn bad_keys() {
    assert_snapshot!(refusals(&[
        paper_with("140,", r#"140, "max_drone": 3,"#),
        paper_with("140,", r#"140, "maxDrones": 3,"#),
        paper_with("140,", r#"140, "range": 150,"#),
        paper_with("18,", r#"18, "\u0078": 19,"#),
        paper_with("78,", r#"78, "z": 0,"#),
        paper_with(r#""x": 138, "#, ""),
        paper_with(r#""length": 156,"#, ""),
        paper_with(r#""range": 140,"#, ""),
        paper_with(r#""length": 156"#, r#""length": 156, "path": [[0, 0], [156, 0]]"#),
    ]));
}

#[test]
fn bad_shapes() {
    let deep = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    let depots = |depots| format!(r#"{{"length": 1, "range": 9, "depots": {depots}}}"#);
    assert_snapshot!(refusals(&[
        depots("[]"),
        depots("{}"),
        depots("[[1, 2]]"),
        paper_with("156", "null"),
        paper_with("\"west\"", "true"),
        paper_with("west", r"\ud800"),
        paper_with("18", &deep),
        deep,
    ]));
}

#[test]
fn bad_numbers() {
    assert_snapshot!(refusals(&[
        paper_with("140", "0"),
        paper_with("140", "-1"),
        paper_with("140", "\"NaN\""),
        paper_with("140", "1e999999999"),
        paper_with("18", "1e-999999999"),
        paper_with("18", "1e60"),
        paper_with("18", "\"1/0\""),
        paper_with("18", "\"sqrt(2)\""),
        paper_with("18", &format!("0.{}", "3".repeat(399))),
        paper_with("35", "-35"),
        paper_with("140", "1e-10"),
        paper_with("140,", r#"140, "max_drones": 0,"#),
        paper_with("140,", r#"140, "max_drones": 2.5,"#),
    ]));
}

#[test]
fn bad_flags() {
    let flags = [
        "--step 2",
        "--method paper --step 0",
        "--method paper --step 1e-10",
        "--range -5",
        "--range NaN",
        "--range 1e-10",
        "--max-drones 0",
    ];
    let first_line = |flags| {
        let message = refusal(&Sandbox::new(PAPER), &format!("in.json {flags}"));
        message.lines().next().unwrap().to_owned()
    };
    assert_snapshot!(flags.map(first_line).join("\n"));
}

#[test]
fn unreadable_files() {
    let sandbox = Sandbox::new("");
    File::create(sandbox.path("in.json")).unwrap().set_len((1 << 30) + 1).unwrap();
    let inputs = ["in.json", "missing.json", ".", "-"];
    assert_snapshot!(inputs.map(|input| refusal(&sandbox, input)).concat());
}

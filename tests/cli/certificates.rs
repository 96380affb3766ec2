//! `solve --certificate`, `verify --certificate`, and answers that are not sure.

use std::fs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::{PAPER, Run, Sandbox, chain, paper_with, solve};

const SOLVE: &str = "solve in.json -o plan.json --certificate proof.json";
const VERIFY: &str = "verify in.json --plan plan.json --certificate proof.json";

/// A sandbox with the plan and the certificate, and what `solve` said.
fn solved(instance: &str, flags: &str) -> (Sandbox, Run) {
    let sandbox = Sandbox::new(instance);
    let run = sandbox.run(&format!("{SOLVE} {flags}"));
    (sandbox, run)
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn lattice(cells: u32, range: &str) -> String {
    let depots = Vec::from_iter((0..cells).map(|cell| json!({"x": 6 * cell, "y": 8})));
    json!({"length": 6 * cells, "range": range, "max_drones": cells, "depots": depots}).to_string()
}

#[test]
fn both_fleets_of_the_papers_example_are_proved_to_1e_9() {
    for (flags, optimum) in [("", 358.837_771_169_912), ("--max-drones 3", 419.162_910_835_804)] {
        let (sandbox, run) = solved(PAPER, flags);
        assert!(run.stderr.starts_with("note: the certificate proves that no cover"), "{run:?}");
        let verdict = parsed(&sandbox.run(&format!("{VERIFY} {flags} --format json")).result());
        let bound: f64 = verdict["lower_bound"].as_str().unwrap().parse().unwrap();
        assert!(bound <= optimum && bound >= optimum * (1.0 - 1e-9), "{verdict}");
        assert!((0.0..=1e-9).contains(&verdict["gap"].as_f64().unwrap()), "{verdict}");
        assert_eq!((&verdict["format"], &verdict["feasible"]), (&json!(1), &json!(true)));
    }
}

#[test]
fn verify_says_what_is_proved_for_each_objective() {
    let verdict = |(objective, fleet): (&str, &str)| {
        let (sandbox, _) = solved(PAPER, &format!("--objective {objective} {fleet}"));
        sandbox.run(&format!("{VERIFY} {fleet}")).result()
    };
    let questions = [("total", ""), ("drones", ""), ("longest", "--max-drones 4")];
    assert_snapshot!(questions.map(verdict).join("\n"));
}

#[test]
fn no_cover_has_its_certificate_too() {
    let verdict = |flags: &str| {
        let (sandbox, run) = solved(PAPER, flags);
        assert!(run.message(1).starts_with("note: the certificate proves that"));
        assert!(!sandbox.path("plan.json").exists());
        let with =
            |flags: &str| sandbox.run(&format!("verify in.json --certificate proof.json {flags}"));
        assert_eq!(parsed(&with(&format!("{flags} --format json")).result())["no_cover"], true);
        with(flags).result() + &with("").message(1)
    };
    assert_snapshot!(["--max-drones 2", "--range 100"].map(verdict).join("\n"));
}

#[test]
fn each_false_certificate_gets_its_own_complaint() {
    let (sandbox, _) = solved(PAPER, "");
    let proof = sandbox.read("proof.json");
    let lines: Vec<&str> = proof.lines().collect();
    let piece = lines.iter().position(|line| line.contains("\"pieces\"")).unwrap() + 3;
    let bound = lines.iter().find(|line| line.contains("\"bound\"")).unwrap();
    let raised = lines[piece].replace("],", "0],");
    let forgeries = [
        proof.replace(lines[piece], &raised),
        proof.replace(bound, &bound.replace(": 358", ": 359")),
        proof.replace(&format!("{}\n", lines[piece]), ""),
        proof.replace("\"total\",", "\"drones\","),
    ];
    let mut complaints = String::new();
    for forged in forgeries {
        fs::write(sandbox.path("proof.json"), forged).unwrap();
        complaints += &sandbox.run(VERIFY).message(1);
    }
    // True certificates of instances that are dearer.
    for (instance, flags) in [
        (PAPER.into(), "--range 139"),
        (paper_with("\"y\": 10}", "\"y\": 10.001}"), ""),
        (paper_with(r#"{"name": "west", "x": 18, "y": 10},"#, ""), "--range 200"),
        (PAPER.into(), "--max-drones 3"),
    ] {
        fs::write(sandbox.path("proof.json"), solved(&instance, flags).0.read("proof.json"))
            .unwrap();
        complaints += &sandbox.run(VERIFY).message(1);
    }
    let run = sandbox.run(&format!("{VERIFY} --format json"));
    assert_eq!(run.code, Some(1));
    assert_snapshot!(complaints + &run.stdout);
}

#[test]
fn a_malformed_certificate_is_refused_by_its_place() {
    let (sandbox, _) = solved(PAPER, "--objective drones");
    let proof = sandbox.read("proof.json");
    let plan = sandbox.read("plan.json");
    let changes = [
        ("\"format\": 1", "\"format\": 4"),
        ("\"unit\": \"1e-15\"", "\"unit\": 0"),
        ("\"unit\": \"1e-15\"", "\"unit\": \"1e-9999\""),
        ("\"way\": \"forward\"", "\"way\": \"up\""),
        ("\"bound\"", "\"bonud\""),
        ("\"layers\"", "\"pieces\""),
        ("140000000000000000", "1.4e17"),
        ("140000000000000000", "9140000000000000000"),
        ("      0,", "      99999999999999999999999999999999999999999,"),
        ("]\n      ]", ", 1]\n      ]"),
    ];
    let forgeries = changes.map(|(old, new)| proof.replacen(old, new, 1));
    let message = |text: &String| {
        fs::write(sandbox.path("proof.json"), text).unwrap();
        sandbox.run(VERIFY).message(2)
    };
    let others = [plan, proof[..200].into()];
    assert_snapshot!(forgeries.iter().chain(&others).map(message).collect::<String>());
}

#[test]
fn the_example_in_the_manual_is_accepted() {
    let manual = include_str!("../../docs/methods/certificate-format.md");
    let mut files = manual.split("```json").skip(1).map(|rest| rest.split("```").next().unwrap());
    let sandbox = Sandbox::new(r#"{"length": 8, "range": 12, "depots": [{"x": 4, "y": 3}]}"#);
    fs::write(sandbox.path("proof.json"), files.next().unwrap()).unwrap();
    assert_eq!(sandbox.run("solve in.json -o plan.json").result(), "");
    assert_snapshot!(sandbox.run(VERIFY).result());
}

#[test]
fn a_certificate_that_stops_short_says_what_it_reached() {
    let (sandbox, run) = solved(&chain(3, 1.0), "--method paper --step 7");
    assert_eq!(run.code, Some(0));
    assert_snapshot!(run.stderr + &sandbox.run(VERIFY).result());
}

#[test]
fn verify_says_when_the_objective_itself_is_not_proved() {
    let (sandbox, _) = solved(PAPER, "--max-drones 4");
    for (objective, open) in [("drones", "fewer drones"), ("longest", "a shorter longest tour")] {
        let relabelled = sandbox.read("plan.json").replace("\"total\"", &format!("{objective:?}"));
        let run = sandbox.run_with_stdin(&VERIFY.replace("plan.json", "-"), &relabelled);
        assert!(run.result().ends_with(&format!("Not proved: a cover with {open} may exist.\n")));
    }
}

#[test]
fn no_cover_is_hedged_unless_it_is_proved() {
    let edge = r#"{"length": 8, "range": 10, "depots": [{"x": 4, "y": 3}]}"#;
    assert!(!solve(edge, "").message(1).contains("not sure"));
    let on_grid = solve(edge, "--range 10.00000000000001 --method paper");
    assert!(on_grid.message(3).contains("This is not sure"));
}

#[test]
fn a_certificate_replaces_neither_the_input_nor_the_plan() {
    for flags in ["--certificate in.json", "--certificate x.json -o ./x.json", "--certificate -"] {
        assert!(solve(PAPER, flags).message(2).starts_with("error: "), "{flags}");
    }
}

#[test]
fn the_earth_has_no_certificate() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    for command in ["solve", "verify"] {
        let command =
            format!("{command} corridor.kml docks.csv --range 12km --certificate /dev/null");
        let message = Run::of(&folder, command.split(' '), "").message(2);
        assert!(message.starts_with("error: --certificate: there is none for a map"), "{message}");
    }
}

#[test]
fn exact_ties_and_near_ties_are_settled() {
    let (sandbox, run) = solved(&lattice(200, "24"), "");
    let plan = parsed(&sandbox.read("plan.json"));
    assert_eq!((&plan["total_length"], &plan["needs_tolerance"]), (&json!(4800), &json!(false)));
    assert!(run.stderr.starts_with("note: "), "{run:?}");
    let on_grid = parsed(&solve(PAPER, "--method paper --max-drones 3 --format json").result());
    assert_eq!(on_grid["needs_tolerance"], false);

    // No float tells this range from 24, and there is no cover with it.
    let message = solve(lattice(3, "23.99999999999999999999"), "").message(1);
    assert!(message.starts_with("no cover: 4 drones are needed"), "{message}");
}

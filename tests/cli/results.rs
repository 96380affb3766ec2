//! Plans in each format, and the reasons for having none.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{PAPER, Sandbox, paper_with, solve};

fn plan(instance: &str, flags: &str) -> Value {
    serde_json::from_str(&solve(instance, &format!("--format json {flags}")).result()).unwrap()
}

#[test]
fn table() {
    assert_snapshot!(solve(PAPER, "").result());
}

#[test]
fn table_of_the_papers_method() {
    assert_snapshot!(solve(PAPER, "--method paper --max-drones 3").result());
}

#[test]
fn json() {
    assert_snapshot!(solve(PAPER, "--format json --method paper --max-drones 3").result());
}

#[test]
fn csv() {
    assert_snapshot!(solve(PAPER, "--format csv --method paper --max-drones 3").result());
}

#[test]
fn the_readme_shows_the_real_output() {
    assert!(include_str!("../../README.md").contains(&solve(PAPER, "").result()));
}

#[test]
fn both_methods_solve_the_papers_example() {
    for method in ["continuous", "paper"] {
        for (fleet, drones, total) in [(9, 4, 358.837_771_169_9), (3, 3, 419.162_910_835_8)] {
            let plan = plan(PAPER, &format!("--method {method} --max-drones {fleet}"));
            assert_eq!((&plan["method"], &plan["drones"]), (&json!(method), &json!(drones)));
            assert!((plan["total_length"].as_f64().unwrap() - total).abs() < 1e-9, "{plan}");
            assert_eq!(plan.get("step").is_some(), method == "paper");
        }
    }
}

#[test]
fn no_cover_gives_cause_and_cure() {
    let flags = ["--max-drones 2", "--range 100", "--method paper --step 50 --max-drones 3"];
    let messages = flags.map(|flags| format!("{flags}\n{}", solve(PAPER, flags).message(1)));
    assert_snapshot!(messages.join("\n"));
}

#[test]
fn flags_override_the_file() {
    let expected = plan(PAPER, "--max-drones 3");
    let other = paper_with(r#""range": 140"#, r#""range": 1, "max_drones": 1"#);
    assert_eq!(plan(&other, "--range 280/2 --max-drones 3"), expected);
    let without_range = paper_with(r#""range": 140"#, r#""max_drones": 3.0"#);
    assert_eq!(plan(&without_range, "--range 140"), expected);
}

#[test]
fn other_spellings_of_a_number_give_the_same_plan() {
    let expected = solve(PAPER, "").result();
    for length in ["1.56e2", r#""156""#, r#""312/2""#, r#""312\/2""#] {
        assert_eq!(solve(paper_with("156", length), "").result(), expected, "{length}");
    }
}

#[test]
fn a_dash_reads_standard_input() {
    assert_eq!(Sandbox::new("").run_with_stdin("solve -", PAPER), solve(PAPER, ""));
}

#[test]
fn names_stay_text() {
    let names = json!([
        "=1+1",
        "+a",
        "-a",
        "@a",
        "\ta",
        "a,\"b\"\nc",
        "007",
        "\u{1b}[2J",
        "東京",
        "a",
        "a",
        null,
        7
    ]);
    let depot = |(index, name)| json!({"name": name, "x": 10 * index + 5, "y": 12});
    let depots: Vec<Value> = names.as_array().unwrap().iter().enumerate().map(depot).collect();
    // The range lets each depot fly only the cell of the grid beside it.
    let instance = json!({"length": 10 * depots.len(), "range": 37, "depots": depots});
    let instance = instance.to_string();
    let run =
        |format| solve(&instance, &format!("--method paper --step 10 --format {format}")).result();

    assert_snapshot!("names_in_a_table", run("table"));
    assert_snapshot!("names_in_csv", run("csv").replace('\u{1b}', "<ESC>"));
    let plan: Value = serde_json::from_str(&run("json")).unwrap();
    (0..10).for_each(|index| assert_eq!(plan["tours"][index]["depot"], names[index]));
}

#[test]
fn help_shows_examples() {
    for arguments in ["--help", "solve --help", "fleet --help"] {
        assert!(Sandbox::new("").run(arguments).result().contains("Examples:"));
    }
}

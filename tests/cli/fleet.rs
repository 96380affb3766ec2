//! The curve of `fleet`, and the objectives of `solve`.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{PAPER, Run, Sandbox, solve};

fn fleet(instance: &str, flags: &str) -> Run {
    Sandbox::new(instance).run(&format!("fleet in.json {flags}"))
}

fn parsed(run: Run) -> Value {
    serde_json::from_str(&run.result()).unwrap()
}

#[test]
fn table_json_and_csv() {
    let run = |format| fleet(PAPER, &format!("--method paper --format {format}")).result();
    assert_snapshot!(["table", "json", "csv"].map(run).join("\n"));
}

#[test]
fn every_point_is_what_solve_finds_for_that_fleet() {
    // One drone for each depot is cheapest, and the range lets a few of them stay home.
    let depots: Vec<Value> = (0..40).map(|index| json!({"x": 60 * index + 30, "y": 5})).collect();
    let instance = json!({"length": 2400, "range": 140, "depots": depots}).to_string();
    for method in ["continuous", "paper"] {
        let flags = format!("--method {method} --format json");
        let curve = parsed(fleet(&instance, &flags));
        let points = curve["curve"].as_array().unwrap();
        assert!(points.len() > 2, "{curve}");
        for point in points {
            let flags = format!("{flags} --max-drones {}", point["drones"]);
            let plan = parsed(solve(&instance, &flags));
            let [a, b] = [point, &plan].map(|value| value["total_length"].as_f64().unwrap());
            assert!((a - b).abs() <= 1e-9 * b, "{point} against {plan}");
        }
    }
}

#[test]
fn the_curve_ends_at_the_fleets_size() {
    let curve = parsed(fleet(PAPER, "--max-drones 3 --format json"));
    assert_eq!(curve["curve"].as_array().unwrap().len(), 1);
    assert_eq!(fleet(PAPER, "--max-drones 2").message(1), solve(PAPER, "--max-drones 2").stderr);
}

#[test]
fn each_objective_wins_by_its_own_measure() {
    let objectives = ["total", "drones", "longest"];
    let plans = objectives.map(|name| {
        parsed(solve(PAPER, &format!("--objective {name} --max-drones 4 --format json")))
    });
    for (winner, key) in ["total_length", "drones", "longest_tour"].into_iter().enumerate() {
        assert_eq!(plans[winner]["objective"], objectives[winner]);
        let values = plans.each_ref().map(|plan| plan[key].as_f64().unwrap());
        assert!(values.iter().all(|&value| value >= values[winner]), "{key}: {values:?}");
        assert!(values.iter().any(|&value| value > values[winner]), "{key}: {values:?}");
    }
}

#[test]
fn the_table_names_another_objective() {
    assert_snapshot!(solve(PAPER, "--objective drones --method paper").result());
}

#[test]
fn the_longest_tour_needs_a_fleet() {
    let message = solve(PAPER, "--objective longest").message(2);
    assert!(message.starts_with("error: --objective: "), "{message}");
    assert!(message.contains("--max-drones"), "{message}");
}

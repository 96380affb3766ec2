//! The examples of `docs/methods/certificate-format.md` as files, and the verdicts on them.

use serde_json::{Value, json};

use crate::{Options, check};

const TWO_DEPOTS: &str = r#"{"length": 1000, "range": 984,
  "depots": [{"x": 300, "y": 0, "max_drones": 1, "range": 784}, {"x": 800, "y": 0, "max_drones": 1}]}"#;
const RUNS_OUT: &str = r#"{"format": 3, "kind": "certificate", "objective": "total", "unit": "1",
  "differing": {
    "cost_unit": "1", "offers": [[1, 784, 0], [1, 984, 0]],
    "frontier": {"range": 984, "runs": [{"until": [0, 0],
      "reaches": [[0, 0, 0, 0, []], [401, 0, 0, 0, [[0, 1]]], [902, 0, 0, 0, [[1, 1]]]]}]}}}"#;

const ONE_DEPOT: &str = r#"{"length": 100, "range": 700, "length_cost": 1,
  "depots": [{"x": 0, "y": 109, "max_drones": 1, "cost": 30}]}"#;
const ONE_TOUR: &str = r#"{"objective": "cost", "tours": [{"depot": 1, "from": 0, "to": 100}]}"#;
const COSTS: &str = r#"{"format": 3, "kind": "certificate", "objective": "cost", "unit": "1",
  "differing": {
    "cost_unit": "1", "offers": [[1, 700, 30]],
    "ledger": {"range": 700, "cost_weight": "1", "drone_price": 0, "depot_price": 0, "bound": 369,
      "runs": [{"until": [100], "start": [[0, 0, 0, 0, 0]], "states": [[null, null, [[0, 1]]]],
        "cells": [[0, 100, 100, [[0, [[100, 202, 369]]]]]]}]}}}"#;

/// The table or the complaint, and the JSON.
fn verdict(instance: &str, plan: Option<&str>, proof: &str) -> (String, Value) {
    let plan = plan.map(str::as_bytes);
    match check(instance.as_bytes(), plan, Some(proof.as_bytes()), &Options::default()) {
        Ok(own) => (own.table.unwrap_or_else(|why| why.to_string()), own.json.parse().unwrap()),
        Err(error) => (error.to_string(), Value::Null),
    }
}

#[track_caller]
fn assert_proves(table: &str, statements: &str) {
    assert_eq!(
        table.split_once("in exact arithmetic, that").map(|own| own.1),
        Some(statements),
        "{table}"
    );
}

#[test]
fn no_cover_is_worded_with_the_limits_that_it_rests_on() {
    let (table, json) = verdict(TWO_DEPOTS, None, RUNS_OUT);
    assert_proves(&table, "\n  no number of drones has a cover within the depots' limits.\n");
    assert_eq!(json["no_cover"], true);

    let limits = r#""range": 984, "max_drones": 2, "max_depots": 2,"#;
    let [instance, proof] =
        [TWO_DEPOTS, RUNS_OUT].map(|text| text.replace(r#""range": 984,"#, limits));
    let (table, json) = verdict(&instance, None, &proof);
    assert_proves(
        &table,
        "\n  every cover with at most 2 depots needs 3 drones or more, and the fleet has 2;\
         \n  every cover with at most 2 drones needs 3 depots or more, and the limit is 2.\n",
    );
    assert_eq!([&json["drones_lower_bound"], &json["depots_lower_bound"]], [3, 3]);
}

#[test]
fn the_verdict_on_a_cost_leads_with_its_gap() {
    let (table, json) = verdict(ONE_DEPOT, Some(ONE_TOUR), COSTS);
    assert_proves(
        &table,
        "\n  no cover costs less than 369 (a gap of 4.7e-2);\
         \n  no cover whose depots cost at most 30 is shorter than 339 (a gap of 5.1e-2).\n",
    );
    assert_eq!([&json["cost_lower_bound"], &json["lower_bound"]], ["369", "339"]);
    assert!((0.046..0.047).contains(&json["cost_gap"].as_f64().unwrap()));
    let scope = json!({
        "bound": "339", "objective": "cost", "range": 700.0, "max_drones": null, "max_depots_cost": "30",
    });
    assert_eq!(json["bound_scope"], scope);
}

#[test]
fn what_is_not_proved_of_the_cost_or_the_depots_is_said() {
    let free_flight = ONE_DEPOT.replace(r#""length_cost": 1"#, r#""length_cost": 0"#);
    assert_proves(
        &verdict(&free_flight, Some(ONE_TOUR), COSTS).0,
        "\n  no cover whose depots cost at most 30 is shorter than 339.\
         \nThere is no gap, because the cost has no bound.\n\nNot proved: a cheaper cover may exist.\n",
    );
    let twins = r#"{"length": 8, "range": 12, "depots": [{"x": 4, "y": 3}, {"x": 4, "y": 3}]}"#;
    let plan = r#"{"objective": "depots",
      "tours": [{"depot": 1, "from": 0, "to": 4}, {"depot": 2, "from": 4, "to": 8}]}"#;
    let proof = r#"{"format": 3, "kind": "certificate", "objective": "depots", "unit": "1e-3",
      "total": {"range": 12000, "bound": 15982, "price": 0, "pieces": [[0, 8000, 4000, 7982, 15982]]}}"#;
    assert_proves(
        &verdict(twins, Some(plan), proof).0,
        "\n  no cover is shorter than 15.982.\
         \nThere is no gap, because the plan is not proved to use the fewest depots.\
         \n\nNot proved: a cover with fewer depots may exist.\n",
    );
}

#[test]
fn a_malformed_file_is_refused_by_its_place() {
    for (old, new, complaint) in [
        (r#""format": 3"#, r#""format": 2"#, "differing: is only in format 3"),
        ("[[1, 700, 30]]", "[[1, 700]]", "differing.offers[0]: is too short"),
        ("[[1, 700, 30]]", "[[-1, 700, 30]]", r#"differing.offers[0][0]: "-1" is not a count"#),
        ("202, 369]", "202, 369, 0]", "differing.ledger.runs[0].cells[0][3][0][1][0]: is too long"),
        (r#""drone_price": 0, "#, "", r#"differing.ledger: the key "drone_price" is missing"#),
        (r#""until""#, r#""untill""#, r#"unknown key "untill"; did you mean "until"?"#),
    ] {
        let (said, _) = verdict(ONE_DEPOT, Some(ONE_TOUR), &COSTS.replace(old, new));
        assert!(said.contains(complaint), "{said}");
    }
}

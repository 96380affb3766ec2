//! What the paper's method says of the paper's rule that each drone covers at least 1.

use serde_json::{Value, json};

use crate::Sandbox;

/// The warnings and the key `min_stretch` of a `command`, for these keys and depots.
fn said(command: &str, keys: &str, depots: &[[f64; 2]]) -> (String, Value) {
    let depots = json!(Vec::from_iter(depots.iter().map(|[x, y]| json!({"x": x, "y": y}))));
    let sandbox = Sandbox::new(format!(r#"{{{keys}, "depots": {depots}}}"#));
    let run = sandbox.run(&format!("{command} in.json --method paper --format json"));
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    (run.stderr, serde_json::from_str::<Value>(&run.stdout).unwrap()["min_stretch"].take())
}

#[test]
fn a_plan_that_keeps_the_rule_has_no_warning() {
    let (warnings, key) = said("solve", r#""length": 1, "range": 9"#, &[[0.0, 1.0]]);
    assert_eq!((&*warnings, key), ("", Value::Null));
}

#[test]
fn a_short_tour_is_no_proof_that_there_is_no_cover() {
    let (warnings, key) = said("solve", r#""length": 5, "range": 14.6"#, &[[0.5, 4.0]]);
    assert!(warnings.contains("1 drone that covers less, down to 0.5"), "{warnings}");
    assert!(warnings.contains("may be worse"), "{warnings}");
    assert_eq!(key, json!({"length": 1, "short_tours": 1, "no_cover": false}));

    let (warnings, key) = said("fleet", r#""length": 5, "range": 14.6"#, &[[0.5, 4.0]]);
    assert!(warnings.contains("a fleet of 2 does not"), "{warnings}");
    assert_eq!(key, json!({"length": 1, "short_with": [2], "no_cover_with": []}));
}

#[test]
fn where_the_rule_leaves_no_cover_that_is_said() {
    // No tour covers 1; none that does gets to the end; the barrier is shorter than 1.
    for keys in [
        r#""length": 3, "range": 8.9"#,
        r#""length": 3, "range": 9.3"#,
        r#""length": 0.5, "range": 99"#,
    ] {
        for command in ["solve", "fleet"] {
            let (warnings, key) = said(command, keys, &[[1.5, 4.0]]);
            assert!(warnings.contains("there is no cover on this grid\n"), "{keys}: {warnings}");
            assert!(key["no_cover"] == true || key["no_cover_with"][0].is_u64(), "{key}");
        }
    }
}

//! Instances and plans as released versions saved them. These files never change: a new
//! version of a format gets a folder of its own.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::Run;

#[test]
fn every_saved_instance_and_plan_still_opens() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/saved/1");
    for name in ["straight", "bent"] {
        let (instance, plan) = (format!("{name}.json"), format!("{name}.plan.json"));
        let verdict = Run::of(&folder, ["verify", &instance, "--plan", &plan], "").result();
        assert!(!verdict.contains("only within"), "{verdict}");

        let saved: Value = serde_json::from_slice(&fs::read(folder.join(plan)).unwrap()).unwrap();
        let solved = Run::of(&folder, ["solve", &instance, "--format", "json"], "").result();
        let solved: Value = serde_json::from_str(&solved).unwrap();
        assert!(saved.as_object().unwrap().keys().all(|key| solved.get(key).is_some()), "{solved}");
        let total = |plan: &Value| plan["total_length"].as_f64().unwrap();
        assert!((total(&solved) / total(&saved) - 1.0).abs() <= 1e-4, "{solved}");
    }
}

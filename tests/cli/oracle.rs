//! `oracle` and `reproduce`.

use insta::assert_snapshot;

use super::{PAPER, Run, Sandbox};

fn oracle(instance: &str, flags: &str) -> Run {
    Sandbox::new(instance).run(&format!("oracle in.json {flags}"))
}

#[test]
fn the_printed_totals_stand_beside_the_true_ones() {
    assert_snapshot!(Sandbox::new("").run("reproduce").result());
}

#[test]
fn table() {
    assert_snapshot!(oracle(PAPER, "--method paper").result());
}

#[test]
fn json() {
    assert_snapshot!(oracle(PAPER, "--method paper --max-drones 3 --format json").result());
}

#[test]
fn fewest_drones() {
    assert_snapshot!(oracle(PAPER, "--objective drones").result());
}

#[test]
fn least_longest_tour() {
    let flags = "--objective longest --max-drones 4";
    let on_grid = oracle(PAPER, &format!("{flags} --method paper --step 6 --format json"));
    assert_snapshot!(oracle(PAPER, flags).result() + &on_grid.result());
}

#[test]
fn a_search_that_stops_short_says_so() {
    for method in ["paper", "continuous"] {
        let result = oracle(PAPER, &format!("--method {method} --up-to 3")).result();
        assert!(result.contains("up to 3 drones, and more might cost less"), "{result}");
    }
}

#[test]
fn its_plans_pass_verify() {
    let sandbox = Sandbox::new(PAPER);
    for method in ["--method continuous", "--method paper --step 7/3"] {
        for limits in ["", "--range 130", "--range 1000/7 --max-drones 3"] {
            sandbox.run(&format!("oracle in.json {method} {limits} -o plan.json")).result();
            sandbox.run(&format!("verify in.json {limits} --plan plan.json")).result();
        }
    }
}

#[test]
fn no_cover_undecided_and_too_large_are_told_apart() {
    let cases = [
        ("--max-drones 2", 1),
        ("--method paper --range 100", 1),
        ("--up-to 2", 3),
        ("--method paper --up-to 2", 3),
        ("--max-drones 30", 2),
        ("--method paper --step 1e-9", 2),
        ("--step 2", 2),
        ("--objective drones --up-to 2", 3),
        ("--objective drones --max-drones 2", 1),
        ("--objective longest", 2),
        ("--objective longest --max-drones 2", 1),
        ("--objective longest --max-drones 4 --up-to 3", 2),
        ("--objective longest --max-drones 30", 2),
    ];
    let message = |(flags, code)| format!("{flags} => {}", oracle(PAPER, flags).message(code));
    assert_snapshot!(cases.map(message).concat());
}

/// The middle depot flies 12 twice, and the two others 8 each.
const SITES: &str = r#"{"length": 8, "range": 12, "depots": [
    {"name": "west", "x": 0, "y": 0, "max_drones": 1, "cost": 5},
    {"name": "mast", "x": 4, "y": 3, "max_drones": 2, "cost": 9},
    {"name": "east", "x": 8, "y": 0, "max_drones": 1, "cost": 5}]}"#;

#[test]
fn it_honours_depots_that_differ() {
    for (flags, total, cost) in [
        ("", 16.0, None),
        ("--max-depots 1", 24.0, None),
        ("--without west --without east", 24.0, None),
        ("--objective depots", 24.0, None),
        ("--objective cost", 24.0, Some(9.0)),
        ("--objective cost --length-cost 1", 16.0, Some(26.0)),
    ] {
        let text = oracle(SITES, &format!("{flags} --format json")).result();
        let plan: serde_json::Value = serde_json::from_str(&text).unwrap();
        let upper = |key: &str| Some(plan[key]["upper"].as_str()?.parse::<f64>().unwrap().round());
        assert_eq!(upper("enclosure"), Some(total), "{flags}: {text}");
        assert_eq!((upper("cost_enclosure"), &plan["complete"]), (cost, &true.into()), "{text}");
    }
    let longest = oracle(SITES, "--objective longest --without mast").result();
    assert!(longest.contains("no cover with a range of 7.9999999999"), "{longest}");
    assert!(oracle(SITES, "--max-depots 1 --max-drones 1").message(1).contains("has no plan"));
    assert!(oracle(SITES, "--method paper").message(2).contains("its own limit"));
    assert!(oracle(PAPER, "--method paper --objective cost").message(2).contains("objective cost"));
}

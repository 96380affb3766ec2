//! `tables` against the grid oracle, entry by entry.

use barrier_cover_oracle::{Instance, solve_grid};
use serde_json::Value;

use crate::{PAPER, Sandbox};

const DEPOTS: [(i64, &str); 3] = [(18, "10"), (78, "10*sqrt(35)"), (138, "10")];

/// The oracle's fewest drones and least total for \[a, b\] from these depots.
fn oracle(
    depots: &[(i64, &str)],
    [a, b]: [i64; 2],
    step: i64,
    most: usize,
) -> Option<(usize, f64)> {
    if a == b || most == 0 {
        return (a == b).then_some((0, 0.0));
    }
    let depots = depots.iter().map(|(x, y)| ((x - a).to_string(), y));
    let instance = Instance::new(&(b - a).to_string(), "140", depots).unwrap();
    let answer =
        solve_grid(&instance.with_max_drones((most <= 3).then_some(most)), &step.to_string(), most);
    let answer = answer.unwrap();
    assert!(answer.complete, "{a} to {b}");
    Some((answer.fewest_drones?, answer.optimum?.total.to_f64()))
}

#[track_caller]
fn assert_agrees(entry: &Value, expected: Option<f64>) {
    let agrees = match expected {
        Some(expected) => (entry.as_f64().unwrap() - expected).abs() <= 1e-12 * expected,
        None => entry.is_null(),
    };
    assert!(agrees, "{entry} is not {expected:?}");
}

/// Compares every entry at this `step`, which must divide 156, and gives the count of finite ones.
fn compare(step: i64) -> usize {
    let flags = format!("tables in.json --max-drones 3 --step {step} --format json");
    let t: Value = serde_json::from_str(&Sandbox::new(PAPER).run(&flags).result()).unwrap();
    let count = 156 / step as usize + 1;
    let at = |point: usize| point as i64 * step;
    let index = |position: &Value| (position.as_f64().unwrap() / step as f64) as usize;
    let float = |value: &Value| value.as_f64().unwrap();
    assert_eq!(t["S"].as_array().unwrap().len(), count);
    let mut finite = 0;

    for (a, b) in (0..count).flat_map(|a| (a..count).map(move |b| (a, b))) {
        let alone = DEPOTS.map(|depot| oracle(&[depot], [at(a), at(b)], 156, 24));
        for (i, expected) in alone.iter().enumerate() {
            assert_agrees(&t["n_i"][i][a][b], expected.map(|(drones, _)| drones as f64));
            assert_agrees(&t["f_i"][i][a][b], expected.map(|(_, total)| total));
            finite += 2 * usize::from(expected.is_some());
        }
        let least = alone.iter().flatten().map(|(_, total)| *total).reduce(f64::min);
        assert_agrees(&t["f"][a][b], least);
        match t["k"][a][b].as_u64() {
            Some(k) => assert_agrees(&t["f_i"][k as usize - 1][a][b], least),
            None => assert!(a == b || least.is_none()),
        }
        finite += 2 * usize::from(least.is_some());
    }
    for l in 1..count {
        // A choice z is right if it leads to the oracle's total: others may tie with it.
        let least = oracle(&DEPOTS, [0, at(l)], step, 6).unwrap().1;
        let z = index(&t["z"][l]);
        assert_agrees(&t["S"][l], Some(least));
        assert_agrees(&(float(&t["S"][z]) + float(&t["f"][z][l])).into(), Some(least));
        assert_eq!(
            float(&t["drones"][l]),
            float(&t["drones"][z])
                + float(&t["n_i"][t["k"][z][l].as_u64().unwrap() as usize - 1][z][l])
        );
        finite += 3;
        for (i, n) in (0..3).flat_map(|i| (0..=3).map(move |n| (i, n))) {
            let least = oracle(&DEPOTS[..=i], [0, at(l)], step, n).map(|(_, total)| total);
            assert_agrees(&t["S_i"][i][l][n], least);
            if least.is_some() {
                let z = index(&t["z_i"][i][l][n]);
                let used = float(&t["n_i"][i][z][l]);
                let before = |key: &str| {
                    if i == 0 { 0.0 } else { float(&t[key][i - 1][z][n - used as usize]) }
                };
                assert_agrees(&(before("S_i") + float(&t["f_i"][i][z][l])).into(), least);
                assert_eq!(float(&t["N_i"][i][l][n]), before("N_i") + used);
                finite += 3;
            }
        }
    }
    finite
}

#[test]
fn every_entry_agrees_with_the_oracle_on_a_coarse_grid() {
    assert!(compare(4) > 2000);
}

#[test]
#[ignore = "a campaign: the paper's own grid"]
fn every_entry_agrees_with_the_oracle_on_the_papers_grid() {
    println!("{} finite entries agree", compare(1));
}

/// The JSON of the tables for one depot and a grid of one cell, and the warnings.
fn one_cell(length: u32, range: &str, [x, y]: [u32; 2]) -> (Value, String) {
    let depots = format!(r#"[{{"x": {x}, "y": {y}}}]"#);
    let instance = format!(r#"{{"length": {length}, "range": "{range}", "depots": {depots}}}"#);
    let run = Sandbox::new(&instance).run(&format!("tables in.json --step {length} --format json"));
    (serde_json::from_str(&run.stdout).unwrap(), run.stderr)
}

#[test]
fn entries_that_hang_on_rounding_are_exact() {
    let rows = [
        (5, "30", [0, 12]),
        (5, "29.999999999999999999999", [0, 12]),
        (24, "26.0000000000003", [12, 5]),
        (24, "26.000000000000000000001", [12, 5]),
        (7, "14", [0, 0]),
    ];
    for (length, range, depot) in rows {
        let (tables, warnings) = one_cell(length, range, depot);
        let site = depot.map(|value| value.to_string());
        let instance = Instance::new(&length.to_string(), range, [(&site[0], &site[1])]).unwrap();
        let answer = solve_grid(&instance, &length.to_string(), 64).unwrap();
        assert_eq!((&*warnings, &tables["needs_tolerance"]), ("", &false.into()), "{range}");
        assert_eq!(tables["n_i"][0][0][1], answer.fewest_drones.unwrap(), "{range}");
        assert_agrees(&tables["S"][1], Some(answer.optimum.unwrap().total.to_f64()));
    }
    let (tables, _) = one_cell(5, "29.999999999999999999999", [0, 12]);
    assert_eq!(tables["n_i"][0][0][1], 2);
    let (tables, _) = one_cell(7, "13.999999999999999999999", [0, 0]);
    assert!(tables["n_i"][0][0][1].is_null());
}

#[test]
fn an_entry_past_the_oracle_gets_a_warning() {
    let (tables, warnings) = one_cell(9, "82.00000000000001", [0, 40]);
    assert!(warnings.contains("may be wrong for i = 1 on [0, 9]"), "{warnings}");
    assert_eq!(tables["needs_tolerance"], true);
    assert_eq!(tables["in_doubt"], serde_json::json!([[0, 0, 1]]));
}

#[test]
fn a_far_depot_has_its_entries_under_an_ample_range() {
    let instance =
        r#"{"length": 9, "range": 1000, "depots": [{"x": 0, "y": 0}, {"x": 0, "y": 40}]}"#;
    let text = Sandbox::new(instance).run("tables in.json --step 9 --format json").result();
    assert_eq!(serde_json::from_str::<Value>(&text).unwrap()["f_i"][1][0][1], 90.0);
}

#[test]
fn tables_for_people() {
    let sandbox = Sandbox::new(PAPER);
    insta::assert_snapshot!(
        sandbox.run("tables in.json --step 34 --range 141 --max-drones 3").stdout
    );
    let free = sandbox.run("tables in.json --step 26").result();
    assert!(free.contains("\n156  358.8377711699  78") && !free.contains("S_i"), "{free}");
    assert!(sandbox.run("tables in.json --step 1e-3").message(2).contains("error: --step: "));
    assert!(sandbox.run("tables in.json --step 200").stderr.contains("no cover on this grid"));
}

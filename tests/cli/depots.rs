//! Depots that differ: their keys and flags, the results, "no cover", and what each further depot saves.

use std::fs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{PAPER, Run, Sandbox, solve};

const SITES: &str = include_str!("../../examples/sites.json");

/// Each half of the barrier is a tour of 5 + 4 + 3 from either depot.
const PAIR: &str = r#"{"length": 8, "range": 13, "length_cost": 0.5, "depots": [
  {"name": "north", "x": 4, "y": 3, "max_drones": 1, "cost": 30},
  {"name": "south gate", "x": 4, "y": -3, "range": 15, "cost": 40}]}"#;
const ONE_EACH: &str = r#"{"tours": [
  {"depot": "north", "from": 0, "to": 4}, {"depot": "south gate", "from": 4, "to": 8}]}"#;

/// A line of about 7.4 km along a parallel, with a dock near each end.
const MAP: &str = r#"{"type": "FeatureCollection", "features": [
  {"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": [[8, 48], [8.1, 48]]}},
  {"type": "Feature", "properties": {"name": "west"}, "geometry": {"type": "Point", "coordinates": [8.02, 48.002]}},
  {"type": "Feature", "properties": {"name": "east"}, "geometry": {"type": "Point", "coordinates": [8.08, 48.002]}}]}"#;

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn figure(value: &Value, key: &str) -> f64 {
    value[key].as_f64().unwrap_or_else(|| panic!("no {key} in {value}"))
}

#[track_caller]
fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old}");
    text.replacen(old, new, 1)
}

fn verify(instance: &str, plan: &str, flags: &str) -> Run {
    Sandbox::new(instance).run_with_stdin(&format!("verify in.json --plan - {flags}"), plan)
}

#[test]
fn bad_terms_are_refused_with_place_and_cure() {
    let keys = [
        (r#""max_drones": 1"#, r#""max_drones": -1"#),
        (r#""max_drones": 1"#, r#""max_drones": 1.5"#),
        (r#""range": 15"#, r#""range": 0"#),
        (r#""range": 15"#, r#""range": "15km""#),
        (r#""range": 15"#, r#""range": 1e-9"#),
        (r#""cost": 30"#, r#""cost": -30"#),
        (r#""cost": 30"#, r#""cost": 1e51"#),
        (r#""length_cost": 0.5"#, r#""length_cost": true"#),
        (r#""length_cost": 0.5"#, r#""max_depots": 0"#),
        (r#""range": 13, "#, ""),
    ];
    let keys = keys.map(|(old, new)| solve(changed(PAIR, old, new), "").message(2));
    let flags = [
        "--drones-per-depot -1",
        "--max-depots 0",
        "--length-cost -1",
        "--length-cost 1/km",
        "--without nort",
        "--method paper",
        "--method fptas",
        "-o plan.json --cause - --certificate -",
    ];
    let first_line = |message: String| format!("{}\n", message.lines().next().unwrap());
    let flags = flags.map(|flags| first_line(solve(PAIR, flags).message(2)));
    let others = ["tables in.json", "oracle in.json --stretches many"];
    let others = others.map(|command| Sandbox::new(PAIR).run(command).message(2));
    assert_snapshot!([keys.concat(), flags.concat(), others.concat()].join("\n"));
}

#[test]
fn the_flags_and_the_reserve_reach_verify() {
    let verdict = |flags: &str| {
        let run = verify(PAIR, ONE_EACH, flags);
        format!("{flags}\n{}{}", run.stdout, run.stderr)
    };
    let flags = ["", "--drones-per-depot 0", "--max-depots 1", "--without north", "--reserve 25%"];
    assert_snapshot!(flags.map(verdict).join("\n"));
    // Four fifths of 15 are exactly the tour, though no float says so.
    let verdict = verify(PAIR, ONE_EACH, "--range 99 --reserve 20% --exact-range --format json");
    assert_eq!(figure(&parsed(&verdict.result()), "cost"), 82.0);
    let verdict = verify(PAIR, ONE_EACH, "--length-cost 1/3 --format json").result();
    assert_eq!(figure(&parsed(&verdict), "cost"), 78.0);
}

#[test]
fn the_least_cost_is_shown_with_each_depots_share() {
    let plan = parsed(&solve(PAIR, "--objective cost --format json").result());
    // Two drones from the dearer depot cost less than one from each.
    assert_eq!(plan["depots"], json!([{"name": "south gate", "drones": 2, "cost": 40}]));
    assert_eq!((&plan["depots_used"], &plan["not_proved"]), (&json!(1), &json!([])));
    let [cost, bound] = ["cost", "cost_lower_bound"].map(|key| figure(&plan, key));
    assert!((52.0 * (1.0 - 1e-4)..=52.0).contains(&bound), "{plan}");
    assert!((52.0 - 1e-9..=bound / (1.0 - 1e-4)).contains(&cost), "{plan}");

    let table = solve(PAIR, "--objective cost").result();
    for row in [
        " (40 for depots and 12",
        "so the best possible plan is at most 0.00",
        "% cheaper\n",
        "\nDepots used   1 of 2\n",
        "\nRange         13 to 15, by depot\n",
        "\nsouth gate  2       15     24",
    ] {
        assert!(table.contains(row), "{row} is not in {table}");
    }
}

#[test]
fn each_objective_wins_by_its_own_measure_and_its_plan_reads_back() {
    let objectives = [
        ("total", "total_length", "lower_bound"),
        ("drones", "drones", "drones_lower_bound"),
        ("longest", "longest_tour", "longest_lower_bound"),
        ("depots", "depots_used", "depots_lower_bound"),
        ("cost", "cost", "cost_lower_bound"),
    ];
    let plans = objectives.map(|(name, ..)| {
        let run = solve(SITES, &format!("--objective {name} --gap 1e-3 --format json"));
        let verdict = parsed(&verify(SITES, &run.stdout, "--format json").result());
        let unchecked = verdict["unchecked"].as_array().unwrap();
        for key in ["cost", "length_cost", "depots", "depots_used"] {
            assert!(!unchecked.contains(&json!(key)), "{name}: {verdict}");
        }
        parsed(&run.stdout)
    });
    for (winner, (name, key, bound)) in plans.iter().zip(objectives) {
        let bound = figure(winner, bound);
        assert!(figure(winner, key) * (1.0 - 1e-3) <= bound, "{winner}");
        assert!(plans.iter().all(|plan| figure(plan, key) >= bound), "{name}");
        assert!(plans.iter().any(|plan| figure(plan, key) > 1.01 * bound), "{name}");
    }
}

/// The cause as JSON, and the message.
fn no_cover(sandbox: &Sandbox, arguments: &str) -> (Value, String) {
    let run = sandbox.run(&format!("solve {arguments} --cause cause.json -o plan.json"));
    let message = run.message(1);
    let cause = parsed(&sandbox.read("cause.json"));
    assert_eq!(cause["message"], message.trim_end());
    assert!(!sandbox.path("plan.json").exists());
    (cause, message)
}

/// The flags that a `message` tells the user to give, for each cure.
fn advised(message: &str) -> Vec<&str> {
    let cures = message.split("(give ").skip(1);
    cures.map(|rest| rest.split([')', ';']).next().unwrap()).collect()
}

#[test]
fn no_cover_names_the_depots_and_the_flags_that_cure_it() {
    let alone = changed(PAIR, r#""cost": 40"#, r#""max_drones": 0"#);
    let short = changed(PAIR, r#""range": 15"#, r#""range": 7"#);
    let cases = [
        (alone.as_str(), ""),
        (&short, "--reserve 5%"),
        (PAPER, "--drones-per-depot 1 --without middle"),
        (PAPER, "--without west"),
        (PAPER, "--drones-per-depot 0"),
        (PAPER, "--max-depots 1"),
        (PAPER, "--max-depots 1 --max-drones 2"),
    ];
    let told = cases.map(|(instance, flags)| {
        let (cause, message) = no_cover(&Sandbox::new(instance), &format!("in.json {flags}"));
        format!("{flags}\n{message}{} {}\n", cause["cause"], cause["cures"])
    });
    assert_snapshot!(told.join("\n"));
}

#[test]
fn on_a_map_each_cure_is_in_the_users_units_and_works() {
    let sandbox = Sandbox::new("");
    fs::write(sandbox.path("map.geojson"), MAP).unwrap();
    let common = "map.geojson --reserve 20% --gap 1e-2";
    let (cause, message) =
        no_cover(&sandbox, &format!("{common} --range 7km --drones-per-depot 1"));
    assert_eq!((&cause["cause"], &cause["unit"]), (&json!("runs_out"), &json!("m")));
    let [drones, range] = advised(&message)[..] else { panic!("{message}") };
    let metres = figure(&cause["cures"][1], "range");
    assert_eq!(range, format!("--range {}km", metres / 1000.0));
    for flags in [format!("{drones} --range 7km"), format!("{range} --drones-per-depot 1")] {
        let plan = sandbox.run(&format!("solve {common} {flags} --format json")).stdout;
        let verify = |flags: &str| {
            sandbox.run_with_stdin(
                &format!("verify map.geojson --reserve 20% --plan - {flags}"),
                &plan,
            )
        };
        verify(&flags).result();
        assert!(verify(&format!("{flags} --max-depots 1")).message(1).contains("too many depots"));
    }
}

#[test]
fn a_tie_with_a_depots_own_range_is_not_sure() {
    let instance = r#"{"length": 8, "range": 99, "depots":
        [{"x": 4, "y": 3, "max_drones": 1, "cost": 5, "range": "17.99999999999999999999"}]}"#;
    let run = solve(instance, "--objective cost --format json");
    assert_eq!(parsed(&run.stdout)["needs_tolerance"], true);
    for words in [
        "and may be above this plan's",
        "The least cost is at least ",
        "With every range safely shorter, by 2e-9 of it, there is no cover",
    ] {
        assert!(run.stderr.contains(words), "{}", run.stderr);
    }
}

#[test]
fn a_cause_is_written_only_if_there_is_no_cover() {
    let sandbox = Sandbox::new(PAPER);
    sandbox.run("solve in.json --cause cause.json").result();
    assert!(!sandbox.path("cause.json").exists());
    let (cause, _) = no_cover(&sandbox, "in.json --max-drones 2");
    assert_eq!(cause["cause"], "too_few_drones");
    assert_eq!(cause["cures"], json!([{"max_drones": 3}]));
}

#[test]
fn each_row_by_depots_is_what_solve_finds_for_that_limit() {
    let sandbox = Sandbox::new(SITES);
    let fleet = |flags: &str| sandbox.run(&format!("fleet in.json --by depots --gap 1e-3 {flags}"));
    let curve = parsed(&fleet("--format json").result());
    let rows = curve["curve"].as_array().unwrap();
    assert_eq!(Vec::from_iter(rows.iter().map(|row| &row["depots"])), [2, 3, 4]);
    assert_eq!((&curve["depots_lower_bound"], &curve["not_proved"]), (&json!(2), &json!([])));
    for (index, row) in rows.iter().enumerate() {
        // The last row is as good as any number of depots.
        let most = if index == 2 { &json!(5) } else { &row["depots"] };
        let plan = parsed(
            &solve(SITES, &format!("--max-depots {most} --gap 1e-3 --format json")).result(),
        );
        assert!(figure(row, "lower_bound") <= figure(&plan, "total_length"), "{row} {plan}");
        assert!(figure(&plan, "lower_bound") <= figure(row, "total_length"), "{row} {plan}");
        let is_used = |depot: &&Value| row["names"].as_array().unwrap().contains(&depot["name"]);
        let sites = parsed(SITES);
        let used = sites["depots"].as_array().unwrap().iter().filter(is_used);
        assert_eq!(
            figure(row, "depots_cost"),
            used.map(|depot| figure(depot, "cost")).sum::<f64>()
        );
    }
    let saving = figure(&rows[0], "total_length") - figure(&rows[1], "total_length");
    assert_eq!((&rows[0]["saving"], figure(&rows[1], "saving")), (&Value::Null, saving));

    let csv = fleet("--format csv --max-depots 3").result();
    assert!(csv.starts_with("depots,total_length,saving,lower_bound,drones,depots_cost\n2,"));
    assert_eq!(csv.lines().count(), 3, "{csv}");
    assert!(fleet("").result().contains("\nDepots bound  2 (2 is proved to be the fewest)\n"));
    let chart = fleet("--format svg").result();
    assert!(chart.contains("<title>4 depots: ") && roxmltree::Document::parse(&chart).is_ok());
    assert!(fleet("--max-depots 1").message(1).contains("--max-depots 2"));
}

#[test]
fn the_curve_by_drones_keeps_its_bounds_where_depots_differ() {
    let curve = Sandbox::new(SITES).run("fleet in.json --gap 1e-3 --format json").result();
    let curve = parsed(&curve);
    let points = curve["curve"].as_array().unwrap();
    assert!(points.len() > 1, "{curve}");
    for point in points {
        let share = figure(point, "lower_bound") / figure(point, "total_length");
        assert!((1.0 - 1e-3..=1.0).contains(&share), "{point}");
    }
}

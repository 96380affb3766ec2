//! `fleet` with a turnaround.

use barrier_cover::job::{Answer, File, Request};
use serde_json::Value;

use crate::assert_near;

/// The curve for one depot that is 30 from the middle of a line of 80, with these further keys.
fn curve(keys: &str) -> Answer {
    let instance = format!(
        r#"{{"length": 80, "range": 125, "speed": 1, "turnaround": 200, {keys} "depots": [{{"x": 40, "y": 30}}]}}"#
    );
    let mut request = Request::new();
    request.add_input(File::Bytes { name: "in.json".into(), bytes: instance.into() });
    request.fleet(&mut Vec::new()).unwrap()
}

fn json(answer: &Answer) -> Value {
    serde_json::from_str(&answer.text("json").unwrap()).unwrap()
}

#[test]
fn the_curve_ends_at_the_limit_in_every_format() {
    let answer = curve(r#""max_drones": 2,"#);
    let json = json(&answer);
    assert_eq!(json["ends"], "limit");
    let rows = json["curve"].as_array().unwrap();
    assert_eq!(rows.len(), 2);
    for (row, expected) in rows.iter().zip([440.0, 120.0]) {
        assert_near(row["patrol_time"].as_f64().unwrap(), expected, 1e-9);
        assert_near(row["time_lower_bound"].as_f64().unwrap(), expected, 1e-4);
    }
    let csv = answer.text("csv").unwrap();
    assert!(
        csv.starts_with("drones,patrol_time,time_lower_bound,flights,total_length\n1,"),
        "{csv}"
    );
    let table = answer.text("table").unwrap();
    assert!(
        table.contains("Ends          at 2 drones, the most that the limits allow\n"),
        "{table}"
    );
    let svg = answer.text("svg").unwrap();
    assert!(
        roxmltree::Document::parse(&svg).is_ok() && svg.contains("440 with 1 drone, down to 120")
    );
}

#[test]
fn with_no_limit_it_ends_where_more_drones_save_next_to_nothing() {
    let json = json(&curve(""));
    assert_eq!(json["ends"], "no_gain");
    let rows = json["curve"].as_array().unwrap();
    let times = Vec::from_iter(rows.iter().map(|row| row["patrol_time"].as_f64().unwrap()));
    assert!(times.is_sorted_by(|a, b| a >= b));
    // The ends of the line are 50 from the depot.
    let [.., before, last] = times[..] else { panic!("{times:?}") };
    assert!(100.0 < last && 0.99 * last <= 100.0 && 0.99 * before > 100.0, "{times:?}");
}

//! The lower bound, the gap and the unit in the results.

use crate::corridor::{ARCTIC, ordinary};
use crate::{Sandbox, list, number, parse};

#[test]
fn a_plan_has_its_bound_within_the_gap() {
    let sandbox = Sandbox::new(&ordinary(ARCTIC));
    for (flag, gap) in [("", 1e-4), ("--gap 1e-6", 1e-6)] {
        let plan = parse(&sandbox.solve(&format!("--format json {flag}")));
        let [total, lower] = ["total_length", "lower_bound"].map(|key| number(&plan[key]));
        assert!(lower <= total && total - lower <= gap * total && plan["unit"] == "m");

        let table = sandbox.solve(flag);
        let shown = (lower * 100.0).floor() / 100.0;
        assert!(table.contains(&format!("length  {total:.2} m\nLower bound   {shown:.2} m\n")));
        let (_, rest) = table.split_once("so the best possible plan is at most ").unwrap();
        let stated = rest.split_once("% shorter\n").unwrap().0.parse::<f64>().unwrap() / 100.0;
        let true_gap = (total - lower) / total;
        assert!((true_gap..=1.1 * true_gap).contains(&stated) && table.contains("Length (m)"));
    }
    assert!(sandbox.solve("--format svg").contains(" · lower bound "));
}

#[test]
fn every_point_of_a_curve_has_its_bound() {
    let sandbox = Sandbox::new(&ordinary(ARCTIC));
    let fleet = |format| sandbox.run(&format!("fleet in.json --range 12km --format {format}"), 0).0;
    let curve = parse(&fleet("json"));
    let mut csv = String::from("drones,total_length,lower_bound\n");
    for point in list(&curve["curve"]) {
        let [total, lower] = ["total_length", "lower_bound"].map(|key| number(&point[key]));
        assert!(lower <= total && total - lower <= 1e-4 * total);
        csv += &format!("{},{total},{lower}\n", point["drones"]);
    }
    assert_eq!(fleet("csv"), csv);
    assert!(fleet("table").contains("Lower bound (m)") && fleet("svg").contains(", at least "));
}

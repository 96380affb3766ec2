//! Units and the reserve.

use crate::{Folder, Run};

/// Its one tour is exactly 0.24 long.
const INSTANCE: &str = r#"{"length": 0.08, "range": 0.3, "depots": [{"x": 0, "y": 0.06}]}"#;

fn on_map(flags: &str) -> Run {
    Folder::new().run(&format!("solve route.geojson docks.csv --format json {flags}"))
}

/// The range that a "no cover" message suggests, with its unit if it has one.
fn suggestion(run: &Run) -> String {
    assert_eq!(run.code, Some(1), "{}", run.stderr);
    let (_, rest) = run.stderr.split_once("A range of ").unwrap();
    rest.split_once(" would do").unwrap().0.replace(' ', "")
}

#[test]
fn every_unit_has_its_metres() {
    for (range, metres) in [
        ("1.9km", "1900"),
        ("1900_M", "1900"),
        ("6250ft", "1905"),
        ("1.25mi", "2011.68"),
        ("1.25nmi", "2315"),
        ("2.5km --reserve 20%", "2000"),
    ] {
        let mut plan = on_map(&format!("--range {range}")).json();
        let reserve = plan["made_with"].as_object_mut().unwrap().remove("reserve");
        assert_eq!(reserve, range.contains("--reserve").then(|| 0.2.into()));
        assert_eq!(plan, on_map(&format!("--range {metres}")).json(), "{range}");
        assert_ne!(plan["tours"], on_map("--range 12km").json()["tours"], "{range} must bind");
    }
}

#[test]
fn the_reserve_reaches_the_checkers_exactly() {
    let folder = Folder::new()
        .with("in.json", INSTANCE)
        .with("plan.json", r#"{"tours": [{"depot": "1", "from": 0, "to": 0.08}]}"#);
    let verify = |flags: &str| folder.run(&format!("verify in.json --plan plan.json {flags}"));
    let exact = verify("--range 0.24").stdout;
    assert_eq!(verify("--reserve 20%").stdout, exact);
    assert_eq!(verify("--range 0.36 --reserve 100/3%").stdout, exact);
    assert_ne!(verify("--reserve 20.000000000000000000001%").stdout, exact);
    assert_eq!(verify("--reserve 21%").code, Some(1));
    let oracle = |flags: &str| folder.run(&format!("oracle in.json --max-drones 1 {flags}")).code;
    assert_eq!((oracle("--reserve 10%"), oracle("--reserve 21%")), (Some(0), Some(1)));
}

#[test]
fn a_suggested_range_does_with_the_same_reserve() {
    for (range, unit) in [("1km", "km"), ("900", "m"), ("0.5mi", "mi")] {
        let range = suggestion(&on_map(&format!("--range {range} --reserve 30%")));
        let amount: f64 = range.strip_suffix(unit).unwrap().parse().unwrap();
        assert_eq!(on_map(&format!("--range {range} --reserve 30%")).code, Some(0));
        assert_eq!(on_map(&format!("--range {}{unit} --reserve 30%", amount * 0.99)).code, Some(1));
    }
    let run = |flags: &str| Folder::new().pipe(&format!("fleet - --reserve 50% {flags}"), INSTANCE);
    assert_eq!(run(&format!("--range {}", suggestion(&run("")))).code, Some(0));
}

#[test]
fn flags_that_do_not_fit_are_refused() {
    on_map("").refuses("--range 12km");
    on_map("--range 12yd").refuses("use m, km, ft, mi or nmi");
    on_map("--range 12km --join -1m").refuses("from 0 up");
    for reserve in ["0.2", "100%", "-5%"] {
        on_map(&format!("--range 12km --reserve {reserve}")).refuses("such as 20%");
    }
    let folder = Folder::new().with("in.json", INSTANCE);
    folder.run("solve in.json --range 1km").refuses("has no unit; give a bare number");
    folder.run("solve in.json --line a").refuses("--line: is for map files");
    folder.run("solve in.json docks.csv").refuses("give a JSON instance alone");
}

#[test]
fn a_speed_makes_a_range_of_a_time_and_times_of_lengths() {
    let metres = on_map("--range 4500m").json();
    for flags in ["10min --speed 7.5", "600s --speed 27km/h", "0.25h --speed 6.25m/s --reserve 20%"]
    {
        let plan = on_map(&format!("--range {flags}")).json();
        assert_eq!(plan["total_length"], metres["total_length"], "{flags}");
        let [length, time, speed] =
            [&plan["tours"][0]["length"], &plan["tours"][0]["time"], &plan["speed"]]
                .map(|n| n.as_f64().unwrap());
        assert_eq!(time, length / speed);
    }
    assert_eq!(on_map("--range 9km --speed 18kt").json()["speed"], 9.26);
    on_map("--range 10min").refuses("--speed 12m/s");
    on_map("--range 9km --speed 0").refuses("give a speed");
    on_map("--range 9km --speed 9 --join 1min").refuses("not a unit");
    let cure = on_map("--range 1min --speed 10").stderr;
    let minutes = cure.split("A range of ").nth(1).unwrap().split(" min would do").next().unwrap();
    on_map(&format!("--range {minutes}min --speed 10")).json();
}

//! Times a long corridor on the Earth against reading its GeoJSON, and prints the ratios.

#[path = "../tests/common/mod.rs"]
mod common;
mod ratio;

use std::fs;
use std::path::Path;

use barrier_cover::{Depot, Instance, Options, Plan, solve};
use barrier_cover_maps::MapFile;
use barrier_cover_maps::read::{Context, Format};
use common::{corridor, fewest, fleet};
use ratio::against;
use serde_json::{Value, json};

const RANGE: f64 = 12e3;

/// A corridor as a file would hold it, with seven decimals.
fn geojson(kilometres: usize) -> String {
    let (vertices, depots) = corridor(kilometres, 1);
    let rounded = |point: [f64; 2]| point.map(|degrees| (degrees * 1e7).round() / 1e7);
    let feature = |kind: &str, coordinates: Value| json!({"type": "Feature", "properties": {}, "geometry": {"type": kind, "coordinates": coordinates}});
    let line = feature("LineString", json!(vertices.into_iter().map(rounded).collect::<Vec<_>>()));
    let points = depots.iter().map(|depot| feature("Point", json!(rounded([depot.x, depot.y]))));
    json!({"type": "FeatureCollection", "features": points.chain([line]).collect::<Vec<_>>()})
        .to_string()
}

fn plan(instance: &Instance) -> Plan {
    let plan = solve(instance, &Options::new())
        .expect("a valid instance")
        .plan()
        .expect("a cover")
        .clone();
    assert!(plan.lower_bound() >= Some(plan.total_length() * (1.0 - 1e-4)), "the gap is missed");
    plan
}

/// The process's peak memory so far, where the system tells it.
fn peak() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim().into()
}

/// Writes a corridor's file, and gives a function that reads it.
fn reader(kilometres: usize) -> impl Fn() -> MapFile {
    let file =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("corridor-{kilometres}.geojson"));
    fs::write(&file, geojson(kilometres)).expect("a writable directory");
    move || {
        Format::Geojson
            .read(fs::read(&file).expect("a file"), &Context::default())
            .expect("GeoJSON")
    }
}

/// This measures the line's edges, which counts as solving.
fn instance(map: &MapFile) -> Instance {
    let depots = map.points.iter().map(|point| Depot::new(point.at[0], point.at[1]));
    Instance::on_earth(map.lines[0].pieces[0].clone(), RANGE, depots.collect()).expect("a path")
}

fn report(case: &str, base: &str, [seconds, ratio]: [ratio::Spread; 2]) {
    println!("{case}: {seconds} s, {ratio} times {base}; peak {}", peak());
}

fn main() {
    let short = reader(1000);
    for kilometres in [1000, 10_000] {
        let read = reader(kilometres);
        let case = |fleet: &str| format!("{kilometres} km, {fleet}");
        let map = read();
        let shorter = short();
        let free = || plan(&instance(&map));
        let least = fewest(&instance(&map));
        let most = free().drones();
        report(&case(&format!("{most} drones")), "the reading", against(free, &read));
        if kilometres > 1000 {
            report(
                &case("the same"),
                "the shorter line",
                against(free, || plan(&instance(&shorter))),
            );
        }
        for drones in [(least + most) / 2, least] {
            let limited = || plan(&fleet(&instance(&map), drones));
            report(&case(&format!("at most {drones}")), "the free fleet", against(limited, free));
        }
        if kilometres == 1000 {
            let curve = || barrier_cover::fleet(&instance(&map), &Options::new());
            report(&case("every fleet"), "the free fleet", against(curve, free));
        }
    }
}

//! Times a long corridor on the Earth against reading its GeoJSON, and prints the ratios.

#[path = "../tests/common/mod.rs"]
mod common;

use std::fs;
use std::path::Path;
use std::time::Instant;

use barrier_cover::{Instance, Options, Plan, solve};
use common::{corridor, fewest, fleet};
use serde_json::{Value, json};

const RANGE: f64 = 12e3;

/// The result of `work`, and the least of `runs` times.
fn timed<T>(runs: usize, work: impl Fn() -> T) -> (T, f64) {
    let once = |_| {
        let start = Instant::now();
        (work(), start.elapsed().as_secs_f64())
    };
    (0..runs).map(once).min_by(|a, b| a.1.total_cmp(&b.1)).expect("at least one run")
}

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
    solve(instance, &Options::new()).expect("a valid instance").plan().expect("a cover").clone()
}

/// The process's peak memory so far, where the system tells it.
fn peak() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim().into()
}

fn report(case: &str, (plan, seconds): &(Plan, f64), base: &str, base_seconds: f64) {
    let gap = 1.0 - plan.lower_bound().expect("a path's bound") / plan.total_length();
    let (drones, ratio, peak) = (plan.drones(), seconds / base_seconds, peak());
    println!(
        "{case}: {drones} drones, gap {gap:.1e}, {seconds:.3} s, {ratio:.1} times {base}; peak {peak}"
    );
}

fn main() {
    let mut shorter = None;
    for kilometres in [1000, 10_000] {
        let file =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("corridor-{kilometres}.geojson"));
        fs::write(&file, geojson(kilometres)).expect("a writable directory");
        let read = || {
            barrier_cover_maps::read::geojson(fs::read(&file).expect("a file")).expect("GeoJSON")
        };
        let (map, reading) = timed(5, read);
        println!("{kilometres} km, reading: {reading:.3} s");

        // Measuring the line's edges counts as solving.
        let instance = || {
            let depots =
                map.points.iter().map(|point| barrier_cover::Depot::new(point.at[0], point.at[1]));
            Instance::on_earth(map.lines[0].pieces[0].clone(), RANGE, depots.collect())
                .expect("a path")
        };
        let free = timed(3, || plan(&instance()));
        report("free fleet", &free, "the reading", reading);
        match shorter.replace(free.1) {
            Some(shorter) => report("free fleet", &free, "the shorter line", shorter),
            None => {
                let least = fewest(&instance());
                for (case, drones) in
                    [("binding fleet", (least + free.0.drones()) / 2), ("smallest fleet", least)]
                {
                    report(
                        case,
                        &timed(2, || plan(&fleet(&instance(), drones))),
                        "the free",
                        free.1,
                    );
                }
            }
        }
    }
}

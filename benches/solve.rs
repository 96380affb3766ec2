//! Solve times, to be compared within one run. `docs/methods/performance.md` reads them.
#![allow(missing_docs, reason = "criterion's macros write public functions")]

#[path = "../tests/common/mod.rs"]
mod common;

use std::time::Duration;

use barrier_cover::{Instance, Method, Options, solve};
use common::{Family, fewest, fleet, on_grid, scaled, solved};
use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};

fn time(
    criterion: &mut Criterion,
    group: &str,
    name: &str,
    instance: &Instance,
    options: &Options,
) {
    let mut group = criterion.benchmark_group(group);
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function(name, |bencher| bencher.iter(|| solve(instance, options)));
}

fn methods(criterion: &mut Criterion) {
    let instance = Family::Benchmark.instance(1000, 1).unwrap();
    time(criterion, "method", "continuous", &instance, &Options::new());
    time(criterion, "method", "paper, step 1", &instance, &on_grid(1.0));
    time(criterion, "method", "paper, step 0.1", &instance, &on_grid(0.1));
}

fn units(criterion: &mut Criterion) {
    for factor in [1e-6, 1.0, 1e6] {
        let instance = scaled(&Family::Benchmark.instance(1000, 1).unwrap(), factor);
        time(criterion, "unit", &format!("{factor:e}"), &instance, &Options::new());
        let small = scaled(&Family::Benchmark.instance(20, 1).unwrap(), factor);
        let fptas = Options::new().with_method(Method::Fptas).with_gap(1e-2);
        time(criterion, "unit, FPTAS", &format!("{factor:e}"), &small, &fptas);
    }
}

fn sizes_and_fleets(criterion: &mut Criterion) {
    let options = Options::new();
    for depots in [1000, 10_000, 100_000] {
        let free = Family::Benchmark.instance(depots, 1).unwrap();
        let unlimited = solved(&free, &options).map_or(0, |plan| plan.drones());
        let midway = fleet(&free, (fewest(&free) + unlimited) / 2);
        time(criterion, "free fleet", &depots.to_string(), &free, &options);
        time(criterion, "midway fleet", &depots.to_string(), &midway, &options);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2));
    targets = methods, units, sizes_and_fleets
}
criterion_main!(benches);

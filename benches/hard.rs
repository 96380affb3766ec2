//! Times instances of kinds that are hard, against one solve of the benchmark family at m = 100,000.

#[path = "../tests/common/mod.rs"]
mod common;
mod ratio;

use barrier_cover::{Depot, Instance, NoCover, Options, Outcome, solve};
use common::{Family, fewest, fleet, instance, solved};
use ratio::against;

/// Twenty depots about a spiral of 72 vertices, with a thousandth more range than reaches all of it.
fn spiral() -> Instance {
    let at = |turn: f64, radius: f64| [radius * turn.cos(), radius * turn.sin()];
    let vertices = Vec::from_iter((0..72).map(f64::from).map(|k| at(k / 3.0, 5.0 + k)));
    let depots = (0..20).map(f64::from).map(|k| at(2.4 * k, 17.0 * k.sqrt()));
    let depots = depots.map(|[x, y]| Depot::new(x, y)).collect();
    let short = Instance::on_path(vertices, 1.0, depots).expect("a path");
    let Ok(Outcome::NoCover(NoCover::OutOfReach { sufficient_range, .. })) =
        solve(&short, &Options::new())
    else {
        panic!("the range is too short")
    };
    short.with_range(1.001 * sufficient_range).expect("a range")
}

fn docks_on_the_line() -> Instance {
    let along =
        |count: u8| (0..count).map(move |k| 10.0 + 0.095 * f64::from(k) / f64::from(count - 1));
    let depots = along(60).map(|longitude| Depot::new(longitude, 50.0)).collect();
    Instance::on_earth(along(20).map(|longitude| [longitude, 50.0]).collect(), 12e3, depots)
        .expect("a path")
}

fn wave() -> Instance {
    let vertices = (0..=700).map(f64::from).map(|k| [10.0 * k, 25.0 * (k / 5.0).sin()]).collect();
    let depots = Family::Benchmark.instance(100, 1).expect("a valid size").depots().to_vec();
    Instance::on_path(vertices, 160.0, depots).expect("a path")
}

/// Evenly spaced depots, all `off` a straight barrier.
fn row(depots: u32, spacing: f64, off: f64, range: f64) -> Instance {
    let places = Vec::from_iter((0..depots).map(|i| (spacing * (f64::from(i) + 0.5), off)));
    instance(spacing * f64::from(depots), range, &places)
}

/// The same barrier as a path, which the sweep does not take.
fn as_path(straight: &Instance) -> Instance {
    let vertices = vec![[0.0, 0.0], [straight.length(), 0.0]];
    Instance::on_path(vertices, straight.range(), straight.depots().to_vec()).expect("a path")
}

/// Times rows of depots at two sizes, of which the larger has ten times the depots.
fn rows(large: &Instance) {
    type Row = fn(u32) -> Instance;
    let rows: [(&str, u32, Row); 7] = [
        ("10 apart on the line", 100_000, |depots| row(depots, 10.0, 0.0, 100.0)),
        ("1e-6 off it", 100_000, |depots| row(depots, 10.0, 1e-6, 100.0)),
        ("0.1 off it", 100_000, |depots| row(depots, 10.0, 0.1, 100.0)),
        ("1 off it", 100_000, |depots| row(depots, 10.0, 1.0, 100.0)),
        ("on the line, as a path", 20_000, |depots| as_path(&row(depots, 10.0, 0.0, 100.0))),
        ("one run of tight tours", 5000, |depots| row(depots, 70.0, 60.62, 140.0)),
        ("the same as a path", 5000, |depots| as_path(&row(depots, 70.0, 60.62, 140.0))),
    ];
    let run = |instance: &Instance| solve(instance, &Options::new()).expect("a valid instance");
    for (name, depots, make) in rows {
        let many = make(depots);
        let few = make(depots / 10);
        let [seconds, ratio] = against(|| run(&many), || run(large));
        let [_, growth] = against(|| run(&many), || run(&few));
        println!("{name}, {depots} depots: {seconds} s, {ratio} times the large solve");
        println!("    and {growth} times a tenth of the depots");
    }
}

fn main() {
    let large = Family::Benchmark.instance(100_000, 1).expect("a valid size");
    let default = Options::new();
    for (name, instance, gap) in [
        ("a barely coverable spiral", spiral(), 1e-4),
        ("the same to 1e-6", spiral(), 1e-6),
        ("60 docks on the line", docks_on_the_line(), 1e-4),
        ("a wave with 100 depots to 1e-8", wave(), 1e-8),
    ] {
        let run = || solve(&instance, &Options::new().with_gap(gap)).expect("a valid instance");
        let plan = run().plan().expect("a cover").clone();
        assert!(
            plan.lower_bound().is_none_or(|bound| bound >= plan.total_length() * (1.0 - gap)),
            "{name}"
        );
        let [seconds, ratio] = against(run, || solve(&large, &default));
        println!("{name}: {seconds} s, {ratio} times the large solve");
    }
    let free = Family::Benchmark.instance(30_000, 1).expect("a valid size");
    let midway =
        fleet(&free, (fewest(&free) + solved(&free, &default).expect("a cover").drones()) / 2);
    let [seconds, ratio] = against(|| solve(&midway, &default), || solve(&free, &default));
    println!("a midway fleet at m = 30,000: {seconds} s, {ratio} times the free fleet");
    rows(&large);
}

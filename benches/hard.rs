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

fn tight(depots: u32) -> Instance {
    let places = Vec::from_iter((0..depots).map(|i| (70.0 * f64::from(i) + 35.0, 60.62)));
    instance(70.0 * f64::from(depots), 140.0, &places)
}

fn main() {
    let large = Family::Benchmark.instance(100_000, 1).expect("a valid size");
    let default = Options::new();
    for (name, instance, gap) in [
        ("a barely coverable spiral", spiral(), 1e-4),
        ("the same to 1e-6", spiral(), 1e-6),
        ("60 docks on the line", docks_on_the_line(), 1e-4),
        ("a wave with 100 depots to 1e-8", wave(), 1e-8),
        ("tight runs with 100 depots", tight(100), 1e-4),
        ("tight runs with 1,000 depots", tight(1000), 1e-4),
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
}

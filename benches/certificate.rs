//! What a certificate costs beside the solve, within one run. `docs/methods/performance.md` reads the table.

#[path = "../tests/common/mod.rs"]
mod common;
#[allow(dead_code, reason = "only single timings are used")]
#[path = "measure/meter.rs"]
mod meter;

use barrier_cover::exact::Exact;
use barrier_cover::{Instance, Options, solve};
use common::{Family, fewest, fleet, solved};
use meter::{once, peak_bytes};

const RUNS: usize = 5;

fn main() {
    println!("| Depots | Fleet | Gap | Solve | Make | Check | Both / solve | Peak memory |");
    println!("|---|---|---|---|---|---|---|---|");
    // In rising order, because the peak is that of the process so far.
    for depots in [1000, 10_000] {
        let free = Family::Benchmark.instance(depots, 1).unwrap();
        let unlimited = solved(&free, &Options::new()).map_or(0, |plan| plan.drones());
        let midway = fleet(&free, (fewest(&free) + unlimited) / 2);
        row(&free, "free");
        row(&midway, "midway");
    }
}

fn row(instance: &Instance, fleet: &str) {
    let options = Options::new();
    let mut gap = f64::NAN;
    let mut run = |_| {
        let (outcome, solving) = once(|| solve(instance, &options).unwrap());
        let certify = || Exact::new(instance).unwrap().certify(&options, &outcome).unwrap();
        let (certified, making) = once(certify);
        let plan = outcome.plan().expect("the family has a cover");
        let check = || Exact::new(instance).unwrap().verify(plan, &certified.certificate).unwrap();
        let (verdict, checking) = once(check);
        gap = verdict.gap().expect("a bound on the total");
        [1e3 * solving, 1e3 * making, 1e3 * checking, (making + checking) / solving]
    };
    let runs: [[f64; 4]; RUNS] = std::array::from_fn(&mut run);
    let [solve, make, check, ratio] = [0, 1, 2, 3].map(|column| {
        let mut values = runs.map(|run| run[column]);
        values.sort_by(f64::total_cmp);
        (values[RUNS / 2], values[0], values[RUNS - 1])
    });
    println!(
        "| {} | {fleet} | {gap:.1e} | {:.1} ms | {:.0} ms | {:.0} ms | {:.0} ({:.0} to {:.0}) | {} MB |",
        instance.depots().len(),
        solve.0,
        make.0,
        check.0,
        ratio.0,
        ratio.1,
        ratio.2,
        peak_bytes() / 1_000_000
    );
}

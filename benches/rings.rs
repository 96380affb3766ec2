//! Times rings against one solve of the same line, cut at its first vertex.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/rings/generate.rs"]
mod generate;
#[expect(dead_code, reason = "the other benchmarks use the rest")]
mod ratio;

use barrier_cover::{Objective, Options, Problem};
use generate::Ring;
use ratio::seconds;

/// The time of the ring and that of its cut line, each the least of three runs. With the objective `longest`,
/// the fleet is the fewest that the cut line needs.
fn times(ring: &Ring, objective: Objective) -> [f64; 2] {
    let options = Options::new().with_objective(objective);
    let mut problems = [true, false].map(|is_ring| ring.problem(is_ring));
    if objective == Objective::Longest {
        let outcome = problems[1].solve(&Options::new().with_objective(Objective::Drones));
        let fewest = outcome.expect("a valid ring").solution().expect("a cover").flights().len();
        problems = problems.map(|problem| problem.with_max_drones(fewest).expect("a fleet"));
    }
    let time = |problem: &Problem| seconds(|| problem.solve(&options).expect("a valid ring"));
    problems.map(|problem| (0..3).map(|_| time(&problem)).fold(f64::INFINITY, f64::min))
}

fn main() {
    for objective in [Objective::Total, Objective::Drones, Objective::Longest] {
        let all = Vec::from_iter((0..1000).map(|seed| times(&Ring::random(seed), objective)));
        let [ring, cut] = [0, 1].map(|column| all.iter().map(|pair| pair[column]).sum::<f64>());
        let mut ratios = Vec::from_iter(all.iter().map(|[ring, cut]| ring / cut));
        ratios.sort_by(f64::total_cmp);
        let over = all.iter().filter(|[ring, cut]| *ring > 20.0 * cut);
        let slowest = over.clone().map(|pair| pair[0]).fold(0.0, f64::max);
        println!(
            "1,000 rings, {objective:?}: {:.1} times the cut lines in all; the median is {:.1}, and the worst {:.0}. \
             {} are over 20, and the slowest of those takes {:.1} ms",
            ring / cut,
            ratios[500],
            ratios[999],
            over.count(),
            1e3 * slowest
        );
        for depots in [100, 1000] {
            let mut ring =
                Ring::circle_of(&mut fastrand::Rng::with_seed(1), 2 * depots, depots, 0.0);
            ring.range = 3.0 * ring.furthest();
            let [ring, cut] = times(&ring, objective);
            println!("  {depots} depots: {ring:.3} s, {:.1} times the cut line", ring / cut);
        }
    }
}

//! Times a long corridor on the Earth with zones against the same without them, and prints the ratios.

#[path = "../tests/common/mod.rs"]
mod common;
mod ratio;

use std::f64::consts::TAU;

use barrier_cover::{Depot, Options, Problem, Rules, Solution, Zone};
use fastrand::Rng;
use ratio::against;

const RANGE: f64 = 12e3;
const METRES_PER_DEGREE: f64 = 111_200.0;
const CORNERS: u32 = 50;

/// How far each zone is at least from the line and from its depot, in metres.
const ROOM: f64 = 120.0;

/// The metres east and north from one point to another that is near.
fn step(from: [f64; 2], to: [f64; 2]) -> [f64; 2] {
    let east = (to[0] - from[0]) * from[1].to_radians().cos();
    [east, to[1] - from[1]].map(|degrees| degrees * METRES_PER_DEGREE)
}

fn moved(from: [f64; 2], [east, north]: [f64; 2]) -> [f64; 2] {
    let east = east / from[1].to_radians().cos();
    [from[0] + east / METRES_PER_DEGREE, from[1] + north / METRES_PER_DEGREE]
}

/// A zone beside a `depot`, where it can be in the way. Its corners lie within this share of `roughness` of a circle.
fn zone(rng: &mut Rng, line: &[[f64; 2]], depot: &Depot, roughness: f64) -> Zone {
    let depot = [depot.x, depot.y];
    let distance = |a: [f64; 2], b: [f64; 2]| step(a, b).iter().map(|x| x * x).sum::<f64>().sqrt();
    let near = Vec::from_iter(line.iter().copied().filter(|&at| distance(depot, at) < RANGE / 2.0));
    loop {
        let radius = 150.0 + 450.0 * rng.f64();
        let centre = moved(depot, [(); 2].map(|()| 4000.0 * (rng.f64() - 0.5)));
        let to_line = near.iter().map(|&at| distance(centre, at)).fold(f64::MAX, f64::min);
        let is_beside_line = (radius + ROOM..radius + 4.0 * ROOM).contains(&to_line);
        if is_beside_line && distance(centre, depot) > radius + ROOM {
            let corner = |index: u32| {
                let (sin, cos) = (TAU * f64::from(index) / f64::from(CORNERS)).sin_cos();
                let reach = radius * (1.0 - roughness * rng.f64());
                moved(centre, [reach * cos, reach * sin])
            };
            return Zone::new((0..CORNERS).map(corner).collect());
        }
    }
}

fn main() {
    let (line, depots) = common::corridor(1000, 1);
    // Making the problem measures the line's edges and checks the zones, which counts as solving.
    let solve = |zones: &[Zone], clearance: f64| -> Solution {
        let problem = Problem::on_earth(vec![line.clone()], RANGE, depots.clone(), Rules::new());
        let problem = problem.and_then(|own| own.with_zones(zones.into(), clearance));
        let problem = problem.expect("a valid problem");
        let outcome = problem.solve(&Options::new()).expect("an answer");
        outcome.solution().expect("a cover").clone()
    };
    let plain = solve(&[], 0.0).total_length();
    for (shape, roughness) in [("round", 0.0), ("jagged", 0.3)] {
        let mut rng = Rng::with_seed(1);
        let zones = Vec::from_iter(depots.iter().map(|own| zone(&mut rng, &line, own, roughness)));
        for clearance in [0.0, 50.0] {
            let plan = solve(&zones, clearance);
            let gap = 1.0 - plan.lower_bound().expect("a bound") / plan.total_length();
            let longer = 100.0 * (plan.total_length() / plain - 1.0);
            let [seconds, ratio] = against(|| solve(&zones, clearance), || solve(&[], 0.0));
            println!(
                "{} {shape} zones, clearance {clearance} m: {seconds} s, {ratio} times the plain solve; \
                 {longer:.2}% longer, gap {gap:.1e}",
                zones.len()
            );
        }
    }
}

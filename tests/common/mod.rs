//! Instances and checks that the tests and the benchmarks share.
#![allow(dead_code, reason = "each test crate uses its own part")]

use barrier_cover::{Depot, Instance, Method, Options, Outcome, Plan, TOLERANCE, solve};
use fastrand::Rng;

#[allow(unused_imports, reason = "each test crate uses its own part")]
pub use barrier_cover::testkit::Family;

pub fn instance(length: f64, range: f64, depots: &[(f64, f64)]) -> Instance {
    Instance::new(length, range, depots.iter().map(|&(x, y)| Depot::new(x, y)).collect()).unwrap()
}

pub fn paper_example() -> Instance {
    instance(156.0, 140.0, &[(18.0, 10.0), (78.0, 10.0 * 35f64.sqrt()), (138.0, 10.0)])
}

pub fn fleet(instance: &Instance, drones: usize) -> Instance {
    instance.clone().with_max_drones(drones).unwrap()
}

pub fn on_grid(step: f64) -> Options {
    Options::new().with_method(Method::Paper { step })
}

pub fn scaled(original: &Instance, factor: f64) -> Instance {
    let depots: Vec<_> = original.depots().iter().map(|d| (d.x * factor, d.y * factor)).collect();
    instance(original.length() * factor, original.range() * factor, &depots)
}

/// The fewest drones that cover a coverable instance.
pub fn fewest(instance: &Instance) -> usize {
    match solve(&fleet(instance, 1), &Options::new()).unwrap() {
        Outcome::NoCover(barrier_cover::NoCover::TooFewDrones { needed, .. }) => needed,
        outcome => outcome.plan().expect("a coverable instance").drones(),
    }
}

/// Solves, and measures the plan again with none of the library's geometry.
#[track_caller]
pub fn solved(instance: &Instance, options: &Options) -> Option<Plan> {
    let outcome = solve(instance, options).unwrap_or_else(|error| panic!("{error}: {instance:?}"));
    let plan = outcome.plan()?.clone();
    let mut covered = 0.0;
    let mut total = 0.0;
    for tour in plan.tours() {
        let depot = instance.depots()[tour.depot];
        let way = |t: f64| (t - depot.x).hypot(depot.y);
        let length = way(tour.from) + (tour.to - tour.from) + way(tour.to);
        assert!(tour.from == covered && tour.to > covered, "{tour:?} in {instance:?}");
        assert!(length <= instance.range() * (1.0 + TOLERANCE), "{tour:?} in {instance:?}");
        assert!((length - tour.length).abs() <= 1e-12 * length, "{tour:?} in {instance:?}");
        covered = tour.to;
        total += length;
    }
    assert_eq!(covered, instance.length(), "{instance:?}");
    assert!((total - plan.total_length()).abs() <= 1e-11 * total, "{instance:?}");
    assert!(plan.drones() <= instance.max_drones().unwrap_or(usize::MAX), "{instance:?}");
    Some(plan)
}

/// A small instance that is likely to be awkward. Most of them are coverable.
pub fn awkward(rng: &mut Rng) -> Instance {
    let is_whole = rng.bool();
    let round = |value: f64| if is_whole { value.round() } else { value };
    let length = round(4.0 + 56.0 * rng.f64());
    let count = rng.usize(1..=7);
    let mut depots: Vec<(f64, f64)> = Vec::new();
    // Depots spread out and close to the line make a limit on the fleet bind.
    let is_spread = rng.bool();
    let width = if rng.bool() { 12.0 } else { 2.0 };
    for i in 0..count {
        let x = match rng.u8(..10) {
            0 => -5.0 * rng.f64(),
            1 => length + 5.0 * rng.f64(),
            2 if !depots.is_empty() => depots[rng.usize(..depots.len())].0,
            _ if is_spread => length * (i as f64 + rng.f64()) / count as f64,
            _ => length * rng.f64(),
        };
        let y = match rng.u8(..10) {
            0 | 1 => 0.0,
            2 => 1e-9,
            3 => 10f64.powf(-8.0 * rng.f64()),
            4 if !depots.is_empty() => depots[rng.usize(..depots.len())].1,
            _ => round(width * (2.0 * rng.f64() - 1.0)),
        };
        depots.push((round(x), y));
    }
    let least = least_range(length, &depots);
    let range = match rng.u8(..6) {
        0 => least * (1.0 + 10f64.powf(-1.0 - 3.0 * rng.f64())),
        1 => least.ceil(),
        2 => round(least * (0.8 + 0.3 * rng.f64())).max(1.0),
        3 | 4 => round(least * (1.0 + 2.0 * rng.f64())).max(1.0),
        _ => round(least * (1.0 + 0.3 * rng.f64())).max(1.0),
    };
    instance(length, range, &depots)
}

pub fn least_range(length: f64, depots: &[(f64, f64)]) -> f64 {
    barrier_cover::testkit::internals::least_range(
        length,
        instance(length, length, depots).depots(),
    )
}

/// A winding line on the Earth with a vertex every 10 m and a depot about every 5 km,
/// up to 2 km to either side: its vertices and its depots.
pub fn corridor(kilometres: usize, seed: u64) -> (Vec<[f64; 2]>, Vec<Depot>) {
    const METRES_PER_DEGREE: f64 = 111_200.0;
    let mut rng = Rng::with_seed(seed);
    let step = |[lon, lat]: [f64; 2], heading: f64, metres: f64| {
        let degrees = metres / METRES_PER_DEGREE;
        [lon + degrees * heading.cos() / lat.to_radians().cos(), lat + degrees * heading.sin()]
    };
    let mut at = [-20.0, 45.0];
    let mut heading = 0.0;
    let mut turn = 0.0;
    let mut vertices = vec![at];
    let mut depots = Vec::new();
    let mut next_depot = 250;
    for index in 1..100 * kilometres {
        turn = 0.98 * turn + 0.004 * (rng.f64() - 0.5);
        heading = 0.999 * heading + turn;
        at = step(at, heading, 10.0);
        vertices.push(at);
        if index == next_depot {
            let [lon, lat] =
                step(at, heading + std::f64::consts::FRAC_PI_2, 4000.0 * (rng.f64() - 0.5));
            depots.push(Depot::new(lon, lat));
            next_depot = 500 * depots.len() + rng.usize(100..400);
        }
    }
    (vertices, depots)
}

/// Six copies, end to end. Several gain the same from a drone, so the curve has straight parts.
pub fn copies_of_the_example() -> Instance {
    let y = 10.0 * 35f64.sqrt();
    let copy = |i: u8| {
        [(18.0, 10.0), (78.0, y), (138.0, 10.0)].map(|(x, y)| (x + 156.0 * f64::from(i), y))
    };
    let ends = (0..=6).map(|i| (156.0 * f64::from(i), 0.0));
    instance(936.0, 140.0, &(0..6).flat_map(copy).chain(ends).collect::<Vec<_>>())
}

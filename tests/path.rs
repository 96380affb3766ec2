//! The solver for paths, against the sweep on straight ones.

mod common;

use barrier_cover::{
    Depot, Error, Instance, NoCover, Objective, Options, Outcome, Plan, TOLERANCE, paper, solve,
};
use common::*;
use fastrand::Rng;

/// The same instance, turned, moved and cut into `edges`.
fn as_path(straight: &Instance, angle: f64, edges: u32) -> Instance {
    let (sin, cos) = angle.sin_cos();
    let moved = |x: f64, y: f64| [x * cos - y * sin + 300.0, x * sin + y * cos - 70.0];
    let path = (0..=edges).map(|i| moved(straight.length() * f64::from(i) / f64::from(edges), 0.0));
    let depots = straight
        .depots()
        .iter()
        .map(|depot| moved(depot.x, depot.y))
        .map(|[x, y]| Depot::new(x, y));
    Instance::on_path(path.collect(), straight.range(), depots.collect()).unwrap()
}

#[track_caller]
fn plan(instance: &Instance, options: &Options) -> Plan {
    match solve(instance, options) {
        Ok(Outcome::Cover(plan)) => plan,
        other => panic!("{other:?}: {:?}, range {}", instance.depots(), instance.range()),
    }
}

fn gap(plan: &Plan) -> f64 {
    1.0 - plan.lower_bound().unwrap() / plan.total_length()
}

#[test]
fn a_straight_path_brackets_the_sweeps_optimum_for_every_fleet() {
    use Family::*;
    let long = [(Benchmark, 120), (Dense, 300), (Ties, 20), (OnLine, 20), (Barely, 6)];
    let long = long.map(|(family, depots)| family.instance(depots, 1).unwrap());
    let small = (0..6000).map(|seed| awkward(&mut Rng::with_seed(seed)));
    let mut compared = 0;
    let mut binding = 0;
    let mut unsure = 0;
    for (seed, straight) in [paper_example()].into_iter().chain(long).chain(small).enumerate() {
        let Some(free) = solved(&straight, &Options::new()) else { continue };
        if seed > 400 && fewest(&straight) == free.drones() {
            continue;
        }
        let path = as_path(&straight, seed as f64, 1000);
        let longer = Instance::new(
            straight.length(),
            straight.range() * (1.0 + TOLERANCE),
            straight.depots().to_vec(),
        );
        let longer = longer.unwrap();
        for drones in (fewest(&straight)..=free.drones()).chain([usize::MAX]) {
            let optimum = |of: &Instance| plan(&fleet(of, drones), &Options::new()).total_length();
            let found = plan(&fleet(&path, drones), &Options::new());
            let context = format!("{drones} drones, {found:?}, {straight:?}");
            assert!(found.drones() <= drones, "{context}");
            assert!(found.lower_bound().unwrap() <= optimum(&straight), "{context}");
            assert!(found.total_length() >= optimum(&longer) * (1.0 - TOLERANCE), "{context}");
            assert!(
                gap(&found) <= 1e-4 || found.needs_tolerance(),
                "gap {}, {context}",
                gap(&found)
            );
            unsure += usize::from(gap(&found) > 1e-4);
            compared += 1;
            binding += usize::from(drones < free.drones());
        }
    }
    assert!(compared > 800 && binding > 100 && unsure <= 5, "{compared} {binding} {unsure}");
}

#[test]
fn the_other_questions_agree_on_a_straight_path() {
    let straight = Family::Benchmark.instance(60, 2).unwrap();
    let path = as_path(&straight, 2.0, 1000);
    for objective in [Objective::Drones, Objective::Longest] {
        let options = Options::new().with_objective(objective);
        let exact = plan(&fleet(&straight, 80), &options);
        let found = plan(&fleet(&path, 80), &options);
        assert!(found.lower_bound().unwrap() <= exact.total_length() && gap(&found) <= 1e-4);
        match objective {
            Objective::Drones => assert_eq!(found.drones(), exact.drones()),
            _ => assert!((found.longest_tour() / exact.longest_tour() - 1.0).abs() <= TOLERANCE),
        }
    }
    let [Outcome::Cover(exact), Outcome::Cover(found)] =
        [&straight, &path].map(|of| barrier_cover::fleet(of, &Options::new()).unwrap())
    else {
        panic!("no cover")
    };
    assert!(found.points().len() > 1);
    for (exact, found) in exact.points().iter().zip(found.points()) {
        assert_eq!(exact.drones, found.drones);
        assert!((found.lower_bound.unwrap()..=found.total_length).contains(&exact.total_length));
    }
}

#[test]
fn unreached_stretches_agree_on_a_straight_path() {
    let mut seen = 0;
    for seed in 0..1500 {
        let straight = awkward(&mut Rng::with_seed(seed));
        let causes = [&straight, &as_path(&straight, 1.0, 7)].map(|of| {
            match solve(of, &Options::new().with_gap(0.5)) {
                Ok(Outcome::NoCover(NoCover::OutOfReach {
                    stretches, sufficient_range, ..
                })) => (
                    stretches.iter().map(|stretch| stretch.to - stretch.from).sum(),
                    sufficient_range,
                ),
                other => (0.0, other.map(|_| 0.0).unwrap()),
            }
        });
        assert!((causes[0].0 - causes[1].0).abs() < 1e-3, "{causes:?} {straight:?}");
        if causes[0].0 > 1e-3 {
            assert!(
                (causes[0].1..1.0011 * causes[0].1).contains(&causes[1].1),
                "{causes:?} {straight:?}"
            );
            seen += 1;
        }
    }
    assert!(seen > 100, "{seen}");
}

#[test]
fn a_finer_gap_is_reached() {
    let path = as_path(&Family::Benchmark.instance(10, 1).unwrap(), 0.3, 10);
    for asked in [1e-2, 1e-6, 1e-8] {
        assert!(gap(&plan(&path, &Options::new().with_gap(asked))) <= asked);
    }
    for asked in [0.0, 2.0, f64::NAN] {
        assert!(matches!(
            solve(&path, &Options::new().with_gap(asked)),
            Err(Error::Invalid { .. })
        ));
    }
}

#[test]
fn the_papers_method_takes_a_straight_path_and_no_other() {
    let total = plan(&as_path(&paper_example(), 1.0, 5), &on_grid(1.0)).total_length();
    assert_eq!(format!("{total:.9}"), "358.837771170");
    for vertices in [[[0.0, 0.0], [5.0, 1e-3], [9.0, 0.0]], [[0.0, 0.0], [9.0, 0.0], [0.0, 0.0]]] {
        let bent = Instance::on_path(vertices.into(), 50.0, vec![Depot::new(1.0, 1.0)]).unwrap();
        let errors = [
            solve(&bent, &on_grid(1.0)).err(),
            paper::a1(&bent, 1.0).err(),
            paper::min_num(&bent).err(),
            paper::reach(&bent, 0).err(),
        ];
        assert!(
            errors
                .iter()
                .flatten()
                .filter(|error| error.to_string().contains("Lemmas 1 and 2"))
                .count()
                == 4
        );
    }
}

/// WGS 84's equator and quarter meridian are 40,075,016.686 m and 10,001,965.729 m long.
#[test]
fn the_antimeridian_and_the_poles_are_no_special_case() {
    let earth = |path: &[[f64; 2]], range: f64, [x, y]: [f64; 2]| {
        Instance::on_earth(path.into(), range, vec![Depot::new(x, y)]).unwrap()
    };
    let across = earth(&[[179.95, 0.0], [-179.95, 0.0]], 3e4, [180.0, 0.0]);
    assert!((across.length() - 40_075_016.686 / 3600.0).abs() < 1e-3);
    assert!((plan(&across, &Options::new()).total_length() / across.length() - 2.0).abs() < 1e-9);
    let meridian = earth(&[[10.0, 0.0], [10.0, 90.0]], 3e7, [-77.0, 90.0]);
    assert!((plan(&meridian, &Options::new()).total_length() - 2.0 * 10_001_965.729).abs() < 1e-2);
    let over_the_pole = earth(&[[0.0, 89.99], [180.0, 89.99]], 2500.0, [45.0, 90.0]);
    assert_eq!(plan(&over_the_pole, &Options::new()).drones(), 2);
}

#[test]
fn a_corridor_reaches_the_gap_within_the_range_itself() {
    let (vertices, depots) = corridor(150, 1);
    let free = Instance::on_earth(vertices, 12e3, depots).unwrap();
    for objective in [Objective::Total, Objective::Drones] {
        let found = plan(&free, &Options::new().with_objective(objective));
        assert!(gap(&found) <= 1e-4 && found.longest_tour() < 12e3, "{found:?}");
    }
}

/// A plan's bound is cut down to its total, so only a better plan can show that a bound is too high.
#[test]
fn no_bound_on_the_earth_is_above_a_finer_plan() {
    let mut compared = 0;
    let mut beaten = 0;
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        // Edges from 10 m to 1,000 km, in degrees, and ranges from one edge to hundreds.
        let edge = 10f64.powf(1.0 - 5.0 * rng.f64());
        let edges = 1 + rng.usize(..300) * rng.usize(..2) + rng.usize(..8);
        let edge = edge.min(20.0 / edges as f64);
        let bend = 3.0 * rng.f64().powi(2);
        let mut heading = 0.0;
        let mut at = [170.0, 60.0];
        let mut vertices = vec![at];
        for _ in 0..edges {
            heading += bend * (rng.f64() - 0.5);
            at = [at[0] - edge * f64::cos(heading).abs(), at[1] + edge * heading.sin()];
            vertices.push(at);
        }
        let size = edge * edges as f64;
        let is_on_line = rng.bool();
        let aside = |rng: &mut Rng| if is_on_line { 0.0 } else { 0.2 * size * (rng.f64() - 0.5) };
        let depots = (0..6).map(|_| vertices[rng.usize(..=edges)]).collect::<Vec<_>>();
        let depots = depots.into_iter().map(|[x, y]| Depot::new(x, y + aside(rng))).collect();
        let path =
            Instance::on_earth(vertices, (30e3 + 60e3 * rng.f64()) * size + 500.0, depots).unwrap();
        let Outcome::Cover(fine) = solve(&path, &Options::new().with_gap(1e-7)).unwrap() else {
            continue;
        };
        for gap in [1e-2, 1e-4] {
            let coarse = plan(&path, &Options::new().with_gap(gap));
            assert!(coarse.lower_bound().unwrap() <= fine.total_length(), "seed {seed}");
            assert!(fine.lower_bound().unwrap() <= coarse.total_length(), "seed {seed}");
            beaten += usize::from(fine.total_length() < coarse.total_length());
        }
        assert!(gap(&fine) <= 1e-7, "seed {seed}: {}", gap(&fine));
        compared += 1;
    }
    assert!(compared >= 60 && beaten >= 60, "{compared} {beaten}");
}

#[test]
fn bad_paths_are_errors() {
    let depot = || vec![Depot::new(0.0, 0.0)];
    for (result, start) in [
        (Instance::on_path(vec![], 1.0, depot()), "path: has no length"),
        (Instance::on_path(vec![[1.0, 1.0]; 3], 1.0, depot()), "path: has no length"),
        (Instance::on_path(vec![[0.0, 0.0], [f64::NAN, 1.0]], 1.0, depot()), "path[1]: is NaN"),
        (Instance::on_path(vec![[0.0, 0.0], [1e6, 0.0]], 1.0, depot()), "range: the path is"),
        (Instance::on_path(vec![[1e6, 0.0], [1e6, 1.0]], 1.0, depot()), "path: lies more than"),
        (Instance::on_earth(vec![[0.0, 0.0], [1.0, 91.0]], 1e3, depot()), "path[1]: the latitude"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn dense_depots_on_a_long_path_are_refused() {
    let depots = (0..20_000).map(|i| Depot::new(f64::from(i) * 1e-4, 1.0)).collect();
    let shuttle = (0..3000).map(|i| [f64::from(i % 2) * 2.0, 0.0]).collect();
    let error = solve(&Instance::on_path(shuttle, 10.0, depots).unwrap(), &Options::new());
    assert!(matches!(error, Err(Error::TooLarge { .. })), "{error:?}");
}

/// Tours of 100 m are too short for the error of a geodesic to be lost in the tolerance.
#[test]
fn a_gap_that_rounding_holds_open_is_given_up_early() {
    let degrees = |metres: f64| metres / 111_319.49;
    let depots = [0.0, 80.0].map(|x| Depot::new(degrees(x), degrees(5.0)));
    let path = Instance::on_earth(vec![[0.0, 0.0], [degrees(80.0), 0.0]], 100.0, depots.into());
    // So fine a gap leaves no room for a longer tour.
    let longest = Options::new().with_objective(Objective::Longest).with_gap(2e-8);
    let mut reports = 0;
    let count = |report: barrier_cover::Progress| reports += usize::from(report.gap.is_some());
    let outcome = barrier_cover::solve_with_progress(&fleet(&path.unwrap(), 9), &longest, count);
    let outcome = outcome.unwrap();
    assert!(gap(outcome.plan().unwrap()) > 1e-4 && reports < 200, "{reports} reports: {outcome:?}");
}

/// A slanted line on the Earth, with depots that are on it or on its prolongation but for their rounding.
fn slanted(rng: &mut Rng) -> Instance {
    let start = [340.0 * rng.f64() - 170.0, 120.0 * rng.f64() - 60.0];
    let degrees = 10f64.powf(-1.0 - 2.0 * rng.f64());
    let heading = std::f64::consts::TAU * rng.f64();
    let scale = 10f64.powi(rng.i32(5..=8));
    let at = |share: f64| {
        let way = [heading.cos(), heading.sin()].map(|part| share * degrees * part);
        [0, 1].map(|axis| ((start[axis] + way[axis]) * scale).round() / scale)
    };
    let depots = (0..rng.usize(1..=5)).map(|_| at(1.6 * rng.f64() - 0.3));
    let depots = depots.map(|[x, y]| Depot::new(x, y)).collect();
    let free = Instance::on_earth(vec![at(0.0), at(1.0)], 6e5 * degrees, depots).unwrap();
    fleet(&free, rng.usize(1..=12))
}

/// How many of so many `maps` reach the gap with the least longest tour. None may lose over a millimetre of that tour.
fn slanted_maps_within_the_gap(maps: usize) -> usize {
    let mut rng = Rng::with_seed(1);
    let longest = Options::new().with_objective(Objective::Longest);
    let mut reached = 0;
    for _ in 0..maps {
        let instance = slanted(&mut rng);
        let best = plan(&instance, &longest);
        let shorter = instance.with_range(best.longest_tour() - 1.001e-3).unwrap();
        assert!(solved(&shorter, &Options::new().with_gap(1.0)).is_none(), "{best:?}");
        reached += usize::from(gap(&best) <= 1e-4);
    }
    reached
}

#[test]
fn depots_almost_on_a_slanted_line_reach_the_gap_with_the_least_longest_tour() {
    assert_eq!(slanted_maps_within_the_gap(10), 10);
}

#[test]
#[ignore = "a campaign"]
fn slanted_campaign() {
    let reached = slanted_maps_within_the_gap(400);
    println!("{reached} of 400 maps reach the gap");
    assert!(reached >= 380);
}

/// The first potential of so long a run has more pieces than a pass may keep.
#[test]
#[ignore = "a campaign"]
fn a_long_run_of_tight_tours_has_a_close_bound() {
    let depots = Vec::from_iter((0..500).map(|i| (70.0 * f64::from(i) + 35.0, 60.62)));
    let straight = instance(35_000.0, 140.0, &depots);
    let least = solved(&straight, &Options::new()).unwrap().total_length();
    let found = plan(&as_path(&straight, 0.0, 1), &Options::new());
    assert!(gap(&found) <= 1e-4 && found.lower_bound().unwrap() <= least, "{}", gap(&found));
}

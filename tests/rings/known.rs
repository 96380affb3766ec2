//! Rings whose answers are known without a solver.

use barrier_cover::formats::NamedProblem;
use barrier_cover::{Depot, Method, NoCover, Objective, Options, Outcome, Problem, Rules};

use super::{GAP, Ring, solved, verify};

/// A rectangle of 12 by 5, with these depots.
fn yard(range: f64, depots: &[[f64; 2]]) -> Ring {
    let vertices = vec![[0.0, 0.0], [12.0, 0.0], [12.0, 5.0], [0.0, 5.0]];
    Ring { vertices, depots: depots.into(), range, is_on_earth: false }
}

fn with_objective(objective: Objective) -> Options {
    Options::new().with_objective(objective)
}

#[test]
fn one_drone_flies_a_ring_from_a_depot_on_it_with_no_range_to_spare() {
    for depot in [[12.0, 5.0], [7.0, 0.0], [0.0, 1.25], [3.21734, 0.0]] {
        let ring = yard(34.0, &[depot]).problem(true).with_max_drones(1).unwrap();
        for objective in [Objective::Total, Objective::Drones, Objective::Longest] {
            let options = with_objective(objective);
            let solution = solved(&ring, &options).unwrap();
            let stretch = solution.flights()[0].stretches()[0];
            assert_eq!((solution.total_length(), stretch.length()), (34.0, 34.0), "{depot:?}");
            assert_eq!(ring.lines()[0].point_at(stretch.from), depot);
            verify(&ring, &options, &solution);
        }
        let cut = yard(34.0, &[depot]).problem(false).with_max_drones(1).unwrap();
        assert!(solved(&cut, &Options::new()).is_none());
    }
}

#[test]
fn no_drone_is_sent_for_a_sliver_beside_its_depot() {
    for step in 1..40 {
        let depot = [0.2937 * f64::from(step), 5.0];
        for range in [34.0, 47.3] {
            let ring = yard(range, &[depot]).problem(true);
            let solution = solved(&ring, &Options::new()).unwrap();
            assert_eq!(solution.flights().len(), 1, "{depot:?} {range}: {solution:?}");
            verify(&ring, &Options::new(), &solution);
        }
    }
}

/// One drone flies to the nearest point, 3 away, and round: 40 in all.
#[test]
fn the_least_longest_tour_has_its_bound() {
    let ring = yard(100.0, &[[4.3, -3.0]]).problem(true).with_max_drones(1).unwrap();
    let solution = solved(&ring, &with_objective(Objective::Longest)).unwrap();
    assert!((solution.longest_flight() - 40.0).abs() <= 40e-9, "{solution:?}");
    let bound = solution.longest_lower_bound().unwrap();
    assert!((40.0 * (1.0 - GAP)..40.0).contains(&bound), "{bound}");
}

/// On a line there and back, several cuts are within the gap of each other.
#[test]
fn the_least_longest_tour_is_never_above_that_of_the_cut_line() {
    for (length, depots) in [
        (3.0, [[0.0, 0.0], [2.023, 1e-6], [1.812, 1.0]]),
        (4.0, [[0.0, 0.0], [2.609, 1.0], [2.086, 0.001]]),
    ] {
        let vertices = vec![[0.0, 0.0], [length, 0.0]];
        let ring =
            Ring { vertices, depots: depots.into(), range: 3.0 * length, is_on_earth: false };
        let [ring, cut] = [true, false].map(|is_ring| {
            let problem = ring.problem(is_ring).with_max_drones(3).unwrap();
            solved(&problem, &with_objective(Objective::Longest)).unwrap().longest_flight()
        });
        assert!(ring <= cut * (1.0 + 1e-9), "{ring} {cut}");
    }
}

/// The error of a geodesic is far more than the tolerance of such a range.
#[test]
fn rings_of_a_few_centimetres_on_the_earth_have_their_least_longest_tour() {
    for seed in 0..12 {
        let mut ring = Ring::random(4 * seed + 1);
        let shrunk = |&[x, y]: &[f64; 2]| [2e-6 * x, 2e-6 * y];
        ring.vertices = ring.vertices.iter().map(shrunk).collect();
        ring.depots = ring.depots.iter().map(shrunk).collect();
        ring.range = 0.01;
        let problem = ring.on_earth().problem(true).with_max_drones(4).unwrap();
        let options = with_objective(Objective::Longest).with_gap(0.01);
        verify(&problem, &options, &solved(&problem, &options).unwrap());
    }
}

#[test]
fn too_few_drones_are_sure_and_have_a_certificate() {
    let ring = yard(39.9, &[[4.3, -3.0]]).problem(true).with_max_drones(1).unwrap();
    let outcome = ring.solve(&Options::new()).unwrap();
    let Outcome::NoCover(NoCover::TooFewDrones { needed: 2, is_sure: true, .. }) = outcome else {
        panic!("{outcome:?}")
    };
    let proved = NamedProblem::from(ring).certify(&Options::new(), &outcome).unwrap().proved;
    assert_eq!((proved.no_cover, proved.drones), (true, Some(2)));
}

#[test]
fn a_part_out_of_reach_has_a_certificate_and_a_range_that_will_do() {
    let ring = yard(20.0, &[[0.0, 0.0]]).problem(true).with_max_drones(1).unwrap();
    let outcome = ring.solve(&Options::new()).unwrap();
    let Outcome::NoCover(NoCover::OutOfReach { sufficient_range, .. }) = outcome else {
        panic!("{outcome:?}")
    };
    assert!((34.0..34.05).contains(&sufficient_range), "{sufficient_range}");
    assert!(NamedProblem::from(ring).certify(&Options::new(), &outcome).unwrap().is_reached);
}

#[test]
fn the_curve_has_the_total_of_each_fleet() {
    let mut rings = 0;
    for ring in (0..40).step_by(2).map(|seed| Ring::random(seed).problem(true)) {
        let Ok(Outcome::Cover(curve)) = ring.fleet(&Options::new()) else { panic!("no cover") };
        let fewest = solved(&ring, &with_objective(Objective::Drones)).unwrap().flights().len();
        assert_eq!(curve.points()[0].drones, fewest);
        rings += usize::from(curve.points().len() > 1);
        for point in curve.points() {
            let alone =
                solved(&ring.clone().with_max_drones(point.drones).unwrap(), &Options::new());
            let total = alone.unwrap().total_length();
            assert!((point.total_length / total - 1.0).abs() <= GAP, "{point:?} {total}");
            assert!(point.lower_bound.unwrap() <= total, "{point:?} {total}");
        }
    }
    assert!(rings >= 3, "{rings}");
}

/// Between the fewest drones and the best number, the bound needs a price.
#[test]
fn a_long_ring_reaches_its_gap_with_any_fleet() {
    let mut ring = Ring::circle_of(&mut fastrand::Rng::with_seed(1), 200, 120, 0.0);
    ring.range = 6.0 * ring.furthest();
    let free = ring.problem(true);
    let drones = |objective| solved(&free, &with_objective(objective)).unwrap().flights().len();
    let [fewest, best] = [Objective::Drones, Objective::Total].map(drones);
    assert!(best > fewest + 6, "{fewest} {best}");
    let limited = free.with_max_drones(fewest + 5).unwrap();
    let outcome = limited.solve(&Options::new()).unwrap();
    let solution = outcome.solution().unwrap();
    assert!(solution.lower_bound().unwrap() >= solution.total_length() * (1.0 - GAP));
    assert!(NamedProblem::from(limited).certify(&Options::new(), &outcome).unwrap().is_reached);
}

#[test]
fn what_is_no_ring_or_has_no_solver_is_refused_by_name() {
    let rules = Rules::new().with_ring(true);
    let depots = vec![Depot::new(0.0, 0.0)];
    let open = Problem::in_plane(vec![vec![[0.0, 0.0], [1.0, 0.0]]], 9.0, depots.clone(), rules);
    assert!(
        open.unwrap_err().to_string().starts_with("ring: the line does not end where it starts")
    );
    assert!(Problem::straight(1.0, 9.0, depots).unwrap().with_rules(rules).is_err());
    for method in [Method::Fptas, Method::Paper { step: 1.0 }] {
        let refused =
            yard(40.0, &[[0.0, 0.0]]).problem(true).solve(&Options::new().with_method(method));
        assert!(refused.unwrap_err().to_string().contains("straight barrier"));
    }
}

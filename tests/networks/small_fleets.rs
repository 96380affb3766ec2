//! Plans that are easy to miss: flights that join lines far apart, and exact ties on slanted lines.

use barrier_cover::{Depot, Options, Outcome, Problem, Rules, Solution, Stretches};

fn network(lines: Vec<Vec<[f64; 2]>>, range: f64, depots: &[[f64; 2]]) -> Problem {
    let depots = depots.iter().map(|&[x, y]| Depot::new(x, y)).collect();
    Problem::in_plane(lines, range, depots, Rules::new().with_stretches(Stretches::Many)).unwrap()
}

#[track_caller]
fn solution(problem: &Problem, gap: f64) -> Solution {
    match problem.solve(&Options::new().with_gap(gap)).unwrap() {
        Outcome::Cover(solution) => solution,
        Outcome::NoCover(cause) => panic!("{cause}"),
    }
}

/// At each of the `sites` on the axis there is a depot, and a length of 10 in so many `pieces`.
fn at_sites(sites: &[f64], pieces: u32, range: f64, fleet: usize) -> Problem {
    let end = |site: f64, piece: u32| [site + 10.0 * f64::from(piece) / f64::from(pieces), 0.0];
    let of_site =
        |&site| (0..pieces).map(move |piece| vec![end(site, piece), end(site, piece + 1)]);
    let depots = Vec::from_iter(sites.iter().map(|&site| [site, 0.0]));
    let lines = sites.iter().flat_map(of_site).collect();
    network(lines, range, &depots).with_max_drones(fleet).unwrap()
}

#[test]
fn a_small_fleet_joins_the_sites_that_are_nearest() {
    let total = |sites: &[f64], range, fleet| {
        solution(&at_sites(sites, 1, range, fleet), 1e-4).total_length()
    };
    assert!((total(&[0.0, 50_000.0], 100_020.0, 1) - 100_020.0).abs() < 1e-6);
    assert!((total(&[0.0, 900.0, 2000.0, 2500.0], 9000.0, 2) - 2840.0).abs() < 1e-6);
}

/// No piece of one site is among the neighbours of a piece of the other.
#[test]
fn sites_of_many_pieces_are_joined_too() {
    let joined = solution(&at_sites(&[0.0, 700.0], 200, 1500.0, 1), 0.999);
    assert_eq!(joined.flights().len(), 1);
}

/// The reaches of the first two depots meet at one point of the line, 14 from its start.
fn tie_along([cos, sin]: [f64; 2], [x, y]: [f64; 2], ends: &[f64]) -> Problem {
    let round = |value: f64| (value * 1e6).round() / 1e6;
    let at = |t: f64| [round(x + t * cos), round(y + t * sin)];
    let lines = ends.windows(2).map(|pair| vec![at(pair[0]), at(pair[1])]).collect();
    network(lines, 42.0, &[at(-7.0), at(35.0)])
}

#[test]
fn reaches_that_just_meet_on_a_slanted_line_cover_it() {
    // With so many lines, they are not planned one by one.
    let in_pieces = Vec::from_iter((0..=33).map(|end| f64::from(end) * 1.03));
    for direction in [[0.6, 0.8], [-0.28, 0.96], [0.936, -0.352]] {
        for start in [[0.0, 0.0], [512_345.6, 6_123_456.7]] {
            for ends in [&[0.0, 35.0][..], &[0.0, 20.0, 35.0], &in_pieces] {
                let plan = solution(&tie_along(direction, start, ends), 0.9);
                assert!(plan.total_length() > 84.0 - 1e-6, "{plan:?}");
            }
            let whole = solution(&tie_along(direction, start, &[0.0, 35.0]), 1e-4);
            assert!((whole.total_length() - 84.0).abs() < 1e-9 && whole.flights().len() == 2);
        }
    }
}

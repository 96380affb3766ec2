//! Networks of many short lines: the postman's optimum, and pieces that meet end to end.

use barrier_cover::{Depot, NoCover, Options, Outcome, Problem, Rules, Stretches};
use fastrand::Rng;

use crate::exhaustive::{Point, distance};

fn network(lines: &[[Point; 2]], range: f64, [x, y]: Point, rules: Rules) -> Problem {
    let lines = lines.iter().map(|&line| line.into()).collect();
    let rules = rules.with_stretches(Stretches::Many);
    Problem::in_plane(lines, range, vec![Depot::new(x, y)], rules).unwrap()
}

/// Connected streets between the corners of a rough grid of four by four.
fn streets(rng: &mut Rng) -> Vec<[Point; 2]> {
    let corner = |index: u8| [index / 4, index % 4].map(|step| f64::from(step) + 0.4 * rng.f64());
    let corners = Vec::from_iter((0..16).map(corner));
    let across = (0..12).map(|index| [index, index + 4]);
    let along = (0..16).filter(|index| index % 4 < 3).map(|index| [index, index + 1]);
    let mut links = Vec::from_iter(across.chain(along));
    rng.shuffle(&mut links);
    let mut reached = vec![5];
    let mut lines = Vec::new();
    for _ in 0..rng.usize(8..22) {
        let next = links.iter().position(|link| link.iter().any(|end| reached.contains(end)));
        let link = links.remove(next.unwrap());
        reached.extend(link);
        lines.push(link.map(|end| corners[end]));
    }
    lines
}

/// The least sum of distances over all ways to pair up the `points`.
fn matching(points: &[Point]) -> f64 {
    let [first, rest @ ..] = points else { return 0.0 };
    let with = |other: usize| {
        distance(*first, rest[other]) + matching(&[&rest[..other], &rest[other + 1..]].concat())
    };
    (0..rest.len()).map(with).fold(f64::INFINITY, f64::min)
}

/// With the widest gap the search ends at once, so this is a test of its start.
#[test]
fn one_drone_starts_from_the_postmans_optimum() {
    for seed in 0..30_u64 {
        let mut rng = Rng::with_seed(seed);
        let lines = streets(&mut rng);
        let mut odd = Vec::new();
        for &end in lines.as_flattened() {
            match odd.iter().position(|&other| other == end) {
                Some(index) => drop(odd.remove(index)),
                None => odd.push(end),
            }
        }
        let optimum = lines.iter().map(|&[a, b]| distance(a, b)).sum::<f64>() + matching(&odd);
        // The depot is at a corner, or somewhere along a street.
        let [start, end] = lines[rng.usize(..lines.len())];
        let share = if seed.is_multiple_of(2) { 0.0 } else { rng.f64() };
        let depot = [0, 1].map(|axis| start[axis] + share * (end[axis] - start[axis]));
        let problem = network(&lines, 200.0, depot, Rules::new()).with_max_drones(1).unwrap();
        let outcome = problem.solve(&Options::new().with_gap(1.0)).unwrap();
        let total = outcome.solution().unwrap().total_length();
        // A depot near the end of a street counts as at that end, which may add one edge of the mesh.
        let allowed = if share == 0.0 { 1e-9 } else { 1.0 / 1600.0 };
        assert!(
            (-1e-9..allowed).contains(&(total / optimum - 1.0)),
            "seed {seed}: {total} against {optimum}"
        );
    }
}

/// The depot lies on a line, but so near its end that this place is no junction.
#[test]
fn the_tour_starts_where_it_passes_the_depot() {
    let corners = [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0]];
    let lines = [0, 1, 2].map(|side| [corners[side], corners[side + 1]]);
    let problem = network(&lines, 200.0, [10.0, 9.5], Rules::new());
    let outcome = problem.solve(&Options::new().with_gap(1.0)).unwrap();
    assert!((outcome.solution().unwrap().total_length() - 40.0).abs() < 1e-6);
}

/// The depot lies on a bent street of a grid, between two nodes of the mesh. The tour fits only if it starts right there.
#[test]
fn one_drone_flies_the_postmans_tour_with_next_to_no_range_to_spare() {
    let blocks = (0..12_u8).flat_map(|row| (0..11_u8).map(move |step| [row, step].map(f64::from)));
    let both_ways = |[row, step]: [f64; 2]| {
        let street = [[step, row], [step + 0.5, row + 0.25], [step + 1.0, row]];
        [street, street.map(|[x, y]| [y, x])]
    };
    let lines = Vec::from_iter(blocks.flat_map(both_ways));
    // Each side of the grid has ten odd corners in a row.
    let optimum = 264.0 * 2.0 * 0.5_f64.hypot(0.25) + 4.0 * 5.0;
    let range = optimum * (1.0 + 1e-5);
    for share in [0.05, 0.65] {
        let lines = lines.iter().map(|&line| line.into()).collect();
        let depots = vec![Depot::new(0.5 * share, 0.25 * share)];
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines, range, depots, rules).unwrap();
        let outcome = problem.with_max_drones(1).unwrap().solve(&Options::new().with_gap(1.0));
        let total = outcome.unwrap().solution().expect("a plan").total_length();
        assert!((optimum - 1e-9..=range).contains(&total), "{share}: {total}");
    }
}

/// The line from 0 to 100 on the axis, in pieces of 1 that are shuffled. Every other piece runs backward.
fn pieces() -> Vec<[Point; 2]> {
    let piece = |at: u8| if at.is_multiple_of(2) { [at, at + 1] } else { [at + 1, at] };
    let mut lines = Vec::from_iter((0..100).map(|at| piece(at).map(|x| [f64::from(x), 0.0])));
    Rng::with_seed(1).shuffle(&mut lines);
    lines
}

#[test]
fn what_is_out_of_reach_is_named_by_the_given_pieces() {
    let lines = pieces();
    let options = Options::new().with_gap(1.0);
    let outcome = network(&lines, 161.0, [0.0, 0.0], Rules::new()).solve(&options).unwrap();
    let Outcome::NoCover(NoCover::NotReached { stretches, .. }) = outcome else { panic!() };
    let partial = network(&lines, 161.0, [0.0, 0.0], Rules::new().with_partial(true));
    let outcome = partial.solve(&options).unwrap();
    for left_out in [&stretches[..], outcome.solution().unwrap().uncovered()] {
        assert!(left_out.len() == 20 && left_out.is_sorted_by_key(|own| own.line));
        let ends = left_out.iter().flat_map(|own| partial.vertices(own));
        let nearest = ends.map(|[x, _]| x).fold(f64::INFINITY, f64::min);
        assert!((80.4..=80.5).contains(&nearest), "{nearest}");
    }
}

//! Many stretches on a single line, against the plans of one stretch.

use barrier_cover::{Depot, DepotTerms, NoCover, Objective, Options, Outcome, Problem, Rules};
use barrier_cover::{Solution, Stretches};

fn depots(places: &[[f64; 2]]) -> Vec<Depot> {
    places.iter().map(|&[x, y]| Depot::new(x, y)).collect()
}

fn path(vertices: &[[f64; 2]], range: f64, places: &[[f64; 2]]) -> Problem {
    Problem::in_plane(vec![vertices.to_vec()], range, depots(places), Rules::new()).unwrap()
}

fn many(problem: &Problem) -> Problem {
    problem.clone().with_rules(problem.rules().with_stretches(Stretches::Many)).unwrap()
}

#[track_caller]
fn solution(problem: &Problem, options: &Options) -> Solution {
    match problem.solve(options).unwrap() {
        Outcome::Cover(solution) => solution,
        Outcome::NoCover(cause) => panic!("{cause}"),
    }
}

#[track_caller]
fn cause(problem: &Problem) -> NoCover {
    match problem.solve(&Options::new()).unwrap() {
        Outcome::Cover(solution) => panic!("{solution:?}"),
        Outcome::NoCover(cause) => cause,
    }
}

/// Each depot can fly out along one arm and back along the other, in a flight of 16.
fn hairpin(range: f64) -> Problem {
    path(&[[0.0, 0.0], [12.0, 0.0], [12.0, 2.0], [0.0, 2.0]], range, &[[0.0, 1.0], [12.0, 1.0]])
}

#[test]
fn a_hairpin_is_flown_on_both_arms_at_once() {
    let one = solution(&hairpin(17.0), &Options::new());
    let several = solution(&many(&hairpin(17.0)), &Options::new());
    assert!(one.total_length() > 45.0 && several.total_length() < 32.0 + 1e-9, "{several:?}");
}

#[test]
fn flights_of_just_the_range_hand_over_at_round_distances() {
    let several = solution(&many(&hairpin(16.0)), &Options::new());
    assert_eq!((several.total_length(), several.flights().len()), (32.0, 2));
}

#[test]
fn the_other_objectives_gain_from_many_stretches_too() {
    let fewest = Options::new().with_objective(Objective::Drones).with_gap(0.2);
    assert_eq!(solution(&hairpin(17.0), &fewest).flights().len(), 4);
    assert_eq!(solution(&many(&hairpin(17.0)), &fewest).flights().len(), 2);

    let longest = Options::new().with_objective(Objective::Longest).with_gap(0.1);
    let two = hairpin(40.0).with_max_drones(2).unwrap();
    let several = solution(&many(&two), &longest);
    assert!(solution(&two, &longest).longest_flight() > 20.0);
    assert!(several.is_heuristic() && several.longest_flight() < 17.5, "{several:?}");
    assert!((13.0..=16.0).contains(&several.longest_lower_bound().unwrap()), "{several:?}");
    assert!(several.lower_bound().unwrap() <= 32.0);
    assert!(many(&hairpin(40.0)).solve(&longest).is_err());
}

#[test]
fn a_line_too_long_for_the_search_gets_the_plan_of_one_stretch() {
    let places = Vec::from_iter((0..=5000).map(|index| [f64::from(index) * 5.0, 1.0]));
    let straight = Problem::straight(25_000.0, 12.0, depots(&places)).unwrap();
    let optimum = solution(&straight, &Options::new()).total_length();
    let several = solution(&many(&straight), &Options::new());
    assert!((several.total_length() / optimum - 1.0).abs() < 1e-15);
    assert!(several.lower_bound().unwrap() > optimum * (1.0 - 2e-9));

    let bent = path(&[[0.0, 0.0], [12_500.0, 2.0], [25_000.0, 0.0]], 12.0, &places);
    let options = Options::new().with_gap(0.5);
    let total = solution(&bent, &options).total_length();
    assert!(solution(&many(&bent), &options).total_length() <= total * (1.0 + 1e-15));
    let with_fleet = |drones| many(&bent).with_max_drones(drones).unwrap();
    assert!(cause(&with_fleet(2000)).is_sure() && !cause(&with_fleet(2500)).is_sure());

    let partial = Rules::new().with_stretches(Stretches::Many).with_partial(true);
    let short = bent.with_range(3.0).unwrap().with_rules(partial).unwrap();
    let refusal = short.solve(&options).unwrap_err().to_string();
    assert!(refusal.contains("the limit for a partial plan is 2000"), "{refusal}");
}

#[test]
fn a_closed_line_is_no_worse_than_its_ring() {
    let square = [[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [0.0, 6.0], [0.0, 0.0]];
    let cut = path(&square, 25.0, &[[6.0, 6.0]]);
    let ring = cut.clone().with_rules(Rules::new().with_ring(true)).unwrap();
    // With this gap the search ends at its first plan.
    let options = Options::new().with_gap(0.9);
    let total = solution(&ring, &options).total_length();
    for problem in [many(&cut), many(&ring)] {
        let several = solution(&problem, &options);
        let mut stretches = several.flights().iter().flat_map(|flight| flight.stretches());
        assert!(several.total_length() <= total && stretches.all(|own| own.to <= 24.0));
    }
}

#[test]
fn too_few_drones_are_sure_only_if_many_stretches_cannot_help() {
    let straight = Problem::straight(10.0, 13.0, depots(&[[5.0, 3.0]])).unwrap();
    let needed = solution(&straight, &Options::new().with_objective(Objective::Drones));
    let needed = needed.flights().len();
    let short = cause(&many(&straight).with_max_drones(needed - 1).unwrap());
    assert!(matches!(short, NoCover::NotFound { at_least, .. } if at_least == needed), "{short}");

    let two = hairpin(17.0).with_max_drones(2).unwrap();
    assert!(cause(&two).is_sure());
    assert_eq!(solution(&many(&two), &Options::new().with_gap(0.5)).flights().len(), 2);
}

#[test]
fn one_drone_at_each_depot_covers_a_hairpin_only_with_many_stretches() {
    let terms = vec![DepotTerms::new().with_max_drones(1).with_range(17.0); 2];
    let problem = hairpin(1.0).with_depot_terms(terms).unwrap();
    assert!(matches!(cause(&problem), NoCover::RunsOut { .. }));
    assert_eq!(solution(&many(&problem), &Options::new().with_gap(0.3)).depots_used(), [0, 1]);

    // The limits stand in for a fleet.
    let longest = Options::new().with_objective(Objective::Longest).with_gap(0.3);
    let several = solution(&many(&problem), &longest);
    assert!(several.longest_lower_bound().is_some_and(|bound| (13.0..=16.0).contains(&bound)));
}

#[test]
fn with_terms_a_straight_line_keeps_its_bounds_and_a_bend_is_no_worse_than_one_stretch() {
    let one = DepotTerms::new().with_max_drones(1);
    let terms =
        vec![one.with_cost(9.0), one.with_range(30.0).with_cost(4.0), one.with_cost(1.0), one];
    let places = [[2.0, 1.0], [7.0, -2.0], [12.0, 2.0], [18.0, 1.0]];
    let line = path(&[[0.0, 0.0], [20.0, 0.0]], 16.0, &places).with_depot_terms(terms.clone());
    let bend = path(&[[0.0, 0.0], [9.0, 3.0], [20.0, 0.0]], 16.0, &places).with_depot_terms(terms);
    let [line, bend] = [line, bend].map(|own| own.unwrap().with_length_cost(0.5).unwrap());
    let options = Options::new().with_objective(Objective::Cost);

    let [one, several] = [line.clone(), many(&line)].map(|own| solution(&own, &options));
    assert!(line.cost_of(&several) <= line.cost_of(&one) * (1.0 + 1e-15), "{several:?}");
    assert!(several.cost_lower_bound().unwrap() >= line.cost_of(&several) * (1.0 - 1e-4));

    let [one, several] = [bend.clone(), many(&bend)].map(|own| solution(&own, &options));
    assert!(bend.cost_of(&several) <= bend.cost_of(&one) * (1.0 + 1e-15), "{several:?}");
    // The bound for one stretch does not hold for many.
    assert!(several.cost_lower_bound().unwrap() < 0.99 * one.cost_lower_bound().unwrap());
}

//! A turnaround with the objectives other than the time.

use barrier_cover::{
    Depot, DepotTerms, Method, NoCover, Objective, Options, Problem, Rules, Stretches,
};

use crate::{assert_near, cause, outcome, patrol, straight, with_limit_at_each};

/// Three depots, of which each alone reaches its own third of the line.
fn three_thirds() -> Problem {
    straight(300.0, 125.0, &[[50.0, 10.0], [150.0, 10.0], [250.0, 10.0]])
        .with_turnaround(20.0)
        .unwrap()
}

#[test]
fn one_aircraft_makes_all_the_flights_of_its_depot() {
    let once = with_limit_at_each(straight(80.0, 125.0, &[[40.0, 30.0]]), 1);
    assert!(outcome(&once, Objective::Total).solution().is_none());
    let solution = patrol(&once.with_turnaround(7.0).unwrap(), Objective::Total);
    assert_eq!((solution.drones(), solution.flights().len()), (1, 2));
    assert_near(solution.patrol_time().unwrap(), 120.0 + 7.0 + 120.0, 1e-9);
}

#[test]
fn no_aircraft_flies_that_does_not_shorten_the_patrol() {
    let with = |fleet| patrol(&three_thirds().with_max_drones(fleet).unwrap(), Objective::Total);
    assert_eq!([3, 4, 5, 6, 9].map(|fleet| with(fleet).drones()), [3, 3, 3, 6, 6]);
    assert_eq!(with(6).patrol_time(), Some(with(6).longest_flight()));
    let fewest = patrol(&three_thirds(), Objective::Drones);
    assert_eq!((fewest.drones(), fewest.drones_lower_bound()), (3, Some(3)));
    assert_eq!(fewest.depots_lower_bound(), None);
}

#[test]
fn few_flights_are_shared_as_well_as_any_assignment_does() {
    let mut most_flights = 0;
    for step in 0..24 {
        let range = 100.2 + 0.02 * f64::from(step) * f64::from(step);
        let pause = f64::from(step % 4) * 9.0;
        let aircraft = 2 + step as usize % 2;
        let problem = straight(80.0, range, &[[40.0, 30.0]]).with_turnaround(pause).unwrap();
        let solution = patrol(&problem.with_max_drones(aircraft).unwrap(), Objective::Total);
        let flights = solution.flights();
        let time_of = |mut code: usize| {
            let mut landings = vec![-pause; aircraft];
            for flight in flights {
                landings[code % aircraft] += pause + flight.length();
                code /= aircraft;
            }
            landings.into_iter().fold(0.0, f64::max)
        };
        let least =
            (0..aircraft.pow(flights.len() as u32)).map(time_of).fold(f64::INFINITY, f64::min);
        assert_near(solution.patrol_time().unwrap(), least, 1e-11);
        most_flights = most_flights.max(flights.len());
    }
    assert!(most_flights >= 6, "{most_flights}");
}

#[test]
fn no_cover_blames_the_limit_that_was_given() {
    let fleet = cause(&three_thirds().with_max_drones(2).unwrap());
    assert!(matches!(fleet, NoCover::TooFewDrones { allowed: 2, needed: 3, .. }), "{fleet:?}");
    let few_depots = three_thirds().with_max_depots(2).unwrap();
    let depots = cause(&few_depots.clone().with_max_drones(3).unwrap());
    assert!(matches!(depots, NoCover::TooFewDepots { allowed: 2, needed: 3, drones: None, .. }));
    let both = cause(&few_depots.with_max_drones(1).unwrap());
    assert!(matches!(both, NoCover::TooFewDepots { allowed: 2, needed: 3, drones: Some(3), .. }));
}

#[test]
fn depots_on_the_line_send_no_needless_flight() {
    let problem = straight(300.0, 230.0, &[[50.0, 0.0], [150.0, 0.0], [250.0, 0.0]]);
    let terms =
        [230.0, 231.0, 232.0].map(|range| DepotTerms::new().with_range(range).with_max_drones(1));
    let problem = problem.with_depot_terms(terms.into()).unwrap().with_turnaround(60.0).unwrap();
    let solution = patrol(&problem, Objective::Total);
    assert_eq!(solution.flights().len(), 3);
    assert_near(solution.total_length(), 600.0, 1e-4);
}

#[test]
fn nor_do_the_fewest_depots_send_more_than_the_sweep_does_from_them() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let place = |index: u32| [f64::from(100 * index + rng.u32(30..70)), 0.0];
        let depots = Vec::from_iter((0..5).map(place));
        let range = f64::from(rng.u32(150..300)) + 0.5;
        let problem = straight(500.0, range, &depots).with_turnaround(60.0).unwrap();
        let own = patrol(&problem, Objective::Depots);
        let used = Vec::from_iter(own.depots_used().into_iter().map(|depot| depots[depot]));
        let swept = outcome(&straight(500.0, range, &used), Objective::Total);
        assert!(own.flights().len() <= swept.solution().unwrap().flights().len(), "{depots:?}");
    }
}

#[test]
fn the_fleet_limits_the_depots_for_the_cost() {
    let problem = straight(100.0, 130.0, &[[20.0, 5.0], [50.0, 5.0], [80.0, 5.0]]);
    let terms = [1.0, 9.0, 1.0].map(|cost| DepotTerms::new().with_cost(cost));
    let problem = problem.with_depot_terms(terms.into()).unwrap().with_turnaround(1.0).unwrap();
    assert_eq!(patrol(&problem, Objective::Cost).depots_used(), [0, 2]);
    assert_eq!(patrol(&problem, Objective::Depots).depots_used(), [1]);
    assert_eq!(patrol(&problem.with_max_drones(1).unwrap(), Objective::Cost).depots_used(), [1]);
}

#[test]
fn one_aircraft_flies_again_for_the_most_line() {
    let most = patrol(&three_thirds().with_max_drones(1).unwrap(), Objective::Covered);
    assert!(most.drones() == 1 && most.flights().len() > 1 && !most.uncovered().is_empty());
}

#[test]
fn rings_networks_and_the_earth_have_schedules() {
    let square = vec![vec![[0.0, 0.0], [40.0, 0.0], [40.0, 40.0], [0.0, 40.0], [0.0, 0.0]]];
    let rails = vec![vec![[0.0, 0.0], [40.0, 0.0]], vec![[0.0, 40.0], [40.0, 40.0]]];
    let middle = vec![Depot::new(20.0, 20.0)];
    let parallel = vec![vec![[8.0, 50.0], [8.1, 50.0]]];
    for problem in [
        Problem::in_plane(square, 100.0, middle.clone(), Rules::new().with_ring(true)),
        Problem::in_plane(rails, 100.0, middle, Rules::new().with_stretches(Stretches::Many)),
        Problem::on_earth(parallel, 9000.0, vec![Depot::new(8.05, 50.01)], Rules::new()),
    ] {
        let problem = problem.unwrap().with_speed(3.0).unwrap().with_turnaround(11.0).unwrap();
        let solution = patrol(&problem.with_max_drones(1).unwrap(), Objective::Total);
        let turnarounds = (solution.flights().len() - 1) as f64;
        assert!(turnarounds > 0.0);
        let expected = solution.total_length() / 3.0 + 11.0 * turnarounds;
        assert_near(solution.patrol_time().unwrap(), expected, 1e-12);
    }
}

#[test]
fn what_cannot_be_served_is_refused_by_name() {
    let refusal = |options: Options| three_thirds().solve(&options).unwrap_err().to_string();
    let paper = refusal(Options::new().with_method(Method::Paper { step: 1.0 }));
    assert!(
        paper.starts_with("method: the paper's method does not plan for a turnaround"),
        "{paper}"
    );
    assert!(refusal(Options::new().with_method(Method::Fptas)).starts_with("method: the FPTAS"));
    let longest = refusal(Options::new().with_objective(Objective::Longest));
    assert!(longest.starts_with("objective: with a turnaround"), "{longest}");
    let unlimited = refusal(Options::new().with_objective(Objective::Time));
    assert!(unlimited.starts_with("objective: the least time needs a limit"), "{unlimited}");
    let no_speed = Problem::straight(1.0, 4.0, vec![Depot::new(0.0, 0.0)]).unwrap();
    let error = no_speed.solve(&Options::new().with_objective(Objective::Time)).unwrap_err();
    assert!(error.to_string().starts_with("speed: "), "{error}");
}

#[test]
#[ignore = "takes some seconds"]
fn a_hundred_thousand_flights_are_shared() {
    let depots = Vec::from_iter((0..32_000).map(|index| [f64::from(80 * index + 40), 30.0]));
    let problem = straight(2.56e6, 106.0, &depots).with_turnaround(5.0).unwrap();
    let solution = patrol(&with_limit_at_each(problem, 2), Objective::Total);
    assert!(solution.flights().len() >= 100_000, "{}", solution.flights().len());
    assert_eq!(solution.drones(), 64_000);
}

#[test]
fn a_cure_opens_a_depot_only_if_the_fleet_has_an_aircraft_for_it() {
    let terms = vec![DepotTerms::new(), DepotTerms::new().with_max_drones(0)];
    let problem = straight(100.0, 60.0, &[[25.0, 0.0], [75.0, 0.0]]).with_depot_terms(terms);
    let problem = problem.unwrap().with_turnaround(10.0).unwrap();
    for (fleet, expected) in [(1, vec![]), (2, vec![1])] {
        let NoCover::RunsOut { cure, .. } = cause(&problem.clone().with_max_drones(fleet).unwrap())
        else {
            panic!("another cause");
        };
        assert_eq!(cure.more_drones, expected);
    }
}

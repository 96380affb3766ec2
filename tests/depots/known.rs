//! Instances on which the search is easily led astray, with totals that an exhaustive search found.

use barrier_cover::formats::read_problem;
use barrier_cover::{NoCover, Objective, Options, Outcome, Rules, Solution, Stretches};

/// The outcome, once the checker has confirmed it to the default gap.
fn proved(instance: &str, objective: Objective) -> Outcome<Solution> {
    let named = read_problem(instance).unwrap();
    let options = Options::new().with_objective(objective);
    let outcome = named.problem().solve(&options).unwrap();
    assert!(named.certify(&options, &outcome).unwrap().is_reached, "{instance}");
    outcome
}

fn assert_total(instance: &str, objective: Objective, least: f64) {
    let total = proved(instance, objective).solution().unwrap().total_length();
    assert!((total / least - 1.0).abs() <= 1e-4, "{total} is not {least}: {instance}");
}

#[test]
fn a_tour_that_ends_by_flying_straight_at_its_depot_keeps_that_part() {
    let path = r#"{"path": [[0, 0], [15, 0], [15, 4], [0, 4]], "range": 1,
        "depots": [{"x": 7, "y": 4, "range": 22}]}"#;
    assert_total(path, Objective::Total, 67.06226);
    let ring = r#"{"path": [[0, 0], [5, 0], [5, 5], [0, 5], [0, 0]], "ring": true, "range": 13,
        "depots": [{"x": 0, "y": 3, "cost": 0.1}]}"#;
    assert_total(ring, Objective::Total, 48.94286);
    let two = r#"{"path": [[0, 0], [12, 0], [12, 3], [0, 3], [0, 0]], "ring": true, "range": 13,
        "depots": [{"x": 0, "y": 1}, {"x": 7, "y": 3, "cost": 1}]}"#;
    assert_total(two, Objective::Depots, 63.40325);
}

#[test]
fn a_run_of_tours_of_exactly_the_range_is_found() {
    let instance = r#"{"length": 280, "range": 140,
        "depots": [{"x": 70, "y": 0, "max_drones": 2}, {"x": 210, "y": 0, "max_drones": 2}]}"#;
    assert_total(instance, Objective::Total, 560.0);
}

#[test]
fn a_depot_that_only_touches_the_barrier_does_not_use_up_the_search() {
    // The second depot is half its range from the barrier.
    let instance = r#"{"length": 2, "range": 2,
        "depots": [{"x": 0, "y": 0, "max_drones": 2}, {"x": 0, "y": 1, "cost": 1}]}"#;
    let outcome = proved(instance, Objective::Total);
    assert!(matches!(outcome, Outcome::NoCover(NoCover::RunsOut { is_sure: true, .. })));
}

#[test]
fn a_closed_depot_is_named_where_it_would_be_the_cure() {
    let instance = r#"{"length": 200, "range": 140,
        "depots": [{"x": 50, "y": 5}, {"x": 150, "y": 5, "max_drones": 0}]}"#;
    let Outcome::NoCover(NoCover::RunsOut { cure, is_out_of_reach, .. }) =
        proved(instance, Objective::Total)
    else {
        panic!("the first depot does not reach the end");
    };
    assert!(is_out_of_reach);
    assert_eq!(cure.more_drones, [1, 1]);
}

#[test]
fn a_cost_that_stands_for_infinity_does_not_swamp_the_others() {
    for (dear, length_cost) in [("1e30", 0.0), ("1e50", 0.5), ("1e30, \"max_drones\": 0", 0.0)] {
        let instance = format!(
            r#"{{"length": 6, "range": 20, "length_cost": {length_cost}, "depots": [
                {{"x": 3, "y": 1, "cost": {dear}}}, {{"x": 3, "y": 2, "cost": 1.5}}, {{"x": 3, "y": 4, "cost": 1}}]}}"#
        );
        let outcome = proved(&instance, Objective::Cost);
        let cheapest = if length_cost > 0.0 { 1 } else { 2 };
        assert_eq!(outcome.solution().unwrap().depots_used(), [cheapest], "{instance}");
    }
}

#[test]
fn a_longer_range_is_no_cure_for_a_partial_plan_since_more_is_then_due() {
    let instance = r#"{"length": 100, "range": 30, "depots": [{"x": 5, "y": 1, "max_drones": 1}]}"#;
    let rules = Rules::new().with_stretches(Stretches::Many).with_partial(true);
    let named = read_problem(instance).unwrap().with_rules(rules).unwrap();
    let Outcome::NoCover(NoCover::LimitsNotMet { cure, .. }) =
        named.problem().solve(&Options::new()).unwrap()
    else {
        panic!("one drone cannot fly all that it reaches");
    };
    assert_eq!(cure.range, None);
}

#[test]
fn small_costs_beside_a_huge_one_still_leave_a_short_plan() {
    let depots = [
        (5, 3, 1.0, 1, 20),
        (14, 0, 1.0, 1, 36),
        (20, 0, 1e12, 9, 24),
        (28, -5, 1e12, 1, 20),
        (40, 8, 1e12, 9, 24),
        (46, 8, 2.0, 2, 20),
        (55, 0, 2.0, 1, 24),
    ];
    let total = |place: fn(i32) -> i32| {
        let depots = depots.map(|(x, y, cost, drones, range)| {
            let x = place(x);
            format!(r#"{{"x": {x}, "y": {y}, "cost": {cost}, "max_drones": {drones}, "range": {range}}}"#)
        });
        let named = read_problem(format!(
            r#"{{"length": 56, "range": 24, "depots": [{}]}}"#,
            depots.join(", ")
        ));
        let outcome =
            named.unwrap().problem().solve(&Options::new().with_objective(Objective::Cost));
        outcome.unwrap().solution().unwrap().total_length()
    };
    let [forward, mirrored] = [total(|x| x), total(|x| 56 - x)];
    assert!((forward / mirrored - 1.0).abs() < 1e-2, "{forward} and {mirrored}");
}

#[test]
fn a_cover_whose_tours_fly_straight_at_their_depots_is_not_lost() {
    let instance = r#"{"path": [[0, 0], [7, 0], [7, 3], [17, 3], [17, -1], [20, -1], [20, 3], [26, 3], [26, 9], [30, 9], [30,
        14], [40, 14], [40, 20], [51, 20], [51, 11], [62, 11], [62, 21], [72, 21], [72, 32]], "range": 23,
        "length_cost": 0.1, "depots": [{"x": 17, "y": 4, "max_drones": 2, "cost": 0.1}, {"x": 33, "y": 15,
        "max_drones": 2, "cost": 0.3}, {"x": 29, "y": 11, "max_drones": 0, "cost": 0.2}, {"x": 51, "y": 16,
        "cost": 0.2}, {"x": 74, "y": 23, "max_drones": 2, "cost": 0.2}, {"x": 8, "y": 1, "max_drones": 3,
        "cost": 0.2}, {"x": 39, "y": 16, "max_drones": 2, "cost": 0.2}, {"x": 60, "y": 21, "max_drones": 2,
        "cost": 0.1}]}"#;
    assert!(proved(instance, Objective::Cost).solution().is_some());
}

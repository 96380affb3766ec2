//! The test kit's judge passes a right solver, and catches one that ignores any of the terms.

use barrier_cover::testkit::{Answer, Case, Failure, Family, Judge, Run, Stop};
use barrier_cover::{Instance, Objective, Options, solve};

use crate::differing::OBJECTIVES;

fn answer(instance: &Instance, objective: Objective) -> Answer {
    let outcome = solve(instance, &Options::new().with_objective(objective)).unwrap();
    Some(outcome.plan()?.tours().iter().map(|tour| (tour.depot, tour.from, tour.to)).collect())
}

/// The instance as a solver sees it that ignores this `term`.
fn without(term: &str, instance: &Instance) -> Instance {
    let own = |depot| {
        let mut own = instance.depot_terms(depot);
        match term {
            "limit" => own.max_drones = own.max_drones.filter(|&most| most == 0),
            "closed" => own.max_drones = own.max_drones.map(|most| most.max(1)),
            "short range" => own.range = own.range.filter(|&range| range > instance.range()),
            "long range" => own.range = own.range.filter(|&range| range < instance.range()),
            "cost" => own.cost = 0.0,
            _ => {}
        }
        own
    };
    let count = instance.depots().len();
    let instance = instance.clone().with_depot_terms((0..count).map(own).collect()).unwrap();
    match term {
        "max_depots" => instance.with_max_depots(count).unwrap(),
        "fleet" => instance.with_max_drones(1000).unwrap(),
        "length_cost" => instance.with_length_cost(0.0).unwrap(),
        _ => instance,
    }
}

/// The shrunken case that a `solver` fails on, and the fault.
fn caught(
    family: Family,
    objective: Objective,
    solver: impl Fn(&Instance) -> Answer,
) -> (Case, String) {
    let run = Run::new().with_family(family).with_most_depots(3);
    match run.gate(&Judge::new().with_objective(objective), solver) {
        Err(Failure::Refuted { case, fault, .. }) => (*case, fault),
        other => panic!("{other:?}"),
    }
}

#[test]
fn our_solver_passes_for_each_objective() {
    for objective in OBJECTIVES {
        let run = Run::new().with_family(Family::Mixed).with_cases(6).with_most_depots(8);
        let judge = Judge::new().with_objective(objective);
        run.with_shares(0.6, 0.4).gate(&judge, |instance| answer(instance, objective)).unwrap();
    }
}

#[test]
fn a_solver_that_ignores_a_term_is_caught() {
    for (term, objective, complaints, key) in [
        ("limit", Objective::Total, &["invalid plan"][..], "max_drones"),
        ("closed", Objective::Total, &["invalid plan"], r#""max_drones": 0"#),
        ("short range", Objective::Total, &["invalid plan"], "range"),
        ("long range", Objective::Total, &["wrong total", "false \"no cover\""], "range"),
        ("cost", Objective::Cost, &["wrong cost"], "\"cost"),
        ("length_cost", Objective::Cost, &["wrong cost"], "length_cost"),
        ("max_depots", Objective::Total, &["invalid plan"], "max_depots"),
        ("fleet", Objective::Total, &["invalid plan"], "max_drones"),
    ] {
        let family = if term == "max_depots" { Family::Siting } else { Family::Mixed };
        let solver = |instance: &Instance| answer(&without(term, instance), objective);
        let (case, fault) = caught(family, objective, solver);
        assert!(complaints.iter().any(|start| fault.starts_with(start)), "{term}: {fault}");
        // Shrinking leaves the term that matters, and little else.
        let text = case.to_string();
        assert!(text.contains(key) && text.len() < 170, "{term}: {text}");
    }
}

#[test]
fn shrinking_keeps_one_drone_at_each_depot_of_that_family() {
    let solver = |instance: &Instance| answer(&without("limit", instance), Objective::Total);
    let instance = caught(Family::One, Objective::Total, solver).0.instance();
    let mut depots = 0..instance.depots().len();
    assert!(depots.all(|depot| instance.depot_terms(depot).max_drones == Some(1)), "{instance:?}");
}

#[test]
fn the_best_plan_for_one_objective_fails_for_another() {
    let file = r#"{"length": 8, "range": 19, "depots": [{"x": 0, "y": 0, "max_drones": 1, "cost": 5, "range": 9},
        {"x": 4, "y": 3, "max_drones": 2, "cost": 9}, {"x": 8, "y": 0, "max_drones": 1, "cost": 5, "range": 9}]}"#;
    let named = barrier_cover::formats::read_instance(file).unwrap();
    let case = Case::from_instance(named.instance()).unwrap();
    let ends = vec![(0, 0.0, 4.0), (2, 4.0, 8.0)];
    let middle = vec![(1, 0.0, 8.0)];
    let halves = vec![(1, 0.0, 4.0), (1, 4.0, 8.0)];
    for (objective, tours, expected) in [
        (Objective::Total, &ends, "holds"),
        (Objective::Total, &middle, "wrong total"),
        (Objective::Drones, &middle, "holds"),
        (Objective::Drones, &ends, "too many drones"),
        (Objective::Depots, &middle, "holds"),
        (Objective::Depots, &ends, "too many depots"),
        (Objective::Depots, &halves, "wrong total"),
        (Objective::Cost, &middle, "holds"),
        (Objective::Cost, &ends, "wrong cost"),
        (Objective::Cost, &halves, "wrong total"),
        (Objective::Longest, &halves, "wrong longest tour"),
    ] {
        let verdict =
            Judge::new().with_objective(objective).verdict(&case, |_| Some(tours.clone()));
        let found = match &verdict {
            Ok(()) => "holds",
            Err(Stop::Fails(fault)) => fault.split(':').next().unwrap(),
            Err(_) => "open",
        };
        assert_eq!(found, expected, "{objective:?}: {verdict:?}");
    }
    let on_grid = Judge::new().on_grid(1.0).unwrap();
    assert_eq!(on_grid.verdict(&case, |_| Some(ends)), Err(Stop::DoesNotApply));
}

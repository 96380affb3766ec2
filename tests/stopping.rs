//! Stopping early. No test here reads a clock: a listener stops each search at a chosen report.

mod common;

use std::f64::consts::TAU;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use barrier_cover::exact::{Exact, oracle, stoppable};
use barrier_cover::{
    Depot, Error, Instance, Method, NoCover, Objective, Options, Outcome, Plan, Problem, Rules,
    Stretches, Zone, solve, solve_with_progress,
};
use common::{Family, corridor, fewest, fleet, on_grid, paper_example, solved};

fn best(instance: &Instance) -> Plan {
    solve(instance, &Options::new()).unwrap().plan().unwrap().clone()
}

/// Stops the search at every few reports in turn, and gives the number of plans that were stopped.
fn stopped_plans(instance: &Instance) -> usize {
    let best = best(instance);
    let mut stopped = 0;
    for last in (0..).map(|step: usize| step * step) {
        let flag = Arc::new(AtomicBool::new(false));
        let mut reports = 0..;
        let options = Options::new().with_interrupt(Arc::clone(&flag));
        let listener = |_| flag.store(reports.next() >= Some(last), Ordering::Relaxed);
        let Ok(Outcome::Cover(plan)) = solve_with_progress(instance, &options, listener) else {
            panic!()
        };
        if !plan.was_stopped() {
            assert_eq!(plan, best);
            break;
        }
        assert!(plan.lower_bound().unwrap() <= best.total_length(), "at report {last}");
        assert!(plan.drones() <= instance.max_drones().unwrap_or(usize::MAX));
        assert!(plan.longest_tour() <= instance.range() && !plan.needs_tolerance());
        stopped += 1;
    }
    stopped
}

#[test]
fn a_stopped_search_leaves_a_plan_and_a_true_bound() {
    let (vertices, depots) = corridor(300, 1);
    for free in [
        Family::Benchmark.instance(1000, 1).unwrap(),
        Instance::on_earth(vertices, 12e3, depots).unwrap(),
    ] {
        let midway = (fewest(&free) + best(&free).drones()) / 2;
        assert!(stopped_plans(&free) >= 2 && stopped_plans(&fleet(&free, midway)) >= 3);
    }
}

#[test]
fn a_path_that_is_stopped_before_its_first_plan_gets_the_greedy_cover() {
    let laps = (0..200).map(|i| f64::from(i).sin_cos()).map(|(y, x)| [3.0 * x, 3.0 * y]);
    let crowd = (0..400).map(|i| Depot::new(f64::from(i) / 400.0, 0.0)).collect();
    let coil = Instance::on_path(laps.collect(), 12.0, crowd).unwrap();
    let mut stages = Vec::new();
    let options = Options::new().with_time_limit(Duration::ZERO);
    let outcome = solve_with_progress(&coil, &options, |progress| stages.push(progress.gap));
    let plan = outcome.unwrap().plan().unwrap().clone();
    assert!(
        plan.was_stopped() && plan.longest_tour() <= 12.0 && stages.iter().all(Option::is_none)
    );
    assert_eq!((plan.drones(), plan.lower_bound()), (fewest(&coil), Some(coil.length())));
}

#[test]
fn a_search_with_no_answer_yet_is_an_error() {
    let at_once = |options: Options| options.with_time_limit(Duration::ZERO);
    for options in [on_grid(1.0), Options::new().with_method(Method::Fptas)] {
        assert_eq!(solve(&paper_example(), &at_once(options)), Err(Error::Stopped));
    }
    assert_eq!(
        barrier_cover::fleet(&paper_example(), &at_once(Options::new())),
        Err(Error::Stopped)
    );
    let in_time = solved(&paper_example(), &Options::new().with_time_limit(Duration::MAX));
    assert_eq!(in_time, solved(&paper_example(), &Options::new()));
}

#[test]
fn progress_on_a_path_tells_a_gap_that_never_widens() {
    let (vertices, depots) = corridor(100, 1);
    let mut gaps = Vec::new();
    let path = Instance::on_earth(vertices, 12e3, depots).unwrap();
    solve_with_progress(&path, &Options::new(), |progress| gaps.extend(progress.gap)).unwrap();
    assert!(gaps.is_sorted_by(|a, b| a >= b) && gaps[gaps.len() - 1] < 0.01 * gaps[0], "{gaps:?}");
}

fn interrupted() -> Options {
    Options::new().with_interrupt(Arc::new(AtomicBool::new(true)))
}

/// A circle round its depot, or half of one. The range leaves only `spare` for a stretch.
fn circle(edges: u32, spare: f64, rules: Rules) -> Problem {
    let turn = if rules.is_ring { TAU } else { TAU / 2.0 };
    let angle = |index: u32| turn * f64::from(index) / f64::from(edges);
    let mut line =
        Vec::from_iter((0..=edges).map(angle).map(|at| [5.0 * at.cos(), 5.0 * at.sin()]));
    if rules.is_ring {
        line[edges as usize] = line[0];
    }
    Problem::in_plane(vec![line], 10.0 + spare, vec![Depot::new(0.0, 0.0)], rules).unwrap()
}

#[test]
fn a_long_first_cover_is_stopped_before_any_report() {
    for rules in [Rules::new(), Rules::new().with_ring(true)] {
        let problem = circle(500, 1e-4, rules).with_max_drones(900_000).unwrap();
        for objective in [Objective::Total, Objective::Drones, Objective::Longest] {
            let options = interrupted().with_objective(objective);
            let outcome = problem.solve_with_progress(&options, |at| panic!("it got to {at:?}"));
            assert_eq!(outcome, Err(Error::Stopped));
        }
        assert_eq!(problem.fleet(&interrupted()), Err(Error::Stopped));
    }
}

#[test]
fn too_many_tours_are_refused_before_any_search() {
    let arc = |rules| circle(4000, 1e-7, rules);
    let again = arc(Rules::new()).with_speed(1.0).unwrap().with_turnaround(1.0).unwrap();
    for (problem, objective) in [
        (arc(Rules::new()), Objective::Total),
        (arc(Rules::new()), Objective::Depots),
        (arc(Rules::new().with_ring(true)), Objective::Total),
        (arc(Rules::new().with_stretches(Stretches::Many)), Objective::Total),
        (again, Objective::Drones),
    ] {
        let options = Options::new().with_objective(objective);
        let outcome = problem.solve_with_progress(&options, |at| panic!("it got to {at:?}"));
        assert!(outcome.unwrap_err().to_string().contains("needs more than 1000000 drones"));
    }
}

#[test]
fn a_cure_that_was_stopped_still_has_a_cover() {
    let long = Family::Benchmark.instance(5000, 1).unwrap();
    let at =
        |range| fleet(&Instance::new(long.length(), range, long.depots().to_vec()).unwrap(), 4000);
    let cure = |options: &Options| match solve(&at(50.0), options) {
        Ok(Outcome::NoCover(NoCover::OutOfReach { sufficient_range, .. })) => sufficient_range,
        other => panic!("{other:?}"),
    };
    let hasty = cure(&interrupted());
    assert!(hasty > 100.0 * cure(&Options::new()) && fewest(&at(hasty)) == 1, "{hasty}");
}

#[test]
fn a_limit_that_is_not_met_changes_nothing_round_zones() {
    let square = Zone::new(vec![[45.0, 10.0], [55.0, 10.0], [55.0, 15.0], [45.0, 15.0]]);
    let problem = Problem::straight(100.0, 170.0, vec![Depot::new(50.0, 30.0)]).unwrap();
    let problem = problem.with_zones(vec![square], 1.0).unwrap();
    let in_time = problem.solve(&Options::new().with_time_limit(Duration::from_secs(3600)));
    assert!(in_time.as_ref().is_ok_and(|outcome| outcome.solution().is_some()));
    assert_eq!(in_time, problem.solve(&Options::new()));
    assert_eq!(problem.solve(&interrupted()), Err(Error::Stopped));
}

#[test]
fn exact_work_that_has_begun_is_stopped_with_no_result() {
    let instance = Family::Benchmark.instance(50, 1).unwrap();
    let exact = Exact::new(&instance).unwrap();
    let outcome = solve(&instance, &Options::new()).unwrap();
    let proof = exact.certify(&Options::new(), &outcome).unwrap().certificate;
    let small = oracle::Instance::new("100", "90", [("20", "9"), ("75", "4")]).unwrap();
    let jobs: [&dyn Fn() -> bool; 4] = [
        &|| exact.verify(outcome.plan().unwrap(), &proof).is_ok(),
        &|| oracle::certificate::check(exact.numbers(), &proof).is_ok(),
        &|| oracle::Model::Continuous.least_total(&small, 4).is_ok(),
        &|| oracle::Model::Grid("5").least_total(&small, 4).is_ok(),
    ];
    for job in jobs {
        let flag = Arc::new(AtomicBool::new(false));
        let options = Options::new().with_interrupt(Arc::clone(&flag));
        assert_eq!(stoppable(&options, job), Ok(true));
        let after_interrupt = || {
            flag.store(true, Ordering::Relaxed);
            job()
        };
        assert_eq!(stoppable(&options, after_interrupt), Err(Error::Stopped));
        assert!(job(), "the flag must not outlive its call");
    }
}

#[test]
#[should_panic(expected = "a bug")]
fn a_panic_is_not_taken_for_a_stop() {
    let _ = stoppable(&Options::new(), || panic!("a bug"));
}

//! Stopping early. No test here reads a clock: a listener stops each search at a chosen report.

mod common;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use barrier_cover::{
    Depot, Error, Instance, Method, Options, Outcome, Plan, solve, solve_with_progress,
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

//! The FPTAS against certified optima.

mod common;

use std::cell::Cell;

use barrier_cover::testkit::{Case, Family, Judge, Run, Stop};
use barrier_cover::{
    Error, Instance, Method, Objective, Options, fleet, solve, solve_with_progress,
};
use common::scaled;

fn fptas(epsilon: f64) -> Options {
    Options::new().with_method(Method::Fptas).with_gap(epsilon)
}

#[test]
fn the_fptas_is_within_epsilon_and_never_below_the_optimum() {
    let [binding, tight, inexact] = [(); 3].map(|()| Cell::new(0));
    let count = |cell: &Cell<usize>, is: bool| cell.set(cell.get() + usize::from(is));
    let holds = |case: &Case| {
        let instance = case.instance();
        let best = case.best_plan()?;
        let epsilon = [0.5, 0.1, 0.02][case.to_string().len() % 3];
        let outcome = match solve(&instance, &fptas(epsilon)) {
            Err(Error::TooLarge { .. }) => return Err(Stop::DoesNotApply),
            outcome => outcome.unwrap(),
        };
        let plan = outcome.plan().ok_or(Stop::Fails("no cover".into()))?;
        let total = plan.total_length();
        let least = best.total_length();
        let bound = plan.lower_bound().unwrap();
        // A plan that says that it hangs on rounding may miss its gap, and is still judged exactly.
        let is_close = total - bound <= epsilon * total || plan.needs_tolerance();
        if total < least * (1.0 - 1e-9) || bound > least * (1.0 + 1e-12) || !is_close {
            return Err(Stop::Fails(format!("{total} with the bound {bound}, for {least}")));
        }
        let tours = plan.tours().iter().map(|tour| (tour.depot, tour.from, tour.to));
        Judge::new().with_accuracy(epsilon).unwrap().verdict(case, |_| Some(tours.collect()))?;

        let free = solve(&case.with_fleet(None).instance(), &Options::new()).unwrap();
        count(&binding, free.plan().is_some_and(|free| free.total_length() < least * 0.999_999));
        let shorter = instance.clone().with_range(instance.range() * 0.999).unwrap();
        count(&tight, solve(&shorter, &Options::new()).unwrap().plan().is_none());
        count(&inexact, total > least * (1.0 + 1e-6));
        Ok(())
    };
    let tally = Run::new().with_cases(1400).with_most_depots(12).test(holds).unwrap();
    let [binding, tight, inexact] = [binding, tight, inexact].map(Cell::into_inner);
    eprintln!("{binding} binding fleets, {tight} tight covers, {inexact} above the optimum");
    assert!(tally.held >= 1000 && binding >= 50 && tight >= 100 && inexact >= 100);
}

/// It reports its progress once for each depot in each row of its table.
#[test]
fn the_work_of_the_fptas_does_not_depend_on_the_unit() {
    let instance = Family::Benchmark.instance(8, 3).unwrap();
    let work = |factor: f64| {
        let mut rows = 0;
        let outcome = solve_with_progress(&scaled(&instance, factor), &fptas(0.05), |_| rows += 1);
        (rows, (outcome.unwrap().plan().unwrap().total_length() / factor * 1e6).round())
    };
    assert_eq!([1e-9, 1e-3, 1e3, 1e12].map(work), [work(1.0); 4]);
}

#[test]
fn the_fptas_refuses_what_it_does_not_approximate() {
    let instance = Family::Benchmark.instance(3, 1).unwrap().with_max_drones(9).unwrap();
    let vertices = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]];
    let bent = Instance::on_path(vertices, 500.0, instance.depots().to_vec()).unwrap();
    let errors = [
        solve(&instance, &fptas(0.1).with_objective(Objective::Longest)).err(),
        solve(&bent, &fptas(0.1)).err(),
        fleet(&instance, &fptas(0.1)).err(),
        solve(&instance, &fptas(1e-8)).err(),
    ];
    let places =
        errors.map(|error| error.unwrap().to_string().split(':').next().unwrap().to_string());
    assert_eq!(places, ["method", "method", "method", "gap"]);
}

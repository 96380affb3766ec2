//! The test kit, as another crate uses it. `.ci/artifact.py` runs the two worked examples.

use std::collections::BTreeSet;

use arbitrary::{Arbitrary, Unstructured};
use barrier_cover::testkit::{Answer, Case, Failure, Family, Judge, Run, Stop, Verdict};
use barrier_cover::{Depot, Instance, Objective, Options, solve};
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

fn solver(objective: Objective) -> impl Fn(&Instance) -> Answer {
    move |instance| {
        let outcome = solve(instance, &Options::new().with_objective(objective)).unwrap();
        Some(outcome.plan()?.tours().iter().map(|tour| (tour.depot, tour.from, tour.to)).collect())
    }
}

fn at_most_three_depots_fly(case: &Case) -> Verdict {
    let flying = BTreeSet::from_iter(case.best_plan()?.tours().iter().map(|t| t.depot)).len();
    if flying <= 3 { Ok(()) } else { Err(Stop::Fails(format!("{flying} depots fly"))) }
}

fn depots(case: &Case) -> usize {
    case.instance().depots().len()
}

#[test]
fn our_solver_passes_the_gate_and_the_fewest_drones_do_not() {
    let run = Run::new().with_cases(200).with_shares(0.9, 0.05);
    run.gate(&Judge::new(), solver(Objective::Total)).unwrap();
    let failure = run.gate(&Judge::new(), solver(Objective::Drones)).unwrap_err();
    let Failure::Refuted { case, fault, .. } = failure else { panic!("{failure}") };
    assert!(fault.starts_with("wrong total") && depots(&case) <= 3, "{fault}\n{case}");
}

#[test]
fn a_false_conjecture_is_shrunk_to_its_fewest_depots_and_to_short_numbers() {
    for seed in 1..=5 {
        let failure = Run::new().with_seed(seed).test(at_most_three_depots_fly).unwrap_err();
        let Failure::Refuted { case, .. } = failure else { panic!("{failure}") };
        assert!(depots(&case) == 4 && case.to_string().len() < 140, "{case}");
    }
}

#[test]
fn each_fault_has_its_own_name() {
    let instance = Instance::new(8.0, 19.0, vec![Depot::new(4.0, -3.0)]).unwrap();
    let case = Case::from_instance(&instance).unwrap();
    let fault = |judge: &Judge, answer: Answer| match judge.verdict(&case, |_| answer) {
        Err(Stop::Fails(fault)) => fault.split(':').next().unwrap().to_string(),
        verdict => format!("{verdict:?}"),
    };
    let judge = Judge::new();
    let halves = Some(vec![(0, 4.0, 8.0), (0, 0.0, 4.0)]);
    assert_eq!(fault(&judge, Some(vec![(0, 0.0, 8.0)])), "Ok(())");
    assert_eq!(fault(&judge, halves.clone()), "wrong total");
    assert_eq!(fault(&judge, None), r#"false "no cover""#);
    for tours in [vec![], vec![(0, 0.0, 7.0)], vec![(1, 0.0, 8.0)], vec![(0, 0.0, f64::NAN)]] {
        assert_eq!(fault(&judge, Some(tours)), "invalid plan");
    }
    // The halves cost 24, a third more than 18.
    assert_eq!(fault(&Judge::new().with_accuracy(0.34).unwrap(), halves.clone()), "Ok(())");
    assert_eq!(fault(&Judge::new().with_accuracy(0.33).unwrap(), halves), "wrong total");
    let crash = judge.verdict(&case, |_| panic!("on purpose"));
    assert!(matches!(crash, Err(Stop::Fails(fault)) if fault.starts_with("crash")));
}

#[test]
fn a_run_that_decides_too_few_fails() {
    let run = Run::new().with_cases(100).with_most_depots(4);
    let half = |case: &Case| if depots(case) > 2 { Err(Stop::Undecided) } else { Ok(()) };
    let results =
        [run.test(|_| Err(Stop::DoesNotApply)), run.test(half), run.with_cases(0).test(half)];
    assert!(results.iter().all(|result| matches!(result, Err(Failure::TooFewDecided(_)))));
}

#[test]
fn cases_run_from_one_depot_to_hundreds_on_both_sides() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut case =
        || Case::arbitrary(&mut Unstructured::new(&[(); 64].map(|()| rng.u8(..)))).unwrap();
    let instances: Vec<_> = (0..300).map(|_| case().instance()).collect();
    let share = |has: &dyn Fn(&Instance) -> bool| instances.iter().filter(|i| has(i)).count() / 3;
    assert!(share(&|i| i.depots().len() == 1) >= 3 && share(&|i| i.depots().len() > 100) >= 5);
    assert!(share(&|i| i.depots().iter().any(|depot| depot.y < 0.0)) >= 50);
    assert!((25..75).contains(&share(&|i| i.max_drones().is_some())));
}

#[test]
fn proptest_and_quickcheck_shrink_too() {
    let config = Config { failure_persistence: None, max_shrink_iters: 5000, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result =
        runner.run(&proptest::prelude::any::<Case>(), |case| Ok(at_most_three_depots_fly(&case)?));
    let Err(TestError::Fail(_, case)) = result else { panic!("{result:?}") };
    assert_eq!(depots(&case), 4, "{case}");

    fn property(case: Case) -> quickcheck::TestResult {
        at_most_three_depots_fly(&case)
            .map_or_else(Into::into, |()| quickcheck::TestResult::passed())
    }
    let mut runner = quickcheck::QuickCheck::new().rng(quickcheck::Gen::from_size_and_seed(30, 1));
    let failure = format!("{:?}", runner.quicktest(property as fn(Case) -> _).unwrap_err());
    assert_eq!(failure.matches(r#"\"x\""#).count(), 4, "{failure}");
}

#[test]
#[should_panic(expected = "4 depots fly")]
fn the_same_conjecture_is_a_fuzz_target() {
    for byte in 0..=u8::MAX {
        Run::new().fuzz(&[byte; 64], at_most_three_depots_fly);
    }
}

#[test]
fn a_family_is_the_same_for_a_seed_and_refuses_no_depots() {
    let [one, again, other] = [1, 1, 2].map(|seed| Family::Benchmark.instance(5, seed).unwrap());
    assert!(one == again && one != other);
    assert!(Family::Benchmark.instance(0, 1).is_err() && "benchmarks".parse::<Family>().is_err());
}

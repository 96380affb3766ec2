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

fn case_of(length: f64, range: f64, depots: &[(f64, f64)]) -> Case {
    let depots = depots.iter().map(|&(x, y)| Depot::new(x, y)).collect();
    Case::from_instance(&Instance::new(length, range, depots).unwrap()).unwrap()
}

/// The kind of fault, or else the verdict.
fn kind(judge: &Judge, case: &Case, tours: &[(usize, f64, f64)]) -> String {
    match judge.verdict(case, |_| (!tours.is_empty()).then(|| tours.to_vec())) {
        Err(Stop::Fails(fault)) => fault.split(':').next().unwrap().to_string(),
        verdict => format!("{verdict:?}"),
    }
}

#[test]
fn a_plan_is_judged_at_its_own_longest_tour() {
    // Each depot covers its 8 in one tour of 18, or in two of 12.
    let depots = [(4.0, 3.0), (12.0, 3.0)];
    let best = [(0, 0.0, 8.0), (1, 8.0, 16.0)];
    let mixed = [(0, 0.0, 8.0), (1, 8.0, 12.0), (1, 12.0, 16.0)];
    let cautious = [(0, 0.0, 4.0), (0, 4.0, 8.0), (1, 8.0, 12.0), (1, 12.0, 16.0)];
    for judge in [Judge::new(), Judge::new().on_grid(8.0).unwrap()] {
        let case = case_of(16.0, 18.0, &depots);
        assert_eq!(kind(&judge, &case, &best), "Ok(())");
        assert_eq!(kind(&judge, &case, &mixed), "wrong total");
        // This fleet has a cover only within the tolerance.
        let case = case_of(16.0, 18.0 - 1e-11, &depots).with_fleet(Some(2));
        assert_eq!(kind(&judge, &case, &best), "Ok(())");
    }
    let on_grid = Judge::new().on_grid(8.0).unwrap();
    let case = case_of(16.0, 18.0 - 1e-11, &depots).with_fleet(Some(3));
    assert_eq!(kind(&on_grid, &case, &mixed), "wrong total");
    let case = case_of(16.0, 18.0, &depots);
    assert_eq!(kind(&on_grid, &case, &cautious), "Err(Undecided)");
    assert_eq!(kind(&on_grid.with_exact_ties(), &case, &cautious), "wrong total");
}

#[test]
fn a_padded_plan_fails_where_only_the_tolerance_gives_a_cover() {
    for count in [1, 9] {
        let depots = Vec::from_iter((0..count).map(|i| (10.0 * i as f64, 0.0)));
        let length = 10.0 * count as f64 - 5.0;
        let halves = (0..2 * count - 1).map(|i: usize| {
            let from = 5.0 * i as f64;
            (i.div_ceil(2), from, from + 5.0)
        });
        let halves = Vec::from_iter(halves);
        let case = case_of(length, 10.0 - 1e-10, &depots);
        for judge in [Judge::new(), Judge::new().with_objective(Objective::Drones)] {
            assert_eq!(kind(&judge, &case, &halves), "Ok(())");
            assert!(!kind(&judge, &case, &halves.repeat(10)).contains('('));
        }
    }
}

#[test]
fn each_objective_has_its_own_faults_and_then_the_total() {
    let case = case_of(12.0, 24.1, &[(0.0, 0.0), (12.0, 0.0), (6.0, 1.0)]).with_fleet(Some(2));
    let halves = [(0, 0.0, 6.0), (1, 6.0, 12.0)];
    let drones = Judge::new().with_objective(Objective::Drones);
    assert_eq!(kind(&drones, &case, &[(0, 0.0, 12.0)]), "Ok(())");
    assert_eq!(kind(&drones, &case, &halves), "too many drones");
    let roomy = case_of(12.0, 25.0, &[(0.0, 0.0), (6.0, 1.0)]);
    assert_eq!(kind(&drones, &roomy, &[(1, 0.0, 12.0)]), "wrong total");

    let longest = Judge::new().with_objective(Objective::Longest);
    assert_eq!(kind(&longest, &case, &halves), "Ok(())");
    assert_eq!(kind(&longest, &case, &[(0, 0.0, 7.0), (1, 7.0, 12.0)]), "wrong longest tour");
    let spare = case_of(12.0, 24.0, &[(0.0, 0.0), (12.0, 0.0)]).with_fleet(Some(3));
    assert_eq!(kind(&longest, &spare, &[halves[0], halves[1], (0, 0.0, 1.0)]), "wrong total");
    assert_eq!(kind(&longest, &case.with_fleet(None), &halves), "Err(DoesNotApply)");
}

#[test]
fn the_least_stretch_is_judged_on_a_grid_too() {
    for judge in [Judge::new(), Judge::new().on_grid(1.0).unwrap()] {
        let judge = judge.with_min_stretch(1.0).unwrap();
        // A tour over a length of 1 takes over 9 here.
        let barely = case_of(3.0, 8.9, &[(1.5, 4.0)]);
        assert_eq!(kind(&judge, &barely, &[]), "Ok(())");
        assert_eq!(kind(&judge, &case_of(0.5, 9.0, &[(0.0, 1.0)]), &[]), "Ok(())");
        // The best cover hands over at 0.5, and the rule moves that to 1.
        let case = case_of(5.0, 14.6, &[(0.5, 4.0)]);
        assert_eq!(kind(&judge, &case, &[(0, 0.0, 0.5), (0, 0.5, 5.0)]), "invalid plan");
        assert_eq!(kind(&judge, &case, &[(0, 0.0, 1.0), (0, 1.0, 5.0)]), "Err(Unbeaten)");
        assert_eq!(kind(&judge, &case, &[(0, 0.0, 1.01), (0, 1.01, 5.0)]), "wrong total");
        assert_eq!(kind(&judge, &case, &[]), r#"false "no cover""#);
    }
}

#[test]
fn a_cover_that_must_overlap_is_found() {
    for judge in [Judge::new(), Judge::new().on_grid(1.0).unwrap()] {
        let judge = judge.with_min_stretch(2.0).unwrap();
        // One tour would take 6. Two take 4 each, and share the middle.
        let case = case_of(3.0, 5.0, &[(1.5, 0.0)]);
        let best = [(0, 0.0, 2.0), (0, 1.0, 3.0)];
        assert_eq!(kind(&judge, &case, &best), "Err(Unbeaten)");
        assert_eq!(kind(&judge, &case, &best.repeat(10)), "wrong total");
        assert_eq!(kind(&judge, &case, &[(0, 0.0, 2.2), best[1]]), "wrong total");
        assert_eq!(kind(&judge, &case, &[]), r#"false "no cover""#);
    }
}

#[test]
fn a_cover_with_the_least_stretch_is_found_between_the_points_of_the_mesh() {
    // The tours from the outer depots end at 1.50105 and start at 1.50095.
    let case = case_of(3.002, 3.0021, &[(0.0, 0.0), (3.002, 0.0), (0.2, 0.3), (1.7, 1.2)]);
    let judge = Judge::new().with_min_stretch(1.0).unwrap();
    assert_eq!(kind(&judge, &case, &[]), r#"false "no cover""#);
}

#[test]
fn spare_tours_fail_where_the_least_stretch_takes_the_tolerance() {
    // No tour within this range covers a whole 2.
    let case = case_of(3.0, 4.0 - 1e-10, &[(1.5, 0.0)]);
    let tours = [(0, 0.0, 2.0 - 1e-10), (0, 1.0 + 1e-10, 3.0)];
    let judge = Judge::new().with_min_stretch(2.0).unwrap();
    assert_eq!(kind(&judge, &case, &tours), "Err(Unbeaten)");
    assert_eq!(kind(&judge, &case, &tours.repeat(2)), "wrong total");
    let drones = judge.with_objective(Objective::Drones);
    assert_eq!(kind(&drones, &case, &tours.repeat(2)), "too many drones");
}

#[test]
fn the_total_counts_where_the_longest_tour_is_the_least() {
    // No longest tour is below 26, and this plan's is within 1e-9 of that.
    let case = case_of(10.0, 26.0 + 1e-8, &[(5.0, 12.0)]);
    let tours = solver(Objective::Total)(&case.instance()).unwrap();
    let case = case.with_range(27.into()).with_fleet(Some(90));
    let judge = Judge::new().with_objective(Objective::Longest);
    assert_eq!(kind(&judge, &case, &tours), "Ok(())");
    assert_eq!(judge.verdict(&case, solver(Objective::Longest)), Ok(()));

    let repeated = [&tours[..], &tours[..1]].concat();
    assert_eq!(kind(&judge, &case, &repeated), "wrong total");
    let (depot, from, to) = tours[tours.len() / 2];
    let halves = [(depot, from, from.midpoint(to)), (depot, from.midpoint(to), to)];
    let mut split = tours.clone();
    split.splice(tours.len() / 2..=tours.len() / 2, halves);
    assert_eq!(kind(&judge, &case, &split), "wrong total");
}

#[test]
fn the_worst_of_given_cases_is_picked() {
    let halves = |instance: &Instance| {
        let length = instance.length();
        (length < 9.0).then(|| vec![(0, 0.0, length / 2.0), (0, length / 2.0, length)])
    };
    let cases = [(8.0, 0.0), (8.0, 3.0), (10.0, 3.0)];
    let cases = cases.map(|(length, y)| case_of(length, 30.0, &[(4.0, y)]));
    let worst = Run::new().with_instances(cases.clone()).worst(&Judge::new(), halves).unwrap();
    assert_eq!((&worst.case, worst.tally.held, worst.missed_covers), (&cases[1], 2, 1));
    assert!((worst.ratio - 24.0 / 18.0).abs() < 1e-12, "{worst}");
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

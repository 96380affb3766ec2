//! The other objectives and the fleet's curve against the oracles, and that the checks can fail.

use barrier_cover::testkit::internals::{Rational, Site, whole};
use barrier_cover::testkit::{Case, Stop, Verdict};
use barrier_cover::{Objective, Outcome};

use crate::differential::compare_many;
use crate::doctored::{altered, example};
use crate::runners::under_proptest;
use crate::shared::agreement::Agreed;
use crate::shared::objectives::{
    Question, any_answer_agrees, claim, curve, judge_curve, judge_drones, judge_longest,
};
use crate::shared::solver::{MODELS, Model};

const INSTANCES: u64 = 300;

#[test]
fn the_fewest_drones_agree() {
    compare_many(Question::Drones, Model::Continuous, 2 << 20, INSTANCES);
    compare_many(Question::Drones, Model::Grid, 3 << 20, INSTANCES);
}

#[test]
fn the_sweeps_least_longest_tour_agrees() {
    compare_many(Question::Longest, Model::Continuous, 4 << 20, INSTANCES);
}

#[test]
fn the_least_longest_tour_on_a_grid_agrees() {
    compare_many(Question::Longest, Model::Grid, 5 << 20, INSTANCES);
}

#[test]
fn every_point_of_the_curve_agrees() {
    compare_many(Question::Curve, Model::Continuous, 6 << 20, INSTANCES);
    compare_many(Question::Curve, Model::Grid, 7 << 20, INSTANCES);
}

#[test]
fn any_answer_agrees_under_proptest() {
    under_proptest(any_answer_agrees, 40).unwrap();
}

#[track_caller]
fn assert_caught(verdict: Verdict<Agreed>, complaint: &str) {
    let is_caught = matches!(&verdict, Err(Stop::Fails(fault)) if fault.contains(complaint));
    assert!(is_caught, "{verdict:?}");
}

#[test]
fn more_drones_than_the_fewest_or_a_dearer_plan_is_caught() {
    for model in MODELS {
        let cheapest = claim(&example(None), model, Objective::Total).unwrap();
        assert_caught(judge_drones(&example(None), model, &cheapest), "3 drones are enough");

        let case = Case::of(6, 20, &[(3, 5), (3, 4)]);
        let dearer = claim(&Case::of(6, 20, &[(3, 5)]), model, Objective::Drones).unwrap();
        assert_caught(judge_drones(&case, model, &dearer), "above the optimum");
    }
}

#[test]
fn a_longest_tour_that_is_not_the_least_is_caught() {
    // The second depot's tour is longer by 3e-9 of it.
    let mut case = Case::of(6, 20, &[(3, 4)]).with_fleet(Some(1));
    case.sites.push(Site::new(whole(3), Rational::new(3, 100_000_000) + 4));
    let without_the_best = Case { sites: vec![case.sites[1]; 2], ..case.clone() };
    for model in MODELS {
        let longer = claim(&without_the_best, model, Objective::Longest).unwrap();
        let longer = altered(longer, |tours, _| tours[0].depot = 1);
        assert_caught(judge_longest(&case, model, &longer), "the longest tour is above");

        let refusal = claim(&case.with_range(whole(15)), model, Objective::Longest).unwrap();
        assert_caught(judge_longest(&case, model, &refusal), "there is a cover");
    }
}

#[test]
fn the_least_longest_tour_with_a_needless_total_is_caught() {
    // The far end takes a tour of 12 however the barrier is split, so a second drone is a waste.
    let far = Case::of(1, 30, &[(-5, 0)]).with_fleet(Some(2));
    for model in MODELS {
        assert_eq!(Question::Longest.compare(&far, model), Ok(Agreed::AtTheRange));
        let split = altered(claim(&far, model, Objective::Longest).unwrap(), |tours, total| {
            tours.push(tours[0]);
            tours[0].to = 0.5;
            tours[1].from = 0.5;
            *total = 23.0;
        });
        assert_caught(judge_longest(&far, model, &split), "above the optimum");
    }
}

#[test]
fn a_wrong_curve_is_caught() {
    let case = example(Some(5));
    for model in MODELS {
        let Ok(Outcome::Cover(points)) = curve(&case, model) else { panic!() };
        let [three, four] = points[..] else { panic!("{points:?}") };
        let caught = |points: &[_], complaint| {
            assert_caught(judge_curve(&case, model, points), complaint);
        };
        caught(&[(3, three.1 * (1.0 + 3e-9)), four], "above the optimum");
        caught(&[(3, three.1 * 0.999), four], "below the optimum");
        caught(&[(2, three.1), three, four], "2 drones are too few");
        caught(&[four], "3 drones are enough");
        caught(&[three], "above the optimum");
        caught(&[three, (5, four.1)], "skips a fleet");
        caught(&[three, four, (5, four.1)], "fewer drones are as cheap");
    }
}

//! The comparison with the oracle can fail: each kind of wrong answer gets its complaint.

use barrier_cover::testkit::internals::{Rational, Site, whole};
use barrier_cover::testkit::{Case, Stop};
use barrier_cover::{NoCover, Tour};

use crate::shared::agreement::{Agreed, Claim, compare, judge, owned_up};
use crate::shared::solver::{MODELS, Model, outcome};

/// A small relative of the paper's example: three drones cost more than four.
pub fn example(max_drones: Option<usize>) -> Case {
    let mut case = Case::of(16, 14, &[(2, 1), (14, 1)]);
    case.sites.push(Site::root(whole(8), whole(21)));
    Case { max_drones, step: whole(2), ..case }
}

fn claim(case: &Case, model: Model) -> Claim {
    outcome(case, model).unwrap().into()
}

pub fn altered(mut claim: Claim, alter: impl Fn(&mut Vec<Tour>, &mut f64)) -> Claim {
    let Claim::Cover { tours, total } = &mut claim else { panic!("{claim:?}") };
    alter(tours, total);
    claim
}

#[track_caller]
fn assert_caught(case: &Case, model: Model, claim: &Claim, complaint: &str) {
    match judge(case, model, claim) {
        Err(Stop::Fails(fault)) => {
            assert!(fault.contains(complaint) && fault.ends_with(&case.to_string()), "{fault}");
        }
        verdict => panic!("{model:?}: {verdict:?} for {claim:?}"),
    }
}

#[test]
fn a_broken_plan_is_caught() {
    let case = example(Some(3));
    for model in MODELS {
        assert_eq!(compare(&case, model), Ok(Agreed::AtTheRange));
        let caught = |complaint, alter: fn(&mut Vec<Tour>, &mut f64)| {
            assert_caught(&case, model, &altered(claim(&case, model), alter), complaint);
        };
        caught("add up to", |_, total| *total *= 1.0 - 1e-11);
        caught("a gap", |tours, _| tours[1].from += 1e-12);
        caught("ends at", |tours, _| tours.truncate(2));
        caught("over the range", |tours, _| {
            tours[0].to = 6.0 - 1e-7;
            tours[1].from = 6.0 - 1e-7;
        });
        assert_caught(&case, model, &claim(&example(None), model), "too many drones");
    }
}

#[test]
fn a_plan_that_is_not_the_best_is_caught() {
    // The second depot is dearer by 3e-9 of the total.
    let mut case = Case::of(6, 20, &[(3, 4)]);
    case.sites.push(Site::new(whole(3), Rational::new(3, 100_000_000) + 4));
    let without_the_best = Case { sites: vec![case.sites[1]; 2], ..case.clone() };
    for model in MODELS {
        let dearer = altered(claim(&without_the_best, model), |tours, _| tours[0].depot = 1);
        assert_caught(&case, model, &dearer, "above the optimum");
        assert_caught(&example(None), model, &claim(&example(Some(3)), model), "above the optimum");
    }
}

#[test]
fn a_needless_drone_is_caught() {
    let case = Case::of(4, 9, &[(2, 0)]).with_fleet(Some(2));
    for model in MODELS {
        let two_drones = claim(&case.with_range(whole(4)), model);
        assert_caught(&case, model, &two_drones, "fewer drones are as cheap");
    }
}

#[test]
fn a_change_of_depot_off_the_grid_is_caught() {
    let case = Case { step: whole(4), ..Case::of(6, 7, &[(0, 1), (6, 1)]) };
    assert_caught(&case, Model::Grid, &claim(&case, Model::Continuous), "off the grid");
}

#[test]
fn a_wrong_refusal_is_caught() {
    let case = example(Some(2));
    for model in MODELS {
        assert_caught(&example(Some(3)), model, &claim(&case, model), "there is a cover");
        assert_caught(&case, model, &claim(&case.with_range(whole(1)), model), "a larger fleet");
        // Here the oracle knows a cover, but not that no larger fleet is cheaper.
        assert_caught(&Case::of(4, 9, &[(2, 0)]), model, &claim(&case, model), "there is a cover");
        for (wrong, complaint) in [(4, "3 drones are enough"), (2, "2 drones are too few")] {
            let mut claim = claim(&case, model);
            let Claim::NoCover(NoCover::TooFewDrones { needed, .. }) = &mut claim else {
                panic!("{claim:?}");
            };
            *needed = wrong;
            assert_caught(&case, model, &claim, complaint);
        }
    }
}

#[test]
fn a_plan_that_needs_the_tolerance_is_told_apart() {
    let case = Case::of(6, 16, &[(3, 4)]);
    let short = case.with_range(case.range - Rational::new(1, 1_000_000_000_000));
    for model in MODELS {
        assert_eq!(judge(&short, model, &claim(&case, model)), Ok(Agreed::WithinTolerance));
    }
    assert!(owned_up(&short, Agreed::WithinTolerance, true).is_ok());
    assert!(owned_up(&short, Agreed::WithinTolerance, false).is_err());
}

//! Changes to an instance that must leave the solver's total alone, or never raise it.

use barrier_cover::TOLERANCE;
use barrier_cover::testkit::internals::{Choices, Rational, float};
use barrier_cover::testkit::{Case, Stop, Verdict};

use crate::runners::{under_proptest, under_quickcheck};
use crate::shared::solver::{MODELS, Model, outcome};
use crate::shared::verdict::ensure;

const CASES: u32 = 1000;

/// The total, in barrier lengths so that it does not depend on the scale.
fn total(case: &Case, model: Model) -> Verdict<f64> {
    let total = outcome(case, model)?.plan().map_or(f64::INFINITY, |plan| plan.total_length());
    Ok(total / float(case.length))
}

/// The plan of `before` may have used the tolerance on the range, and that of `after` need
/// not. So where the totals differ, `after` is given that much more range.
fn no_dearer(before: &Case, after: &Case, model: Model) -> Verdict {
    let old = total(before, model)?;
    let is_no_dearer = |new: f64| new <= old * (1.0 + TOLERANCE);
    let new = total(after, model)?;
    let wider = after.with_range(after.range * (Rational::new(1, 1_000_000_000) + 1));
    ensure!(
        is_no_dearer(new) || is_no_dearer(total(&wider, model)?),
        after,
        "{model:?}: the total rises from {old} to {new} lengths, from\n{before}\nto"
    );
    if old.is_finite() { Ok(()) } else { Err(Stop::DoesNotApply) }
}

fn same_total(one: &Case, other: &Case, model: Model) -> Verdict {
    both(no_dearer(one, other, model), no_dearer(other, one, model))
}

/// A refutation if there is one, and otherwise the first verdict.
fn both(first: Verdict, second: Verdict) -> Verdict {
    if matches!(second, Err(Stop::Fails(_))) { second } else { first }
}

fn in_both_models(check: impl Fn(Model) -> Verdict) -> Verdict {
    let [continuous, grid] = MODELS.map(check);
    both(continuous, grid)
}

fn scaling(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let factor = Rational::new(choices.int(1..=99), 10).pow(choices.pick(&[1, -1]))
        * Rational::from(10).pow(choices.pick(&[0, 3, -3, 6, -6]));
    let case = choices.case();
    in_both_models(|model| same_total(&case, &case.scaled(factor), model))
}

fn mirroring(bytes: &[u8]) -> Verdict {
    let mut case = Choices::new(bytes).case();
    // Only a grid of equal cells is its own mirror image.
    case.step = case.length / (case.length / case.step).ceil();
    in_both_models(|model| same_total(&case, &case.mirrored(), model))
}

fn reordering(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let case = choices.case();
    let mut reordered = case.clone();
    reordered.sites.reverse();
    choices.shuffle(&mut reordered.sites);
    in_both_models(|model| same_total(&case, &reordered, model))
}

fn more_range(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let case = choices.case();
    let share = Rational::new(choices.int(1..=9), 10_i128.pow(choices.pick(&[0, 1, 2, 5])));
    in_both_models(|model| no_dearer(&case, &case.with_range(case.range * (share + 1)), model))
}

fn more_depots(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let case = choices.case();
    let mut more = case.clone();
    let x = case.length * Rational::new(choices.int(-2..=14), 12);
    more.sites.push(choices.site_at(x, 2));
    in_both_models(|model| no_dearer(&case, &more, model))
}

fn more_drones(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let case = choices.case();
    let fleet = case.max_drones.unwrap_or_else(|| choices.count(2..=6));
    let larger = choices.pick(&[Some(fleet + 1), Some(fleet + 2), None]);
    let before = case.with_fleet(Some(fleet));
    let after = case.with_fleet(larger);
    in_both_models(|model| no_dearer(&before, &after, model))
}

macro_rules! under_both_runners {
    ($($test:ident: $property:ident,)+) => {$(
        #[test]
        fn $test() {
            under_proptest($property, CASES).unwrap();
            under_quickcheck($property, CASES);
        }
    )+};
}

under_both_runners! {
    scaling_scales_the_total: scaling,
    mirroring_keeps_the_total: mirroring,
    reordering_keeps_the_total: reordering,
    more_range_never_costs_more: more_range,
    more_depots_never_cost_more: more_depots,
    more_drones_never_cost_more: more_drones,
}

/// False, and so a control for the comparison and for both runners.
fn fewer_drones(bytes: &[u8]) -> Verdict {
    let case = Choices::new(bytes).case();
    let limited = case.with_fleet(Some(3));
    if outcome(&limited, Model::Continuous)?.plan().is_none() {
        return Err(Stop::DoesNotApply);
    }
    no_dearer(&case.with_fleet(None), &limited, Model::Continuous)
}

#[test]
fn proptest_finds_that_fewer_drones_can_cost_more() {
    let fault = under_proptest(fewer_drones, CASES).unwrap_err();
    assert!(fault.0.contains("the total rises"), "{fault:?}");
}

#[test]
#[should_panic(expected = "the total rises")]
fn quickcheck_finds_that_fewer_drones_can_cost_more() {
    under_quickcheck(fewer_drones, CASES);
}

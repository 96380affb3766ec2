//! Answers past the oracle's search, judged by their certificates. `docs/methods/testing.md` describes them.
#![cfg(feature = "testkit")]

#[path = "../common/mod.rs"]
mod common;
mod forged;
mod generate;
mod judge;
mod known;

use std::ops::{Range, RangeInclusive};
use std::sync::Mutex;

use barrier_cover::exact::Exact;
use barrier_cover::testkit::internals as kit;
use barrier_cover::{Objective, solve};
use generate::{Case, Kind, kinds};
use judge::{Finding, Tally, compare, judge};

/// Judges one case for each seed, on all cores.
fn tally(kinds: &[Kind], depots: RangeInclusive<usize>, seeds: Range<u64>) -> Tally {
    let tally = Mutex::new(Tally::default());
    let seeds = Mutex::new(seeds);
    let work = || {
        while let Some(seed) = { seeds.lock().unwrap().next() } {
            let kind = kinds[seed as usize % kinds.len()];
            let case = Case::new(kind, depots.clone(), seed);
            let finding = judge(&case);
            tally.lock().unwrap().add(kind, seed, &case, finding);
        }
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| (0..cores).for_each(|_| drop(scope.spawn(work))));
    tally.into_inner().unwrap()
}

#[test]
fn random_straight_instances_close() {
    let tally =
        tally(&[kit::Kind::Scattered, kit::Kind::Twins].map(Kind::Straight), 1..=30, 0..600);
    let [closed, _, open] = tally.totals();
    // At the least longest tour the total often hangs on rounding, and the plan says so.
    let only_longest = tally.open.iter().all(|case| case.2 == Objective::Longest);
    assert!(open == 0 && only_longest && closed >= 574, "{tally}");
}

#[test]
fn no_hard_answer_contradicts_its_certificate() {
    let tally = tally(&kinds(), 5..=200, 1000..1060);
    let [closed, _, open] = tally.totals();
    assert!(open == 0 && closed >= 48, "{tally}");
    // A total depends on rounding only at or near the least range, or where two reaches barely overlap.
    let delicate = [kit::Kind::NearLeast, kit::Kind::Slivers].map(Kind::Straight);
    for (_, kind, objective, _) in &tally.open {
        assert!(*objective == Objective::Longest || delicate.contains(kind), "{tally}");
    }
}

/// The judge can fail: here it gets the answer to another question.
#[test]
fn a_worse_plan_stays_open_and_a_better_one_is_refuted() {
    let free = common::paper_example().with_range(140.1).unwrap();
    let finding = |asked: &barrier_cover::Instance, answered, certified_for| {
        let case = Case { instance: asked.clone(), objective: Objective::Total };
        let outcome = |instance| solve(instance, &case.options()).unwrap();
        let exact = Exact::new(certified_for).unwrap();
        let mut certified = exact.certify(&case.options(), &outcome(certified_for)).unwrap();
        certified.is_reached = false;
        compare(&case, &outcome(answered), &certified)
    };
    let three = common::fleet(&free, 3);
    let two = common::fleet(&free, 2);
    assert!(matches!(finding(&free, &three, &free), Ok(Finding::Open(gap)) if gap > 0.1));
    assert_eq!(finding(&three, &two, &three), Ok(Finding::Open(1.0)));
    assert!(finding(&three, &free, &three).is_err_and(|fault| fault.contains("the plan fails")));
}

/// A known fault: this case's gap is 1.08e-9, just above the aim of 1e-9, and its plan is not flagged.
const UNFLAGGED_SEED: u64 = 17_758;

/// The share of the campaign's first 20,000 cases that do not close.
const OPEN_SHARE: f64 = 0.1433;

/// `SEED` is the first seed, and `INSTANCES` their number. A single instance is printed too.
#[test]
#[ignore = "a long campaign; see docs/methods/testing.md"]
fn campaign() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first = number("SEED", 0);
    let instances = number("INSTANCES", 20_000);
    if instances == 1 {
        println!("{}", Case::new(kinds()[first as usize % kinds().len()], 5..=200, first).text());
    }
    let tally = tally(&kinds(), 5..=200, first..first + instances);
    println!("{tally}");
    for &(seed, .., finding) in &tally.open {
        if let Finding::Open(gap) = finding {
            assert!(seed == UNFLAGGED_SEED && gap < 1.1e-9, "seed {seed} is open, and not flagged");
        }
    }
    // The count varies with the seeds, and the root is about three of its standard deviations.
    let most = OPEN_SHARE * instances as f64 + (instances as f64).sqrt();
    assert!(tally.open.len() as f64 <= most, "{} cases are open", tally.open.len());
}

//! Answers past the oracle's search, judged by their certificates. `docs/methods/testing.md` describes them.
#![cfg(feature = "testkit")]

#[path = "../common/mod.rs"]
mod common;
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
    assert!(open == 0 && only_longest && closed >= 540, "{tally}");
}

#[test]
fn no_hard_answer_contradicts_its_certificate() {
    let tally = tally(&kinds(), 5..=200, 1000..1060);
    let [closed, _, open] = tally.totals();
    assert!(open == 0 && closed >= 40, "{tally}");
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
    println!("{}", tally(&kinds(), 5..=200, first..first + instances));
}

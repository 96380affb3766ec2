//! Each method against its oracle, on thousands of generated instances.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use barrier_cover::testkit::Stop;
use barrier_cover::testkit::internals::{Choices, seeded_bytes};

use crate::hard_cases::Census;
use crate::runners::{show, under_proptest};
use crate::shared::agreement::{Agreed, solver_agrees};
use crate::shared::exact::DRONES;
use crate::shared::objectives::Question;
use crate::shared::solver::Model;

#[test]
fn the_sweep_agrees_with_the_continuous_oracle() {
    compare_many(Question::Total, Model::Continuous, 0, 1000);
}

#[test]
fn the_papers_method_agrees_with_the_grid_oracle() {
    compare_many(Question::Total, Model::Grid, 1 << 20, 1000);
}

#[test]
fn either_method_agrees_under_proptest() {
    under_proptest(solver_agrees, 100).unwrap();
}

/// `INSTANCES` sets the number to compare, half with each method, and `SEED` which ones.
#[test]
#[ignore = "takes many minutes"]
fn campaign() {
    let setting = |name: &str, default: u32| match std::env::var(name) {
        Ok(text) => {
            text.parse().unwrap_or_else(|_| panic!("{name} is {text}; give a whole number"))
        }
        Err(_) => default,
    };
    let each = setting("INSTANCES", 100_000).div_ceil(2);
    let first = u64::from(setting("SEED", 1)) << 32;
    compare_many(Question::Total, Model::Continuous, first, each.into());
    compare_many(Question::Total, Model::Grid, first + (1 << 31), each.into());
}

#[derive(Default)]
struct Tally {
    compared: u64,
    within_tolerance: u64,
    spare_drone: u64,
    among_small_fleets: u64,
    undecided: u64,
    unsearched: u64,
    disagreements: Vec<String>,
    census: Census,
}

/// Tries instances from `first_seed` on, on all cores, until the oracle has answered for
/// `wanted`. Each round tries as many as are missing, so no count depends on timing.
pub fn compare_many(question: Question, model: Model, first_seed: u64, wanted: u64) {
    let mut tally = Tally::default();
    let mut tried = 0;
    while tally.compared < wanted && tried < 2 * wanted {
        let missing = wanted - tally.compared;
        tally = try_seeds(question, model, first_seed + tried, missing, tally);
        tried += missing;
    }
    let Tally { compared, within_tolerance, among_small_fleets, undecided, unsearched, .. } = tally;
    show(&format!(
        "{question:?}, {model:?}: {compared} compared ({within_tolerance} needed the tolerance, {} spent a \
         drone to stay off a knife edge), {} disagree; \
         besides, {among_small_fleets} agree up to {DRONES} drones, {undecided} are undecided and \
         {unsearched} are beyond the oracle's search",
        tally.spare_drone,
        tally.disagreements.len()
    ));
    assert!(tally.disagreements.is_empty(), "{}", tally.disagreements.join("\n\n"));
    assert_eq!(compared, wanted);
    assert!(100 * undecided < compared, "1% or more are undecided");
    tally.census.assert_all_reached(&format!("{question:?}, {model:?}, among those compared"));
}

fn try_seeds(question: Question, model: Model, first: u64, count: u64, tally: Tally) -> Tally {
    let next = AtomicU64::new(first);
    let tally = Mutex::new(tally);
    let work = || {
        let seeds = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for seed in seeds.take_while(|&seed| seed < first + count) {
            let case = question.case(&mut Choices::new(&seeded_bytes(seed)));
            let verdict = question.compare(&case, model);
            let mut tally = tally.lock().unwrap();
            match verdict {
                Ok(Agreed::AmongSmallFleets) => tally.among_small_fleets += 1,
                Ok(agreed) => {
                    tally.compared += 1;
                    tally.within_tolerance += u64::from(agreed == Agreed::WithinTolerance);
                    tally.spare_drone += u64::from(agreed == Agreed::WithASpareDrone);
                    tally.census.count(&case, model);
                }
                Err(Stop::Fails(fault)) => {
                    tally.compared += 1;
                    tally.disagreements.push(fault);
                }
                Err(Stop::Undecided) => tally.undecided += 1,
                Err(_) => tally.unsearched += 1,
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    tally.into_inner().unwrap()
}

//! The properties of `tests/properties`, for the fuzz targets.

#[path = "../../tests/properties/shared/mod.rs"]
pub mod shared;

use std::sync::Mutex;

use shared::verdict::{Property, Stop};

/// The log gets the counts after every so many inputs.
const REPORT_EVERY: u64 = 64;

/// The inputs that held, were vacuous, were undecided and were beyond the oracle's search.
static COUNTS: Mutex<[u64; 4]> = Mutex::new([0; 4]);

/// Panics if the property is refuted, which is how the fuzzer hears of it.
pub fn insist(property: Property, bytes: &[u8]) {
    let kind = match property(bytes) {
        Ok(()) => 0,
        Err(Stop::Vacuous) => 1,
        Err(Stop::Undecided) => 2,
        Err(Stop::Unsearched) => 3,
        Err(Stop::Refuted(fault)) => panic!("{fault}"),
    };
    let mut counts = COUNTS.lock().expect("a panic ends the run");
    counts[kind] += 1;
    if counts.iter().sum::<u64>().is_multiple_of(REPORT_EVERY) {
        let [held, vacuous, undecided, unsearched] = *counts;
        eprintln!(
            "verdicts: {held} held, {vacuous} vacuous, {undecided} undecided, {unsearched} unsearched"
        );
    }
}

//! A conjecture as a fuzz target.

use std::sync::Mutex;

use super::case::Case;
use super::choices::seeded_bytes;
use super::run::{Run, fault};
use super::simplest::shrunk;
use super::verdict::{Stop, Tally, Verdict};

/// The counts are written after every so many inputs.
const REPORT_EVERY: usize = 64;

/// The counts mean little before this many inputs.
const WARM_UP: usize = 2048;

/// A fuzzer passes its target nothing but bytes, so the counts are kept in a static.
static TALLY: Mutex<Option<Tally>> = Mutex::new(None);

impl Run {
    /// The body of a fuzz target. It puts the `conjecture` to the case that the `bytes` stand for, and
    /// now and then writes the counts so far to standard error.
    ///
    /// # Panics
    /// That is how a fuzzer hears of a failure: with a shrunken case, or if too few were decided.
    pub fn fuzz(&self, bytes: &[u8], conjecture: impl Fn(&Case) -> Verdict) {
        let case = self.case_of(bytes, self.most_depots);
        self.record(conjecture(&case).map_err(|stop| {
            let Stop::Fails(first) = stop else { return stop };
            let mut seeds = 0..;
            let mut draw = |most| self.case_of(&seeded_bytes(seeds.next().unwrap_or(0)), most);
            let mut fault_of = |case: &Case| fault(self.admits(case).then(|| conjecture(case))?);
            let (case, fault) = shrunk((case, first), &mut draw, &mut fault_of);
            Stop::Fails(format!("{fault}\n{case}"))
        }));
    }

    /// As [`Self::fuzz`], for a target that makes something else than a case of its bytes.
    #[doc(hidden)]
    pub fn record(&self, verdict: Verdict) {
        let tally = {
            let mut shared = TALLY.lock().expect("nothing panics under this lock");
            let tally = shared.get_or_insert_default();
            tally.add(&verdict);
            *tally
        };
        if let Some(fault) = fault(verdict) {
            panic!("{fault}\nverdicts: {tally}");
        }
        if tally.cases().is_multiple_of(REPORT_EVERY) {
            eprintln!("verdicts: {tally}");
            if tally.cases() >= WARM_UP
                && let Err(failure) = self.if_enough(tally)
            {
                panic!("{failure}");
            }
        }
    }
}

//! Plans, objectives and certificates, forged together: neither checker may show what the oracle
//! refutes. It needs `formal/install`.
#![no_main]

use std::path::Path;
use std::sync::{LazyLock, Mutex};

use barrier_cover::testkit::Run;
use barrier_cover_fuzz::shared::questions::checkers::{Proved, Rust};
use barrier_cover_fuzz::shared::questions::{Counts, no_false_answer};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The outcomes are written after every so many verdicts.
const REPORT_EVERY: usize = 4096;

static PROVED: LazyLock<Proved> = LazyLock::new(|| Proved::build(Path::new(ROOT)));
static COUNTS: LazyLock<Mutex<Counts>> = LazyLock::new(Mutex::default);

libfuzzer_sys::fuzz_target!(
    // Building the proved checker must not count towards an input's time limit.
    init: { LazyLock::force(&PROVED); },
    |bytes: &[u8]| {
        let mut counts = COUNTS.lock().expect("a panic ends the fuzzer");
        let verdict = no_false_answer(&[&Rust, &*PROVED], bytes, &mut counts);
        if counts.0.values().sum::<usize>().is_multiple_of(REPORT_EVERY) {
            eprint!("{counts}");
        }
        // An input counts as undecided if any one of its sixteen verdicts is.
        Run::new().with_shares(0.5, 0.5).record(verdict);
    }
);

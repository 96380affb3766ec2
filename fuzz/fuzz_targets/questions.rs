//! Plans, objectives and certificates, forged together: neither checker may show what the oracle
//! refutes. It needs `formal/install`.
#![no_main]

use std::path::Path;
use std::sync::{LazyLock, Mutex};

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::questions::checkers::{Proved, Rust};
use barrier_cover_fuzz::shared::questions::{Counts, no_false_answer};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

static PROVED: LazyLock<Proved> = LazyLock::new(|| Proved::build(Path::new(ROOT)));
static COUNTS: LazyLock<Mutex<Counts>> = LazyLock::new(Mutex::default);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(
    |bytes| {
        let mut counts = COUNTS.lock().expect("a panic ends the fuzzer");
        let verdict = no_false_answer(&[&Rust, &*PROVED], bytes, &mut counts);
        if counts.0.values().sum::<usize>().is_multiple_of(4096) {
            eprint!("{counts}");
        }
        verdict
    },
    bytes
));

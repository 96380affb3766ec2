//! Each method against its oracle.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::agreement::solver_agrees;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(solver_agrees, bytes));

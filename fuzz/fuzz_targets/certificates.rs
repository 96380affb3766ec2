//! Forged certificates: none that the checker accepts may claim more than the oracle's search allows.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::certificates::no_forgery_passes;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(no_forgery_passes, bytes));

//! The instance reader.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::parser::reads_or_refuses;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(reads_or_refuses, bytes));

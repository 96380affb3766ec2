//! The readers of map files, and the joining of their pieces.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::maps::reads_or_refuses;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(reads_or_refuses, bytes));

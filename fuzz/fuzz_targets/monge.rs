//! Monge's inequality and convexity in the fleet, on the oracle.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::lemmas::monge_and_convexity;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(monge_and_convexity, bytes));

//! Monge's inequality and convexity in the fleet, on the oracle.
#![no_main]

use barrier_cover_fuzz::shared::lemmas::{monge_and_convexity, small};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| small().fuzz(bytes, monge_and_convexity));

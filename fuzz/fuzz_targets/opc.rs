//! The order-preserving cover, on the oracle.
#![no_main]

use barrier_cover_fuzz::shared::lemmas::{order_preserving, small};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| small().fuzz(bytes, order_preserving));

//! The order-preserving cover, on the oracle.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::lemmas::order_preserving;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(order_preserving, bytes));

//! Lemma 1, on the oracle.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::lemmas::lemma_1;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(lemma_1, bytes));

//! Lemma 3, on the oracle.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::lemmas::lemma_3;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(lemma_3, bytes));

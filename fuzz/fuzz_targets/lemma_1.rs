//! Lemma 1, on the oracle.
#![no_main]

use barrier_cover_fuzz::shared::lemmas::{lemma_1, small};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| small().fuzz(bytes, lemma_1));

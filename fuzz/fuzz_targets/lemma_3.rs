//! Lemma 3, on the oracle.
#![no_main]

use barrier_cover_fuzz::shared::lemmas::{lemma_3, small};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| small().with_most_depots(1).fuzz(bytes, lemma_3));

//! Each method against its oracle: for the least total, or another objective, or the curve.
#![no_main]

use barrier_cover_fuzz::insist;
use barrier_cover_fuzz::shared::objectives::any_answer_agrees;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| insist(any_answer_agrees, bytes));

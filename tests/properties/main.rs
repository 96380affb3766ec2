//! The solvers against the oracles, the lemmas on the oracle, and the solvers' symmetries.
//! `docs/testing.md` describes them.
#![cfg(feature = "cli")]

mod differential;
mod doctored;
#[allow(dead_code, unused_imports, reason = "only the instance reader is used")]
#[path = "../../src/formats/mod.rs"]
mod formats;
mod hard_cases;
mod invariance;
mod lemmas;
mod objectives;
mod runners;
mod shared;

#[test]
fn the_parser_reads_or_refuses() {
    runners::under_proptest(shared::parser::reads_or_refuses, 3000).unwrap();
}

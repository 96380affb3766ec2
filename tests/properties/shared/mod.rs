//! The properties, which build on the test kit. `fuzz/` includes this module too, so each property
//! is written once.

pub mod agreement;
pub mod certificates;
pub mod differing;
pub mod exact;
pub mod lemmas;
pub mod maps;
pub mod objectives;
pub mod parser;
pub mod questions;
pub mod solver;
pub mod verdict;

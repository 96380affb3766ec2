//! The generators and the properties. `fuzz/` includes this module too, so each property
//! is written once.

pub mod agreement;
pub mod case;
pub mod certificates;
pub mod exact;
pub mod generate;
pub mod lemmas;
pub mod maps;
pub mod objectives;
pub mod parser;
pub mod solver;
pub mod verdict;

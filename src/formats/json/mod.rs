//! JSON: the solver's view of an instance, and the writers. The parser and the readers are the checker's.

mod certificate;
mod curve;
mod exact;
mod instance;
mod plan;

pub use certificate::write_certificate;
pub use curve::write_curve;
pub use exact::write_optimum;
pub use instance::Floats;
pub use plan::{write_plan, write_summary};

//! JSON: instances in, plans out.

mod instance;
mod node;
mod plan;
mod syntax;

pub use instance::InstanceFile;
pub use plan::write_plan;

//! JSON: instances in, plans in and out.

mod claim;
mod exact;
mod instance;
mod node;
mod plan;
mod syntax;

pub use claim::PlanFile;
pub use exact::write_optimum;
pub use instance::InstanceFile;
pub use plan::write_plan;

//! JSON: instances in, plans in and out, curves out.

mod claim;
mod curve;
mod exact;
mod instance;
mod node;
mod plan;
mod syntax;

pub use claim::PlanFile;
pub use curve::write_curve;
pub use exact::write_optimum;
pub use instance::InstanceFile;
pub use plan::write_plan;

//! JSON: instances in, plans and certificates in and out, curves and verdicts out.

mod certificate;
mod claim;
mod curve;
mod exact;
mod instance;
mod node;
mod plan;
mod syntax;
mod verdict;

pub use certificate::{objective_name, read_certificate, write_certificate};
pub use claim::{NOT_FOR_ONE_LINE, PlanFile, UNKNOWN, line_index};
pub use curve::write_curve;
pub use exact::write_optimum;
pub use instance::RawInstance;
pub use plan::{write_plan, write_summary};
pub use verdict::{Findings, write_findings};

//! The writers of JSON. The parser and the readers are the checker's.

pub mod list;

mod certificate;
mod differing;
mod results;

pub use certificate::write_certificate;
pub use results::{
    write_curve, write_depot_curve, write_optimum, write_plan, write_setting, write_summary,
};

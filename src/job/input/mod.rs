//! From the input files and the flags that override them to an instance.

mod corridor;
mod files;
mod load;
mod no_cover;
mod options;
mod range;
mod usable;

pub use options::{Input, MapOptions};
pub use range::{Length, Reserve};

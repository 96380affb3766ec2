//! The method of Erzin and Shadrina (arXiv 2502.16844), under the paper's own names. The public
//! module [`paper`](crate::paper) lists them, with an example for each.

pub mod limits;

mod a1;
mod a2;
mod depot;
mod grid;
mod method;
mod min_num;
#[cfg(any(feature = "formats", feature = "testkit"))]
pub(crate) mod min_stretch;
mod partition;
mod s;
mod table;
#[cfg(feature = "cli")]
pub(crate) mod written_out;

pub use a1::a1;
pub use a2::a2;
pub use depot::{f_i, n_i, reach};
pub use min_num::min_num;
pub use s::s;

pub(crate) use method::{OnGrid, check_step};

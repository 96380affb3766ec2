//! The least total, to a gap: outer passes bound it, and the mesh is refined where their best tours hand over.
//!
//! - [`state`]: what is asked, and what is known so far.
//! - [`branches`]: the bound. A path has one branch. A ring has a list of them, which together hold every cut.
//! - [`passes`]: the passes from a single cut, which find prices and true covers.
//! - [`limits`]: how the limits on the drones, the depots and the cost are allowed for.
//! - [`rounds`]: which of these to do next.

mod branches;
mod limits;
mod passes;
mod rounds;
mod state;

pub(super) use rounds::least_value;
pub(super) use state::Task;
pub(crate) use state::TotalProof;

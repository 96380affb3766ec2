//! Several lines in one plan: a heuristic, with a proved lower bound.
//!
//! A [`Network`] is a set of lines that may branch, cross or lie apart. A drone flies several stretches, of any
//! lines and in either direction, and flies straight between them. That is arc routing with several depots and a
//! range, which is NP-hard, so a [`Plan`] is not known to be the best unless it meets its
//! [lower bound](Plan::lower_bound). Nothing in the rest of the crate's solvers depends on this module.
//!
//! ```
//! use barrier_cover::network::{self, Network, Outcome};
//! use barrier_cover::{Depot, Options};
//!
//! let lines = vec![vec![[0.0, 0.0], [8.0, 0.0]], vec![[0.0, 1.0], [8.0, 1.0]]];
//! let rails = Network::in_plane(lines, 20.0, vec![Depot::new(0.0, 0.0)])?;
//! let Outcome::Cover(plan) = network::solve(&rails, &Options::new())? else { panic!("no plan") };
//! assert_eq!((plan.total_length(), plan.tours().len()), (18.0, 1));
//! assert!(plan.lower_bound() > 17.999);
//! # Ok::<(), barrier_cover::Error>(())
//! ```

mod bound;
mod clock;
mod instance;
mod marks;
mod mesh;
mod moats;
mod plan;
mod reach;
mod rounds;
mod search;
mod separate;
mod slide;
mod solve;
mod space;

pub use instance::Network;
pub use plan::{NoCover, Outcome, Plan, Stretch, Tour};
#[cfg(feature = "cli")]
pub(crate) use reach::first_in_reach;
pub use solve::{solve, solve_with_progress};

//! The continuous model: hand-overs anywhere.

mod answer;

pub use answer::{Answer, Drones, Optimum};

/// An exhaustive search over sequences of depots. Its methods are to be:
/// `Search::new(&Instance) -> Result<Search, Error>`;
/// `solve(&self, up_to: usize) -> Result<Answer, Error>` (obeys `max_drones`);
/// `optimum(&self, Drones) -> Result<Option<Optimum>, Error>`;
/// `optimum_where(&self, Drones, impl Fn(&[usize]) -> bool) -> Result<Option<Optimum>, Error>`;
/// `fewest_drones(&self, up_to: usize) -> Result<Option<usize>, Error>`.
pub struct Search;

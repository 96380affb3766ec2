//! The one [`Problem`] and the one [`Solution`], for every barrier and every rule.

pub(crate) mod airspace;

mod definition;
mod differing;
mod line;
mod patrol;
mod restriction;
mod rules;
mod schedule;
mod solution;
mod surface;
mod terms;
#[cfg(test)]
mod tests;
mod transits;
mod validate;
mod zone;
mod zones;

pub use definition::Problem;
pub use line::Line;
pub use rules::{Rules, Stretches};
pub use schedule::Slot;
pub use solution::{Flight, Solution};
pub use terms::DepotTerms;
pub use zone::Zone;

pub(crate) use line::extent;
#[cfg(feature = "formats")]
pub(crate) use restriction::Restriction;
pub(crate) use solution::{Detours, total_length};
pub(crate) use surface::Surface;

//! Names, positions, units and geodesics as the tables and pictures of `barrier-cover` show them too, so that there is one copy.
//! This is not part of the stable interface, and may change in any release.

pub mod cell;
#[cfg(feature = "files")]
pub mod crossing;
pub mod geodesic;
pub mod text;
pub mod thin;
pub mod units;

//! Text and geodesics that the formats of `barrier-cover` need too, so that there is one copy.
//! This is not part of the stable interface, and may change in any release.

pub mod encoding;
pub mod geodesic;
pub mod names;
pub mod text;
pub mod thin;

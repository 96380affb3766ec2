//! Networks, through the library and the command.

mod bounds;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "formats")]
mod differing;
mod exhaustive;
#[cfg(feature = "formats")]
mod generated;
mod objectives;
#[cfg(feature = "testkit")]
mod pieces;
mod single;
mod small_fleets;
mod streets;
#[cfg(feature = "formats")]
mod terms;
mod zones;

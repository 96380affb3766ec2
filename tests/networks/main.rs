//! Networks, through the library and the command.

#[cfg(feature = "cli")]
mod command;
mod exhaustive;
#[cfg(feature = "formats")]
mod generated;
mod single;
mod small_fleets;

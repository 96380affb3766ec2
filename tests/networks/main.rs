//! Networks, through the library and the command.

#[cfg(feature = "cli")]
mod command;
mod exhaustive;

//! The work of each command, apart from its arguments and its terminal: read, validate, solve, check,
//! write. The command and the Python binding both call this, and so give the same answers.
//!
//! It is public only for the binding. It is not part of the stable interface.

mod answer;
mod certificate;
mod check;
mod clearance;
mod doubt;
mod failure;
mod figures;
mod fleet;
mod gap;
mod input;
mod network;
mod observer;
mod oracle;
mod output;
pub(crate) mod search;
mod settings;
mod solve;
mod source;
mod tables;
mod verify;

pub use crate::formats::number::{Number, count};
pub use answer::Answer;
pub use certificate::{Certify, Proof};
pub use failure::Failure;
pub use fleet::fleet;
pub use input::{Input, Length, MapOptions, Reserve, Speed, crs, edges};
pub use observer::Observer;
pub use oracle::oracle;
pub use output::{Format, MissionOptions, Output, altitude, firmware, mission_format, write_text};
pub use settings::{MethodName, Settings, duration, objective, seed, size};
pub use solve::{Solved, solve};
pub use source::File;
pub use verify::{Verification, verify};

pub(crate) use check::{Check, check};
pub(crate) use figures::figures;
pub(crate) use output::Destination;
pub(crate) use tables::tables;

//! The work of each command, apart from its arguments and its terminal: read, validate, solve, check,
//! write. The command and the Python package both call this, and so give the same answers. Needs the
//! feature `job`.
//!
//! With [`File::Bytes`] for its inputs, a job goes from bytes to bytes. It then opens no file and sets no
//! signal handler. It reads the clock only under a time limit, and uses a second thread only if it gets one.
//!
//! ```
//! use barrier_cover::job::{Failure, File, Request};
//!
//! let file = |name: &str, text: &str| File::Bytes { name: name.into(), bytes: text.into() };
//! let instance = r#"{"length": 8, "depots": [{"name": "mast", "x": 4, "y": 3}]}"#;
//! let mut request = Request::new();
//! request.add_input(file("mast.json", instance));
//! request.set("range", "18")?;
//!
//! let mut messages = Vec::new();
//! let plan = request.solve(&mut messages)?.plan?.text("json")?;
//! request.read_from("plan", file("plan.json", &plan))?;
//! let verdict = request.verify(&mut messages)?.table?;
//! assert!(verdict.contains("feasible, exactly within range"));
//! # Ok::<(), Failure>(())
//! ```

mod answer;
mod certificate;
mod clearance;
mod doubt;
mod failure;
mod find;
mod fleet;
mod gap;
mod input;
mod observer;
mod oracle;
mod output;
mod request;
pub(crate) mod search;
mod settings;
mod solve;
mod source;
mod verify;

pub use answer::Answer;
pub use certificate::Proof;
pub use failure::Failure;
pub use observer::Observer;
pub use output::write_text;
pub use request::Request;
pub use solve::Solved;
pub use source::File;
pub use verify::Verification;

pub(crate) use crate::formats::number::{Number, count};
pub(crate) use certificate::Certify;
pub(crate) use fleet::fleet;
pub(crate) use input::{Input, Length, Reserve, Speed};
pub(crate) use oracle::oracle;
pub(crate) use output::{MissionOptions, Output, OutputFormat};
pub(crate) use settings::{MethodName, Settings};
pub(crate) use solve::solve;
pub(crate) use verify::verify;

// What only the command offers or needs.
#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod figures;
#[cfg(feature = "cli")]
mod tables;
#[cfg(feature = "cli")]
pub(crate) use {
    check::{Check, check},
    figures::figures,
    input::{MapOptions, crs, edges},
    output::{Destination, altitude, firmware, mission_format},
    settings::{duration, seed, size},
    tables::tables,
};

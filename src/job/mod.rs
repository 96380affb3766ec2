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

pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod search;
pub(crate) mod settings;

mod alternatives;
mod answer;
mod by_depots;
mod certificate;
mod clearance;
mod delivery;
mod doubt;
mod exact_curve;
mod export;
mod export_times;
mod failure;
mod find;
mod fleet;
mod gap;
mod many;
mod objective_gap;
mod observer;
mod oracle;
mod request;
mod solve;
mod source;
mod time_curve;
mod touching;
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

pub(crate) use input::Input;
pub(crate) use output::Output;
pub(crate) use settings::Settings;

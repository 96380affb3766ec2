//! Instances, plans and certificates as JSON, and results as tables and pictures. Needs the feature
//! `formats`.
//!
//! Readers take bytes and writers take a stream, so nothing here opens a file or prints. The files
//! are those of the command, which first tries [`Exact::confirm`](crate::exact::Exact::confirm) on
//! an answer that is in doubt.
//!
//! ```
//! use barrier_cover::Options;
//! use barrier_cover::formats::{self, Format};
//!
//! let text = r#"{"length": 8, "range": 18, "depots": [{"name": "mast", "x": 4, "y": 3}]}"#;
//! let named = formats::read_problem(text)?;
//! let options = Options::new();
//! let outcome = named.problem().solve(&options)?;
//!
//! let mut csv = Vec::new();
//! formats::write_solution(&mut csv, Format::Csv, &named, &options, outcome.solution().unwrap())?;
//! assert_eq!(csv, b"drone,depot,from,to,length\n1,\"mast\",0,8,18\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
// The oracle's results are written only by `job`.
#![cfg_attr(not(feature = "job"), allow(dead_code, unused_imports))]

pub(crate) mod csv;
pub(crate) mod depots;
pub(crate) mod json;
pub(crate) mod made_with;
pub(crate) mod min_stretch;
pub(crate) mod number;
#[cfg(feature = "cli")]
pub(crate) mod paper_tables;
pub(crate) mod rules;
pub(crate) mod svg;
pub(crate) mod table;
pub(crate) mod verify;
pub(crate) mod verify_routes;

mod changes;
mod claims;
mod depot_curve;
mod earth;
mod earth_zones;
mod figures;
mod named;
mod patrol;
mod read;
mod released;
mod report;
mod time_curve;
mod write;

pub use barrier_cover_checker::read::InputError;
pub use named::NamedProblem;
pub use read::{read_certificate, read_problem};
pub use released::{NamedInstance, read_instance, read_plan, write_curve, write_plan};
pub use verify::VerifyOptions;
pub use write::{Format, write_certificate, write_fleet, write_solution};

pub(crate) use barrier_cover_checker::read::Names;
pub(crate) use barrier_cover_checker::wording::rounded;
pub(crate) use barrier_cover_checker::{counted, excerpt};
pub(crate) use barrier_cover_maps::shared::text::printable;
pub(crate) use depot_curve::{DepotCurve, DepotPoint};
pub(crate) use figures::{Bracket, LISTED, Unit, listed, percent};
pub(crate) use named::{MapDetails, OtherPolygon};
pub(crate) use number::Number;
pub(crate) use read::{PatrolRules, named_as_in, problem_of, zone_of};
pub(crate) use report::{CurveReport, ExactReport, OBJECTIVES, Report, decimals};
pub(crate) use time_curve::{Ending, TimeCurve, TimePoint};
pub(crate) use write::{Sink, buffered};

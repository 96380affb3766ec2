//! Reading the three JSON files. Whether a plan or a certificate holds is not looked at here.

mod certificate;
mod differing;
mod encoding;
mod error;
mod instance;
mod names;
mod node;
pub mod number;
mod offer;
mod pieces;
mod plan;
mod polygons;
mod syntax;
mod validate;

pub use crate::problem::Polygon;
pub use certificate::{
    CERTIFICATE_FORMAT, DEPOTS_CERTIFICATE_FORMAT, RING_CERTIFICATE_FORMAT, certificate,
};
pub use encoding::decode;
pub use error::{InputError, Parse, Parsed};
pub use instance::{Barrier, InstanceFile, MAX_DEPOTS, MAX_LINES, MAX_VERTICES};
pub use names::Names;
pub use number::{MAX_MAGNITUDE, MIN_LENGTH};
pub use plan::{Figure, NOT_FOR_ONE_LINE, Owner, PLAN_FORMAT, PlanFile, along, line_index};
pub use polygons::{MAX_CORNERS, polygons};
pub use validate::Options;

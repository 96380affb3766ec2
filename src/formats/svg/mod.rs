//! Pictures: a plan, and the chart of a fleet's curve.

mod arrows;
mod atlas;
mod canvas;
mod captions;
mod chart;
mod heading;
mod labels;
mod legend;
mod panel;
#[cfg(feature = "cli")]
pub mod paper;
mod plan;
mod plane;
mod rows;
mod scene;
mod space;
mod terms;
mod text;
mod ticks;
mod time_chart;
mod timeline;
mod view;
mod zones;

pub use chart::{write_curve, write_depot_curve};
pub use plan::write_plan;
pub use time_chart::write_time_curve;

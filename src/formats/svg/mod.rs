//! Pictures: a plan, and the chart of a fleet's curve.

mod atlas;
mod canvas;
mod chart;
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
mod view;

pub use chart::{write_curve, write_depot_curve};
pub use plan::write_plan;

//! Pictures: a plan, and the chart of a fleet's curve.

mod canvas;
mod chart;
mod legend;
mod plan;
mod plane;
mod rows;
mod scene;
mod space;
mod text;
mod ticks;

pub use chart::write_curve;
pub use plan::write_plan;

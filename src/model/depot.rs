//! Where drones start and end.

/// A place that drones leave from and return to. It may send any number of them.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Depot {
    /// The first coordinate: along a straight barrier, or the longitude.
    pub x: f64,
    /// The second: across a straight barrier, to either side, or the latitude.
    pub y: f64,
}

impl Depot {
    /// A depot at (`x`, `y`).
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }
}

//! Who flies each flight, and when.

/// The drone and the times of one flight. The patrol starts at the time 0.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Slot {
    /// The drone's index. Drones are counted from 0, in the order in which a solution first lists them.
    pub drone: usize,
    /// When it takes off.
    pub start: f64,
    /// When it lands.
    pub end: f64,
}

//! Units that heights are given in.

/// The metres in a foot.
pub const FOOT: f64 = 0.3048;

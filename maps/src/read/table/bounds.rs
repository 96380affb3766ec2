//! The ways in which two numbers fail to be degrees.

/// Which coordinate is out of range, with the cause and the cure, if it is only one.
pub fn flaw([x, y]: [f64; 2]) -> Option<(usize, &'static str)> {
    match (x.abs(), y.abs()) {
        (..=360.0, ..=90.0) => None,
        (..=90.0, ..=180.0) => Some((
            1,
            "is no latitude, which ends at 90: longitude and latitude look swapped; swap them",
        )),
        (..=180.0, _) => Some((1, "is no latitude from -90 to 90; check its decimal point")),
        (_, ..=90.0) => Some((0, "is no longitude from -180 to 180; check its decimal point")),
        _ => None,
    }
}

//! A height, with what its file says of its unit and of the level that it is measured from.

/// A height that a file gives. One that is not known is `None`, and never 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Height {
    /// The metres above its reference.
    pub metres: f64,
    /// How the file's number became metres.
    pub unit: HeightUnit,
    /// The level that it is measured from.
    pub reference: Reference,
    /// Whether the file's number was read as feet.
    pub is_in_feet: bool,
}

/// The unit of a [`Height`] in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeightUnit {
    /// The file or its format states it.
    Stated,
    /// None is stated, and it is taken to be the metre.
    AssumedMetre,
    /// None is stated, and it is taken to be that of the eastings and northings, such as the foot.
    AssumedHorizontal,
}

/// What a [`Height`] is measured from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reference {
    /// The sea, or a vertical datum that stands for it.
    Sea,
    /// The ellipsoid, which is up to 107 m above or below the sea.
    Ellipsoid,
    /// The ground below it.
    Ground,
    /// The point from which the file's own flight takes off.
    TakeOff,
    /// The file does not say. It is taken to be one level for the whole map.
    Unstated,
}

impl Height {
    /// `None` if no place is so high or low, for programs write −9999, 32767 or 1e25 for none.
    #[cfg(feature = "files")]
    pub(crate) fn new(metres: f64, unit: HeightUnit, reference: Reference) -> Option<Self> {
        Self::scaled(metres, 1.0, unit, reference)
    }

    /// The same for a `number` in a unit of `scale` metres.
    #[cfg(feature = "files")]
    pub(crate) fn scaled(
        number: f64,
        scale: f64,
        unit: HeightUnit,
        reference: Reference,
    ) -> Option<Self> {
        let metres = number * scale;
        let is_in_feet = (0.304..0.305).contains(&scale);
        (-500.0..=30e3).contains(&metres).then_some(Self { metres, unit, reference, is_in_feet })
    }

    /// Its metres, unless they are measured from the ground or from a take-off point.
    pub fn absolute(self) -> Option<f64> {
        (!matches!(self.reference, Reference::Ground | Reference::TakeOff)).then_some(self.metres)
    }
}

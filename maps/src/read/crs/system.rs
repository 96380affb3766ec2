//! What is known of a system, whatever its spelling.

use proj_core::{Coord, CrsDef, Datum, DatumToWgs84, Transform, VerticalCrsDef};

use super::datum::{are_alike, degrees, named_meridian, twin};
use crate::shared::text::excerpt;

/// What a system says of its heights.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Vertical {
    /// The metres in their unit.
    pub metres: f64,
    pub is_down: bool,
    /// Whether they count from the ellipsoid, and not from the sea or a datum like it.
    pub is_ellipsoidal: bool,
}

impl From<&VerticalCrsDef> for Vertical {
    fn from(system: &VerticalCrsDef) -> Self {
        let is_down = system.name().to_lowercase().contains("depth");
        let is_ellipsoidal = system.kind().is_ellipsoidal_height();
        Self { metres: system.linear_unit_to_meter(), is_down, is_ellipsoidal }
    }
}

/// A coordinate reference system. Its coordinates are given east first, as in GIS files, whatever the
/// order of its official axes.
#[derive(Debug, Clone)]
pub struct Crs {
    /// What messages call it.
    pub(super) name: String,
    /// The code of EPSG for its horizontal part, or 0.
    pub(super) code: u32,
    /// Its horizontal part. A datum without a code has the shift that the definition states, if any.
    pub(super) definition: Box<CrsDef>,
    /// Its prime meridian, in degrees east of Greenwich.
    pub(super) meridian: f64,
    pub(super) vertical: Option<Vertical>,
}

impl Crs {
    pub(super) fn new(name: &str, definition: CrsDef, meridian: f64) -> Self {
        let definition = definition.into();
        Self { name: excerpt(name), code: 0, definition, meridian, vertical: None }
    }

    pub(super) fn registered(code: u32) -> Option<Self> {
        let whole = proj_core::lookup_epsg(code)?;
        let definition = whole.horizontal_crs()?;
        // These are the systems whose axes run south and west, and those of the Earth's centre.
        proj_core::lookup_authority_axis_order(code)?;
        let meridian = named_meridian(&definition).map_or(0.0, |(_, degrees)| degrees);
        let name = format!("EPSG:{code}, {}", excerpt(whole.name()));
        let vertical = whole.vertical_crs().map(Vertical::from);
        Some(Self {
            name,
            code: definition.epsg(),
            definition: definition.into(),
            meridian,
            vertical,
        })
    }

    pub(super) fn with_code_of(system: &CrsDef) -> Option<Self> {
        Self::registered(system.epsg()).filter(|_| !system.datum().declares_shift())
    }

    /// Degrees must count from Greenwich, since the others come in grads too. Programs differ by
    /// kilometres on whether an equidistant cylinder is of the sphere or of the ellipsoid.
    pub(super) fn can_be_converted(&self) -> bool {
        use proj_core::ProjectionMethod::EquidistantCylindrical;
        match self.definition.as_projected().map(|system| system.method()) {
            None => self.meridian == 0.0,
            Some(EquidistantCylindrical { .. }) => false,
            Some(_) => self.to_own_degrees().is_some(),
        }
    }

    pub(in crate::read) fn is_projected(&self) -> bool {
        self.definition.is_projected()
    }

    /// The inverse of its projection, with no shift of the datum.
    pub(super) fn to_own_degrees(&self) -> Option<Transform> {
        let datum = Datum::new(self.definition.datum().ellipsoid(), DatumToWgs84::Identity).ok()?;
        let projected = self.definition.clone().with_datum(datum.clone());
        Transform::from_crs_defs(&projected, &degrees(0, datum)).ok()
    }

    /// Whether `other` is the same system, as far as this one names its datum.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        // One projection has many spellings, so the two are compared by what they do.
        let project = |system: &Self| {
            let transform = system.to_own_degrees().and_then(|inverse| inverse.inverse().ok());
            let places =
                [(-140.0, 40.0), (-70.0, -30.0), (10.0, 50.0), (80.0, 20.0), (150.0, -40.0)];
            places.map(|(x, y)| transform.as_ref()?.convert(Coord::new(x, y)).ok())
        };
        let is_near = |pair: (Option<Coord>, Option<Coord>)| match pair {
            (Some(a), Some(b)) => (a.x - b.x).hypot(a.y - b.y) <= 0.05 + 1e-8 * a.x.hypot(a.y),
            (a, b) => a.is_none() && b.is_none(),
        };
        let [own, theirs] = [self, other].map(|system| system.definition.datum());
        (own.epsg() == 0 || twin(own).epsg() == twin(theirs).epsg())
            && are_alike(own.ellipsoid(), theirs.ellipsoid())
            && self.meridian == other.meridian
            && project(self).into_iter().zip(project(other)).all(is_near)
    }
}

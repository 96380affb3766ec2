//! A coordinate reference system, and the way from it to WGS 84. The projections and EPSG's registry are
//! those of the crate proj-core. Its companion proj-wkt passes over the parameters that it does not know,
//! so definitions are read here. `benches/gis/sweep.py` compares the whole with PROJ.

mod conversion;
mod method;
mod proj_string;
mod shift;
mod wkt;

use proj_core::{
    CrsDef, Datum, DatumToWgs84, Ellipsoid, GeographicCrsDef, Transform, VerticalCrsDef,
};

use crate::shared::text::excerpt;
pub(super) use conversion::Conversion;

/// The longest definition, in bytes. Real ones have a few thousand.
const MAX_DEFINITION: usize = 20_000;

/// The prime meridians, in degrees east of Greenwich.
const MERIDIANS: [(&str, f64); 13] = [
    ("greenwich", 0.0),
    ("athens", 23.716_337_5),
    ("bern", 7.439_583_333),
    ("bogota", -74.080_916_667),
    ("brussels", 4.367_975),
    ("ferro", -17.666_666_667),
    ("jakarta", 106.807_719_444),
    ("lisbon", -9.131_906_111),
    ("madrid", -3.687_375),
    ("oslo", 10.722_916_667),
    ("paris", 2.337_229_17),
    ("rome", 12.452_333_333),
    ("stockholm", 18.058_277_778),
];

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
    name: String,
    /// The code of EPSG for its horizontal part, or 0.
    code: u32,
    /// Its horizontal part. A datum without a code has the shift that the definition states, if any.
    definition: Box<CrsDef>,
    /// Its prime meridian, in degrees east of Greenwich.
    meridian: f64,
    vertical: Option<Vertical>,
}

impl Crs {
    /// Reads a code such as `EPSG:32632`, a URN, well-known text, or a string of PROJ.
    ///
    /// # Errors
    /// If the system is unknown, or is not one that can be converted.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}'));
        let codes = epsg_codes(text);
        let system = match codes {
            _ if text.len() > MAX_DEFINITION => None,
            Some((code, height)) => Self::registered(code).map(|system| {
                let height = height.and_then(proj_core::lookup_vertical_epsg);
                Self { vertical: height.as_ref().map(Vertical::from).or(system.vertical), ..system }
            }),
            None if text.starts_with('+') => proj_string::read(text),
            // PROJJSON counts only by its code, which the crate checks against the rest.
            None if text.starts_with('{') => {
                proj_wkt::parse_crs(text).ok().and_then(|system| Self::with_code_of(&system))
            }
            None => wkt::read(text),
        };
        system.filter(Self::can_be_converted).ok_or_else(|| {
            let name = excerpt(text.split('"').nth(1).unwrap_or(text));
            let name = codes.map_or(name, |(code, _)| format!("EPSG:{code}"));
            format!("the coordinate system {name} is not one that can be converted")
        })
    }

    fn new(name: &str, definition: CrsDef, meridian: f64) -> Self {
        let definition = definition.into();
        Self { name: excerpt(name), code: 0, definition, meridian, vertical: None }
    }

    fn registered(code: u32) -> Option<Self> {
        let whole = proj_core::lookup_epsg(code)?;
        let definition = whole.horizontal_crs()?;
        // These are the systems whose axes run south and west, and those of the Earth's centre.
        proj_core::lookup_authority_axis_order(code)?;
        let meridian = shift::named_meridian(&definition).map_or(0.0, |(_, degrees)| degrees);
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

    fn with_code_of(system: &CrsDef) -> Option<Self> {
        Self::registered(system.epsg()).filter(|_| !system.datum().declares_shift())
    }

    /// Degrees must count from Greenwich, since the others come in grads too. Programs differ by
    /// kilometres on whether an equidistant cylinder is of the sphere or of the ellipsoid.
    fn can_be_converted(&self) -> bool {
        use proj_core::ProjectionMethod::EquidistantCylindrical;
        match self.definition.as_projected().map(|system| system.method()) {
            None => self.meridian == 0.0,
            Some(EquidistantCylindrical { .. }) => false,
            Some(_) => self.to_own_degrees().is_some(),
        }
    }

    pub(super) fn is_projected(&self) -> bool {
        self.definition.is_projected()
    }

    /// The inverse of its projection, with no shift of the datum.
    fn to_own_degrees(&self) -> Option<Transform> {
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
            places.map(|place: (f64, f64)| transform.as_ref()?.convert(place).ok())
        };
        let is_near = |pair: (Option<(f64, f64)>, Option<(f64, f64)>)| match pair {
            (Some(a), Some(b)) => (a.0 - b.0).hypot(a.1 - b.1) <= 0.05 + 1e-8 * a.0.hypot(a.1),
            (a, b) => a == b,
        };
        let [own, theirs] = [self, other].map(|system| system.definition.datum());
        (own.epsg() == 0 || shift::twin(own).epsg() == shift::twin(theirs).epsg())
            && are_alike(own.ellipsoid(), theirs.ellipsoid())
            && self.meridian == other.meridian
            && project(self).into_iter().zip(project(other)).all(is_near)
    }
}

fn degrees(code: u32, datum: Datum) -> CrsDef {
    CrsDef::Geographic(GeographicCrsDef::new(code, datum, ""))
}

/// Whether both axes are the same, to 5 cm.
fn are_alike(a: Ellipsoid, b: Ellipsoid) -> bool {
    (a.semi_major_axis() - b.semi_major_axis()).abs() < 0.05 && (a.b() - b.b()).abs() < 0.05
}

/// The horizontal and the vertical code in `32632`, `EPSG:32632+5783`, `urn:ogc:def:crs:EPSG::32632` and their like.
fn epsg_codes(text: &str) -> Option<(u32, Option<u32>)> {
    let text = text.to_ascii_uppercase();
    let code = |part: &str| match part.rsplit([':', '/', '#', '=', ' ']).next()? {
        "CRS84" => Some(4326),
        "CRS84H" => Some(4979),
        "CRS83" => Some(4269),
        "CRS27" => Some(4267),
        // Older names of Web Mercator.
        "3785" | "102100" | "102113" | "900913" => Some(3857),
        code if code == part || part.contains("EPSG") => code.parse().ok(),
        _ => None,
    };
    let list = text.strip_prefix("URN:OGC:DEF:CRS,").unwrap_or(&text);
    let mut parts = list.split([',', '+']).map(str::trim).filter(|_| !text.contains('['));
    Some((code(parts.next()?)?, parts.next().and_then(code)))
}

//! A coordinate reference system, and the way from it to WGS 84. The projections and EPSG's registry are
//! those of the crate proj-core.

use proj_core::operation_candidates_between_with_selection_options as operations_between;
use proj_core::{
    AreaOfInterest, AxisOrder, Coord, CoordinateOperationMetadata, CrsDef, GeographicCrsDef,
    ProjectionMethod, SelectionOptions, Transform,
};
use proj_wkt::transform_from_crs_strings_horizontal_with_selection_options as transform_between;

use super::esri;
use crate::Position;
use crate::position;
use crate::shared::text::{excerpt, printable};

/// WGS 84, in two and three dimensions.
const WGS_84: [u32; 2] = [4326, 4979];

/// Degrees on datums that are taken for WGS 84, in two and three dimensions: ETRS89, RGF93, NAD83 (three
/// forms), GDA94, GDA2020, NZGD2000 and SIRGAS 2000.
const NEAR_WGS_84: [u32; 17] = [
    4258, 4937, 4171, 4965, 4269, 4617, 4955, 6318, 6319, 4283, 4939, 7844, 7843, 4167, 4959, 4674,
    4989,
];

/// Words in the names of datums that are tied to the Earth's centre as WGS 84 is, and for which EPSG lists no shift.
const GEOCENTRIC: [&str; 5] =
    ["CGCS2000", "China_2000", "China Geodetic Coordinate System 2000", "ETRF2000", "ITRF"];

/// The longest definition, in bytes. Real ones have a few thousand.
const MAX_DEFINITION: usize = 20_000;

/// About the length of a degree of latitude, in metres.
const DEGREE: f64 = 111_700.0;

/// A coordinate reference system. Its coordinates are given east first, as in GIS files, whatever the
/// order of its official axes.
#[derive(Debug, Clone)]
pub struct Crs {
    /// A code of EPSG, or a whole definition.
    text: String,
    code: Option<u32>,
    /// Its horizontal part.
    definition: Box<CrsDef>,
}

impl Crs {
    /// Reads a code such as `EPSG:32632`, a URN, well-known text, or a string of PROJ.
    ///
    /// # Errors
    /// If the system is unknown, or is not one that can be converted.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\0');
        let code = epsg_code(text);
        // Only the horizontal part of these counts, and the registry lacks some.
        let plain = code.filter(|code| WGS_84.contains(code) || NEAR_WGS_84.contains(code));
        let known =
            plain.map(|_| WGS_84[0]).or(code).map_or(text.into(), |code| format!("EPSG:{code}"));
        let parsed = esri::translated(&known).filter(|text| text.len() <= MAX_DEFINITION);
        let parsed = parsed
            .and_then(|text| Some((proj_wkt::parse_crs(&text).ok()?.horizontal_crs()?, text)));
        let Some((definition, known)) = parsed.filter(|(definition, _)| !is_ambiguous(definition))
        else {
            let name =
                code.map_or_else(|| excerpt(text.split('"').nth(1).unwrap_or(text)), |_| known);
            return Err(format!("the coordinate system {name} is not one that can be converted"));
        };
        let code = code.or(Some(definition.epsg()).filter(|&code| code != 0));
        Ok(Self { text: known, code, definition: definition.into() })
    }

    pub(super) fn is_projected(&self) -> bool {
        self.definition.is_projected()
    }

    /// The way to WGS 84 that is best at `first`, and what the user should know of it.
    pub(super) fn conversion(
        &self,
        first: [f64; 2],
        cure: &str,
    ) -> Result<(Conversion, Option<String>), String> {
        match self.code {
            Some(code) if WGS_84.contains(&code) => return Ok((Conversion::NONE, None)),
            Some(code) if NEAR_WGS_84.contains(&code) => {
                let note = format!("took the crs {code} as WGS 84; they differ by a few metres");
                return Ok((Conversion::NONE, Some(note)));
            }
            _ => {}
        }
        let name = self.name();
        if self.is_projected() && position::are_like_degrees(first) {
            return Err(format!(
                "{first:?} looks like degrees, but the system is {name}; correct one of them"
            ));
        }
        let is_north_first = self.definition.axis_order() == Some(AxisOrder::NorthEast);
        let own = ordered(first, is_north_first);
        let shifted = self.shifted(own);
        let unknown = || format!("no shift is known from the datum of {name} to WGS 84; {cure}");
        let is_shifted = shifted.is_some();
        let transform = shifted.or_else(|| self.unshifted()).ok_or_else(unknown)?;
        let found = transform.convert_with_diagnostics(own).map_err(|_| outside(first, &name))?;
        let shift = if is_shifted {
            shift(&found.operation, found.coord)
        } else {
            ", with its datum taken as WGS 84, which errs by about 2 m".into()
        };
        let note = (self.is_projected() || !shift.is_empty())
            .then(|| format!("converted from {name}{shift}"));
        let unit = self.definition.as_projected().map(|system| system.linear_unit_to_meter());
        let transform = note.as_ref().map(|_| (transform, name));
        Ok((Conversion { transform, is_north_first, unit }, note))
    }

    /// The transform with the datum shift that is best at the position `own`. A shift that states its
    /// error is preferred: the crate offers one for CH1903 that states none, and is 18 km off.
    fn shifted(&self, own: Coord) -> Option<Transform> {
        let transform = |options| transform_between(&self.text, "EPSG:4326", options).ok();
        let here =
            SelectionOptions::new().with_area_of_interest(AreaOfInterest::source_crs_point(own));
        let best = transform(here.clone()).or_else(|| transform(SelectionOptions::new()))?;
        if best.selected_operation().accuracy.is_some() {
            return Some(best);
        }
        let wgs_84 = proj_core::lookup_epsg(WGS_84[0])?;
        let others = operations_between(&self.definition, &wgs_84, &here).into_iter().flatten();
        let mut stated = others.filter(|other| other.accuracy.is_some() && !other.deprecated);
        stated
            .find_map(|other| transform(SelectionOptions::new().with_operation(other.id?)))
            .or(Some(best))
    }

    /// The transform to degrees without a datum shift, if the datum is nearly WGS 84.
    fn unshifted(&self) -> Option<Transform> {
        let says = |word: &&str| self.text.contains(word) || self.definition.name().contains(word);
        GEOCENTRIC.into_iter().find(says)?;
        let code = self.definition.base_geographic_crs_epsg();
        let datum = proj_core::datum::WGS84;
        let degrees =
            CrsDef::Geographic(GeographicCrsDef::new(code.unwrap_or(0), datum.clone(), ""));
        Transform::from_crs_defs(&self.definition.clone().with_datum(datum), &degrees).ok()
    }

    fn name(&self) -> String {
        let name = Some(self.definition.name()).filter(|name| !name.is_empty());
        let name =
            excerpt(name.unwrap_or_else(|| self.text.split('"').nth(1).unwrap_or(&self.text)));
        self.code.map_or(name.clone(), |code| format!("EPSG:{code}, {name}"))
    }
}

/// From the coordinates of a file to WGS 84.
pub(super) struct Conversion {
    /// The transform and the name of its system, unless the coordinates need none.
    transform: Option<(Transform, String)>,
    is_north_first: bool,
    /// The metres in the unit of a projected system.
    pub unit: Option<f64>,
}

impl Conversion {
    /// For what is in degrees on WGS 84 already.
    pub const NONE: Self = Self { transform: None, is_north_first: false, unit: None };

    pub fn is_projected(&self) -> bool {
        self.unit.is_some()
    }

    /// A rough upper bound on the metres in one unit of the coordinates.
    pub fn metres(&self) -> f64 {
        self.unit.unwrap_or(DEGREE)
    }

    pub fn place(&self, [x, y]: [f64; 2]) -> Result<Position, String> {
        let own = if self.is_projected() { [x, y] } else { position::checked(x, y)? };
        let Some((transform, name)) = &self.transform else { return Ok(own) };
        let found = transform.convert(ordered(own, self.is_north_first)).ok();
        found.and_then(|at| position::checked(at.x, at.y).ok()).ok_or_else(|| outside(own, name))
    }
}

/// Programs differ by kilometres on whether this projection is of the sphere or of the ellipsoid.
fn is_ambiguous(definition: &CrsDef) -> bool {
    let method = definition.as_projected().map(|system| system.method());
    matches!(method, Some(ProjectionMethod::EquidistantCylindrical { .. }))
}

fn ordered([east, north]: [f64; 2], is_north_first: bool) -> Coord {
    if is_north_first { Coord::new(north, east) } else { Coord::new(east, north) }
}

fn outside([x, y]: [f64; 2], name: &str) -> String {
    format!(
        "({x:?}, {y:?}) is no place in {name}; check the system, and that east comes before north"
    )
}

/// What a note says of the datum's shift, if there is one, at a position that it gave.
fn shift(operation: &CoordinateOperationMetadata, at: Coord) -> String {
    let error = operation.accuracy.map(|accuracy| accuracy.meters);
    let is_outside = operation.area_of_use.as_ref().is_some_and(|area| !area.contains_point(at));
    let by = format!(", with the datum shift \"{}\"", printable(&operation.name));
    match error {
        Some(0.0) if operation.id.is_none() => String::new(),
        _ if is_outside => format!(
            "{by}. The data lie outside the area of that shift, so it may err by hundreds of metres; check the system"
        ),
        Some(metres) => format!("{by}, which errs by about {} m", metres.max(1.0)),
        None => format!("{by}, whose error is not stated, and may be tens of metres"),
    }
}

/// The code in `32632`, `EPSG:32632+5783`, `urn:ogc:def:crs:EPSG::32632` and their like.
fn epsg_code(text: &str) -> Option<u32> {
    let text = text.to_ascii_uppercase();
    let horizontal =
        text.strip_prefix("URN:OGC:DEF:CRS,").unwrap_or(&text).split([',', '+']).next()?;
    match horizontal.rsplit([':', '/', '#', '=', ' ']).next()? {
        _ if text.contains('[') => None,
        "CRS84" | "CRS84H" => Some(4326),
        "CRS83" => Some(4269),
        "CRS27" => Some(4267),
        // Older names of Web Mercator.
        "102100" | "900913" => Some(3857),
        code if code == horizontal || text.contains("EPSG") => code.parse().ok(),
        _ => None,
    }
}

//! A coordinate reference system, and the way from it to WGS 84. The projections and EPSG's registry are
//! those of the crate proj-core. Its companion proj-wkt passes over the parameters that it does not know,
//! so definitions are read here. `benches/gis/sweep.py` compares the whole with PROJ.

mod conversion;
mod datum;
mod method;
mod proj_string;
mod shift;
mod system;
mod wkt;

use super::presence::{LACKS_READERS, no_readers};
use crate::shared::text::excerpt;
pub(super) use conversion::Conversion;
pub use system::{Crs, Vertical};

/// The longest definition, in bytes. Real ones have a few thousand.
const MAX_DEFINITION: usize = 20_000;

impl Crs {
    /// Reads a code such as `EPSG:32632`, a URN, well-known text, or a string of PROJ.
    ///
    /// # Errors
    /// If the system is unknown, or is not one that can be converted.
    pub fn parse(text: &str) -> Result<Self, String> {
        if LACKS_READERS {
            return Err(no_readers().to_string());
        }
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}'));
        let codes = epsg_codes(text);
        let system = match codes {
            _ if text.len() > MAX_DEFINITION => None,
            Some((code, height)) => Self::registered(code).map(|system| {
                let height = height.and_then(proj_core::lookup_vertical_epsg);
                Self { vertical: height.as_ref().map(Vertical::from).or(system.vertical), ..system }
            }),
            None if text.starts_with('+') => proj_string::read(text),
            None if text.starts_with("init=") => proj_string::read(&format!("+{text}")),
            // PROJJSON counts only by its code, which the crate checks against the rest.
            None if text.starts_with('{') => {
                proj_wkt::parse_crs(text).ok().and_then(|system| Self::with_code_of(&system))
            }
            None => wkt::read(text),
        };
        system.filter(Self::can_be_converted).ok_or_else(|| {
            let name = excerpt(text.split('"').nth(1).unwrap_or(text));
            let name = if text.starts_with('{') { "in PROJJSON".into() } else { name };
            let name = codes.map_or(name, |(code, _)| format!("EPSG:{code}"));
            format!("the coordinate system {name} is not one that can be converted")
        })
    }

    /// Whether a `definition` that a file lists under this system's code means this system. One that cannot be
    /// read, or has its own shift, does so only if it carries that code too.
    #[cfg_attr(
        target_family = "wasm",
        allow(dead_code, reason = "only a GeoPackage lists systems")
    )]
    pub(super) fn is_meant_by(&self, definition: &str) -> bool {
        let claimed = wkt::code(definition).and_then(Self::registered);
        let has_code = claimed.is_some_and(|claimed| claimed.code == self.code);
        let Ok(own) = Self::parse(definition) else { return has_code };
        // Programs write a shift of zero where they know none.
        let datum = own.definition.datum();
        let is_zero = datum.helmert_to_wgs84() == Some(&proj_core::HelmertParams::identity());
        let has_own_shift = datum.declares_shift() && !is_zero;
        own.agrees_with(self) && (has_code || !has_own_shift)
    }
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
    // One of PROJ's words after its `init=`, such as `+south`, may change the system.
    let is_definition = text.contains('[') || text.contains("INIT=") && text.contains('+');
    let mut parts = list.split([',', '+']).map(str::trim).filter(|_| !is_definition);
    Some((code(parts.next()?)?, parts.next().and_then(code)))
}

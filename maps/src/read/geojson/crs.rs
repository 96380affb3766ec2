//! The `crs` member, which GDAL and QGIS still write.

use serde_json::Value;

use crate::position::how_to_convert;
use crate::shared::text::excerpt;

/// WGS 84, in two and three dimensions.
const WGS_84: [&str; 4] = ["CRS84", "CRS84h", "4326", "4979"];

/// Degrees on datums within a few metres of WGS 84: ETRS89, RGF93, NAD83 (four forms),
/// GDA94, GDA2020, NZGD2000 and SIRGAS 2000.
const NEAR_WGS_84: [&str; 10] =
    ["4258", "4171", "CRS83", "4269", "4617", "6318", "4283", "7844", "4167", "4674"];

/// Refuses a reference system other than WGS 84. One that is as good gives a note.
pub fn check(member: &str) -> Result<Option<String>, String> {
    let member: Value = serde_json::from_str(member).unwrap_or_default();
    let properties = &member["properties"];
    let name = match (member.as_str().or(properties["name"].as_str()), &properties["code"]) {
        (Some(name), _) => name.to_owned(),
        (None, Value::Null) => "unnamed".to_owned(),
        (None, code) => format!("EPSG:{}", code.to_string().trim_matches('"')),
    };
    let code = name.rsplit([':', '/']).next().unwrap_or_default();
    if WGS_84.contains(&code) {
        return Ok(None);
    }
    if NEAR_WGS_84.contains(&code) {
        return Ok(Some(format!("took the crs {code} as WGS 84; they differ by a few metres")));
    }
    let code = code.parse::<u32>().map_or("<its code>".into(), |code| code.to_string());
    let cure = how_to_convert(&format!("EPSG:{code}"));
    Err(format!("the crs {} is projected, or on another datum; {cure}", excerpt(&name)))
}

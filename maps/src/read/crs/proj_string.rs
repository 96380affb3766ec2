//! A string of PROJ, such as `+proj=utm +zone=32 +datum=WGS84`.

use std::collections::HashMap;

use proj_core::{CrsDef, Datum, DatumToWgs84, ProjectedCrsDef};

use super::datum::{MERIDIANS, degrees, helmert};
use super::method::{self, Parameters};
use super::system::{Crs, Vertical};
use crate::position::finite;

/// Ellipsoids of EPSG's systems whose names the crate lacks.
const ELLIPSOIDS: [(&str, &str); 7] = [
    ("GSK2011", " +a=6378136.5 +rf=298.2564151"),
    ("PZ90", " +a=6378136 +rf=298.25784"),
    ("helmert", " +a=6378200 +rf=298.3"),
    ("evrst48", " +a=6377304.063 +rf=300.8017"),
    ("evrst56", " +a=6377301.243 +rf=300.8017"),
    ("evrst69", " +a=6377295.664 +rf=300.8017"),
    ("evrstSS", " +a=6377298.556 +rf=300.8017"),
];

pub fn read(text: &str) -> Option<Crs> {
    // The crate knows `+init=epsg:…`, and the usual string for Web Mercator.
    if let Some(known) =
        proj_wkt::parse_crs(text).ok().and_then(|system| Crs::with_code_of(&system))
    {
        return Some(known);
    }
    let mut name = "";
    let mut meridian = 0.0;
    let mut vertical = None;
    let mut stated = None;
    let mut parameters = Parameters::new();
    // The crate reads the datum, the ellipsoid and the unit, and refuses any other word that it is given.
    let mut rest = String::new();
    let mut seen = HashMap::new();
    for word in text.split_whitespace().map(|word| word.trim_start_matches('+')) {
        let (key, value) = word.split_once('=').unwrap_or((word, "1"));
        // Programs differ on which of two values counts.
        (*seen.entry(key).or_insert(value) == value).then_some(())?;
        match key {
            "proj" if name.is_empty() => name = value,
            "pm" => {
                let named = MERIDIANS.iter().find(|(name, _)| *name == value);
                meridian = named.map(|(_, degrees)| *degrees).or(finite(value))?;
            }
            "towgs84" => stated = Some(helmert(value.split(',').map(finite))?),
            "vunits" | "vto_meter" => {
                let unit = format!("+proj=tmerc +{}={value}", &key[1..]);
                let metres =
                    proj_wkt::parse_crs(&unit).ok()?.as_projected()?.linear_unit_to_meter();
                // PROJ counts from the ellipsoid unless a geoid is named, but writes every height so.
                vertical = Some(Vertical { metres, is_down: false, is_ellipsoidal: false });
            }
            "geoidgrids" | "geoid_crs" => {}
            "ellps" => {
                let known = ELLIPSOIDS.iter().find(|(name, _)| *name == value);
                rest += &known.map_or(format!(" +{word}"), |(_, figures)| figures.to_string());
            }
            "datum" | "a" | "b" | "rf" | "f" | "R" | "nadgrids" | "units" | "to_meter" | "axis"
            | "no_defs" | "wktext" | "type" | "over" => rest += &format!(" +{word}"),
            _ => {
                let synonyms =
                    [("k_0", "k"), ("lonc", "lon_0"), ("azi", "alpha"), ("no_off", "no_uoff")];
                let key = synonyms.iter().find(|pair| pair.0 == key).map_or(key, |pair| pair.1);
                let value = finite(value)?;
                (*parameters.entry(key).or_insert(value) == value).then_some(())?;
            }
        }
    }
    // PROJ passes over a key that is another projection's word for the same thing.
    let foreign = match name {
        "omerc" => &["lon_0", "azi"][..],
        "labrd" => &["lonc", "alpha"],
        "somerc" => &["lonc", "azi", "alpha", "gamma"],
        _ => &["lonc", "azi"],
    };
    (!foreign.iter().any(|key| seen.contains_key(key))).then_some(())?;
    let is_in_degrees = matches!(name, "longlat" | "lonlat" | "latlong" | "latlon");
    let carrier = if is_in_degrees { "longlat" } else { "tmerc" };
    let carrier = proj_wkt::parse_crs(&format!("+proj={carrier}{rest}")).ok()?;
    let mut datum = carrier.datum().clone();
    if stated.is_some() || !(rest.contains("+datum") || rest.contains("+nadgrids")) {
        (!rest.contains("+nadgrids")).then_some(())?;
        datum = Datum::new(datum.ellipsoid(), stated.unwrap_or(DatumToWgs84::Unknown)).ok()?;
    }
    let definition = match carrier.as_projected() {
        None => parameters.is_empty().then(|| degrees(0, datum))?,
        Some(carrier) => {
            let method = method::named(in_full(name, &mut parameters)?, parameters)?;
            CrsDef::Projected(ProjectedCrsDef::new(0, datum, method, carrier.linear_unit(), ""))
        }
    };
    Some(Crs { vertical, ..Crs::new(text, definition, meridian) })
}

/// Adds the parameters that the projection's name implies, and returns the name of the general form.
fn in_full<'a>(name: &'a str, parameters: &mut Parameters) -> Option<&'a str> {
    let (general, implied) = match name {
        "utm" => {
            let zone = parameters.remove("zone").filter(|zone| (1.0..=60.0).contains(zone))?;
            let north = parameters.remove("south").map_or(0.0, |_| 1e7);
            (parameters.is_empty() && zone.fract() == 0.0).then_some(())?;
            (
                "tmerc",
                vec![("lon_0", 6.0 * zone - 183.0), ("k", 0.9996), ("x_0", 5e5), ("y_0", north)],
            )
        }
        "somerc" => ("omerc", vec![("alpha", 90.0)]),
        // PROJ's own readers differ on the origin of a cone that states only one latitude.
        "lcc"
            if ["lat_0", "lat_1", "lat_2"]
                .iter()
                .filter(|key| parameters.contains_key(*key))
                .count()
                < 2 =>
        {
            return None;
        }
        "lcc" => (name, vec![("lat_1", 0.0)]),
        "etmerc" => ("tmerc", vec![]),
        "krovak" | "mod_krovak" => {
            (name, vec![("lat_0", 49.5), ("lon_0", 24.0 + 50.0 / 60.0), ("k", 0.9999)])
        }
        _ => (name, vec![]),
    };
    for (key, value) in implied {
        parameters.entry(key).or_insert(value);
    }
    Some(general)
}

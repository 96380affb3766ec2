//! A projection from its name and its parameters, both in PROJ's words.

use std::collections::HashMap;

use proj_core::ProjectionMethod as Method;

/// Angles are in degrees, and lengths in metres.
pub type Parameters<'a> = HashMap<&'a str, f64>;

/// The projection, unless it is unknown or a parameter is left over.
#[rustfmt::skip]
pub fn named(name: &str, mut parameters: Parameters) -> Option<Method> {
    let stated_lat0 = parameters.get("lat_0").copied();
    let mut take = |key: &str| parameters.remove(key);
    let [lon0, false_easting, false_northing] = ["lon_0", "x_0", "y_0"].map(|key| take(key).unwrap_or(0.0));
    let has_scale = ["tmerc", "merc", "lcc", "stere", "polar", "sterea", "omerc", "labrd", "krovak", "mod_krovak"];
    let k0 = if has_scale.contains(&name) { take("k").unwrap_or(1.0) } else { 1.0 };
    let lat0 = if matches!(name, "merc" | "webmerc" | "eqearth") { 0.0 } else { take("lat_0").unwrap_or(0.0) };
    let method = match name {
        "tmerc" => Method::TransverseMercator { lon0, lat0, k0, false_easting, false_northing },
        "sterea" => Method::ObliqueStereographic { lon0, lat0, k0, false_easting, false_northing },
        "laea" => Method::LambertAzimuthalEqualArea { lon0, lat0, false_easting, false_northing },
        "laea_sphere" => Method::LambertAzimuthalEqualAreaSpherical { lon0, lat0, false_easting, false_northing },
        "cass" => Method::CassiniSoldner { lon0, lat0, false_easting, false_northing },
        "poly" => Method::AmericanPolyconic { lon0, lat0, false_easting, false_northing },
        "aeqd" if take("guam").is_none() => Method::AzimuthalEquidistant { lon0, lat0, false_easting, false_northing },
        "aeqd" | "guam" => Method::GuamProjection { lon0, lat0, false_easting, false_northing },
        "eqearth" => Method::EqualEarth { lon0, false_easting, false_northing },
        "col_urban" => Method::ColombiaUrban { lon0, lat0, h0: take("h_0")?, false_easting, false_northing },
        "labrd" => Method::LabordeObliqueMercator { lon0, lat0, azimuth: take("alpha")?, k0, false_easting, false_northing },
        "webmerc" if [lon0, false_easting, false_northing] == [0.0; 3] => Method::WebMercator,
        "merc" => {
            let lat_ts = if k0 == 1.0 { take("lat_ts").unwrap_or(0.0) } else { 0.0 };
            Method::Mercator { lon0, lat_ts, k0, false_easting, false_northing }
        }
        "aea" => {
            let [lat1, lat2] = [take("lat_1")?, take("lat_2")?];
            Method::AlbersEqualArea { lon0, lat0, lat1, lat2, false_easting, false_northing }
        }
        "lcc" => {
            // A cone with one parallel touches there, and has its origin there unless it states another.
            let lat1 = take("lat_1").or(stated_lat0)?;
            let (lat0, lat2) = take("lat_2").map_or((stated_lat0.unwrap_or(lat1), lat1), |lat2| (lat0, lat2));
            Method::LambertConformalConic { lon0, lat0, lat1, lat2, k0, false_easting, false_northing }
        }
        "stere" | "polar" if name == "polar" || lat0.abs() == 90.0 => {
            let lat_ts = take("lat_ts").or(stated_lat0).filter(|parallel| parallel.abs() == 90.0 || k0 == 1.0)?;
            (lat_ts * lat0 >= 0.0).then_some(())?;
            Method::PolarStereographic { lon0, lat_ts, k0, false_easting, false_northing }
        }
        "omerc" => {
            let variant_b = take("no_uoff").is_none();
            // The crate and PROJ differ by thousands of kilometres if the central line points south, or, but for
            // one usual form, due east or west.
            let is_usual = |azimuth: &f64| azimuth.to_radians().cos() > 1e-6 || variant_b && (azimuth.abs() - 90.0).abs() < 1e-4;
            let azimuth = take("alpha").filter(is_usual)?;
            let rectified_grid_angle = take("gamma").unwrap_or(azimuth);
            Method::HotineObliqueMercator { latc: lat0, lonc: lon0, azimuth, rectified_grid_angle, k0, false_easting, false_northing, variant_b }
        }
        "krovak" | "mod_krovak" => {
            // Esri turns the axes from south and west to east and north with these three.
            let turn = ["x_scale", "y_scale", "gamma"].map(&mut take);
            (turn == [None; 3] || turn == [-1.0, 1.0, 90.0].map(Some)).then_some(())?;
            let co_latitude_cone_axis = take("alpha").unwrap_or(30.288_139_752_777_78);
            let lat_pseudo_standard_parallel = take("lat_1").unwrap_or(78.5);
            if name == "krovak" {
                Method::KrovakNorthOrientated { lon0, lat0, co_latitude_cone_axis, lat_pseudo_standard_parallel, k0, false_easting, false_northing }
            } else {
                Method::KrovakModifiedNorthOrientated { lon0, lat0, co_latitude_cone_axis, lat_pseudo_standard_parallel, k0, false_easting, false_northing }
            }
        }
        _ => return None,
    };
    // Programs also write a scale of 1 and latitudes of 0 for projections that have none.
    let does_nothing = |(key, value): (&str, f64)| match key {
        "k" => value == 1.0,
        _ => value == 0.0 && matches!(key, "lat_0" | "lat_1" | "lat_2" | "lat_ts" | "sphere_type"),
    };
    parameters.into_iter().all(does_nothing).then_some(method)
}

//! Datums and their prime meridians.

use proj_core::{CrsDef, Datum, DatumToWgs84, Ellipsoid, GeographicCrsDef, HelmertParams};

/// The prime meridians, in degrees east of Greenwich.
pub const MERIDIANS: [(&str, f64); 13] = [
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

pub fn degrees(code: u32, datum: Datum) -> CrsDef {
    CrsDef::Geographic(GeographicCrsDef::new(code, datum, ""))
}

/// Whether both axes are the same, to 5 cm.
pub fn are_alike(a: Ellipsoid, b: Ellipsoid) -> bool {
    (a.semi_major_axis() - b.semi_major_axis()).abs() < 0.05 && (a.b() - b.b()).abs() < 0.05
}

/// The shift that a definition states with 3 or 7 `figures`.
pub fn helmert(figures: impl Iterator<Item = Option<f64>>) -> Option<DatumToWgs84> {
    let parameters = match figures.collect::<Option<Vec<f64>>>()?[..] {
        [x, y, z] => HelmertParams::translation(x, y, z),
        [x, y, z, rx, ry, rz, scale] => HelmertParams::new(x, y, z, rx, ry, rz, scale),
        _ => return None,
    };
    parameters.ok().map(DatumToWgs84::Helmert)
}

/// The registry keeps a prime meridian only in a name, such as "NTF (Paris)". This is the rest of the name,
/// and the meridian's degrees.
pub fn named_meridian(system: &CrsDef) -> Option<(String, f64)> {
    let base = proj_core::lookup_epsg(system.base_geographic_crs_epsg()?)?;
    let (datum, town) = base.name().strip_suffix(')')?.rsplit_once(" (")?;
    let (_, degrees) = MERIDIANS.iter().find(|(name, _)| name.eq_ignore_ascii_case(town))?;
    Some((datum.into(), *degrees))
}

/// The same datum with Greenwich for its meridian, which is the one that has the shifts.
pub fn twin(datum: &Datum) -> Datum {
    // EPSG numbers the older datums 2000 above their systems.
    let system = proj_core::lookup_epsg(datum.epsg().wrapping_sub(2000));
    let system = system.filter(|system| system.datum().epsg() == datum.epsg());
    let name = system.as_ref().and_then(named_meridian).map(|(name, _)| name);
    let names = name.into_iter().flat_map(|name| [format!("D_{name}"), name]);
    let mut twins = names.filter_map(|name| proj_core::lookup_datum_code_for_name(&name));
    twins.find_map(proj_core::lookup_datum_epsg).unwrap_or_else(|| datum.clone())
}

//! Esri's dialect of well-known text, which `.prj` files are in, put into the words of EPSG.

/// A projection as Esri names it, and the names to change for it. The last is the projection's own.
const SPELLINGS: [&[(&str, &str)]; 8] = [
    &[("Gauss_Kruger", "Transverse_Mercator")],
    &[("Albers", "Albers_Equal_Area")],
    &[PARALLEL, ("Stereographic_South_Pole", "Polar_Stereographic_Variant_B")],
    &[PARALLEL, ("Stereographic_North_Pole", "Polar_Stereographic_Variant_B")],
    &[("Hotine_Oblique_Mercator_Azimuth_Center", "Hotine_Oblique_Mercator_Variant_B")],
    &[("Hotine_Oblique_Mercator_Azimuth_Natural_Origin", "Hotine_Oblique_Mercator_Variant_A")],
    &[ROTATION, ("Rectified_Skew_Orthomorphic_Center", "Hotine_Oblique_Mercator_Variant_B")],
    &[
        ROTATION,
        ("Rectified_Skew_Orthomorphic_Natural_Origin", "Hotine_Oblique_Mercator_Variant_A"),
    ],
];
const PARALLEL: (&str, &str) = ("Standard_Parallel_1", "Standard_Parallel");
const ROTATION: (&str, &str) = ("XY_Plane_Rotation", "Rectified_Grid_Angle");

/// The `definition` in words that the crate proj-wkt knows, or `None` if it would be misread.
pub fn translated(definition: &str) -> Option<String> {
    let quoted = |name: &str| format!("\"{name}\"");
    let is_named = |name: &str| definition.contains(&format!("PROJECTION[{}", quoted(name)));
    // Krovak's axes run south and west unless these parameters turn them, and the crate passes over them.
    if is_named("Krovak") && definition.contains("\"X_Scale\",1") {
        return None;
    }
    let changes = SPELLINGS.iter().find(|changes| is_named(changes[changes.len() - 1].0));
    let change = |text: String, (old, new): &(&str, &str)| text.replace(&quoted(old), &quoted(new));
    Some(changes.into_iter().copied().flatten().fold(with_known_datum(definition), change))
}

/// Older versions of GDAL wrote EPSG's own name for a datum behind Esri's `D_`.
fn with_known_datum(definition: &str) -> String {
    const START: &str = "DATUM[\"D_";
    let is_known = |name: &str| {
        let key =
            String::from_iter(name.chars().filter(char::is_ascii_alphanumeric)).to_lowercase();
        proj_core::lookup_datum_code_for_name(&key).is_some()
    };
    match definition.split_once(START).and_then(|(_, rest)| rest.split('"').next()) {
        Some(name) if !is_known(&format!("D_{name}")) && is_known(name) => {
            definition.replacen(START, "DATUM[\"", 1)
        }
        _ => definition.into(),
    }
}

//! What a file that was dropped on the page is for.

use std::collections::BTreeMap;
use std::path::Path;

use barrier_cover::exact::checker::read::decode;
use barrier_cover_maps::read::Format;
use serde::de::IgnoredAny;
use wasm_bindgen::prelude::*;

/// The extensions of a Shapefile's parts. The command looks for them beside each other on a disk.
const SHAPEFILE: [&str; 5] = ["shp", "shx", "dbf", "prj", "cpg"];

/// `instance`, `plan`, `certificate`, `map` or `shapefile`. A file that cannot be read counts as an instance, so
/// that `solve` gets to say what is wrong with it.
#[wasm_bindgen(js_name = kindOf)]
pub fn kind_of(name: &str, bytes: Vec<u8>) -> String {
    let extension = extension_of(name);
    let kind = match Format::of(&bytes, &extension) {
        _ if SHAPEFILE.contains(&extension.as_str()) => "shapefile",
        Ok(Some(Format::Shapefile)) => "shapefile",
        Ok(None) => kind_of_result(bytes).unwrap_or("instance"),
        Ok(Some(Format::Geojson)) => kind_of_result(bytes).unwrap_or("map"),
        Ok(Some(_)) => "map",
        Err(_) => "instance",
    };
    kind.into()
}

/// Whether it takes one of the readers of map files.
pub fn is_map(name: &str, bytes: &[u8]) -> bool {
    matches!(Format::of(bytes, &extension_of(name)), Ok(Some(_)))
}

fn extension_of(name: &str) -> String {
    Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Tells a plan or a certificate in JSON by its outermost keys.
fn kind_of_result(bytes: Vec<u8>) -> Option<&'static str> {
    let keys: BTreeMap<String, IgnoredAny> = serde_json::from_str(&decode(bytes).ok()?).ok()?;
    let has = |key| keys.contains_key(key);
    if has("tours") {
        Some("plan")
    } else {
        (has("kind") && has("format") && has("unit")).then_some("certificate")
    }
}

/// The text of an instance's file, in whichever encoding it was saved.
#[wasm_bindgen(js_name = textOf)]
pub fn text_of(bytes: Vec<u8>) -> Option<String> {
    decode(bytes).ok()
}

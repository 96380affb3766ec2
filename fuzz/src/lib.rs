//! The properties of `tests/properties`, for the fuzz targets.

#[allow(dead_code, unused_imports, reason = "only the readers are used")]
#[path = "../../src/formats/mod.rs"]
mod formats;
#[path = "../../tests/properties/shared/mod.rs"]
pub mod shared;

/// Panics if the property is refuted, which is how the fuzzer hears of it.
pub fn insist(property: shared::verdict::Property, bytes: &[u8]) {
    if let Err(shared::verdict::Stop::Refuted(fault)) = property(bytes) {
        panic!("{fault}");
    }
}

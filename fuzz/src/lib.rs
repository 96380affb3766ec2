//! The properties of `tests/properties`, for the fuzz targets.

#[path = "../../tests/properties/shared/mod.rs"]
pub mod shared;

use barrier_cover::testkit::Run;
use shared::verdict::Property;

/// The body of a target whose property chooses more than a case.
pub fn insist(property: Property, bytes: &[u8]) {
    Run::new().record(property(bytes));
}

/// Big numbers allocate at every step, and the system's allocator would take a fifth of the time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

//! Whether this build has the readers.

use crate::InputError;

/// It is a constant so that the compiler drops what follows each test of it.
pub const LACKS_READERS: bool = cfg!(all(target_family = "wasm", not(feature = "wasm-readers")));

pub fn no_readers() -> InputError {
    InputError::new(
        "this build reads no map files; turn on the feature wasm-readers of barrier-cover-maps",
    )
}

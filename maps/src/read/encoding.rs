//! From bytes to text, in a legacy code page too.

pub use barrier_cover_checker::read::decode;
use encoding_rs::{DecoderResult, Encoding};

use crate::InputError;

/// A byte in a legacy code page may take three in memory, so such a file has a lower limit.
const MAX_LEGACY_MIB: usize = 256;

pub fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String, InputError> {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.unwrap_or(bytes.len()));
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    if result != DecoderResult::InputEmpty {
        let problem = format!("is not {} text; save the file as UTF-8", encoding.name());
        return Err(InputError::after(&text, problem));
    }
    Ok(text)
}

pub fn check_legacy_size(bytes: &[u8]) -> Result<(), InputError> {
    if bytes.len() > MAX_LEGACY_MIB << 20 {
        return Err(InputError::new(format!(
            "is past the limit of {MAX_LEGACY_MIB} MiB for a legacy code page; save it as UTF-8"
        )));
    }
    Ok(())
}

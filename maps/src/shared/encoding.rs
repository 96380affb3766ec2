//! From bytes to text.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::InputError;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Line ends stay as they are.
///
/// A legacy code page cannot be told from the bytes, so it is refused, not guessed.
pub fn decode(bytes: Vec<u8>) -> Result<String, InputError> {
    let encoding = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            return Err(InputError::new("is UTF-32, or not text; save it as UTF-8"));
        }
        // Without a mark, an ASCII first character gives the byte order away.
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ => Encoding::for_bom(&bytes).map_or(UTF_8, |(encoding, _)| encoding),
    };
    let mut text = if encoding == UTF_8 {
        String::from_utf8(bytes).map_err(|error| {
            let sound = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            not_text(String::from_utf8_lossy(sound).trim_start_matches('\u{FEFF}'), UTF_8)
        })?
    } else {
        transcode(&bytes, encoding)?
    };
    let marks = text.len() - text.trim_start_matches('\u{FEFF}').len();
    text.drain(..marks);
    Ok(text)
}

pub(crate) fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String, InputError> {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.unwrap_or(bytes.len()));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(text),
        _ => Err(not_text(&text, encoding)),
    }
}

/// A byte in a legacy code page may take three in memory, so such a file has a lower limit.
#[cfg(feature = "files")]
pub(crate) fn check_legacy_size(bytes: &[u8]) -> Result<(), InputError> {
    const MAX_MIB: usize = 256;
    if bytes.len() > MAX_MIB << 20 {
        return Err(InputError::new(format!(
            "is past the limit of {MAX_MIB} MiB for a legacy code page; save it as UTF-8"
        )));
    }
    Ok(())
}

fn not_text(before: &str, encoding: &'static Encoding) -> InputError {
    InputError::after(before, format!("is not {} text; save the file as UTF-8", encoding.name()))
}

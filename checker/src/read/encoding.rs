//! From bytes to text.

use super::error::InputError;

const MARK: char = '\u{FEFF}';

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Line ends stay as they are.
/// A legacy code page cannot be told from the bytes, so it is refused, not guessed.
pub fn decode(bytes: Vec<u8>) -> Result<String, InputError> {
    let mut text = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            return Err(InputError::new("is UTF-32, or not text; save it as UTF-8"));
        }
        // Without a mark, an ASCII first character gives the byte order away.
        [_, 0, ..] | [0xFF, 0xFE, ..] => utf_16(&bytes, u16::from_le_bytes, "UTF-16LE")?,
        [0, _, ..] | [0xFE, 0xFF, ..] => utf_16(&bytes, u16::from_be_bytes, "UTF-16BE")?,
        _ => String::from_utf8(bytes).map_err(|error| {
            let sound = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            not_text(&String::from_utf8_lossy(sound), "UTF-8")
        })?,
    };
    text.drain(..text.len() - text.trim_start_matches(MARK).len());
    Ok(text)
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16, name: &str) -> Result<String, InputError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| not_text(&text, name))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(not_text(&text, name)) }
}

fn not_text(before: &str, encoding: &str) -> InputError {
    let problem = format!("is not {encoding} text; save the file as UTF-8");
    InputError::after(before.trim_start_matches(MARK), problem)
}

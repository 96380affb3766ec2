//! From bytes to text: the one place that knows about encodings.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Fault;

/// The most bytes that a code page is guessed from.
const SAMPLE: usize = 1 << 16;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Line ends stay as they are.
///
/// A legacy code page cannot be told from the bytes, so it is refused, not guessed.
pub fn decode(bytes: Vec<u8>) -> Result<String, Fault> {
    let encoding = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => {
            return Err(Fault::new("is UTF-32, or not text; save it as UTF-8"));
        }
        // Without a mark, an ASCII first character gives the byte order away.
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ => Encoding::for_bom(&bytes).map_or(UTF_8, |(encoding, _)| encoding),
    };
    let mut text = if encoding == UTF_8 {
        // Valid UTF-8 needs no copy; the decoder finds the place of a flaw.
        String::from_utf8(bytes).or_else(|error| transcode(error.as_bytes(), UTF_8))?
    } else {
        transcode(&bytes, encoding)?
    };
    let marks = text.len() - text.trim_start_matches('\u{FEFF}').len();
    text.drain(..marks);
    Ok(text)
}

/// Like [`decode`], but guesses a legacy code page, and then returns its name too.
/// For formats in which a wrong guess can only misspell a name.
pub fn decode_or_guess(bytes: Vec<u8>) -> Result<(String, Option<&'static str>), Fault> {
    if !is_legacy(&bytes) {
        return Ok((decode(bytes)?, None));
    }
    let telling = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let sample: Vec<u8> = telling.flatten().copied().take(SAMPLE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    Ok((transcode(&bytes, encoding)?, Some(encoding.name())))
}

/// Whether the bytes are neither Unicode nor UTF-8 with a few damaged letters.
fn is_legacy(bytes: &[u8]) -> bool {
    if Encoding::for_bom(bytes).is_some() || bytes.iter().take(2).any(|&byte| byte == 0) {
        return false;
    }
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        damaged += chunk.invalid().len();
    }
    damaged > 0 && damaged >= sound
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String, Fault> {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.unwrap_or(bytes.len()));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(text),
        _ => {
            let problem = format!("is not {} text; save the file as UTF-8", encoding.name());
            Err(Fault::after(&text, problem))
        }
    }
}

//! Spreadsheets that were saved in a legacy code page.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use crate::InputError;
use crate::shared::encoding::{decode, transcode};

/// The most bytes that a code page is guessed from.
const SAMPLE: usize = 1 << 16;

/// Like [`decode`], but guesses a legacy code page, and then returns its name too.
/// For formats in which a wrong guess can only misspell a name.
pub fn decode_or_guess(bytes: Vec<u8>) -> Result<(String, Option<&'static str>), InputError> {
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

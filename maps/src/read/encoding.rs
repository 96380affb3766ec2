//! From bytes to text, in a legacy code page too.

pub use barrier_cover_checker::read::decode;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, DecoderResult, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251,
    WINDOWS_1252, WINDOWS_1254,
};

use crate::{InputError, Result};

/// A byte in a legacy code page may take three in memory, so such a file has a lower limit.
const MAX_LEGACY_MIB: usize = 256;

/// The most bytes that a code page is guessed from.
const SAMPLE: usize = 1 << 16;

/// The code pages to try if the likeliest makes no sense.
const USUAL: [&Encoding; 9] = [
    WINDOWS_1252,
    MACINTOSH,
    WINDOWS_1251,
    WINDOWS_1250,
    WINDOWS_1254,
    GBK,
    SHIFT_JIS,
    BIG5,
    EUC_KR,
];

/// Like [`decode`], but guesses a legacy code page, and then returns its name too. It prefers one in which
/// the first lines `make_sense`.
pub fn decode_or_guess(
    bytes: Vec<u8>,
    make_sense: impl Fn(String) -> bool,
) -> Result<(String, Option<&'static str>)> {
    if !is_legacy(&bytes) {
        return Ok((decode(bytes)?, None));
    }
    check_legacy_size(&bytes)?;
    let likeliest = guess(bytes.split_inclusive(|&byte| byte == b'\n'));
    let is_line_end = |byte: &u8| b"\r\n".contains(byte);
    let end = bytes.get(..SAMPLE).and_then(|start| start.iter().rposition(is_line_end));
    let start = &bytes[..end.unwrap_or(bytes.len().min(SAMPLE))];
    let fits = |&encoding: &&'static Encoding| transcode(start, encoding).is_ok_and(&make_sense);
    let encoding = [likeliest].into_iter().chain(USUAL).find(fits).unwrap_or(likeliest);
    Ok((transcode(&bytes, encoding)?, Some(encoding.name())))
}

/// The likeliest code page of these parts of a text.
pub fn guess<'a>(parts: impl Iterator<Item = &'a [u8]>) -> &'static Encoding {
    // The detector judges words, so the parts must not run together.
    let spaced = parts.filter(|part| !part.is_ascii()).flat_map(|part| part.iter().chain(b" "));
    let sample: Vec<u8> = spaced.copied().take(SAMPLE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE);
    detector.guess(None, Utf8Detection::Deny)
}

/// Whether the bytes are neither Unicode nor UTF-8 with a few damaged letters.
fn is_legacy(bytes: &[u8]) -> bool {
    if Encoding::for_bom(bytes).is_some() || bytes.iter().take(2).any(|&byte| byte == 0) {
        return false;
    }
    let mut sound = 0;
    let mut damaged = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        damaged += chunk.invalid().len();
    }
    damaged > 0 && damaged >= sound
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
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

pub fn check_legacy_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_LEGACY_MIB << 20 {
        return Err(InputError::new(format!(
            "is past the limit of {MAX_LEGACY_MIB} MiB for a legacy code page; save it as UTF-8"
        )));
    }
    Ok(())
}

//! The code page of a dBASE table: the one that it states, or else a guess.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1258};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;
use unicode_normalization::UnicodeNormalization;

use super::encoding;

/// The language byte for "Windows' own page". Programs write it whatever their text is in.
const ANSI: u8 = 87;

/// Code pages, with the language bytes that stand for them: GDAL's, and Visual FoxPro's 9, 125 and 126.
#[rustfmt::skip]
const LANGUAGES: [(u16, &[u8]); 25] = [
    (437, &[1, 9, 11, 13, 15, 17, 21, 24, 25, 27]), (737, &[106, 134]),
    (850, &[2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55]), (852, &[31, 34, 35, 64, 100, 135]),
    (857, &[107, 136]), (860, &[36]), (861, &[103]), (863, &[28, 108]), (865, &[8, 23, 102]),
    (866, &[38, 101]), (874, &[80, 124]), (932, &[19, 123]), (936, &[77, 122]), (949, &[78, 121]),
    (950, &[79, 120]), (1250, &[200]), (1251, &[201]), (1252, &[3, ANSI, 88, 89]), (1253, &[203]),
    (1254, &[202]), (1255, &[125]), (1256, &[126]), (1257, &[204]), (10000, &[4]), (10007, &[150]),
];

#[derive(Clone, Copy)]
pub enum CodePage {
    Web(&'static Encoding),
    Dos(&'static TableType),
}

impl CodePage {
    /// The page that the `.cpg` file's `label` names, or else the `language` byte. If the `texts` had to
    /// decide, the name of their page comes with it.
    pub fn of<'a>(
        label: Option<&[u8]>,
        language: u8,
        texts: impl Iterator<Item = &'a [u8]> + Clone,
    ) -> (Self, Option<&'static str>) {
        if let Some(page) = label.and_then(Self::named) {
            return (page, None);
        }
        let number = LANGUAGES.iter().find(|(_, bytes)| bytes.contains(&language)).map(|own| own.0);
        // Western text is hardly ever valid UTF-8 by chance, as that of other pages may be.
        if matches!(number, None | Some(1252)) && is_utf8(texts.clone()) {
            return (Self::Web(UTF_8), None);
        }
        let stated = number.filter(|_| language != ANSI || may_be_western(texts.clone()));
        if let Some(page) = stated.and_then(Self::numbered) {
            return (page, None);
        }
        let guess = encoding::guess(texts);
        (Self::Web(guess), Some(guess.name()))
    }

    /// The page with a label such as `UTF-8`, `ANSI 1252`, `OEM 852` or `88591`.
    fn named(label: &[u8]) -> Option<Self> {
        let label = str::from_utf8(label).ok()?.trim_matches(|c: char| !c.is_ascii_graphic());
        let number = label.trim_start_matches(|c: char| !c.is_ascii_digit());
        let part = number.strip_prefix("8859").map(|part| part.trim_start_matches(['-', '_']));
        let label = part.map_or(label.to_owned(), |part| format!("iso-8859-{part}"));
        Self::web(Encoding::for_label(label.as_bytes()))
            .or_else(|| Self::numbered(number.parse().ok()?))
    }

    fn numbered(number: u16) -> Option<Self> {
        let dos = || DECODING_TABLE_CP_MAP.get(&number).map(Self::Dos);
        Self::web(codepage::to_encoding(number)).or_else(dos)
    }

    /// A table pads its text with single bytes, so it cannot be in UTF-16.
    fn web(encoding: Option<&'static Encoding>) -> Option<Self> {
        encoding.filter(|encoding| encoding.is_ascii_compatible()).map(Self::Web)
    }

    /// Bytes that the page lacks become U+FFFD.
    pub fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Dos(table) => table.decode_string_lossy(bytes),
            // The Vietnamese page writes a tone apart from its letter.
            Self::Web(page) if page == WINDOWS_1258 => {
                page.decode_without_bom_handling(bytes).0.nfc().collect()
            }
            Self::Web(page) => page.decode_without_bom_handling(bytes).0.into(),
        }
    }
}

/// Whether the `texts` are UTF-8. A field may cut the last letter short, if others are whole.
fn is_utf8<'a>(texts: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let mut others = texts.filter(|text| !text.is_ascii());
    let is_broken = |text| str::from_utf8(text).is_err_and(|flaw| flaw.error_len().is_some());
    let has_letter = |text: &[u8]| text.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    others.clone().next().is_none() || !others.clone().any(is_broken) && others.any(has_letter)
}

/// Whether the `texts` look Western in 1252: none has a run of three bytes past ASCII, or in a word one
/// of the signs that stand for letters in Central Europe, such as £ for Ł.
fn may_be_western<'a>(mut texts: impl Iterator<Item = &'a [u8]>) -> bool {
    let is_run = |bytes: &[u8]| !bytes.iter().any(u8::is_ascii);
    let is_letter = |byte: u8| byte.is_ascii_alphabetic() || byte >= 0xC0;
    let is_sign = |byte: u8| b"\x8C\x8F\x9F\xA3\xA5\xAF\xB3\xB9\xBC\xBE\xBF".contains(&byte);
    let has_sign = |pair: &[u8]| {
        is_sign(pair[0]) && is_letter(pair[1]) || is_letter(pair[0]) && is_sign(pair[1])
    };
    !texts.any(|text| text.windows(3).any(is_run) || text.windows(2).any(has_sign))
}

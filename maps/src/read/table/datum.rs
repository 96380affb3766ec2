//! The datums that a table may name, in a title, in a column of its own, or above its header.

use crate::read::frame::CrsClaim;
use crate::shared::text::split_words;

/// Each datum's spellings, in words and numbers, with EPSG's code for degrees on it.
const DATUMS: [(&[&str], u32); 27] = [
    (&["wgs 84", "wgs 1984"], 4326),
    (&["etrs 89", "etrs 1989"], 4258),
    (&["rgf 93"], 4171),
    (&["nad 83", "nad 1983"], 4269),
    (&["gda 94"], 4283),
    (&["gda 2020"], 7844),
    (&["nzgd 2000"], 4167),
    (&["sirgas 2000", "sirgas"], 4674),
    (&["wgs 72", "wgs 1972"], 4322),
    (&["ed 50", "ed 1950", "european 1950", "european datum 1950"], 4230),
    (&["nad 27", "nad 1927"], 4267),
    (&["osgb 36", "osgb 1936", "osgb"], 4277),
    (&["dhdn", "potsdam"], 4314),
    (&["mgi"], 4312),
    (&["ntf"], 4275),
    (&["ch 1903"], 4149),
    (&["rt 90"], 4124),
    (&["amersfoort"], 4289),
    (&["roma 40", "monte mario"], 4265),
    (&["pulkovo", "sk 42", "ск 42"], 4284),
    (&["tokyo"], 4301),
    (&["twd 67"], 3821),
    (&["agd 66"], 4202),
    (&["agd 84"], 4203),
    (&["nzgd 49"], 4272),
    (&["sad 69"], 4618),
    (&["psad 56"], 4248),
];

/// China's maps shift degrees by a secret rule, by hundreds of metres.
const SHIFTED: [&str; 2] = ["gcj 02", "bd 09"];

/// What a title or a cell says of its system, if that is known.
pub fn named(text: &str) -> Result<Option<CrsClaim>, String> {
    among(&spaced(text), |_| true)
}

/// The same for a sentence, in which a town is no datum unless it says so.
pub fn in_prose(text: &str) -> Result<Option<CrsClaim>, String> {
    let text = spaced(text);
    let is_about_it = [" datum ", " crs ", " system "].iter().any(|word| text.contains(word));
    among(&text, |spelling| is_about_it || spelling.ends_with(char::is_numeric))
}

/// Whether a title has a word and then a year, as the names of datums do.
pub fn may_be_named(title: &str) -> bool {
    let is_year = |part: &str| matches!(part.len(), 2 | 4) && part.starts_with(char::is_numeric);
    // The text starts with a space, so this skips the first two words.
    spaced(title).split(' ').skip(3).any(is_year)
}

fn among(text: &str, counts: impl Fn(&str) -> bool) -> Result<Option<CrsClaim>, String> {
    let says = |spelling: &&str| counts(spelling) && text.contains(&format!(" {spelling} "));
    let code =
        text.split_once(" epsg ").and_then(|(_, rest)| rest.split(' ').next()?.parse::<u32>().ok());
    let datum = DATUMS.iter().find(|(spellings, _)| spellings.iter().any(says));
    match (code, datum) {
        (Some(code), _) => Ok(Some(CrsClaim::System(format!("EPSG:{code}")))),
        (_, Some(&(_, code))) => Ok(Some(CrsClaim::Datum(code))),
        _ if SHIFTED.iter().any(says) => {
            Err("names GCJ-02 or BD-09, which cannot be converted; give WGS 84".into())
        }
        _ => Ok(None),
    }
}

/// The words and the numbers of a text's start in lower case, each between spaces.
fn spaced(text: &str) -> String {
    let characters = Vec::from_iter(text.chars().take(1000));
    let runs = characters.chunk_by(|a, b| a.is_numeric() == b.is_numeric()).map(String::from_iter);
    let parts = runs.flat_map(|run| {
        if run.starts_with(char::is_numeric) { vec![run] } else { split_words(&run) }
    });
    format!(" {} ", Vec::from_iter(parts).join(" "))
}

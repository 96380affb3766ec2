//! Degrees, minutes and seconds that are run together into one number, as the column's title says.

use crate::read::words::{self, has};
use crate::shared::text::excerpt;

/// How a column writes minutes.
#[derive(Clone, Copy)]
pub struct Notation {
    has_seconds: bool,
    /// Whether the point follows the degrees, as in `DD.MMSS`, or the last part, as in `DDMMSS.S`. A title
    /// such as `DMS` does not say.
    is_point_early: Option<bool>,
}

impl Notation {
    /// Whether a word of a title belongs to a notation, as `dms`, `ddd` and `mmss` do.
    pub fn is_word_of(word: &str) -> bool {
        has(words::NOTATION, word) || word.len() > 1 && word.chars().all(|c| "dms".contains(c))
    }

    pub fn of(title: &str, words: &[String]) -> Option<Self> {
        let says = |list| words::has_any(list, words);
        let title = title.to_lowercase();
        let mut patterns = title.split(|c: char| !c.is_alphabetic() && !".,".contains(c));
        let is_of_units = |part: &str| part.chars().all(|c| "dms.,".contains(c));
        let is_pattern =
            |part: &&str| part.starts_with('d') && part.contains("mm") && is_of_units(part);
        if let Some(pattern) = patterns.find(is_pattern) {
            let is_point_early = Some(pattern.trim_start_matches('d').starts_with(['.', ',']));
            return Some(Self { has_seconds: pattern.contains('s'), is_point_early });
        }
        let has_minutes = says(words::NOTATION)
            || says("mm mmss")
            || says(words::MINUTES) && says("deg degrees grad");
        let has_seconds = says("dms ss mmss") || says(words::SECONDS);
        has_minutes.then_some(Self { has_seconds, is_point_early: None })
    }

    /// The cell with spaces between its parts. One that has marks or spaces already stays as it is.
    pub fn parted(self, cell: &str) -> Result<String, String> {
        let is_digit = |c: char| c.is_ascii_digit();
        let (Some(start), Some(last)) = (cell.find(is_digit), cell.rfind(is_digit)) else {
            return Ok(cell.into());
        };
        let number = &cell[start..=last];
        if !number.chars().all(|c| is_digit(c) || ".,".contains(c)) {
            return Ok(cell.into());
        }
        let (whole, fraction) = number.split_once(['.', ',']).unwrap_or((number, ""));
        let width = if self.has_seconds { 4 } else { 2 };
        let (degrees, rest) = match self.is_point_early {
            _ if fraction.contains(['.', ',']) => {
                return Ok(cell.replacen(['.', ','], " ", width / 2));
            }
            // A spreadsheet drops the zeros at the end, and those at the start.
            Some(true) => (whole.to_owned(), format!("{fraction:0<width$}")),
            None if whole.len() <= width + 1 - usize::from(self.has_seconds) => {
                return Err(format!(
                    "{} may be decimal degrees or have minutes; title the column as plain \"lat\" or \"lon\" for the first, \
                     or add the form of the second, as in \"lat (DD.MMSS)\"",
                    excerpt(cell)
                ));
            }
            _ => {
                let whole = format!("{whole:0>0$}", width + 1);
                let (degrees, rest) = whole.split_at(whole.len() - width);
                (degrees.to_owned(), format!("{rest}{fraction}"))
            }
        };
        let before = &cell[..start];
        let (minutes, seconds) = rest.split_at(width - 2);
        let after = cell[last + 1..].trim_start_matches(['°', 'º']);
        Ok(format!("{before}{degrees} {minutes} {}.{}0{after}", &seconds[..2], &seconds[2..]))
    }
}

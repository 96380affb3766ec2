//! A number as people write it in a cell: `12,5 km`, `€52,000`, `1 234.50`, `52k`.

use barrier_cover_oracle::Rational;

use crate::formats::number;

const MARKS: [char; 2] = ['.', ','];

/// A number from 0 up, with what stands around it.
#[derive(Debug)]
pub struct Amount {
    /// The words and the signs before and after the number, in lower case.
    pub words: Vec<String>,
    /// The number without the marks between its thousands. Its decimal mark is a point.
    plain: String,
    pub mark: Mark,
}

/// What the points and commas of a number show.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mark {
    /// It has none.
    None,
    /// Its writer's decimal mark is this one.
    Decimal(char),
    /// Its only mark, which is this one, may part thousands or start three decimals.
    Unclear(char),
}

/// Why a cell has no amount.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Flaw {
    Negative,
    Unreadable,
}

impl Amount {
    /// `is_number` says that the file stores the `cell` as a number.
    pub fn read(cell: &str, is_number: bool) -> Result<Self, Flaw> {
        let cell = String::from_iter(cell.chars().map(narrow));
        // A leading apostrophe is how a spreadsheet keeps a number as text, and `,-` stands for no cents.
        let cell = cell.trim_start_matches('\'').replace(",-", " ").replace(".-", " ");
        let first = cell.find(|c: char| c.is_ascii_digit()).ok_or(Flaw::Unreadable)?;
        let last = cell.rfind(|c: char| c.is_ascii_digit()).ok_or(Flaw::Unreadable)?;
        // The point in `.5` belongs to the number, and that in `Rs.500` does not.
        let unmarked = cell[..first].strip_suffix(MARKS);
        let start =
            unmarked.filter(|rest| !rest.ends_with(char::is_alphabetic)).map_or(first, str::len);
        let before = &cell[..start];
        let after = &cell[last + 1..];
        // Accountants put a loss in brackets.
        if before.contains(['-', '−', '–', '(']) || after.trim() == "-" {
            return Err(Flaw::Negative);
        }
        let (plain, mark) = without_groups(&cell[start..=last]).ok_or(Flaw::Unreadable)?;
        let words = [words(before.trim_start_matches('+')), words(after)].concat();
        Ok(Self { words, plain, mark: if is_number { Mark::None } else { mark } })
    }

    /// The same, with an [unclear](Mark::Unclear) mark taken to part thousands.
    pub fn without_unclear_mark(self) -> Self {
        let Mark::Unclear(_) = self.mark else { return self };
        Self { plain: self.plain.replace('.', ""), mark: Mark::None, ..self }
    }

    /// Its value, if an [unclear](Mark::Unclear) mark is taken for a decimal one.
    pub fn value(&self) -> Result<Rational, Flaw> {
        number::exact(&self.plain).map_err(|_| Flaw::Unreadable)
    }
}

/// The ASCII for a full-width character.
fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - 0xFEE0) as u8),
        _ => c,
    }
}

/// The number in plain form, and what its marks show.
fn without_groups(text: &str) -> Option<(String, Mark)> {
    let Some(mark) = text.chars().rfind(|c| MARKS.contains(c)) else {
        let plain = if text.contains(['e', 'E']) { text.into() } else { ungrouped(text)? };
        return Some((plain, Mark::None));
    };
    let (whole, fraction) = text.rsplit_once(mark)?;
    if whole.contains(mark) {
        let decimal = if mark == '.' { ',' } else { '.' };
        return Some((ungrouped(text)?, Mark::Decimal(decimal)));
    }
    if !fraction.chars().all(|c| c.is_ascii_digit() || "eE+-".contains(c)) {
        return None;
    }
    let is_unclear = (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && fraction.len() == 3
        && fraction.chars().all(|c| c.is_ascii_digit());
    let shown = if is_unclear { Mark::Unclear(mark) } else { Mark::Decimal(mark) };
    Some((format!("0{}.{fraction}", ungrouped(whole)?), shown))
}

/// The digits of a whole number, which one kind of mark may part into thousands, or into lakhs as in India.
fn ungrouped(text: &str) -> Option<String> {
    let Some(mark) = text.chars().find(|c| !c.is_ascii_digit()) else { return Some(text.into()) };
    let groups = Vec::from_iter(text.split(mark));
    let [first, middle @ .., last] = &groups[..] else { return None };
    let is_grouped = (mark.is_whitespace() || ".,'’_".contains(mark))
        && (1..=3).contains(&first.len())
        && middle.iter().all(|group| group.len() == 3 || group.len() == 2 && mark == ',')
        && last.len() == 3;
    let digits = groups.concat();
    (is_grouped && digits.chars().all(|c| c.is_ascii_digit())).then_some(digits)
}

/// Each run of letters, and each other sign but the point of an abbreviation.
fn words(text: &str) -> Vec<String> {
    let text = text.to_lowercase();
    let runs = text.split(|c: char| !c.is_alphabetic()).filter(|run| !run.is_empty());
    let signs = text.chars().filter(|&c| !c.is_alphabetic() && !c.is_whitespace() && c != '.');
    runs.map(String::from).chain(signs.map(String::from)).collect()
}

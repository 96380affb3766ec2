//! One coordinate as people write it: `-8.5`, `8,5`, `8.5° W`, `W8 30.0`, `8°30'00"W`.

use crate::position::finite;
use crate::shared::text::excerpt;

/// The marks of degrees, of minutes and of seconds.
const MARKS: [&str; 3] = ["°º˚", "'′’´", "\"″”"];

#[derive(Clone, Copy)]
pub enum Axis {
    Longitude,
    Latitude,
}

/// The finite number of degrees that `cell` stands for, or the cause and the cure.
pub fn degrees(cell: &str, axis: Axis) -> Result<f64, String> {
    let (name, letters) = match axis {
        Axis::Longitude => ("longitude", ['E', 'W']),
        Axis::Latitude => ("latitude", ['N', 'S']),
    };
    if cell.is_empty() {
        return Err(format!("the {name} is missing; fill it in, or delete the row"));
    }
    if let Some(value) = finite(cell) {
        return Ok(value);
    }
    let refuse = |problem: &str| Err(format!("{} {problem}", excerpt(cell)));
    // A leading apostrophe is how a spreadsheet keeps a number as text.
    let text: String = cell.strip_prefix('\'').unwrap_or(cell).chars().map(plain).collect();
    let (letter, number) = hemisphere(&text);
    let magnitude = number.strip_prefix(['-', '+']).unwrap_or(number);
    let Some(value) = decimal(magnitude).or_else(|| sexagesimal(magnitude)) else {
        let letter = letters[0];
        return refuse(&format!(
            "is not a {name}; give degrees such as 12.5 or 12°30'00\"{letter}"
        ));
    };
    let negative = number.starts_with('-');
    match letter {
        None => Ok(if negative { -value } else { value }),
        Some('O') => refuse("is east in some languages and west in others; write E or W"),
        Some(letter) if !letters.contains(&letter) => {
            refuse(&format!("is not a {name}, so the columns look swapped; exchange their titles"))
        }
        Some(_) if magnitude != number => refuse("has a sign and a hemisphere; keep one of them"),
        // `12 30 15s` may end in seconds.
        Some('S') if text.ends_with('s') && number.contains([' ', ':', '\'']) => {
            refuse("may end in seconds or in south; write \" for seconds and S for south")
        }
        Some(letter) => Ok(if letter == letters[1] { -value } else { value }),
    }
}

/// Whether `cell` is a latitude or a longitude, and no bare whole number.
pub fn is_angle(cell: &str) -> bool {
    let is_on = |axis| degrees(cell.trim(), axis).is_ok_and(|angle| angle.abs() <= 360.0);
    let has_mark = cell.len() < 100 && cell.contains(['.', ',', '°']);
    has_mark && (is_on(Axis::Latitude) || is_on(Axis::Longitude))
}

/// Whether `cell` is two angles, as `48.9, 8.92` and `48°54'N 8°55'E` are.
pub fn is_pair(cell: &str) -> bool {
    let cell = cell.trim_matches(['(', ')', '[', ']']);
    let mut cuts = cell.match_indices([' ', ',', ';', '/']).map(|(at, _)| at);
    cell.len() < 100
        && !is_angle(cell)
        && cuts.any(|at| is_angle(&cell[..at]) && is_angle(&cell[at + 1..]))
}

/// A projected coordinate, which may have spaces or apostrophes between its thousands.
pub fn projected(cell: &str) -> Result<f64, String> {
    let text: String =
        cell.chars().filter(|c| !c.is_whitespace() && !"'’".contains(*c)).map(plain).collect();
    let flaw = || format!("{} is not a coordinate; give a number such as 571666.4", excerpt(cell));
    finite(&text).ok_or_else(flaw)
}

/// The ASCII for a decimal comma, a typeset minus or a full-width character.
fn plain(c: char) -> char {
    match c {
        ',' => '.',
        '−' | '–' => '-',
        '！'..='～' => char::from((c as u32 - 0xFEE0) as u8),
        _ => c,
    }
}

/// Splits off a letter at either end.
fn hemisphere(text: &str) -> (Option<char>, &str) {
    let is_letter = |c: char| "NSEWO".contains(c.to_ascii_uppercase());
    let first = || text.chars().next().zip(text.strip_prefix(is_letter));
    let last = || text.chars().next_back().zip(text.strip_suffix(is_letter));
    let Some((letter, rest)) = first().or_else(last) else { return (None, text.trim()) };
    (Some(letter.to_ascii_uppercase()), rest.trim())
}

/// An unsigned decimal, which may have an exponent.
fn decimal(text: &str) -> Option<f64> {
    finite(text).filter(|_| text.starts_with(|c: char| c.is_ascii_digit() || c == '.'))
}

/// Degrees, then perhaps minutes, then perhaps seconds. Only the last may have a fraction.
fn sexagesimal(text: &str) -> Option<f64> {
    let text = text.replace("''", "\"");
    let mut rest = text.as_str();
    let mut sum = 0.0;
    for (marks, parts) in MARKS.into_iter().zip([1.0, 60.0, 3600.0]) {
        let end = rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len());
        let (digits, after) = rest.split_at(end);
        sum += decimal(digits).filter(|&value| parts == 1.0 || value < 60.0)? / parts;
        let after = after.trim_start();
        rest = after.strip_prefix(|c| c == ':' || marks.contains(c)).unwrap_or(after).trim_start();
        if rest.is_empty() {
            return Some(sum);
        }
        if digits.contains('.') {
            break;
        }
    }
    None
}

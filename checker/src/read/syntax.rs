//! Messages for text that is not JSON.

use serde_json::Error;

use super::error::InputError;
use crate::text::excerpt;

/// Places `error`, which came from parsing `text`, and adds the likely cure.
pub fn fault(text: &str, error: &Error) -> InputError {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    if error.is_eof() {
        let problem = "not JSON: the text ends too early; close every string, list and object";
        return InputError::after(text.trim_end(), problem);
    }
    // The error's columns count bytes from 1.
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = (lines.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
    let offset = (0..=offset).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0);
    let (before, rest) = text.split_at(offset);
    let found = excerpt(rest.lines().next().unwrap_or_default());
    InputError::after(before, format!("not JSON: {cause} at {found}; {}", cure(before, rest)))
}

fn cure(before: &str, rest: &str) -> &'static str {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    let is_nan = before.ends_with('n') && starts(&["an"]);
    let cures = [
        (is_nan || starts(&["NaN", "Inf", "inf"]), "give a finite number"),
        (starts(&["//", "/*", "#"]), "remove the comment"),
        (starts(&["```"]), "remove the Markdown fence"),
        (starts(&["/", "*", "sqrt"]), "put a fraction or a root in double quotes"),
        (starts(&["'", "“", "”", "‘"]), "use straight double quotes"),
        (starts(&["]", "}"]) && before.trim_end().ends_with(','), "remove the comma before it"),
    ];
    let first = cures.into_iter().find_map(|(applies, cure)| applies.then_some(cure));
    first.unwrap_or("correct it (--help shows an example)")
}

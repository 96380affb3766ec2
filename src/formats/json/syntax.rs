//! Messages for text that is not JSON.

use serde_json::Error;

use crate::formats::InputError;
use crate::formats::excerpt;

/// Places `error`, which came from parsing `text`, and adds the likely cure.
pub fn fault(text: &str, error: &Error) -> InputError {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    if error.is_eof() {
        let problem = "not JSON: the text ends too early; close every string, list and object";
        return InputError::after(text.trim_end(), problem);
    }
    let (before, rest) = text.split_at(offset(text, error));
    let found = excerpt(rest.lines().next().unwrap_or_default());
    InputError::after(before, format!("not JSON: {cause} at {found}; {}", cure(before, rest)))
}

/// The byte that the error's line and column point at. Its columns count bytes from 1.
fn offset(text: &str, error: &Error) -> usize {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = (lines.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
    (0..=offset).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
}

fn cure(before: &str, rest: &str) -> &'static str {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    if starts(&["NaN", "Inf", "inf"]) || (before.ends_with('n') && starts(&["an"])) {
        "give a finite number"
    } else if starts(&["//", "/*", "#"]) {
        "remove the comment"
    } else if starts(&["```"]) {
        "remove the Markdown fence"
    } else if starts(&["/", "*", "sqrt"]) {
        "put a fraction or a root in double quotes"
    } else if starts(&["'", "“", "”", "‘"]) {
        "use straight double quotes"
    } else if starts(&["]", "}"]) && before.trim_end().ends_with(',') {
        "remove the comma before it"
    } else {
        "correct it (--help shows an example)"
    }
}

//! Users' text in a picture: safe, short, and of a known width.

use unicode_width::UnicodeWidthChar;

use crate::Problem;
use crate::formats::{Unit, printable, rules};

/// The size of the type, in pixels.
pub const SIZE: f64 = 12.0;

/// A patrol of fewer seconds than this is timed to the second.
pub const SHORT_PATROL: f64 = 600.0;

/// `name` with its middle left out, if it has over `most` characters. Names tend to differ
/// at their ends.
pub fn shortened(name: &str, most: usize) -> String {
    if name.chars().nth(most).is_none() {
        return name.into();
    }
    let tail: Vec<char> = name.chars().rev().take(most / 3).collect();
    let head = name.chars().take(most - tail.len() - 1);
    head.chain(['…']).chain(tail.into_iter().rev()).collect()
}

/// A generous estimate of the width of `text` in pixels: the viewer chooses the font.
pub fn width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ' ' | '·' | '.' | ',' | ':' | 'i' | 'j' | 'l' | 'I' => 0.35,
        'f' | 'r' | 't' | '(' | ')' | '-' => 0.43,
        '–' => 0.64,
        'a'..='z' | '0'..='9' if !matches!(c, 'm' | 'w') => 0.64,
        _ if c.is_ascii() && !"mwMW@%".contains(c) => 0.84,
        '\u{FFFE}' | '\u{FFFF}' => 5.2,
        _ if c.width() == Some(0) => 0.0,
        _ if c.width() == Some(2) => 1.3,
        _ => 1.05,
    };
    SIZE * printable(text).chars().map(ems).sum::<f64>()
}

/// `value` to seven digits: enough for a caption.
pub fn brief(value: f64) -> String {
    super::ticks::label(format!("{value:.6e}").parse().unwrap_or(value))
}

/// A length for a caption: on the Earth, in metres or kilometres.
pub fn brief_length(length: f64, unit: Unit) -> String {
    match unit {
        Unit::Given => brief(length),
        Unit::Metre if length < 1000.0 => format!("{} m", brief((length * 1e3).round() / 1e3)),
        Unit::Metre => format!("{} km", brief(length.round() / 1e3)),
    }
}

/// As [`brief_length`], but never above `bound`.
pub fn brief_below(bound: f64, unit: Unit) -> String {
    let bound = bound * (1.0 - 5e-7);
    brief_length(if unit == Unit::Metre { bound.floor() } else { bound }, unit)
}

/// A length of time for a caption.
pub fn brief_duration(time: f64, unit: Unit) -> String {
    match unit {
        Unit::Given => four_digits(time),
        Unit::Metre => unit.duration(time),
    }
}

/// A `time` since the start of a patrol that ends at `last`. On the Earth it is in hours and minutes, and in a
/// short patrol in seconds too.
pub fn brief_clock(time: f64, last: f64, unit: Unit) -> String {
    let minutes = (time / 60.0).round() as u64;
    match unit {
        Unit::Given => four_digits(time),
        Unit::Metre if last < SHORT_PATROL => unit.clock(time),
        Unit::Metre => format!("{}:{:02}", minutes / 60, minutes % 60),
    }
}

fn four_digits(value: f64) -> String {
    super::ticks::label(format!("{value:.3e}").parse().unwrap_or(value))
}

/// `text` in lines of at most `room` pixels, broken between words.
pub fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}")) <= room => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The rules of a `problem`, if any of them restricts it.
pub fn rules_caption(problem: &Problem) -> Option<String> {
    let is_restricted = !problem.restrictions().is_empty();
    is_restricted.then(|| format!("Rules: {}", rules::phrases(problem).join(" · ")))
}

/// A method and the step of its grid, for a caption.
pub fn method_caption((method, step): (&str, Option<f64>)) -> String {
    let step = step.map(|step| format!(", step {}", brief(step))).unwrap_or_default();
    format!("method {method}{step}")
}

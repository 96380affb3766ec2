//! What is wrong with an input, and where.

use std::fmt;

/// The most characters of the input that a message repeats.
const EXCERPT: usize = 40;

/// A flaw in an input file. Whoever opened the file adds its name.
#[derive(Debug)]
pub struct Fault {
    /// The line and the column, in characters, both from 1.
    position: Option<(usize, usize)>,
    /// The cause and the cure.
    problem: String,
}

impl Fault {
    /// A flaw of the whole file.
    pub fn new(problem: impl Into<String>) -> Self {
        Self { position: None, problem: problem.into() }
    }

    /// A flaw just after `before`, the text from the start of the file.
    pub fn after(before: &str, problem: impl Into<String>) -> Self {
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Self { position: Some((line, column)), problem: problem.into() }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.problem)
    }
}

impl std::error::Error for Fault {}

/// The start of `text` in quotes, safe to show on a terminal.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

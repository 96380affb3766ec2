//! What is wrong with an input, and where.

use crate::text::shell_word;

/// The value of a text, or else what is wrong with that text, and the cure.
pub type Parsed<T> = Result<T, String>;
/// A function that gives the value of a text.
pub type Parse<T> = fn(&str) -> Parsed<T>;

/// What is wrong with an input. Its `Display` gives the place, the cause and the cure, and whoever
/// opened the file adds its name.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{place}{problem}")]
pub struct InputError {
    /// The line and the column, in characters and from 1, or nothing for the whole file.
    place: String,
    /// The cause and the cure.
    pub problem: String,
}

impl InputError {
    /// A flaw of the whole file.
    pub fn new(problem: impl Into<String>) -> Self {
        Self { place: String::new(), problem: problem.into() }
    }

    /// A flaw just after `before`, the text from the start of the file.
    pub fn after(before: &str, problem: impl Into<String>) -> Self {
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Self { place: format!("line {line}, column {column}: "), problem: problem.into() }
    }

    /// If the cure is a command, puts the file's `path` into it, ready to be pasted into a shell.
    #[must_use]
    pub fn for_file(mut self, path: &str) -> Self {
        if let Some(command) = self.problem.strip_suffix(" FILE") {
            let dot = if path.starts_with('-') { "./" } else { "" };
            self.problem = format!("{command} {}", shell_word(&format!("{dot}{path}")));
        }
        self
    }

    /// The cause and the cure, without the line and the column.
    pub fn problem(&self) -> &str {
        &self.problem
    }
}

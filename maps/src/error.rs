//! What is wrong with an input, and where.

use std::fmt;

use crate::shared::text::shell_word;

/// What is wrong with an input. Its `Display` gives the place, the cause and the cure, and whoever
/// opened the file adds its name.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct InputError {
    /// The line and the column, in characters, both from 1.
    position: Option<(usize, usize)>,
    /// The cause and the cure.
    problem: String,
}

impl InputError {
    /// A flaw of the whole file.
    #[doc(hidden)]
    pub fn new(problem: impl Into<String>) -> Self {
        Self { position: None, problem: problem.into() }
    }

    /// A flaw just after `before`, the text from the start of the file.
    #[doc(hidden)]
    pub fn after(before: &str, problem: impl Into<String>) -> Self {
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Self { position: Some((line, column)), problem: problem.into() }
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

    /// The same for a member of an archive.
    #[cfg(feature = "files")]
    pub(crate) fn once_unzipped(mut self, path: &str) -> Self {
        if self.problem.ends_with(" FILE") {
            self.problem = self.problem.replacen("convert it", "unzip it and convert it", 1);
        }
        self.for_file(&crate::shared::text::printable(path))
    }

    /// The cause and the cure, without the line and the column.
    pub fn problem(&self) -> &str {
        &self.problem
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.problem)
    }
}

impl std::error::Error for InputError {}

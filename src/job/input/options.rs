//! What the user gave as input.

use super::range::{Length, Reserve};
use crate::job::source::File;

/// The files that hold an instance, and the flags that override them.
#[derive(Debug)]
pub struct Input {
    /// One JSON instance, or map files. There is at least one.
    pub files: Vec<File>,
    /// `--range`.
    pub range: Option<Length>,
    /// `--reserve`.
    pub reserve: Option<Reserve>,
    /// `--max-drones`.
    pub max_drones: Option<usize>,
    /// The flags that only map files take.
    pub map: MapOptions,
}

/// How one line and its depots are taken from map files.
#[derive(Debug)]
pub struct MapOptions {
    /// Each `--line`.
    pub lines: Vec<String>,
    /// `--depots`.
    pub depots: Option<File>,
    /// `--join`.
    pub join: Option<Length>,
}

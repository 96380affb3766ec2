//! What each map file is used for: `--towers` and `--depots`.

use barrier_cover_maps::{MapFile, barrier};

use super::options::MapOptions;
use crate::job::Failure;
use crate::job::source::{File, Source};

/// A map file that has been read.
pub struct Layer<'a> {
    pub source: Source<'a>,
    pub map: MapFile,
    /// False for a file that only a flag names.
    pub is_input: bool,
}

impl Layer<'_> {
    /// Leaves the lines that may be covered and the points that are depots, and notes the rest.
    pub fn sift(&mut self, options: &MapOptions) -> Result<(), Failure> {
        let is = |file: &Option<File>| file.as_ref().is_some_and(|file| self.source.is(file));
        let (is_towers, is_depots) = (is(&options.towers), is(&options.depots));
        let MapFile { lines, notes, heights, .. } = &mut self.map;
        if (is_towers || !self.is_input) && !lines.is_empty() {
            let flag = if is_towers { "--towers" } else { "--depots" };
            notes.push(format!("left out its lines ({}): {flag} gives only points", lines.len()));
            lines.clear();
            heights.clear();
        }
        if is_towers {
            let depots = if is_depots { self.map.points.clone() } else { Vec::new() };
            barrier::through_towers(&mut self.map).map_err(|error| self.source.blame(error))?;
            self.map.points = depots;
        }
        let MapFile { points, notes, .. } = &mut self.map;
        if options.depots.is_some() && !is_depots && !points.is_empty() {
            notes
                .push(format!("left out its points ({}): --depots gives the depots", points.len()));
            points.clear();
        }
        Ok(())
    }
}

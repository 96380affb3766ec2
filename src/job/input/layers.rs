//! What each map file is used for: `--towers` and `--depots`.

use std::collections::HashSet;

use barrier_cover_maps::{MapFile, Point, barrier};

use super::circuits;
use super::options::MapOptions;
use crate::job::Failure;
use crate::job::source::{File, Source};

/// A map file that has been read.
pub struct Layer<'a> {
    pub source: Source<'a>,
    pub map: MapFile,
    /// False for a file that only a flag names.
    pub is_input: bool,
    /// The value of `--line` that picks each of its lines, once the barrier is chosen.
    pub words: Vec<String>,
}

impl Layer<'_> {
    /// Whether a flag names this `file`.
    fn is(&self, file: &Option<File>) -> bool {
        file.as_ref().is_some_and(|file| self.source.is(file))
    }

    /// Leaves the lines that may be covered and the points that are depots, and notes the rest.
    pub fn sift(&mut self, options: &MapOptions) -> Result<(), Failure> {
        let is_towers = self.is(&options.towers);
        let is_depots = self.is(&options.depots);
        if is_towers && self.map.points.is_empty() && !self.map.lines.is_empty() {
            let problem = "has lines and no towers; name it as an input, without --towers";
            return Err(Failure::at(self.source, problem));
        }
        let MapFile { lines, notes, stated_heights, .. } = &mut self.map;
        if (is_towers || !self.is_input) && !lines.is_empty() {
            let flag = if is_towers { "--towers" } else { "--depots" };
            notes.push(format!("left out its lines ({}): {flag} gives only points", lines.len()));
            lines.clear();
            stated_heights.clear();
        }
        if is_towers {
            let depots = if is_depots { self.map.points.clone() } else { Vec::new() };
            circuits::note_changes(&mut self.map);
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

/// Towers are no depots, even if they are a layer of a file that is also given whole.
pub fn leave_out_towers(layers: &mut [Layer], options: &MapOptions) {
    let is_towers =
        |layer: &&Layer| layer.is(&options.towers) && layer.source.file.layer().is_some();
    let Some(towers) = layers.iter().find(is_towers) else { return };
    let key = |point: &Point| (point.at.map(f64::to_bits), point.name.clone());
    let file = towers.source.path();
    let mut towers = HashSet::<_>::from_iter(towers.map.points.iter().map(key));
    let is_whole =
        |layer: &&mut Layer| layer.source.path() == file && layer.source.file.layer().is_none();
    if let Some(whole) = layers.iter_mut().find(is_whole).filter(|whole| !whole.is(&options.depots))
    {
        let count = whole.map.points.extract_if(.., |point| towers.remove(&key(point))).count();
        whole.map.notes.push(format!("left out its points that are towers ({count})"));
    }
}

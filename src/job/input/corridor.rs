//! From map files to one line and its depots.

use barrier_cover_maps::{MapFile, Position, barrier};

use super::options::MapOptions;
use crate::Depot;
use crate::formats::{Names, number};
use crate::job::observer::tell;
use crate::job::source::Source;
use crate::job::{Failure, Observer};

/// The widest gap that is bridged where `--join` is not given, in metres.
const DEFAULT_JOIN: f64 = 1.0;

/// A map file that has been read.
pub struct Layer<'a> {
    pub source: Source<'a>,
    pub map: MapFile,
    /// False for a file that only `--depots` names.
    pub is_input: bool,
}

/// A barrier and its depots, in degrees.
pub struct Corridor {
    pub line: Vec<Position>,
    pub depots: Vec<Depot>,
    pub names: Names,
}

impl MapOptions {
    /// One of these flags that was given.
    pub(super) fn any_given(&self) -> Option<&'static str> {
        let line = (!self.lines.is_empty()).then_some("--line");
        line.or(self.depots.as_ref().map(|_| "--depots")).or(self.join.as_ref().map(|_| "--join"))
    }

    /// Tells what it bridges or leaves out. `inputs` names all the files, for messages.
    pub(super) fn corridor(
        &self,
        mut layers: Vec<Layer>,
        inputs: &str,
        range: f64,
        observer: &mut dyn Observer,
    ) -> Result<Corridor, Failure> {
        let (mut lines, mut holders) = (Vec::new(), Vec::new());
        for layer in &mut layers {
            self.leave_out_unused(layer);
            tell(observer, layer.source, &layer.map.notes);
            if !layer.map.lines.is_empty() {
                holders.push(layer.source.to_string());
            }
            lines.append(&mut layer.map.lines);
        }
        let place = if holders.is_empty() { inputs.to_owned() } else { holders.join(", ") };
        let widest = self.join.as_ref().map_or(DEFAULT_JOIN, |join| number::nearest(&join.value()));
        let mut notes = Vec::new();
        let line = barrier::choose(&lines, &self.lines, widest, &mut notes)
            .map_err(|problem| Failure::at(&place, problem))?;
        tell(observer, &place, &notes);

        let (mut depots, mut names) = (Vec::new(), Vec::new());
        for Layer { source, map, .. } in layers.into_iter().filter(|l| !l.map.points.is_empty()) {
            barrier::check_swapped(&line, &map.points, range)
                .map_err(|problem| Failure::at(source, problem))?;
            depots.extend(map.points.iter().map(|point| Depot::new(point.at[0], point.at[1])));
            names.extend(map.points.into_iter().map(|point| point.name));
        }
        match (depots.is_empty(), &self.depots) {
            (false, _) => Ok(Corridor { line, depots, names: Names::new(names) }),
            (true, Some(_)) => Err(Failure::at("--depots", "the file has no points; name another")),
            (true, None) => Err(Failure::at(
                inputs,
                "there are no points to serve as depots; add a file of them, such as a CSV with \
                 the columns name, lat and lon",
            )),
        }
    }

    fn leave_out_unused(&self, layer: &mut Layer) {
        let Some(depots) = &self.depots else { return };
        let MapFile { lines, points, notes, .. } = &mut layer.map;
        if !layer.source.is(depots) && !points.is_empty() {
            notes
                .push(format!("left out its points ({}): --depots gives the depots", points.len()));
            points.clear();
        }
        if !layer.is_input && !lines.is_empty() {
            notes.push(format!("left out its lines ({}): --depots gives only points", lines.len()));
            lines.clear();
        }
    }
}

//! From map files to one line and its depots.

use std::path::{Path, PathBuf};

use barrier_cover::Depot;
use clap::Args;

use super::notes::tell;
use super::range::Length;
use crate::cli::Failure;
use crate::cli::source::Source;
use crate::formats::map::{MapFile, Position, choose, swap};
use crate::formats::{Names, number};

/// The widest gap that is bridged where `--join` is not given, in metres.
const DEFAULT_JOIN: f64 = 1.0;

const HEADING: &str = "Map files";

#[derive(Debug, Args)]
pub struct MapArguments {
    /// Cover the line with this name; repeat it for lines that join [default: all, joined]
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    line: Vec<String>,

    /// Take the depots from this file alone [default: every point of every input]
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    depots: Option<PathBuf>,

    /// Join pieces of a line across gaps up to this length [default: 1m]
    #[arg(long, value_name = "LENGTH", help_heading = HEADING)]
    #[arg(allow_hyphen_values = true, value_parser = Length::not_negative)]
    join: Option<Length>,
}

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

impl MapArguments {
    pub fn depots(&self) -> Option<&Path> {
        self.depots.as_deref()
    }

    /// One of these flags that was given.
    pub fn any_given(&self) -> Option<&'static str> {
        let line = (!self.line.is_empty()).then_some("--line");
        line.or(self.depots.as_ref().map(|_| "--depots")).or(self.join.as_ref().map(|_| "--join"))
    }

    /// Tells what it bridges or leaves out. `inputs` names all the files, for messages.
    pub fn corridor(
        &self,
        mut layers: Vec<Layer>,
        inputs: &str,
        range: f64,
    ) -> Result<Corridor, Failure> {
        let (mut lines, mut holders) = (Vec::new(), Vec::new());
        for layer in &mut layers {
            self.leave_out_unused(layer);
            tell(layer.source, &layer.map.notes);
            if !layer.map.lines.is_empty() {
                holders.push(layer.source.to_string());
            }
            lines.append(&mut layer.map.lines);
        }
        let place = if holders.is_empty() { inputs.to_owned() } else { holders.join(", ") };
        let widest = self.join.as_ref().map_or(DEFAULT_JOIN, |join| number::nearest(&join.value()));
        let mut notes = Vec::new();
        let line = choose::barrier(&lines, &self.line, widest, &mut notes)
            .map_err(|problem| Failure::at(&place, problem))?;
        tell(&place, &notes);

        let (mut depots, mut names) = (Vec::new(), Vec::new());
        for Layer { source, map, .. } in layers.into_iter().filter(|l| !l.map.points.is_empty()) {
            swap::check(&line, &map.points, range)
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
        let Some(depots) = self.depots() else { return };
        let MapFile { lines, points, notes } = &mut layer.map;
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

//! From map files to lines and their depots.

use barrier_cover_checker::shell_word;
use barrier_cover_maps::barrier::{self, Barrier, Strand};
use barrier_cover_maps::{Line, Position};

use super::layers::{Layer, leave_out_towers};
use super::options::MapOptions;
use crate::Depot;
use crate::formats::{Names, counted, number};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};

/// The widest gap that is bridged where `--join` is not given, in metres.
const DEFAULT_JOIN: f64 = 1.0;

/// A barrier and its depots, in degrees.
pub struct Corridor {
    pub lines: Vec<Strand>,
    pub depots: Vec<Depot>,
    pub names: Names,
    pub terrain: Terrain,
    pub has_straight_edges: bool,
    pub shares: Vec<Share>,
}

/// The heights that the files give, in metres.
#[derive(Default)]
pub struct Terrain {
    /// Of those vertices that have one.
    pub vertices: Vec<(Position, f64)>,
    /// Of each depot.
    pub depots: Vec<Option<f64>>,
}

/// What one file gave.
pub struct Share {
    file: String,
    /// `None` if it gave the whole barrier, which is measured anyway.
    metres: Option<f64>,
    depots: usize,
}

impl Share {
    /// `whole` is the length of the barrier.
    pub fn describe(&self, whole: f64) -> String {
        let metres = self.metres.unwrap_or(whole);
        let line = if metres > 0.0 { format!("{metres:.2} m of line") } else { "no line".into() };
        let depots =
            if self.depots > 0 { counted(self.depots, "depot") } else { "no depot".into() };
        format!("{}: gave {line} and {depots}", self.file)
    }
}

impl MapOptions {
    /// Tells what it bridges or leaves out. `inputs` names all the files, for messages.
    pub(super) fn corridor(
        &self,
        mut layers: Vec<Layer>,
        inputs: &str,
        range: f64,
        observer: &mut dyn Observer,
    ) -> Result<Corridor, Failure> {
        leave_out_towers(&mut layers, self);
        for layer in &mut layers {
            layer.sift(self)?;
            tell(observer, layer.source, &layer.map.notes);
        }
        if self.crs.is_some() && !layers.iter().any(|layer| layer.map.took_crs) {
            let note = "was not used: each file names its own system, or is in degrees";
            tell(observer, "--crs", &[note]);
        }
        let (lines, shares) = self.barrier(&mut layers, inputs, observer)?;
        let has_straight_edges = layers.iter().any(|layer| layer.map.has_straight_edges);
        if let Some(note) = mixed_depots(&layers, &shares) {
            observer.note(note);
        }

        let mut depots = Vec::new();
        let mut names = Vec::new();
        let mut terrain = Terrain::default();
        for Layer { source, mut map, .. } in layers {
            terrain.vertices.append(&mut map.heights);
            if map.points.is_empty() {
                continue;
            }
            barrier::check_swapped(&lines, &map.points, range)
                .map_err(|problem| Failure::at(source, problem))?;
            depots.extend(map.points.iter().map(|point| Depot::new(point.at[0], point.at[1])));
            terrain.depots.extend(map.points.iter().map(|point| point.height));
            names.extend(map.points.into_iter().map(|point| point.name));
        }
        match (depots.is_empty(), &self.depots) {
            (false, _) => Ok(Corridor {
                lines,
                depots,
                names: Names::new(names),
                terrain,
                has_straight_edges,
                shares,
            }),
            (true, Some(_)) => Err(Failure::at("--depots", "the file has no points; name another")),
            (true, None) => Err(Failure::at(
                inputs,
                "there are no points to serve as depots; add a file of them, such as a CSV with \
                 the columns name, lat and lon",
            )),
        }
    }

    /// Takes the lines out of the `layers`, and joins them.
    fn barrier(
        &self,
        layers: &mut [Layer],
        inputs: &str,
        observer: &mut dyn Observer,
    ) -> Result<(Vec<Strand>, Vec<Share>), Failure> {
        let mut lines = Vec::<Line>::new();
        let mut owners = Vec::new();
        let mut holders = Vec::new();
        for (index, layer) in layers.iter_mut().enumerate() {
            holders.extend((!layer.map.lines.is_empty()).then(|| layer.source.to_string()));
            lines.append(&mut layer.map.lines);
            owners.resize(lines.len(), index);
        }
        if lines.is_empty() {
            return Err(no_line(layers, inputs));
        }
        let place = holders.join(", ");
        let mut notes = Vec::new();
        let widest = self.join.as_ref().map_or(DEFAULT_JOIN, |join| number::nearest(&join.value()));
        let Barrier { strands, lines: chosen, .. } =
            barrier::choose(&lines, &self.lines, widest, &mut notes)
                .map_err(|problem| Failure::at(&place, problem))?;
        tell(observer, &place, &notes);

        let owners = &owners;
        let share = |(index, layer): (usize, &Layer)| {
            let own = || chosen.iter().filter(move |&&line| owners[line] == index);
            let metres = || {
                own()
                    .flat_map(|&line| &lines[line].pieces)
                    .map(|piece| barrier::length(piece))
                    .sum()
            };
            let metres = (own().count() < chosen.len()).then(metres);
            Share { file: layer.source.to_string(), metres, depots: layer.map.points.len() }
        };
        Ok((strands, layers.iter().enumerate().map(share).collect()))
    }
}

fn no_line(layers: &[Layer], inputs: &str) -> Failure {
    let lists = layers.iter().filter(|layer| layer.map.points.len() > 1 && layer.is_input);
    // Of equal lists this takes the first.
    let towers = lists
        .rev()
        .max_by_key(|layer| layer.map.points.len())
        .and_then(|layer| layer.source.word());
    let towers = towers.map(|file| {
        format!(", or draw one through a list of points: --towers {}", shell_word(&file))
    });
    let problem = "there is no line; add a file with the route, as a line or a polygon";
    Failure::at(inputs, format!("{problem}{}", towers.unwrap_or_default()))
}

/// A route's file often holds towers or valves, which nobody means to fly from if docks are given too.
fn mixed_depots(layers: &[Layer], shares: &[Share]) -> Option<String> {
    let givers = || layers.iter().zip(shares).filter(|(_, share)| share.depots > 0);
    let (_, route) = givers().find(|(_, share)| share.metres != Some(0.0))?;
    let docks = givers().find(|(_, share)| share.metres == Some(0.0))?.0.source.word()?;
    let points = counted(route.depots, "point");
    let docks = shell_word(&docks);
    Some(format!(
        "{}: took its {points} for depots too; to leave them out, add --depots {docks}",
        route.file
    ))
}

//! From map files to a problem on the Earth.

use std::sync::Arc;

use barrier_cover_checker::shell_word;
use barrier_cover_maps::barrier::{self, Barrier, Strand};
use barrier_cover_maps::{Edges, Height, Line, Position};

use super::crossings::other_polygons;
use super::files::ZoneFile;
use super::hints::join_for;
use super::layers::{Layer, leave_out_towers};
use super::line_labels::{clashes, line_labels, renumbering};
use super::misplaced::{Suspicions, at_origin, origin_warning, slip};
use super::options::Input;
use super::zones::{far_files, mark_zones};
use crate::formats::{MapDetails, NamedProblem, Names, PatrolRules, counted};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use crate::{Depot, Problem, Rules, Stretches};

/// The widest gap that is bridged where `--join` is not given, in metres.
const DEFAULT_JOIN: f64 = 1.0;

/// The heights that the files give.
#[derive(Default)]
pub struct Terrain {
    /// Of those vertices that have one.
    pub vertices: Vec<(Position, Height)>,
    /// Of each depot.
    pub depots: Vec<Option<Height>>,
    /// What was guessed or left out in reading them, each after the name of its file.
    pub notes: Vec<String>,
}

/// What one file gave.
struct Contribution {
    file: String,
    /// `None` if it gave the whole barrier, which is measured anyway.
    metres: Option<f64>,
    depots: usize,
}

impl Contribution {
    /// `whole` is the length of the barrier.
    fn describe(&self, whole: f64) -> String {
        let metres = self.metres.unwrap_or(whole);
        let line = if metres > 0.0 { format!("{metres:.2} m of line") } else { "no line".into() };
        let depots =
            if self.depots > 0 { counted(self.depots, "depot") } else { "no depot".into() };
        format!("{}: gave {line} and {depots}", self.file)
    }
}

impl Input {
    /// The problem that the map files state. It tells what it bridges or leaves out.
    pub(super) fn on_earth(
        &self,
        mut layers: Vec<Layer>,
        avoided: Vec<ZoneFile>,
        edges: Edges,
        reads_columns: bool,
        observer: &mut dyn Observer,
    ) -> Result<(NamedProblem, Terrain, Suspicions), Failure> {
        let given_range = self.range_on_earth()?;
        leave_out_towers(&mut layers, &self.map);
        for layer in &mut layers {
            // What a file left out may be why it is refused.
            let sifted = layer.sift(&self.map);
            tell(observer, layer.source, &layer.map.notes);
            sifted?;
        }
        let terms = self.terms_in_columns(&layers, reads_columns, observer)?;
        let range = given_range.map_or_else(|| self.range_in_columns(&layers, &terms), Ok)?;
        let longest_range = terms.iter().filter_map(|own| own.range).fold(range, f64::max);
        let zone_maps = self.zone_maps(avoided)?;
        if self.map.crs.is_some()
            && !layers.iter().chain(&zone_maps).any(|layer| layer.map.took_crs)
        {
            let note = "was not used: each file names its own system, or is in degrees";
            tell(observer, "--crs", &[note]);
        }
        mark_zones(&mut layers, &zone_maps);
        let (mut lines, shares) = self.barrier(&mut layers, observer)?;
        let is_avoided =
            |layer: &Layer| zone_maps.iter().any(|zones| zones.source.is(layer.source.file));
        let are_avoided = Vec::from_iter(layers.iter().map(is_avoided));
        let other_polygons = other_polygons(&layers, &zone_maps).into();
        let zones = self.zones_in_maps(zone_maps, &layers, observer)?;
        if let (true, [line]) = (self.is_ring, &mut lines[..]) {
            self.close(&mut line.vertices, observer)?;
        }
        let has_straight_edges = layers.iter().any(|layer| layer.map.has_straight_edges);
        if let Some(note) = mixed_depots(&layers, &shares) {
            observer.note(note);
        }

        let mut depots = Vec::new();
        let mut names = Vec::new();
        let mut terrain = Terrain::default();
        let mut suspicions = Suspicions::default();
        let mut lost_by_file = Vec::new();
        for Layer { source, mut map, .. } in layers {
            terrain.vertices.append(&mut map.stated_heights);
            terrain
                .notes
                .extend(map.notes_on_heights.iter().map(|note| format!("{source}: {note}")));
            if map.points.is_empty() {
                continue;
            }
            let slip = slip(&lines, &map.points, longest_range);
            suspicions.0.extend(slip.map(|slip| format!("{source}: {slip}")));
            let lost = at_origin(&lines, &map).into_iter().map(|index| depots.len() + index);
            lost_by_file.push((source, Vec::from_iter(lost)));
            depots.extend(map.points.iter().map(|point| Depot::new(point.at[0], point.at[1])));
            terrain.depots.extend(map.points.iter().map(|point| point.stated_height));
            names.extend(map.points.into_iter().map(|point| point.name));
        }
        if depots.is_empty() {
            return Err(self.no_depots());
        }

        let names = Names::new(names);
        for (source, lost) in lost_by_file.iter().filter(|(_, lost)| !lost.is_empty()) {
            observer.warning(format!("{source}: {}", origin_warning(lost, &names)));
        }

        // A map states no rules. One line has the paper's, and on several a flight may take many stretches.
        let usual = if lines.len() == 1 { Stretches::One } else { Stretches::Many };
        let stretches = self.stretches.unwrap_or(usual);
        let rules = Rules::new().with_stretches(stretches).with_ring(self.is_ring);
        let line_names = match stretches {
            Stretches::One => Arc::default(),
            Stretches::Many => lines.iter().map(|line| line.name.clone()).collect(),
        };
        let line_labels = line_labels(&lines);
        let lines = lines.into_iter().map(|line| line.vertices).collect();
        let free = Problem::on_earth(lines, range, depots, rules);
        let free = if terms.is_empty() {
            free
        } else {
            free.and_then(|free| free.with_depot_terms(terms))
        };
        let problem = self.accept(free.and_then(|free| free.with_fleet(self.max_drones)))?;
        for (share, is_avoided) in shares.iter().zip(are_avoided) {
            let gave_only_zones = is_avoided && share.metres == Some(0.0) && share.depots == 0;
            if !gave_only_zones {
                observer.source(share.describe(problem.length()));
            }
        }

        far_files(&zones, &problem, longest_range).for_each(|warning| observer.warning(warning));
        let map = MapDetails { edges: Some(edges), has_straight_edges };
        let named = NamedProblem::new(problem, names);
        let named = self.with_patrol(named, PatrolRules::default(), zones)?;
        Ok((
            NamedProblem { map, line_names, line_labels, other_polygons, ..named },
            terrain,
            suspicions,
        ))
    }

    /// Closes the line with these `vertices` for `--ring`, across a gap that `--join` allows.
    fn close(
        &self,
        vertices: &mut Vec<Position>,
        observer: &mut dyn Observer,
    ) -> Result<(), Failure> {
        let first = vertices[0];
        let last = vertices[vertices.len() - 1];
        if first == last {
            return Ok(());
        }
        let gap = barrier::length(&[last, first]);
        let width = barrier::describe(gap);
        if gap > self.map.join.unwrap_or(DEFAULT_JOIN) {
            let problem = format!("the line does not end where it starts, but {width} from there");
            let cure = format!("add {} to fly that gap too, or leave --ring out", join_for(gap));
            return Err(Failure::at("--ring", format!("{problem}; {cure}")));
        }
        tell(observer, self.place(), &[format!("closed the ring across a gap of {width}")]);
        vertices.push(first);
        Ok(())
    }

    fn no_depots(&self) -> Failure {
        if self.map.depots.is_some() {
            return Failure::at("--depots", "the file has no points; name another");
        }
        let cure = "add a file of them, such as a CSV with the columns name, lat and lon";
        Failure::at(self.place(), format!("there are no points to serve as depots; {cure}"))
    }

    /// Joins the lines to cover. The `layers` keep only their other lines.
    fn barrier(
        &self,
        layers: &mut [Layer],
        observer: &mut dyn Observer,
    ) -> Result<(Vec<Strand>, Vec<Contribution>), Failure> {
        let mut lines = Vec::<Line>::new();
        let mut owners = Vec::new();
        let mut holders = Vec::new();
        for (index, layer) in layers.iter_mut().enumerate() {
            holders.extend((!layer.map.lines.is_empty()).then(|| layer.source.to_string()));
            lines.append(&mut layer.map.lines);
            owners.resize(lines.len(), index);
        }
        if lines.is_empty() {
            return Err(no_line(layers, &self.place()));
        }
        let place = holders.join(", ");
        let mut notes = Vec::new();
        let widest = self.map.join.unwrap_or(DEFAULT_JOIN);
        let Barrier { strands, lines: chosen, words, .. } =
            barrier::choose(&lines, &self.map.lines, widest, &mut notes)
                .map_err(|problem| Failure::at(&place, problem))?;
        notes.extend(clashes(&lines, &self.map.lines, &words));
        notes.extend(renumbering(&strands));
        tell(observer, &place, &notes);

        let share = |(index, layer): (usize, &Layer)| {
            let own = Vec::from_iter(chosen.iter().filter(|&&line| owners[line] == index));
            let pieces = own.iter().flat_map(|&&line| &lines[line].pieces);
            let lengths = pieces.map(|piece| barrier::length(piece));
            let metres = (own.len() < chosen.len()).then(|| lengths.sum());
            Contribution { file: layer.source.to_string(), metres, depots: layer.map.points.len() }
        };
        let shares = layers.iter().enumerate().map(share).collect();

        let mut is_chosen = vec![false; lines.len()];
        chosen.iter().for_each(|&line| is_chosen[line] = true);
        words.into_iter().zip(&owners).for_each(|(word, &owner)| layers[owner].words.push(word));
        for ((line, owner), is_chosen) in lines.into_iter().zip(owners).zip(is_chosen) {
            // An empty line keeps the place of one that is covered, so that the others keep their numbers.
            layers[owner].map.lines.push(if is_chosen { Line::default() } else { line });
        }
        Ok((strands, shares))
    }
}

/// Offers `--towers` only if that leaves some depots, and no file that was meant to hold the line gave nothing.
fn no_line(layers: &[Layer], inputs: &str) -> Failure {
    let may_help = layers.len() > 1 && layers.iter().all(|layer| !layer.map.points.is_empty());
    let lists = layers.iter().filter(|layer| layer.map.points.len() > 1 && layer.is_input);
    // Of equal lists this takes the first.
    let longest = lists.rev().max_by_key(|layer| layer.map.points.len()).filter(|_| may_help);
    let towers = longest.and_then(|layer| layer.source.word()).map(|file| {
        format!(
            ", or if these points are its towers, draw it through them: --towers {}",
            shell_word(&file)
        )
    });
    let problem = "there is no line; add a file with the route, as a line or a polygon";
    Failure::at(inputs, format!("{problem}{}", towers.unwrap_or_default()))
}

/// A route's file often holds towers or valves, which nobody means to fly from if docks are given too.
fn mixed_depots(layers: &[Layer], shares: &[Contribution]) -> Option<String> {
    let givers = || layers.iter().zip(shares).filter(|(_, share)| share.depots > 0);
    let (_, route) = givers().find(|(_, share)| share.metres != Some(0.0))?;
    let note =
        format!("{}: took its {} for depots too", route.file, counted(route.depots, "point"));
    let docks = Vec::from_iter(givers().filter(|(_, share)| share.metres == Some(0.0)));
    match docks[..] {
        [] => None,
        [(only, _)] => Some(format!(
            "{note}; to leave them out, add --depots {}",
            shell_word(&only.source.word()?)
        )),
        // That flag takes one file, and would leave out the other docks too.
        _ => Some(format!(
            "{note}; to leave them out, put the depots in one file, and give it to --depots"
        )),
    }
}

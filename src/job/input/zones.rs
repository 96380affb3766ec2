//! From the features of the files of `--avoid` to zones. Nothing in such a file is passed over in silence.

use std::collections::HashMap;

use barrier_cover_maps::shared::text::{describe_position, some_of};
use barrier_cover_maps::{Line, MapFile, Position, Role, barrier};

use super::layers::Layer;
use super::options::Input;
use crate::formats::{counted, excerpt, listed, zone_of};
use crate::job::observer::tell;
use crate::job::{Failure, Observer};
use crate::{Problem, Zone};

const CIRCLES: &str =
    "circles are not read; turn each into a polygon, as the tool Buffer of a GIS does";

/// A zone from a file of `--avoid`.
pub struct GivenZone {
    pub zone: Zone,
    pub name: Option<String>,
    pub file: String,
    /// How messages name it within its file.
    pub label: String,
    /// Whether it is among the inputs too, so that the label is what `--line` takes.
    pub is_input: bool,
}

impl Input {
    /// The polygons and the closed lines of the `maps`. If a map is among the `inputs` too, its points are
    /// depots, and a line that is to be covered is no zone.
    pub(super) fn zones_in_maps(
        &self,
        maps: Vec<Layer>,
        inputs: &[Layer],
        observer: &mut dyn Observer,
    ) -> Result<Vec<GivenZone>, Failure> {
        let mut all = Vec::new();
        for Layer { source, mut map, .. } in maps {
            refuse_circles(&map).map_err(|problem| Failure::at(source, problem))?;
            let as_input =
                inputs.iter().find(|input| input.is_input && input.source.is(source.file));
            let words = as_input.map_or(&[][..], |input| &input.words);
            if let Some(input) = as_input {
                map.notes.retain(|note| !input.map.notes.contains(note));
                let covered = leave_out_covered(&mut map.lines, input);
                map.notes.extend(covered);
            }
            tell(observer, source, &map.notes);

            // The points of an input are depots, and what is left of its open lines is not covered either.
            if as_input.is_some() {
                map.points.clear();
            }
            let others = no_zones(&map);
            let zones = zones_of(map.lines, &source.to_string(), words);
            if zones.is_empty() {
                let only = others.map(|others| format!(", only {others}")).unwrap_or_default();
                let problem = format!(
                    "has no polygon or closed line to avoid{only}; draw each zone as a polygon, or leave \
                     the file out of --avoid"
                );
                return Err(Failure::at(source, problem));
            }
            if let Some(others) = others {
                observer.warning(format!(
                    "{source}: flights do not avoid its {others}: only polygons and closed lines are zones"
                ));
            }
            observer.source(format!("{source}: gave {}", summary(&zones)));
            all.extend(zones);
        }
        Ok(all)
    }
}

fn refuse_circles(map: &MapFile) -> Result<(), String> {
    match map.titles.first() {
        Some(title) => Err(format!("gives points a {}, and {CIRCLES}", excerpt(title))),
        None if map.has_circles => Err(format!("gives points a radius, and {CIRCLES}")),
        None => Ok(()),
    }
}

/// Empties the `lines` that are to be covered, which are the empty ones among the same lines of the `input`. It
/// gives a note if any of them could have been a zone.
fn leave_out_covered(lines: &mut [Line], input: &Layer) -> Option<String> {
    let mut labels = Vec::new();
    for (index, (line, as_input)) in lines.iter_mut().zip(&input.map.lines).enumerate() {
        if as_input.pieces.is_empty() {
            if line.pieces.iter().any(|piece| is_closed(piece)) {
                labels.push(label(line, index, &input.words));
            }
            *line = Line::default();
        }
    }
    let note = |labels| format!("took {labels} for the line to cover, and not for a zone");
    (!labels.is_empty()).then(|| note(listed(&labels, "", String::clone)))
}

fn zones_of(lines: Vec<Line>, file: &str, words: &[String]) -> Vec<GivenZone> {
    let mut zones = Vec::new();
    for (index, line) in lines.into_iter().enumerate() {
        let label = label(&line, index, words);
        let has_parts = line.pieces.len() > 1;
        let mut polygons = line.polygons.into_iter().peekable();
        for (part, piece) in line.pieces.into_iter().enumerate() {
            let polygon = polygons.next_if(|polygon| polygon.outline == part);
            if polygon.is_none() && !is_closed(&piece) {
                continue;
            }
            let holes = polygon.into_iter().flat_map(|polygon| polygon.holes);
            zones.push(GivenZone {
                zone: zone_of([piece].into_iter().chain(holes).collect()),
                name: line.name.clone(),
                file: file.into(),
                is_input: !words.is_empty(),
                label: if has_parts {
                    format!("{label}, part {}", part + 1)
                } else {
                    label.clone()
                },
            });
        }
    }
    zones
}

/// What messages call the feature with this `index` among the lines and polygons of its file. Those of an input
/// go by the `words` that `--line` takes.
pub fn label(line: &Line, index: usize, words: &[String]) -> String {
    let noun = if line.polygons.is_empty() { "closed line" } else { "polygon" };
    let in_file = || line.name.as_deref().map_or_else(|| (index + 1).to_string(), excerpt);
    let word = words.get(index).cloned().unwrap_or_else(in_file);
    let article = if word.starts_with('"') { "the " } else { "" };
    format!("{article}{noun} {word}")
}

fn is_closed(piece: &[Position]) -> bool {
    piece.first() == piece.last()
}

/// The points and the open lines of a `map` in words, if it has any.
fn no_zones(map: &MapFile) -> Option<String> {
    let describe = |names: Vec<Option<&String>>, noun: &str| {
        let known = some_of(&Vec::from_iter(names.iter().flatten()));
        let known = if known.is_empty() { known } else { format!(" ({known})") };
        (!names.is_empty()).then(|| counted(names.len(), noun) + &known)
    };
    let points = describe(map.points.iter().map(|point| point.name.as_ref()).collect(), "point");
    let open = map.lines.iter().filter(|line| !line.pieces.iter().all(|piece| is_closed(piece)));
    let lines = describe(open.map(|line| line.name.as_ref()).collect(), "open line");
    points.into_iter().chain(lines).reduce(|points, lines| format!("{points} and {lines}"))
}

fn summary(zones: &[GivenZone]) -> String {
    match zones.iter().map(|given| given.zone.rings().len() - 1).sum() {
        0 => counted(zones.len(), "zone"),
        holes => format!("{} with {}", counted(zones.len(), "zone"), counted(holes, "hole")),
    }
}

/// Marks the polygons and the closed lines of the `inputs` that are `avoided` too, so that they are not covered
/// unless `--line` names them. If that would leave no line, the closed lines stay, or else the polygons.
pub fn mark_zones(inputs: &mut [Layer], avoided: &[Layer]) {
    let pieces = AvoidedPieces::of(avoided);
    let mut polygons = Vec::new();
    let mut closed_lines = Vec::new();
    let mut has_other_line = false;
    for Layer { source, map, .. } in inputs {
        let is_avoided = avoided.iter().any(|zones| zones.source.shares_file_with(source.file));
        for line in &mut map.lines {
            if !is_avoided
                || !line.pieces.iter().all(|piece| is_closed(piece))
                || !pieces.include(line)
            {
                has_other_line = true;
            } else if line.role == Role::Outline {
                polygons.push(line);
            } else {
                closed_lines.push(line);
            }
        }
    }
    if has_other_line || !closed_lines.is_empty() {
        polygons.into_iter().for_each(|line| line.role = Role::Zone);
    }
    if has_other_line {
        closed_lines.into_iter().for_each(|line| line.role = Role::Zone);
    }
}

/// The runs of vertices in the files of `--avoid`, by their first vertex.
pub struct AvoidedPieces<'a>(HashMap<[u64; 2], Vec<&'a [Position]>>);

impl<'a> AvoidedPieces<'a> {
    pub fn of(avoided: &'a [Layer]) -> Self {
        let mut pieces = HashMap::<_, Vec<_>>::new();
        for piece in avoided.iter().flat_map(|layer| &layer.map.lines).flat_map(|line| &line.pieces)
        {
            pieces.entry(piece[0].map(f64::to_bits)).or_default().push(&piece[..]);
        }
        Self(pieces)
    }

    /// Whether a `line` of an input was read as a zone too, as from one layer of its file. That reading may
    /// have more vertices between those of the first.
    pub fn include(&self, line: &Line) -> bool {
        line.pieces.iter().all(|piece| {
            let mut alike = self.0.get(&piece[0].map(f64::to_bits)).into_iter().flatten();
            alike.any(|zone| {
                let mut rest = zone.iter();
                piece.iter().all(|vertex| rest.any(|own| own == vertex))
            })
        })
    }
}

/// A warning for each file none of whose `zones` is anywhere near the lines of a `problem` on the Earth. Such
/// zones are in the wrong place more often than they are meant.
pub fn far_files(
    zones: &[GivenZone],
    problem: &Problem,
    range: f64,
) -> impl Iterator<Item = String> {
    let is_far = move |given: &GivenZone| {
        let outline = &given.zone.rings()[0];
        let way_round = barrier::length(outline);
        problem.lines().iter().all(|line| {
            let apart = barrier::length(&[line.vertices()[0], outline[0]]);
            apart > line.length() + way_round + range
        })
    };
    let files = zones.chunk_by(|a, b| a.file == b.file).filter(move |own| own.iter().all(is_far));
    files.map(|own| {
        format!(
            "{}: none of its zones is within the range of the line, and the first starts at {}; if that is \
             not meant, check the order of latitude and longitude, and the coordinate system",
            own[0].file,
            describe_position(own[0].zone.rings()[0][0])
        )
    })
}

//! Notes on flights that cross a polygon of the inputs, which may be a no-fly zone that `--avoid` should name.

use barrier_cover_checker::shell_word;
use barrier_cover_maps::Polygon;
use barrier_cover_maps::shared::crossing::Routes;

use super::layers::Layer;
use super::options::Input;
use super::zones::{AvoidedPieces, label};
use crate::Flight;
use crate::formats::{LISTED, NamedProblem, OtherPolygon, counted, excerpt};

/// The most polygons that get a note of their own.
const MOST_NOTES: usize = 20;

/// The polygons that the `inputs` still have once the barrier is taken out, but for those that are `avoided`.
pub fn other_polygons(inputs: &[Layer], avoided: &[Layer]) -> Vec<OtherPolygon> {
    let pieces = AvoidedPieces::of(avoided);
    let mut others = Vec::new();
    for Layer { source, map, words, .. } in inputs {
        if avoided.iter().any(|zones| zones.source.is(source.file)) {
            continue;
        }
        for (index, line) in map.lines.iter().enumerate() {
            if line.polygons.is_empty() || pieces.include(line) {
                continue;
            }
            let rings = |polygon: &Polygon| {
                [&line.pieces[polygon.outline]].into_iter().chain(&polygon.holes).cloned().collect()
            };
            others.push(OtherPolygon {
                file: source.to_string(),
                argument: source.word(),
                label: label(line, index, words),
                parts: line.polygons.iter().map(rings).collect(),
            });
        }
    }
    others
}

impl Input {
    /// A note for each polygon of the inputs that some of the `flights` enter.
    pub(crate) fn crossings(&self, named: &NamedProblem, flights: &[Flight]) -> Vec<String> {
        if named.other_polygons.is_empty() {
            return Vec::new();
        }
        let routes = Vec::from_iter(flights.iter().map(|flight| named.problem.route(flight)));
        let routes = Routes::new(&routes);
        let mut crossed = named.other_polygons.iter().filter_map(|polygon| {
            let mut through =
                Vec::from_iter(polygon.parts.iter().flat_map(|part| routes.through(part)));
            through.sort_unstable();
            through.dedup();
            (!through.is_empty()).then_some((polygon, through))
        });
        let note = |(polygon, through): (&OtherPolygon, Vec<usize>)| {
            let OtherPolygon { file, argument, label, .. } = polygon;
            let who = flights_in_words(named, flights, &through);
            let verb = if through.len() == 1 { "passes" } else { "pass" };
            let cure = match argument {
                Some(word) => format!("add --avoid {}", shell_word(word)),
                None => "give it to --avoid too".into(),
            };
            format!("{file}: {who} {verb} through {label}; if that is a no-fly zone, {cure}")
        };
        let mut notes = Vec::from_iter(crossed.by_ref().take(MOST_NOTES).map(note));
        if let more @ 1.. = crossed.count() {
            let more = counted(more, "more polygon");
            notes.push(format!("{}: flights pass through {more}", self.place()));
        }
        notes
    }
}

/// The `flights` with these rising `indices`, by their numbers in the plan. A few have their depots too.
fn flights_in_words(named: &NamedProblem, flights: &[Flight], indices: &[usize]) -> String {
    let with_depot = |&index: &usize| {
        format!("{} (from {})", index + 1, excerpt(&named.names.get(flights[index].depot())))
    };
    let as_run = |run: &[usize]| match run {
        [first, .., last] => format!("{} to {}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    };
    let words = if indices.len() <= LISTED {
        Vec::from_iter(indices.iter().map(with_depot))
    } else {
        indices.chunk_by(|a, b| a + 1 == *b).map(as_run).collect()
    };
    format!("{} {}", if indices.len() == 1 { "flight" } else { "flights" }, words.join(", "))
}

//! Depots that seem to be in the wrong place: at (0, 0), or with their coordinates swapped or unsigned.

use std::collections::HashMap;

use barrier_cover_maps::barrier::{self, Strand};
use barrier_cover_maps::{MapFile, Point, Position};

use crate::NoCover;
use crate::formats::{Names, excerpt, listed};
use crate::job::{Failure, Observer};

/// A depot at (0, 0) is taken to be meant if it is within this many degrees of a vertex of the line.
const NEAR_ORIGIN: f64 = 1.0;

/// The factors that mend a longitude and a latitude, and what was wrong with them.
const SIGNS: [([f64; 2], &str); 3] = [
    ([-1.0, -1.0], "the signs for south and west look"),
    ([1.0, -1.0], "the sign for south looks"),
    ([-1.0, 1.0], "the sign for west looks"),
];

/// What is suspected of each file. Depots that are scattered over the globe may look misplaced by chance, so a
/// suspicion refuses the input only if part of the line is out of reach.
#[derive(Default)]
pub struct Suspicions(pub(super) Vec<String>);

/// The slip that would explain why some of one file's `depots` are out of reach with this `range`.
pub fn slip(lines: &[Strand], depots: &[Point], range: f64) -> Option<String> {
    if let Err(swap) = barrier::check_swapped(lines, depots, range) {
        return Some(swap.to_string());
    }
    // Measuring takes a while, and is of no use unless a depot and a vertex differ in the sign.
    let signs_differ = [0, 1].map(|axis| {
        let has = |sign: f64| {
            depots.iter().any(|depot| sign * depot.at[axis] > 0.0)
                && vertices(lines).any(|at| sign * at[axis] < 0.0)
        };
        has(1.0) || has(-1.0)
    });
    SIGNS.into_iter().find_map(|([east, north], what)| {
        let is_possible = (east > 0.0 || signs_differ[0]) && (north > 0.0 || signs_differ[1]);
        let mend = |[x, y]: Position| [east * x, north * y];
        let which = is_possible.then(|| barrier::misplaced(lines, depots, range, mend))??;
        Some(format!(
            "{what} to be missing, in the line's file or in {which} if the signs agreed; give south and west a \
             minus sign, and north and east none"
        ))
    })
}

/// The indices of the points of a `map` that are at (0, 0) in its coordinates, and far from the `lines`.
pub fn at_origin(lines: &[Strand], map: &MapFile) -> Vec<usize> {
    let mut lost = Vec::from_iter(0..map.points.len());
    lost.retain(|&index| {
        map.points[index].at == [0.0; 2] || map.origins.contains(&map.points[index].at)
    });
    let mut is_far = HashMap::new();
    lost.retain(|&index| {
        let origin = map.points[index].at;
        let measure =
            || vertices(lines).all(|[x, y]| (x - origin[0]).hypot(y - origin[1]) > NEAR_ORIGIN);
        *is_far.entry(origin.map(f64::to_bits)).or_insert_with(measure)
    });
    lost
}

fn vertices(lines: &[Strand]) -> impl Iterator<Item = Position> {
    lines.iter().flat_map(|line| &line.vertices).copied()
}

/// The warning of `depots` that are [`at_origin`].
pub fn origin_warning(depots: &[usize], names: &Names) -> String {
    let list = listed(depots, "", |&depot| excerpt(&names.get(depot)));
    let subject = if depots.len() == 1 {
        format!("depot {list} is")
    } else {
        format!("the depots {list} are")
    };
    format!(
        "{subject} at (0, 0), far from the line: that often stands for no position, so check the coordinates"
    )
}

impl Suspicions {
    /// Passes on each suspicion, for a job that goes on.
    pub fn warn(self, observer: &mut dyn Observer) {
        self.0.into_iter().for_each(|suspicion| observer.warning(suspicion));
    }

    /// Adds the suspicions to the `failure` that reports this `cause`.
    pub fn added_to(&self, failure: Failure, cause: &NoCover) -> Failure {
        if self.0.is_empty() {
            return failure;
        }
        let suspicions = self.0.join("; and in ");
        if matches!(
            cause,
            NoCover::OutOfReach { .. }
                | NoCover::NotReached { .. }
                | NoCover::BeyondZones { .. }
                | NoCover::RunsOut { is_out_of_reach: true, .. }
        ) {
            return Failure::Error(format!("{suspicions}. As they are, {failure}"));
        }
        let with_suspicions = |message| format!("{message}. Also, in {suspicions}");
        match failure {
            Failure::NoCover(message) => Failure::NoCover(with_suspicions(message)),
            Failure::Undecided(message) => Failure::Undecided(with_suspicions(message)),
            other => other,
        }
    }
}

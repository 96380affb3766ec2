//! The distances from the depots to one line, where zones are in the way.

use std::sync::{Arc, OnceLock};

use crate::model::{Clock, Error, Listener, Progress};
use crate::problem::Problem;
use crate::problem::airspace::{Shadow, Source, Track};

/// If the `problem` is in its airspace, finds the shadows on its first line. To measure a distance would find them too,
/// but could not be stopped.
pub(super) fn cast(problem: &Problem, clock: Clock, listener: Listener) -> Result<(), Error> {
    let Some(airspace) = &problem.airspace else { return Ok(()) };
    let track = airspace.track(&problem.lines, 0);
    for (index, depot) in problem.depots.iter().enumerate() {
        let share = index as f64 / problem.depots.len() as f64;
        listener(Progress::new("going round the zones", share))?;
        track.shadows_in_time([depot.x, depot.y], clock)?;
    }
    Ok(())
}

/// The shadows that the zones cast on the first line of a problem, from each of its depots.
pub(super) struct Shade<'a> {
    problem: &'a Problem,
    track: Arc<Track>,
    shadows: Vec<OnceLock<Arc<[Shadow]>>>,
}

impl<'a> Shade<'a> {
    /// `None` unless the `problem` is in its airspace.
    pub fn of(problem: &'a Problem) -> Option<Self> {
        let track = problem.airspace.as_ref()?.track(&problem.lines, 0);
        Some(Self { problem, track, shadows: vec![OnceLock::new(); problem.depots.len()] })
    }

    /// A length that is beyond every depot's reach.
    pub fn beyond(&self) -> f64 {
        self.track.beyond
    }

    /// The shadows of a depot that have a point from `from` to `to`, in order.
    pub fn between(&self, depot: u32, from: f64, to: f64) -> &[Shadow] {
        let at = self.problem.depots[depot as usize];
        let all = self.shadows[depot as usize].get_or_init(|| self.track.shadows([at.x, at.y]));
        let rest = &all[all.partition_point(|shadow| shadow.to < from)..];
        &rest[..rest.partition_point(|shadow| shadow.from <= to)]
    }

    /// The distance from a depot to the point `t`, given the lengths of the `straight` way and of the `last_leg` from
    /// a corner. Where it is [beyond](Self::beyond) every reach, this is only a lower bound. It still changes no faster
    /// than the point moves, unless that enters a zone.
    pub fn distance(
        &self,
        depot: u32,
        t: f64,
        straight: f64,
        last_leg: impl Fn(&Source) -> f64,
    ) -> f64 {
        let shadows = self.between(depot, t, t);
        let (Some(first), Some(last)) = (shadows.first(), shadows.last()) else { return straight };
        let length = self.problem.lines[0].length();
        // The edge of a shadow is still seen.
        if (first.from == t && t > 0.0) || (last.to == t && t < length) {
            return straight;
        }
        let sources = shadows.iter().flat_map(|shadow| &shadow.sources);
        sources
            .map(|source| source.distance + last_leg(source))
            .fold(straight.max(self.beyond()), f64::min)
    }
}

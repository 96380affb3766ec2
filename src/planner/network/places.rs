//! The points of the lines and the depots, in the space that the search works in.

use std::sync::Arc;

use super::terms::Ranges;
use crate::model::{Clock, Error};
use crate::problem::airspace::{Atlas, View};
use crate::problem::{Line, Problem, extent};

/// A point in space.
pub type Xyz = [f64; 3];

/// Lines in the plane are measured from their first vertex if a coordinate is above this many times the range,
/// or their length if that is less. Nearer to the origin, rounding is too small to matter.
const FAR: f64 = 1e3;

/// A point that a transit starts or ends at.
#[derive(Clone)]
pub struct Stop {
    pub at: Xyz,
    /// `None` unless there are zones.
    view: Option<Arc<View>>,
}

/// Gives points so that where the origin lies does not matter.
pub struct Places {
    pub problem: Problem,
    /// Both ends of each line, from the first line's start. `None` if coordinates are taken as they are.
    ends: Option<Vec<[[f64; 2]; 2]>>,
    /// `None` unless there are zones.
    pub atlas: Option<Atlas>,
}

impl Places {
    pub fn of(problem: &Problem) -> Self {
        let scale = Ranges::of(problem).shortest.min(problem.length());
        let is_far = !problem.is_on_earth() && extent_as_given(problem) > FAR * scale;
        let ends_of = |line: &Line| {
            let vertices = line.vertices();
            [vertices[0], vertices[vertices.len() - 1]].map(|end| problem.lines[0].local(end))
        };
        let ends = is_far.then(|| problem.lines.iter().map(ends_of).collect());
        let atlas = problem.airspace.as_ref().map(|airspace| airspace.atlas());
        Self { problem: problem.clone(), ends, atlas }
    }

    /// Whether the ways round the zones may take long to find.
    pub fn has_many_zones(&self) -> bool {
        self.atlas.as_ref().is_some_and(|atlas| !atlas.is_small())
    }

    /// The stop at the distance `t` along a line.
    pub fn stop_on_line(&self, index: usize, t: f64) -> Stop {
        self.stop_at(self.on_line(index, t), index, t)
    }

    /// The same, where it is known to be `at` this point.
    pub fn stop_at(&self, at: Xyz, index: usize, t: f64) -> Stop {
        let view = |atlas: &Atlas| atlas.view(self.problem.lines[index].point_at(t)).into();
        Stop { at, view: self.atlas.as_ref().map(view) }
    }

    pub fn stop_of_depot(&self, index: usize) -> Stop {
        let depot = self.problem.depots[index];
        let view = |atlas: &Atlas| atlas.view([depot.x, depot.y]).into();
        Stop { at: self.of_depot(index), view: self.atlas.as_ref().map(view) }
    }

    /// The [detour](Atlas::detour) between two stops. It is 0 if no zone is in the way.
    pub fn detour(&self, from: &Stop, to: &Stop) -> f64 {
        self.detour_in_time(from, to, Clock::ENDLESS).expect("nothing stops it")
    }

    /// The same, unless the `clock` stops it.
    #[inline]
    pub fn detour_in_time(&self, from: &Stop, to: &Stop, clock: Clock) -> Result<f64, Error> {
        let (Some(atlas), Some(from), Some(to)) = (&self.atlas, &from.view, &to.view) else {
            return Ok(0.0);
        };
        Ok(atlas.detour(from, to, atlas.passage_in_time(from, to, clock)?))
    }

    /// The point at the distance `t` along a line. Lines that end in one place give the very same point there.
    pub fn on_line(&self, index: usize, t: f64) -> Xyz {
        let line = &self.problem.lines[index];
        let point = match self.ends.as_ref().map(|ends| ends[index]) {
            None => line.point_at(t),
            Some([_, end]) if t >= line.length() => end,
            Some([start, _]) => {
                let local = line.local_point(t);
                [start[0] + local[0], start[1] + local[1]]
            }
        };
        self.problem.surface.in_space(point)
    }

    pub fn of_depot(&self, index: usize) -> Xyz {
        let depot = self.problem.depots[index];
        let given = [depot.x, depot.y];
        let point = if self.ends.is_some() { self.problem.lines[0].local(given) } else { given };
        self.problem.surface.in_space(point)
    }

    /// A magnitude that the rounding of a point on a line is in proportion to.
    pub fn extent(&self) -> f64 {
        let Some(ends) = &self.ends else { return extent_as_given(&self.problem) };
        let of_line = |(line, ends): (&Line, &[[f64; 2]; 2])| {
            // This counts the coordinates that were rounded before they were measured from the first vertex.
            let error = line.rounding().path.map_or(0.0, |error| error.position);
            extent(ends) + extent(line.locals()).max(error / (4.0 * f64::EPSILON))
        };
        self.problem.lines.iter().zip(ends).map(of_line).fold(0.0, f64::max)
    }
}

fn extent_as_given(problem: &Problem) -> f64 {
    problem.lines.iter().map(|line| extent(line.vertices())).fold(0.0, f64::max)
}

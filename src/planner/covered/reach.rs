//! The parts of the line that some depot reaches. Each is a *run*, and no stretch lies in two of them.

use super::track::{Span, Track};
use crate::model::{Distances, Error, Listener, Progress, TOLERANCE};
use crate::planner::inside;
use crate::planner::network::FRINGE;

/// The line is halved until its parts are shorter than this share of the scale.
const FINEST: f64 = 1e-4;

/// The further halvings that find the edge of a reach.
const HALVINGS: usize = 40;

pub(super) struct Reach {
    /// The parts of the line that are in no zone.
    pub free: Vec<Span>,
    /// Runs that hold every point that a drone can visit.
    pub outer: Vec<Span>,
    /// The runs that a plan tries to cover. They leave out the fringe, unless there is nothing else.
    pub wanted: Vec<Span>,
}

impl Reach {
    pub fn of(track: &Track, listener: Listener) -> Result<Self, Error> {
        let inside = inside::spans(track.problem, 0);
        let ends = [&[0.0], inside.as_flattened(), &[track.length()]].concat();
        let free = ends.chunks(2).map(|ends| [ends[0], ends[1]]);
        let free = Vec::from_iter(free.filter(|[from, to]| from < to));
        let rounding = TOLERANCE + track.problem.surface.error() / track.scale;
        let outer = Scan::runs(track, &free, 1.0 + rounding, true, listener)?;
        let reached = Scan::runs(track, &outer, 1.0, false, listener)?;
        let cores = Scan::runs(track, &reached, 1.0 - FRINGE, false, listener)?;
        let trimmed = reached.iter().filter_map(|&run| without_fringe(run, &cores, &free));
        let wanted = if cores.is_empty() { reached } else { trimmed.collect() };
        Ok(Self { free, outer, wanted })
    }
}

/// A `run` from the first of the `cores` in it to the last. It keeps an end that is not the edge of a reach.
fn without_fringe([from, to]: Span, cores: &[Span], free: &[Span]) -> Option<Span> {
    let first = cores.partition_point(|core| core[0] < from);
    let own = &cores[first..cores.partition_point(|core| core[1] <= to)];
    let [start, end] = span_at(free, from);
    let low = own.first()?[0];
    let high = own.last()?[1];
    Some([if from == start { from } else { low }, if to == end { to } else { high }])
}

/// The last of the `spans` that does not start past the point `t`, or else the first.
pub(super) fn span_at(spans: &[Span], t: f64) -> Span {
    spans[spans.partition_point(|span| span[0] <= t).saturating_sub(1)]
}

/// The `runs` of a ring of this `length`, where one that crosses the first vertex goes on in a second lap.
pub(super) fn joined_round(runs: &[Span], length: f64) -> Vec<Span> {
    match *runs {
        [[0.0, past], ref between @ .., [from, to]] if to == length => {
            [between, &[[from, a_lap_later([0.0, past], length)[1]]]].concat()
        }
        _ => runs.to_vec(),
    }
}

/// A span of a ring of this `length` in its second lap. Its ends are rounded inward, since a zone may begin there.
pub(super) fn a_lap_later([from, to]: Span, length: f64) -> Span {
    let low = length + from;
    let high = length + to;
    [
        if low - length < from { low.next_up() } else { low },
        if high - length > to { high.next_down() } else { high },
    ]
}

/// A point, and the range that is [spare](Track::spare) there.
#[derive(Clone, Copy)]
struct Probe {
    t: f64,
    spare: f64,
}

struct Scan<'a> {
    track: &'a Track<'a>,
    share: f64,
    /// Whether a part that halving does not settle counts as reached.
    is_outer: bool,
    runs: Vec<Span>,
}

impl<'a> Scan<'a> {
    /// The parts of some `spans` that take at most this `share` of some depot's range.
    fn runs(
        track: &'a Track,
        spans: &[Span],
        share: f64,
        is_outer: bool,
        listener: Listener,
    ) -> Result<Vec<Span>, Error> {
        let mut scan = Self { track, share, is_outer, runs: Vec::new() };
        for &[from, to] in spans {
            let mut start = scan.probe(from);
            while start.t < to {
                listener(Progress::new("finding the reach", start.t / track.length()))?;
                let end = scan.probe((start.t + track.scale).min(to));
                scan.visit(start, end);
                start = end;
            }
        }
        Ok(scan.runs)
    }

    fn probe(&self, t: f64) -> Probe {
        Probe { t, spare: self.track.spare(t, self.share) }
    }

    fn visit(&mut self, start: Probe, end: Probe) {
        let width = end.t - start.t;
        let mean = start.spare.midpoint(end.spare);
        if mean + width < 0.0 {
            return;
        }
        let is_finest = width <= FINEST * self.track.scale;
        if mean - width >= 0.0 || (is_finest && self.is_outer) {
            return self.record(start.t, end.t);
        }
        if !is_finest {
            let middle = self.probe(start.t.midpoint(end.t));
            self.visit(start, middle);
            return self.visit(middle, end);
        }
        match [start, end].map(|probe| probe.spare >= 0.0) {
            [true, true] => self.record(start.t, end.t),
            [true, false] => self.record(start.t, self.edge(start.t, end.t)),
            [false, true] => self.record(self.edge(end.t, start.t), end.t),
            [false, false] => {}
        }
    }

    /// The last point that is reached, on the way from one `inside` the reach to one `outside` it.
    fn edge(&self, mut inside: f64, mut outside: f64) -> f64 {
        for _ in 0..HALVINGS {
            let middle = self.probe(inside.midpoint(outside));
            *(if middle.spare >= 0.0 { &mut inside } else { &mut outside }) = middle.t;
        }
        inside
    }

    fn record(&mut self, from: f64, to: f64) {
        match self.runs.last_mut() {
            Some(last) if last[1] >= from => last[1] = to,
            _ if from < to => self.runs.push([from, to]),
            _ => {}
        }
    }
}

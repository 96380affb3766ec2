//! The last step: the hand-overs leave the mesh, and slide to their best places.

use super::mesh::EdgeMesh;
use super::metric::Metric;
use super::places::{Places, Stop};
use super::terms;
use crate::model::range::network::{SLIDE_LEAST_ROOM, SLIDE_MARGIN};
use crate::model::{Clock, Stretch};
use crate::problem::{Flight, Problem, total_length};

/// A logarithmic penalty keeps the tours within the range. These are its first and its last weight, as shares
/// of the scale, and the factor from each weight to the next.
const WEIGHTS: [f64; 2] = [3e-4, 1e-9];
const FACTOR: f64 = 0.4;

/// The moves that are tried at each weight, and the fewest and the most passes over all hand-overs for them.
const MOVES: usize = 4000;
const PASSES: [usize; 2] = [40, 300];

/// A tour tries to join so many of the shortest before it. To try all would take quadratic time.
const PARTNERS: usize = 100;

/// Slides the hand-overs of the `tours`, and joins what can be joined. The total does not rise, unless that
/// brings all tours within their ranges.
pub fn polished(mesh: &EdgeMesh, tours: Vec<Flight>, clock: &Clock) -> Vec<Flight> {
    let metric = mesh.metric;
    let problem = &mesh.places.problem;
    let mut best = tidy(tours);
    for _ in (0..2).take_while(|_| !clock.is_over()) {
        let mut slider = Slider::new(&mesh.places, metric, best.clone());
        slider.run(mesh.scale, clock);
        let slid = Slider::new(&mesh.places, metric, tidy(slider.tours)).tours;
        let was_too_long = best.iter().any(|tour| terms::excess(problem, tour) > 0.0);
        let is_better = (was_too_long || total_length(&slid) < total_length(&best))
            && slid.iter().all(|tour| tour.length <= metric.limit_of(problem, tour.depot));
        if !is_better {
            break;
        }
        best = slid;
    }
    tidy(merged(best, problem, metric))
}

/// Drops the stretches of no length, and joins two consecutive stretches that meet. No tour gets longer.
pub fn tidy(mut tours: Vec<Flight>) -> Vec<Flight> {
    for tour in &mut tours {
        tour.stretches.retain(|stretch| stretch.from != stretch.to);
        tour.stretches.dedup_by(|next, kept| {
            let ends = match (*kept, *next) {
                _ if next.line != kept.line => return false,
                (one, other) if one.to == other.from => (one.from, other.to),
                (one, other) if one.to == other.to => (one.from, other.from),
                (one, other) if one.from == other.from => (one.to, other.to),
                _ => return false,
            };
            (kept.from, kept.to) = ends;
            true
        });
    }
    tours.retain(|tour| !tour.stretches.is_empty());
    tours
}

/// Joins two tours of one depot where one drone has the range for both. It then flies straight from the
/// first to the second.
fn merged(mut tours: Vec<Flight>, problem: &Problem, metric: Metric) -> Vec<Flight> {
    tours.sort_by(|a, b| a.depot.cmp(&b.depot).then(b.length.total_cmp(&a.length)));
    let mut kept: Vec<Flight> = Vec::new();
    for tour in tours {
        let latest = kept.iter_mut().rev().take(PARTNERS);
        let mut same = latest.take_while(|other| other.depot == tour.depot);
        let limit = metric.limit_of(problem, tour.depot);
        match same.find(|other| other.length + tour.length <= limit) {
            Some(other) => {
                other.length += tour.length;
                other.stretches.extend(tour.stretches);
            }
            None => kept.push(tour),
        }
    }
    kept
}

/// Gives a `tour` a length that is at least its true one, and lists its depot, both ends of each stretch, and its depot.
pub fn measured(places: &Places, metric: Metric, tour: &mut Flight) -> Vec<Stop> {
    let home = [places.stop_of_depot(tour.depot)];
    let ends = |own: &Stretch| [own.from, own.to].map(|t| places.stop_on_line(own.line, t));
    let ends = tour.stretches.iter().flat_map(ends);
    let points = Vec::from_iter(home.clone().into_iter().chain(ends).chain(home));
    let legs = points.chunks(2).map(|leg| metric.transit(places, &leg[0], &leg[1]));
    tour.length = legs.chain(tour.stretches.iter().map(Stretch::length)).sum();
    points
}

/// One end of a stretch: its tour, and its place among that tour's [points](Slider::points).
#[derive(Clone, Copy)]
struct StretchEnd {
    tour: usize,
    point: usize,
}

impl StretchEnd {
    fn stretch(self) -> usize {
        (self.point - 1) / 2
    }

    fn is_start(self) -> bool {
        self.point % 2 == 1
    }

    /// The other end of its stretch.
    fn opposite(self) -> Self {
        Self { point: if self.is_start() { self.point + 1 } else { self.point - 1 }, ..self }
    }
}

struct Slider<'a> {
    places: &'a Places,
    metric: Metric,
    tours: Vec<Flight>,
    /// For each tour: its depot, both ends of each stretch, and its depot.
    points: Vec<Vec<Stop>>,
}

impl<'a> Slider<'a> {
    /// Measures the `tours` afresh.
    fn new(places: &'a Places, metric: Metric, mut tours: Vec<Flight>) -> Self {
        let measure = |tour: &mut Flight| measured(places, metric, tour);
        Self { places, metric, points: tours.iter_mut().map(measure).collect(), tours }
    }

    /// A pattern search on each hand-over in turn.
    fn run(&mut self, scale: f64, clock: &Clock) {
        let hand_overs = self.hand_overs();
        let mut weight = WEIGHTS[0] * scale;
        while weight > WEIGHTS[1] * scale {
            let mut steps = vec![4.0 * weight; hand_overs.len()];
            for _ in 0..(MOVES / hand_overs.len().max(1)).clamp(PASSES[0], PASSES[1]) {
                if clock.is_over() {
                    return;
                }
                for (&ends, step) in hand_overs.iter().zip(&mut steps) {
                    let factor = if self.try_move(ends, *step, weight) { 2.0 } else { -0.6 };
                    *step = (*step * factor).abs().max(0.02 * weight).copysign(*step * factor);
                }
            }
            weight *= FACTOR;
        }
    }

    /// The pairs of ends that meet on a line, that of the earlier stretch first.
    fn hand_overs(&self) -> Vec<[StretchEnd; 2]> {
        let mut lows = Vec::new();
        for (tour, own) in self.tours.iter().enumerate() {
            for (index, stretch) in own.stretches.iter().enumerate() {
                let point = 2 * index + if stretch.from < stretch.to { 1 } else { 2 };
                lows.push((stretch.line, stretch.span(), StretchEnd { tour, point }));
            }
        }
        lows.sort_by(|a, b| a.0.cmp(&b.0).then(a.1[0].total_cmp(&b.1[0])));
        let meeting =
            lows.windows(2).filter(|pair| pair[0].0 == pair[1].0 && pair[0].1[1] == pair[1].1[0]);
        meeting.map(|pair| [pair[0].2.opposite(), pair[1].2]).collect()
    }

    fn t(&self, end: StretchEnd) -> f64 {
        let stretch = &self.tours[end.tour].stretches[end.stretch()];
        if end.is_start() { stretch.from } else { stretch.to }
    }

    /// Moves a hand-over by `step`, if that pays.
    fn try_move(&mut self, ends: [StretchEnd; 2], step: f64, weight: f64) -> bool {
        let old = self.t(ends[0]);
        let new = (old + step).clamp(self.t(ends[0].opposite()), self.t(ends[1].opposite()));
        let line = self.tours[ends[0].tour].stretches[ends[0].stretch()].line;
        let at = self.places.stop_on_line(line, new);
        let mut changes = [0, 1].map(|side| {
            let points = &self.points[ends[side].tour];
            let point = ends[side].point;
            let other = &points[if ends[side].is_start() { point - 1 } else { point + 1 }];
            let transit = |to: &Stop| self.metric.transit(self.places, other, to);
            transit(&at) - transit(&points[point]) + [new - old, old - new][side]
        });
        if ends[0].tour == ends[1].tour {
            changes = [changes[0] + changes[1], 0.0];
        }
        let cost = |side: usize| {
            let tour = &self.tours[ends[side].tour];
            let range = self.metric.range_of(&self.places.problem, tour.depot);
            let room = (range * (1.0 - SLIDE_MARGIN) - tour.length).max(SLIDE_LEAST_ROOM * range);
            changes[side] - weight * (-changes[side] / room).ln_1p()
        };
        let pays = cost(0) + cost(1) < 0.0;
        for (end, change) in ends.into_iter().zip(changes).filter(|_| pays) {
            let tour = &mut self.tours[end.tour];
            let stretch = &mut tour.stretches[end.stretch()];
            *(if end.is_start() { &mut stretch.from } else { &mut stretch.to }) = new;
            tour.length += change;
            self.points[end.tour][end.point] = at.clone();
        }
        pays
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tour_does_not_turn_back_over_a_point_where_its_stretches_meet() {
        for (given, count) in [
            ([[0, 1], [1, 2]], 1),
            ([[0, 1], [2, 1]], 1),
            ([[1, 0], [1, 2]], 1),
            ([[1, 2], [0, 1]], 2),
        ] {
            let stretches =
                given.map(|[from, to]| Stretch { line: 0, from: from.into(), to: to.into() });
            let tidied = tidy(vec![Flight::new(0, stretches[..].into(), 0.0)]).remove(0).stretches;
            assert_eq!((tidied.len(), tidied.iter().map(Stretch::length).sum()), (count, 2.0));
        }
    }
}

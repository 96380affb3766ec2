//! A search in floats for paths and rings, which the oracle does not take. It tries every sequence of depots
//! in two ways: with hand-overs on a mesh, and with each tour as long as it can be. It then moves the
//! hand-overs of the best few by ever smaller steps. All that it finds are covers, and it proves nothing else.

use std::collections::{BTreeMap, VecDeque};

use barrier_cover::testkit::Verdict;
use barrier_cover::{Objective, Problem};

use crate::differing::reference::{Best, Found, Reference, Scope};
use crate::polyline::Polyline;
use crate::sample::Point;

const MAX_DEPOTS: usize = 5;
const MAX_DRONES: usize = 10;

/// The mesh has the ends of this many equal parts.
const PARTS: usize = 120;
/// On a ring, a cover starts at every so many points of the mesh.
const PARTS_BETWEEN_STARTS: usize = 4;

/// Tours keep this share of their range clear, so that rounding admits none that is too long.
const CLEARANCE: f64 = 1e-12;

/// The covers whose hand-overs are moved.
const FINALISTS: usize = 5;
/// A hand-over moves by up to this many steps either way.
const STEPS: i32 = 3;
/// The rounds of moves. The step shrinks by a third after each.
const ROUNDS: usize = 30;

/// The drones that each depot has sent. One with no limit counts only its first.
type Usage = [u8; MAX_DEPOTS];

pub struct Brute<'a> {
    problem: &'a Problem,
    line: Polyline,
}

#[derive(Clone)]
struct Cover {
    depots: Vec<usize>,
    /// One more than there are depots.
    hand_overs: Vec<f64>,
}

/// The shortest way found to one point of the mesh.
#[derive(Clone, Copy)]
struct Prefix {
    total: f64,
    /// Each tour's depot, and the parts that are covered after it.
    tours: [[u8; 2]; MAX_DRONES],
}

impl<'a> Brute<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        assert!(problem.depots().len() <= MAX_DEPOTS);
        let line = Polyline::new(problem.lines()[0].vertices(), problem.rules().is_ring);
        Self { problem, line }
    }

    fn place(&self, depot: usize) -> Point {
        let depot = self.problem.depots()[depot];
        [depot.x, depot.y]
    }

    fn range(&self, depot: usize, scope: Scope) -> f64 {
        let range = self.problem.range_of(depot).min(scope.longest.unwrap_or(f64::INFINITY));
        range * (1.0 - scope.cut - CLEARANCE)
    }

    /// Each depot that may send the next drone, with the usage after that.
    fn next(&self, usage: Usage, scope: Scope) -> impl Iterator<Item = (usize, Usage)> {
        (0..self.problem.depots().len()).filter_map(move |depot| {
            let limit = self.problem.depot_terms(depot).max_drones;
            let mut after = usage;
            after[depot] = if limit.is_some() { usage[depot] + 1 } else { 1 };
            let used = after.iter().filter(|&&sent| sent > 0).count();
            let is_allowed = limit.is_none_or(|most| usize::from(after[depot]) <= most)
                && scope.max_depots.is_none_or(|most| used <= most);
            is_allowed.then_some((depot, after))
        })
    }

    fn starts(&self) -> impl Iterator<Item = f64> {
        let parts = (0..if self.line.is_ring { PARTS } else { 1 }).step_by(PARTS_BETWEEN_STARTS);
        parts.map(|part| self.line.length * part as f64 / PARTS as f64)
    }

    /// For each usage and number of drones, a cover from this `start` whose tours each get as far as they can.
    fn greedy(&self, scope: Scope, start: f64) -> Vec<Cover> {
        let end = start + self.line.length;
        let mut covers = Vec::new();
        let empty = Cover { depots: Vec::new(), hand_overs: vec![start] };
        let mut layer = BTreeMap::from([(Usage::default(), empty)]);
        for drones in 0..most_drones(scope) {
            let mut longer = BTreeMap::<Usage, Cover>::new();
            for (&usage, prefix) in &layer {
                let from = prefix.hand_overs[drones];
                for (depot, after) in self.next(usage, scope) {
                    let range = self.range(depot, scope) * (1.0 - CLEARANCE);
                    let Some(to) = self.line.furthest(self.place(depot), range, from) else {
                        continue;
                    };
                    if longer.get(&after).map_or(from, |known| known.hand_overs[drones + 1]) < to {
                        let mut prefix = prefix.clone();
                        prefix.depots.push(depot);
                        prefix.hand_overs.push(to.min(end));
                        longer.insert(after, prefix);
                    }
                }
            }
            let whole;
            (whole, layer) =
                longer.into_iter().partition(|(_, own)| own.hand_overs[drones + 1] == end);
            covers.extend(whole.into_values());
        }
        covers.retain(|cover| {
            self.tours(cover)
                .zip(&cover.depots)
                .all(|(tour, &depot)| tour <= self.range(depot, scope))
        });
        covers
    }

    /// For each usage and number of drones, the shortest cover on the mesh from this `start`.
    fn on_mesh(&self, scope: Scope, start: f64) -> Vec<Cover> {
        let point = |part: usize| start + self.line.length * part as f64 / PARTS as f64;
        let points = Vec::from_iter((0..=PARTS).map(point));
        let legs_of =
            |depot| Vec::from_iter(points.iter().map(|&t| self.line.leg(self.place(depot), t)));
        let legs = Vec::from_iter((0..self.problem.depots().len()).map(legs_of));
        let none = Prefix { total: f64::INFINITY, tours: Default::default() };
        let mut empty = vec![none; PARTS + 1];
        empty[0].total = 0.0;

        let mut covers = Vec::new();
        let mut layer = BTreeMap::from([(Usage::default(), empty)]);
        for drones in 0..most_drones(scope) {
            let mut longer = BTreeMap::new();
            for (&usage, before) in &layer {
                for (depot, after) in self.next(usage, scope) {
                    let known = longer.entry(after).or_insert_with(|| vec![none; PARTS + 1]);
                    let legs = &legs[depot];
                    let range = self.range(depot, scope);
                    let tour =
                        |from: usize, to: usize| legs[from] + points[to] - points[from] + legs[to];
                    // The starts that are still within range, the cheapest first.
                    let mut starts = VecDeque::new();
                    for (to, known) in known.iter_mut().enumerate().skip(1) {
                        let total = |from: usize| before[from].total + tour(from, to);
                        while starts.back().is_some_and(|&from| total(from) >= total(to - 1)) {
                            starts.pop_back();
                        }
                        starts.push_back(to - 1);
                        while starts.front().is_some_and(|&from| tour(from, to) > range) {
                            starts.pop_front();
                        }
                        if let Some(&from) =
                            starts.front().filter(|&&from| total(from) < known.total)
                        {
                            *known = Prefix { total: total(from), ..before[from] };
                            known.tours[drones] = [depot as u8, to as u8];
                        }
                    }
                }
            }
            longer.retain(|_, prefixes| prefixes.iter().any(|prefix| prefix.total.is_finite()));
            for whole in longer.values().map(|all| all[PARTS]).filter(|own| own.total.is_finite()) {
                let tours = &whole.tours[..=drones];
                let ends = tours.iter().map(|tour| points[usize::from(tour[1])]);
                let depots = tours.iter().map(|tour| usize::from(tour[0])).collect();
                covers
                    .push(Cover { depots, hand_overs: [start].into_iter().chain(ends).collect() });
            }
            layer = longer;
        }
        covers
    }

    /// The greedy covers at about the least longest tour that has any.
    fn of_least_longest(&self, scope: Scope) -> Vec<Cover> {
        let greedy = |longest| {
            let scope = Scope { longest, ..scope };
            Vec::from_iter(self.starts().flat_map(|start| self.greedy(scope, start)))
        };
        let mut covers = greedy(scope.longest);
        let Some(first) = covers.first() else { return covers };
        let mut high = self.tours(first).fold(0.0, f64::max);
        let mut low = 0.0;
        while high - low > 1e-5 * high {
            let middle = high.midpoint(low);
            match greedy(Some(middle)) {
                none if none.is_empty() => low = middle,
                some => {
                    covers = some;
                    high = middle;
                }
            }
        }
        covers
    }

    /// The `cover` with hand-overs that are up to a few `step`s away, so that its tours `join` to the least.
    fn moved(&self, cover: Cover, scope: Scope, step: f64, join: fn(f64, f64) -> f64) -> Cover {
        let near = |t: f64| (-STEPS..=STEPS).map(move |steps| t + step * f64::from(steps));
        let starts =
            if self.line.is_ring { Vec::from_iter(near(cover.hand_overs[0])) } else { vec![0.0] };
        let from_start = |start: f64| {
            let mut ways = vec![(0.0, vec![start])];
            for (index, &depot) in cover.depots.iter().enumerate() {
                let is_last = index + 1 == cover.depots.len();
                let ends = match is_last {
                    true => vec![start + self.line.length],
                    false => near(cover.hand_overs[index + 1]).collect(),
                };
                let leg = |t| self.line.leg(self.place(depot), t);
                let outs = Vec::from_iter(ways.iter().map(|(_, way)| leg(way[index])));
                let best_to = |to: f64| {
                    let home = leg(to);
                    let onward = ways.iter().zip(&outs).filter_map(|((sum, way), out)| {
                        let tour = out + (to - way[index]) + home;
                        (way[index] <= to && tour <= self.range(depot, scope))
                            .then(|| (join(*sum, tour), way))
                    });
                    let (sum, way) = onward.min_by(|a, b| a.0.total_cmp(&b.0))?;
                    Some((sum, [way, &[to][..]].concat()))
                };
                ways = ends.into_iter().filter_map(best_to).collect();
            }
            ways.pop()
        };
        let best = starts.into_iter().filter_map(from_start).min_by(|a, b| a.0.total_cmp(&b.0));
        match best {
            Some((_, hand_overs)) => Cover { hand_overs, ..cover },
            None => cover,
        }
    }

    fn tours(&self, cover: &Cover) -> impl Iterator<Item = f64> {
        let tours = cover.depots.iter().zip(cover.hand_overs.windows(2));
        tours.map(|(&depot, ends)| self.line.tour(self.place(depot), ends[0], ends[1]))
    }

    fn figures(&self, cover: &Cover, objective: Objective) -> Best {
        let used = (0..self.problem.depots().len()).filter(|depot| cover.depots.contains(depot));
        let price: f64 = used.clone().map(|depot| self.problem.depot_terms(depot).cost).sum();
        // Costs are in tenths, so this gives equal sums the same float.
        let price = (price * 10.0).round() / 10.0;
        let total = self.tours(cover).sum();
        let figure = match objective {
            Objective::Drones => cover.depots.len() as f64,
            Objective::Depots => used.count() as f64,
            Objective::Longest => self.tours(cover).fold(0.0, f64::max),
            Objective::Cost => price + self.problem.length_cost() * total,
            _ => total,
        };
        Best { figure, total, price }
    }
}

fn most_drones(scope: Scope) -> usize {
    scope.max_drones.map_or(MAX_DRONES, |fleet| fleet.min(MAX_DRONES))
}

impl Reference for Brute<'_> {
    fn search(&self, scope: Scope, objective: Objective) -> Verdict<Found> {
        let is_longest = objective == Objective::Longest;
        let both = |start| [self.greedy(scope, start), self.on_mesh(scope, start)].concat();
        let mut covers = match is_longest {
            true => self.of_least_longest(scope),
            false => self.starts().flat_map(both).collect(),
        };
        // The bits of floats that are not negative are in the order of the floats.
        let rank = |best: &Best| [best.figure, best.total].map(|value| value.abs().to_bits());
        covers.sort_by_cached_key(|cover| rank(&self.figures(cover, objective)));
        let mut finalists = Vec::<Cover>::new();
        for cover in covers {
            if finalists.len() < FINALISTS && finalists.iter().all(|own| own.depots != cover.depots)
            {
                finalists.push(cover);
            }
        }
        let join = if is_longest { f64::max } else { |sum, tour| sum + tour };
        let first_step = 2.0 * self.line.length / PARTS as f64;
        let steps = std::iter::successors(Some(first_step), |step| Some(step / 1.5)).take(ROUNDS);
        let refined =
            |cover| steps.clone().fold(cover, |cover, step| self.moved(cover, scope, step, join));
        let all = finalists.into_iter().map(refined).map(|cover| self.figures(&cover, objective));
        Ok(Found { best: all.min_by_key(rank), is_complete: false })
    }
}

//! Tiny instances in the plane, with their own geometry, and a check of a patrol that shares nothing with the solver.

use std::collections::{BTreeMap, BTreeSet};

use barrier_cover::{Depot, DepotTerms, Problem, Rules, Solution};
use fastrand::Rng;

pub const SPEED: f64 = 2.0;

#[derive(Debug, Clone)]
pub struct Site {
    pub at: [f64; 2],
    pub range: f64,
    pub limit: Option<usize>,
}

#[derive(Debug, Clone)]
pub struct Case {
    pub vertices: Vec<[f64; 2]>,
    pub is_ring: bool,
    pub sites: Vec<Site>,
    pub fleet: Option<usize>,
    pub max_depots: Option<usize>,
    pub turnaround: Option<f64>,
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Case {
    /// Up to four depots and four aircraft, beside a line that is about 100 long: straight, bent or closed.
    pub fn tiny(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let is_ring = seed % 8 == 7;
        let mut vertices = vec![[0.0, 0.0]];
        if is_ring {
            vertices.extend([[25.0 + 15.0 * rng.f64(), 0.0], [30.0 * rng.f64(), 30.0], [0.0, 0.0]]);
        } else if seed.is_multiple_of(2) {
            vertices.push([100.0, 0.0]);
        } else {
            let mut heading = 0.0_f64;
            for _ in 0..3 {
                let [x, y] = vertices[vertices.len() - 1];
                let length = 20.0 + 25.0 * rng.f64();
                vertices.push([x + length * heading.cos(), y + length * heading.sin()]);
                heading += 5.0 * (rng.f64() - 0.5);
            }
        }
        let turnaround =
            [None, Some(0.0), Some(0.0), Some(2.0), Some(10.0), Some(30.0), Some(200.0)];
        let turnaround = turnaround[rng.usize(..turnaround.len())];
        let fleet = rng.bool().then(|| rng.usize(1..=4));
        let mut case =
            Self { vertices, is_ring, sites: Vec::new(), fleet, max_depots: None, turnaround };

        let count = rng.usize(1..=4);
        let range = (50.0 + 110.0 / count as f64) * (0.7 + 0.6 * rng.f64());
        let has_own_ranges = rng.usize(..3) == 0;
        let mut unplaced = 4 - count;
        for index in 0..count {
            let share = (index as f64 + 1.6 * rng.f64() - 0.3) / count as f64;
            let [x, y] = case.point(case.length() * share.clamp(0.0, 1.0));
            let off = if rng.usize(..6) == 0 { 0.0 } else { 40.0 * (rng.f64() - 0.5) };
            let further = rng.usize(..=unplaced.min(2));
            unplaced -= further;
            case.sites.push(Site {
                at: [x, y + off],
                range: range * if has_own_ranges { 0.6 + 0.8 * rng.f64() } else { 1.0 },
                limit: (fleet.is_none() || rng.bool()).then_some(1 + further),
            });
        }
        case.max_depots = (count > 2 && rng.usize(..4) == 0).then_some(count - 1);
        case
    }

    pub fn length(&self) -> f64 {
        self.vertices.windows(2).map(|edge| distance(edge[0], edge[1])).sum()
    }

    pub fn point(&self, t: f64) -> [f64; 2] {
        let mut left = if self.is_ring { t % self.length() } else { t };
        for edge in self.vertices.windows(2) {
            let length = distance(edge[0], edge[1]);
            if left <= length {
                return [0, 1]
                    .map(|axis| edge[0][axis] + (edge[1][axis] - edge[0][axis]) * left / length);
            }
            left -= length;
        }
        self.vertices[self.vertices.len() - 1]
    }

    pub fn flight(&self, site: usize, from: f64, to: f64) -> f64 {
        let at = self.sites[site].at;
        distance(at, self.point(from)) + (to - from) + distance(at, self.point(to))
    }

    pub fn problem(&self) -> Problem {
        let depots = self.sites.iter().map(|site| Depot::new(site.at[0], site.at[1])).collect();
        let range = self.sites[0].range;
        let problem = match self.vertices[..] {
            [_, [length, _]] => Problem::straight(length, range, depots),
            _ => Problem::in_plane(
                vec![self.vertices.clone()],
                range,
                depots,
                Rules::new().with_ring(self.is_ring),
            ),
        };
        let terms = |site: &Site| {
            let mut terms = DepotTerms::new();
            terms.max_drones = site.limit;
            terms.range = Some(site.range).filter(|&own| own != range);
            terms
        };
        let terms = self.sites.iter().map(terms).collect();
        let mut problem =
            problem.unwrap().with_depot_terms(terms).unwrap().with_speed(SPEED).unwrap();
        if let Some(fleet) = self.fleet {
            problem = problem.with_max_drones(fleet).unwrap();
        }
        if let Some(most) = self.max_depots {
            problem = problem.with_max_depots(most).unwrap();
        }
        if let Some(turnaround) = self.turnaround {
            problem = problem.with_turnaround(turnaround).unwrap();
        }
        problem
    }

    /// The first rule that a `solution` breaks, if any.
    pub fn fault(&self, solution: &Solution) -> Option<&'static str> {
        let start = solution.flights()[0].stretches()[0].from;
        let mut covered = if self.is_ring { start } else { 0.0 };
        for flight in solution.flights() {
            let [stretch] = flight.stretches() else { return Some("several stretches") };
            let length = self.flight(flight.depot(), stretch.from, stretch.to);
            if stretch.from != covered {
                return Some("a gap");
            }
            if (length - flight.length()).abs() > 1e-9 * length {
                return Some("a wrong length");
            }
            if length > self.sites[flight.depot()].range * (1.0 + 1e-9) {
                return Some("out of range");
            }
            covered = stretch.to;
        }
        if (covered - start - self.length()).abs() > 1e-9 {
            return Some("an open end");
        }
        schedule_fault(&self.problem(), solution)
    }
}

/// The first rule of a schedule that a `solution` breaks, if any.
pub fn schedule_fault(problem: &Problem, solution: &Solution) -> Option<&'static str> {
    let Some(slots) = solution.schedule() else { return Some("no schedule") };
    let mut days = BTreeMap::<usize, Vec<_>>::new();
    for (slot, flight) in slots.iter().zip(solution.flights()) {
        let duration = flight.length() / problem.speed().unwrap();
        if slot.start < 0.0 || (slot.end - slot.start - duration).abs() > 1e-9 * duration {
            return Some("a wrong duration");
        }
        days.entry(slot.drone).or_default().push((slot.start, slot.end, flight.depot()));
    }
    let mut aircraft = vec![0; problem.depots().len()];
    for day in days.values_mut() {
        day.sort_by(|a, b| a.0.total_cmp(&b.0));
        let turnaround = problem.turnaround().unwrap_or(f64::INFINITY);
        if day.windows(2).any(|pair| pair[1].0 - pair[0].1 < turnaround) {
            return Some("a short turnaround");
        }
        if BTreeSet::from_iter(day.iter().map(|own| own.2)).len() > 1 {
            return Some("a drone at two depots");
        }
        aircraft[day[0].2] += 1;
    }
    let passes = |count: usize, limit: Option<usize>| limit.is_some_and(|most| count > most);
    let passes_own =
        |(depot, &count): (usize, &usize)| passes(count, problem.depot_terms(depot).max_drones);
    let is_over = passes(days.len(), problem.max_drones())
        || passes(aircraft.iter().filter(|&&count| count > 0).count(), problem.max_depots())
        || aircraft.iter().enumerate().any(passes_own);
    if days.len() != solution.drones() {
        return Some("a drone that does not fly");
    }
    is_over.then_some("past a limit")
}

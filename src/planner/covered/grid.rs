//! Points on the runs, and the longest flight of each depot from each point. A *cell* lies between two points.

use std::collections::BTreeMap;

use super::track::{Span, Track, length_of};
use crate::model::{Error, Listener, Progress, Side, TOLERANCE};

/// A grid aims at no more than this many pairs of a point and a depot that reaches it.
const MAX_PAIRS: f64 = 1.5e6;

/// A grid is refused if that leaves fewer points than this in one scale.
const LEAST_PER_SCALE: f64 = 12.0;

/// The points at which the depots in reach are counted, to plan the grid's size.
const SAMPLE: usize = 64;

/// Near the edge of a reach, an inner grid has `CELLS_IN_SPARE` cells in the length of the range that is spare.
/// They are at most `MAX_REFINEMENT` times shorter than the others, and no shorter than `FINEST` scales.
const CELLS_IN_SPARE: f64 = 8.0;
const MAX_REFINEMENT: f64 = 64.0;
const FINEST: f64 = 1e-4;

/// How many points a grid is to have: so many in a length of one scale, and at least so many in all.
#[derive(Clone, Copy)]
pub(super) struct Density {
    pub per_scale: f64,
    pub least: f64,
}

/// A depot near a point.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub depot: u32,
    /// The point at which its longest flight from here ends. It is this very point if there is no flight.
    pub to: u32,
    /// Its distance from here.
    pub r: f64,
}

/// On an *inner* grid each hop can be flown. On an *outer* grid, no flight that visits the cell after a point
/// gets further than its depot's hop from that point.
pub(super) struct Grid {
    pub at: Vec<f64>,
    /// For each point, the last point of its run.
    pub run_ends: Vec<u32>,
    pub hops: Vec<Hop>,
    /// Where the hops of each point start, and where those of the last one end.
    firsts: Vec<usize>,
}

impl Grid {
    pub fn new(
        track: &Track,
        runs: &[Span],
        density: Density,
        side: Side,
        listener: Listener,
    ) -> Result<Self, Error> {
        let length = length_of(runs);
        let count = point_count(track, runs, density)?;
        let widest = length / count;
        let finest = (widest / MAX_REFINEMENT).max(FINEST * track.scale.min(length)).min(widest);
        // The bound needs the depots that reach any part of a cell, in spite of rounding.
        let extra = if side == Side::Outer { 2.01 * widest + rounding(track) } else { 0.0 };
        let mut grid =
            Self { at: Vec::new(), run_ends: Vec::new(), hops: Vec::new(), firsts: vec![0] };
        for &[from, to] in runs {
            let mut t = from;
            loop {
                if grid.at.len().is_multiple_of(1024) {
                    listener(Progress::new("measuring", grid.at.len() as f64 / count))?;
                }
                let spare = grid.add_point(track, t, extra);
                if t == to {
                    break;
                }
                let is_refined = side == Side::Inner && (grid.hops.len() as f64) < 3.0 * MAX_PAIRS;
                let step = if is_refined { spare / CELLS_IN_SPARE } else { widest };
                t = (t + step.clamp(finest, widest)).max(t.next_up()).min(to);
            }
            grid.run_ends.resize(grid.at.len(), grid.at.len() as u32 - 1);
        }
        grid.find_ends(track, side);
        Ok(grid)
    }

    /// The depots near a point.
    pub fn near(&self, point: usize) -> &[Hop] {
        &self.hops[self.firsts[point]..self.firsts[point + 1]]
    }

    /// The hops from a point that cover something, each with the length that it covers.
    pub fn hops_from(&self, point: usize) -> impl Iterator<Item = (Hop, f64)> {
        let flown = self.near(point).iter().filter(move |hop| hop.to as usize > point);
        flown.map(move |&hop| (hop, self.at[hop.to as usize] - self.at[point]))
    }

    /// Adds the point `t`, and gives the most range that a depot has to spare there.
    fn add_point(&mut self, track: &Track, t: f64, extra: f64) -> f64 {
        let to = self.at.len() as u32;
        let mut spare = 0.0_f64;
        for near in track.reaching(t, extra) {
            spare = spare.max(track.problem.range_of(near.depot as usize) - 2.0 * near.r);
            self.hops.push(Hop { depot: near.depot, to, r: near.r });
        }
        self.at.push(t);
        self.firsts.push(self.hops.len());
        spare
    }

    /// Gives each hop its end. A flight that starts later gets at least as far, so one scan serves a depot.
    fn find_ends(&mut self, track: &Track, side: Side) {
        let mut of_depots = BTreeMap::<u32, Vec<(usize, usize)>>::new();
        for point in 0..self.at.len() {
            for index in self.firsts[point]..self.firsts[point + 1] {
                of_depots.entry(self.hops[index].depot).or_default().push((point, index));
            }
        }
        for (depot, own) in of_depots {
            let range = match side {
                Side::Outer => outer_range(track, depot),
                _ => track.range(depot).aim(side),
            };
            let is_cell = |a: usize, b: usize| b == a + 1 && self.run_ends[a] == self.run_ends[b];
            let rows = Vec::from_iter(own.chunk_by(|a, b| is_cell(a.0, b.0)));
            for row in rows {
                let first = row[0].0;
                let r = Vec::from_iter(row.iter().map(|&(_, index)| self.hops[index].r));
                let at = &self.at[first..=self.run_ends[first] as usize];
                let mut ends = inner_ends(at, &r, range);
                if side == Side::Outer {
                    ends = outer_ends(at, &r, range, &ends);
                }
                for (&(_, index), end) in row.iter().zip(ends) {
                    self.hops[index].to = (first + end) as u32;
                }
            }
        }
    }
}

/// A length that no flight of a `depot` computes to more than.
pub(super) fn outer_range(track: &Track, depot: u32) -> f64 {
    track.range(depot).outer() * (1.0 + TOLERANCE)
}

fn rounding(track: &Track) -> f64 {
    2.0 * (TOLERANCE * track.longest_range + track.problem.surface.error())
}

/// For each of a row of points at the distances `r` from a depot, the last that a flight from there gets to.
fn inner_ends(at: &[f64], r: &[f64], range: f64) -> Vec<usize> {
    let mut end = 0;
    let end_from = |start: usize| {
        end = end.max(start);
        while end + 1 < r.len() && r[start] + (at[end + 1] - at[start]) + r[end + 1] <= range {
            end += 1;
        }
        end
    };
    (0..r.len()).map(end_from).collect()
}

/// The same for a flight that starts anywhere in the cell after each point, where its end is rounded up. The
/// points `at` go on to the end of the run.
fn outer_ends(at: &[f64], r: &[f64], range: f64, inner: &[usize]) -> Vec<usize> {
    let last = at.len() - 1;
    let end_from = |start: usize| {
        let next = start + 1;
        // A depot that is not listed at a point is out of reach there.
        let next_r = r.get(next).copied().unwrap_or(range / 2.0);
        if next < r.len() && 2.0 * next_r <= range {
            return (inner[next] + 1).min(last);
        }
        let may_visit = next <= last && r[start] + next_r - (at[next] - at[start]) <= range;
        if may_visit { next } else { start }
    };
    (0..r.len()).map(end_from).collect()
}

/// The number of points that the `density` asks for, or fewer where many depots reach each one.
fn point_count(track: &Track, runs: &[Span], density: Density) -> Result<f64, Error> {
    let length = length_of(runs);
    let spacing = length / SAMPLE as f64;
    let mut pairs = 0;
    let mut ahead = spacing / 2.0;
    for &[from, to] in runs {
        while ahead < to - from {
            pairs += track.reaching(from + ahead, 0.0).len();
            ahead += spacing;
        }
        ahead -= to - from;
    }
    let crowd = (pairs as f64 / SAMPLE as f64).max(1.0);
    let scales = length / track.scale;
    if LEAST_PER_SCALE * scales * crowd > MAX_PAIRS {
        let cause = format!(
            "the line within reach is {scales:.0} ranges long, and about {crowd:.0} depots reach each \
             point. For the objective covered, the limit on their product is {:.0}; split the line",
            MAX_PAIRS / LEAST_PER_SCALE
        );
        return Err(Error::too_large("objective", cause));
    }
    Ok((density.per_scale * scales).max(density.least).min(MAX_PAIRS / crowd))
}

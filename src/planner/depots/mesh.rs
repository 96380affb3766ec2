//! The cells of the barrier. On each, one line lies below each near depot's distance, and one above it.

use super::cover::Relay;
use super::effort::{Effort, Halt};
use super::scene::Scene;
use crate::model::limits::MAX_DEPOT_STATES;
use crate::model::{Distances, Side};
use crate::planner::bound::{Cut, Linear, Tangent};

/// At first a cell's error may be this share of a typical tour.
const FIRST_ERROR: f64 = 2e-3;

/// A cell is cut into at most so many parts at a time.
const MOST_PARTS: f64 = 6.0;

/// No part is narrower than this many hairs.
const NARROWEST: f64 = 16.0;

/// A cell with so few vertices is cut at them.
const FEW_VERTICES: usize = 2;

/// A potential may lie below the true costs by this share of its cell's width² over a typical tour. A tangent's
/// own error is about as large.
const LOSS: f64 = 1.0 / 16.0;

/// The lines below and above one depot's distance, by their values at the ends of a cell.
#[derive(Debug, Clone, Copy)]
pub(super) struct Legs {
    pub depot: u32,
    below: [f64; 2],
    above: [f64; 2],
}

#[derive(Debug)]
pub(super) struct Cell {
    pub from: f64,
    pub to: f64,
    /// For each depot that may be in reach, in order.
    pub legs: Box<[Legs]>,
}

impl Cell {
    pub fn width(&self) -> f64 {
        self.to - self.from
    }

    /// Where its tangents touch.
    pub fn touch(&self) -> f64 {
        self.from.midpoint(self.to)
    }

    /// The line that stands in for a depot's distance. On the outer side tours seem shorter than they are, and on
    /// the inner side longer.
    pub fn line(&self, legs: &Legs, side: Side) -> Linear {
        let values = if side == Side::Outer { legs.below } else { legs.above };
        Linear { from: self.from, to: self.to, values }
    }

    pub fn legs_of(&self, depot: u32) -> Option<&Legs> {
        self.legs.binary_search_by_key(&depot, |legs| legs.depot).ok().map(|at| &self.legs[at])
    }
}

pub(super) struct Mesh<'a> {
    scene: &'a Scene<'a>,
    cut: Cut,
    /// The length of a typical tour.
    pub tour: f64,
    pub cells: Vec<Cell>,
    /// The number of legs in all cells.
    size: usize,
}

impl<'a> Mesh<'a> {
    /// A coarse mesh, for tours of about the length `tour`.
    pub fn new(scene: &'a Scene, cut: Cut, tour: f64, effort: &mut Effort) -> Result<Self, Halt> {
        let mut mesh = Self { scene, cut, tour, cells: Vec::new(), size: 0 };
        let blocks = (8.0 * scene.end() / tour).ceil().max(4.0);
        let ends = evenly(0.0, scene.end(), blocks);
        for ends in ends.windows(2) {
            let near = scene.near(ends[0].midpoint(ends[1]), (ends[1] - ends[0]) / 2.0);
            let mut waiting = mesh.cells_between(ends, &near, effort)?;
            waiting.reverse();
            while let Some(cell) = waiting.pop() {
                let error = mesh.error(&cell, |_| true);
                match mesh.split(&cell, error / (FIRST_ERROR * tour), effort)? {
                    Some(parts) => waiting.extend(parts.into_iter().rev()),
                    None => mesh.cells.push(cell),
                }
            }
        }
        Ok(mesh)
    }

    /// The mean number of depots near a cell.
    pub fn density(&self) -> f64 {
        self.size as f64 / self.cells.len() as f64 - 1.0
    }

    /// How far below the true costs a potential may be drawn on a cell, to save pieces and states.
    pub fn loss(&self, cell: &Cell) -> f64 {
        LOSS * cell.width().powi(2) / self.tour
    }

    /// About how much too short the tours of a `relay` seem.
    pub fn error_along(&self, relay: &Relay) -> f64 {
        let errors = hand_overs(relay).map(|(t, depots)| {
            let cells = &self.cells[self.touching(t, 0)];
            let error = |cell| self.error(cell, |depot| depots.contains(&depot));
            cells.iter().map(error).fold(0.0, f64::max)
        });
        errors.sum()
    }

    /// Splits the cells around the hand-overs of a `relay` whose error is above `aim`. Returns whether it split any.
    pub fn refine(&mut self, relay: &Relay, aim: f64, effort: &mut Effort) -> Result<bool, Halt> {
        let mut errors = vec![0f64; self.cells.len()];
        for (t, depots) in hand_overs(relay) {
            for index in self.touching(t, 1) {
                let error = self.error(&self.cells[index], |depot| depots.contains(&depot));
                errors[index] = errors[index].max(error);
            }
        }
        for (cell, error) in std::mem::take(&mut self.cells).into_iter().zip(&errors) {
            match self.split(&cell, error / aim, effort)? {
                Some(parts) => self.cells.extend(parts),
                None => self.cells.push(cell),
            }
        }
        Ok(self.cells.len() > errors.len())
    }

    /// The cells that make up the stretch from `from` to `to`, each with its part of it. There is at least one.
    pub fn parts(&self, from: f64, to: f64) -> impl Iterator<Item = (usize, f64, f64)> {
        let cells = &self.cells;
        let first = cells.partition_point(|cell| cell.to <= from).min(cells.len() - 1);
        let past = cells.partition_point(|cell| cell.from < to).max(first + 1);
        (first..past)
            .map(move |index| (index, cells[index].from.max(from), cells[index].to.min(to)))
    }

    /// The indices of the cells that hold the point `t`, and of so many `more` on either side.
    fn touching(&self, t: f64, more: usize) -> std::ops::Range<usize> {
        let first = self.cells.partition_point(|cell| cell.to < t);
        let past = self.cells.partition_point(|cell| cell.from <= t);
        first.saturating_sub(more)..(past + more).min(self.cells.len())
    }

    /// How much too short a hand-over on the cell may seem, between the depots that are `chosen`.
    fn error(&self, cell: &Cell, chosen: impl Fn(u32) -> bool) -> f64 {
        let error = |legs: &Legs| {
            let nearest = legs.below[0].min(legs.below[1]);
            if 2.0 * nearest > self.scene.offer(legs.depot).range.q {
                return 0.0;
            }
            let apart = (legs.above[0] - legs.below[0]).max(legs.above[1] - legs.below[1]);
            // A tour within the cell is charged only its shortest legs. That matters right beside a depot.
            let within = 2.0 * (cell.width() - nearest.max(0.0));
            (2.0 * (apart - 2.0 * self.scene.hair)).max(within)
        };
        let legs = cell.legs.iter().filter(|legs| chosen(legs.depot));
        legs.map(error).fold(0.0, f64::max) + self.loss(cell)
    }

    /// The parts of a cell whose error is so many `times` too large, or `None` if it is to stay whole.
    fn split(
        &mut self,
        cell: &Cell,
        times: f64,
        effort: &mut Effort,
    ) -> Result<Option<Vec<Cell>>, Halt> {
        // The error falls with the square of the width.
        let room = (cell.width() / (NARROWEST * self.scene.hair)).floor();
        let parts = times.sqrt().ceil().min(MOST_PARTS).min(room);
        if parts < 2.0 {
            return Ok(None);
        }
        self.size -= cell.legs.len() + 1;
        let near = Vec::from_iter(cell.legs.iter().map(|legs| legs.depot));
        self.cells_between(&evenly(cell.from, cell.to, parts), &near, effort).map(Some)
    }

    /// The cells between these `ends`, cut at vertices too. `near` has every depot that may be in reach.
    fn cells_between(
        &mut self,
        ends: &[f64],
        near: &[u32],
        effort: &mut Effort,
    ) -> Result<Vec<Cell>, Halt> {
        let line = self.scene.course.geometry.line;
        let mut cells = Vec::new();
        for ends in ends.windows(2) {
            let vertices = line.between(ends[0], ends[1]);
            effort.spend((near.len() + 1) * (vertices.len() + 4))?;
            let is_cut = self.cut == Cut::AtEveryVertex || vertices.len() <= FEW_VERTICES;
            let cuts = vertices.take_while(|_| is_cut).map(|vertex| line.along(vertex));
            let mut from = ends[0];
            for to in cuts.chain([ends[1]]) {
                if from < to {
                    let cell = Cell { from, to, legs: self.legs(from, to, near) };
                    self.size += cell.legs.len() + 1;
                    cells.push(cell);
                }
                if self.size > MAX_DEPOT_STATES {
                    return Err(Halt);
                }
                from = to;
            }
        }
        Ok(cells)
    }

    /// The legs of each depot that is so `near` that its tangent may seem to reach the cell.
    fn legs(&self, from: f64, to: f64, near: &[u32]) -> Box<[Legs]> {
        let Scene { course, hair, .. } = *self.scene;
        let geometry = course.geometry;
        let touch = from.midpoint(to);
        let spread = (to - from) / 2.0;
        let spots = geometry.spots(from, to);
        let middle = geometry.spot(touch);
        let is_on_edge = spots.len() == 2 && !geometry.problem.is_on_earth();
        let legs = |&depot: &u32| {
            let r = geometry.r_at(depot, &middle);
            if r > self.scene.offer(depot).range.q / 2.0 + spread + 4.0 * hair {
                return None;
            }
            if geometry.is_shaded(depot, from, to) {
                let tangent = Tangent::under(geometry, depot, &spots, f64::MAX, hair)?;
                let below = [from, to].map(|t| tangent.at(t));
                let above = [from, to].map(|t| tangent.at(t) + tangent.error(t));
                return Some(Legs { depot, below, above });
            }
            let tangent = if is_on_edge {
                Tangent::on_edge(depot, touch, geometry.way(depot, touch), r, spread, hair)
            } else {
                Tangent::under(geometry, depot, &spots, f64::MAX, hair)?
            };
            // Along each edge the distance is convex, so a line that is above it at the vertices is above it all.
            let values = [0, spots.len() - 1].map(|end| geometry.r_at(depot, &spots[end]));
            let chord = Linear { from, to, values };
            let inside = spots[1..spots.len() - 1].iter();
            let rise =
                inside.map(|at| geometry.r_at(depot, at) - chord.at(at.t)).fold(0.0, f64::max);
            let below = [from, to].map(|t| tangent.at(t));
            Some(Legs { depot, below, above: values.map(|value| value + rise) })
        };
        near.iter().filter_map(legs).collect()
    }
}

/// The ends of so many equal `parts`.
fn evenly(from: f64, to: f64, parts: f64) -> Vec<f64> {
    let starts = (0..parts as usize).map(|part| from + (to - from) * (part as f64 / parts));
    starts.chain([to]).collect()
}

/// Each hand-over and both ends, with the depots on either side.
fn hand_overs(relay: &Relay) -> impl Iterator<Item = (f64, [u32; 2])> {
    let turns = &relay.turns;
    let start = turns.first().map(|first| (relay.from, [first.depot; 2]));
    let ends = turns
        .iter()
        .enumerate()
        .map(|(index, turn)| (turn.to, [turn.depot, turns.get(index + 1).unwrap_or(turn).depot]));
    start.into_iter().chain(ends)
}

//! The cells of the barrier. On each, one tangent stands in for a depot's distance.
//!
//! A tangent's error grows with the square of the distance from the point where it touches. If the tangents
//! touch at the hand-overs of a best plan, they lose nothing against plans by the same depots, however wide
//! the cells are. So the mesh starts from a plan, and is refined only where other plans are nearly as short.

use super::tangent::Tangent;
use crate::model::limits::MAX_PATH_VALUES;
use crate::model::{Distances, Error, Plan, Range};
use crate::planner::Geometry;

/// A depot on the barrier gets a cell of its own, which reaches this many hairs to either side.
const FOOT_IN_HAIRS: f64 = 8.0;

/// A cell is cut at the feet of this many of its nearest depots, and at the foot of any other depot whose
/// distance is within this share of the cell's width.
const NEAREST_FEET: usize = 2;
const ON_THE_CELL: f64 = 1e-3;

/// A cell extends from its point of touch by at most about this many times the distance from that point to a
/// depot.
const MAX_SPREAD: f64 = 64.0;

/// A cell with so few vertices is cut at them.
const FEW_VERTICES: usize = 2;

/// Is called regularly during long work, and ends that work by returning an error.
pub(crate) type Heartbeat<'a> = &'a mut dyn FnMut() -> Result<(), Error>;

/// A stretch of the barrier.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    pub from: f64,
    pub to: f64,
    /// Where the tangents touch.
    pub touch: f64,
    /// Whether that is a hand-over of the plan, rather than the cell's middle.
    pub is_at_hand_over: bool,
    /// The index in the mesh's `near` of a list that has every depot which may reach the cell.
    near: usize,
    /// Where its tangents are, if they are kept.
    kept: Option<(u32, u32)>,
}

impl Cell {
    fn plain(from: f64, to: f64, near: usize) -> Self {
        Self { from, to, touch: from.midpoint(to), is_at_hand_over: false, near, kept: None }
    }

    pub fn width(&self) -> f64 {
        self.to - self.from
    }

    /// The parts between those of the rising `cuts` that lie inside.
    fn parts(self, cuts: impl IntoIterator<Item = f64>) -> Vec<Self> {
        let inside = cuts.into_iter().filter(|&cut| self.from < cut && cut < self.to);
        let mut ends: Vec<f64> = [self.from].into_iter().chain(inside).chain([self.to]).collect();
        ends.dedup();
        let part = |ends: &[f64]| match *ends {
            [from, to] if self.is_at_hand_over && (from..=to).contains(&self.touch) => {
                Self { from, to, ..self }
            }
            _ => Self::plain(ends[0], ends[1], self.near),
        };
        ends.windows(2).map(part).collect()
    }
}

/// How the cells lie on a path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    /// Each is a part of one edge, as a certificate needs.
    AtEveryVertex,
    /// A cell may hold many vertices.
    WhereNeeded,
}

pub(crate) struct CellMesh<'a> {
    pub(super) geometry: &'a Geometry<'a>,
    pub(super) range: Range,
    /// The *hair*: a bound on how far rounding, here and in the checker together, can change one leg of a
    /// tour.
    pub(super) hair: f64,
    pub(super) cells: Vec<Cell>,
    cut: Cut,
    /// The depots near each hand-over and the tour that follows it.
    near: Vec<Vec<u32>>,
    /// The tangents that would take too long to compute again in each pass.
    kept: Vec<Tangent>,
}

impl<'a> CellMesh<'a> {
    /// A cell around each of the plan's hand-overs and its two ends, and two between each pair.
    pub fn new(
        geometry: &'a Geometry<'a>,
        range: Range,
        hair: f64,
        cut: Cut,
        plan: &Plan,
        report: Heartbeat,
    ) -> Result<Self, Error> {
        let hand_overs =
            Vec::from_iter([0.0].into_iter().chain(plan.tours().iter().map(|tour| tour.to)));
        Self::around(geometry, range, hair, cut, &hand_overs, report)
    }

    /// The same for any rising `hand_overs`, of which the first is 0. The mesh ends at the last.
    pub fn around(
        geometry: &'a Geometry<'a>,
        range: Range,
        hair: f64,
        cut: Cut,
        hand_overs: &[f64],
        report: Heartbeat,
    ) -> Result<Self, Error> {
        let mut mesh =
            Self { geometry, range, hair, cut, cells: vec![], near: vec![], kept: vec![] };
        let mut from = 0.0;
        for (index, &touch) in hand_overs.iter().enumerate() {
            report()?;
            let next = hand_overs.get(index + 1).unwrap_or(&touch);
            let [to, middle, end] = [0.25, 0.5, 0.75].map(|share| touch + share * (next - touch));
            // A tangent lies below the distance, so a depot may seem to be in reach from further off, by up
            // to the cell's width.
            let radius = range.q / 2.0 + 1.5 * (end - from) + 8.0 * hair;
            mesh.near
                .push(geometry.within(from.midpoint(end), radius).map(|at| at.depot).collect());
            let around = Cell { touch, is_at_hand_over: true, ..Cell::plain(from, to, index) };
            for cell in [around, Cell::plain(to, middle, index), Cell::plain(middle, end, index)] {
                mesh.add_along_edges(cell);
            }
            from = end;
        }
        Ok(mesh)
    }

    /// Splits the chosen cells, unless they are a few hairs wide. Returns whether any was split.
    pub(super) fn split(&mut self, chosen: &[bool]) -> bool {
        for (cell, &is_chosen) in std::mem::take(&mut self.cells).into_iter().zip(chosen) {
            let Cell { from, to, touch, .. } = cell;
            if !is_chosen || cell.width() <= 4.0 * self.hair || self.kept.len() > MAX_PATH_VALUES {
                self.cells.push(cell);
                continue;
            }
            let shrunk = [from.midpoint(touch), touch.midpoint(to)];
            let cuts = if cell.is_at_hand_over { shrunk } else { [touch; 2] };
            cell.parts(cuts).into_iter().for_each(|part| self.add_along_edges(part));
        }
        self.cells.len() > chosen.len()
    }

    /// [Splits](Self::split) the cells that hold any of these `points`.
    pub fn split_at(&mut self, points: impl Iterator<Item = f64>) -> bool {
        let mut is_chosen = vec![false; self.cells.len()];
        for t in points {
            self.touching(t - self.hair, t + self.hair).for_each(|cell| is_chosen[cell] = true);
        }
        self.split(&is_chosen)
    }

    /// The indices of the cells that have a point from `from` to `to`.
    pub(super) fn touching(&self, from: f64, to: f64) -> std::ops::Range<usize> {
        let first = self.cells.partition_point(|cell| cell.to < from);
        first..self.cells.partition_point(|cell| cell.from <= to)
    }

    /// The cells that make up a band, in order, each with its part of the band.
    pub(super) fn parts(
        &self,
        (from, to): (f64, f64),
    ) -> impl DoubleEndedIterator<Item = (usize, (f64, f64))> {
        let cells = &self.cells;
        let first = cells.partition_point(|cell| cell.to <= from).min(cells.len() - 1);
        let indices = first..cells.partition_point(|cell| cell.from < to).max(first + 1);
        indices.map(move |i| (i, (cells[i].from.max(from), cells[i].to.min(to))))
    }

    /// Where the cell's tangents touch: so far inside it that rounding cannot change the edge.
    pub(super) fn touch(&self, cell: &Cell) -> f64 {
        let margin = (self.hair / 8.0).min(cell.width() / 4.0);
        cell.touch.max(cell.from + margin).min(cell.to - margin)
    }

    /// The tangent of each depot that may reach the cell, with t turned into `sign` · t.
    pub(super) fn tangents(&self, cell: &Cell, sign: f64, tangents: &mut Vec<Tangent>) {
        tangents.clear();
        if let Some((first, past)) = cell.kept {
            let kept = &self.kept[first as usize..past as usize];
            return tangents.extend(kept.iter().map(|tangent| tangent.turned(sign)));
        }
        let touch = self.touch(cell);
        let spread = (touch - cell.from).max(cell.to - touch);
        let point = self.geometry.point(touch);
        let heading = self.geometry.line.direction(touch);
        for &depot in &self.near[cell.near] {
            let [x, y] = [0, 1].map(|axis| point[axis] - self.geometry.depot(depot)[axis]);
            let r = (x * x + y * y).sqrt();
            if r <= self.range.q / 2.0 + spread + 4.0 * self.hair {
                let way = [x * heading[0] + y * heading[1], x * heading[1] - y * heading[0]];
                tangents
                    .push(Tangent::on_edge(depot, touch, way, r, spread, self.hair).turned(sign));
            }
        }
    }

    fn vertices(&self, cell: &Cell) -> std::ops::Range<usize> {
        self.geometry.line.between(cell.from, cell.to)
    }

    fn add_along_edges(&mut self, cell: Cell) {
        let vertices = self.vertices(&cell);
        let is_cut = self.cut == Cut::AtEveryVertex || vertices.len() <= FEW_VERTICES;
        let cuts = vertices.take_while(|_| is_cut).map(|vertex| self.geometry.line.along(vertex));
        cell.parts(cuts).into_iter().for_each(|part| self.add(part));
    }

    /// Adds a cell, cut around each depot that is on it or very near it. No tangent is accurate on both sides
    /// of such a depot's foot, and rounding changes the slope of one that touches beside the foot too much.
    fn add(&mut self, cell: Cell) {
        let cell = self.with_tangents(cell);
        let mut tangents = Vec::new();
        self.tangents(&cell, 1.0, &mut tangents);
        let reach = FOOT_IN_HAIRS * self.hair;
        let touch = self.touch(&cell);
        let mut cuts =
            Vec::from_iter(feet(&cell, &tangents).flat_map(|foot| [foot - reach, foot + reach]));
        for tangent in &tangents {
            let near = tangent.lever().map(|lever| (MAX_SPREAD * lever).max(reach));
            let near = near.filter(|near| 4.0 * near < cell.width());
            cuts.extend(near.into_iter().flat_map(|near| [touch - near, touch + near]));
        }
        cuts.retain(|cut| cut - cell.from > self.hair && cell.to - cut > self.hair);
        if cuts.is_empty() {
            return self.cells.push(cell);
        }
        cuts.sort_by(f64::total_cmp);
        for part in cell.parts(cuts) {
            let part = self.with_tangents(part);
            self.cells.push(part);
        }
    }

    /// Keeps the cell's tangents, unless it is a part of one edge in the plane, and there are no zones.
    fn with_tangents(&mut self, cell: Cell) -> Cell {
        let is_plain = !self.geometry.problem.is_on_earth() && self.geometry.shade.is_none();
        if is_plain && self.vertices(&cell).is_empty() {
            return Cell { kept: None, ..cell };
        }
        let spots = self.geometry.spots(cell.from, cell.to);
        let first = self.kept.len();
        let under = |&depot: &u32| {
            Tangent::under(self.geometry, depot, &spots, self.range.q / 2.0, self.hair)
        };
        self.kept.extend(self.near[cell.near].iter().filter_map(under));
        let kept = Some((first as u32, self.kept.len() as u32));
        Cell { kept, ..Cell::plain(cell.from, cell.to, cell.near) }
    }
}

/// The feet of the depots whose tangents fall below 0 on the cell. In a crowd of depots, a cut for each would
/// make the work quadratic in their number, so only the nearest count.
fn feet(cell: &Cell, tangents: &[Tangent]) -> impl Iterator<Item = f64> {
    let falls = |tangent: &&Tangent| tangent.at(cell.from).min(tangent.at(cell.to)) < 0.0;
    let mut feet = Vec::from_iter(tangents.iter().filter(falls).map(|tangent| {
        let foot = tangent.foot();
        (tangent.at(foot) + tangent.error(foot), foot)
    }));
    feet.sort_by(|a, b| a.0.total_cmp(&b.0));
    let on_cell = feet.partition_point(|&(off, _)| off <= ON_THE_CELL * cell.width());
    feet.into_iter().take(on_cell.max(NEAREST_FEET)).map(|(_, foot)| foot)
}

//! The cells of the barrier. On each, one tangent stands in for a depot's distance.
//!
//! A tangent errs by the square of the distance from where it touches. Where it touches at the
//! hand-overs of a best plan, it loses nothing against plans by the same depots, however wide the
//! cell. So the mesh starts from a plan, and is refined only where other plans come close.

use crate::model::{Geometry, Range};

/// A depot on the barrier gets a cell of its own, which reaches this many hairs to either side.
const FOOT_IN_HAIRS: f64 = 8.0;

/// A cell reaches about this many times as far from its point of touch as a depot is from there.
const MAX_SPREAD: f64 = 64.0;

/// A part of one edge.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    pub from: f64,
    pub to: f64,
    /// Where the tangents touch.
    pub touch: f64,
    /// Whether that is a hand-over of the plan, rather than the cell's middle.
    pub is_at_hand_over: bool,
    /// The index of a list that has every depot which may reach it.
    near: usize,
}

impl Cell {
    fn plain(from: f64, to: f64, near: usize) -> Self {
        Self { from, to, touch: from.midpoint(to), is_at_hand_over: false, near }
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

/// A line that is, on one cell, at least a hair below a depot's distance.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tangent {
    pub depot: u32,
    touch: f64,
    at_touch: f64,
    slope: f64,
    /// The way from the depot to the point of touch, along the edge and across it.
    way: [f64; 2],
}

impl Tangent {
    pub fn at(&self, t: f64) -> f64 {
        self.at_touch + self.slope * (t - self.touch)
    }

    /// How far it is below the distance at `t`.
    pub fn error(&self, t: f64) -> f64 {
        ((self.way[0] + (t - self.touch)).powi(2) + self.way[1].powi(2)).sqrt() - self.at(t)
    }
}

pub(super) struct Mesh<'a> {
    pub geometry: &'a Geometry<'a>,
    pub range: Range,
    /// More than all rounding, ours and the checker's, can move one leg of a tour.
    pub hair: f64,
    pub cells: Vec<Cell>,
    /// The depots near each hand-over and the tour that follows it.
    near: Vec<Vec<u32>>,
}

impl<'a> Mesh<'a> {
    /// A cell around each of the `hand_overs`, which include both ends, and two between each pair.
    pub fn new(geometry: &'a Geometry<'a>, range: Range, hair: f64, hand_overs: &[f64]) -> Self {
        let mut mesh = Self { geometry, range, hair, cells: Vec::new(), near: Vec::new() };
        let mut from = 0.0;
        for (index, &touch) in hand_overs.iter().enumerate() {
            let next = hand_overs.get(index + 1).unwrap_or(&touch);
            let [to, middle, end] = [0.25, 0.5, 0.75].map(|share| touch + share * (next - touch));
            // A tangent may seem to reach from as far off as its cell is wide.
            let radius = range.q / 2.0 + 1.5 * (end - from) + 8.0 * hair;
            mesh.near
                .push(geometry.within(from.midpoint(end), radius).map(|at| at.depot).collect());
            let around = Cell { from, to, touch, is_at_hand_over: true, near: index };
            for cell in [around, Cell::plain(to, middle, index), Cell::plain(middle, end, index)] {
                mesh.add_along_edges(cell);
            }
            from = end;
        }
        mesh
    }

    /// Splits the chosen cells, unless they are a few hairs wide. Returns whether any was split.
    pub fn split(&mut self, chosen: &[bool]) -> bool {
        for (cell, &is_chosen) in std::mem::take(&mut self.cells).into_iter().zip(chosen) {
            let Cell { from, to, touch, .. } = cell;
            if !is_chosen || cell.width() <= 4.0 * self.hair {
                self.cells.push(cell);
                continue;
            }
            let shrunk = [from.midpoint(touch), touch.midpoint(to)];
            let cuts = if cell.is_at_hand_over { shrunk } else { [touch; 2] };
            cell.parts(cuts).into_iter().for_each(|part| self.add(part));
        }
        self.cells.len() > chosen.len()
    }

    /// Where the cell's tangents touch: so far inside it that rounding cannot change the edge.
    pub fn touch(&self, cell: &Cell) -> f64 {
        let margin = (self.hair / 8.0).min(cell.width() / 4.0);
        cell.touch.max(cell.from + margin).min(cell.to - margin)
    }

    /// The tangent of each depot that may reach the cell, with t turned into `sign` · t.
    pub fn tangents(&self, cell: &Cell, sign: f64, tangents: &mut Vec<Tangent>) {
        let touch = self.touch(cell);
        let spread = (touch - cell.from).max(cell.to - touch);
        let point = self.geometry.point(touch);
        let heading =
            self.geometry.instance.route().map_or([1.0, 0.0], |path| path.direction(touch));
        tangents.clear();
        for &depot in &self.near[cell.near] {
            let place = self.geometry.depot(depot);
            let (x, y) = (point[0] - place[0], point[1] - place[1]);
            let r = (x * x + y * y).sqrt();
            if r > self.range.q / 2.0 + spread + 4.0 * self.hair {
                continue;
            }
            let way = [sign * (x * heading[0] + y * heading[1]), x * heading[1] - y * heading[0]];
            let slope = if r > 0.0 { (way[0] / r).clamp(-1.0, 1.0) } else { 0.0 };
            // Near the depot, rounding turns the tangent too.
            let at_touch = r - self.hair - (0.5 * self.hair / r).min(2.0) * spread;
            tangents.push(Tangent { depot, touch: sign * touch, at_touch, slope, way });
        }
    }

    fn add_along_edges(&mut self, cell: Cell) {
        let path = self.geometry.instance.route();
        let vertices = path.iter().flat_map(|path| {
            path.between(cell.from, cell.to).map(move |vertex| path.along(vertex))
        });
        cell.parts(vertices).into_iter().for_each(|part| self.add(part));
    }

    /// Adds a cell, cut around each depot that is all but on it. No tangent is good across the foot
    /// of such a depot, and one that touches beside it is turned too much by rounding.
    fn add(&mut self, cell: Cell) {
        let (mut tangents, mut cuts) = (Vec::new(), Vec::new());
        self.tangents(&cell, 1.0, &mut tangents);
        let reach = FOOT_IN_HAIRS * self.hair;
        for tangent in &tangents {
            let Tangent { touch, way: [along, across], .. } = *tangent;
            if tangent.at(cell.from).min(tangent.at(cell.to)) < 0.0 {
                cuts.extend([touch - along - reach, touch - along + reach]);
            }
            let near = (MAX_SPREAD * (along.abs() + across.abs())).max(reach);
            cuts.extend(
                [touch - near, touch + near].into_iter().filter(|_| 4.0 * near < cell.width()),
            );
        }
        cuts.retain(|cut| cut - cell.from > self.hair && cell.to - cut > self.hair);
        cuts.sort_by(f64::total_cmp);
        self.cells.extend(cell.parts(cuts));
    }
}

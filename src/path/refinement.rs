//! Which cells to split.
//!
//! The bound holds for any cells. A cell lowers it by about its width, and only if the
//! cheapest way through that cell costs hardly more than the cheapest of all. So those
//! cells are split, and the rest of the path stays coarse. Nothing here affects whether
//! the bound is true, only how soon it is tight.

use super::mesh::Mesh;
use super::pass::{Layer, MeshTour};

/// The parts that a cell is split into if the bound hands over in it. Others are halved.
const PARTS: f64 = 4.0;

/// A round is slow if it leaves more than this share of the gap.
const SLOW: f64 = 0.7;

/// The search gives up if this many rounds together take under a twentieth off the gap.
const PATIENCE: usize = 10;

/// How eagerly cells are split. It grows as rounds turn slow.
#[derive(Debug)]
pub(super) struct Refinement {
    /// The gap asked for, and that of each round so far.
    wanted: f64,
    gaps: Vec<f64>,
    /// A cell is split if the way through it costs at most this many of its widths extra.
    /// A run of tight tours gains from all its cells at once, and so needs more.
    margin: f64,
    /// The share of the gap that the cells of the hand-overs may take up.
    share: f64,
    /// The width below which a cell is left alone, unless the bound hands over in it.
    finest: f64,
    slow_rounds: u32,
}

impl Refinement {
    pub fn new(wanted: f64) -> Self {
        Self { wanted, gaps: Vec::new(), margin: 6.0, share: 0.6, finest: 0.0, slow_rounds: 0 }
    }

    /// Whether rounds have turned so slow that a tour of exactly the range may be to blame.
    pub fn is_stuck(&self) -> bool {
        self.slow_rounds >= 3
    }

    /// Whether finer cells have stopped helping. Rounding is then what holds the gap open.
    pub fn has_stopped_helping(&self) -> bool {
        let recent = self.gaps.last_chunk::<{ PATIENCE + 1 }>();
        recent.is_some_and(|gaps| gaps[PATIENCE] > 0.95 * gaps[0])
    }

    /// Takes in a round's gap, its plan's total, and the tours of its bound.
    pub fn adapt(&mut self, gap: f64, total: f64, tours: &[MeshTour], mesh: &Mesh) {
        let is_slow = self.gaps.last().is_some_and(|last| gap > SLOW * last);
        self.gaps.push(gap);
        self.slow_rounds += u32::from(is_slow);
        let is_coarse =
            |tour: &&MeshTour| mesh.points[tour.from] - mesh.points[tour.from - 1] > self.finest;
        if is_slow && 8 * tours[1..].iter().filter(is_coarse).count() < tours.len() {
            self.share = (self.share / 2.0).max(0.01);
        } else if is_slow {
            self.margin = (1.5 * self.margin).min(200.0);
        }
        self.finest = self.share * self.wanted * total / tours.len() as f64;
    }

    /// The new points. `ahead` and `behind` are the bound's passes from the two ends, in
    /// layers that pair up in reverse; `least` is the bound, and `total` the plan's.
    pub fn splits(
        &self,
        mesh: &Mesh,
        (ahead, behind): (&[Layer], &[Layer]),
        (least, total): (f64, f64),
        tours: &[MeshTour],
    ) -> Vec<f64> {
        let cells = mesh.points.len() - 1;
        let mut through = vec![f64::INFINITY; cells];
        for (before, after) in ahead.iter().zip(behind.iter().rev()) {
            for cell in before.points().take_while(|&cell| cell < cells) {
                through[cell] = through[cell].min(before.cost(cell) + after.cost(cells - 1 - cell));
            }
        }
        let mut splits = Vec::new();
        let mut split = |cell: usize, parts: f64| {
            let (from, to) = (mesh.points[cell], mesh.points[cell + 1]);
            splits.extend((1..parts as usize).map(|part| from + (to - from) * part as f64 / parts));
        };
        for (cell, cost) in through.into_iter().enumerate() {
            let width = mesh.points[cell + 1] - mesh.points[cell];
            // Only covers longer than the plan pass through a cell that costs more than it.
            if width > self.finest && cost <= (least + self.margin * width).min(total) {
                split(cell, 2.0);
            }
        }
        tours[1..].iter().for_each(|tour| split(tour.from - 1, PARTS));
        splits
    }
}

//! Lower bounds on a transit that are linear in how far along their cells its ends lie.
//!
//! A transit is no shorter than its extent in any one direction. Each function here gives the values of such a
//! bound at the ends of the cells, and none of them is negative.

use super::super::places::Xyz;
use super::cells::{Cell, Nearby, dot, minus};
use super::work::Work;

/// Two cells run *side by side* if the bound lets a flight pass one, by way of the other, for less than this share
/// of its chord.
const SIDE_BY_SIDE: f64 = 0.3;

/// The `cells`, less the shorter of each two that run side by side. Every transit past them would count for next
/// to nothing, and the one that stays can take the price of both.
pub fn apart(mut cells: Vec<Cell>, work: &mut Work) -> Option<Vec<Cell>> {
    cells.sort_by(|a, b| b.chord.total_cmp(&a.chord));
    let nearby = Nearby::new(&cells);
    let mut is_kept = vec![true; cells.len()];
    for (index, cell) in cells.iter().enumerate() {
        let near = nearby.within(&cell.middle, cell.radius);
        work.spend(50 + 10 * near.len())?;
        for other in near {
            if other < index && is_kept[other] && is_kept[index] {
                let [[a, b], [c, d]] = between(cell, &cells[other]);
                is_kept[index] = (a + c).min(b + d) >= SIDE_BY_SIDE * cell.chord
                    && (a + b).min(c + d) >= SIDE_BY_SIDE * cells[other].chord;
                work.spend(50 * (cell.points.len() + cells[other].points.len()))?;
            }
        }
    }
    let kept = cells.into_iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
    Some(kept.map(|(cell, _)| cell).collect())
}

/// For a transit between a `depot` and a `cell`, the values at the first and the last end of the cell.
pub fn from_depot(depot: &Xyz, cell: &Cell) -> [f64; 2] {
    let mut best = [0.0; 2];
    let [first, last] = cell.ends();
    let towards = [cell.middle, first, last].map(|point| minus(&point, depot));
    // A depot right beside an end is parted from the cell only along the line there.
    let before_last = &cell.points[cell.points.len() - 2];
    let inward = [minus(&cell.points[1], &first), minus(before_last, &last)];
    for direction in towards.into_iter().chain(inward).filter_map(unit) {
        let side = Side::new(cell, depot, direction);
        let values = side.lowered_by(side.nearest().max(0.0));
        if values[0].min(values[1]) >= 0.0 && values[0] + values[1] > best[0] + best[1] {
            best = values;
        }
    }
    best
}

/// For a transit between two cells, the value for each end of the one and each end of the `other`.
pub fn between(one: &Cell, other: &Cell) -> [[f64; 2]; 2] {
    let across = minus(&other.middle, &one.middle);
    let is_far = dot(&across, &across) > 2.0 * (one.radius + other.radius).powi(2);
    if is_far && let Some(values) = in_direction(one, other, across) {
        return values;
    }
    // Cells that are near each other may be parted only along one of them, across it, or between the two.
    let mut directions = vec![across];
    for (a, b) in [(one.direction, other.direction), (other.direction, one.direction)] {
        directions.push(a);
        directions.push(minus(&across, &a.map(|part| part * dot(&across, &a))));
        directions.push(minus(&b, &a.map(|part| part * dot(&b, &a))));
    }
    directions.push(minus(&one.direction, &other.direction));
    directions.push(minus(&one.direction, &other.direction.map(|part| -part)));
    let sum = |values: &[[f64; 2]; 2]| values.as_flattened().iter().sum::<f64>();
    let forward = |direction: Xyz| direction.map(|part| part * dot(&direction, &across).signum());
    let bounds = directions.into_iter().filter_map(|own| in_direction(one, other, forward(own)));
    bounds.max_by(|a, b| sum(a).total_cmp(&sum(b))).unwrap_or_default()
}

/// The bound from one `direction`, unless it has a negative value.
fn in_direction(one: &Cell, other: &Cell, direction: Xyz) -> Option<[[f64; 2]; 2]> {
    let direction = unit(direction)?;
    let behind = Side::new(one, &one.middle, direction.map(|part| -part));
    let ahead = Side::new(other, &one.middle, direction);
    let room = behind.nearest() + ahead.nearest();
    if room < 0.0 {
        return None;
    }
    let ahead = ahead.lowered_by(room / 2.0);
    let values = behind.lowered_by(room / 2.0).map(|own| ahead.map(|value| own + value));
    values.as_flattened().iter().all(|&value| value >= 0.0).then_some(values)
}

fn unit(vector: Xyz) -> Option<Xyz> {
    let length = dot(&vector, &vector).sqrt();
    length.is_normal().then(|| vector.map(|part| part / length))
}

/// A cell, and the *height* of its points: how far they lie beyond some origin in one direction.
struct Side<'a> {
    cell: &'a Cell,
    direction: Xyz,
    /// The heights of its two ends.
    heights: [f64; 2],
}

impl<'a> Side<'a> {
    fn new(cell: &'a Cell, origin: &Xyz, direction: Xyz) -> Self {
        let heights = cell.ends().map(|end| dot(&minus(&end, origin), &direction));
        Self { cell, direction, heights }
    }

    fn nearest(&self) -> f64 {
        self.heights[0].min(self.heights[1])
    }

    /// For each point, the share of the chord that it has advanced, and its height.
    fn profile(&self) -> impl Iterator<Item = (f64, f64)> {
        self.cell.points.iter().map(|point| {
            let offset = minus(point, &self.cell.points[0]);
            let share = dot(&offset, &self.cell.direction) / self.cell.chord;
            (share, self.heights[0] + dot(&offset, &self.direction))
        })
    }

    /// The values at the two ends of a linear function that no height is below. If it can, it lies at most `room`
    /// below the nearest end.
    fn lowered_by(&self, room: f64) -> [f64; 2] {
        let parallel = self.beneath(self.heights);
        let near = usize::from(self.heights[1] < self.heights[0]);
        if self.heights[near] - parallel[near] <= room {
            return parallel;
        }
        // The function turns about a point below the nearest end, until it touches the cell.
        let pivot = self.heights[near] - 0.5 * room;
        let mut slope = f64::INFINITY;
        for (share, height) in self.profile() {
            let from_near = if near == 0 { share } else { 1.0 - share };
            if from_near > 0.0 {
                slope = slope.min((height - pivot) / from_near);
            }
        }
        let mut values = [pivot + slope; 2];
        values[near] = pivot;
        self.beneath(values)
    }

    /// The linear function with these `values` at the ends, moved down until no height is below it.
    fn beneath(&self, values: [f64; 2]) -> [f64; 2] {
        let rise = values[1] - values[0];
        let above = self.profile().map(|(share, height)| values[0] + rise * share - height);
        let blur = self.cell.blur * (1.0 + rise.abs() / self.cell.chord);
        let drop = above.fold(0.0, f64::max) + blur;
        values.map(|value| value - drop)
    }
}

//! Small, awkward cases, which the oracle can search.

use super::case::{Case, Site};
use super::choices::Choices;
use super::numbers::{Rational, float, whole};

/// The most depots of a small case.
pub(super) const SMALL: usize = 4;

impl Choices<'_> {
    /// A case of 1 to 4 depots, whose grid has at most 10 cells.
    pub fn case(&mut self) -> Case {
        self.small(SMALL)
    }

    /// The same, with at most so many depots.
    pub(super) fn small(&mut self, most: usize) -> Case {
        let mut case = match self.int(0..=9) {
            0..=5 => {
                let depots = self.pick(&[1, 2, 2, 2, 3, 3, 3, SMALL]).min(most);
                self.scattered(depots as i128)
            }
            kind if kind <= 7 || most < 3 => self.knife_edge(most),
            _ => self.binding_fleet(),
        };
        self.shuffle(&mut case.sites);
        for site in &mut case.sites {
            site.y *= self.pick(&[1, -1]);
        }
        // No float holds a tenth or a third, so rounding falls on either side of each edge.
        let (numerator, denominator) = self.pick(&[(1, 1), (1, 1), (1, 10), (7, 3)]);
        case.scaled(Rational::new(numerator, denominator))
    }

    /// A depot at `x`: on the line, all but on it, or at a rational or irrational distance.
    pub fn site_at(&mut self, x: Rational, parts: i128) -> Site {
        match self.int(0..=7) {
            0..=2 => Site::new(x, self.between(1, 3, parts)),
            3 => Site::new(x, whole(0)),
            4 => Site::new(x, Rational::new(1, 1_000_000_000)),
            5 => Site::new(x, Rational::new(1, self.pick(&[2, 10, 1000, 100_000]))),
            _ => Site::root(x, whole(self.pick(&[2, 3, 5, 7, 8]))),
        }
    }

    /// Depots anywhere, and a range near the least that covers the barrier.
    pub fn scattered(&mut self, count: i128) -> Case {
        let length = self.int(2..=12);
        let parts = self.pick(&[1, 1, 2, 10]);
        let mut case = Case::of(length, 1, &[]);
        for index in 0..count {
            let x = match (self.int(0..=9), case.sites.last()) {
                (0..=4, _) => {
                    self.between(length * index / count, length * (index + 1) / count, parts)
                }
                (5, Some(previous)) => previous.x,
                (8, Some(previous)) => previous.x + Rational::new(self.pick(&[1, -1]), 10),
                (6, _) => -self.between(1, 2, parts),
                (7, _) => self.between(length + 1, length + 2, parts),
                _ => self.between(0, length, parts),
            };
            case.sites.push(self.site_at(x, parts));
        }
        case.range = self.range_near(case.least_range(), parts);
        case.max_drones = self.one_in(3).then(|| self.count(1..=4));
        let cells = self.int(2..=6);
        case.step = self.pick(&[whole((length + cells - 1) / cells), Rational::new(length, cells)]);
        case
    }

    fn range_near(&mut self, least: f64, parts: i128) -> Rational {
        let up = |value: f64, parts| Rational::new((value * parts as f64).ceil() as i128, parts);
        match self.int(0..=9) {
            0..=2 => up(least * (1.0 + float(self.between(0, 2, 16))), parts),
            3..=5 => up(least * (1.1 + 0.4 * float(self.between(0, 1, 16))), parts),
            6 | 7 => up(least * (1.0 + self.pick(&[8e-3, 3e-3, 1e-4, 1e-6])), 10_000_000),
            8 => up(least, parts),
            _ => up(least * self.pick(&[1.0 - 1e-6, 0.99, 0.8]), 10_000_000),
        }
    }

    /// One to three depots side by side, each of which needs exactly the range for its own
    /// stretch. Sometimes the range is then moved, by more or by less than the tolerance.
    fn knife_edge(&mut self, most: usize) -> Case {
        // A tour's reach to the left and right of the foot, and y². Each is 24 long.
        const TOURS: [(i128, i128, i128); 7] =
            [(0, 6, 64), (8, 0, 36), (3, 3, 72), (5, 5, 24), (6, 6, 0), (2, 7, 32), (9, 3, 0)];
        let mut case = Case::of(0, 24, &[]);
        let count = self.count(1..=3).min(most);
        for _ in 0..count {
            let (left, right, square) = self.pick(&TOURS);
            let x = case.length + left;
            let y = square.isqrt();
            let is_whole = y * y == square;
            case.sites.push(if is_whole {
                Site::new(x, whole(y))
            } else {
                Site::root(x, whole(square))
            });
            case.length = x + right;
        }
        let first = case.length / count as i128;
        case.step = self.pick(&[first, first / 2, whole(6), whole(4)]);
        case.max_drones = (!self.one_in(3)).then_some(count);
        if self.one_in(4) {
            let nudge = Rational::new(self.pick(&[-1, 1]), 10_i128.pow(self.pick(&[6, 8, 12, 15])));
            case.range *= nudge + 1;
        }
        case
    }

    /// The shape of the paper's example. Two depots near the line cover it with four
    /// drones; with three, a far depot must fly the middle, in exactly the range.
    fn binding_fleet(&mut self) -> Case {
        let half_middle = self.int(2..=5);
        let outer = half_middle * self.int(3..=4);
        let length = 2 * (outer + half_middle);
        let leg = outer + 1 - half_middle;
        let mut case = Case::of(length, 2 * (half_middle + leg), &[]);
        let mut near = || {
            let y = self.pick(&[(1, 1), (1, 2), (3, 2), (0, 1), (1, 1_000_000_000)]);
            Site::new(self.between(half_middle, 2 * half_middle - 2, 2), Rational::new(y.0, y.1))
        };
        let west = near();
        let other = near();
        let east = self.pick(&[west, other]);
        let square = leg * leg - half_middle * half_middle - self.pick(&[0, 0, 0, 1, 7]);
        let middle = Site::root(whole(outer + half_middle), whole(square));
        case.sites = vec![west, middle, Site { x: case.length - east.x, ..east }];
        case.max_drones = self.pick(&[Some(3), Some(3), Some(3), Some(3), Some(2), Some(4), None]);
        case.step = whole(half_middle);
        case
    }
}

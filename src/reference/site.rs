//! The geometry of one depot beside a straight barrier.
//!
//! With r(t) the distance from the depot to the point t, a tour over [a, b] costs
//! c(a, b) = r(a) + (b − a) + r(b) = u(a) + v(b), where u = r − (t − x) falls and
//! v = r + (t − x) rises. Since u·v = y², the smaller of the two is always computed
//! by division, never by a subtraction that would cancel.

use crate::model::{Depot, sum};

/// A depot as a straight barrier sees it: which side it is on does not matter.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Site {
    /// The depot's index in the instance.
    pub index: usize,
    /// The foot of its perpendicular.
    pub x: f64,
    /// Its distance from the barrier's line, never negative.
    pub y: f64,
}

/// The terms that one point of the barrier adds to the cost of a depot's tour.
#[derive(Debug, Clone, Copy)]
pub(crate) struct CostTerms {
    /// The distance. The slopes are u′ = −u/r and v′ = v/r.
    pub r: f64,
    /// The share of a tour's cost that depends on its start.
    pub u: f64,
    /// The share that depends on its end.
    pub v: f64,
}

impl Site {
    pub fn new(index: usize, depot: Depot) -> Self {
        Self { index, x: depot.x, y: depot.y.abs() }
    }

    /// The distance to the point `t` of the barrier.
    pub fn r(&self, t: f64) -> f64 {
        let along = t - self.x;
        (along * along + self.y * self.y).sqrt()
    }

    /// r, u and v at the point `t`.
    pub fn terms(&self, t: f64) -> CostTerms {
        let r = self.r(t);
        let large = r + (t - self.x).abs();
        let small = if large > 0.0 { self.y * self.y / large } else { 0.0 };
        if t < self.x {
            CostTerms { r, u: large, v: small }
        } else {
            CostTerms { r, u: small, v: large }
        }
    }

    /// The length of the tour over [`a`, `b`].
    pub fn cost(&self, a: f64, b: f64) -> f64 {
        self.r(a) + (b - a) + self.r(b)
    }

    /// The signed distance past the foot at which v takes the value `v` > 0.
    /// By symmetry, u takes that value at the same distance before the foot.
    pub fn offset_at(&self, v: f64) -> f64 {
        (v - self.y) * (v + self.y) / (2.0 * v)
    }

    /// The furthest end of a tour that starts at `a`, with range `q`.
    /// It is below `a`, or −∞, if `a` is out of reach.
    pub fn forward(&self, a: f64, q: f64) -> f64 {
        self.x + self.offset_within(q - self.terms(a).u)
    }

    /// The earliest start of a tour that ends at `b`, with range `q`.
    /// It is above `b`, or ∞, if `b` is out of reach.
    pub fn backward(&self, b: f64, q: f64) -> f64 {
        self.x - self.offset_within(q - self.terms(b).v)
    }

    /// The largest offset at which v is at most `budget`.
    fn offset_within(&self, budget: f64) -> f64 {
        if budget > 0.0 {
            self.offset_at(budget)
        } else if budget == 0.0 && self.y == 0.0 {
            0.0
        } else {
            f64::NEG_INFINITY
        }
    }

    /// The reach [A, B]: the points of the barrier's line that a drone of range `q`
    /// can visit and return from.
    pub fn reach(&self, q: f64) -> Option<(f64, f64)> {
        let half = q / 2.0;
        (self.y <= half).then(|| {
            let width = ((half - self.y) * (half + self.y)).sqrt();
            (self.x - width, self.x + width)
        })
    }
}

/// A tour beside a straight barrier, while a solver may still move its ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct SiteTour {
    pub site: Site,
    pub from: f64,
    pub to: f64,
}

impl SiteTour {
    pub fn length(&self) -> f64 {
        self.site.cost(self.from, self.to)
    }
}

/// The sum of the tours' lengths.
pub(crate) fn total_length(tours: &[SiteTour]) -> f64 {
    sum(tours.iter().map(SiteTour::length))
}

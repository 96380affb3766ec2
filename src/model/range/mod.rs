//! The rule by which the solvers allow for rounding in a tour's length.
//!
//! An answer is meant for the exact range q, but `f64` knows a tour's length only to within a *slack*. So a
//! solver works on two sides of q. On the *outer* side it loses no true plan, which bounds the answer from
//! below. On the *inner* side every plan is a true one. Where the two agree, the answer is sure. Where they
//! do not, it depends on tours of exactly the range, and [`Doubt`] says so.
//!
//! This file has all that the paper's algorithms need. The other solvers' allowances are in [`sweep`],
//! [`planner`] and [`network`].

pub(crate) mod network;
pub(crate) mod sweep;

mod planner;

use super::decimal;

/// No tour of a returned plan exceeds the range by more than this share of it.
pub const TOLERANCE: f64 = 1e-9;

/// Bringing tours within range may raise the total by this share, and leave no doubt about the answer.
pub(crate) const NEGLIGIBLE_RISE: f64 = 0.5 * TOLERANCE;

/// Within this share of the range, rounding cannot tell a depot's tours from those of one on the line.
pub(crate) const NEARLY_ON_LINE: f64 = 1e-6;

/// A run of at most this many tours, which all compute to the range, is taken for an exact tie. Along a
/// longer run the excess can grow from tour to tour until it saves whole drones. So a longer run counts as a
/// tie only if it hands over at [round points](Range::round_point).
pub(crate) const SHORT_RUN: usize = 8;

/// The largest denominator of a round share of the range.
const MAX_DENOMINATOR: f64 = 1000.0;

/// What `f64` leaves open about a plan, from least to most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    None,
    /// Some tours cannot be told from the range. If they are within it, the plan is the answer.
    Ties,
    /// There is a better plan if the range is longer by a rounding error, so the exact range may have one
    /// too.
    Sensitive,
    /// Exact arithmetic found a cover with this total within range, but did not rule out a shorter one.
    #[cfg(feature = "job")]
    MayBeBeaten,
}

/// The way in which a computed tour may err.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// It is surely within range.
    Inner,
    /// It may be an exact tie, and is within the tolerance.
    Tie,
    /// It gets at least as far as any tour within range.
    Outer,
}

/// What the rounding of a tour's length depends on, beside the range.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rounding {
    /// The barrier's length.
    pub length: f64,
    /// The further errors of a barrier that is given by its vertices.
    pub path: Option<PathError>,
}

/// The errors that come of a barrier's vertices.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PathError {
    /// How far the rounding of coordinates may move a point along the barrier.
    pub position: f64,
    /// The error in a tour's length that does not shrink with the tour.
    pub absolute: f64,
}

/// The longest that a tour of a returned plan may be, with the range `q`.
pub(crate) fn longest_allowed(q: f64) -> f64 {
    q * (1.0 + TOLERANCE)
}

/// A computed lower bound on a total, lowered so that it holds in spite of rounding.
pub(crate) fn safe_bound(bound: f64) -> f64 {
    bound * (1.0 - TOLERANCE)
}

/// The range, and how far rounding can move a tour's computed length.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Range {
    /// The range itself.
    pub q: f64,
    /// A bound on the rounding error in a tour's length. A few slacks are within the tolerance.
    pub slack: f64,
    /// A bound on the error that does not shrink with the range.
    error: f64,
}

impl Range {
    /// The range `q`, on a barrier with this `rounding`.
    pub fn new(q: f64, rounding: Rounding) -> Self {
        // Each end of a tour and the depot's x are off by half an ulp of L, and each counts twice.
        let slack = f64::EPSILON * (3.0 * rounding.length + 16.0 * q);
        let Some(path) = rounding.path else {
            return Self { q, slack: slack.min(0.4 * TOLERANCE * q), error: 0.0 };
        };
        let slack = (4.0 * slack + path.position).min(0.15 * TOLERANCE * q);
        Self { q, slack, error: path.absolute }
    }

    /// The same, but with `q` reduced where it dwarfs the instance, so that the slack stays small beside the
    /// answer. This loses no best plan: the depot nearest to the barrier's start can fly the whole barrier in
    /// half of the reduced range.
    pub fn cut_down(q: f64, rounding: Rounding, nearest_to_start: f64) -> Self {
        let ample = 4.0 * (nearest_to_start + rounding.length);
        Self::new(q.min(ample), rounding)
    }

    /// Every tour that is truly within range computes to at most this.
    pub fn outer(&self) -> f64 {
        self.q + self.slack + self.error
    }

    /// Every tour that computes to at most this is truly within range.
    pub fn inner(&self) -> f64 {
        self.q - self.slack - self.error
    }

    /// A tour that is cut to this length computes to at most [`Self::inner`].
    pub fn safely_inner(&self) -> f64 {
        self.inner() * (1.0 - 8.0 * f64::EPSILON)
    }

    /// A tour that is aimed at this length, and misses by under a slack, is surely on that side.
    pub fn aim(&self, side: Side) -> f64 {
        match side {
            Side::Inner => self.q - 2.0 * (self.slack + self.error),
            Side::Tie => self.q + 1.5 * self.slack,
            Side::Outer => self.q + 3.0 * self.slack + self.error,
        }
    }

    /// How closely a tour that is solved for must meet its [aim](Self::aim).
    pub fn accuracy(&self) -> f64 {
        self.slack / 4.0
    }

    /// A price for each drone that outweighs rounding, so that of two equal totals the fewer drones win.
    pub fn tie_break(&self) -> f64 {
        4.0 * self.slack
    }

    /// A price for each drone that is too small to move a total by the tolerance.
    pub fn negligible_price(&self) -> f64 {
        0.1 * TOLERANCE * self.q
    }

    /// How much rounding alone can change the sum of so many `tours`, when their hand-overs are moved.
    pub fn noise_in_tours(&self, tours: usize) -> f64 {
        8.0 * self.slack * tours as f64
    }

    /// A range so much shorter that its outer side is within this one's inner side.
    pub fn narrowed(&self) -> Self {
        Self { q: self.q - 3.0 * self.slack, ..*self }
    }

    /// How much longer a range must be for its inner side to have every cover that this one's outer
    /// side has, as far as the tolerance allows.
    pub fn headroom(&self) -> f64 {
        (4.25 * self.slack).min(0.6 * TOLERANCE * self.q)
    }

    /// The range that decides whether a depot `y` off the line can serve a point.
    ///
    /// A depot on the line serves the very edge of its reach. The tours of any other depot approach that edge
    /// and never arrive, so for it the edge itself does not count.
    pub fn for_reach(&self, y: f64) -> f64 {
        if y == 0.0 { self.q + self.slack / 2.0 } else { self.inner() }
    }

    /// Whether a depot is `y` off the line, and yet rounding cannot tell its tours from those of one on it.
    pub fn is_nearly_on_line(&self, y: f64) -> bool {
        0.0 < y && y < NEARLY_ON_LINE * self.q
    }

    /// Whether a computed length cannot be told from the range. Not all three roundings in the
    /// slack can count twice, so an exact tie is off by at most two thirds of it.
    pub fn is_tie(&self, length: f64) -> bool {
        (length - self.q).abs() <= 0.7 * self.slack
    }

    /// How far rounding alone can move a hand-over from the [round point](Self::round_point) that it stands
    /// for.
    pub fn drift(&self) -> f64 {
        64.0 * self.slack
    }

    /// The round distance that `t` nearly equals, if any: a decimal with about four digits to the range, or a
    /// simple fraction of the range. In instances that people write, exact ties hand over at such points.
    /// Starting the next tour at the point itself keeps rounding errors from adding up.
    pub fn round_point(&self, t: f64) -> Option<f64> {
        let exponent = self.q.log10().floor() as i32 - 4;
        let steps = t / 10f64.powi(exponent);
        let short = ((steps - steps.round()).abs() <= 0.01)
            .then(|| decimal::from_parts(steps.round() as i128, exponent));
        let is_near = |point: &f64| (point - t).abs() <= self.drift();
        short.filter(is_near).or_else(|| self.simple_fraction(t)).or(short)
    }

    /// Expands `t`/q as a continued fraction, and gives the first convergent that is within the drift of `t`.
    fn simple_fraction(&self, t: f64) -> Option<f64> {
        let mut rest = t / self.q;
        // The last two convergents, each as its numerator and its denominator.
        let mut last = (1.0, 0.0);
        let mut before = (0.0, 1.0);
        while rest.is_finite() {
            let whole = rest.floor();
            let next = (whole * last.0 + before.0, whole * last.1 + before.1);
            before = last;
            last = next;
            if last.1 > MAX_DENOMINATOR {
                break;
            }
            let point = self.q * last.0 / last.1;
            if (point - t).abs() <= self.drift() {
                let typed = decimal::rounded(point, 13);
                let is_typed = (typed - point).abs() <= 2.0 * f64::EPSILON * point;
                return Some(if is_typed { typed } else { point });
            }
            rest = 1.0 / (rest - whole);
        }
        None
    }
}

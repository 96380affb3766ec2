//! F(b), the least cost of covering [0, b], as convex pieces.
//!
//! The last tour of a best cover starts at an *anchor*, which does not move with b, or
//! it is *tight*: exactly as long as the range. So a piece is one tour from an anchor,
//! followed by `depth` tight tours. A [fit](super::fits) may stand in for the first of these.

use crate::reference::Site;

/// Slopes are capped here, so that products of them stay finite.
pub(super) const STEEPEST: f64 = 1e150;

/// F at one point.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sample {
    pub t: f64,
    /// The total length of the cover of [0, t], without the price of its drones.
    pub length: f64,
    pub slope: f64,
}

/// The last tour of a family of covers, and where the rest of them is recorded. It may instead be a
/// [fork](Self::fork) between two families.
#[derive(Debug, Clone, Copy)]
pub(super) struct TourLink {
    /// The tour starts as early as it can within these bounds. At an anchor they are equal.
    pub starts: (f64, f64),
    pub site: u32,
    /// The index in the history of the tour before it.
    pub parent: u32,
    /// The tight tours of this site in a row, up to this one. It is 0 at an anchor.
    pub run: u32,
    /// The index in the history of the first of them, if that is not this one.
    pub first: u32,
}

impl TourLink {
    /// The parent of a tour that starts at 0.
    pub const NONE: u32 = u32::MAX;

    /// A tour from the anchor `a`.
    pub fn from_anchor(a: f64, site: usize, parent: u32) -> Self {
        Self { starts: (a, a), site: site as u32, parent, run: 0, first: Self::NONE }
    }

    /// No tour, but a choice of two links: `before` for the ends up to `t`, and `after` for the rest.
    pub fn fork(t: f64, before: u32, after: u32) -> Self {
        Self { starts: (t, t), site: Self::NONE, parent: before, run: 0, first: after }
    }

    pub fn is_fork(&self) -> bool {
        self.site == Self::NONE
    }

    /// The same, with its starts measured from `origin`.
    pub fn measured_from(&self, origin: f64) -> Self {
        Self { starts: (self.starts.0 - origin, self.starts.1 - origin), ..*self }
    }

    /// Where the tour starts if it ends at `b`.
    pub fn start(&self, site: &Site, b: f64, q: f64) -> f64 {
        site.backward(b, q).max(self.starts.0).min(self.starts.1)
    }

    /// [`Self::start`] and [`stretch`] at once. This is the sweep's inner loop: a tight
    /// tour has u(a) = q − v(b), which gives a and r(a) with no second square root.
    pub fn tight_start(&self, site: &Site, b: f64, q: f64) -> (f64, f64) {
        let r = site.r(b);
        // A tour nearly always ends past its depot's foot, and the next step then need not wait for a division.
        let v = if b >= site.x { r + (b - site.x) } else { v_before_foot(site, b) };
        let u = q - v;
        let offset = site.offset_at(u);
        let a = site.x - offset;
        if u > 0.0 && self.starts.0 <= a && a <= self.starts.1 {
            return (a, v * (u - offset) / (r * u));
        }
        let a = self.start(site, b, q);
        (a, stretch(site, a, b))
    }
}

/// It is a function of its own so that the compiler does not divide on the usual path too.
#[cold]
#[inline(never)]
fn v_before_foot(site: &Site, b: f64) -> f64 {
    site.terms(b).v
}

/// Where `count` tight tours of one site start if they end at `b`, and how fast that moves with `b`.
///
/// Stepping back takes v to y² / (q − v). That is a Möbius map, whose fixed points are the two edges of
/// the reach. It multiplies the ratio of the distances to them by a constant.
pub(super) fn run_start(site: &Site, b: f64, q: f64, count: u32) -> (f64, f64) {
    let high = q / 2.0 + ((q / 2.0 - site.y) * (q / 2.0 + site.y)).sqrt();
    let low = site.y * site.y / high;
    let end = site.terms(b);
    let factor = (low / high).powi(count as i32);
    let above = factor * (end.v - low).max(0.0);
    let below = (high - end.v).max(0.0);
    let share = 1.0 / (above + below);
    let v = (low * below + high * above) * share;
    let offset = site.offset_at(v);
    let rate = factor * ((high - low) * share).powi(2);
    (site.x + offset, rate * (end.v * (v - offset)) / (end.r * v))
}

/// F on (`lo.t`, `hi.t`], where it is convex.
#[derive(Debug, Clone, Copy)]
pub(super) struct CostPiece {
    pub lo: Sample,
    pub hi: Sample,
    pub link: TourLink,
    pub drones: u32,
    /// The number of tight tours since the anchor.
    pub depth: u32,
    /// The length of all tours but the one from the anchor. After a fit it is the length of the cover
    /// that passes through the fit's start.
    pub base: f64,
    /// That fit, if there is one.
    pub fit: Parabola,
}

/// A parabola that is 0 at 0.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Parabola {
    pub slope: f64,
    pub bend: f64,
}

impl Parabola {
    pub fn rise(&self, offset: f64) -> f64 {
        (self.slope + self.bend * offset) * offset
    }

    pub fn slope_at(&self, offset: f64) -> f64 {
        self.slope + 2.0 * self.bend * offset
    }
}

/// F at `b`, if the last tour is by `site`. `fixed` is the part of the cover's length that does not depend on
/// `b`, which is all but v(b).
pub(super) fn end_sample(site: &Site, fixed: f64, b: f64) -> Sample {
    let terms = site.terms(b);
    Sample { t: b, length: fixed + terms.v, slope: terms.v / terms.r }
}

/// One site's tight tour from a point a.
#[derive(Debug, Clone, Copy)]
pub(super) struct TightTour {
    /// Where it ends: φ(a).
    pub end: f64,
    /// −u′(a): what the tour saves by starting later.
    pub saving: f64,
    /// Its [`stretch`].
    stretch: f64,
}

impl TightTour {
    /// A tight tour has v(b) = q − u(a), which gives b and r(b) with no second square root.
    pub fn new(site: &Site, a: f64, q: f64) -> Self {
        let start = site.terms(a);
        let v = (q - start.u).max(site.y * site.y / q);
        let offset = site.offset_at(v);
        let saving = start.u / start.r;
        Self { end: site.x + offset, saving, stretch: v / ((v - offset) * saving) }
    }

    /// The image of the sample at a: F(φ(a)) = F(a) + q.
    pub fn image(&self, start: Sample, q: f64) -> Sample {
        let slope = (start.slope * self.stretch).min(STEEPEST);
        Sample { t: self.end, length: start.length + q, slope }
    }
}

/// da/db along tight tours [a, b] of `site`: v′(b) / −u′(a).
fn stretch(site: &Site, a: f64, b: f64) -> f64 {
    let start = site.terms(a);
    let end = site.terms(b);
    end.v * start.r / (end.r * start.u)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_in_closed_form_is_its_tours_one_by_one() {
        let site = Site { index: 0, x: 3.0, y: 60.0 };
        let q = 140.0;
        let b = 39.0;
        let mut a = b;
        let mut rate = 1.0;
        for count in 1..=12 {
            let start = site.backward(a, q);
            rate *= stretch(&site, start, a);
            a = start;
            let closed = run_start(&site, b, q, count);
            assert!(
                (closed.0 - a).abs() < 1e-9 && (closed.1 / rate - 1.0).abs() < 1e-9,
                "{closed:?} {a} {rate}"
            );
        }
    }

    #[test]
    fn stepping_back_gives_the_start_and_its_rate_even_where_it_is_clamped() {
        let site = Site { index: 0, x: 3.0, y: 4.0 };
        let q = 30.0;
        let b = site.forward(-2.0, q);
        let rate = (site.backward(b + 1e-5, q) - site.backward(b - 1e-5, q)) / 2e-5;
        let link = |starts: (f64, f64)| TourLink {
            starts,
            ..TourLink::from_anchor(0.0, 0, TourLink::NONE)
        };
        for starts in [(-5.0, 1.0), (-2.0 + 1e-9, 1.0), (-5.0, -2.0 - 1e-9)] {
            let (a, stretch) = link(starts).tight_start(&site, b, q);
            assert!((starts.0..=starts.1).contains(&a) && (a + 2.0).abs() < 1e-8, "{a}");
            assert!((stretch / rate - 1.0).abs() < 1e-8, "{stretch} {rate}");
        }
        // No tour reaches 40, so it starts as late as it may.
        assert_eq!(link((-5.0, 30.0)).tight_start(&site, 40.0, q).0, 30.0);
    }
}

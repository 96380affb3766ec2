//! F(b), the least cost of covering [0, b], as convex pieces.
//!
//! The last tour of a best cover starts at an *anchor*, which does not move with b, or
//! it is *tight*: exactly as long as the range. So a piece is one tour from an anchor,
//! followed by `depth` tight tours.

use super::line::Line;
use crate::model::{Leg, Site};

/// Slopes are capped here, so that products of them stay finite.
const STEEPEST: f64 = 1e150;

/// F at one point.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sample {
    pub t: f64,
    /// The total length of the cover of [0, t], without the price of its drones.
    pub length: f64,
    pub slope: f64,
}

/// The last tour of a family of covers, and where the rest of them is recorded.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// The tour starts as early as it can within these bounds. At an anchor they are equal.
    pub starts: (f64, f64),
    pub site: u32,
    /// The index in the [`History`] of the tour before it.
    pub parent: u32,
}

impl Link {
    /// The parent of a tour that starts at 0.
    pub const NONE: u32 = u32::MAX;

    /// Where the tour starts if it ends at `b`.
    fn start(&self, site: &Site, b: f64, q: f64) -> f64 {
        site.backward(b, q).max(self.starts.0).min(self.starts.1)
    }

    /// [`Self::start`] and [`stretch`] at once. This is the sweep's inner loop: a tight
    /// tour has u(a) = q − v(b), which gives a and r(a) with no second square root.
    fn tight_start(&self, site: &Site, b: f64, q: f64) -> (f64, f64) {
        let end = site.view(b);
        let u = q - end.v;
        let offset = site.offset_at(u);
        let a = site.x - offset;
        if u > 0.0 && self.starts.0 <= a && a <= self.starts.1 {
            return (a, end.v * (u - offset) / (end.r * u));
        }
        let a = self.start(site, b, q);
        (a, stretch(site, a, b))
    }
}

/// F on (`lo.t`, `hi.t`], where it is convex.
#[derive(Debug, Clone, Copy)]
pub(super) struct Piece {
    pub lo: Sample,
    pub hi: Sample,
    pub link: Link,
    pub drones: u32,
    /// The number of tight tours since the anchor.
    pub depth: u32,
    /// The length of all tours but the one from the anchor.
    pub base: f64,
}

/// F at `b` through a tour of `site`, where `fixed` is all of it that is not v(b).
pub(super) fn slack_sample(site: &Site, fixed: f64, b: f64) -> Sample {
    let view = site.view(b);
    Sample { t: b, length: fixed + view.v, slope: view.v / view.r }
}

/// The image of a sample under a tight tour of `site`: F(φ(a)) = F(a) + q.
pub(super) fn tight_sample(site: &Site, start: Sample, q: f64) -> Sample {
    let b = site.forward(start.t, q);
    let slope = (start.slope * stretch(site, start.t, b)).min(STEEPEST);
    Sample { t: b, length: start.length + q, slope }
}

/// da/db along tight tours [a, b] of `site`: v′(b) / −u′(a).
fn stretch(site: &Site, a: f64, b: f64) -> f64 {
    let (start, end) = (site.view(a), site.view(b));
    end.v * start.r / (end.r * start.u)
}

/// The links of all pieces that the sweep has passed.
pub(super) struct History<'a> {
    line: &'a Line<'a>,
    links: Vec<Link>,
}

impl<'a> History<'a> {
    pub fn new(line: &'a Line<'a>) -> Self {
        Self { line, links: Vec::new() }
    }

    /// Records a link, and returns its index.
    pub fn push(&mut self, link: Link) -> u32 {
        self.links.push(link);
        (self.links.len() - 1) as u32
    }

    /// A piece's sample at `t`, found by stepping back to its anchor in O(depth).
    pub fn sample(&self, piece: &Piece, t: f64) -> Sample {
        let q = self.line.range.loose();
        let (mut link, mut b, mut gain) = (&piece.link, t, 1.0);
        for _ in 0..piece.depth {
            let site = &self.line.sites[link.site as usize];
            let (a, stretch) = link.tight_start(site, b, q);
            gain = (gain * stretch).min(STEEPEST);
            (link, b) = (&self.links[link.parent as usize], a);
        }
        let site = &self.line.sites[link.site as usize];
        let first = slack_sample(site, piece.base + site.view(link.starts.0).u, b);
        Sample { t, length: first.length, slope: first.slope * gain }
    }

    /// The backward pass: the whole cover whose last tour is the link `last`.
    pub fn legs(&self, last: u32) -> Vec<Leg> {
        let q = self.line.range.loose();
        let (mut legs, mut index, mut to) = (Vec::new(), last, self.line.length);
        while index != Link::NONE {
            let link = &self.links[index as usize];
            let from = link.start(&self.line.sites[link.site as usize], to, q);
            if from < to {
                legs.push(self.line.leg(link.site as usize, from, to));
                to = from;
            }
            index = link.parent;
        }
        legs.reverse();
        legs
    }
}

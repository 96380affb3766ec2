//! One sweep along the barrier: the least total when each drone also costs a price.
//!
//! Write Hⱼ = F + uⱼ: the cost of starting site j's next tour at a point. Where H *rises*
//! for the site that gets furthest, it rises for every site of use, and the only tours
//! worth starting there are tight. Where it *falls*, a tight tour would do better to
//! start later, and the only starts of use are the local minima of the Hⱼ: the anchors.

use std::ops::RangeInclusive;

use super::barrier::PreparedBarrier;
use super::fits::Fits;
use super::history::History;
use super::piece::{CostPiece, Sample, TightTour, TourLink};
use super::queue::{PieceQueue, PrefixCover};
use crate::model::range::NEARLY_ON_LINE;
use crate::model::{Error, Listener, Progress, root};
use crate::reference::{Site, SiteTour};

/// A slope of H above this counts as rising. The resulting error is at most 1e-13 of a tour's length.
const LEVEL: f64 = -1e-13;

/// Where H is level, as it is beside depots on the line, all tight tours cost what one offer does, and yet
/// each adds a piece. So after this many steps with no anchor, and one more for each site that an offer
/// tries, the point makes an offer anyway, if the queue has as many pieces. That replaces those that it ties with.
const QUIET_STEPS: usize = 16;

/// With so many sites those offers are made however short the queue is. Covers that stay apart for longer
/// gather more rounding than the price that breaks their ties.
const LONG_BARRIER: usize = 5000;

/// Progress is reported once in this many steps.
const STEPS_PER_REPORT: usize = 1 << 11;

/// The search for the cover of a stretch that minimises its length plus a price for each drone.
pub(super) struct SweepPass<'a> {
    /// The stretch to cover.
    ends: (f64, f64),
    barrier: &'a PreparedBarrier<'a>,
    history: History<'a>,
    queue: PieceQueue<'a>,
    fits: Fits,
    /// The pieces of F that end at `keeps_from` or later.
    kept: Vec<CostPiece>,
    keeps_from: f64,
    /// The sweep's point, up to which F is final.
    here: PrefixCover,
    /// Whether H fell just before the point.
    was_falling: bool,
    /// Whether the point has made its offer as an anchor.
    has_offered: bool,
    /// The steps since the last offer.
    quiet_steps: usize,
    /// The index of the envelope's entry at the point, and of the site nearest to it.
    entry: usize,
    nearest: usize,
    /// The tour from the point that gets furthest.
    tight: TightTour,
}

impl<'a> SweepPass<'a> {
    pub fn new(barrier: &'a PreparedBarrier<'a>, ends: (f64, f64), price: f64) -> Self {
        let tie_break = barrier.range.tie_break().min(barrier.range.negligible_price());
        let origin = Sample { t: ends.0, length: 0.0, slope: 0.0 };
        let entry = barrier.envelope[1..].partition_point(|entry| entry.from <= origin.t);
        let furthest = &barrier.sites[barrier.envelope[entry].site];
        Self {
            ends,
            barrier,
            history: History::new(barrier),
            queue: PieceQueue::new(barrier, price.max(tie_break)),
            fits: Fits::new(),
            kept: Vec::new(),
            keeps_from: f64::INFINITY,
            here: PrefixCover { at: origin, drones: 0, link: TourLink::NONE },
            was_falling: false,
            has_offered: false,
            quiet_steps: 0,
            entry,
            nearest: barrier.cells[1..].partition_point(|cell| cell.from <= origin.t),
            tight: TightTour::new(furthest, origin.t, barrier.range.outer()),
        }
    }

    /// Sweeps to the end of the stretch, and gives the best cover.
    pub fn finish(mut self, listener: Listener) -> Result<Vec<SiteTour>, Error> {
        self.sweep_to(self.ends.1, listener)?;
        let last = self.history.link(self.here.link);
        Ok(last.map(|last| self.history.tours(last, self.ends.1)).unwrap_or_default())
    }

    /// Sweeps on to `to`, and gives the pieces of F from `from` on. The first and the last may reach further.
    pub fn pieces_within(
        &mut self,
        (from, to): (f64, f64),
        listener: Listener,
    ) -> Result<Vec<CostPiece>, Error> {
        self.keeps_from = from;
        self.sweep_to(to, listener)?;
        Ok(std::mem::take(&mut self.kept))
    }

    pub fn history(&self) -> &History<'a> {
        &self.history
    }

    /// By how much one cover's priced length exceeds another's. Each is given as its length and its drones.
    pub fn excess(&self, cover: (f64, u32), other: (f64, u32)) -> f64 {
        self.queue.excess(cover, other)
    }

    /// Whether a convex cost with this `slope` is as good as its least, which is within `width`.
    pub fn is_near_least(&self, slope: f64, width: f64) -> bool {
        slope.abs() * width <= self.barrier.range.slack / 2.0
    }

    /// Sweeps on until F is final up to `t`, or a little further.
    fn sweep_to(&mut self, t: f64, listener: Listener) -> Result<(), Error> {
        let mut steps = 0;
        while self.here.at.t < t {
            steps += 1;
            if steps % STEPS_PER_REPORT == 0 {
                let done = (self.here.at.t - self.ends.0) / (t - self.ends.0);
                listener(Progress::new("sweeping", done))?;
            }
            self.step()?;
            self.tidy();
        }
        Ok(())
    }

    /// Shortens the queue and the history, if they have grown long.
    fn tidy(&mut self) {
        if self.fits.are_due(&self.queue.pieces) {
            self.fits.apply(&mut self.queue.pieces, self.here.at.length, &mut self.history);
        }
        if self.history.is_cluttered() {
            let pieces = self.queue.pieces.iter_mut().chain(&mut self.kept);
            let held = pieces.flat_map(|piece| [&mut piece.link.parent, &mut piece.link.first]);
            self.history.tidy(held.chain([&mut self.here.link]).collect());
        }
    }

    /// Makes the point's offer if it is an anchor, or else moves it along the front piece.
    fn step(&mut self) -> Result<(), Error> {
        let front = match self.queue.pieces.front() {
            Some(front) if self.has_offered || !self.is_anchor(front) => *front,
            None if self.has_offered => {
                return Err(Error::internal(format!("no tour leaves {}", self.here.at.t)));
            }
            _ => {
                self.offer();
                return Ok(());
            }
        };
        let next_entry = self.barrier.envelope.get(self.entry + 1);
        let limit = next_entry.map_or(self.ends.1, |entry| entry.from.min(self.ends.1));
        if self.is_rising(&front) {
            self.rise(&front, limit);
            self.quiet_steps += 1;
            if self.is_idle_offer_due() {
                // Covers that have been long apart now meet. Their rounding must not outweigh a drone.
                self.queue.raise_price(self.barrier.range.negligible_price());
                self.offer();
            }
        } else {
            self.fall(&front, limit);
        }
        Ok(())
    }

    /// See [`QUIET_STEPS`].
    fn is_idle_offer_due(&self) -> bool {
        let enough = QUIET_STEPS + self.candidates().count();
        let has_long_queue = self.fits.have_begun() && self.queue.pieces.len() >= enough;
        let is_of_use = has_long_queue || self.barrier.sites.len() >= LONG_BARRIER;
        self.quiet_steps >= enough && is_of_use && !self.has_offered
    }

    fn furthest(&self) -> &'a Site {
        &self.barrier.sites[self.barrier.envelope[self.entry].site]
    }

    /// Whether H rises just after the point, for the site that gets furthest.
    fn is_rising(&self, front: &CostPiece) -> bool {
        front.lo.slope - self.tight.saving >= LEVEL
    }

    /// The sites that may fly a best tour from the point.
    fn candidates(&self) -> RangeInclusive<usize> {
        let furthest = self.barrier.envelope[self.entry].site;
        self.nearest.min(furthest)..=furthest
    }

    fn offer(&mut self) {
        self.queue.offer(self.here, self.candidates(), &self.history);
        self.has_offered = true;
        self.quiet_steps = 0;
    }

    /// Whether the point, between the last piece and `front`, is an anchor.
    fn is_anchor(&self, front: &CostPiece) -> bool {
        let before = self.here.at;
        let after = front.lo;
        if !self.was_falling {
            // φ jumps where a depot on the line comes into reach.
            let end = self.queue.pieces.back().map_or(before.t, |back| back.hi.t);
            return self.barrier.range.is_clearly_past(self.tight.end, end);
        }
        let jump =
            self.queue.excess((after.length, front.drones), (before.length, self.here.drones));
        let turns = |site: &Site| !rises(site, before) && rises(site, after);
        jump > self.barrier.range.noise_in_total(before.length)
            || self.is_rising(front)
            || (after.slope > before.slope
                && self.barrier.sites[self.candidates()].iter().any(turns))
    }

    /// Passes a rising part of the front piece, and appends its tight image.
    fn rise(&mut self, front: &CostPiece, limit: f64) {
        let site = self.furthest();
        let q = self.barrier.range.outer();
        let index = self.barrier.envelope[self.entry].site as u32;
        // φ is flat past the foot of a depot on the line. The step ends at the foot, so that the new piece
        // has no kink.
        let has_kink = site.y < NEARLY_ON_LINE * q && front.lo.t < site.x;
        let end = self.sample_up_to(front, if has_kink { limit.min(site.x) } else { limit });
        let queue_end = self.queue.pieces.back().map_or(end.t, |back| back.hi.t);
        let lo = self.tight.image(front.lo, q);
        let entry = self.entry;
        self.advance(front, end, false);

        let tight = if self.entry == entry { self.tight } else { TightTour::new(site, end.t, q) };
        let hi = tight.image(end, q);
        if hi.t > queue_end {
            self.queue.pieces.push_back(CostPiece {
                lo: Sample { t: queue_end, ..lo },
                hi,
                link: self.history.tight_link((front.lo.t, end.t), index, self.here.link),
                drones: front.drones + 1,
                depth: front.depth + 1,
                base: front.base + q,
                fit: front.fit,
            });
        }
    }

    /// Passes a falling part of the front piece, up to its first anchor.
    fn fall(&mut self, front: &CostPiece, limit: f64) {
        let mut end = self.sample_up_to(front, limit);
        let mut turned = None;
        for site in &self.barrier.sites[self.candidates()] {
            if rises(site, end) && !rises(site, front.lo) {
                end = self.least(front, site, end);
                turned = Some(site);
            }
        }
        if let Some(site) = turned {
            // H has its minimum here. Its slope is raised to 0 if rounding left it below, so that this anchor
            // is not found again.
            let terms = site.terms(end.t);
            end.slope = end.slope.max(terms.u / terms.r);
        }
        self.advance(front, end, true);
        if turned.is_some() && !self.has_offered {
            self.offer();
        }
    }

    /// Where H is least for `site` on the front piece, given that it rises at `end`.
    fn least(&self, front: &CostPiece, site: &Site, end: Sample) -> Sample {
        if front.depth == 0 && !front.link.is_fork() {
            // The two drones' ways in and out make equal angles with the barrier.
            let other = &self.barrier.sites[front.link.site as usize];
            let t = other.x + (site.x - other.x) * (other.y / (other.y + site.y));
            return self.history.sample(front, t.clamp(front.lo.t, end.t));
        }
        let at_end = slope(site, end);
        if at_end <= 0.0 {
            return end;
        }
        let mut last = front.lo;
        let slope_at = |t: f64| {
            last = self.history.sample(front, t);
            slope(site, last)
        };
        let is_close = |slope: f64, width: f64| self.is_near_least(slope, width);
        let t =
            root::find((front.lo.t, slope(site, front.lo)), (end.t, at_end), slope_at, is_close);
        if last.t == t { last } else { self.sample_up_to(front, t) }
    }

    /// A piece's sample at `limit`, or at its end if that comes first.
    pub fn sample_up_to(&self, front: &CostPiece, limit: f64) -> Sample {
        if limit >= front.hi.t {
            front.hi
        } else if limit <= front.lo.t {
            front.lo
        } else {
            self.history.sample(front, limit)
        }
    }

    /// Makes F final up to `end`, on the front piece.
    fn advance(&mut self, front: &CostPiece, end: Sample, is_falling: bool) {
        if end.t >= front.hi.t {
            self.queue.pieces.pop_front();
        } else {
            self.queue.pieces[0].lo = end;
        }
        if end.t > self.here.at.t {
            if end.t >= self.keeps_from {
                self.kept.push(CostPiece { hi: end, ..*front });
            }
            self.here =
                PrefixCover { at: end, drones: front.drones, link: self.history.push(front.link) };
            self.was_falling = is_falling;
            self.has_offered = false;
            self.entry = self.barrier.entry_at(end.t, self.entry);
            self.nearest = self.barrier.nearest_at(end.t, self.nearest);
            self.tight = TightTour::new(self.furthest(), end.t, self.barrier.range.outer());
        }
    }
}

/// H′ = F′ + u′ for `site`.
fn slope(site: &Site, sample: Sample) -> f64 {
    let terms = site.terms(sample.t);
    sample.slope - terms.u / terms.r
}

fn rises(site: &Site, sample: Sample) -> bool {
    slope(site, sample) >= LEVEL
}

#[cfg(test)]
mod tests;

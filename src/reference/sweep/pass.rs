//! One sweep along the barrier: the least total when each drone also costs a price.
//!
//! Write Hⱼ = F + uⱼ: the cost of starting site j's next tour at a point. Where H *rises*
//! for the site that gets furthest, it rises for every site of use, and the only tours
//! worth starting there are tight. Where it *falls*, a tight tour would do better to
//! start later, and the only starts of use are the local minima of the Hⱼ: the anchors.

use std::ops::RangeInclusive;

use super::barrier::PreparedBarrier;
use super::history::History;
use super::piece::{CostPiece, Sample, TightTour, TourLink};
use super::queue::{PieceQueue, PrefixCover};
use crate::model::range::NEARLY_ON_LINE;
use crate::model::{Error, Listener, Progress, root};
use crate::reference::{Site, SiteTour};

/// A slope of H above this counts as rising. The resulting error is at most 1e-13 of a tour's length.
const LEVEL: f64 = -1e-13;

/// Progress is reported once in this many steps.
const STEPS_PER_REPORT: usize = 1 << 11;

/// The search for the cover of a stretch that minimises its length plus a price for each drone.
pub(super) struct SweepPass<'a> {
    /// The stretch to cover.
    ends: (f64, f64),
    barrier: &'a PreparedBarrier<'a>,
    history: History<'a>,
    queue: PieceQueue<'a>,
    /// The sweep's point, up to which F is final.
    here: PrefixCover,
    /// Whether H fell just before the point.
    was_falling: bool,
    /// Whether the point has made its offer as an anchor.
    has_offered: bool,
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
            here: PrefixCover { at: origin, drones: 0, link: TourLink::NONE },
            was_falling: false,
            has_offered: false,
            entry,
            nearest: barrier.cells[1..].partition_point(|cell| cell.from <= origin.t),
            tight: TightTour::new(furthest, origin.t, barrier.range.outer()),
        }
    }

    /// Sweeps on until F is final up to `t`, or a little further.
    pub fn sweep_to(&mut self, t: f64, listener: Listener) -> Result<(), Error> {
        let mut steps = 0;
        while self.here.at.t < t {
            steps += 1;
            if steps % STEPS_PER_REPORT == 0 {
                let done = (self.here.at.t - self.ends.0) / (t - self.ends.0);
                listener(Progress::new("sweeping", done))?;
            }
            self.step()?;
            if self.history.is_cluttered() {
                let links = self.queue.pieces.iter_mut().map(|piece| &mut piece.link);
                let held = links.flat_map(|link| [&mut link.parent, &mut link.first]);
                self.history.tidy(held.chain([&mut self.here.link]).collect());
            }
        }
        Ok(())
    }

    /// Sweeps to the end of the stretch, and gives the best cover.
    pub fn finish(mut self, listener: Listener) -> Result<Vec<SiteTour>, Error> {
        self.sweep_to(self.ends.1, listener)?;
        Ok(self.history.tours(self.here.link, self.ends.1))
    }

    /// The best cover of the whole stretch, if that is known to hand over where a tour of `rest` starts.
    /// `rest` must be the best cover from some earlier point on.
    ///
    /// A best cover goes through the sweep's point or a piece of its queue, and so through every anchor
    /// that all of them lead back to.
    pub fn joined_to(&self, rest: &[SiteTour]) -> Option<Vec<SiteTour>> {
        let held = self.queue.pieces.iter().map(|piece| piece.link.parent).chain([self.here.link]);
        let mut anchors = self.history.shared_anchors(held).take_while(|&(t, _)| t >= rest[0].from);
        anchors.find_map(|(t, link)| {
            let joint = rest.binary_search_by(|tour| tour.from.total_cmp(&t)).ok()?;
            let mut tours = self.history.tours(link, t);
            tours.extend(&rest[joint..]);
            Some(tours)
        })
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
        } else {
            self.fall(&front, limit);
        }
        Ok(())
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
        if front.depth == 0 {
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
        // H is convex, so a point is above the least by at most its slope times the bracket.
        let is_close =
            |slope: f64, width: f64| slope.abs() * width <= self.barrier.range.slack / 2.0;
        let t =
            root::find((front.lo.t, slope(site, front.lo)), (end.t, at_end), slope_at, is_close);
        if last.t == t { last } else { self.sample_up_to(front, t) }
    }

    /// The front piece's sample at `limit`, or at its end if that comes first.
    fn sample_up_to(&self, front: &CostPiece, limit: f64) -> Sample {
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
mod tests {
    use super::*;
    use crate::model::Depot;
    use crate::reference::cells;

    /// The steps and the samples of a pass over 300 depots, each `y` plus up to `spread` off.
    fn work(spacing: f64, jitter: f64, y: f64, spread: f64) -> (usize, usize) {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut depot = |i: f64| {
            Depot::new(spacing * (i + 0.5 + jitter * (rng.f64() - 0.5)), y + spread * rng.f64())
        };
        let depots = (0..300).map(|i| depot(f64::from(i))).collect();
        let instance = crate::reference::tests::instance(300.0 * spacing, 140.0, depots);
        let cells = cells(&instance);
        let barrier = PreparedBarrier::new(&cells, instance.working_range());
        let mut pass = SweepPass::new(&barrier, (0.0, barrier.length), 1e-9);
        let mut steps = 0;
        while pass.here.at.t < barrier.length {
            pass.step().unwrap();
            steps += 1;
        }
        (steps, pass.history.samples.get())
    }

    /// A needless anchor or a slow search changes no result, so only counting shows it.
    #[test]
    fn the_work_does_not_grow() {
        let cases = [
            (work(70.0, 0.6, 0.0, 30.0), (3250, 4830)),
            (work(70.0, 0.6, 0.0, 0.0), (3800, 670)),
            (work(70.0, 0.6, 0.0, 1e-6), (4820, 8520)),
            (work(70.0, 0.0, 20.0, 0.0), (9610, 4790)),
            (work(7.0, 0.0, 30.0, 0.2), (2140, 2270)),
            (work(70.0, 0.0, 59.0, 1.0), (77_540, 6740)),
        ];
        let is_within =
            |(done, most): &((usize, usize), (usize, usize))| done.0 <= most.0 && done.1 <= most.1;
        assert!(cases.iter().all(is_within), "{cases:?}");
    }
}

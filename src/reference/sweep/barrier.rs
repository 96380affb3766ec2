//! The depots that matter, and φ(a): how far one tour from a can get.
//!
//! Nothing here depends on the price of a drone, so every pass shares it.

use crate::model::limits::MAX_DRONES;
use crate::model::{Clock, Error, Range, root};
use crate::reference::{Site, SiteTour, VoronoiCell};

/// From `from` on, the site `site` is the one that gets furthest.
#[derive(Debug, Clone, Copy)]
pub(super) struct EnvelopeEntry {
    pub from: f64,
    pub site: usize,
}

/// A coverable straight barrier, ready to be swept.
pub(crate) struct PreparedBarrier<'a> {
    /// Where each site is the nearest.
    pub cells: &'a [VoronoiCell],
    /// The cells' depots, [lifted](Range::lift) off the line.
    pub(super) sites: Vec<Site>,
    /// The changes of the furthest site, in order, from the start of the first cell.
    pub(super) envelope: Vec<EnvelopeEntry>,
    pub range: Range,
    pub length: f64,
}

impl<'a> PreparedBarrier<'a> {
    /// Takes O(m). `cells` must be within reach at this range.
    pub fn new(cells: &'a [VoronoiCell], range: Range, clock: Clock) -> Result<Self, Error> {
        let lift = |cell: &VoronoiCell| Site { y: cell.site.y.max(range.lift()), ..cell.site };
        let sites = cells.iter().map(lift).collect();
        let length = cells.last().map_or(0.0, |cell| cell.to);
        let mut barrier = Self { cells, sites, envelope: Vec::new(), range, length };
        let mut pace = clock.pace();
        for site in 0..cells.len() {
            pace.spend(1)?;
            barrier.add_to_envelope(site);
        }
        Ok(barrier)
    }

    /// A later site overtakes an earlier one at most once, so the envelope is built as a stack.
    fn add_to_envelope(&mut self, site: usize) {
        // At the start of its own cell a site gets at least as far as all earlier ones.
        let mut ahead_at = self.cells[site].from;
        while let Some(&last) = self.envelope.last() {
            let pair = SitePair::new(self.sites[last.site], self.sites[site], self.range);
            let start = pair.margin(last.from);
            if start.1 < 0.0 {
                let ends = [ahead_at, self.length].into_iter().filter(|&end| end > last.from);
                if let Some(end) = ends.map(|end| pair.margin(end)).find(|end| end.1 >= 0.0) {
                    self.envelope.push(EnvelopeEntry { from: pair.overtaking(start, end), site });
                }
                return;
            }
            ahead_at = last.from;
            self.envelope.pop();
        }
        self.envelope.push(EnvelopeEntry { from: self.cells[0].from, site });
    }

    /// φ(`a`): the furthest end of any tour from `a`.
    pub(super) fn furthest_end(&self, a: f64) -> f64 {
        let entry = self.envelope[1..].partition_point(|entry| entry.from <= a);
        self.sites[self.envelope[entry].site].forward(a, self.range.outer())
    }

    /// The tour of the site `site` over [`from`, `to`], with the depot where it really is.
    pub(super) fn tour(&self, site: usize, from: f64, to: f64) -> SiteTour {
        SiteTour { site: self.cells[site].site, from, to }
    }

    /// Visits the greedy cover, in which each tour gets as far as any can, and counts
    /// its drones. No cover has fewer: this is the paper's A_MinNum, off the grid.
    ///
    /// If `most` drones do not finish, gives the point that no tour leaves, if there is one.
    pub fn greedy(&self, most: usize, visit: impl FnMut(SiteTour)) -> Result<usize, Option<f64>> {
        self.greedy_within(self.range.outer(), most, visit)
    }

    /// The same with tours of length `q`, which may differ from the range only by rounding.
    pub(super) fn greedy_within(
        &self,
        q: f64,
        most: usize,
        mut visit: impl FnMut(SiteTour),
    ) -> Result<usize, Option<f64>> {
        let mut from = 0.0;
        let mut entry = 0;
        for drones in 1..=most.min(MAX_DRONES) {
            entry = self.entry_at(from, entry);
            let site = self.envelope[entry].site;
            let to = self.sites[site].forward(from, q).min(self.length);
            if to <= from {
                return Err(Some(from));
            }
            visit(self.tour(site, from, to));
            if to == self.length {
                return Ok(drones);
            }
            from = to;
        }
        Err(None)
    }

    /// The index in `envelope` of the entry that holds at `t`, looking from the index `entry` on.
    pub(super) fn entry_at(&self, t: f64, entry: usize) -> usize {
        entry + self.envelope[entry + 1..].iter().take_while(|next| next.from <= t).count()
    }

    /// The index of the site nearest to `t`, looking from the index `site` on.
    pub(super) fn nearest_at(&self, t: f64, site: usize) -> usize {
        site + self.cells[site + 1..].iter().take_while(|next| next.from <= t).count()
    }
}

/// Two sites, measured from the foot of the earlier so that no digits are lost.
struct SitePair {
    origin: f64,
    earlier: Site,
    later: Site,
    range: Range,
    /// A bound on the rounding error in [`Self::advantage`].
    noise: f64,
}

impl SitePair {
    fn new(earlier: Site, later: Site, range: Range) -> Self {
        let shifted = |site: Site| Site { x: site.x - earlier.x, ..site };
        let apart = (later.x - earlier.x) + (later.y - earlier.y).abs();
        let noise = range.noise_between_depots(apart);
        Self { origin: earlier.x, earlier: shifted(earlier), later: shifted(later), range, noise }
    }

    /// The local position of `t`, and the later site's advantage there.
    fn margin(&self, t: f64) -> root::Evaluation {
        (t - self.origin, self.advantage(t - self.origin))
    }

    /// What the later site saves on the earlier one's longest tour from `a`, less the rounding error in that
    /// saving. The distances of two sites that nearly coincide differ by far less than the rounding of
    /// either, and yet that difference decides which site has the cheaper short tours. So it is computed
    /// without subtracting the distances.
    #[inline(always)]
    fn advantage(&self, a: f64) -> f64 {
        let Self { earlier, later, .. } = *self;
        let b = earlier.forward(a, self.range.outer()).max(a);
        let across = (earlier.y - later.y) * (earlier.y + later.y);
        let saving =
            |t: f64| (later.x * (2.0 * t - later.x) + across) / (earlier.r(t) + later.r(t));
        // The later site must not take over before `a` is within its reach, however close the earlier site
        // is.
        let early = if a < later.x { self.range.overshoot(later.r(a)) } else { 0.0 };
        saving(a) + saving(b) - self.noise - early
    }

    /// Where the later site overtakes, rounded up.
    fn overtaking(&self, behind: root::Evaluation, ahead: root::Evaluation) -> f64 {
        let is_close = |advantage: f64, _| advantage.abs() <= self.noise / 2.0;
        let a = root::find(behind, ahead, |a| self.advantage(a), is_close).next_up();
        let t = self.origin + a;
        if t - self.origin < a { t.next_up() } else { t }
    }
}

//! The depots that matter, and φ(a): how far one tour from a can get.
//!
//! Nothing here depends on the price of a drone, so every pass shares it.

use crate::model::limits::MAX_DRONES;
use crate::model::{Cell, Error, Leg, Range, Site};
use crate::root;

/// Depots on the line are lifted off it by this share of the range. That changes no
/// length by as much as a rounding, and it leaves every slope finite and defined.
const LIFT: f64 = 1e-20;

/// From `from` on, the site `site` is the one that gets furthest.
#[derive(Debug, Clone, Copy)]
pub(super) struct Lead {
    pub from: f64,
    pub site: usize,
}

/// A coverable straight barrier, ready to be swept.
pub(crate) struct Line<'a> {
    /// Where each site is the nearest.
    pub(super) cells: &'a [Cell],
    /// The cells' depots, lifted off the line.
    pub(super) sites: Vec<Site>,
    /// The changes of the furthest site, in order, from 0.
    pub(super) leads: Vec<Lead>,
    pub(super) range: Range,
    pub(super) length: f64,
}

impl<'a> Line<'a> {
    /// Takes O(m). `cells` must be within reach at this range.
    pub fn new(cells: &'a [Cell], range: Range) -> Self {
        let lift = |cell: &Cell| Site { y: cell.site.y.max(LIFT * range.q), ..cell.site };
        let sites = cells.iter().map(lift).collect();
        let length = cells.last().map_or(0.0, |cell| cell.to);
        let mut line = Self { cells, sites, leads: Vec::new(), range, length };
        for site in 0..cells.len() {
            line.add_lead(site);
        }
        line
    }

    /// A later site overtakes an earlier one at most once, so the leads form a stack.
    fn add_lead(&mut self, site: usize) {
        // At the start of its own cell a site is ahead of all earlier ones, ties apart.
        let mut ahead_at = self.cells[site].from;
        while let Some(&last) = self.leads.last() {
            let race = Race::new(self.sites[last.site], self.sites[site], self.range);
            let start = race.margin(last.from);
            if start.1 < 0.0 {
                let ends = [ahead_at, self.length].into_iter().filter(|&end| end > last.from);
                if let Some(end) = ends.map(|end| race.margin(end)).find(|end| end.1 >= 0.0) {
                    self.leads.push(Lead { from: race.overtaking(start, end), site });
                }
                return;
            }
            ahead_at = last.from;
            self.leads.pop();
        }
        self.leads.push(Lead { from: 0.0, site });
    }

    /// The leg of the site `site` over [`from`, `to`], with the depot where it really is.
    pub(super) fn leg(&self, site: usize, from: f64, to: f64) -> Leg {
        Leg { site: self.cells[site].site, from, to }
    }

    /// Visits the greedy cover, in which each tour gets as far as any can, and counts
    /// its drones. No cover has fewer: this is the paper's A_MinNum, off the grid.
    ///
    /// Gives up, with `None`, after `most` drones.
    pub fn greedy(&self, most: usize, mut visit: impl FnMut(Leg)) -> Result<Option<usize>, Error> {
        let (mut from, mut lead) = (0.0, 0);
        for drones in 1..=most.min(MAX_DRONES) {
            lead = self.lead_at(from, lead);
            let site = self.leads[lead].site;
            let to = self.sites[site].forward(from, self.range.loose()).min(self.length);
            if to <= from {
                return Err(Error::internal(format!("no tour leaves {from}")));
            }
            visit(self.leg(site, from, to));
            if to == self.length {
                return Ok(Some(drones));
            }
            from = to;
        }
        Ok(None)
    }

    /// The index of the lead that holds at `t`, looking from the index `lead` on.
    pub(super) fn lead_at(&self, t: f64, lead: usize) -> usize {
        lead + self.leads[lead + 1..].iter().take_while(|next| next.from <= t).count()
    }

    /// The index of the site nearest to `t`, looking from the index `site` on.
    pub(super) fn nearest_at(&self, t: f64, site: usize) -> usize {
        site + self.cells[site + 1..].iter().take_while(|next| next.from <= t).count()
    }
}

/// Two sites, measured from the foot of the earlier so that no digits are lost.
struct Race {
    origin: f64,
    earlier: Site,
    later: Site,
    range: Range,
}

impl Race {
    fn new(earlier: Site, later: Site, range: Range) -> Self {
        let shifted = |site: Site| Site { x: site.x - earlier.x, ..site };
        Self { origin: earlier.x, earlier: shifted(earlier), later: shifted(later), range }
    }

    /// The local position of `t`, and the later site's advantage there.
    fn margin(&self, t: f64) -> root::Point {
        (t - self.origin, self.advantage(t - self.origin))
    }

    /// What the later site saves on the earlier one's longest tour from `a`. It must
    /// win by more than a rounding: a depot on the line cannot start a hair early.
    fn advantage(&self, a: f64) -> f64 {
        let b = self.earlier.forward(a, self.range.loose()).max(a);
        let saving = |t: f64| self.earlier.r(t) - self.later.r(t);
        saving(a) + saving(b) - self.range.slack / 4.0
    }

    /// Where the later site takes the lead, rounded up.
    fn overtaking(&self, behind: root::Point, ahead: root::Point) -> f64 {
        let is_close = |advantage: f64, _| advantage.abs() <= self.range.slack / 8.0;
        let a = root::find(behind, ahead, |a| self.advantage(a), is_close).next_up();
        let t = self.origin + a;
        if t - self.origin < a { t.next_up() } else { t }
    }
}

//! The tours behind the sweep, through which a piece is evaluated and the plan read off.

use super::barrier::PreparedBarrier;
use super::piece::{CostPiece, STEEPEST, Sample, TourLink, end_sample, run_start};
use crate::reference::{Site, SiteTour};

/// The history is first tidied at this many links, and then whenever it has grown enough.
const FIRST_TIDY: usize = 1 << 12;

/// A run of at least this many tight tours is evaluated in closed form, and a shorter one tour by tour.
const LONG_RUN: u32 = 4;

/// The links of the pieces that the sweep has passed. A parent precedes its children.
pub(super) struct History<'a> {
    barrier: &'a PreparedBarrier<'a>,
    links: Vec<TourLink>,
    /// The number of links at which to tidy next.
    tidy_at: usize,
    /// The number of samples taken, for the tests of the sweep's work.
    #[cfg(test)]
    pub samples: std::cell::Cell<usize>,
}

impl<'a> History<'a> {
    pub fn new(barrier: &'a PreparedBarrier<'a>) -> Self {
        Self {
            barrier,
            links: Vec::new(),
            tidy_at: FIRST_TIDY,
            #[cfg(test)]
            samples: 0.into(),
        }
    }

    /// Records a link, and returns its index.
    pub fn push(&mut self, link: TourLink) -> u32 {
        self.links.push(link);
        (self.links.len() - 1) as u32
    }

    /// The link with this `index`, unless that is [`TourLink::NONE`].
    pub fn link(&self, index: u32) -> Option<TourLink> {
        self.links.get(index as usize).copied()
    }

    /// A tight tour of `site` that starts within `starts`, where the link `parent` ends.
    pub fn tight_link(&self, starts: (f64, f64), site: u32, parent: u32) -> TourLink {
        let (run, first) = match self.links.get(parent as usize).filter(|link| link.site == site) {
            Some(&TourLink { run: 1, .. }) => (2, parent),
            Some(&TourLink { run: run @ 2.., first, .. }) => (run + 1, first),
            _ => (1, TourLink::NONE),
        };
        TourLink { starts, site, parent, run, first }
    }

    /// Whether [`Self::tidy`] is due.
    pub fn is_cluttered(&self) -> bool {
        self.links.len() >= self.tidy_at
    }

    /// Forgets the links that none of `held` leads back to, and renumbers `held`. Most
    /// pieces are beaten in the end, so this keeps memory in proportion to the plan.
    pub fn tidy(&mut self, mut held: Vec<&mut u32>) {
        // At first, any value but NONE marks a link that is kept. The last loop replaces the mark by the
        // link's new index.
        let mut moved = vec![TourLink::NONE; self.links.len()];
        let mark = |moved: &mut [u32], index: u32| {
            if let Some(place) = moved.get_mut(index as usize) {
                *place = 0;
            }
        };
        held.iter().for_each(|index| mark(&mut moved, **index));
        for (index, link) in self.links.iter().enumerate().rev() {
            if moved[index] != TourLink::NONE {
                mark(&mut moved, link.parent);
                mark(&mut moved, link.first);
            }
        }
        let renumber = |moved: &[u32], index: u32| *moved.get(index as usize).unwrap_or(&index);
        let mut kept = 0;
        for index in 0..moved.len() {
            if moved[index] != TourLink::NONE {
                let link = self.links[index];
                let [parent, first] = [link.parent, link.first].map(|old| renumber(&moved, old));
                self.links[kept] = TourLink { parent, first, ..link };
                moved[index] = kept as u32;
                kept += 1;
            }
        }
        self.links.truncate(kept);
        self.tidy_at = 4 * kept + FIRST_TIDY;
        held.iter_mut().for_each(|index| **index = renumber(&moved, **index));
    }

    /// A piece's sample at `t`, found by stepping back to its anchor, over each depot's run at once.
    ///
    /// Each point on the way is measured from the foot of its depot. Far from 0 it would otherwise be rounded so
    /// coarsely that F had steps, and the search for a crossing would end only by bisection.
    pub fn sample(&self, piece: &CostPiece, t: f64) -> Sample {
        #[cfg(test)]
        self.samples.update(|samples| samples + 1);
        let q = self.barrier.range.outer();
        let mut link = &piece.link;
        // The point that has been reached is `b` past `origin`.
        let mut origin = 0.0;
        let mut b = t;
        let mut gain = 1.0;
        let mut depth = piece.depth;
        while depth > 0 {
            let (site, foot) = self.at_own_foot(link);
            b += origin - foot;
            origin = foot;
            let run =
                (LONG_RUN..=depth).contains(&link.run).then(|| run_start(&site, b, q, link.run));
            let (a, stretch) = match run.filter(|(_, stretch)| stretch.is_normal()) {
                Some((a, stretch)) => {
                    depth -= link.run - 1;
                    link = &self.links[link.first as usize];
                    (a.max(link.starts.0 - foot).min(link.starts.1 - foot), stretch)
                }
                None => link.measured_from(foot).tight_start(&site, b, q),
            };
            depth -= 1;
            gain = (gain * stretch).min(STEEPEST);
            link = &self.links[link.parent as usize];
            b = a;
        }
        if link.is_fork() {
            let offset = b + (origin - link.starts.0);
            let length = piece.base + piece.fit.rise(offset);
            return Sample { t, length, slope: piece.fit.slope_at(offset) * gain };
        }
        let (site, foot) = self.at_own_foot(link);
        let fixed = piece.base + site.terms(link.starts.0 - foot).u;
        let first = end_sample(&site, fixed, b + (origin - foot));
        Sample { t, length: first.length, slope: first.slope * gain }
    }

    /// The site of a `link` with its foot moved to 0, and where that foot was.
    fn at_own_foot(&self, link: &TourLink) -> (Site, f64) {
        let site = self.barrier.sites[link.site as usize];
        (Site { x: 0.0, ..site }, site.x)
    }

    /// The backward pass: the cover whose last tour is the link `last`, and ends at `to`.
    pub fn tours(&self, last: TourLink, mut to: f64) -> Vec<SiteTour> {
        let q = self.barrier.range.outer();
        let mut tours = Vec::new();
        let mut next = Some(last);
        while let Some(link) = next {
            if link.is_fork() {
                next = self.link(if to <= link.starts.0 { link.parent } else { link.first });
                continue;
            }
            let from = link.start(&self.barrier.sites[link.site as usize], to, q);
            if from < to {
                tours.push(self.barrier.tour(link.site as usize, from, to));
                to = from;
            }
            next = self.link(link.parent);
        }
        tours.reverse();
        tours
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Clock, Depot};
    use crate::reference::cells;

    #[test]
    fn tidying_keeps_only_what_is_held_and_puts_off_the_next() {
        let instance = crate::reference::tests::instance(1.0, 9.0, vec![Depot::new(0.0, 1.0)]);
        let cells = cells(&instance);
        let barrier =
            PreparedBarrier::new(&cells, instance.working_range(), Clock::ENDLESS).unwrap();
        let mut history = History::new(&barrier);
        let link = |site: usize, parent: u32| TourLink::from_anchor(0.0, site, parent);
        history.push(link(9, TourLink::NONE));
        let root = history.push(link(1, TourLink::NONE));
        let mut last = root;
        while !history.is_cluttered() && last < 10_000 {
            last = history.push(link(2, root));
        }
        assert_eq!(last, 4095);
        history.tidy(vec![&mut last]);
        let kept: Vec<_> = history.links.iter().map(|link| (link.site, link.parent)).collect();
        assert_eq!((kept, last, history.tidy_at), (vec![(1, TourLink::NONE), (2, 0)], 1, 4104));
    }
}

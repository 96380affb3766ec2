//! The tours behind the sweep, through which a piece is evaluated and the plan read off.

use super::line::Line;
use super::piece::{Link, Piece, STEEPEST, Sample, slack_sample};
use crate::model::SiteTour;

/// The history is first tidied at this many links, and then whenever it has grown enough.
const FIRST_TIDY: usize = 1 << 12;

/// The links of the pieces that the sweep has passed. A parent precedes its children.
pub(super) struct History<'a> {
    line: &'a Line<'a>,
    links: Vec<Link>,
    /// The number of links at which to tidy next.
    tidy_at: usize,
    /// The number of samples taken, for the tests of the sweep's work.
    #[cfg(test)]
    pub samples: std::cell::Cell<usize>,
}

impl<'a> History<'a> {
    pub fn new(line: &'a Line<'a>) -> Self {
        Self {
            line,
            links: Vec::new(),
            tidy_at: FIRST_TIDY,
            #[cfg(test)]
            samples: 0.into(),
        }
    }

    /// Records a link, and returns its index.
    pub fn push(&mut self, link: Link) -> u32 {
        self.links.push(link);
        (self.links.len() - 1) as u32
    }

    /// Whether [`Self::tidy`] is due.
    pub fn is_cluttered(&self) -> bool {
        self.links.len() >= self.tidy_at
    }

    /// Forgets the links that none of `held` leads back to, and renumbers `held`. Most
    /// pieces are beaten in the end, so this keeps memory in proportion to the plan.
    pub fn tidy(&mut self, mut held: Vec<&mut u32>) {
        // First any other value than NONE marks a link as kept. Then it is the new index.
        let mut moved = vec![Link::NONE; self.links.len()];
        for index in &held {
            let mut index = **index;
            while index != Link::NONE && moved[index as usize] == Link::NONE {
                moved[index as usize] = 0;
                index = self.links[index as usize].parent;
            }
        }
        let renumber = |moved: &[u32], index: u32| *moved.get(index as usize).unwrap_or(&index);
        let mut kept = 0;
        for index in 0..moved.len() {
            if moved[index] != Link::NONE {
                let link = self.links[index];
                self.links[kept] = Link { parent: renumber(&moved, link.parent), ..link };
                moved[index] = kept as u32;
                kept += 1;
            }
        }
        self.links.truncate(kept);
        self.tidy_at = 4 * kept + FIRST_TIDY;
        held.iter_mut().for_each(|index| **index = renumber(&moved, **index));
    }

    /// A piece's sample at `t`, found by stepping back to its anchor in O(depth).
    pub fn sample(&self, piece: &Piece, t: f64) -> Sample {
        #[cfg(test)]
        self.samples.update(|samples| samples + 1);
        let q = self.line.range.outer();
        let (mut link, mut b, mut gain) = (&piece.link, t, 1.0);
        for _ in 0..piece.depth {
            let site = &self.line.sites[link.site as usize];
            let (a, stretch) = link.tight_start(site, b, q);
            gain = (gain * stretch).min(STEEPEST);
            (link, b) = (&self.links[link.parent as usize], a);
        }
        let site = &self.line.sites[link.site as usize];
        let first = slack_sample(site, piece.base + site.terms(link.starts.0).u, b);
        Sample { t, length: first.length, slope: first.slope * gain }
    }

    /// The backward pass: the whole cover whose last tour is the link `last`.
    pub fn tours(&self, last: u32) -> Vec<SiteTour> {
        let q = self.line.range.outer();
        let (mut tours, mut index, mut to) = (Vec::new(), last, self.line.length);
        while index != Link::NONE {
            let link = &self.links[index as usize];
            let from = link.start(&self.line.sites[link.site as usize], to, q);
            if from < to {
                tours.push(self.line.tour(link.site as usize, from, to));
                to = from;
            }
            index = link.parent;
        }
        tours.reverse();
        tours
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Range, cells};
    use crate::{Depot, Instance};

    #[test]
    fn tidying_keeps_only_what_is_held_and_puts_off_the_next() {
        let instance = Instance::new(1.0, 9.0, vec![Depot::new(0.0, 1.0)]).unwrap();
        let cells = cells(&instance);
        let line = Line::new(&cells, Range::of(&instance));
        let mut history = History::new(&line);
        let link = |site: u32, parent: u32| Link { starts: (0.0, 0.0), site, parent };
        history.push(link(9, Link::NONE));
        let root = history.push(link(1, Link::NONE));
        let mut last = root;
        while !history.is_cluttered() && last < 10_000 {
            last = history.push(link(2, root));
        }
        assert_eq!(last, 4095);
        history.tidy(vec![&mut last]);
        let kept: Vec<_> = history.links.iter().map(|link| (link.site, link.parent)).collect();
        assert_eq!((kept, last, history.tidy_at), (vec![(1, Link::NONE), (2, 0)], 1, 4104));
    }
}

//! The search for the closed walks from one home that collect more than their length.
//!
//! A walk is built from both ends, which meet halfway. It remembers the cells near it that it has collected, and
//! may collect a cell again once it has forgotten it. So the search may find too much, and never too little.

use super::region::{MEMORY, Region, Step};
use super::work::Work;

const NONE: u32 = u32::MAX;

/// Labels are taken in this many bands of length.
const BANDS: usize = 24;

/// A label that stands for others too may shorten its last step by this share.
const SHORTENING: f64 = 0.2;

/// A closed walk that collects more than its length.
pub struct Walk {
    /// The cells that it collects, in order of their indices, and each as often as it does so.
    pub cells: Vec<u32>,
    /// Its length, less what the search has added to its gain.
    pub length: f64,
}

impl Walk {
    pub fn price(&self, prices: &[f64]) -> f64 {
        self.cells.iter().map(|&cell| prices[cell as usize]).sum()
    }
}

/// How hard a search looks.
#[derive(Clone, Copy)]
pub enum Effort {
    /// Of labels that are about equally long it keeps only the one with the most gain, and may miss a walk.
    Quick,
    /// It misses no walk. So many cells are remembered at a knot, and a label that stands for others too may add
    /// this share of its last step to its gain. Less memory and more rise make it quicker, and make it find more
    /// walks that no tour can fly.
    Sure { memory: usize, rise: f64 },
}

/// A walk from home to a knot.
#[derive(Clone, Copy)]
struct Label {
    length: f64,
    /// The prices that it has collected, less its length.
    gain: f64,
    /// What may still be added to its gain, and taken off its length, so that it can stand for another label.
    spare_gain: f64,
    spare_length: f64,
    /// A bit for each of the knot's near cells that it remembers.
    memory: u32,
    knot: u32,
    /// The label before it, and the cell collected since.
    parent: u32,
    cell: u32,
}

/// Two labels at one knot, which make a closed walk with this gain.
#[derive(Clone, Copy)]
struct Meeting {
    gain: f64,
    halves: [Label; 2],
}

struct Search<'a> {
    region: &'a Region,
    effort: Effort,
    /// The price of each cell of the region, and for each knot those of its near cells.
    prices: Vec<f64>,
    near_prices: Vec<[f64; MEMORY]>,
    /// The labels that were kept, each after the one before it on its walk.
    labels: Vec<Label>,
    /// The same for each knot, greatest gain first.
    kept: Vec<Vec<Label>>,
    /// The work that is not yet counted.
    steps: usize,
}

/// For each knot, the walk with the greatest gain of those whose halves meet there, if it has any gain.
pub fn gaining(
    region: &Region,
    prices: &[f64],
    effort: Effort,
    work: &mut Work,
) -> Option<Vec<Walk>> {
    let prices = Vec::from_iter(region.cells.iter().map(|&cell| prices[cell].max(0.0)));
    let mut near_prices = vec![[0.0; MEMORY]; region.knots.len()];
    for (own, knot) in near_prices.iter_mut().zip(&region.knots) {
        own.iter_mut().zip(&knot.near).for_each(|(price, &cell)| *price = prices[cell as usize]);
    }
    let kept = vec![Vec::new(); region.knots.len()];
    let mut search =
        Search { region, effort, prices, near_prices, labels: Vec::new(), kept, steps: 0 };
    work.spend(100 * region.knots.len())?;
    search.go_halfway(work)?;
    let meetings = search.meet(work)?;
    let mut walks = Vec::from_iter(meetings.iter().flatten().map(|meeting| search.walk(meeting)));
    walks.sort_by(|a, b| a.cells.cmp(&b.cells).then(a.length.total_cmp(&b.length)));
    walks.dedup_by(|next, kept| next.cells == kept.cells);
    Some(walks)
}

impl Search<'_> {
    /// Finds the labels of up to half the limit, shortest first.
    fn go_halfway(&mut self, work: &mut Work) -> Option<()> {
        let half = self.region.limit / 2.0;
        let width = half / BANDS as f64;
        let mut bands = vec![Vec::<Label>::new(); BANDS + 1];
        // The labels straight from home are kept at once, since none is shorter.
        for knot in 0..self.region.knots.len() {
            let label = self.first(knot);
            self.kept[knot].push(label);
            self.labels.push(label);
        }
        let mut next = Vec::new();
        let mut extended = 0;
        loop {
            for index in extended..self.labels.len() {
                self.onward(index, |length| length <= half, &mut next);
                for label in &next {
                    bands[((label.length / width) as usize).min(BANDS)].push(*label);
                }
                work.spend(10 + std::mem::take(&mut self.steps))?;
            }
            extended = self.labels.len();
            let Some(band) = bands.iter_mut().find(|own| !own.is_empty()) else { return Some(()) };
            let mut waiting = std::mem::take(band);
            work.spend(10 * waiting.len())?;
            waiting.sort_by(|a, b| a.knot.cmp(&b.knot).then(b.gain.total_cmp(&a.gain)));
            for same in waiting.chunk_by(|a, b| a.knot == b.knot) {
                self.keep_best(same, work)?;
            }
        }
    }

    /// Keeps those of some `waiting` labels that no other outdoes. They are at one knot and about equally long, and
    /// come with the greatest gain first.
    fn keep_best(&mut self, waiting: &[Label], work: &mut Work) -> Option<()> {
        let start = self.labels.len();
        let knot = waiting[0].knot as usize;
        let count = if matches!(self.effort, Effort::Quick) { 1 } else { waiting.len() };
        for label in &waiting[..count] {
            if !self.is_outdone(label) && !self.merge(label, start) {
                self.labels.push(*label);
            }
            work.spend(std::mem::take(&mut self.steps))?;
        }
        let kept = &mut self.kept[knot];
        for label in &self.labels[start..] {
            kept.insert(kept.partition_point(|other| other.gain >= label.gain), *label);
            work.spend(kept.len() / 4)?;
        }
        Some(())
    }

    /// Makes one of the labels from `start` on outdo a `label`, if one has enough to spare.
    fn merge(&mut self, label: &Label, start: usize) -> bool {
        for index in start..self.labels.len() {
            self.steps += 3;
            let other = &self.labels[index];
            let longer = (other.length - label.length).max(0.0);
            if longer > other.spare_length || !self.outdoes(other, label, other.spare_gain) {
                continue;
            }
            let lost = self.price(label.knot as usize, self.only_in(other, label));
            let other = &mut self.labels[index];
            let rise = (label.gain + lost - other.gain).max(0.0);
            other.gain += rise;
            other.spare_gain -= rise;
            other.length -= longer;
            other.spare_length -= longer;
            return true;
        }
        false
    }

    /// For each knot, the best meeting there that has a gain. A walk either ends straight from a label, or takes
    /// a step past half the limit, and there meets a label.
    fn meet(&mut self, work: &mut Work) -> Option<Vec<Option<Meeting>>> {
        let half = self.region.limit / 2.0;
        let mut best = vec![None::<Meeting>; self.region.knots.len()];
        let mut next = Vec::new();
        for index in 0..self.labels.len() {
            let label = self.labels[index];
            let back = self.first(label.knot as usize);
            let own = &mut best[label.knot as usize];
            if label.gain + back.gain > own.map_or(0.0, |meeting| meeting.gain) {
                *own = Some(Meeting { gain: label.gain + back.gain, halves: [label, back] });
            }
            self.onward(index, |length| length > half, &mut next);
            for label in &next {
                let knot = label.knot as usize;
                let mut most = best[knot].map_or(0.0, |meeting| meeting.gain);
                for back in &self.kept[knot] {
                    self.steps += 1;
                    let both = label.gain + back.gain;
                    if both <= most {
                        break;
                    }
                    if label.length + back.length <= self.region.limit
                        && self.costs_at_most(knot, label.memory & back.memory, both - most)
                    {
                        most = both - self.price(knot, label.memory & back.memory);
                        best[knot] = Some(Meeting { gain: most, halves: [*label, *back] });
                    }
                }
            }
            work.spend(std::mem::take(&mut self.steps))?;
        }
        Some(best)
    }

    /// The label that comes straight from home.
    fn first(&self, knot: usize) -> Label {
        let length = self.region.knots[knot].way;
        Label {
            length,
            gain: -length,
            spare_gain: 0.0,
            spare_length: 0.0,
            memory: 0,
            knot: knot as u32,
            parent: NONE,
            cell: NONE,
        }
    }

    /// Makes `next` the labels one step after a kept one that can still get home, and whose length is `wanted`.
    fn onward(&mut self, index: usize, wanted: impl Fn(f64) -> bool, next: &mut Vec<Label>) {
        let Region { knots, limit, .. } = self.region;
        let label = self.labels[index];
        let here = &knots[label.knot as usize];
        let (memory, rise) = match self.effort {
            Effort::Quick => (MEMORY, 0.0),
            Effort::Sure { memory, rise } => (memory, rise),
        };
        let remembered = ((1_u64 << memory) - 1) as u32;
        let gets_home =
            |step: &Step| label.length + step.length + knots[step.to as usize].way <= *limit;
        let after = |step: &Step, cell: u32, gain: f64| {
            let places = &knots[step.to as usize].places;
            let cells = bits(label.memory).map(|place| here.near[place]);
            let cells = cells.chain((cell != NONE).then_some(cell));
            let memory = cells.fold(0_u64, |memory, cell| memory | 1 << places[cell as usize]);
            let length = label.length + step.length;
            let memory = memory as u32 & remembered;
            Label {
                length,
                gain,
                spare_gain: step.length * rise,
                spare_length: step.length * SHORTENING,
                memory,
                knot: step.to,
                parent: index as u32,
                cell,
            }
        };
        next.clear();
        for (cell, step) in &here.cells {
            let is_new = u64::from(label.memory) >> here.places[*cell as usize] & 1 == 0;
            let price = self.prices[*cell as usize];
            if is_new && price > 0.0 && gets_home(step) && wanted(label.length + step.length) {
                next.push(after(step, *cell, label.gain + price - step.length));
            }
        }
        for step in here.hops.iter().take_while(|step| gets_home(step)) {
            // With no more gain than the way straight from home, it would be outdone by that.
            let gain = label.gain - step.length;
            if wanted(label.length + step.length) && gain > -knots[step.to as usize].way {
                next.push(after(step, NONE, gain));
            }
            self.steps += 2;
        }
        self.steps += 10 * next.len();
    }

    /// Whether a kept label that is no longer outdoes this one.
    fn is_outdone(&mut self, label: &Label) -> bool {
        for other in &self.kept[label.knot as usize] {
            self.steps += 2;
            if other.gain < label.gain {
                break;
            }
            if other.length <= label.length && self.outdoes(other, label, 0.0) {
                return true;
            }
        }
        false
    }

    /// Whether a label, with some `extra` gain, has as much as an `other` even without the cells that it alone
    /// remembers. It then does as well on any way onward.
    fn outdoes(&self, label: &Label, other: &Label, extra: f64) -> bool {
        let lead = label.gain + extra - other.gain;
        lead >= 0.0 && self.costs_at_most(label.knot as usize, self.only_in(label, other), lead)
    }

    /// The cells that a label remembers and an `other` does not. A quick search overlooks them.
    fn only_in(&self, label: &Label, other: &Label) -> u32 {
        match self.effort {
            Effort::Quick => 0,
            Effort::Sure { .. } => label.memory & !other.memory,
        }
    }

    /// Whether the cells of a `memory` at a knot have a price of at most `amount`.
    fn costs_at_most(&self, knot: usize, memory: u32, mut amount: f64) -> bool {
        bits(memory).all(|place| {
            amount -= self.near_prices[knot][place];
            amount >= 0.0
        })
    }

    fn price(&self, knot: usize, memory: u32) -> f64 {
        bits(memory).map(|place| self.near_prices[knot][place]).sum()
    }

    fn walk(&self, meeting: &Meeting) -> Walk {
        let [out, back] = meeting.halves;
        let mut cells = Vec::new();
        for half in [out, back] {
            let before = |label: &Label| self.labels.get(label.parent as usize).copied();
            let labels = std::iter::successors(Some(half), before);
            cells.extend(labels.map(|label| label.cell).filter(|&cell| cell != NONE));
        }
        let near = &self.region.knots[out.knot as usize].near;
        for twice in bits(out.memory & back.memory).map(|place| near[place]) {
            if let Some(index) = cells.iter().position(|&cell| cell == twice) {
                cells.swap_remove(index);
            }
        }
        let length =
            cells.iter().map(|&cell| self.prices[cell as usize]).sum::<f64>() - meeting.gain;
        cells.iter_mut().for_each(|cell| *cell = self.region.cells[*cell as usize] as u32);
        cells.sort_unstable();
        Walk { cells, length }
    }
}

/// The places of the bits that are set.
fn bits(mut memory: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (memory != 0).then(|| memory.trailing_zeros() as usize % MEMORY);
        memory &= memory.wrapping_sub(1);
        place
    })
}

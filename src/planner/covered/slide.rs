//! Moving sorties off the grid, to where they cover the most. Each is as long as its range and its run allow, so
//! only its start is free. A *chain* is a row of sorties of which each starts where the one before it ends.

use super::reach::span_at;
use super::track::{Sortie, Span, Track};
use crate::model::{Error, Listener, Progress};

/// The first and the last step of a start, in scales, and the factor from each step to the next.
const STEPS: [f64; 2] = [0.03, 1e-8];
const FACTOR: f64 = 0.4;

/// The most sweeps over all sorties with one step.
const SWEEPS: usize = 6;

/// A chain is broken only before one of its last so many sorties, since each try moves all that follow.
const MAX_PUSHED: usize = 8;

/// A move must gain this many scales, so that rounding moves nothing.
const LEAST_GAIN: f64 = 1e-12;

/// A gap of under this many scales is a sliver. A plan gives up at most that much to close one.
const SLIVER: f64 = 1e-6;

/// Slides the `sorties` within their `runs`, and drops those that are then not needed. They can be flown even if
/// the `listener` stops this.
pub(super) fn slide(
    track: &Track,
    runs: &[Span],
    sorties: &mut Vec<Sortie>,
    listener: Listener,
) -> Result<(), Error> {
    let mut slider = Slider { track, runs, sorties };
    slider.stretch_all();
    let mut step = STEPS[0];
    while step > STEPS[1] {
        for _ in 0..SWEEPS {
            listener(Progress::new("sliding", (step / STEPS[0]).log(STEPS[1] / STEPS[0])))?;
            if !slider.sweep(step * track.scale) {
                break;
            }
        }
        step *= FACTOR;
    }
    (0..slider.sorties.len()).for_each(|index| slider.close_sliver(index));
    Ok(())
}

struct Slider<'a> {
    track: &'a Track<'a>,
    runs: &'a [Span],
    sorties: &'a mut Vec<Sortie>,
}

impl Slider<'_> {
    /// Makes each sortie in turn as long as it can be.
    fn stretch_all(&mut self) {
        let mut covered_to = 0.0_f64;
        for index in 0..self.sorties.len() {
            let sortie = self.longest(index, self.sorties[index].from.max(covered_to));
            self.sorties[index] = sortie;
            covered_to = sortie.to;
        }
        self.sorties.retain(|sortie| sortie.from < sortie.to);
    }

    /// Tries to move each start by a `step`, and says whether any moved.
    fn sweep(&mut self, step: f64) -> bool {
        let mut has_moved = false;
        for index in 0..self.sorties.len() {
            let chain_ends_soon = || {
                let mut ahead = self.sorties[index..].windows(2).take(MAX_PUSHED);
                ahead.len() < MAX_PUSHED || ahead.any(|pair| pair[0].to < pair[1].from)
            };
            let is_first = index == 0 || self.sorties[index - 1].to < self.sorties[index].from;
            if is_first || chain_ends_soon() {
                has_moved |= self.try_move(index, step, true)
                    || self.try_move(index, -step, true)
                    || self.try_move(index, -step, false);
            }
        }
        self.sorties.retain(|sortie| sortie.from < sortie.to);
        has_moved
    }

    /// Moves a start by a `step`, if more is then covered. Later sorties give way to it, and if it `pulls`, the
    /// rest of its chain follows it.
    fn try_move(&mut self, first: usize, step: f64, pulls: bool) -> bool {
        let covered_to = first.checked_sub(1).map_or(0.0, |before| self.sorties[before].to);
        let mut from = (self.sorties[first].from + step).max(covered_to);
        let mut moved = Vec::new();
        let mut gain = 0.0;
        for (index, old) in self.sorties.iter().enumerate().skip(first) {
            if from == old.from {
                break;
            }
            let new = self.longest(index, from);
            gain += (new.to - new.from) - (old.to - old.from);
            moved.push(new);
            let Some(next) = self.sorties.get(index + 1) else { break };
            from = if pulls && next.from == old.to { new.to } else { next.from.max(new.to) };
        }
        let pays = gain > LEAST_GAIN * self.track.scale;
        if pays {
            self.sorties[first..first + moved.len()].copy_from_slice(&moved);
        }
        pays
    }

    /// Closes a sliver after the sortie with the index `last`, if its chain can follow it. Steps of a start leave
    /// such a sliver where the best chain ends just at the end of its run, or at the next chain.
    fn close_sliver(&mut self, last: usize) {
        let sliver = SLIVER * self.track.scale;
        let own = self.sorties[last];
        let [_, high] = span_at(self.runs, own.from.midpoint(own.to));
        let mut to = self.sorties.get(last + 1).map_or(high, |next| next.from.min(high));
        if to == own.to || to - own.to > sliver {
            return;
        }
        let mut moved = Vec::new();
        for index in (0..=last).rev() {
            let old = self.sorties[index];
            let from = self.track.furthest(old.depot, to, old.from);
            let [low, _] = span_at(self.runs, old.from.midpoint(old.to));
            let covered_to = index.checked_sub(1).map(|before| self.sorties[before].to);
            moved.push(Sortie { from, to, ..old });
            let follows_gap = old.from - covered_to.unwrap_or(low).max(low) > sliver;
            if from == old.from || (follows_gap && from - old.from <= sliver && from < to) {
                moved.reverse();
                return self.sorties[index..=last].copy_from_slice(&moved);
            }
            if covered_to != Some(old.from) || from == to {
                return;
            }
            to = from;
        }
    }

    /// The longest that the sortie with this `index` can be in its run, if it starts at `from`.
    fn longest(&self, index: usize, from: f64) -> Sortie {
        let old = self.sorties[index];
        let [low, high] = span_at(self.runs, old.from.midpoint(old.to));
        let from = from.clamp(low, high);
        Sortie { from, to: self.track.furthest(old.depot, from, high), ..old }
    }
}

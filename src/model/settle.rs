//! The last touch to a plan: tours that rounding leaves a hair over the range are
//! brought truly within it, wherever that is possible at no real cost.

use super::{Leg, Range, TOLERANCE, total_length};

/// Moves hand-overs by rounding-sized amounts. `is_fixed(before, after)` tells which
/// hand-overs must stay. The total rises by at most half of [`TOLERANCE`].
///
/// Returns false if some run of tight tours has no room at all to be shortened.
pub(crate) fn settle(legs: &mut [Leg], range: Range, is_fixed: fn(&Leg, &Leg) -> bool) -> bool {
    let budget = 0.5 * TOLERANCE * total_length(legs);
    let mut settler = Settler { legs, range, is_fixed, budget };
    let (mut first, mut has_room) = (0, true);
    while first < settler.legs.len() {
        let is_tight = |leg: &&Leg| leg.length() > range.safe();
        let mut last = first;
        if is_tight(&&settler.legs[first]) {
            while settler.is_movable(last + 1) && is_tight(&&settler.legs[last + 1]) {
                last += 1;
            }
            has_room &= settler.settle_run(first, last);
        }
        first = last + 1;
    }
    has_room
}

struct Settler<'a> {
    legs: &'a mut [Leg],
    range: Range,
    is_fixed: fn(&Leg, &Leg) -> bool,
    /// By how much the total may still rise.
    budget: f64,
}

/// New legs for the plan, from the index `at` on.
struct Change {
    at: usize,
    legs: Vec<Leg>,
}

impl Change {
    fn keeps_order(&self) -> bool {
        self.legs.iter().all(|leg| leg.from < leg.to)
    }
}

impl Settler<'_> {
    /// Whether the hand-over at the start of the leg `index` may move.
    fn is_movable(&self, index: usize) -> bool {
        (1..self.legs.len()).contains(&index)
            && !(self.is_fixed)(&self.legs[index - 1], &self.legs[index])
    }

    /// Settles the run of tight legs `first..=last`, and returns whether it has any room.
    fn settle_run(&mut self, first: usize, last: usize) -> bool {
        let snapped = self.snap(first, last);
        // A depot a hair off the line makes tours that only seem to be exactly in range.
        let seems = |leg: &Leg| leg.site.y > 0.0 && leg.site.y < 1e-6 * self.range.q;
        if !self.legs[first..=last].iter().any(seems) && self.apply(snapped) {
            return true;
        }
        let pushes = [self.push_forward(first, last), self.push_backward(first, last)];
        let cheaper =
            pushes.into_iter().flatten().min_by(|a, b| self.rise(a).total_cmp(&self.rise(b)));
        let has_room = cheaper.as_ref().is_some_and(Change::keeps_order);
        if !self.apply(cheaper) {
            self.apply(self.snap(first, last));
        }
        has_room
    }

    fn rise(&self, change: &Change) -> f64 {
        let old = &self.legs[change.at..];
        change.legs.iter().zip(old).map(|(new, old)| new.length() - old.length()).sum()
    }

    /// Makes the change if the budget allows it.
    fn apply(&mut self, change: Option<Change>) -> bool {
        let Some(change) = change else { return false };
        let rise = self.rise(&change);
        let allowed = rise <= self.budget && change.keeps_order();
        if allowed {
            self.budget -= rise;
            self.legs[change.at..][..change.legs.len()].copy_from_slice(&change.legs);
        }
        allowed
    }

    /// Moves hand-overs to the short decimals that they all but equal. A tour of exactly
    /// the range, such as the paper's from 68 to 88, is within it there and nowhere near.
    fn snap(&self, first: usize, last: usize) -> Option<Change> {
        let at = if self.is_movable(first) { first - 1 } else { first };
        let end = if self.is_movable(last + 1) { last + 1 } else { last };
        let mut legs = Vec::new();
        let mut from = self.legs[at].from;
        for index in at..=end {
            let Leg { site, to, .. } = self.legs[index];
            // Over a long run the slack adds up, so also try a tight tour from `from`.
            let short = |t: f64| short_decimal(t, self.range.q);
            let tight = || short(site.forward(from, self.range.q));
            let to = if index < end { short(to).or_else(tight)? } else { to };
            let leg = Leg { site, from, to };
            if leg.length() > self.range.q + self.range.slack / 2.0 {
                return None;
            }
            legs.push(leg);
            from = to;
        }
        let change = Change { at, legs };
        let noise = 8.0 * self.range.slack * change.legs.len() as f64;
        (self.rise(&change) <= noise).then_some(change)
    }

    /// Shortens each leg at its end, until a later leg has the room to take up the rest.
    fn push_forward(&self, first: usize, last: usize) -> Option<Change> {
        let mut legs = Vec::new();
        let mut from = self.legs[first].from;
        for index in first.. {
            let mut leg = Leg { from, ..self.legs[index] };
            let fits = leg.length() <= self.range.safe();
            if !fits {
                from = leg.site.forward(from, self.aim()).next_down();
                if !(self.is_movable(index + 1) && from > leg.from) {
                    return None;
                }
                leg.to = leg.to.min(from);
            }
            legs.push(leg);
            from = leg.to;
            if fits && index >= last {
                break;
            }
        }
        Some(Change { at: first, legs })
    }

    /// The mirror image of [`Self::push_forward`].
    fn push_backward(&self, first: usize, last: usize) -> Option<Change> {
        let mut legs = Vec::new();
        let mut to = self.legs[last].to;
        for index in (0..=last).rev() {
            let mut leg = Leg { to, ..self.legs[index] };
            let fits = leg.length() <= self.range.safe();
            if !fits {
                to = leg.site.backward(to, self.aim()).next_up();
                if !(self.is_movable(index) && to < leg.to) {
                    return None;
                }
                leg.from = leg.from.max(to);
            }
            legs.push(leg);
            to = leg.from;
            if fits && index <= first {
                break;
            }
        }
        legs.reverse();
        Some(Change { at: last + 1 - legs.len(), legs })
    }

    /// The length to which a leg is cut, so that it computes to at most the safe range.
    fn aim(&self) -> f64 {
        self.range.safe() * (1.0 - 8.0 * f64::EPSILON)
    }
}

/// The decimal with about four digits to the range `q` that `t` all but equals, if any.
fn short_decimal(t: f64, q: f64) -> Option<f64> {
    let exponent = q.log10().floor() as i32 - 4;
    let steps = t / 10f64.powi(exponent);
    if (steps - steps.round()).abs() > 0.01 {
        return None;
    }
    format!("{}e{exponent}", steps.round()).parse().ok()
}

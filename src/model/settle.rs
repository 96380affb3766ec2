//! The last touch to a plan that was found on the outer side of the range: tours that rounding
//! leaves a hair over it are brought truly within it, wherever that is possible.

use super::{Doubt, Leg, Range, SHORT_RUN, TOLERANCE, total_length};

/// How a settled plan stands to the exact range, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It is within the range, or one that costs next to the same is.
    Within,
    /// Some tours have no room to be shortened, and are ties between round points.
    RoundTies,
    /// A short run of tours has no room, and is taken for a tie.
    ShortTies,
    /// A long run has no room. The slack may have grown along it, and paid for the plan.
    Over,
}

impl Fit {
    /// What is left open about these settled `legs`, where `least` is the outer side's total.
    pub fn doubt(self, legs: &[Leg], least: f64) -> Doubt {
        match self {
            _ if total_length(legs) > least * (1.0 + 0.5 * TOLERANCE) => Doubt::Sensitive,
            Self::Within => Doubt::None,
            _ => Doubt::Ties,
        }
    }
}

/// Moves hand-overs until each tour is within range. `is_fixed(before, after)` tells which
/// hand-overs must stay. The total may rise by much more than a rounding.
pub(crate) fn settle(legs: &mut [Leg], range: Range, is_fixed: fn(&Leg, &Leg) -> bool) -> Fit {
    let budget = 0.5 * TOLERANCE * total_length(legs);
    let mut settler = Settler { legs, range, is_fixed, budget };
    let (mut first, mut fit) = (0, Fit::Within);
    while first < settler.legs.len() {
        let is_tight = |leg: &&Leg| leg.length() > range.inner();
        let mut last = first;
        if is_tight(&&settler.legs[first]) {
            while settler.is_movable(last + 1) && is_tight(&&settler.legs[last + 1]) {
                last += 1;
            }
            fit = fit.max(settler.settle_run(first, last));
        }
        first = last + 1;
    }
    fit
}

struct Settler<'a> {
    legs: &'a mut [Leg],
    range: Range,
    is_fixed: fn(&Leg, &Leg) -> bool,
    /// What is left of the rise in the total that counts as next to nothing.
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

    /// Settles the run of tight legs `first..=last`.
    fn settle_run(&mut self, first: usize, last: usize) -> Fit {
        let pushes = [self.push_forward(first, last), self.push_backward(first, last)];
        let pushes = pushes.into_iter().flatten().filter(Change::keeps_order);
        let push = pushes.map(|push| (self.rise(&push), push)).min_by(|a, b| a.0.total_cmp(&b.0));
        let cheap = push.as_ref().map(|(rise, _)| *rise).filter(|&rise| rise <= self.budget);
        self.budget -= cheap.unwrap_or(0.0);
        // A depot a hair off the line makes tours that only seem to be exactly in range.
        let seems = |leg: &Leg| leg.site.y > 0.0 && leg.site.y < 1e-6 * self.range.q;
        let only_seems = self.legs[first..=last].iter().any(seems);
        let in_parts =
            || (cheap.is_none() && !only_seems).then(|| self.snap_in_parts(first, last))?;
        let (change, fit) = match (self.snap(first, last).or_else(in_parts), push) {
            (Some(snap), _) if !only_seems => {
                (snap, if cheap.is_some() { Fit::Within } else { Fit::RoundTies })
            }
            (_, Some((_, push))) => (push, Fit::Within),
            (Some(snap), None) => (snap, Fit::ShortTies),
            (None, None) if last - first < SHORT_RUN => return Fit::ShortTies,
            (None, None) => return Fit::Over,
        };
        self.legs[change.at..][..change.legs.len()].copy_from_slice(&change.legs);
        fit
    }

    fn rise(&self, change: &Change) -> f64 {
        let old = &self.legs[change.at..];
        change.legs.iter().zip(old).map(|(new, old)| new.length() - old.length()).sum()
    }

    /// Moves hand-overs to the round points that they all but equal. A tour of exactly
    /// the range, such as the paper's from 68 to 88, is within it there and nowhere near.
    fn snap(&self, first: usize, last: usize) -> Option<Change> {
        let (at, end) = self.with_neighbours(first, last);
        let mut legs = Vec::new();
        let mut from = self.legs[at].from;
        for index in at..=end {
            let Leg { site, to, .. } = self.legs[index];
            // Over a long run the slack adds up, so also try a tight tour from `from`.
            let tight = || self.range.round_point(site.forward(from, self.range.q));
            let to = if index < end { self.range.round_point(to).or_else(tight)? } else { to };
            let leg = Leg { site, from, to };
            if leg.length() > self.range.q && !self.range.is_tie(leg.length()) {
                return None;
            }
            legs.push(leg);
            from = to;
        }
        let change = Change { at, legs };
        let noise = 8.0 * self.range.slack * change.legs.len() as f64;
        (change.keeps_order() && self.rise(&change) <= noise).then_some(change)
    }

    /// For a run in which only some hand-overs are round: those stay at their round points, and
    /// each part between two of them is settled alone.
    fn snap_in_parts(&self, first: usize, last: usize) -> Option<Change> {
        let (at, end) = self.with_neighbours(first, last);
        let (mut legs, mut cuts) = (self.legs[at..=end].to_vec(), vec![0]);
        for index in 1..legs.len() {
            let t = legs[index].from;
            let is_near = |point: &f64| (point - t).abs() <= self.range.drift();
            if let Some(point) = self.range.round_point(t).filter(is_near) {
                (legs[index - 1].to, legs[index].from) = (point, point);
                cuts.push(index);
            }
        }
        cuts.push(legs.len());
        let fits = |part: &[usize]| {
            settle(&mut legs[part[0]..part[1]], self.range, self.is_fixed) <= Fit::RoundTies
        };
        let change =
            (cuts.len() > 2 && cuts.windows(2).all(fits)).then_some(Change { at, legs })?;
        (change.keeps_order() && self.rise(&change) <= self.budget).then_some(change)
    }

    /// The first and the last leg that change if the run's hand-overs move.
    fn with_neighbours(&self, first: usize, last: usize) -> (usize, usize) {
        (first - usize::from(self.is_movable(first)), last + usize::from(self.is_movable(last + 1)))
    }

    /// Shortens each leg at its end, until a later leg has the room to take up the rest.
    fn push_forward(&self, first: usize, last: usize) -> Option<Change> {
        let mut legs = Vec::new();
        let mut from = self.legs[first].from;
        for index in first.. {
            let mut leg = Leg { from, ..self.legs[index] };
            let fits = leg.length() <= self.range.inner();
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
            let fits = leg.length() <= self.range.inner();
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

    /// The length to which a leg is cut, so that it computes to at most the inner range.
    fn aim(&self) -> f64 {
        self.range.inner() * (1.0 - 8.0 * f64::EPSILON)
    }
}

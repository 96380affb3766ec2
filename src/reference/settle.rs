//! The last step for a plan that was found on the outer side of the range. Rounding may leave tours slightly
//! over the range, and this brings them truly within it wherever that is possible.

use super::{SiteTour, total_length};
use crate::model::range::NEGLIGIBLE_RISE;
use crate::model::{Doubt, Range, SHORT_RUN, decimal};

/// How a settled plan stands to the exact range, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum RangeFit {
    /// The plan is within the range, or a plan with nearly the same total is.
    Within,
    /// Some tours have no room to be shortened, and are ties between round points.
    RoundTies,
    /// A short run of tours has no room, and is taken for a tie.
    ShortTies,
    /// A long run has no room. The excess over the range may have grown along it, and made a plan possible
    /// that is not truly so.
    Over,
}

impl RangeFit {
    /// What is left open about these settled `tours`, where `least` is the outer side's total.
    pub fn doubt(self, tours: &[SiteTour], least: f64) -> Doubt {
        match self {
            _ if total_length(tours) > least * (1.0 + NEGLIGIBLE_RISE) => Doubt::Sensitive,
            Self::Within => Doubt::None,
            _ => Doubt::Ties,
        }
    }
}

/// Moves hand-overs until each tour is within range. `is_fixed(before, after)` tells which
/// hand-overs must stay. The total may rise by much more than a rounding.
pub(crate) fn settle(
    tours: &mut [SiteTour],
    range: Range,
    is_fixed: fn(&SiteTour, &SiteTour) -> bool,
) -> RangeFit {
    let budget = NEGLIGIBLE_RISE * total_length(tours);
    let mut settler = Settler { tours, range, is_fixed, budget };
    let mut first = 0;
    let mut fit = RangeFit::Within;
    while first < settler.tours.len() {
        let is_tight = |tour: &&SiteTour| tour.length() > range.inner();
        let mut last = first;
        if is_tight(&&settler.tours[first]) {
            while settler.is_movable(last + 1) && is_tight(&&settler.tours[last + 1]) {
                last += 1;
            }
            fit = fit.max(settler.settle_run(first, last));
        }
        first = last + 1;
    }
    // One run may have taken the room that a later one needed to reach its round points.
    if fit == RangeFit::Over && settler.snap_all() { RangeFit::RoundTies } else { fit }
}

struct Settler<'a> {
    tours: &'a mut [SiteTour],
    range: Range,
    is_fixed: fn(&SiteTour, &SiteTour) -> bool,
    /// How much further the total may rise before the rise matters.
    budget: f64,
}

/// New tours for the plan, from the index `at` on.
struct Replacement {
    at: usize,
    tours: Vec<SiteTour>,
}

impl Replacement {
    fn keeps_order(&self) -> bool {
        self.tours.iter().all(|tour| tour.from < tour.to)
    }
}

impl Settler<'_> {
    /// Whether the hand-over at the start of the tour `index` may move.
    fn is_movable(&self, index: usize) -> bool {
        (1..self.tours.len()).contains(&index)
            && !(self.is_fixed)(&self.tours[index - 1], &self.tours[index])
    }

    /// Settles the run of tight tours `first..=last`. It prefers to *snap* the hand-overs to round points,
    /// and otherwise *pushes* the excess into a neighbouring tour that has room.
    fn settle_run(&mut self, first: usize, last: usize) -> RangeFit {
        let pushes = [self.push_forward(first, last), self.push_backward(first, last)];
        let pushes = pushes.into_iter().flatten().filter(Replacement::keeps_order);
        let push = pushes.map(|push| (self.rise(&push), push)).min_by(|a, b| a.0.total_cmp(&b.0));
        let is_cheap = |(rise, _): &(f64, Replacement)| *rise <= self.budget;
        let push = if push.as_ref().is_some_and(is_cheap) {
            push
        } else {
            self.push_apart(first, last).filter(is_cheap).or(push)
        };
        let cheap = push.as_ref().map(|(rise, _)| *rise).filter(|&rise| rise <= self.budget);
        self.budget -= cheap.unwrap_or(0.0);
        // The tours of a depot that is very near the line may compute to the range without being exact ties.
        let seems = |tour: &SiteTour| self.range.is_nearly_on_line(tour.site.y);
        let only_seems = self.tours[first..=last].iter().any(seems);
        let in_parts =
            || (cheap.is_none() && !only_seems).then(|| self.snap_in_parts(first, last))?;
        // A snap that is no true tie leaves a tour over the range, so it gives way to a push that costs nothing.
        let snap =
            self.snap(first, last).filter(|snap| cheap.is_none() || self.may_be_true_tie(snap));
        let (change, fit) = match (snap.or_else(in_parts), push) {
            (Some(snap), _) if !only_seems => {
                (snap, if cheap.is_some() { RangeFit::Within } else { RangeFit::RoundTies })
            }
            (_, Some((_, push))) => (push, RangeFit::Within),
            (Some(snap), None) => (snap, RangeFit::ShortTies),
            (None, None) if last - first < SHORT_RUN => return RangeFit::ShortTies,
            (None, None) => return RangeFit::Over,
        };
        self.tours[change.at..][..change.tours.len()].copy_from_slice(&change.tours);
        fit
    }

    /// [Snaps](Self::snap) the whole cover as one run, and says whether that was possible.
    fn snap_all(&mut self) -> bool {
        let count = self.tours.len();
        let is_free = (1..count).all(|index| self.is_movable(index));
        let only_seems = self.tours.iter().any(|tour| self.range.is_nearly_on_line(tour.site.y));
        let snap = (is_free && !only_seems).then(|| self.snap(0, count - 1));
        let Some(change) = snap.flatten() else { return false };
        self.tours.copy_from_slice(&change.tours);
        true
    }

    /// Whether each tight tour may be exactly the range as it is written. Its ends are then short decimals, and
    /// its legs are round.
    fn may_be_true_tie(&self, change: &Replacement) -> bool {
        let is_round = |r: f64| {
            let mut spellings =
                self.range.round_point(r).into_iter().chain([decimal::rounded(r, 9)]);
            spellings.any(|round| (round - r).abs() <= self.range.slack)
        };
        let fits = |tour: &SiteTour, t: f64| decimal::is_short(t) && is_round(tour.site.r(t));
        let mut tight = change.tours.iter().filter(|tour| tour.length() > self.range.inner());
        tight.all(|tour| fits(tour, tour.from) && fits(tour, tour.to))
    }

    fn rise(&self, change: &Replacement) -> f64 {
        let old = &self.tours[change.at..];
        change.tours.iter().zip(old).map(|(new, old)| new.length() - old.length()).sum()
    }

    /// Moves hand-overs to the round points that they nearly equal. A tour of exactly the range, such as the
    /// paper's from 68 to 88, is within range only with exactly those ends.
    fn snap(&self, first: usize, last: usize) -> Option<Replacement> {
        let (at, end) = self.with_neighbours(first, last);
        let mut tours = Vec::new();
        let mut from = self.tours[at].from;
        for index in at..=end {
            let SiteTour { site, to, .. } = self.tours[index];
            // Over a long run the slack adds up, so also try a tight tour from `from`.
            let tight = || self.range.round_point(site.forward(from, self.range.q));
            let to = if index < end { self.range.round_point(to).or_else(tight)? } else { to };
            let tour = SiteTour { site, from, to };
            if tour.length() > self.range.q && !self.range.is_tie(tour.length()) {
                return None;
            }
            tours.push(tour);
            from = to;
        }
        let change = Replacement { at, tours };
        let noise = self.range.noise_in_tours(change.tours.len());
        (change.keeps_order() && self.rise(&change) <= noise).then_some(change)
    }

    /// For a run in which only some hand-overs are round: those stay at their round points, and
    /// each part between two of them is settled alone.
    fn snap_in_parts(&self, first: usize, last: usize) -> Option<Replacement> {
        let (at, end) = self.with_neighbours(first, last);
        let mut tours = self.tours[at..=end].to_vec();
        let mut cuts = vec![0];
        for index in 1..tours.len() {
            let t = tours[index].from;
            let is_near = |point: &f64| (point - t).abs() <= self.range.drift();
            if let Some(point) = self.range.round_point(t).filter(is_near) {
                tours[index - 1].to = point;
                tours[index].from = point;
                cuts.push(index);
            }
        }
        cuts.push(tours.len());
        let fits = |part: &[usize]| {
            settle(&mut tours[part[0]..part[1]], self.range, self.is_fixed) <= RangeFit::RoundTies
        };
        let change =
            (cuts.len() > 2 && cuts.windows(2).all(fits)).then_some(Replacement { at, tours })?;
        (change.keeps_order() && self.rise(&change) <= self.budget).then_some(change)
    }

    /// The first and the last tour that change if the run's hand-overs move.
    fn with_neighbours(&self, first: usize, last: usize) -> (usize, usize) {
        (first - usize::from(self.is_movable(first)), last + usize::from(self.is_movable(last + 1)))
    }

    /// Shortens each tour at its end, until a later tour has the room to take up the rest.
    fn push_forward(&self, first: usize, last: usize) -> Option<Replacement> {
        let mut tours = Vec::new();
        let mut from = self.tours[first].from;
        for index in first.. {
            let mut tour = SiteTour { from, ..self.tours[index] };
            let fits = tour.length() <= self.range.inner();
            if !fits {
                from = tour.site.forward(from, self.range.safely_inner()).next_down();
                if !(self.is_movable(index + 1) && from > tour.from) {
                    return None;
                }
                tour.to = tour.to.min(from);
            }
            tours.push(tour);
            from = tour.to;
            if fits && index >= last {
                break;
            }
        }
        Some(Replacement { at: first, tours })
    }

    /// Pushes the first part of a run backward and the rest forward, and gives the rise too. A depot on the line
    /// at one end of its stretch can shorten its tour only at the other end, and the run may have both kinds.
    fn push_apart(&self, first: usize, last: usize) -> Option<(f64, Replacement)> {
        let is_by_start = |tour: &SiteTour| tour.site.x < tour.from.midpoint(tour.to);
        let turn = (first..=last).find(|&index| is_by_start(&self.tours[index]))?;
        let mut push = self.push_backward(first, turn.checked_sub(1).filter(|_| turn > first)?)?;
        push.tours.extend(self.push_forward(turn, last)?.tours);
        push.keeps_order().then(|| (self.rise(&push), push))
    }

    /// The mirror image of [`Self::push_forward`].
    fn push_backward(&self, first: usize, last: usize) -> Option<Replacement> {
        let mut tours = Vec::new();
        let mut to = self.tours[last].to;
        for index in (0..=last).rev() {
            let mut tour = SiteTour { to, ..self.tours[index] };
            let fits = tour.length() <= self.range.inner();
            if !fits {
                to = tour.site.backward(to, self.range.safely_inner()).next_up();
                if !(self.is_movable(index) && to < tour.to) {
                    return None;
                }
                tour.from = tour.from.max(to);
            }
            tours.push(tour);
            to = tour.from;
            if fits && index <= first {
                break;
            }
        }
        tours.reverse();
        Some(Replacement { at: last + 1 - tours.len(), tours })
    }
}

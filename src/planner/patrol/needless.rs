//! Joins flights where one does the work of two at no cost. Beside a depot on the line, many covers have the same
//! total, and each needless flight would cost a turnaround.

use super::depots::flown;
use crate::model::{
    Clock, DepotDistance, Distances, Doubt, Error, GreedyChain, Pace, Range, Side, sum,
};
use crate::planner::Geometry;
use crate::problem::{Flight, Problem, Solution, Stretches};

/// A hand-over slides only if this share of the way costs nothing.
const FIRST_STEP: f64 = 1e-3;

/// A plan is only within its gap of the best, so two lengths that differ by this share may stand for a tie.
const NEAR_TIE: f64 = 1e-2;

/// The number of bisections that find how far it can slide.
const HALVINGS: usize = 50;

/// About the work of trying to slide one hand-over, as a [`Pace`] counts it.
const WORK_OF_SLIDE: usize = 128;

/// Drops the flights of one stretch that the others can take over in no more length, if there is time.
pub fn join(problem: &Problem, solution: &mut Solution, clock: Clock) {
    if problem.rules.stretches == Stretches::One && solution.flights.len() > 1 {
        solution.was_stopped |= try_joining(problem, solution, &mut clock.pace()).is_err();
    }
}

fn try_joining(problem: &Problem, solution: &mut Solution, pace: &mut Pace) -> Result<(), Error> {
    let flown = flown(problem);
    let joiner = Joiner { problem, geometry: &Geometry::new(&flown) };
    let span = |flight: &Flight| {
        let own = flight.stretches[0];
        Span { depot: flight.depot as u32, start: own.from, end: own.to, length: flight.length }
    };
    let forwards = joiner.pass(solution.flights.iter().map(span), pace)?;
    let backwards = joiner.pass(forwards.into_iter().rev().map(Span::reversed), pace)?;
    if backwards.len() == solution.flights.len() {
        return Ok(());
    }

    if backwards.iter().any(|span| span.length > joiner.range(span.depot).inner()) {
        solution.doubt = solution.doubt.max(Doubt::Ties);
    }
    let flight =
        |span: &Span| Flight::of_tour(&joiner.geometry.tour(span.depot, span.end, span.start));
    replace_flights(problem, solution, backwards.iter().rev().map(flight).collect());
    Ok(())
}

/// Gives a `solution` other `flights`, which are no worse, and keeps rounding from putting its bounds above them.
pub fn replace_flights(problem: &Problem, solution: &mut Solution, flights: Vec<Flight>) {
    solution.flights = flights;
    let total = solution.total_length();
    let cost = problem.cost_of(solution);
    solution.lower_bound = solution.lower_bound.map(|bound| bound.min(total));
    solution.cost_lower_bound = solution.cost_lower_bound.map(|bound| bound.min(cost));
}

/// A flight, in the direction in which the line is being passed.
#[derive(Clone, Copy)]
struct Span {
    depot: u32,
    start: f64,
    end: f64,
    length: f64,
}

impl Span {
    fn reversed(self) -> Self {
        Self { start: self.end, end: self.start, ..self }
    }
}

struct Joiner<'a> {
    problem: &'a Problem,
    geometry: &'a Geometry<'a>,
}

impl Joiner<'_> {
    /// Slides each hand-over onwards as far as that costs nothing. The slides are kept only if they save a flight,
    /// and together are no longer.
    fn pass(&self, spans: impl Iterator<Item = Span>, pace: &mut Pace) -> Result<Vec<Span>, Error> {
        let mut kept: Vec<Span> = Vec::new();
        // The last flights of those, with their hand-overs slid.
        let mut slid: Vec<Span> = Vec::new();
        let mut spans = spans.peekable();
        while let Some(span) = spans.next() {
            pace.spend(WORK_OF_SLIDE + slid.len())?;
            let last = slid.pop().filter(|last| last.end == span.start);
            let both = last.and_then(|last| self.as_one(last, span));
            kept.push(span);
            if let Some(both) = both {
                let first = kept.len() - slid.len() - 2;
                slid.push(both);
                if self.are_no_longer(&slid, &kept[first..]) {
                    kept.truncate(first);
                    kept.append(&mut slid);
                }
                slid = kept[kept.len() - 1..].to_vec();
                continue;
            }
            // Between two depots on the line either will do, and the later one lets the hand-over slide.
            let span =
                spans.peek().and_then(|next| self.handed_to(next.depot, span)).unwrap_or(span);
            match last.and_then(|last| self.slide(last, span)) {
                Some(pair) => slid.extend(pair),
                None => slid = vec![span],
            }
        }
        Ok(kept)
    }

    /// One flight in place of two, if either's depot can fly it within range and in no more length.
    fn as_one(&self, first: Span, second: Span) -> Option<Span> {
        let mut choices = [first.depot, second.depot].into_iter();
        choices.find_map(|depot| {
            let range = self.range(depot);
            let both = self.span(depot, first.start, second.end);
            let is_tie = both.length <= range.q && range.is_tie(both.length);
            let is_in_range = both.length <= range.inner() || is_tie;
            (is_in_range && self.are_no_longer(&[both], &[first, second])).then_some(both)
        })
    }

    /// The same stretch from another `depot`, if that is within range and about as long.
    fn handed_to(&self, depot: u32, span: Span) -> Option<Span> {
        let other = self.span(depot, span.start, span.end);
        let is_about_as_long = other.length <= span.length * (1.0 + NEAR_TIE);
        (is_about_as_long && other.length <= self.range(depot).inner()).then_some(other)
    }

    /// The two flights with their hand-over as far on as it gets at no cost, if it moves at all.
    fn slide(&self, first: Span, second: Span) -> Option<[Span; 2]> {
        let reached =
            DepotDistance { depot: first.depot, r: self.geometry.r(first.depot, first.start) };
        let chain = GreedyChain::new(self.geometry, self.range(first.depot), Side::Inner);
        let mut costly = chain.extend(reached, first.start, (first.end, second.end));
        let parted_at = |at: f64| {
            [self.span(first.depot, first.start, at), self.span(second.depot, at, second.end)]
        };
        let is_free =
            |at: f64| at != second.end && self.are_no_longer(&parted_at(at), &[first, second]);
        let mut free = first.end + FIRST_STEP * (costly - first.end);
        if (costly - first.end).abs() <= self.range(first.depot).tolerance() || !is_free(free) {
            return None;
        }
        for _ in 0..HALVINGS {
            let middle = free.midpoint(costly);
            *(if is_free(middle) { &mut free } else { &mut costly }) = middle;
        }
        Some(parted_at(free))
    }

    /// Whether only rounding can put the total of the `new` flights above that of the `old`.
    fn are_no_longer(&self, new: &[Span], old: &[Span]) -> bool {
        let total = |spans: &[Span]| sum(spans.iter().map(|span| span.length));
        let rounding = sum(old.iter().map(|span| self.geometry.range_of(span.length).tie_break()));
        total(new) <= total(old) + 2.0 * rounding
    }

    fn span(&self, depot: u32, start: f64, end: f64) -> Span {
        let length = self.geometry.tour(depot, start.min(end), start.max(end)).length;
        Span { depot, start, end, length }
    }

    fn range(&self, depot: u32) -> Range {
        self.geometry.range_of(self.problem.range_of(depot as usize))
    }
}

//! Whether the stretches cover the lines. Only the lines' lengths matter here.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::fault::Fault;
use super::measure::{Gauge, TOLERANCE};
use super::table::Table;
use crate::number::{Enclosure, Interval, Rational};
use crate::plan::{Plan, Stretch};
use crate::problem::Rule;

/// The ends of a stretch, in rising order.
fn span(Stretch { from, to, .. }: &Stretch) -> [&Rational; 2] {
    if from > to { [to, from] } else { [from, to] }
}

fn flown(plan: &Plan) -> impl Iterator<Item = &Stretch> {
    plan.flights.iter().flat_map(|flight| &flight.stretches)
}

fn stretches(plan: &Plan) -> impl Iterator<Item = &Stretch> {
    flown(plan).chain(&plan.uncovered)
}

/// How far from a line's `length` a plan in floats may end, and still mean the end.
fn end_slack(gauge: &Gauge, length: &Rational) -> Rational {
    let part = |whole: &Rational, parts: u64| whole / BigInt::from(parts);
    if gauge.triangles.as_ref().is_none_or(|triangles| !triangles.line.is_straight) {
        // Rounded coordinates move a length by a share of their own size.
        let size = length.max(gauge.ruler.extent());
        let rounding = part(size, 10_u64.pow(12)).min(part(gauge.shortest_range, TOLERANCE));
        // Much of a short line may be missing only where doubles cannot do better, and never most of it.
        let most = part(length, 1000).max(part(size, 1 << 50)).min(part(length, 2));
        return rounding.min(most);
    }
    // A decimal of up to 15 digits comes back from a double as it went in. Any other is rounded.
    let is_short = |decimal: String| decimal.replace('.', "").trim_matches('0').len() <= 15;
    let is_kept = Enclosure::exact_decimal(length, usize::MAX).is_some_and(is_short);
    if is_kept { Rational::zero() } else { part(length, 1 << 52) }
}

/// The same for a plan that was typed from the table, and has this `end`. On a ring, its first start was rounded too.
fn typed_end_slack(gauge: &Gauge, length: &Rational, end: &Rational) -> Rational {
    let is_short = |value| gauge.table.of_length(value).is_positive();
    let is_printed_whole = !gauge.terms.is_ring && is_short(length);
    if is_printed_whole || (gauge.table == Table::Digits && !is_short(end)) {
        return Rational::zero();
    }
    let halves = BigInt::from(if gauge.terms.is_ring { 1 } else { 2 });
    (gauge.table.last_digit(end) / halves).min(length / BigInt::from(1000))
}

/// The plan with its furthest end on each line moved to the line's own end, if only rounding parts
/// the two. A ring ends one lap after the plan's first start. It also gives how far those ends moved
/// in all for the rounding of floats, in the gauge's fixed point.
pub(super) fn with_exact_ends<'a>(gauge: &Gauge, plan: &'a Plan) -> (Cow<'a, Plan>, BigInt) {
    let lengths = gauge.ruler.lengths();
    let mut furthest = vec![None; lengths.len()];
    for stretch in stretches(plan) {
        if let Some(end) = furthest.get_mut(stretch.line) {
            *end = Some(span(stretch)[1]).max(*end);
        }
    }
    let first_start = || stretches(plan).map(|stretch| span(stretch)[0]).min();
    let start = gauge.terms.is_ring.then(first_start).flatten();
    let mut moved = BigInt::ZERO;
    // For each line with a rounded end: the least distance along it that means the end, and the end.
    let mut rounded = vec![None; lengths.len()];
    for (line, Enclosure { lower: length, .. }) in lengths.iter().enumerate() {
        let goal = start.map_or_else(|| length.clone(), |start| start + length);
        let Some(end) = furthest[line].filter(|&end| *end != goal) else { continue };
        let miss = (end - &goal).abs();
        let in_floats = end_slack(gauge, length);
        if miss <= in_floats || miss <= typed_end_slack(gauge, length, end) {
            moved += Interval::new(&miss.min(in_floats), gauge.bits).upper;
            rounded[line] = Some((end.min(&goal).clone(), goal));
        }
    }
    if rounded.iter().all(Option::is_none) {
        return (Cow::Borrowed(plan), moved);
    }
    let mut exact = plan.clone();
    let flown = exact.flights.iter_mut().flat_map(|flight| &mut flight.stretches);
    for Stretch { line, from, to } in flown.chain(&mut exact.uncovered) {
        let Some(Some((threshold, goal))) = rounded.get(*line) else { continue };
        // Where stretches must run forward, a start is only brought back onto the line.
        let start_threshold = match gauge.terms.rule {
            Rule::ManyStretches => threshold,
            Rule::OneStretch if from <= to => goal,
            Rule::OneStretch => continue,
        };
        for (end, threshold) in [(from, start_threshold), (to, threshold)] {
            if *end >= *threshold {
                end.clone_from(goal);
            }
        }
    }
    (Cow::Owned(exact), moved)
}

/// Whether a stretch is not all on a line. One that `may_wrap` can go on past the end, for one lap in all.
pub(super) fn is_off(gauge: &Gauge, stretch: &Stretch, may_wrap: bool) -> bool {
    let [first, last] = span(stretch);
    let Some(Enclosure { lower: end, .. }) = gauge.ruler.lengths().get(stretch.line) else {
        return true;
    };
    let is_lap = || may_wrap && first <= end && last - first <= *end;
    first.is_negative() || (last > end && !is_lap())
}

/// The faults of a tour whose `stretches` break the rule, or do not lie on the lines.
pub(super) fn stretch_faults(gauge: &Gauge, tour: usize, stretches: &[Stretch]) -> Vec<Fault> {
    let is_off = |stretch: &Stretch| is_off(gauge, stretch, gauge.terms.is_ring);
    let off_line = |stretch| Fault::OffLine { tour: Some(tour), stretch };
    match (gauge.terms.rule, stretches) {
        (_, []) => vec![off_line(0)],
        (Rule::OneStretch, [only]) => {
            let backward = (only.from > only.to).then_some(Fault::Backward { tour });
            let off = if only.line == 0 { Fault::OffBarrier { tour } } else { off_line(0) };
            backward.into_iter().chain(is_off(only).then_some(off)).collect()
        }
        (rule, all) => {
            let too_many = (rule == Rule::OneStretch).then_some(all.len());
            let off = (0..all.len()).filter(|&index| is_off(&all[index]));
            too_many.into_iter().chain(off).map(off_line).collect()
        }
    }
}

/// A fault for each part that is neither flown nor listed as uncovered. Something must be flown.
pub(super) fn gap_faults(gauge: &Gauge, plan: &Plan) -> Vec<Fault> {
    let is_barrier = gauge.terms.rule == Rule::OneStretch && gauge.ruler.lengths().len() == 1;
    let fault = |Stretch { line, from, to }| {
        let [from, to] = [from, to].map(Box::new);
        if is_barrier { Fault::Gap { from, to } } else { Fault::GapOnLine { line, from, to } }
    };
    let mut gaps = outside(gauge, stretches(plan));
    if gaps.is_empty() && plan.flights.is_empty() {
        gaps = left_out(gauge, plan);
    }
    gaps.into_iter().map(fault).collect()
}

/// The parts of the lines that no flight covers.
pub(super) fn left_out(gauge: &Gauge, plan: &Plan) -> Vec<Stretch> {
    outside(gauge, flown(plan))
}

/// The parts of the lines that the plan lists as uncovered, in order. Those that meet are joined.
pub(super) fn listed(gauge: &Gauge, plan: &Plan) -> Vec<Stretch> {
    let on_lines = plan.uncovered.iter().filter(|stretch| !is_off(gauge, stretch, false));
    let mut spans = Vec::from_iter(on_lines.map(|stretch| (stretch.line, span(stretch))));
    spans.sort();
    let mut parts: Vec<Stretch> = Vec::new();
    for (line, [from, to]) in spans {
        match parts.last_mut() {
            Some(last) if last.line == line && last.to >= *from => {
                last.to = to.max(&last.to).clone();
            }
            _ => parts.push(Stretch::new(line, from.clone(), to.clone())),
        }
    }
    parts
}

/// The parts of the lines that are in none of these `stretches`, in order.
fn outside<'a>(gauge: &Gauge, stretches: impl Iterator<Item = &'a Stretch>) -> Vec<Stretch> {
    let lengths = gauge.ruler.lengths();
    let mut spans = vec![Vec::new(); lengths.len()];
    for stretch in stretches.filter(|stretch| stretch.line < lengths.len()) {
        spans[stretch.line].push(span(stretch));
    }
    let mut parts = Vec::new();
    for (line, mut spans) in spans.into_iter().enumerate() {
        let end = &lengths[line].lower;
        spans.sort_by_key(|&[from, _]| from);
        // What a ring's flights cover past its end is the start of the ring.
        let furthest = spans.iter().map(|&[_, to]| to).filter(|_| gauge.terms.is_ring).max();
        let start = furthest.map_or_else(Rational::zero, |to| to.max(end) - end);
        let mut covered = &start;
        for [from, to] in spans.into_iter().chain([[end; 2]]) {
            if from > covered && end > covered {
                parts.push(Stretch::new(line, covered.clone(), from.min(end).clone()));
            }
            covered = covered.max(to);
        }
    }
    parts
}

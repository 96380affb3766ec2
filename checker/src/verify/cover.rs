//! Whether the stretches cover the lines. Only the lines' lengths matter here.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::fault::Fault;
use super::measure::{Gauge, TOLERANCE};
use crate::number::{Enclosure, Interval, Rational};
use crate::plan::{Plan, Stretch};
use crate::problem::Rule;

/// The ends of a stretch, with the one first that must not be the greater.
fn span(rule: Rule, Stretch { from, to, .. }: &Stretch) -> [&Rational; 2] {
    if rule == Rule::ManyStretches && from > to { [to, from] } else { [from, to] }
}

fn stretches(plan: &Plan) -> impl Iterator<Item = &Stretch> {
    plan.flights.iter().flat_map(|flight| &flight.stretches).chain(&plan.uncovered)
}

/// How far from a line's `length` a plan may end, and still mean the end.
fn end_slack(gauge: &Gauge, length: &Rational) -> Rational {
    if gauge.triangles.as_ref().is_none_or(|triangles| !triangles.line.is_straight) {
        // Rounded coordinates move a length by a share of their own size.
        let rounding = length.max(gauge.ruler.extent()) / BigInt::from(10_u64.pow(12));
        return rounding.min(&gauge.terms.range / BigInt::from(TOLERANCE));
    }
    // A decimal of up to 15 digits comes back from a double as it went in. Any other is rounded.
    let is_short = |decimal: String| decimal.replace('.', "").trim_matches('0').len() <= 15;
    let is_kept = Enclosure::exact_decimal(length, usize::MAX).is_some_and(is_short);
    if is_kept { Rational::zero() } else { length / BigInt::from(1_u64 << 52) }
}

/// The plan with its furthest end on each line moved to the line's own end, if only rounding parts
/// the two. It also gives how far those ends moved in all, in the gauge's fixed point.
pub(super) fn with_exact_ends<'a>(gauge: &Gauge, plan: &'a Plan) -> (Cow<'a, Plan>, BigInt) {
    let rule = gauge.terms.rule;
    let lengths = gauge.ruler.lengths();
    let mut furthest = vec![None; lengths.len()];
    for stretch in stretches(plan) {
        if let Some(end) = furthest.get_mut(stretch.line) {
            *end = Some(span(rule, stretch)[1]).max(*end);
        }
    }
    let mut moved = BigInt::ZERO;
    // For each line with a rounded end, the least distance along it that means the end.
    let mut thresholds = vec![None; lengths.len()];
    for (line, Enclosure { lower: length, .. }) in lengths.iter().enumerate() {
        let Some(end) = furthest[line].filter(|&end| end != length) else { continue };
        let miss = (end - length).abs();
        if miss <= end_slack(gauge, length) {
            moved += Interval::new(&miss, gauge.bits).upper;
            thresholds[line] = Some(end.min(length));
        }
    }
    if moved.is_zero() {
        return (Cow::Borrowed(plan), moved);
    }
    let mut exact = plan.clone();
    let flown = exact.flights.iter_mut().flat_map(|flight| &mut flight.stretches);
    for Stretch { line, from, to } in flown.chain(&mut exact.uncovered) {
        let Some(&Some(threshold)) = thresholds.get(*line) else { continue };
        let length = &lengths[*line].lower;
        // Where stretches must run forward, a start is only brought back onto the line.
        let start_threshold = match rule {
            Rule::ManyStretches => threshold,
            Rule::OneStretch if from <= to => length,
            Rule::OneStretch => continue,
        };
        for (end, threshold) in [(from, start_threshold), (to, threshold)] {
            if *end >= *threshold {
                end.clone_from(length);
            }
        }
    }
    (Cow::Owned(exact), moved)
}

/// Checks that each flight has a depot and keeps the rule, and that each stretch lies on a line.
pub(super) fn check_stretches(gauge: &Gauge, plan: &Plan) -> Result<(), Fault> {
    let rule = gauge.terms.rule;
    let is_off = |stretch: &Stretch| {
        let [first, last] = span(rule, stretch);
        let length = gauge.ruler.lengths().get(stretch.line);
        first.is_negative() || length.is_none_or(|length| *last > length.lower)
    };
    for (tour, flight) in plan.flights.iter().enumerate() {
        if flight.depot.is_none_or(|depot| depot >= gauge.ruler.depot_count()) {
            return Err(Fault::UnknownDepot { tour });
        }
        let off_line = |stretch| Fault::OffLine { tour: Some(tour), stretch };
        let fault = match (rule, &flight.stretches[..]) {
            (_, []) => Some(off_line(0)),
            (Rule::OneStretch, [only]) if only.from > only.to => Some(Fault::Backward { tour }),
            (Rule::OneStretch, [only]) => is_off(only).then_some(Fault::OffBarrier { tour }),
            (Rule::OneStretch, _) => Some(off_line(1)),
            (Rule::ManyStretches, all) => all.iter().position(is_off).map(off_line),
        };
        fault.map_or(Ok(()), Err)?;
    }
    let off = plan.uncovered.iter().position(is_off);
    off.map_or(Ok(()), |stretch| Err(Fault::OffLine { tour: None, stretch }))
}

/// Checks that all of each line is flown, or listed as uncovered, and that something is flown.
pub(super) fn check_gaps(gauge: &Gauge, plan: &Plan) -> Result<(), Fault> {
    let lengths = gauge.ruler.lengths();
    let gap = |line, [from, to]: [&Rational; 2]| {
        let [from, to] = [from, to].map(|end| Box::new(end.clone()));
        let is_barrier = gauge.terms.rule == Rule::OneStretch && lengths.len() == 1;
        Err(if is_barrier { Fault::Gap { from, to } } else { Fault::GapOnLine { line, from, to } })
    };
    let mut spans = vec![Vec::new(); lengths.len()];
    for stretch in stretches(plan) {
        spans[stretch.line].push(span(gauge.terms.rule, stretch));
    }
    let zero = Rational::zero();
    for (line, mut spans) in spans.into_iter().enumerate() {
        spans.sort_by_key(|&[from, _]| from);
        let mut covered = &zero;
        for [from, to] in spans.into_iter().chain([[&lengths[line].lower; 2]]) {
            if from > covered {
                return gap(line, [covered, from]);
            }
            covered = covered.max(to);
        }
    }
    if plan.flights.is_empty() { gap(0, [&zero, &lengths[0].lower]) } else { Ok(()) }
}

//! Good covers, to hold against an answer. Floats propose them, and each is checked exactly.

use barrier_cover_oracle::{ClaimedPlan, Feasible, Rational};

use super::covers::Covers;
use super::min_stretch::greedy_hand_overs;
use super::splice::spliced;
use super::subset::without_spare_tours;
use crate::exact::numbers::decimal;
use crate::{Objective, TOLERANCE};

/// Our solver is asked with the range cut by each of these shares, since rounding may take its plan over it.
const CUTS: [f64; 3] = [0.0, 1e-13, TOLERANCE];

/// The most points of a grid or a mesh that are tried as hand-overs.
const MAX_POINTS: f64 = 2000.0;

/// A mesh has up to this many points to the length of the range.
const MESH: f64 = 128.0;

/// The shortest of the `covers` that is found. It may be put together from parts of the `plan` under test,
/// so one is found even where only that solver has met a tie exactly.
pub(super) fn shortest_found(covers: &Covers, plan: Option<&ClaimedPlan>) -> Option<Feasible> {
    let found = found(covers, Objective::Total, plan).into_iter();
    found.map(|(_, feasible)| feasible).min_by(|a, b| a.total.upper.cmp(&b.total.upper))
}

/// Some of the `covers` that are good for the `objective`, each with its figures.
pub(super) fn found(
    covers: &Covers,
    objective: Objective,
    plan: Option<&ClaimedPlan>,
) -> Vec<(ClaimedPlan, Feasible)> {
    let mut proposals =
        Vec::from_iter(CUTS.iter().filter_map(|&cut| covers.proposal(objective, cut)));
    // A splice knows nothing of a depot's own terms.
    if !covers.numbers.depots_differ() {
        let points = hand_overs(covers, proposals.iter().chain(plan));
        proposals.extend(spliced(covers, points));
    }
    proposals.extend(plan.and_then(|plan| without_spare_tours(covers, plan)));
    let checked = |plan: ClaimedPlan| covers.member(&plan).map(|feasible| (plan, feasible));
    proposals.into_iter().filter_map(checked).collect()
}

/// The points at which a good cover may hand over, in no order.
fn hand_overs<'a>(covers: &Covers, plans: impl Iterator<Item = &'a ClaimedPlan>) -> Vec<Rational> {
    let tours = plans.flat_map(|plan| &plan.tours);
    let mut points = Vec::from_iter(tours.flat_map(|tour| [tour.from.clone(), tour.to.clone()]));
    points.extend(covers.numbers.depots().iter().map(|depot| depot.x.clone()));
    points.extend([Rational::default(), covers.numbers.length().clone()]);
    points.sort();
    points.dedup();

    let length = covers.instance.length();
    if let Some(least) = covers.model.min_stretch {
        // Where the rule binds, a tour covers just the least stretch.
        let shift = decimal(least);
        let shifted = Vec::from_iter(points.iter().flat_map(|t| [t - &shift, t + &shift]));
        points.extend(shifted);
        // The mesh may step over the few hand-overs with which there is a cover at all.
        points.extend(greedy_hand_overs(covers, least).take(MAX_POINTS as usize).map(decimal));
        let finest = (covers.instance.range().min(2.0 * length) / MESH).max(length / MAX_POINTS);
        let doublings = (finest / least).log2().ceil().clamp(-60.0, 120.0) as i32;
        let pitch = shift * Rational::from_integer(2.into()).pow(doublings);
        points.extend(multiples(&pitch, covers.numbers.length()));
    }
    if let Some(step) = covers.model.step.filter(|step| length / step <= MAX_POINTS) {
        points.extend(multiples(&decimal(step), covers.numbers.length()));
    }
    points
}

/// The multiples of `pitch` that are below `length`, from 0.
fn multiples(pitch: &Rational, length: &Rational) -> impl Iterator<Item = Rational> {
    let all = std::iter::successors(Some(Rational::default()), move |t| Some(t + pitch));
    all.take_while(move |t| t < length)
}

//! Checking a plan for several lines, whose tours have several stretches each.

use num_traits::{Signed, Zero};

use super::measure::{Limits, bits_for};
use super::{ClaimedPlan, ClaimedStretch, ClaimedTour, Fault, Feasible, Terms, cover, judge};
use crate::number::Interval;
use crate::{Enclosure, Rational};

/// One end of a straight flight.
#[derive(Clone, Copy, Debug)]
pub enum Place<'a> {
    /// The depot with this index.
    Depot(usize),
    /// The point at a distance along the line with this index, from 0 to the lower end of its length.
    OnLine(usize, &'a Rational),
}

/// Lines and depots, however they are measured. [`Lines`](super::Lines) does so exactly.
pub trait Network {
    /// Encloses each line's length. The lower end stands for the line's end.
    fn lengths(&self) -> &[Enclosure];

    /// The size of the coordinates, as a length: their rounding grows with it.
    fn extent(&self) -> &Rational;

    /// The longest allowed tour.
    fn range(&self) -> &Rational;

    /// The fleet limit.
    fn max_drones(&self) -> Option<usize>;

    /// The number of depots.
    fn depots(&self) -> usize;

    /// Encloses the distance between two places. The two ends are equal only if that is exact.
    fn distance(&self, from: Place, to: Place) -> Enclosure;
}

/// As [`verify`](crate::verify) on a path, for tours with [stretches](ClaimedTour::stretches). What the plan
/// lists as [uncovered](ClaimedPlan::uncovered) need not be flown, so the caller must look at that list.
///
/// # Errors
/// The first [`Fault`].
pub fn verify_network(network: &impl Network, plan: &ClaimedPlan) -> Result<Feasible, Fault> {
    let (exact, moved) = with_exact_ends(network, plan);
    check_stretches(network, &exact)?;
    let mut spans = vec![Vec::new(); network.lengths().len()];
    for ClaimedStretch { line, from, to, .. } in all(&exact) {
        spans[*line].push([from.min(to), from.max(to)]);
    }
    for (line, (spans, length)) in spans.into_iter().zip(network.lengths()).enumerate() {
        if let Err(Fault::Gap { from, to }) = cover::check_gaps(spans.into_iter(), &length.lower) {
            return Err(Fault::GapOnLine { line, from, to });
        }
    }
    if plan.tours.is_empty() {
        let (from, to) = (Box::default(), network.lengths()[0].lower.clone().into());
        return Err(Fault::GapOnLine { line: 0, from, to });
    }

    let barrier = network.lengths().iter().map(|length| &length.lower).max().expect("a line");
    let bits = bits_for(network.range().min(barrier));
    let limits = Limits::new(network.range(), bits);
    let measure = |tour: &ClaimedTour| {
        let parts = parts(network, tour);
        let add = |sum: Interval, part: &Enclosure| sum.add(&Interval::around(part, bits));
        let length = parts.iter().fold(Interval::new(&Rational::zero(), bits), add);
        let is_exact = parts.iter().all(|part| part.lower == part.upper);
        let fit = limits.fit(&length, |limit| {
            is_exact.then(|| parts.iter().map(|part| &part.lower).sum::<Rational>() <= *limit)
        });
        (length, fit)
    };
    judge(
        &Terms { barrier, bits, fleet: network.max_drones(), moved },
        plan,
        exact.tours.iter().map(measure),
    )
}

fn all(plan: &ClaimedPlan) -> impl Iterator<Item = &ClaimedStretch> {
    plan.tours.iter().flat_map(|tour| &tour.stretches).chain(&plan.uncovered)
}

/// The plan with each line's furthest end moved to the line's own, if it is that but for rounding, and how far
/// they all moved.
fn with_exact_ends(network: &impl Network, plan: &ClaimedPlan) -> (ClaimedPlan, Rational) {
    let mut furthest = vec![None; network.lengths().len()];
    for stretch in all(plan) {
        if let Some(end) = furthest.get_mut(stretch.line) {
            *end = Some((&stretch.from).max(&stretch.to)).max(*end);
        }
    }
    let mut moved = Rational::zero();
    let near = |(end, Enclosure { lower: length, .. }): (Option<&Rational>, &Enclosure)| {
        let off = (end? - length).abs();
        (off <= cover::path_slack(length, network.extent(), network.range())).then(|| {
            moved += Interval::new(&off, bits_for(length)).enclosure().upper;
            end.unwrap_or(length).min(length).clone()
        })
    };
    let near = Vec::from_iter(furthest.into_iter().zip(network.lengths()).map(near));
    let mut exact = plan.clone();
    for stretch in
        exact.tours.iter_mut().flat_map(|tour| &mut tour.stretches).chain(&mut exact.uncovered)
    {
        let Some(Some(near)) = near.get(stretch.line) else { continue };
        for end in [&mut stretch.from, &mut stretch.to].into_iter().filter(|end| **end >= *near) {
            end.clone_from(&network.lengths()[stretch.line].lower);
        }
    }
    (exact, moved)
}

fn check_stretches(network: &impl Network, plan: &ClaimedPlan) -> Result<(), Fault> {
    let is_off = |ClaimedStretch { line, from, to, .. }: &ClaimedStretch| {
        network
            .lengths()
            .get(*line)
            .is_none_or(|length| from.min(to).is_negative() || *from.max(to) > length.lower)
    };
    for (tour, ClaimedTour { depot, stretches, .. }) in plan.tours.iter().enumerate() {
        if *depot >= network.depots() {
            return Err(Fault::UnknownDepot { tour });
        }
        if let Some(stretch) =
            stretches.iter().position(is_off).or(stretches.is_empty().then_some(0))
        {
            return Err(Fault::OffLine { tour: Some(tour), stretch });
        }
    }
    plan.uncovered
        .iter()
        .position(is_off)
        .map_or(Ok(()), |stretch| Err(Fault::OffLine { tour: None, stretch }))
}

/// Encloses each straight flight and each stretch of a tour.
fn parts(network: &impl Network, tour: &ClaimedTour) -> Vec<Enclosure> {
    let (mut parts, mut last) = (Vec::new(), Place::Depot(tour.depot));
    for ClaimedStretch { line, from, to, .. } in &tour.stretches {
        let (Enclosure { lower: end, upper }, stated) =
            (&network.lengths()[*line], (to - from).abs());
        let more = if from.max(to) == end { upper - end } else { Rational::zero() };
        parts.push(network.distance(last, Place::OnLine(*line, from)));
        parts.push(Enclosure { upper: &stated + more, lower: stated });
        last = Place::OnLine(*line, to);
    }
    parts.push(network.distance(last, Place::Depot(tour.depot)));
    parts
}

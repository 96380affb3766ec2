//! Whether what a partial plan leaves out is out of reach, or in the *fringe* at the edge of a reach.
//!
//! Picture one walk along all the parts that are left out, straight from each to the next. A step of
//! some length brings no depot nearer by more than that length. So one measurement clears a whole step.

use num_bigint::BigInt;

use super::route;
use crate::number::{Interval, Rational, bits_for};
use crate::plan::Stretch;
use crate::problem::{Chart, Location, Ruler, Terms};

/// The fringe, in thousandths of a depot's range. A plan that passes leaves out no point that a flight reaches
/// with more than this to spare. One that fails leaves out a point with over a thousandth less to spare.
pub const FRINGE: u32 = 3;

/// For each part that is `left_out` and has a point within reach of an open depot, its line and such a point.
/// It also tells whether a point is so near a depot that only the zones can put it out of reach.
pub fn within_reach(
    ruler: &dyn Ruler,
    terms: &Terms,
    left_out: &[Stretch],
) -> (Vec<(usize, Rational)>, bool) {
    if left_out.is_empty() {
        return (Vec::new(), false);
    }
    let bits = bits_for(terms.shortest_range());
    let fixed = |length: &Rational| Interval::new(length, bits);
    let radii = |range: &Rational| {
        let radius = |spare: u32| range * Rational::new((1000 - spare).into(), 2000.into());
        [fixed(&radius(FRINGE)).upper, fixed(&radius(FRINGE - 1)).lower]
    };
    let common = radii(&terms.range);
    let legs = walk(ruler, left_out, bits);

    let chart = ruler.chart().filter(|_| !terms.zones.is_empty());
    let mut is_open = false;
    let mut found = vec![None; left_out.len()];
    for depot in (0..ruler.depot_count()).filter(|&depot| terms.limit_of(depot) != Some(0)) {
        let own = terms.own_range(depot).map(radii);
        let [cleared, reached] = own.as_ref().unwrap_or(&common);
        let step = terms.range_of(depot) / BigInt::from(1000);
        let depot = Location::Depot(depot);
        let mut walked = BigInt::ZERO;
        loop {
            let index = legs.partition_point(|leg| leg.upper < walked);
            let Some(leg) = legs.get(index) else { break };
            if found[index].is_some() {
                walked = &leg.upper + 1;
                continue;
            }
            walked = walked.max(leg.lower.clone());
            let Stretch { line, from, to } = &left_out[index];
            let along = (from + Rational::new(&walked - &leg.lower, BigInt::from(1) << bits))
                .min(to.clone());
            // A line's end is known only to within the width of its length.
            let blur = ruler.lengths()[*line].width();
            let distance = ruler.distance(depot, Location::OnLine(*line, &along)).lower - blur;
            let is_blocked = |chart| {
                let piece = Stretch::new(*line, along.clone(), &along + &step);
                piece.to > *to || !can_fly_straight(chart, depot, &piece)
            };
            match fixed(&distance).lower {
                distance if distance < *reached && chart.is_some_and(is_blocked) => {
                    is_open = true;
                    walked += fixed(&step).upper * 5;
                }
                distance if distance < *reached => found[index] = Some((*line, along)),
                distance => walked += distance - cleared,
            }
        }
    }
    (found.into_iter().flatten().collect(), is_open)
}

/// Whether a flight straight to a `piece` of a line, over it and straight back keeps clear of the zones, with the
/// piece's length to spare. That is the fringe round a zone, where the solvers keep a margin.
fn can_fly_straight(chart: &dyn Chart, depot: Location, piece: &Stretch) -> bool {
    let home = [chart.point(depot)];
    let way = route::way(chart, &piece.to, piece);
    let points = home.iter().chain(&way).chain(&home);
    let spare = &piece.to - &piece.from;
    points.clone().zip(points.skip(1)).all(|leg| chart.zones_met(leg.into(), &spare).is_empty())
}

/// How far along the walk each part starts and ends. No length is understated.
fn walk(ruler: &dyn Ruler, parts: &[Stretch], bits: usize) -> Vec<Interval> {
    let above = |length: Rational| Interval::new(&length, bits).upper;
    let mut legs = Vec::new();
    let mut walked = BigInt::ZERO;
    let mut last = None;
    for Stretch { line, from, to } in parts {
        if let Some(last) = last.replace(Location::OnLine(*line, to)) {
            walked += above(ruler.distance(last, Location::OnLine(*line, from)).upper);
        }
        let lower = walked.clone();
        walked += above(to - from + ruler.lengths()[*line].width());
        legs.push(Interval { lower, upper: walked.clone(), bits });
    }
    legs
}

//! Points that each need a drone of their own, and the bands that they leave for the hand-overs.

use crate::model::{Clock, Error, GreedyChain, Range, Side, Stretch, Way, decimal};
use crate::planner::Geometry;

/// Points in barrier order that each need a drone of their own. Each point stands for the short stretch that
/// leads from it in the direction `way`, and no tour covers two of those stretches.
#[derive(Debug)]
pub(crate) struct Separated {
    pub way: Way,
    pub points: Vec<f64>,
}

fn outer_chain<'a>(
    geometry: &'a Geometry,
    range: Range,
    takes_ties: bool,
) -> GreedyChain<'a, Geometry<'a>> {
    let chain = GreedyChain::new(geometry, range, Side::Outer);
    // A certificate counts in whole units, so it can show an exact tie only if the range is a short decimal.
    if takes_ties && decimal::rounded(range.q, 12) == range.q { chain.with_ties() } else { chain }
}

/// Candidate proofs that a cover needs `drones` drones, the simplest first. A candidate may have too few
/// points to show that. One that relies on a false tie fails the exact check. They end when the `clock` does.
pub(crate) fn needing<'a>(
    geometry: &'a Geometry<'a>,
    range: Range,
    drones: usize,
    clock: Clock<'a>,
) -> impl Iterator<Item = Separated> + 'a {
    let attempts = [false, true].into_iter().flat_map(|ties| Way::BOTH.map(|way| (ties, way)));
    attempts.map_while(move |(takes_ties, way)| {
        let chain = outer_chain(geometry, range, takes_ties);
        let mut points = chain.follow(way, drones - 1, clock).ok()?.points;
        let last = points[points.len() - 1];
        if last == way.ends(geometry.line.length()).1 {
            points.pop();
        } else if points.len() < drones {
            // No tour leaves the last point.
            points = vec![last; 2];
        }
        points.sort_by(f64::total_cmp);
        Some(Separated { way, points })
    })
}

/// Candidate proofs that no tour serves some point of these stretches. The points furthest from a depot come
/// first.
pub(crate) fn unserved(geometry: &Geometry, range: Range, stretches: &[Stretch]) -> Vec<Separated> {
    const TRIED: usize = 16;
    let within = |&Stretch { from, to, .. }: &Stretch| [from.midpoint(to), from, to];
    let mut points: Vec<(f64, f64)> =
        stretches.iter().flat_map(within).map(|t| (geometry.nearest(t).r, t)).collect();
    points.sort_by(|a, b| b.0.total_cmp(&a.0));
    points.dedup();
    // For the very edge of a reach the proof needs the exact point, so its round forms are tried too.
    let spellings = |t: f64| [Some(t), range.round_point(t), Some(decimal::rounded(t, 12))];
    let points = points.into_iter().take(TRIED).flat_map(|(_, t)| spellings(t)).flatten();
    points.flat_map(|t| Way::BOTH.map(|way| Separated { way, points: vec![t; 2] })).collect()
}

/// Whether so many drones have no cover, even on the outer side of the range.
pub(crate) fn are_too_few(
    geometry: &Geometry,
    range: Range,
    drones: usize,
    clock: Clock,
) -> Result<bool, Error> {
    Ok(outer_chain(geometry, range, false).greedy(Way::Forward, drones, clock)?.is_none())
}

/// For each tour of a fleet, the first and the last point at which it can end.
pub(crate) type Bands = Vec<(f64, f64)>;

/// The bands for a fleet of `drones`. Each tour ends no further than the greedy `chain` gets, and no sooner
/// than the chain from the far end allows. `None` if a chain does not finish.
pub(crate) fn bands(
    chain: &GreedyChain<Geometry>,
    drones: usize,
    clock: Clock,
) -> Result<Option<Bands>, Error> {
    let most = drones.saturating_mul(2);
    let Some(ahead) = chain.greedy(Way::Forward, most, clock)? else { return Ok(None) };
    let Some(behind) = chain.greedy(Way::Backward, most, clock)? else { return Ok(None) };
    let after = |points: &[f64], tours: usize| points[tours.min(points.len() - 1)];
    let band = |tours| (after(&behind.points, drones - tours), after(&ahead.points, tours));
    Ok(Some((1..=drones).map(band).collect()))
}

/// The bands of every cover within the range. `None` if so many `drones` have no cover.
pub(crate) fn outer_bands(
    geometry: &Geometry,
    range: Range,
    drones: usize,
    takes_ties: bool,
    clock: Clock,
) -> Result<Option<Bands>, Error> {
    let bands = bands(&outer_chain(geometry, range, takes_ties), drones, clock)?;
    Ok(bands.filter(|bands| bands.iter().all(|(from, to)| from <= to)))
}

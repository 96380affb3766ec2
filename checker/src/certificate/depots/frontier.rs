//! The proof that there is no cover: a list of reaches that no tours get past.
//!
//! Whatever a cover's first tours have used and wherever they end, some reach lies no earlier and has
//! used no more. One more tour keeps that so. The last reach then shows that they never finish.

use super::usage::{forgotten, is_available, sent, work};
use crate::certificate::differing::{Frontier, FrontierRun, Offer, Reach};
use crate::certificate::flaw::{Flaw, Place};
use crate::certificate::frame::{BLUR, Frame};
use crate::certificate::ring;

/// The work of one binary search, in steps.
const SEARCH: usize = 20;

/// Checks that there is no cover within the frontier's limits.
pub(super) fn check(frame: &Frame, offers: &[Offer], frontier: &Frontier) -> Result<(), Flaw> {
    for (index, run) in frontier.runs.iter().enumerate() {
        let place = |reach| Place::Reach { run: index, index: reach };
        check_points(frame, &run.reaches, place)?;
        check_steps(frame, offers, frontier, run, place)?;
    }
    if !frame.problem.terms.is_ring {
        return Ok(());
    }
    let ends = |run: &FrontierRun| [0, run.reaches.len() - 1].map(|k| run.reaches[k].point);
    let ends = Vec::from_iter(frontier.runs.iter().map(ends));
    let is_complete = ring::leaves_no_cut(frame, &ends, Place::Reach { run: 0, index: 0 })?;
    if is_complete {
        Ok(())
    } else {
        Err(Flaw::MissingCut { place: Place::Key("differing.frontier") })
    }
}

/// Checks that the points never fall, and that some of the barrier lies past each.
fn check_points(
    frame: &Frame,
    reaches: &[Reach],
    place: impl Fn(usize) -> Place,
) -> Result<(), Flaw> {
    let last = frame.last_before_end();
    let mut before = 0;
    for (index, reach) in reaches.iter().enumerate() {
        if !(before..=last).contains(&reach.point) {
            return Err(Flaw::OffBarrier { place: place(index) });
        }
        before = reach.point;
    }
    Ok(())
}

/// Checks that each tour from a reach leaves the limits, or ends short of a reach that stands for it.
fn check_steps(
    frame: &Frame,
    offers: &[Offer],
    frontier: &Frontier,
    FrontierRun { until, reaches }: &FrontierRun,
    place: impl Fn(usize) -> Place,
) -> Result<(), Flaw> {
    // The most drones, depots and cost. Each `used` and `step` below has the same three.
    let limits = [
        frontier.scope.max_drones.map(|most| most as i128),
        frontier.scope.max_depots.map(|most| most as i128),
        frontier.below_cost.map(|below| below.saturating_sub(1)),
    ];
    let used = |reach: &Reach| [reach.drones, reach.depots, reach.cost];
    let charge = |[drones, depots, cost]: [i128; 3], depot: usize| {
        [drones, depots + 1, cost + offers[depot].cost]
    };
    let stops = Vec::from_iter(reaches.iter().map(|reach| (reach, frame.locate(reach.point))));
    for (index, &(reach, here)) in stops.iter().enumerate() {
        for (depot, least) in frame.tours(reach.point, reach.point)? {
            let range = frame.range_of(depot);
            if least > range || !is_available(&reach.usage, depot, &offers[depot]) {
                continue;
            }
            let mut step = [reach.drones + 1, reach.depots, reach.cost];
            if sent(&reach.usage, depot) == 0 && until[depot] > reach.point {
                step = charge(step, depot);
            }
            if (0..3).any(|k| limits[k].is_some_and(|most| step[k] > most)) {
                continue;
            }
            let stands_for_step = |next: &Reach| {
                forgotten(offers, &reach.usage, depot, &next.usage).is_some_and(|depots| {
                    let live = depots.filter(|&own| until[own] > next.point);
                    let refunded = live.fold(used(next), charge);
                    (0..3).all(|k| limits[k].is_none() || refunded[k] <= step[k])
                })
            };
            let tour =
                |next: &Reach, there| frame.tour(depot, [here, there], next.point - reach.point);
            // The true tour only grows, and its bound is within 4 blurs of it. So these are not blocked.
            let later = &stops[index..];
            let passed =
                later.partition_point(|&(next, there)| tour(next, there) <= range - 4 * BLUR);
            let mut steps = SEARCH;
            let is_found = later[passed..].iter().any(|&(next, there)| {
                steps += work(&reach.usage, &next.usage);
                stands_for_step(next) && tour(next, there) > range
            });
            if !is_found {
                return Err(Flaw::MissingReach { place: place(index), depot });
            }
            frame.spend(steps)?;
        }
    }
    Ok(())
}

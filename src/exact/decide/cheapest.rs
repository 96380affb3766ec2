//! The cheapest cover that hands over only at given exact points. Floats compare the totals, and exact
//! arithmetic says which tours are within range.

use std::collections::BTreeMap;

use barrier_cover_checker::number::{PRECISIONS, Undecided};

use super::budget::Decided;
use super::greedy::Chain;
use super::track::{Position, Track};
use crate::planner::Geometry;

/// The cheapest known way to end a tour at some point.
#[derive(Clone, Copy)]
struct Arrival {
    cost: f64,
    /// The index of the point where that tour starts.
    from: usize,
    depot: usize,
}

/// The cheapest cover over these `points` and the two ends, within the `fleet` if that has a limit.
pub(super) fn cheapest(
    track: &Track,
    geometry: &Geometry,
    mut points: Vec<Position>,
    fleet: Option<usize>,
) -> Decided<Chain> {
    points.extend([Position::vertex(0), track.end()]);
    points.sort_by_cached_key(|at| (at.edge, at.offset.interval(PRECISIONS[2]).map(|at| at.upper)));
    let along = Vec::from_iter(points.iter().map(|point| track.along(point)));
    let price = geometry.working_range().tie_break();

    // The arrivals at each point, by their number of drones. With no limit the drones are not counted.
    let counted = usize::from(fleet.is_some());
    let mut arrivals = vec![BTreeMap::<usize, Arrival>::new(); points.len()];
    arrivals[0].insert(0, Arrival { cost: 0.0, from: 0, depot: 0 });
    for from in 0..points.len() {
        let starts = worth_extending(&arrivals[from], fleet);
        if starts.is_empty() {
            continue;
        }
        for depot in track.depots_near(&points[from])? {
            let Some(furthest) = track.furthest(depot, &points[from])? else { continue };
            let is_within = |to: &usize| points[*to].at_most(&furthest) == Ok(true);
            for to in (from + 1..points.len()).take_while(is_within) {
                track.budget.spend(starts.len())?;
                let length = geometry.tour(depot as u32, along[from], along[to]).length;
                for &(drones, so_far) in &starts {
                    let arrival = Arrival { cost: so_far + length + price, from, depot };
                    let known = arrivals[to].entry(drones + counted).or_insert(arrival);
                    if arrival.cost < known.cost {
                        *known = arrival;
                    }
                }
            }
        }
    }

    let mut to = points.len() - 1;
    let best = arrivals[to].iter().min_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    let mut drones = *best.ok_or(Undecided)?.0;
    let mut tours = Vec::new();
    while to > 0 {
        let Arrival { from, depot, .. } = arrivals[to][&drones];
        tours.push((depot, points[to].clone()));
        to = from;
        drones -= counted;
    }
    let mut chain = Chain::new();
    tours.into_iter().rev().for_each(|(depot, to)| chain.push(depot, to));
    Ok(chain)
}

/// The drones and the cost of each arrival that has a drone to spare, and is cheaper than those with fewer.
fn worth_extending(arrivals: &BTreeMap<usize, Arrival>, fleet: Option<usize>) -> Vec<(usize, f64)> {
    let mut starts: Vec<(usize, f64)> = Vec::new();
    for (&drones, arrival) in arrivals.range(..fleet.unwrap_or(usize::MAX)) {
        if starts.last().is_none_or(|&(_, cost)| arrival.cost < cost) {
            starts.push((drones, arrival.cost));
        }
    }
    starts
}

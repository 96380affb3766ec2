//! The quickest patrol that hands over only on a grid, by exhaustive search. Any aircraft may fly any stretch.

use crate::case::{Case, SPEED};

/// The most aircraft of a case.
const AIRCRAFT: usize = 4;

/// For each aircraft that has flown, its depot and when it last landed, in rising order.
type Fleet = Vec<(usize, f64)>;

/// The least time on a grid of so many `cells`, if that is below the `ceiling`.
pub fn least_time(case: &Case, cells: usize, ceiling: f64) -> Option<f64> {
    let cuts = if case.is_ring { cells } else { 1 };
    let mut least = None;
    for cut in 0..cuts {
        least = from_cut(case, cells, cut, least.unwrap_or(ceiling)).or(least);
    }
    least
}

fn from_cut(case: &Case, cells: usize, cut: usize, ceiling: f64) -> Option<f64> {
    let point = |index: usize| case.length() * (cut + index) as f64 / cells as f64;
    // For each point, the fleets that have covered the line up to there.
    let mut fleets: Vec<Vec<Fleet>> = vec![vec![Vec::new()]];
    for to in 1..=cells {
        let mut arrivals = Vec::new();
        for (from, before) in fleets.iter().enumerate() {
            for site in 0..case.sites.len() {
                let length = case.flight(site, point(from), point(to));
                if length <= case.sites[site].range {
                    for fleet in before {
                        fly(case, fleet, site, length / SPEED, ceiling, &mut arrivals);
                    }
                }
            }
        }
        fleets.push(unbeaten(arrivals));
    }
    let time = |fleet: &Fleet| fleet.iter().map(|own| own.1).fold(0.0, f64::max);
    fleets[cells].iter().map(time).reduce(f64::min)
}

/// Adds each fleet that results if one aircraft of the `site` makes a flight of this `duration`.
fn fly(case: &Case, fleet: &Fleet, site: usize, duration: f64, ceiling: f64, all: &mut Vec<Fleet>) {
    let mut add = |replaced: Option<usize>, landing: f64| {
        if landing < ceiling {
            let mut fleet = fleet.clone();
            match replaced {
                Some(index) => fleet[index].1 = landing,
                None => fleet.push((site, landing)),
            }
            fleet.sort_by(|a, b| a.partial_cmp(b).unwrap());
            all.push(fleet);
        }
    };
    let own = Vec::from_iter((0..fleet.len()).filter(|&index| fleet[index].0 == site));
    if let Some(turnaround) = case.turnaround {
        own.iter().for_each(|&index| add(Some(index), fleet[index].1 + turnaround + duration));
    }
    let depots = fleet.chunk_by(|a, b| a.0 == b.0).count() + usize::from(own.is_empty());
    if own.len() < case.sites[site].limit.unwrap_or(AIRCRAFT)
        && fleet.len() < case.fleet.unwrap_or(AIRCRAFT)
        && depots <= case.max_depots.unwrap_or(depots)
    {
        add(None, duration);
    }
}

/// Drops each fleet for which another has the same aircraft, and none of them lands later.
fn unbeaten(mut fleets: Vec<Fleet>) -> Vec<Fleet> {
    let work = |fleet: &Fleet| fleet.iter().map(|own| own.1).sum::<f64>();
    fleets.sort_by(|a, b| work(a).total_cmp(&work(b)));
    let beats = |a: &Fleet, b: &Fleet| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && a.1 <= b.1)
    };
    let mut kept: Vec<Fleet> = Vec::new();
    for fleet in fleets {
        if !kept.iter().any(|other| beats(other, &fleet)) {
            kept.push(fleet);
        }
    }
    kept
}

/// Whether the grid has any patrol, if drones may fly again: one aircraft at each of some depots is then enough.
pub fn has_patrol(case: &Case, cells: usize) -> bool {
    let most = case.fleet.into_iter().chain(case.max_depots).min().unwrap_or(AIRCRAFT);
    let point = |index: usize| case.length() * index as f64 / cells as f64;
    let covers = |chosen: u32| {
        let flies = |site: usize, cell: usize| {
            chosen >> site & 1 == 1
                && case.flight(site, point(cell), point(cell + 1)) <= case.sites[site].range
        };
        (0..cells).all(|cell| (0..case.sites.len()).any(|site| flies(site, cell)))
    };
    (1..1u32 << case.sites.len()).filter(|chosen| chosen.count_ones() as usize <= most).any(covers)
}

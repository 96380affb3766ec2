//! The least time on one line, with one stretch for each flight.
//!
//! A *shift* is a run of flights by one aircraft, each of which starts where the last ended. A patrol is a sequence
//! of shifts along the line, and an aircraft may have several.
//!
//! - [`profile`]: how near each depot is to each part of the line.
//! - [`shift`]: how far one shift gets.
//! - [`crew`]: what the shifts so far have used.
//! - [`frontier`]: how far all shifts together get in a given time.
//! - [`cuts`]: the same on a ring.
//! - [`relay`]: the flights of a sequence of shifts, and its best hand-overs.
//! - [`search`]: closing the gap.
//! - [`tidy`]: shortening the flights that have time to spare.

mod crew;
mod cuts;
mod frontier;
mod profile;
mod relay;
mod search;
mod shift;
mod tidy;

use self::profile::Profiles;
use self::relay::Leg;
use self::search::Search;
use self::shift::Shifts;
use super::best::Best;
use crate::model::limits::MAX_DEPOT_STEPS;
use crate::model::{Clock, Listener, Tour};
use crate::planner::Geometry;
use crate::planner::depots::{Course, Effort, Scene};
use crate::planner::patrol::depots::flown;
use crate::planner::patrol::roster::{Roster, pause};
use crate::planner::ring::Ring;
use crate::problem::{DepotTerms, Flight, Problem};

/// The ends of shifts are found to within this share of the gap.
const PRECISION: f64 = 0.01;

/// Improves the `best` patrol. Returns a time that no patrol of one stretch for each flight is below.
pub fn search(problem: &Problem, best: &mut Best, gap: f64, listener: Listener) -> f64 {
    if best.is_within(gap) {
        return best.lower;
    }
    let flown = flown(problem);
    let geometry = &Geometry::new(&flown);
    let course = Course { geometry, lap: problem.length(), is_ring: problem.rules().is_ring };
    let terms =
        |depot| DepotTerms { range: Some(problem.range_of(depot)), ..problem.depot_terms(depot) };
    let scene = &Scene::new(course, &Vec::from_iter((0..problem.depots().len()).map(terms)));

    let mut effort = Effort::allowing(MAX_DEPOT_STEPS, listener);
    effort.progress.stage = "scheduling";
    let Ok(profiles) = Profiles::new(scene, &mut effort) else {
        best.solution.was_stopped |= effort.was_stopped;
        return best.lower;
    };
    let shifts = &Shifts { scene, profiles, pause: pause(problem), precision: PRECISION * gap };
    let mut search = Search::new(problem, shifts, effort, gap, [best.lower, best.time]);
    search.close_gap();
    best.solution.was_stopped |= search.was_stopped();
    if let Some(mut legs) = search.legs.take() {
        tidy::shorten(shifts, &mut legs, search.time);
        if let Some((flights, roster)) = measured(scene, legs) {
            best.offer(flights, Some(roster));
        }
    }
    search.lower
}

/// The flights of these `legs`, in the order of the line. `None` if rounding has put one past its range.
fn measured(scene: &Scene, mut legs: Vec<Leg>) -> Option<(Vec<Flight>, Roster)> {
    let Course { geometry, lap, is_ring } = scene.course;
    if is_ring {
        let ring = Ring { geometry, lap, range: scene.longest, clock: Clock::ENDLESS };
        legs.iter_mut().for_each(|leg| leg.from = ring.in_first_lap(leg.from));
        legs.sort_by(|a, b| a.from.total_cmp(&b.from));
    }
    let ends = legs.iter().skip(1).map(|leg| leg.from).chain([legs.first()?.from + lap]);
    let tours = Vec::from_iter(
        legs.iter().zip(ends).map(|(leg, to)| geometry.tour(leg.depot, leg.from, to)),
    );
    let is_valid =
        |tour: &Tour| tour.from < tour.to && tour.length <= scene.offers[tour.depot].range.q;
    let roster = Roster(legs.iter().map(|leg| leg.aircraft as usize).collect());
    tours.iter().all(is_valid).then(|| (tours.iter().map(Flight::of_tour).collect(), roster))
}

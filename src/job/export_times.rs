//! The drones and the times of a plan that is exported.

use std::collections::{HashMap, HashSet};

use barrier_cover_checker::Plan;
use barrier_cover_checker::number::nearest;

use crate::exact::numbers::decimal;
use crate::formats::{counted, excerpt};
use crate::planner::patrol;
use crate::{Flight, Problem, Slot, Solution};

/// Gives a start to each flight of the `plan` that has none, and words the note on that. If the plan says nothing
/// of who flies again, its `flights` are first shared among the drones.
pub fn fill(problem: &Problem, flights: &[Flight], plan: &mut Plan) -> Option<String> {
    let mut named = HashSet::new();
    let has_schedule = plan.flights.iter().any(|flight| {
        flight.start.is_some() || flight.drone.clone().is_some_and(|name| !named.insert(name))
    });
    let mut note =
        "found the missing times: each such flight starts as soon as its drone is ready".into();
    if !has_schedule {
        let shared = patrol::schedule(problem, flights);
        for (tour, flight) in plan.flights.iter_mut().enumerate() {
            // If the limits allow no schedule, the checker's complaint is about the fewest drones: one for each depot.
            let drone = shared.as_ref().map_or(flights[tour].depot, |slots| slots[tour].drone);
            flight.drone = Some((drone + 1).to_string());
            flight.start = shared.as_ref().map(|slots| decimal(slots[tour].start));
        }
        plan.drones = None;
        note = format!(
            "the plan has no times, so its {} were shared among the drones",
            counted(flights.len(), "flight")
        );
    }
    let slots = slots(problem, flights, plan)?;
    for (flight, slot) in plan.flights.iter_mut().zip(slots) {
        flight.start.get_or_insert_with(|| decimal(slot.start));
    }
    Some(note)
}

/// The slots of the `flights` of a `plan`, if there is a speed. A flight starts when the plan says, but never before
/// its drone is ready. Those with no start come last in their drone's day.
pub fn slots(problem: &Problem, flights: &[Flight], plan: &Plan) -> Option<Vec<Slot>> {
    let mut slots = Vec::new();
    let mut named = HashMap::new();
    // When each drone can next take off.
    let mut ready = Vec::new();
    for flight in &plan.flights {
        let known = flight.drone.as_ref().map(|name| *named.entry(name).or_insert(ready.len()));
        let drone = known.unwrap_or(ready.len());
        ready.resize(ready.len().max(drone + 1), 0.0);
        slots.push(Slot { drone, start: flight.start.as_ref().map_or(0.0, nearest), end: 0.0 });
    }
    let mut order = Vec::from_iter(0..flights.len());
    order.sort_by_key(|&tour| (plan.flights[tour].start.is_none(), &plan.flights[tour].start));
    for tour in order {
        let slot = &mut slots[tour];
        slot.start = slot.start.max(ready[slot.drone]);
        slot.end = slot.start + problem.time_of(flights[tour].length)?;
        ready[slot.drone] = slot.end + problem.turnaround().unwrap_or(0.0);
    }
    Some(slots)
}

/// What the `solution` that is written does not keep of the `plan`.
pub fn notes(plan: &Plan, solution: &Solution) -> Vec<String> {
    let mut notes = Vec::new();
    if solution.schedule().is_none() && plan.flights.iter().any(|flight| flight.start.is_some()) {
        notes.push("the plan's times are left out, because there is no speed; add --speed".into());
    }
    let renamed = plan.flights.iter().enumerate().find_map(|(tour, flight)| {
        let number = solution.schedule().map_or(tour, |slots| slots[tour].drone) + 1;
        Some((flight.drone.as_ref().filter(|name| **name != number.to_string())?, number))
    });
    notes.extend(renamed.map(|(name, number)| {
        format!(
            "the drones are numbered in the plan's order, so its drone {} is now {number}",
            excerpt(name)
        )
    }));
    notes
}

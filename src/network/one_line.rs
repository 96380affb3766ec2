//! A network of one line, as the reference plans it. The heuristic must beat that to be heard.

use super::clock::Clock;
use super::instance::Network;
use super::plan::{Plan, Stretch, Tour};
use crate::{Instance, Options, TOLERANCE};

/// The plan that the reference gives for a network of one line.
pub struct OneLine {
    pub plan: Plan,
    /// Its bound, if the line is straight. Only then can a tour gain nothing from several stretches.
    pub bound: Option<f64>,
}

impl OneLine {
    pub fn solve(network: &Network, options: &Options, clock: &Clock) -> Option<Self> {
        let [line] = &network.lines[..] else { return None };
        let (range, depots, is_straight) =
            (network.range(), network.depots(), line.is_straight(network.range()));
        let mut instance = if is_straight {
            let turned =
                depots.iter().map(|depot| line.in_frame_of_chord(line.local([depot.x, depot.y])));
            Instance::new(line.length(), range, turned.collect())
        } else {
            let make = if network.is_on_earth() { Instance::on_earth } else { Instance::on_path };
            make(line.vertices().to_vec(), range, depots.to_vec())
        };
        if let Some(most) = network.max_drones() {
            instance = instance.and_then(|instance| instance.with_max_drones(most));
        }
        let outcome = crate::solve(&instance.ok()?, &options.ending_at(clock.end)).ok()?;
        let own = outcome.plan()?;
        let tours = own.tours().iter().map(|tour| Tour {
            depot: tour.depot,
            stretches: vec![Stretch { line: 0, from: tour.from, to: tour.to }],
            length: tour.length,
        });
        let (needs_tolerance, was_stopped) = (own.needs_tolerance(), own.was_stopped());
        let plan = Plan {
            tours: tours.collect(),
            uncovered: Vec::new(),
            lower_bound: 0.0,
            needs_tolerance,
            was_stopped,
        };
        let bound = own.lower_bound().unwrap_or(own.total_length() * (1.0 - TOLERANCE));
        Some(Self { plan, bound: is_straight.then_some(bound) })
    }
}

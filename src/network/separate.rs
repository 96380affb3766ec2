//! Each line planned by itself, by the reference. The search must beat that to be heard: it is at its weakest
//! on a long run of full tours, all of which would have to shift to save one.

use super::clock::Clock;
use super::instance::Network;
use super::plan::{Plan, Stretch, Tour};
use crate::model::Path;
use crate::{Instance, Options, TOLERANCE};

/// With more lines than this it is not tried.
const MAX_LINES: usize = 32;

pub struct Separate {
    /// Its lower bound is not set.
    pub plan: Plan,
    /// The least total, if the network is one straight line. Only there can a tour gain nothing from several stretches.
    pub bound: Option<f64>,
}

impl Separate {
    /// `None` unless every line has a cover.
    pub fn solve(network: &Network, options: &Options, clock: &Clock) -> Option<Self> {
        let lines = Some(&network.lines).filter(|lines| lines.len() <= MAX_LINES)?;
        let mut plan = Plan {
            tours: Vec::new(),
            uncovered: Vec::new(),
            lower_bound: 0.0,
            needs_tolerance: false,
            was_stopped: false,
        };
        let mut bound = None;
        for (line, path) in lines.iter().enumerate() {
            let outcome =
                crate::solve(&instance(network, path)?, &options.ending_at(clock.end)).ok()?;
            let own = outcome.plan().filter(|_| lines.len() == 1 || !clock.is_over())?;
            plan.tours.extend(own.tours().iter().map(|tour| Tour {
                depot: tour.depot,
                stretches: vec![Stretch { line, from: tour.from, to: tour.to }],
                length: tour.length,
            }));
            plan.needs_tolerance |= own.needs_tolerance();
            plan.was_stopped |= own.was_stopped();
            if lines.len() == 1 && path.is_straight(network.range()) {
                bound = own.lower_bound().or(Some(own.total_length() * (1.0 - TOLERANCE)));
            }
        }
        Some(Self { plan, bound })
    }
}

fn instance(network: &Network, line: &Path) -> Option<Instance> {
    let (range, depots) = (network.range(), network.depots());
    let instance = if line.is_straight(range) {
        let turned =
            depots.iter().map(|depot| line.in_frame_of_chord(line.local([depot.x, depot.y])));
        Instance::new(line.length(), range, turned.collect())
    } else {
        let make = if network.is_on_earth() { Instance::on_earth } else { Instance::on_path };
        make(line.vertices().to_vec(), range, depots.to_vec())
    };
    network.max_drones().into_iter().try_fold(instance.ok()?, Instance::with_max_drones).ok()
}

//! Depots whose latitude and longitude may be in each other's place.

use crate::NoCover;
use crate::job::{Failure, Observer};

/// What is suspected of each file. Depots that are scattered over the globe may look swapped by chance, so a
/// suspicion refuses the input only if part of the line is out of reach.
#[derive(Default)]
pub struct Swaps(pub(super) Vec<String>);

impl Swaps {
    /// Passes on each suspicion, for a job that goes on.
    pub fn warn(self, observer: &mut dyn Observer) {
        self.0.into_iter().for_each(|suspicion| observer.warning(suspicion));
    }

    /// Adds the suspicions to the `failure` that reports this `cause`.
    pub fn added_to(&self, failure: Failure, cause: &NoCover) -> Failure {
        if self.0.is_empty() {
            return failure;
        }
        let suspicions = self.0.join("; and in ");
        if matches!(
            cause,
            NoCover::OutOfReach { .. }
                | NoCover::NotReached { .. }
                | NoCover::BeyondZones { .. }
                | NoCover::RunsOut { is_out_of_reach: true, .. }
        ) {
            return Failure::Error(format!("{suspicions}. As they are, {failure}"));
        }
        let with_suspicions = |message| format!("{message}. Also, in {suspicions}");
        match failure {
            Failure::NoCover(message) => Failure::NoCover(with_suspicions(message)),
            Failure::Undecided(message) => Failure::Undecided(with_suspicions(message)),
            other => other,
        }
    }
}

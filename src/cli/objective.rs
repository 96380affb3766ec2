//! The flag that chooses what a plan minimises.

use barrier_cover::Objective;
use clap::{Args, ValueEnum};

#[derive(Debug, Args)]
pub struct ObjectiveArguments {
    /// What to minimise
    #[arg(long, value_enum, default_value_t = ObjectiveName::Total)]
    objective: ObjectiveName,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum ObjectiveName {
    /// The total length of all tours
    Total,
    /// The number of drones, then the total length
    Drones,
    /// The longest tour, then the total length at that range; needs a fleet size
    Longest,
}

impl ObjectiveArguments {
    pub fn objective(&self) -> Objective {
        match self.objective {
            ObjectiveName::Total => Objective::Total,
            ObjectiveName::Drones => Objective::Drones,
            ObjectiveName::Longest => Objective::Longest,
        }
    }

    /// The objective as the flag and the JSON output spell it.
    pub fn name(&self) -> &'static str {
        match self.objective {
            ObjectiveName::Total => "total",
            ObjectiveName::Drones => "drones",
            ObjectiveName::Longest => "longest",
        }
    }
}

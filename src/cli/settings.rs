//! The flags that choose the model, what to minimise, and how near the optimum is near enough.

use std::time::Duration;

use clap::{Args, ValueEnum};

use crate::Objective;
use crate::formats::number::count;
use crate::formats::{Number, excerpt};
use crate::job::settings::{MethodName, Settings, duration};

#[derive(Debug, Args)]
pub struct MethodArguments {
    /// Where one drone may hand over to the next
    #[arg(long, value_enum, default_value_t = MethodName::Continuous)]
    method: MethodName,

    /// The grid's step, for --method paper [default: 1]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true, value_parser = Number::positive)]
    step: Option<Number>,
}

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
    /// The number of depots that send drones, then the total length
    Depots,
    /// The cost of the depots used and of the length flown, then the total length
    Cost,
    /// The time until the last drone lands; needs --speed and a limit on the drones
    Time,
    /// The line that is left out, then the total length: the fleet covers as much as it can
    Covered,
}

#[derive(Debug, Args)]
pub struct GapArguments {
    /// On a path, where depots differ or with --method fptas, stop once total - lower bound <= G * total
    #[arg(long, value_name = "G", default_value = "1e-4", allow_hyphen_values = true)]
    #[arg(value_parser = Number::positive)]
    gap: Number,

    /// Stop after this long, as in 10s, 500ms or 2min; solve then writes its best plan so far
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = duration)]
    time_limit: Option<Duration>,
}

impl MethodArguments {
    /// The settings, from those of the other flags that the command has.
    pub fn with(
        &self,
        objective: Option<ObjectiveArguments>,
        gap: Option<GapArguments>,
    ) -> Settings {
        let objective = match objective.map(|arguments| arguments.objective) {
            Some(ObjectiveName::Total) | None => Objective::Total,
            Some(ObjectiveName::Drones) => Objective::Drones,
            Some(ObjectiveName::Longest) => Objective::Longest,
            Some(ObjectiveName::Depots) => Objective::Depots,
            Some(ObjectiveName::Cost) => Objective::Cost,
            Some(ObjectiveName::Time) => Objective::Time,
            Some(ObjectiveName::Covered) => Objective::Covered,
        };
        let time_limit = gap.as_ref().and_then(|arguments| arguments.time_limit);
        let gap = gap.map(|arguments| arguments.gap);
        Settings {
            method: self.method,
            step: self.step.clone(),
            objective,
            gap,
            time_limit,
            seed: 0,
        }
    }
}

/// A whole number from 1 up, for a flag that is not a limit.
pub fn size(text: &str) -> Result<usize, String> {
    count(text).map_err(|_| format!("{} is not a whole number from 1 up; give one", excerpt(text)))
}

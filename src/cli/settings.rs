//! The flags that choose the model, what to minimise, and how near the optimum is near enough.

use std::time::Duration;

use clap::{Args, ValueEnum};

use crate::Objective;
use crate::job::{self, Number, Settings};

#[derive(Debug, Args)]
pub struct MethodArguments {
    /// Where one drone may hand over to the next
    #[arg(long, value_enum, default_value_t = MethodName::Continuous)]
    method: MethodName,

    /// The grid's step, for --method paper [default: 1]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true, value_parser = Number::positive)]
    step: Option<Number>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum MethodName {
    /// Anywhere: the true optimum, or on a path within --gap of it
    Continuous,
    /// The paper's model: depots change only at multiples of --step
    Paper,
    /// Only for solve: anywhere, within --gap of the optimum, in a time with a proved bound
    Fptas,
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
}

#[derive(Debug, Args)]
pub struct GapArguments {
    /// On a path or with --method fptas, stop once total - lower bound <= G * total
    #[arg(long, value_name = "G", default_value = "1e-4", allow_hyphen_values = true)]
    #[arg(value_parser = Number::positive)]
    gap: Number,

    /// Stop after this long, as in 10s, 500ms or 2min; solve then writes its best plan so far
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = job::duration)]
    time_limit: Option<Duration>,
}

impl MethodArguments {
    /// The settings, from those of the other flags that the command has.
    pub fn with(
        self,
        objective: Option<ObjectiveArguments>,
        gap: Option<GapArguments>,
    ) -> Settings {
        let method = match self.method {
            MethodName::Continuous => job::MethodName::Continuous,
            MethodName::Paper => job::MethodName::Paper,
            MethodName::Fptas => job::MethodName::Fptas,
        };
        let objective = match objective.map(|arguments| arguments.objective) {
            Some(ObjectiveName::Total) | None => Objective::Total,
            Some(ObjectiveName::Drones) => Objective::Drones,
            Some(ObjectiveName::Longest) => Objective::Longest,
        };
        let time_limit = gap.as_ref().and_then(|arguments| arguments.time_limit);
        Settings {
            method,
            step: self.step,
            objective,
            gap: gap.map(|arguments| arguments.gap),
            time_limit,
            seed: 0,
        }
    }
}

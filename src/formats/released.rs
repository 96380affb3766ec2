//! The readers and writers for an [`Instance`], as thin conversions.

use std::borrow::Cow;
use std::io::{self, Write};

use barrier_cover_checker::Rule;
use barrier_cover_checker::read::{PlanFile, decode};
use barrier_cover_oracle::ClaimedPlan;

use super::{Format, InputError, NamedProblem, read_problem, write_fleet, write_solution};
use crate::exact::Exact;
use crate::planner::gate;
use crate::{Curve, Error, Instance, Options, Plan, Rules, Solution, Stretches};

/// An [`Instance`] with its depots' names. It is a [`NamedProblem`] of one line under the paper's rules.
#[derive(Debug, Clone)]
pub struct NamedInstance {
    instance: Instance,
    named: NamedProblem,
}

impl From<Instance> for NamedInstance {
    /// Names each depot by its position, counted from 1.
    fn from(instance: Instance) -> Self {
        Self::of(instance.0.into())
    }
}

impl From<NamedInstance> for NamedProblem {
    fn from(instance: NamedInstance) -> Self {
        instance.named
    }
}

impl NamedInstance {
    fn of(named: NamedProblem) -> Self {
        Self { instance: Instance(named.problem.clone()), named }
    }

    /// The instance, for [`solve`](crate::solve) and [`fleet`](crate::fleet).
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// As [`NamedProblem::depot_name`].
    pub fn depot_name(&self, depot: usize) -> Option<Cow<'_, str>> {
        self.named.depot_name(depot)
    }

    /// The instance in exact numbers, to certify and verify answers.
    ///
    /// # Errors
    /// If the instance is on the Earth, where distances are not exact.
    pub fn exact(&self) -> Result<Exact<'_>, Error> {
        self.named.exact()
    }

    /// As [`NamedProblem::with_names`].
    pub fn with_names(
        self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        self.named.with_names(names).map(Self::of)
    }

    /// As [`NamedProblem::with_max_drones`].
    pub fn with_max_drones(self, max_drones: usize) -> Result<Self, Error> {
        self.named.with_max_drones(max_drones).map(Self::of)
    }

    /// As [`NamedProblem::with_range`].
    pub fn with_range(self, range: f64) -> Result<Self, Error> {
        self.named.with_range(range).map(Self::of)
    }
}

/// [`read_problem`], for a file that gives one barrier.
///
/// # Errors
/// If it is malformed or invalid, past one of the [`limits`](crate::limits), a network, or under other rules
/// than the paper's, such as zones or a turnaround.
pub fn read_instance(file: impl Into<Vec<u8>>) -> Result<NamedInstance, InputError> {
    let named = read_problem(file)?;
    let refusal = |error| InputError::new(format!("{error}, or use read_problem"));
    gate::check_problem(&named.problem, "read_instance").map_err(refusal)?;
    let problem = match named.problem.rules() {
        Rules { stretches: Stretches::Many, .. } => {
            r#"has "lines" or "stretches": "many", and is a network; give one barrier as "length" or "path", or use read_problem"#
        }
        Rules { is_ring: true, .. } => r#"has "ring": true; leave that out, or use read_problem"#,
        _ => return Ok(NamedInstance::of(named)),
    };
    Err(InputError::new(problem))
}

/// Reads anyone's plan for this instance, with its numbers exactly as written. Whether it is a cover
/// is for [`Verdict::of`](crate::exact::Verdict::of) or [`oracle::verify`](crate::exact::oracle::verify)
/// to say, and so is a depot's name that the instance does not have.
///
/// # Errors
/// If it is malformed.
pub fn read_plan(
    file: impl Into<Vec<u8>>,
    instance: &NamedInstance,
) -> Result<ClaimedPlan, InputError> {
    let file = PlanFile::parse(&decode(file.into())?, &instance.named.names, Rule::OneStretch)?;
    Ok(ClaimedPlan::from_plan(file.plan, Rule::OneStretch))
}

/// [`write_solution`], for the `plan` that [`solve`](crate::solve) gave.
pub fn write_plan(
    out: impl Write,
    format: Format,
    instance: &NamedInstance,
    options: &Options,
    plan: &Plan,
) -> io::Result<()> {
    let refusal = |error| io::Error::new(io::ErrorKind::InvalidInput, error);
    gate::check_objective(options.objective, "write_plan").map_err(refusal)?;
    write_solution(out, format, &instance.named, options, &Solution::of_plan(plan))
}

/// [`write_fleet`], for the `curve` that [`fleet`](crate::fleet) gave.
pub fn write_curve(
    out: impl Write,
    format: Format,
    instance: &NamedInstance,
    options: &Options,
    curve: &Curve,
) -> io::Result<()> {
    write_fleet(out, format, &instance.named, options, curve)
}

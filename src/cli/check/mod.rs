//! `barrier-cover check`: the test kit's judge, for a solver that is a program.

mod answer;
mod instances;
mod process;
mod session;

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use self::instances::Named;
use self::session::{Halt, Program, SHRINKING, Session};
use super::generate::family;
use super::settings::{MethodArguments, ObjectiveArguments, size};
use crate::Objective;
use crate::formats::{Number, OBJECTIVES, counted, printable};
use crate::job::output::Destination;
use crate::job::settings::duration;
use crate::job::{Failure, Observer};
use crate::planner::gate;
use crate::testkit::{
    self, Case, DIFFERING_ACCURACY, Family, Judge, MAX_DEPOTS, Run, Tally, Worst,
};

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover check -- python3 my_solver.py
  barrier-cover check --accuracy 0.05 --seed 2 -- ./heuristic > failing.json
  barrier-cover check --method paper -- barrier-cover solve - --method paper --format json
  barrier-cover check --objective drones --instances hard/ -- ./solver
  barrier-cover check --family mixed --objective cost -- ./solver
  barrier-cover check --worst -- ./heuristic > worst.json

COMMAND gets one instance on standard input:
  {\"length\": 8, \"range\": 18, \"max_drones\": 2, \"depots\": [{\"x\": 4, \"y\": -3}]}
With --family, a depot may have max_drones, range and cost, and the instance max_depots and length_cost.
It exits with 1 if there is no cover, or else prints a plan. Depots count from 1:
  {\"tours\": [{\"depot\": 1, \"from\": 0, \"to\": 8}]}
Its environment has BARRIER_COVER_OBJECTIVE, BARRIER_COVER_STEP and BARRIER_COVER_MIN_STRETCH.

Exit codes: 0 every answer holds; 1 one fails, and standard output has the instance; 2 bad usage;
3 too few answers could be judged.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    gate: Gate,

    #[command(flatten)]
    objective: ObjectiveArguments,

    #[command(flatten)]
    method: MethodArguments,

    /// The solver, and its arguments
    #[arg(value_name = "COMMAND", last = true, required = true)]
    command: Vec<OsString>,
}

#[derive(Debug, Args)]
struct Gate {
    /// The number of instances
    #[arg(long, value_name = "N", default_value = "500", allow_hyphen_values = true)]
    #[arg(value_parser = size)]
    cases: usize,

    /// Draw other instances; a seed gives the same ones on every machine
    #[arg(long, value_name = "S", default_value_t = 1, allow_hyphen_values = true)]
    seed: u64,

    /// The most depots of an instance; with --method paper, never over 10
    #[arg(long, value_name = "M", default_value = "100", allow_hyphen_values = true)]
    #[arg(value_parser = size)]
    depots: usize,

    /// Draw instances of this family of generate; the depots of one, scarce, mixed and siting differ
    #[arg(long, value_name = "NAME", value_parser = family(), conflicts_with = "instances")]
    family: Option<Family>,

    /// The share by which a total, a longest tour or a cost may exceed the least [default: 1e-9, or 2e-4
    /// where depots differ and for the objectives depots and cost]
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, value_parser = Number::positive)]
    accuracy: Option<Number>,

    /// The time for one answer, as in 10s, 500ms or 2min; a longer run is a hang
    #[arg(long, value_name = "TIME", default_value = "10s", allow_hyphen_values = true)]
    #[arg(value_parser = duration)]
    timeout: Duration,

    /// Run these files, or the .json files of these folders, in place of generated instances
    #[arg(long, value_name = "PATH", num_args = 1..)]
    instances: Vec<PathBuf>,

    /// Save each undecided instance in this folder
    #[arg(long, value_name = "DIR")]
    undecided: Option<PathBuf>,

    /// Search for the instance on which a heuristic is furthest above the best, and print it
    #[arg(long)]
    worst: bool,

    /// Each tour must cover at least this length, as the paper has it with 1
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = Number::positive)]
    min_stretch: Option<Number>,

    /// Fail an answer that misses a cover with a tour of just the range [default: it may be undecided]
    #[arg(long)]
    exact_ties: bool,
}

/// What a check gives if no answer fails.
enum Finding {
    Counts(Tally),
    Worst(Box<Worst>),
}

/// Writes the counts or the worst instance if every answer holds, and else an instance on which one fails.
pub fn run(check: Arguments, observer: &mut dyn Observer) -> Result<(), Failure> {
    let settings = check.method.with(Some(check.objective), None);
    let objective = settings.objective;
    let step = settings.model()?;
    let gate = &check.gate;
    gate.check_model(objective, step)?;
    let judge = gate.judge(objective, step).map_err(|error| Failure::of_flag(&error))?;
    let given = instances::read(&gate.instances, &judge, observer)?;
    let run = gate.run(&given)?;
    let label = if given.is_empty() {
        observer.note(format!("the seed is {}", gate.seed));
        format!("seed {}", gate.seed)
    } else {
        counted(given.len(), "instance")
    };

    let is_apart = matches!(objective, Objective::Depots | Objective::Cost)
        || gate.family.is_some_and(Family::depots_differ)
        || given.iter().any(|(_, case)| case.depots_differ());
    if is_apart && gate.accuracy.is_none() && !gate.worst {
        let share = format!("{DIFFERING_ACCURACY:e}");
        observer
            .note(format!("where depots differ or are chosen, --accuracy is {share} by default"));
    }

    let variables = gate.variables(objective, step);
    let program = Program { command: &check.command, variables, timeout: gate.timeout };
    // The search for the worst makes as many changes as it draws cases, and tries as many simpler ones.
    let rounds = if gate.worst && given.is_empty() { 3 } else { 1 };
    let mut session = Session::new(program, run.size().saturating_mul(rounds), observer);
    let in_decimals = |case: Case| case.in_decimals(1.0).unwrap_or(case);
    let result = if gate.worst {
        let measure = &mut |case: &Case| session.ask(&judge, case, Judge::measure);
        run.worst_by(&judge, in_decimals, measure).map(Box::new).map(Finding::Worst)
    } else {
        let verdict = &mut |judge: &Judge, case: &Case| session.ask(judge, case, Judge::of_claim);
        run.judged(&judge, in_decimals, verdict).map(Finding::Counts)
    };

    match (result, session.end()) {
        (_, Some(Halt::CannotRun(failure))) => Err(failure),
        (Ok(Finding::Counts(tally)), _) => {
            Destination::Stdout.write(|out| writeln!(out, "{label}: {tally}"))
        }
        (Ok(Finding::Worst(worst)), _) => {
            observer.note(format!("{label}: {}", worst.tally));
            write_worst(&worst, objective, &given, observer)
        }
        (Err(testkit::Failure::Refuted { case, fault, tally }), halt) => {
            observer.note(format!("{label}: {tally}"));
            if halt.is_some() {
                observer.note(format!(
                    "shrinking ended after {SHRINKING:?}, so a simpler instance may fail too"
                ));
            }
            write_case(&case, &given, observer)?;
            Err(Failure::BadSolver(fault))
        }
        (Err(testkit::Failure::CannotSave(cause)), _) => Err(Failure::Error(printable(&cause))),
        (Err(failure), _) => {
            let cure = "--undecided DIR saves the undecided instances";
            Err(Failure::Undecided(format!("{failure}; {cure}")))
        }
    }
}

impl Gate {
    /// Refuses the paper's grid and its least stretch, where the question is not the paper's.
    fn check_model(&self, objective: Objective, step: Option<f64>) -> Result<(), Failure> {
        let flag = match (step, &self.min_stretch) {
            (Some(_), _) => "--method paper",
            (None, Some(_)) => "--min-stretch",
            (None, None) => return Ok(()),
        };
        let other = match objective {
            Objective::Depots => "--objective depots",
            Objective::Cost => "--objective cost",
            _ if self.family.is_some_and(Family::depots_differ) => "a --family whose depots differ",
            _ => return Ok(()),
        };
        Err(Failure::at(
            flag,
            format!("is for the paper's problem, and not for {other}; leave it out"),
        ))
    }

    fn judge(&self, objective: Objective, step: Option<f64>) -> Result<Judge, crate::Error> {
        gate::check_objective(objective, "check")?;
        let mut judge = Judge::new().with_objective(objective);
        if let Some(accuracy) = &self.accuracy {
            judge = judge.with_accuracy(accuracy.value)?;
        }
        if let Some(step) = step {
            judge = judge.on_grid(step)?;
        }
        if let Some(length) = &self.min_stretch {
            judge = judge.with_min_stretch(length.value)?;
        }
        Ok(if self.exact_ties { judge.with_exact_ties() } else { judge })
    }

    fn run(&self, given: &[Named]) -> Result<Run, Failure> {
        if self.depots > MAX_DEPOTS {
            return Err(Failure::at("--depots", format!("is too many; give at most {MAX_DEPOTS}")));
        }
        let mut run =
            Run::new().with_cases(self.cases).with_seed(self.seed).with_most_depots(self.depots);
        if !given.is_empty() {
            run = run.with_instances(given.iter().map(|(_, case)| case.clone()));
        }
        let run = self.family.into_iter().fold(run, Run::with_family);
        Ok(self.undecided.iter().fold(run, Run::with_undecided))
    }

    /// The question, as the solver's environment has it. A rule that does not apply is empty.
    fn variables(&self, objective: Objective, step: Option<f64>) -> Vec<(&'static str, String)> {
        let name = OBJECTIVES.iter().find(|(_, known)| *known == objective);
        let name = name.expect("every objective has a name").0;
        let text = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
        vec![
            ("BARRIER_COVER_OBJECTIVE", name.into()),
            ("BARRIER_COVER_STEP", text(step)),
            ("BARRIER_COVER_MIN_STRETCH", text(self.min_stretch.as_ref().map(|least| least.value))),
        ]
    }
}

fn write_worst(
    worst: &Worst,
    objective: Objective,
    given: &[Named],
    observer: &mut dyn Observer,
) -> Result<(), Failure> {
    if worst.missed_covers > 0 {
        let cases = counted(worst.missed_covers, "instance");
        observer.note(format!(r#"the solver said "no cover" falsely on {cases}"#));
    }
    write_case(&worst.case, given, observer)?;
    let figure = match objective {
        Objective::Total => "total",
        Objective::Time | Objective::Covered => {
            return Err(Failure::Internal("check ran for an objective that it refuses".into()));
        }
        Objective::Depots => "number of depots",
        Objective::Cost => "cost",
        Objective::Drones => "number of drones",
        Objective::Longest => "longest tour",
    };
    observer.note(format!(
        "the worst ratio found is {:.6}: the solver's {figure} over that of the best cover found",
        worst.ratio
    ));
    Ok(())
}

/// Prints the instance, and names its file if it has one.
fn write_case(case: &Case, given: &[Named], observer: &mut dyn Observer) -> Result<(), Failure> {
    if let Some((name, _)) = given.iter().find(|(_, known)| known == case) {
        observer.note(format!("the instance is {name}"));
    }
    Destination::Stdout.write(|out| writeln!(out, "{case}"))
}

//! `barrier-cover reproduce`. Only the paper's two totals are constants; the rest is computed.

use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;

use barrier_cover_checker::wording::rounded_down;
use barrier_cover_oracle::{Answer, Model, Optimum, Rational};
use clap::Args;

use super::figures::figures;
use super::terminal::Terminal;
use crate::formats::{NamedProblem, decimals, number, read_problem, rounded};
use crate::job::output::Destination;
use crate::job::{Failure, search};
use crate::{Flight, Method, Objective, Options};

const EXAMPLE: &str = include_str!("../../examples/paper.json");

/// The fleet limit and the total that section 4.1 prints for it.
const UNLIMITED: (Option<usize>, f64) = (None, 340.0);
const LIMITED: (Option<usize>, f64) = (Some(3), 420.0);

#[derive(Debug, Args)]
pub struct Arguments {
    /// Also draw the paper's two figures, as figure-1.svg and figure-2.svg in DIR
    #[arg(long, value_name = "DIR")]
    figures: Option<PathBuf>,
}

/// One case of the example, in both models: the paper's at step 1, then the continuous one.
struct Comparison {
    fleet: Option<usize>,
    printed: f64,
    solved: [f64; 2],
    exact: [Searched; 2],
    /// What a certificate proves of every cover within the fleet, however many drones that allows.
    bound: Rational,
    /// The grid oracle's plan, and the legs in it that run along a depot's perpendicular.
    tours: Vec<Flight>,
    perpendiculars: Vec<f64>,
}

struct Searched {
    optimum: Optimum,
    answer: Answer,
}

pub fn run(arguments: &Arguments, terminal: &mut Terminal) -> Result<(), Failure> {
    if let Some(folder) = &arguments.figures {
        figures(EXAMPLE, folder, terminal)?;
    }
    let compute = |case| compute(case).map_err(|error| Failure::at("the paper's example", error));
    let unlimited = compute(UNLIMITED)?;
    let limited = compute(LIMITED)?;
    Destination::Stdout.write(|out| {
        writeln!(out, "Erzin and Shadrina, arXiv 2502.16844, section 4.1 (examples/paper.json)")?;
        write_case(out, &unlimited)?;
        explain_unlimited(out, &unlimited)?;
        write_case(out, &limited)?;
        explain_limited(out, &limited)
    })
}

fn compute((fleet, printed): (Option<usize>, f64)) -> Result<Comparison, Box<dyn Error>> {
    let named =
        fleet.into_iter().try_fold(read_problem(EXAMPLE)?, NamedProblem::with_max_drones)?;
    let problem = named.problem();
    let prover = named.exact()?;

    let solved = |method| -> Result<f64, Box<dyn Error>> {
        let outcome = problem.solve(&Options::new().with_method(method))?;
        Ok(outcome.solution().ok_or("a solver found no cover")?.total_length())
    };
    let searched = |model| -> Result<_, Box<dyn Error>> {
        let mut answer = search::search(prover.numbers(), model, Objective::Total, None)?;
        Ok(Searched { optimum: answer.optimum.take().ok_or("an oracle found no cover")?, answer })
    };
    let grid = searched(Model::Grid("1"))?;
    let continuous = searched(Model::Continuous)?;
    let tours = search::flights(prover.numbers(), &grid.optimum)?;
    let depots = tours.iter().map(|tour| (tour, &problem.depots()[tour.depot]));
    let perpendiculars =
        depots.filter(|(tour, at)| tour.stretches[0].to == at.x).map(|(_, at)| at.y).collect();
    let solved = [solved(Method::Paper { step: 1.0 })?, solved(Method::Continuous)?];
    let options = Options::new();
    let certified = named.certify(&options, &problem.solve(&options)?)?;
    let bound = certified.proved.total.ok_or("no certificate was found")?;
    Ok(Comparison {
        fleet,
        printed,
        solved,
        exact: [grid, continuous],
        bound,
        tours,
        perpendiculars,
    })
}

fn write_case(out: &mut impl Write, case: &Comparison) -> io::Result<()> {
    match case.fleet {
        Some(most) => writeln!(out, "\nAt most {most} drones")?,
        None => writeln!(out, "\nAny number of drones")?,
    }
    writeln!(out, "  Printed in the paper   {}", case.printed)?;
    let models = ["paper's grid", "continuous"];
    for (model, total) in models.iter().zip(case.solved) {
        writeln!(out, "  Solver, {model:13}  {}", rounded(total))?;
    }
    for (model, Searched { optimum, answer }) in models.iter().zip(&case.exact) {
        let (lower, upper) = decimals(&optimum.total);
        let more = if answer.complete && case.fleet.is_none() { "; more cannot help" } else { "" };
        let searched = format!("searched up to {} drones{more}", answer.searched_up_to);
        writeln!(out, "  Oracle, {model:13}  {} ({searched})", rounded(optimum.total.to_f64()))?;
        writeln!(out, "    at least             {lower}\n    at most              {upper}")?;
    }
    writeln!(out, "  Certified lower bound  {}", rounded_down(&case.bound))?;
    let hand_overs = case.tours.iter().skip(1).map(|tour| rounded(tour.stretches[0].from));
    writeln!(out, "  Hand-overs             {}\n", hand_overs.collect::<Vec<_>>().join(", "))
}

fn explain_unlimited(out: &mut impl Write, case: &Comparison) -> io::Result<()> {
    let printed = case.printed;
    let grid = &case.exact[0];
    if Rational::from_float(printed).is_some_and(|printed| printed < case.bound) {
        let shortfall = number::nearest(&case.bound) - printed;
        writeln!(
            out,
            "  {printed} is {shortfall:.2} below the certified bound, which was checked in exact"
        )?;
        writeln!(out, "  arithmetic: no cover, with any number of drones, costs {printed}.")?;
    }
    let half = (grid.optimum.total.to_f64() - case.perpendiculars.iter().sum::<f64>()) / 2.0;
    let both = 2.0 * half.ceil();
    let cause = "the perpendiculars from the outer depots, each flown twice";
    writeln!(out, "  Conjecture: {cause}, were")?;
    writeln!(out, "  counted once. Each half then costs {half:.2}; rounded up, both make {both}.")
}

fn explain_limited(out: &mut impl Write, case: &Comparison) -> io::Result<()> {
    let lengths = || case.tours.iter().map(|tour| tour.length);
    let shown: Vec<_> = lengths().map(|length| format!("{length:.2}")).collect();
    let sum: f64 = lengths().map(f64::ceil).sum();
    writeln!(out, "  The tours are {} long; each rounded up, they make {sum}.", shown.join(", "))
}

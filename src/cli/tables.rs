//! `barrier-cover tables`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::input::InputArguments;
use crate::exact::segments::segment;
use crate::formats::{Format, Number, number, paper_tables};
use crate::job::output::OutputFormat;
use crate::job::{Failure, Input, Observer, Output};
use crate::planner::straight_for_paper;
use crate::reference::paper::written_out::Tables;

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover tables examples/paper.json --step 20
  barrier-cover tables examples/paper.json --max-drones 3 -o tables.json

S_i(l, N) is written only if A1's cover takes more drones than the fleet has.

Exit codes: 0 done, even if no cover exists; 2 bad input or usage.";

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// The grid's step [default: 1]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true, value_parser = Number::positive)]
    step: Option<Number>,

    /// The result's format [default: by the extension of --output, or table]
    #[arg(long)]
    #[arg(value_parser = PossibleValuesParser::new(["table", "json"]).try_map(|n| OutputFormat::parse(&n)))]
    format: Option<OutputFormat>,

    /// Write the result to FILE; a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

pub fn run(arguments: Arguments, observer: &mut dyn Observer) -> Result<(), Failure> {
    let input = Input::from(arguments.input);
    let step = arguments.step.as_ref().map_or(1.0, |step| step.value);
    let exact_step = number::exact(arguments.step.as_ref().map_or("1", |step| &step.text));
    let exact_step = exact_step.map_err(|problem| Failure::at("--step", problem))?;
    let output = Output { format: arguments.format, path: Some(arguments.output) };
    let is_json = match output.format(false)? {
        OutputFormat::Common(Format::Table) => false,
        OutputFormat::Common(Format::Json) => true,
        _ => return Err(Failure::at("--output", "tables are text or JSON; use .txt or .json")),
    };
    let destination = output.destination(&input)?;
    let not_straight = r#"the paper's tables are for a straight barrier; give one by "length""#;
    let named = input.load_straight("tables", not_straight)?;
    if named.problem.depots_differ() {
        let problem = "the paper's tables are for equal depots, with no limit on their number; \
                       use solve, or leave out each depot's own terms and max_depots";
        return Err(Failure::at(input.source(), problem));
    }
    let exact = named.exact().ok();
    let settle = |points, entry| segment(exact.as_ref()?.numbers(), &exact_step, points, entry);
    let paper = straight_for_paper(&named.problem);
    let tables = paper.and_then(|paper| Tables::new(&paper, step, &settle));
    let tables = tables.map_err(|error| input.blame(&error))?;
    destination.write(|out| {
        let write = if is_json { paper_tables::write_json } else { paper_tables::write_text };
        write(out, &tables, &named.names)
    })?;

    if let Some(warning) = paper_tables::doubt(&tables) {
        observer.warning(warning);
        return Ok(());
    }
    let limited = tables.s_i.last().map(|s_m| s_m.last().and_then(|row| *row.last()?));
    if limited.unwrap_or(tables.s[tables.s.len() - 1]).is_none() {
        let note = "there is no cover on this grid; solve --method paper gives the cause";
        observer.note(note.into());
    }
    Ok(())
}

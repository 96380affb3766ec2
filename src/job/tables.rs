//! The job of `tables`.

use super::{Failure, Input, Number, Observer, Output, OutputFormat};
use crate::formats::{self, paper_tables};
use crate::planner::straight_for_paper;
use crate::reference::paper::written_out::Tables;

/// Writes out the paper's functions on the grid with this `step`, or else with the paper's own.
pub fn tables(
    input: &Input,
    step: Option<&Number>,
    output: &Output,
    observer: &mut dyn Observer,
) -> Result<(), Failure> {
    let is_json = match output.format(false)? {
        OutputFormat::Common(formats::Format::Table) => false,
        OutputFormat::Common(formats::Format::Json) => true,
        _ => return Err(Failure::at("--output", "tables are text or JSON; use .txt or .json")),
    };
    let destination = output.destination(input.paths())?;
    let not_straight = r#"the paper's tables are for a straight barrier; give one by "length""#;
    let named =
        input.load_straight(observer)?.ok_or_else(|| Failure::at(input.source(), not_straight))?;
    let tables = straight_for_paper(&named.problem)
        .and_then(|instance| Tables::new(&instance, step.map_or(1.0, Number::value)));
    let tables = tables.map_err(|error| input.blame(&error))?;
    destination.write(|out| {
        let write = if is_json { paper_tables::write_json } else { paper_tables::write_text };
        write(out, &tables, &named.names)
    })?;

    let limited = tables.s_i.last().map(|s_m| s_m.last().and_then(|row| *row.last()?));
    if limited.unwrap_or(tables.s[tables.s.len() - 1]).is_none() {
        observer
            .note("there is no cover on this grid; solve --method paper gives the cause".into());
    }
    Ok(())
}

//! The instance reader, as the command runs it.

use std::collections::HashSet;

use barrier_cover::formats::{read_instance, read_problem};
use barrier_cover::testkit::internals::Choices;
use barrier_cover::testkit::{Stop, Verdict};

use super::verdict::ensure;

/// An instance with zones, a clearance, a speed and a turnaround.
pub const PATROL: &[u8] = include_bytes!("patrol.json");

/// Any bytes give an error with a message, or an instance whose depots have distinct
/// names. They are also taken as a generated instance, whole and damaged: random bytes
/// alone seldom get past the syntax.
pub fn reads_or_refuses(bytes: &[u8]) -> Verdict {
    any_file(bytes)?;

    let mut choices = Choices::new(bytes);
    let case = choices.case();
    let mut file = case.to_string().into_bytes();
    let read = read_instance(&*file).map(|named| named.instance().clone());
    ensure!(read == Ok(case.instance()), &case, "the file is read as {read:?}");

    let at = choices.count(0..=file.len() - 1);
    let end = file.len().min(at + choices.count(0..=3));
    let patch = choices.pick(&[
        "",
        "0",
        "-",
        "e999",
        "/0",
        "\"",
        ",",
        "{",
        "]",
        "\\ud800",
        "é",
        "\0",
        "*sqrt(2)",
        "null",
        r#""name": "2", "#,
    ]);
    file.splice(at..end, patch.bytes());
    any_file(&file)?;

    let mut file = PATROL.to_vec();
    let at = choices.count(0..=file.len() - 1);
    file.splice(at..=at, patch.bytes());
    any_file(&file)
}

fn any_file(bytes: &[u8]) -> Verdict {
    let fault = match read_problem(bytes) {
        Err(error) if error.problem().trim().is_empty() => "an error has no message",
        Err(_) => return Ok(()),
        Ok(named) => {
            let depots = named.problem().depots().len();
            let names: HashSet<_> = (0..depots).map(|depot| named.depot_name(depot)).collect();
            if names.len() == depots {
                return Ok(());
            }
            "two depots have one name"
        }
    };
    Err(Stop::Fails(format!("{fault}\n{}", String::from_utf8_lossy(bytes))))
}

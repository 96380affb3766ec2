//! The instance reader, as the command runs it. `crate::formats` is the command's own code.

use std::collections::HashSet;

use barrier_cover::Instance;

use super::generate::Choices;
use super::verdict::{Stop, Verdict, ensure};
use crate::formats::json::InstanceFile;
use crate::formats::{Names, Overrides, text};

/// Any bytes give an error with a message, or an instance whose depots have distinct
/// names. They are also taken as a generated instance, whole and damaged: random bytes
/// alone seldom get past the syntax.
pub fn reads_or_refuses(bytes: &[u8]) -> Verdict {
    any_file(bytes)?;

    let mut choices = Choices::new(bytes);
    let case = choices.case();
    let mut file = case.to_string().into_bytes();
    let read = read(&file).map(|(instance, _)| instance);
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
    any_file(&file)
}

fn any_file(bytes: &[u8]) -> Verdict {
    let fault = match read(bytes) {
        Err(message) if message.trim().is_empty() => "an error has no message",
        Err(_) => return Ok(()),
        Ok((instance, names)) => {
            let depots = instance.depots().len();
            let names: HashSet<_> = (0..depots).map(|depot| names.get(depot)).collect();
            if names.len() == depots {
                return Ok(());
            }
            "two depots have one name"
        }
    };
    Err(Stop::Refuted(format!("{fault}\n{}", String::from_utf8_lossy(bytes))))
}

fn read(bytes: &[u8]) -> Result<(Instance, Names), String> {
    let text = text::decode(bytes.to_vec()).map_err(|fault| fault.to_string())?;
    let file = InstanceFile::parse(&text).map_err(|fault| fault.to_string())?;
    let names = file.names().map_err(|fault| fault.to_string());
    let values = file.values(Overrides { range: None, max_drones: None });
    let values = values.map_err(|fault| fault.to_string())?;
    Ok((values.validate().map_err(|error| error.to_string())?, names?))
}

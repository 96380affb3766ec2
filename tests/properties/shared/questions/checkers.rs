//! The two checkers, each run on a forgery and read as a user would read it.

use std::fs;
use std::path::Path;
use std::process::Command;

use barrier_cover::Objective;
use barrier_cover::formats::{VerifyOptions, read_problem};
use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover_oracle::parse_number;
use tempfile::TempDir;

use super::Checker;
use super::claims::{self, Claim};
use super::files::Files;

/// The Rust checker, by its JSON and by the sentences of its table.
pub struct Rust;

impl Checker for Rust {
    fn name(&self) -> &'static str {
        "Rust"
    }

    fn claims(&self, files: &Files) -> Verdict<Vec<Claim>> {
        let mut options = VerifyOptions::default();
        options.objective = files.objective_flag.map(|flag| match flag.name() {
            "drones" => Objective::Drones,
            "longest" => Objective::Longest,
            _ => Objective::Total,
        });
        options.needs_exact_range = files.exact_range_flag;
        let named = read_problem(files.case.to_string());
        let named =
            named.map_err(|error| Stop::Fails(format!("the instance is refused: {error}")))?;
        let plan = files.plan_text();
        let certificate = files.certificate_text();
        let plan = plan.as_deref().map(str::as_bytes);
        let Ok(verdict) = named.verify_with(plan, Some(certificate.as_bytes()), options) else {
            return Ok(vec![Claim::Refusal]);
        };

        let json = serde_json::from_str(&verdict.json);
        let json = json.map_err(|error| Stop::Fails(format!("its JSON is broken: {error}")))?;
        let mut shown = claims::in_json(&json)?;
        let Ok(table) = verdict.table else {
            // The JSON of a refusal still has what was established, and that must be true too.
            shown.push(Claim::Refusal);
            return Ok(shown);
        };
        let said = claims::in_sentences(&table);
        if kinds(&said) != kinds(&shown) {
            let json = verdict.json;
            return Err(Stop::Fails(format!("its table and JSON differ:\n{table}{json}")));
        }
        shown.extend(said);
        Ok(shown)
    }
}

/// Whether there is a bound, a gap, a longest gap and a "no cover". Comparing these shows a sentence
/// that was reworded, and so is no longer read.
fn kinds(claims: &[Claim]) -> [bool; 4] {
    let has = |is_kind: fn(&Claim) -> bool| claims.iter().any(is_kind);
    [
        has(|claim| matches!(claim, Claim::Bound(_) | Claim::NoneShorter { .. })),
        has(|claim| matches!(claim, Claim::Gap(_))),
        has(|claim| matches!(claim, Claim::LongestGap(_))),
        has(|claim| matches!(claim, Claim::NoCover { .. })),
    ]
}

/// The proved checker, as a process. It runs from a copy, which a later build leaves alone.
pub struct Proved {
    folder: TempDir,
}

impl Proved {
    /// Has `formal/verify` build it, in the repository at `root`. Panics if that fails.
    pub fn build(root: &Path) -> Self {
        let built = Command::new(root.join("formal/verify")).arg("--help").output();
        let built = built.expect("formal/verify can be run");
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        let folder = TempDir::new().expect("a temporary folder");
        let binary = root.join("target/formal/proved-checker");
        fs::copy(binary, folder.path().join("checker")).expect("the proved checker is built");
        Self { folder }
    }
}

impl Checker for Proved {
    fn name(&self) -> &'static str {
        "proved"
    }

    fn claims(&self, files: &Files) -> Verdict<Vec<Claim>> {
        let mut command = Command::new(self.folder.path().join("checker"));
        let texts =
            [Some(files.case.to_string()), files.plan_text(), Some(files.certificate_text())];
        for (index, text) in texts.into_iter().flatten().enumerate() {
            let path = self.folder.path().join(format!("{index}.json"));
            fs::write(&path, text).expect("the temporary folder takes a file");
            command.arg(path);
        }
        let output = command.args(files.flags()).output().expect("the proved checker can be run");
        let text = String::from_utf8_lossy(&output.stdout);
        match output.status.code() {
            Some(0) => {}
            Some(1) if text.is_empty() => return Ok(vec![Claim::Refusal]),
            _ => return Err(Stop::Fails(format!("it ends with {output:?}"))),
        }

        let mut said = claims::in_sentences(&text);
        let is_read = |claim: &Claim| matches!(claim, Claim::Gap(_) | Claim::LongestGap(_));
        let is_understood = match files.plan {
            None => !said.is_empty(),
            Some(_) => {
                text.matches("The gap").count() == said.iter().filter(|c| is_read(c)).count()
            }
        };
        if !is_understood {
            return Err(Stop::Fails(format!("it is not understood:\n{text}")));
        }
        if files.plan.is_some() {
            // Scripts take the last word for the bound. It is 0 where there is none.
            let last_word = text.split_whitespace().last().unwrap_or_default();
            let bound = parse_number(last_word);
            let bound =
                bound.map_err(|_| Stop::Fails(format!("it ends with no bound:\n{text}")))?;
            said.push(Claim::IsCover);
            said.extend((last_word != "0").then_some(Claim::Bound(bound)));
        }
        Ok(said)
    }
}

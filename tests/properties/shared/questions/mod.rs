//! Plans, objectives and certificates, forged together: all that a checker then shows must be true of
//! the question that was asked.

pub mod checkers;
pub mod claims;
pub mod files;

mod forge;
mod truth;

use std::collections::BTreeMap;
use std::fmt;

use barrier_cover::testkit::internals::Choices;
use barrier_cover::testkit::{Stop, Verdict};

use claims::Claim;
use files::Files;
use forge::Forger;
use truth::Oracle;

/// The forgeries made from each input. They share the solver's work and the oracle's.
const FORGERIES: usize = 8;

/// A checker under test.
pub trait Checker {
    fn name(&self) -> &'static str;

    /// All that it shows about the files. It fails if the checker crashes or cannot be understood.
    fn claims(&self, files: &Files) -> Verdict<Vec<Claim>>;
}

/// How often each checker had each outcome.
#[derive(Default)]
pub struct Counts(pub BTreeMap<(&'static str, Outcome), usize>);

/// The most that a checker showed about one forgery. All but the last were found true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Refused,
    NoCover,
    NoBound,
    BoundForOtherCovers,
    BoundWithoutGap,
    Gap,
    /// The oracle could neither confirm nor refute a claim.
    Undecided,
}

/// The property: no checker makes a claim that the oracle refutes.
pub fn no_false_answer(checkers: &[&dyn Checker], bytes: &[u8], counts: &mut Counts) -> Verdict {
    let mut choices = Choices::new(bytes);
    let forger = Forger::new(&mut choices)?;
    let mut oracle = Oracle::default();
    let mut verdict = Ok(());
    for _ in 0..FORGERIES {
        let files = forger.forge(&mut choices);
        for checker in checkers {
            let outcome = match judge(*checker, &files, &mut oracle) {
                Ok(outcome) => outcome,
                Err(Stop::Fails(fault)) => {
                    return Err(Stop::Fails(format!("{}: {fault}\n{files}", checker.name())));
                }
                Err(stop) => {
                    verdict = Err(stop);
                    Outcome::Undecided
                }
            };
            *counts.0.entry((checker.name(), outcome)).or_default() += 1;
        }
    }
    verdict
}

fn judge(checker: &dyn Checker, files: &Files, oracle: &mut Oracle) -> Verdict<Outcome> {
    let claims = checker.claims(files)?;
    let mut verdict = Ok(outcome(&claims));
    for claim in &claims {
        // An undecided claim must not hide a false one after it.
        match oracle.confirm(files, claim) {
            Ok(()) => {}
            Err(Stop::Fails(fault)) => return Err(Stop::Fails(format!("{claim}, but {fault}"))),
            Err(stop) => verdict = Err(stop),
        }
    }
    verdict
}

fn outcome(claims: &[Claim]) -> Outcome {
    if claims.iter().any(|claim| matches!(claim, Claim::Refusal)) {
        return Outcome::Refused;
    }
    let of_one = |claim: &Claim| match claim {
        Claim::NoCover { .. } => Outcome::NoCover,
        Claim::Refusal | Claim::IsCover | Claim::LongestGap(_) => Outcome::NoBound,
        Claim::NoneShorter { .. } => Outcome::BoundForOtherCovers,
        Claim::Bound(_) => Outcome::BoundWithoutGap,
        Claim::Gap(_) => Outcome::Gap,
    };
    claims.iter().map(of_one).max().unwrap_or(Outcome::NoBound)
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for ((checker, outcome), count) in &self.0 {
            writeln!(f, "{checker:7} {count:8} {outcome:?}")?;
        }
        Ok(())
    }
}

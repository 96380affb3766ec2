//! Many seeded cases, the first that fails, and the simplest relative that fails too.

use std::fmt;
use std::io::Write;

use super::case::Case;
use super::choices::seeded_bytes;
use super::generate::MOST_DEPOTS;
use super::judge::{Answer, Judge};
use super::simplest::shrunk;
use super::verdict::{Stop, Tally, Verdict};
use crate::Instance;

/// The most depots in the paper's model. A certificate says nothing about a grid, so all rests on
/// the oracle's search.
const MOST_DEPOTS_ON_GRID: usize = 10;

/// A seeded search for a case that fails.
#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    cases: usize,
    seed: u64,
    pub(super) most_depots: usize,
    least_held: f64,
    most_undecided: f64,
}

/// Why a run does not support its conjecture. `Debug` prints the same text as `Display`, so that
/// `unwrap` shows an instance that can be copied.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Failure {
    /// A case fails.
    #[non_exhaustive]
    Refuted {
        /// The simplest failing case that was found.
        case: Box<Case>,
        /// How it fails.
        fault: String,
        /// The counts up to the first case that failed.
        tally: Tally,
    },
    /// No case fails, but too few held or too many were undecided for that to mean much.
    TooFewDecided(Tally),
}

impl Default for Run {
    fn default() -> Self {
        Self {
            cases: 1000,
            seed: 1,
            most_depots: MOST_DEPOTS,
            least_held: 0.1,
            most_undecided: 0.1,
        }
    }
}

impl Run {
    /// 1,000 cases of up to 300 depots, from the seed 1. At least a tenth must hold, and at most a
    /// tenth may be undecided.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of cases.
    #[must_use]
    pub fn with_cases(self, cases: usize) -> Self {
        Self { cases, ..self }
    }

    /// Draws other cases. A seed gives the same ones on every machine.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Limits the size of the cases. The oracle's search reaches those of up to four depots.
    #[must_use]
    pub fn with_most_depots(self, most_depots: usize) -> Self {
        Self { most_depots, ..self }
    }

    /// Sets the least share of the cases that must hold, and the most that may be undecided.
    #[must_use]
    pub fn with_shares(self, least_held: f64, most_undecided: f64) -> Self {
        Self { least_held, most_undecided, ..self }
    }

    /// Puts the `conjecture` to each case, and writes the counts to standard error.
    ///
    /// # Errors
    /// If a case fails, or too few are decided.
    pub fn test(&self, conjecture: impl Fn(&Case) -> Verdict) -> Result<Tally, Failure> {
        self.reported(self.search(&|case| case, &mut |case| conjecture(case), |_, _| true))
    }

    /// Has the `judge` check the `solver` on each case, and writes the counts to standard error. In the
    /// paper's model the cases are scaled to suit the step, and have at most 10 depots.
    ///
    /// # Errors
    /// As for [`Self::test`].
    pub fn gate(
        &self,
        judge: &Judge,
        solver: impl Fn(&Instance) -> Answer,
    ) -> Result<Tally, Failure> {
        self.reported(
            self.judged(judge, |case| case, &mut |judge, case| judge.verdict(case, &solver)),
        )
    }

    /// The search for a case, in the `form` that a solver needs, on which `verdict` finds a fault.
    pub(crate) fn judged(
        &self,
        judge: &Judge,
        form: fn(Case) -> Case,
        verdict: &mut dyn FnMut(&Judge, &Case) -> Verdict,
    ) -> Result<Tally, Failure> {
        let mut current = judge.clone();
        let verdict = &mut |case: &Case| {
            verdict(&current, case).inspect_err(|stop| {
                if let Stop::Fails(_) = stop {
                    current = judge.hasty();
                }
            })
        };
        let most = if judge.is_on_grid() { MOST_DEPOTS_ON_GRID } else { usize::MAX };
        let run = self.clone().with_most_depots(self.most_depots.min(most));
        run.search(&|case| form(judge.fitted(case)), verdict, |a, b| {
            a.split(':').next() == b.split(':').next()
        })
    }

    /// The tally, unless it shows too little.
    pub(super) fn if_enough(&self, tally: Tally) -> Result<Tally, Failure> {
        let share = |count: usize| count as f64 / tally.cases() as f64;
        let is_enough = tally.held > 0
            && share(tally.held) >= self.least_held
            && share(tally.undecided) <= self.most_undecided;
        if is_enough { Ok(tally) } else { Err(Failure::TooFewDecided(tally)) }
    }

    fn search(
        &self,
        form: &dyn Fn(Case) -> Case,
        verdict: &mut dyn FnMut(&Case) -> Verdict,
        is_alike: fn(&str, &str) -> bool,
    ) -> Result<Tally, Failure> {
        let mut seeds = fastrand::Rng::with_seed(self.seed);
        let mut draw = |most| form(Case::from_bytes(&seeded_bytes(seeds.u64(..)), most));
        let mut tally = Tally::default();
        for _ in 0..self.cases {
            let case = draw(self.most_depots);
            let found = verdict(&case);
            tally.add(&found);
            if let Err(Stop::Fails(first)) = found {
                let mut fault_of =
                    |case: &Case| fault(verdict(case)).filter(|f| is_alike(f, &first));
                let (case, fault) = shrunk((case, first.clone()), &mut draw, &mut fault_of);
                return Err(Failure::Refuted { case: case.into(), fault, tally });
            }
        }
        self.if_enough(tally)
    }

    /// Writes past the test harness, which hides what `eprintln!` writes in a passing test.
    fn reported(&self, result: Result<Tally, Failure>) -> Result<Tally, Failure> {
        let (Ok(tally) | Err(Failure::Refuted { tally, .. } | Failure::TooFewDecided(tally))) =
            &result;
        let _ = std::io::stderr().write_all(format!("seed {}: {tally}\n", self.seed).as_bytes());
        result
    }
}

pub(super) fn fault(verdict: Verdict) -> Option<String> {
    match verdict {
        Err(Stop::Fails(fault)) => Some(fault),
        _ => None,
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refuted { case, fault, .. } => write!(f, "{fault}\n{case}"),
            Self::TooFewDecided(tally) => write!(f, "too few cases were decided: {tally}"),
        }
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Failure {}

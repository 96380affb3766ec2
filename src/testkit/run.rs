//! Many seeded cases, the first that fails, and the simplest relative that fails too.

use std::fmt;
use std::io::Write;
use std::path::PathBuf;

use super::case::Case;
use super::choices::seeded_bytes;
use super::families::Family;
use super::generate::MOST_DEPOTS;
use super::judge::{Answer, Judge};
use super::saved;
use super::simplest::shrunk;
use super::verdict::{Stop, Tally, Verdict};
use crate::Instance;

/// The most depots in the paper's model. A certificate says nothing about a grid, so all rests on
/// the oracle's search.
const MOST_DEPOTS_ON_GRID: usize = 10;

/// A seeded search for a case that fails.
#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    pub(super) cases: usize,
    pub(super) seed: u64,
    pub(super) most_depots: usize,
    family: Option<Family>,
    least_held: f64,
    most_undecided: f64,
    /// The cases that take the place of generated ones.
    pub(super) instances: Option<Vec<Case>>,
    /// The folder for the undecided cases.
    undecided: Option<PathBuf>,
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
    /// An undecided case cannot be [saved](Run::with_undecided). The text names the file and the cause.
    CannotSave(String),
    /// The judge was asked for an objective that it cannot judge. No case was tried.
    Refused(crate::Error),
}

impl Default for Run {
    fn default() -> Self {
        Self {
            cases: 1000,
            seed: 1,
            most_depots: MOST_DEPOTS,
            family: None,
            least_held: 0.1,
            most_undecided: 0.1,
            instances: None,
            undecided: None,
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

    /// Draws the cases from this `family`, with any fleet. If its depots differ, half of the cases are small and
    /// awkward ones with its kinds of terms, and those of [`Family::Mixed`] have every kind.
    #[must_use]
    pub fn with_family(self, family: Family) -> Self {
        Self { family: Some(family), ..self }
    }

    /// Sets the least share of the cases that must hold, and the most that may be undecided.
    #[must_use]
    pub fn with_shares(self, least_held: f64, most_undecided: f64) -> Self {
        Self { least_held, most_undecided, ..self }
    }

    /// Runs these cases, in place of generated ones. They are neither scaled nor shrunk.
    #[must_use]
    pub fn with_instances(self, cases: impl IntoIterator<Item = Case>) -> Self {
        Self { instances: Some(cases.into_iter().collect()), ..self }
    }

    /// Saves each undecided case as an instance file in this `folder`, which is made if need be.
    #[must_use]
    pub fn with_undecided(self, folder: impl Into<PathBuf>) -> Self {
        Self { undecided: Some(folder.into()), ..self }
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
        judge.check_objective().map_err(Failure::Refused)?;
        let mut current = judge.clone();
        let verdict = &mut |case: &Case| {
            verdict(&current, case).inspect_err(|stop| {
                if let Stop::Fails(_) = stop {
                    current = judge.hasty();
                }
            })
        };
        self.sized_for(judge).search(&|case| form(judge.fitted(case)), verdict, |a, b| {
            a.split(':').next() == b.split(':').next()
        })
    }

    /// The same run, with no larger cases than the `judge` can decide.
    pub(super) fn sized_for(&self, judge: &Judge) -> Self {
        let most = if judge.is_on_grid() { MOST_DEPOTS_ON_GRID } else { usize::MAX };
        self.clone().with_most_depots(self.most_depots.min(most))
    }

    /// What draws the seed's next case of at most so many depots, in this `form`.
    pub(super) fn drawer<'a>(
        &self,
        form: &'a dyn Fn(Case) -> Case,
    ) -> impl FnMut(usize) -> Case + use<'a> {
        let mut seeds = fastrand::Rng::with_seed(self.seed);
        let family = self.family;
        move |most| form(case_of(family, &seeded_bytes(seeds.u64(..)), most))
    }

    /// The case of at `most` so many depots that these `bytes` stand for.
    pub(super) fn case_of(&self, bytes: &[u8], most: usize) -> Case {
        case_of(self.family, bytes, most)
    }

    /// Whether a relative of a generated case is still one of this run's family.
    pub(super) fn admits(&self, case: &Case) -> bool {
        self.instances.is_some() || self.family.is_none_or(|family| family.admits(case))
    }

    /// The number of cases.
    pub(crate) fn size(&self) -> usize {
        self.instances.as_ref().map_or(self.cases, Vec::len)
    }

    /// The case with this `index`, where those before it have been asked for.
    pub(super) fn case(&self, index: usize, draw: &mut dyn FnMut(usize) -> Case) -> Case {
        self.instances.as_ref().map_or_else(|| draw(self.most_depots), |cases| cases[index].clone())
    }

    /// Makes the folder for the undecided cases, if there is to be one.
    pub(super) fn prepare(&self) -> Result<(), Failure> {
        self.undecided.as_deref().map_or(Ok(()), saved::prepare).map_err(Failure::CannotSave)
    }

    /// Counts the `verdict`, and saves the `case` if that is asked for.
    pub(super) fn count(
        &self,
        tally: &mut Tally,
        case: &Case,
        verdict: &Verdict,
    ) -> Result<(), Failure> {
        let before = tally.undecided;
        tally.add(verdict);
        let Some(folder) = self.undecided.as_ref().filter(|_| tally.undecided > before) else {
            return Ok(());
        };
        saved::save(folder, tally.cases(), case).map_err(Failure::CannotSave)
    }

    /// The tally, unless it shows too little. No solver could have an unbeaten case decided, so those are
    /// not held against it.
    pub(super) fn if_enough(&self, tally: Tally) -> Result<Tally, Failure> {
        let share = |count: usize| count as f64 / tally.cases() as f64;
        let is_enough = tally.held > 0
            && share(tally.held) >= self.least_held
            && share(tally.undecided - tally.unbeaten) <= self.most_undecided;
        if is_enough { Ok(tally) } else { Err(Failure::TooFewDecided(tally)) }
    }

    fn search(
        &self,
        form: &dyn Fn(Case) -> Case,
        verdict: &mut dyn FnMut(&Case) -> Verdict,
        is_alike: fn(&str, &str) -> bool,
    ) -> Result<Tally, Failure> {
        self.prepare()?;
        let mut draw = self.drawer(form);
        let mut tally = Tally::default();
        for index in 0..self.size() {
            let case = self.case(index, &mut draw);
            let found = verdict(&case);
            self.count(&mut tally, &case, &found)?;
            if let Err(Stop::Fails(first)) = found {
                if self.instances.is_some() {
                    return Err(Failure::Refuted { case: case.into(), fault: first, tally });
                }
                let mut fault_of = |case: &Case| {
                    let found = self.admits(case).then(|| verdict(case))?;
                    fault(found).filter(|other| is_alike(other, &first))
                };
                let (case, fault) = shrunk((case, first.clone()), &mut draw, &mut fault_of);
                return Err(Failure::Refuted { case: case.into(), fault, tally });
            }
        }
        self.if_enough(tally)
    }

    /// Writes past the test harness, which hides what `eprintln!` writes in a passing test.
    fn reported(&self, result: Result<Tally, Failure>) -> Result<Tally, Failure> {
        let (Ok(tally) | Err(Failure::Refuted { tally, .. } | Failure::TooFewDecided(tally))) =
            &result
        else {
            return result;
        };
        let _ = std::io::stderr().write_all(format!("seed {}: {tally}\n", self.seed).as_bytes());
        result
    }
}

fn case_of(family: Option<Family>, bytes: &[u8], most: usize) -> Case {
    family.map_or_else(|| Case::from_bytes(bytes, most), |family| family.case(bytes, most))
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
            Self::Refused(error) => write!(f, "{error}"),
            Self::CannotSave(cause) => f.write_str(cause),
        }
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Failure {}

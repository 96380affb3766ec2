//! What a conjecture says of one case, and of many.

use std::fmt;

use barrier_cover_oracle::Error;

/// `Ok` if a conjecture holds for a case, and else why that cannot be said.
pub type Verdict<T = ()> = Result<T, Stop>;

/// Why a conjecture does not hold for a case, or cannot be told to.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It is false, and the text says how.
    Fails(String),
    /// It says nothing about this case, which has no cover, for example.
    DoesNotApply,
    /// Exact arithmetic left it open, or the answer hangs on rounding.
    Undecided,
    /// The oracle does not search so many drones or depots. This counts as undecided.
    BeyondSearch,
    /// The best cover breaks the judge's [least stretch](super::Judge::with_min_stretch), so no bound
    /// proves the answer, and no better cover that keeps the rule was found. This counts as undecided.
    Unbeaten,
}

pub(crate) const INVALID: &str = "invalid plan";
pub(super) const WRONG: &str = "wrong total";

/// A fault of this `kind`. Shrinking keeps the kind.
pub(crate) fn fails(kind: &str, detail: impl fmt::Display) -> Stop {
    Stop::Fails(format!("{kind}: {detail}"))
}

impl From<Error> for Stop {
    /// Lets a conjecture put `?` after a call of the oracle.
    fn from(error: Error) -> Self {
        match error {
            Error::Undecided(_) => Self::Undecided,
            Error::TooLarge { .. } => Self::BeyondSearch,
            error => Self::Fails(format!("the oracle refuses it: {error}")),
        }
    }
}

/// How many cases had each verdict.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The cases for which the conjecture held.
    pub held: usize,
    /// Those that it says nothing about.
    pub did_not_apply: usize,
    /// Those for which it was neither confirmed nor refuted.
    pub undecided: usize,
    /// Those for which it failed.
    pub failed: usize,
    /// Those of the undecided that were [unbeaten](Stop::Unbeaten).
    pub unbeaten: usize,
}

impl Tally {
    /// Counts one more case.
    pub fn add(&mut self, verdict: &Verdict) {
        self.unbeaten += usize::from(*verdict == Err(Stop::Unbeaten));
        *match verdict {
            Ok(()) => &mut self.held,
            Err(Stop::DoesNotApply) => &mut self.did_not_apply,
            Err(Stop::Undecided | Stop::BeyondSearch | Stop::Unbeaten) => &mut self.undecided,
            Err(Stop::Fails(_)) => &mut self.failed,
        } += 1;
    }

    /// All the cases.
    pub fn cases(&self) -> usize {
        self.held + self.did_not_apply + self.undecided + self.failed
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { held, did_not_apply, undecided, failed, unbeaten } = self;
        write!(f, "{held} held, {did_not_apply} did not apply, {undecided} undecided")?;
        if *unbeaten > 0 {
            write!(f, " ({unbeaten} of them unbeaten, where the least stretch binds)")?;
        }
        write!(f, ", {failed} failed")
    }
}

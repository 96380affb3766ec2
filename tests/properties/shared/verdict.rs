//! What a property says about one input.

use super::case::Case;

/// Why a property did not hold, or could not be told to.
#[derive(Debug, Clone, PartialEq)]
pub enum Stop {
    /// It is false. The text says how, and ends with the instance.
    Refuted(String),
    /// The instance gives it nothing to say: there is no cover to compare, for example.
    Vacuous,
    /// The oracle could not decide a comparison.
    Undecided,
    /// The oracle does not search that many drones or grid points.
    Unsearched,
}

pub type Verdict<T = ()> = Result<T, Stop>;

/// A claim about whatever the bytes stand for.
pub type Property = fn(&[u8]) -> Verdict;

pub fn refuted(case: &Case, fault: impl AsRef<str>) -> Stop {
    Stop::Refuted(format!("{} (--step {})\n{case}", fault.as_ref(), case.step))
}

/// Refutes the property on `case`, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $case:expr, $($fault:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            return Err($crate::shared::verdict::refuted($case, format!($($fault)+)));
        }
    }};
}
pub(crate) use ensure;

//! Properties of bytes, for tests that choose more than a case.

use barrier_cover::testkit::{Case, Stop, Verdict};

/// A claim about whatever the bytes stand for.
pub type Property = fn(&[u8]) -> Verdict;

pub fn refuted(case: &Case, fault: impl AsRef<str>) -> Stop {
    Stop::Fails(format!("{} (--step {})\n{case}", fault.as_ref(), case.step))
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

//! Makes "no cover" sure by a certificate.

use super::certify::no_cover;
use super::instance::Exact;
use crate::NoCover;
use crate::planner::Geometry;

impl Exact<'_> {
    /// The same cause. If it was not sure, it now is wherever a certificate shows it.
    #[must_use]
    pub fn confirm_no_cover(&self, cause: NoCover) -> NoCover {
        let is_proved = || no_cover(self, &Geometry::new(self.problem), &cause).1.no_cover;
        if !cause.is_sure() && is_proved() { cause.made_sure() } else { cause }
    }
}

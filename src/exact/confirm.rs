//! Makes "no cover" sure by a certificate.

use barrier_cover_oracle::certificate::Proved;

use super::certify::no_cover;
use super::instance::Exact;
use crate::NoCover;
use crate::model::Clock;
use crate::planner::Geometry;

impl Exact<'_> {
    /// The same cause. If it was not sure, it now is wherever a certificate shows it. Where the cause is a
    /// point out of reach, and the certificate shows only that the fleet is too small, that becomes the cause.
    #[must_use]
    pub fn confirm_no_cover(&self, cause: NoCover) -> NoCover {
        if cause.is_sure() {
            return cause;
        }
        let proved = no_cover(self, &Geometry::new(self.problem), &cause, Clock::ENDLESS).1;
        self.as_proved(cause, &proved)
    }

    /// The `cause`, as far as a certificate `proved` it.
    pub(super) fn as_proved(&self, cause: NoCover, proved: &Proved) -> NoCover {
        match (&cause, proved.drones) {
            _ if !proved.no_cover => cause,
            (NoCover::OutOfReach { .. }, Some(at_least)) => {
                NoCover::NotFound { allowed: self.problem.allowed_drones(), at_least, found: None }
            }
            _ => cause.made_sure(),
        }
    }
}

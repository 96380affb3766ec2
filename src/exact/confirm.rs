//! Settles in exact arithmetic what the solvers' floats leave in doubt.

use super::certify::no_cover;
use super::instance::Exact;
use crate::NoCover;
use crate::planner::Geometry;
#[cfg(feature = "job")]
use crate::{Outcome, Solution};

impl Exact<'_> {
    /// The same cause. If it was not sure, it now is wherever a certificate shows it.
    #[must_use]
    pub fn confirm_no_cover(&self, mut cause: NoCover) -> NoCover {
        let stated = cause.clone();
        if let NoCover::OutOfReach { is_sure, .. } | NoCover::TooFewDrones { is_sure, .. } =
            &mut cause
        {
            let proved = || no_cover(self, &Geometry::new(self.problem), &stated).1;
            *is_sure = *is_sure || proved().no_cover;
        }
        cause
    }

    /// [`Self::confirm`] or [`Self::confirm_no_cover`], whichever applies.
    #[cfg(feature = "job")]
    pub(crate) fn confirm_outcome(&self, outcome: Outcome<Solution>) -> Outcome<Solution> {
        match outcome {
            Outcome::Cover(solution) if solution.doubt == crate::model::Doubt::Ties => {
                let doubt = self.confirm(solution.to_plan()).doubt;
                Outcome::Cover(Solution { doubt, ..solution })
            }
            Outcome::NoCover(cause) => Outcome::NoCover(self.confirm_no_cover(cause)),
            sure => sure,
        }
    }
}

//! What a search is asked, and what it finds.

use crate::certificate::{Certificate, Flaw, Objective, check};
use crate::{Enclosure, Instance, Rational};

/// How many tours a plan has. A tour may cover a single point, and then costs its two legs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drones {
    /// This many.
    Exactly(usize),
    /// This many or fewer.
    AtMost(usize),
}

/// The least total among the plans searched, and a plan that attains it to within the enclosure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum {
    /// Holds both the least total and this plan's total. At most 1e-10 of it wide.
    pub total: Enclosure,
    /// Each tour's depot, in barrier order. Near ties go to fewer drones, but this is not proved least.
    pub depots: Vec<usize>,
    /// The tours' ends, from 0 to L: one more than there are tours. The enclosed points form an
    /// exactly feasible plan; on a knife edge they may be irrational.
    pub hand_overs: Vec<Enclosure>,
}

/// The outcome of [`Search::solve`](crate::Search::solve).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The best plan, or `None` if none has at most `searched_up_to` drones.
    pub optimum: Option<Optimum>,
    /// The fewest drones that cover the barrier, if at most `searched_up_to` do.
    pub fewest_drones: Option<usize>,
    /// The most drones tried.
    pub searched_up_to: usize,
    /// Whether the answer holds for the instance as a whole: the search reached the fleet limit, or
    /// an exact bound shows that more drones cannot help.
    pub complete: bool,
}

impl Optimum {
    /// Whether the enclosure starts at or below twice the barrier's `length`. No cover is shorter than
    /// that, since a tour's two legs are at least as long as its stretch. The enclosure then holds the
    /// least total for any number of drones.
    pub(crate) fn holds_twice(&self, length: &Rational) -> bool {
        self.total.lower <= length + length
    }
}

impl Answer {
    /// Completes an answer for `instance` if the `certificate` shows that there is no cover, or that no
    /// larger fleet saves 1e-10 of the total. The enclosure then starts at the certificate's bound. An answer
    /// with a plan must be one for the least total.
    ///
    /// # Errors
    /// If the certificate fails.
    pub fn complete_by(
        &mut self,
        instance: &Instance,
        certificate: &Certificate,
    ) -> Result<(), Flaw> {
        let proved = check(instance, certificate)?;
        let is_for_all = proved.total_for_drones.is_none()
            && proved.total_for_range.is_none()
            && !matches!(certificate.objective, Objective::Depots | Objective::Cost);
        match (&mut self.optimum, proved.total.filter(|_| is_for_all && !self.complete)) {
            (None, _) => self.complete |= proved.no_cover,
            (Some(Optimum { total, .. }), Some(bound)) => {
                let width =
                    (&total.upper - &bound) * Rational::from_integer(10_000_000_000_u64.into());
                if width <= total.upper {
                    total.lower = bound.min(total.lower.clone());
                    self.complete = true;
                }
            }
            (Some(_), None) => {}
        }
        Ok(())
    }
}

//! Checks a certificate: a proof that no cover is shorter, or needs fewer drones, than it claims.
//! See [the checker's module](barrier_cover_checker::certificate), which does the work.

pub use barrier_cover_checker::certificate::{
    Certificate, Chain, Cut, Flaw, MAX_PIECES, Objective, Piece, Place, Potential, Standing,
    TotalBound, Way, Weighted,
};
use barrier_cover_checker::{Feasible, Rule, certificate as checker};

use super::instance::Instance;
use super::plan::ClaimedPlan;
use crate::Rational;

/// What a certificate establishes about the covers of an instance whose tours are within range.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// There is no such cover within the instance's fleet.
    pub no_cover: bool,
    /// Every cover has at least this many drones. `None` with `no_cover` means that no number will do.
    pub drones: Option<usize>,
    /// Every cover within the fleet has a tour longer than this.
    pub longest: Option<Rational>,
    /// No cover is shorter than this, among those that the fields `total_for_…` describe.
    pub total: Option<Rational>,
    /// For [`Objective::Drones`], `total` holds for the covers with at most this many drones.
    pub total_for_drones: Option<usize>,
    /// For [`Objective::Longest`], `total` holds for the covers with no tour longer than this.
    pub total_for_range: Option<Rational>,
    /// Every cover within the fleet uses at least this many depots.
    pub depots: Option<usize>,
    /// No cover costs less than this.
    pub cost: Option<Rational>,
    /// For [`Objective::Depots`], `total` holds for the covers that use at most this many depots.
    pub total_for_depots: Option<usize>,
    /// For [`Objective::Cost`], a bound on the total that falls as the depots' cost rises.
    pub weighted: Option<Weighted>,
}

/// Checks a certificate for a straight barrier or a path in the plane.
///
/// The time is about linear in the pairs of a piece and a depot within reach of it.
///
/// ```
/// use barrier_cover_oracle::certificate::{Certificate, Chain, Objective, Way, check};
/// use barrier_cover_oracle::{Instance, parse_number};
///
/// // The tour over [0, 4] is 5 + 4 + 3 long, all of the range. So one drone will not do.
/// let instance = Instance::new("8", "12", [("4", "3")])?.with_max_drones(Some(1));
/// let mut certificate = Certificate::new(Objective::Total, parse_number("0.001")?);
/// certificate.chain = Some(Chain { range: 12_000, way: Way::Forward, points: vec![0, 4_000] });
/// let proved = check(&instance, &certificate)?;
/// assert!(proved.no_cover && proved.drones == Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first [`Flaw`].
pub fn check(instance: &Instance, certificate: &Certificate) -> Result<Proved, Flaw> {
    let checker::Proved {
        no_cover,
        drones,
        longest,
        total,
        total_for_drones,
        total_for_range,
        depots,
        cost,
        total_for_depots,
        weighted,
        ..
    } = checker::check(instance.problem(), certificate)?;
    Ok(Proved {
        no_cover,
        drones,
        longest,
        total,
        total_for_drones,
        total_for_range,
        depots,
        cost,
        total_for_depots,
        weighted,
    })
}

impl Proved {
    /// Compares these bounds with a plan for the same instance, which [`verify`](crate::verify)
    /// found `feasible`. The question is the least total.
    pub fn standing(
        &self,
        instance: &Instance,
        plan: &ClaimedPlan,
        feasible: &Feasible,
    ) -> Standing {
        self.standing_for(Objective::Total, instance, plan, feasible)
    }

    /// As [`Self::standing`], for any `question`. It must not be taken from a certificate of
    /// someone else's, which could then prove any gap.
    pub fn standing_for(
        &self,
        question: Objective,
        instance: &Instance,
        plan: &ClaimedPlan,
        feasible: &Feasible,
    ) -> Standing {
        let plan = plan.to_plan(Rule::OneStretch);
        checker::Proved::from(self.clone()).standing(question, instance.problem(), &plan, feasible)
    }
}

impl From<Proved> for checker::Proved {
    fn from(own: Proved) -> Self {
        let mut proved = Self::default();
        proved.no_cover = own.no_cover;
        proved.drones = own.drones;
        proved.longest = own.longest;
        proved.total = own.total;
        proved.total_for_drones = own.total_for_drones;
        proved.total_for_range = own.total_for_range;
        proved.depots = own.depots;
        proved.cost = own.cost;
        proved.total_for_depots = own.total_for_depots;
        proved.weighted = own.weighted;
        proved
    }
}

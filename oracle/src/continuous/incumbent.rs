//! The best plan so far, and the least lower bound of the sequences seen.

use barrier_cover_checker::number::Real;

use super::dual::lower_bound;
use super::scene::Scene;
use super::sequence::{BITS, Sequence};
use super::{Optimum, multipliers, propose};
use crate::precision::{unscaled, within};
use crate::{Enclosure, Rational, Undecided};

/// Totals within 2^−`TIE` of each other tie, and the earlier plan stays.
const TIE: usize = 39;
/// An optimum's enclosure is at most 2^−`PROMISE` of it wide, which is under 1e-10.
const PROMISE: usize = 34;
/// Tried in turn until a sequence's bounds meet: the blur of its multipliers, and a nudge to its
/// hand-overs. Where φ is steep, a start that is a rounding too early cuts its tour far short.
const ATTEMPTS: [(f64, f64); 5] =
    [(1e-13, 0.0), (1e-11, 1e-14), (4e-15, 1e-13), (1e-9, 1e-12), (1e-7, 4e-12)];

struct BestPlan {
    depots: Vec<usize>,
    hand_overs: Vec<Real>,
    upper: Rational,
}

#[derive(Default)]
pub(super) struct Incumbent {
    best: Option<BestPlan>,
    lower: Option<Rational>,
}

/// Whether `lower` is at most 2^−`bits` of `upper` below it.
fn meets(lower: &Rational, upper: &Rational, bits: usize) -> bool {
    let scaled_lower = lower.numer() * upper.denom();
    let scaled_upper = upper.numer() * lower.denom();
    (&scaled_upper - scaled_lower) << bits <= scaled_upper
}

impl Incumbent {
    /// Bounds a feasible sequence. Returns an upper bound on its total if it takes the lead.
    pub fn enter(
        &mut self,
        depots: &[usize],
        sequence: &Sequence,
    ) -> Result<Option<Rational>, Undecided> {
        let sites: Vec<_> = sequence.sites.iter().map(|site| site.sketch).collect();
        let windows = sequence.sketch_windows()?;
        let proposed = propose::hand_overs(&sites, &windows);
        let mut lower = Rational::default();
        let mut lead = None;
        for (blur, nudge) in ATTEMPTS {
            let multipliers = multipliers::propose(&sites, &windows, &proposed, blur);
            lower =
                lower.max(within(&lower_bound(sequence, &multipliers), BITS)?.enclosure().lower);
            if self.cannot_beat(&lower) {
                break;
            }
            let hand_overs =
                sequence.plan_near(&proposed.iter().map(|t| t + nudge).collect::<Vec<_>>());
            let upper = within(&sequence.total(&hand_overs), BITS)?.enclosure().upper;
            if !self.cannot_beat(&upper) {
                lead = Some(upper.clone());
                self.best = Some(BestPlan { depots: depots.to_vec(), hand_overs, upper });
            }
            if self.cannot_beat(&lower) {
                break;
            }
        }
        if self.lower.as_ref().is_none_or(|least| &lower < least) {
            self.lower = Some(lower);
        }
        Ok(lead)
    }

    fn cannot_beat(&self, total: &Rational) -> bool {
        self.best.as_ref().is_some_and(|best| meets(total, &best.upper, TIE))
    }

    /// The optimum in the instance's units, or `None` if no sequence was entered.
    pub fn finish(self, scene: &Scene) -> Result<Option<Optimum>, Undecided> {
        let Some((best, lower)) = self.best.zip(self.lower) else { return Ok(None) };
        if !meets(&lower, &best.upper, PROMISE) {
            return Err(Undecided);
        }
        let hand_over = |t| Ok(unscaled(within(t, BITS)?.enclosure(), &scene.unit));
        Ok(Some(Optimum {
            total: unscaled(Enclosure { lower, upper: best.upper }, &scene.unit),
            depots: best.depots,
            hand_overs: best.hand_overs.iter().map(hand_over).collect::<Result<_, Undecided>>()?,
        }))
    }
}

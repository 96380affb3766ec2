//! A lower bound on a sequence's total that holds whatever multipliers are proposed.

use barrier_cover_checker::number::Real;

use super::scene::exact;
use super::sequence::Sequence;

/// Proposed multipliers for one tour.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Multipliers {
    /// λ, on c(a, b) ≤ q.
    pub range: f64,
    /// μ, on a ≤ b.
    pub order: f64,
    /// The slopes w of the lines put under r at a and at b.
    pub slopes: [f64; 2],
}

/// Every feasible plan's total is at least Σ c + λ(c − q) + μ(a − b). With each r replaced by the line
/// w(t − x) + y√(1 − w²) under it, that is linear in each hand-over, so least at an end of its window.
pub(super) fn lower_bound(sequence: &Sequence, proposed: &[Multipliers]) -> Real {
    let one = Real::integer(1);
    let mut bound = Real::integer(0);
    let mut coefficients = vec![bound.clone(); sequence.windows.len()];
    for (j, site) in sequence.sites.iter().enumerate() {
        let Multipliers { range, order, slopes } = proposed[j];
        let lambda = exact(range.max(0.0));
        let mu = exact(order.max(0.0));
        let weight = &one + &lambda;
        let [start, end] = slopes.map(|w| exact(w.clamp(-1.0, 1.0)));
        let mut constant = &(&start + &end) * &site.x;
        if let Some(y_squared) = &site.y_squared {
            for w in [&start, &end] {
                constant = &constant - &(y_squared * &(&one - &(w * w))).sqrt();
            }
        }
        bound = &bound - &(&(&weight * &constant) + &(&lambda * &site.range));
        coefficients[j] = &coefficients[j] + &(&(&weight * &(&start - &one)) + &mu);
        coefficients[j + 1] = &(&weight * &(&end + &one)) - &mu;
    }
    let parts = coefficients.iter().zip(&sequence.windows);
    parts.fold(bound, |sum, (slope, (first, last))| &sum + &(slope * first).min(&(slope * last)))
}

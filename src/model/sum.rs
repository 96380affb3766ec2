//! Adding many lengths without losing digits.

pub(crate) fn sum(terms: impl Iterator<Item = f64>) -> f64 {
    running_sums(terms).last().unwrap_or(0.0)
}

/// Kahan's compensated sums: a million terms lose no more digits than two.
pub(crate) fn running_sums(terms: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
    terms.scan((0.0, 0.0), |(total, lost): &mut (f64, f64), term| {
        let corrected = term - *lost;
        let next = (*total + corrected).max(*total);
        *lost = (next - *total) - corrected;
        *total = next;
        Some(next)
    })
}

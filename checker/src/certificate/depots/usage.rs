//! The drones that single depots have sent.

use crate::certificate::differing::{Offer, Usage};

/// The drones that a depot has sent.
pub(super) fn sent(usage: &Usage, depot: usize) -> usize {
    usage.binary_search_by_key(&depot, |&(own, _)| own).map_or(0, |index| usage[index].1)
}

/// Whether a depot with this `offer` has a drone left.
pub(super) fn is_available(usage: &Usage, depot: usize, offer: &Offer) -> bool {
    offer.max_drones.is_none_or(|most| sent(usage, depot) < most)
}

/// The depots that `after` leaves out and that have a drone left, of those in `before` and the `depot` that
/// sends one more drone. `None` if `after` gives a depot with a limit more drones than it has sent by then.
pub(super) fn forgotten<'a>(
    offers: &'a [Offer],
    before: &'a Usage,
    depot: usize,
    after: &'a Usage,
) -> Option<impl Iterator<Item = usize> + 'a> {
    let by_then = move |own: usize| sent(before, own).saturating_add(usize::from(own == depot));
    let fits =
        |&(own, count): &(usize, usize)| offers[own].max_drones.is_none() || count <= by_then(own);
    let has_drone =
        move |&own: &usize| offers[own].max_drones.is_none_or(|most| by_then(own) < most);
    let others = before.iter().map(|&(own, _)| own).filter(move |&own| own != depot);
    let left_out = others.chain([depot]).filter(|&own| sent(after, own) == 0).filter(has_drone);
    after.iter().all(fits).then_some(left_out)
}

/// The work of one call of [`forgotten`], in steps.
pub(super) fn work(before: &Usage, after: &Usage) -> usize {
    1 + (before.len() + after.len()) / 8
}

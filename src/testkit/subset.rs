//! A plan without the tours that it does not need.

use barrier_cover_oracle::{ClaimedPlan, ClaimedTour, Rational};

use super::covers::Covers;
use crate::exact::nearest;

/// Tours that cover the barrier from its start.
struct Chain<'a> {
    last: &'a ClaimedTour,
    /// The index of the chain that the last tour extends.
    before: Option<usize>,
    total: f64,
}

/// The shortest cover that is made of some tours of a valid `plan`. `None` if it takes them all.
///
/// An empty tour is kept, since it may be a very short one whose ends were rounded to one float.
pub(super) fn without_spare_tours(covers: &Covers, plan: &ClaimedPlan) -> Option<ClaimedPlan> {
    let (mut kept, mut tours): (Vec<_>, Vec<_>) =
        plan.tours.iter().partition(|tour| tour.from == tour.to);
    tours.sort_by_key(|tour| &tour.to);

    let mut chains: Vec<Chain> = Vec::new();
    // The indices of the chains that no other beats. Each gets further than the one before, and is longer.
    let mut useful: Vec<usize> = Vec::new();
    for tour in tours {
        let before = if tour.from > Rational::default() {
            let first = useful.partition_point(|&index| chains[index].last.to < tour.from);
            let Some(&index) = useful.get(first) else { continue };
            Some(index)
        } else {
            None
        };
        let total = before.map_or(0.0, |index| chains[index].total) + length(covers, tour);
        while useful.last().is_some_and(|&index| chains[index].total >= total) {
            useful.pop();
        }
        useful.push(chains.len());
        chains.push(Chain { last: tour, before, total });
    }

    let mut best_first = useful.iter().map(|&index| &chains[index]);
    let whole = best_first.find(|chain| chain.last.to >= *covers.numbers.length())?;
    let backward = std::iter::successors(Some(whole), |chain| Some(&chains[chain.before?]));
    kept.extend(backward.map(|chain| chain.last));
    let is_smaller = kept.len() < plan.tours.len();
    is_smaller.then(|| ClaimedPlan::new(kept.into_iter().cloned().collect()))
}

fn length(covers: &Covers, tour: &ClaimedTour) -> f64 {
    let site = &covers.instance.depots()[tour.depot];
    let [from, to] = [&tour.from, &tour.to].map(nearest);
    (from - site.x).hypot(site.y) + (to - from) + (to - site.x).hypot(site.y)
}

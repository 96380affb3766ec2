//! Which sequences of depots keep to each depot's limit, and to the limit on their number.

use std::collections::BTreeMap;

use super::cells::{Bounds, Cells, NEVER};
use crate::Instance;

/// [`Limits::may_do_better`] gives up after extending this many bounds by a tour.
const MAX_STEPS: usize = 50_000;

/// The drones that each depot has sent.
pub(super) type Usage = Vec<usize>;

/// For each usage, the least legs of the prefixes that have it.
type Prefixes = BTreeMap<Usage, Bounds>;

pub(super) struct Limits {
    /// The most drones of each depot, if it has a limit.
    drones: Vec<Option<usize>>,
    depots: Option<usize>,
}

impl Limits {
    pub fn new(instance: &Instance) -> Self {
        let terms = &instance.problem().terms;
        let drones = (0..instance.depots().len()).map(|depot| terms.limit_of(depot)).collect();
        Self { drones, depots: terms.max_depots }
    }

    /// The usage of the empty prefix.
    pub fn unused(&self) -> Usage {
        vec![0; self.drones.len()]
    }

    /// The depots that may send the next drone.
    pub fn available(&self, usage: &[usize]) -> Vec<usize> {
        let used = usage.iter().filter(|&&sent| sent > 0).count();
        let may_open = self.depots.is_none_or(|most| used < most);
        let is_available = |&depot: &usize| {
            let has_drone = self.drones[depot].is_none_or(|most| usage[depot] < most);
            has_drone && (may_open || usage[depot] > 0)
        };
        (0..usage.len()).filter(is_available).collect()
    }

    /// The most sequences of any one length up to `tours` that keep to each depot's limit. With no limits,
    /// that is the depots to the power of `tours`.
    pub fn sequences(&self, tours: usize) -> usize {
        let mut counts = vec![0_usize; tours + 1];
        counts[0] = 1;
        for limit in &self.drones {
            // The next depot takes any `own` of the places of a sequence, and the earlier ones the rest.
            for length in (1..=tours).rev() {
                let mut ways = 1_usize;
                for own in 1..=limit.unwrap_or(length).min(length) {
                    ways = ways.saturating_mul(length + 1 - own) / own;
                    let more = ways.saturating_mul(counts[length - own]);
                    counts[length] = counts[length].saturating_add(more);
                }
            }
        }
        counts.into_iter().max().unwrap_or(1)
    }

    /// False only if no plan of more than so many `tours` keeps to the limits and has legs below `cutoff`.
    pub fn may_do_better(&self, cells: &Cells, tours: usize, cutoff: i64) -> bool {
        if cells.beyond(tours) >= cutoff {
            return false;
        }
        if self.depots.is_none() && self.drones.iter().all(Option::is_none) {
            return true;
        }
        let rest = cells.any_rest();
        let mut steps = 0;
        let mut prefixes = Prefixes::from([(self.unused(), Cells::start())]);
        // Those of more than `tours` tours, whatever their number.
        let mut long = Prefixes::new();
        for length in 1.. {
            steps += prefixes.len() * self.drones.len();
            if steps > MAX_STEPS {
                return true;
            }
            prefixes = self.extended(&prefixes, cells, &rest, cutoff);
            if length > tours {
                if prefixes.values().any(Cells::is_at_end) {
                    return true;
                }
                prefixes.retain(|usage, bounds| lowers(&mut long, usage.clone(), bounds));
            }
            if prefixes.is_empty() {
                break;
            }
        }
        false
    }

    /// The `prefixes` with one more tour, where they may still end below `cutoff`.
    fn extended(&self, prefixes: &Prefixes, cells: &Cells, rest: &Bounds, cutoff: i64) -> Prefixes {
        let mut longer = Prefixes::new();
        for (usage, bounds) in prefixes {
            for depot in self.available(usage) {
                let (bounds, least) = cells.extend(bounds, depot, rest, cutoff);
                if least < cutoff {
                    lowers(&mut longer, self.after(usage, depot), &bounds);
                }
            }
        }
        longer
    }

    /// The usage after one more drone of this `depot`, as far as it matters to the limits.
    fn after(&self, usage: &[usize], depot: usize) -> Usage {
        let mut usage = usage.to_vec();
        usage[depot] = match self.drones[depot] {
            Some(_) => usage[depot] + 1,
            None => usize::from(self.depots.is_some()),
        };
        usage
    }
}

/// Lowers what is `known` for this `usage` to the `bounds`, and says whether that changed it.
fn lowers(known: &mut Prefixes, usage: Usage, bounds: &Bounds) -> bool {
    let known = known.entry(usage).or_insert_with(|| bounds.map(|_| NEVER));
    let mut is_lower = false;
    for (known, &bound) in known.iter_mut().zip(bounds) {
        is_lower |= bound < *known;
        *known = bound.min(*known);
    }
    is_lower
}

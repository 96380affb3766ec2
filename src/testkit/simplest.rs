//! From a case that has a fault to the simplest one that has it too.

use std::collections::HashSet;

use super::case::Case;

/// The most cases that are tried.
const ATTEMPTS: usize = 5000;

/// The new cases with fewer depots that are drawn, once no relative with fewer fails.
const REDRAWS: usize = 200;

/// Drops depots while it can, and then makes numbers round, until neither helps. A fault may be possible with
/// few depots and yet show in no relative with so few. So `draw` is asked for new cases with at most a given
/// number of depots.
pub(super) fn shrunk(
    failing: (Case, String),
    draw: &mut dyn FnMut(usize) -> Case,
    fault_of: &mut dyn FnMut(&Case) -> Option<String>,
) -> (Case, String) {
    let mut shrinker = Shrinker { failing, fault_of, tried: HashSet::new() };
    let mut redrawn_for = 1;
    loop {
        shrinker.descend(true);
        let depots = shrinker.failing.0.sites.len();
        if depots > 1 && redrawn_for != depots {
            redrawn_for = depots;
            if (0..REDRAWS).any(|_| shrinker.takes(&draw(depots - 1))) {
                continue;
            }
        }
        if !shrinker.descend(false) {
            return shrinker.failing;
        }
    }
}

struct Shrinker<'a> {
    failing: (Case, String),
    fault_of: &'a mut dyn FnMut(&Case) -> Option<String>,
    tried: HashSet<String>,
}

impl Shrinker<'_> {
    /// Moves to failing relatives with fewer depots, or else to those with as many, and says whether
    /// there was one. Each round starts at the kind of change that last helped.
    fn descend(&mut self, drops_depots: bool) -> bool {
        let mut helped_at = None;
        loop {
            let depots = self.failing.0.sites.len();
            let is_wanted = |case: &Case| (case.sites.len() < depots) == drops_depots;
            let relatives = Vec::from_iter(self.failing.0.simpler().filter(is_wanted));
            let start = (helped_at.unwrap_or(0.0) * relatives.len() as f64) as usize;
            let mut round = (start..relatives.len()).chain(0..start);
            match round.find(|&index| self.takes(&relatives[index])) {
                Some(index) => helped_at = Some(index as f64 / relatives.len() as f64),
                None => return helped_at.is_some(),
            }
        }
    }

    /// Moves to `case`, if it is new and has the fault.
    fn takes(&mut self, case: &Case) -> bool {
        let is_new = self.tried.len() < ATTEMPTS && self.tried.insert(case.to_string());
        let fault = is_new.then(|| (self.fault_of)(case)).flatten();
        fault.map(|fault| self.failing = (case.clone(), fault)).is_some()
    }
}

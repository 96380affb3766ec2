//! Small, awkward cases whose depots differ, which the oracle can search.

use super::case::{Case, Site};
use super::choices::Choices;
use super::families::Family;
use super::numbers::{Rational, float, whole};

/// The most depots of such a case.
pub(super) const SMALL_DIFFERING: usize = 5;

/// The drones that a depot with no limit is taken to send, when a range is chosen.
const USUAL_DRONES: usize = 2;

impl Choices<'_> {
    /// A case of 1 to 5 depots that differ, with any of the terms.
    pub fn differing(&mut self) -> Case {
        self.small_of(Family::Mixed, SMALL_DIFFERING)
    }

    /// The same with at most so many depots, and with the kinds of terms that the `family` has.
    pub(super) fn small_of(&mut self, family: Family, most: usize) -> Case {
        // The ranges of the other small cases are exact ties, which are kept.
        let is_scattered = !self.one_in(4);
        let mut case = if is_scattered {
            let depots = self.pick(&[2, 3, 3, 4, 4, SMALL_DIFFERING, SMALL_DIFFERING, 1]).min(most);
            self.scattered(depots as i128)
        } else {
            self.small(most)
        };
        if family == Family::Siting {
            case.max_depots = Some(self.fewer_than_all(&case));
        } else if family == Family::Mixed {
            self.mix_terms(&mut case);
        } else {
            case.sites.iter_mut().for_each(|site| site.offer.max_drones = Some(1));
        }
        if is_scattered {
            case.max_drones = case.max_drones.map(|fleet| fleet + 1);
            let parts = self.pick(&[1.0, 1.0, 2.0, 100.0]);
            let room = self.pick(&[1.0, 1.0, 0.9, 0.8, 0.7, 1.15, 1.4]);
            let range = (range_of_even_shares(&case) * room * parts).ceil();
            case.range = Rational::new(range as i128, parts as i128);
            self.shuffle(&mut case.sites);
        }
        if family == Family::Mixed && !self.one_in(2) {
            for site in &mut case.sites {
                let quarters = self.pick(&[4, 4, 3, 5, 6, 2, 8, 4]);
                site.offer.range = (quarters != 4).then(|| case.range * quarters / 4);
            }
        }
        if !case.depots_differ() {
            case.sites[0].offer.max_drones = Some(1);
        }
        case
    }

    /// A limit on the number of depots that can bind.
    fn fewer_than_all(&mut self, case: &Case) -> usize {
        self.count(1..=(case.sites.len() - 1).max(1))
    }

    /// Gives the `case` limits, costs and `max_depots`, each perhaps.
    fn mix_terms(&mut self, case: &mut Case) {
        let limits: &[_] = self.pick(&[
            &[Some(1)][..],
            &[Some(1), Some(2)],
            &[Some(1), Some(2), None, Some(1), Some(3), Some(0)],
            &[Some(1), None, Some(0), None],
            &[None],
        ]);
        // In tenths, so that some sums tie exactly and differ in floats.
        let costs: &[_] =
            self.pick(&[&[0][..], &[10], &[0, 10, 20, 50], &[1, 2, 3], &[0, 70, 300]]);
        for site in &mut case.sites {
            site.offer.max_drones = self.pick(limits);
            site.offer.cost = Rational::new(self.pick(costs), 10);
        }
        case.max_depots = self.one_in(3).then(|| self.fewer_than_all(case));
        case.length_cost = self.pick(&[whole(0), whole(0), whole(1), Rational::new(1, 10)]);
    }
}

/// The longest tour, if the drones share the barrier evenly in the order of their depots.
fn range_of_even_shares(case: &Case) -> f64 {
    let mut open =
        Vec::from_iter(case.sites.iter().filter(|site| site.offer.max_drones != Some(0)));
    open.truncate(case.max_depots.unwrap_or(usize::MAX));
    open.sort_by_key(|site| site.x);
    let drones = |site: &&Site| vec![site.depot(); site.offer.max_drones.unwrap_or(USUAL_DRONES)];
    let drones = Vec::from_iter(open.iter().flat_map(drones));
    let share = float(case.length) / drones.len() as f64;
    let tours = drones.iter().enumerate().map(|(index, depot)| {
        let leg = |hand_over: usize| (share * hand_over as f64 - depot.x).hypot(depot.y);
        leg(index) + share + leg(index + 1)
    });
    tours.reduce(f64::max).unwrap_or(float(case.length))
}

//! From any bytes to a case of any size.

use fastrand::Rng;

use super::case::{Case, Site};
use super::choices::Choices;
use super::families::Family;
use super::large::{self, Kind};
use super::numbers::{Rational, whole};
use super::small::SMALL;
use super::small_differing::SMALL_DIFFERING;
use crate::{Options, Outcome, fleet};

/// The most depots of a case, where nothing else says.
pub(super) const MOST_DEPOTS: usize = 300;

/// No case has more, whatever is asked: making one takes time that is quadratic in its depots.
pub(crate) const MAX_DEPOTS: usize = 10_000;

/// Most large cases are of the kind that people have.
const KINDS: [Kind; 8] = {
    use Kind::{Lattice, NearLeast, Scattered, Slivers, Twins};
    [Scattered, Scattered, Scattered, Scattered, Lattice, Twins, Slivers, NearLeast]
};

/// The cells of a large case's grid, for each of its depots.
const CELLS_PER_DEPOT: i128 = 3;

impl Case {
    /// The case that these `bytes` stand for, with from 1 to `most_depots` depots, and never over
    /// 10,000. Any bytes will do, and the first 64 count.
    ///
    /// Half of the cases have at most four depots, and most others are spread evenly over the octaves
    /// of size. A later release may make another case of the same bytes.
    pub fn from_bytes(bytes: &[u8], most_depots: usize) -> Self {
        let mut choices = Choices::new(bytes);
        let most = most_depots.clamp(1, MAX_DEPOTS);
        if most <= SMALL || !choices.one_in(2) {
            return choices.small(most);
        }
        if most >= 6 && choices.one_in(6) {
            return midway_fleet(most.min(10), &mut Rng::with_seed(choices.seed()));
        }
        let kind = choices.pick(&KINDS);
        let rng = &mut Rng::with_seed(choices.seed());
        let count = large::size(SMALL + 1..=most, rng);
        let instance = large::with_fleet(kind.instance(count, rng), rng);
        Self::from_instance(&instance)
            .unwrap_or_else(|| choices.small(SMALL))
            .disordered(count, rng)
    }

    /// With its depots in any order and on either side, and a grid that suits so many of them.
    fn disordered(mut self, depots: usize, rng: &mut Rng) -> Self {
        rng.shuffle(&mut self.sites);
        self.sites.iter_mut().filter(|_| rng.bool()).for_each(|site| site.y = -site.y);
        self.step = self.length * Rational::new(1, depots as i128) / whole(CELLS_PER_DEPOT);
        self
    }
}

impl Family {
    /// As [`Case::from_bytes`], for this family. If its depots differ, half of the cases are small and awkward,
    /// and have only its kinds of terms in common with it.
    pub(super) fn case(self, bytes: &[u8], most_depots: usize) -> Case {
        let mut choices = Choices::new(bytes);
        let most = most_depots.clamp(1, MAX_DEPOTS);
        if self.depots_differ() && !choices.one_in(2) {
            return choices.small_of(self, most.min(SMALL_DIFFERING));
        }
        let rng = &mut Rng::with_seed(choices.seed());
        let count = large::size(most.min(2)..=most, rng);
        let instance = self.instance(count, rng.u64(..)).expect("a family has so many depots");
        let instance = large::with_fleet(instance, rng);
        let case = Case::from_instance(&instance).unwrap_or_else(|| choices.small_of(self, 1));
        case.disordered(count, rng)
    }

    /// Whether the `case` has the terms that a solver for this family may count on. Shrinking keeps them.
    pub(super) fn admits(self, case: &Case) -> bool {
        let has_one_drone = |site: &Site| site.offer.max_drones == Some(1);
        match self {
            Self::One | Self::Scarce => case.sites.iter().all(has_one_drone),
            Self::Siting => case.max_depots.is_some(),
            _ => true,
        }
    }
}

/// A case in whole numbers whose fleet is strictly between the fewest drones and those of the best plan,
/// so that a solver must choose where a drone saves most. Few small cases are, so many are tried.
fn midway_fleet(most_depots: usize, rng: &mut Rng) -> Case {
    loop {
        let count = rng.usize(6..=most_depots);
        let mut x = -2;
        let depot = |_| {
            x += rng.i128(3..=13);
            (x, [0, 0, 0, 2, -2, 3, -3][rng.usize(..7)])
        };
        let depots = Vec::from_iter((0..count).map(depot));
        let case = Case::of(x + rng.i128(1..=6), 20, &depots);
        if let Ok(Outcome::Cover(curve)) = fleet(&case.instance(), &Options::new())
            && let [_, between @ .., _] = curve.points()
            && let Some(point) = rng.choice(between)
        {
            return case.with_fleet(Some(point.drones));
        }
    }
}

//! From any bytes to a case of any size.

use fastrand::Rng;

use super::case::{Case, Rational, whole};
use super::choices::Choices;
use super::large::{self, Kind};
use super::small::SMALL;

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
    /// Half of the cases have at most four depots, and the rest are spread evenly over the octaves of
    /// size. A later release may make another case of the same bytes.
    pub fn from_bytes(bytes: &[u8], most_depots: usize) -> Self {
        let (mut choices, most) = (Choices::new(bytes), most_depots.clamp(1, MAX_DEPOTS));
        if most <= SMALL || !choices.one_in(2) {
            return choices.small(most);
        }
        let (kind, rng) = (choices.pick(&KINDS), &mut Rng::with_seed(choices.seed()));
        let count = large::size(SMALL + 1..=most, rng);
        let instance = large::with_fleet(kind.instance(count, rng), rng);
        let mut case = Self::from_instance(&instance).unwrap_or_else(|| choices.small(SMALL));
        rng.shuffle(&mut case.sites);
        case.sites.iter_mut().filter(|_| rng.bool()).for_each(|site| site.y = -site.y);
        case.step = case.length * Rational::new(1, count as i128) / whole(CELLS_PER_DEPOT);
        case
    }
}

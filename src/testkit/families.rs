//! The families of the benchmarks. `docs/methods/performance.md` defines them.

use std::str::FromStr;

use fastrand::Rng;

use crate::limits::{MAX_DEPOTS, MAX_LENGTH_IN_RANGES};
use crate::{Depot, DepotTerms, Error, Instance};

const RANGE: f64 = 140.0;

const MIXED_RANGES: [f64; 3] = [100.0, RANGE, 200.0];
const MIXED_COSTS: [f64; 3] = [0.0, 30.0, 100.0];

/// In [`Family::Scarce`], how far the depots so far may fall short of their share of the barrier. From there
/// the next depot always catches up, if it is near the line.
const MOST_LAG: f64 = 18.0;

/// Straight instances of any size, with a range of 140 unless a depot has its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// A depot about every 70, up to 30 off the line.
    Benchmark,
    /// A depot every 0.7, all about 30 off the line.
    Dense,
    /// A depot every 70, all 20 off the line.
    Ties,
    /// A depot about every 70, on the line.
    OnLine,
    /// A depot every 70, so far off that the reaches barely meet.
    Barely,
    /// A depot about every 52, up to 30 off the line, with one drone.
    One,
    /// A depot about every 50, with one drone. Nearly half are from 35 to 50 off the line.
    Scarce,
    /// A depot about every 35, with one or two drones, one of three ranges and one of three costs. Each unit
    /// of length costs 1.
    Mixed,
    /// A depot about every 20, up to 30 off the line. One in five may be used.
    Siting,
}

impl Family {
    /// Each family with its name.
    pub(crate) const ALL: [(&str, Self); 9] = [
        ("benchmark", Self::Benchmark),
        ("dense", Self::Dense),
        ("ties", Self::Ties),
        ("on-line", Self::OnLine),
        ("barely", Self::Barely),
        ("one", Self::One),
        ("scarce", Self::Scarce),
        ("mixed", Self::Mixed),
        ("siting", Self::Siting),
    ];

    /// The instance with so many `depots`. The same `seed` gives the same one on every machine.
    ///
    /// # Errors
    /// If there are no depots, or the instance is past one of the [`limits`](crate::limits).
    pub fn instance(self, depots: usize, seed: u64) -> Result<Instance, Error> {
        let spacing = self.spacing();
        let shortest_range = if self == Self::Mixed { MIXED_RANGES[0] } else { RANGE };
        let most = MAX_DEPOTS.min((MAX_LENGTH_IN_RANGES * shortest_range / spacing) as usize);
        if !(1..=most).contains(&depots) {
            return Err(Error::invalid("depots", format!("is {depots}; give from 1 to {most}")));
        }
        let rng = &mut Rng::with_seed(seed);
        let mut places = Vec::from_iter((0..depots).map(|index| self.place(index as f64, rng)));
        if self == Self::Scarce {
            move_far_off(&mut places, spacing, rng);
        }
        let instance = Instance::new(spacing * depots as f64, RANGE, places)?;
        match self {
            Self::One | Self::Scarce => {
                instance.with_depot_terms(vec![DepotTerms::new().with_max_drones(1); depots])
            }
            Self::Mixed => {
                let terms = (0..depots).map(|_| mixed_terms(rng)).collect();
                instance.with_depot_terms(terms)?.with_length_cost(1.0)
            }
            Self::Siting => instance.with_max_depots(depots.div_ceil(5)),
            Self::Benchmark | Self::Dense | Self::Ties | Self::OnLine | Self::Barely => {
                Ok(instance)
            }
        }
    }

    /// Whether its depots have terms of their own, or their number has a limit.
    pub(crate) fn depots_differ(self) -> bool {
        matches!(self, Self::One | Self::Scarce | Self::Mixed | Self::Siting)
    }

    /// The length of barrier for each depot.
    fn spacing(self) -> f64 {
        match self {
            Self::Benchmark | Self::Ties | Self::OnLine | Self::Barely => 70.0,
            Self::Dense => 0.7,
            Self::One => 52.0,
            Self::Scarce => 50.0,
            Self::Mixed => 35.0,
            Self::Siting => 20.0,
        }
    }

    /// The depot with the index `i`.
    fn place(self, i: f64, rng: &mut Rng) -> Depot {
        let mut uniform = |low: f64, high: f64| low + (high - low) * rng.f64();
        let (x, y) = match self {
            Self::Benchmark | Self::One | Self::Mixed | Self::Siting => {
                (i + uniform(0.2, 0.8), uniform(0.0, 30.0))
            }
            Self::Dense => (i + 0.5, uniform(30.0, 30.002)),
            Self::Ties => (i + 0.5, 20.0),
            Self::OnLine => (i + uniform(0.2, 0.8), 0.0),
            Self::Barely => (i + 0.5, 3675f64.sqrt() - uniform(0.01, 0.1)),
            Self::Scarce => (i + uniform(0.2, 0.8), uniform(0.0, 10.0)),
        };
        Depot::new(x * self.spacing(), y)
    }
}

fn mixed_terms(rng: &mut Rng) -> DepotTerms {
    let terms = DepotTerms::new().with_max_drones(rng.u8(1..=2).into());
    let terms = terms.with_range(MIXED_RANGES[usize::from(rng.u8(..3))]);
    terms.with_cost(MIXED_COSTS[usize::from(rng.u8(..3))])
}

/// Moves every other depot or so far off the line, but only where one tour from each depot in turn then
/// still covers the barrier. Left to chance, a long barrier would have a run of far depots that has no cover.
fn move_far_off(depots: &mut [Depot], spacing: f64, rng: &mut Rng) {
    let count = depots.len();
    let mut covered = 0.0;
    for (index, depot) in depots.iter_mut().enumerate() {
        let far = Depot::new(depot.x, 35.0 + 15.0 * rng.f64());
        let lag = if index + 2 < count { MOST_LAG } else { 0.0 };
        let needed = spacing * (index + 1) as f64 - lag;
        if rng.bool() && furthest_end(far, covered) >= needed {
            *depot = far;
        }
        covered = furthest_end(*depot, covered);
    }
}

/// Where the longest tour from `start` ends, or `start` if there is none.
fn furthest_end(Depot { x, y }: Depot, start: f64) -> f64 {
    let leg = ((start - x) * (start - x) + y * y).sqrt();
    if 2.0 * leg >= RANGE {
        return start;
    }
    let left_at_foot = RANGE - leg + (start - x);
    x + (left_at_foot - y * y / left_at_foot) / 2.0
}

impl FromStr for Family {
    type Err = Error;

    /// The family of this name, as the command `generate` spells it.
    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.into_iter().find(|(known, _)| *known == name);
        known.map(|(_, family)| family).ok_or_else(|| {
            let names = Self::ALL.map(|(name, _)| name).join(", ");
            Error::invalid("family", format!("is unknown; give one of {names}"))
        })
    }
}

//! The families of the benchmarks. `docs/methods/performance.md` defines them.

use std::str::FromStr;

use fastrand::Rng;

use crate::limits::{MAX_DEPOTS, MAX_LENGTH_IN_RANGES};
use crate::{Depot, Error, Instance};

const RANGE: f64 = 140.0;

/// Straight instances of any size, all with a range of 140.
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
}

impl Family {
    /// Each family with its name.
    pub(crate) const ALL: [(&str, Self); 5] = [
        ("benchmark", Self::Benchmark),
        ("dense", Self::Dense),
        ("ties", Self::Ties),
        ("on-line", Self::OnLine),
        ("barely", Self::Barely),
    ];

    /// The instance with so many `depots`. The same `seed` gives the same one on every machine.
    ///
    /// # Errors
    /// If there are no depots, or the instance is past one of the [`limits`](crate::limits).
    pub fn instance(self, depots: usize, seed: u64) -> Result<Instance, Error> {
        let spacing = if self == Self::Dense { 0.7 } else { 70.0 };
        let most = MAX_DEPOTS.min((MAX_LENGTH_IN_RANGES * RANGE / spacing) as usize);
        if !(1..=most).contains(&depots) {
            return Err(Error::invalid("depots", format!("is {depots}; give from 1 to {most}")));
        }
        let mut rng = Rng::with_seed(seed);
        let mut uniform = |low: f64, high: f64| low + (high - low) * rng.f64();
        let mut place = |i: f64| match self {
            Self::Benchmark => (i + uniform(0.2, 0.8), uniform(0.0, 30.0)),
            Self::Dense => (i + 0.5, uniform(30.0, 30.002)),
            Self::Ties => (i + 0.5, 20.0),
            Self::OnLine => (i + uniform(0.2, 0.8), 0.0),
            Self::Barely => (i + 0.5, 3675f64.sqrt() - uniform(0.01, 0.1)),
        };
        let places = (0..depots).map(|i| place(i as f64)).map(|(x, y)| Depot::new(x * spacing, y));
        Instance::new(spacing * depots as f64, RANGE, places.collect())
    }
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

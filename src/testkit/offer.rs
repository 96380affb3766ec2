//! What one depot of a case offers.

use barrier_cover_checker as checker;

use super::numbers::{Rational, big, float, json, whole};
use crate::DepotTerms;

/// A depot's terms in exact numbers. The default is the paper's.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Offer {
    /// The most drones that it sends.
    pub max_drones: Option<usize>,
    /// Its own range.
    pub range: Option<Rational>,
    /// What it costs to use.
    pub cost: Rational,
}

impl Offer {
    /// The `terms`, with a `length` for their range and a `price` for their cost.
    pub(super) fn of(
        terms: DepotTerms,
        length: impl Fn(f64) -> Option<Rational>,
        price: impl Fn(f64) -> Option<Rational>,
    ) -> Option<Self> {
        let range = terms.range.map_or(Some(None), |range| length(range).map(Some))?;
        Some(Self { max_drones: terms.max_drones, range, cost: price(terms.cost)? })
    }

    pub(super) fn in_floats(self) -> DepotTerms {
        DepotTerms {
            max_drones: self.max_drones,
            range: self.range.map(float),
            cost: float(self.cost),
        }
    }

    pub(super) fn for_checker(self) -> checker::DepotTerms {
        let mut terms = checker::DepotTerms::default();
        terms.max_drones = self.max_drones;
        terms.range = self.range.map(big);
        terms.cost = big(self.cost);
        terms
    }

    /// Its keys in an instance file, each after a comma.
    pub(super) fn keys(self) -> String {
        let drones = self.max_drones.map(|most| format!(r#", "max_drones": {most}"#));
        let range = self.range.map(|range| format!(r#", "range": {}"#, json(range)));
        let cost = (self.cost != whole(0)).then(|| format!(r#", "cost": {}"#, json(self.cost)));
        [drones, range, cost].into_iter().flatten().collect()
    }
}

/// The ways to take a term away, or to make it smaller.
pub(super) const SIMPLER: [fn(Offer) -> Offer; 6] = [
    |_| Offer::default(),
    |offer| Offer { max_drones: None, ..offer },
    |offer| Offer { range: None, ..offer },
    |offer| Offer { cost: whole(0), ..offer },
    |offer| Offer { max_drones: offer.max_drones.map(|most| most.min(1)), ..offer },
    |offer| Offer { cost: offer.cost.min(whole(1)), ..offer },
];

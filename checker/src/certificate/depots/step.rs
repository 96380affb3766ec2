//! What one more tour does to a state of the ledger, and which states may stand for the result.

use super::usage::{forgotten, is_available, sent};
use crate::certificate::differing::{Ledger, Offer, State};

/// What states are charged and credited, for the tours that end in one cell.
#[derive(Clone, Copy)]
pub(super) struct Tariff<'a> {
    pub ledger: &'a Ledger,
    pub offers: &'a [Offer],
    /// The length that each depot's cost is worth.
    pub weights: &'a [i128],
    pub until: &'a [i128],
    /// Where the cell starts.
    pub point: i128,
}

/// One more tour from a state.
pub(super) struct Step<'a> {
    pub state: &'a State,
    depot: usize,
    drones: Tally,
    depots: Tally,
    /// What the tour costs beside its length.
    pub charge: i128,
}

/// How drones or depots are kept within their limit.
#[derive(Clone, Copy)]
enum Tally {
    Unlimited,
    Counted { used: i128, most: i128, price: i128 },
    Priced { price: i128 },
}

impl Tally {
    fn new(used: Option<usize>, most: Option<usize>, price: i128) -> Self {
        match (used, most) {
            (_, None) => Self::Unlimited,
            (None, Some(_)) => Self::Priced { price },
            (Some(used), Some(most)) => {
                Self::Counted { used: used as i128, most: most as i128, price }
            }
        }
    }

    /// The tally with `more` added, and the charge for that. `None` past the limit.
    fn add(self, more: i128) -> Option<(Self, i128)> {
        match self {
            Self::Unlimited => Some((self, 0)),
            Self::Priced { price } => Some((self, price * more)),
            Self::Counted { used, most, price } => {
                let used = used + more;
                (used <= most).then_some((Self::Counted { used, most, price }, 0))
            }
        }
    }

    /// The credit at which a state's `own` count stands for this tally, if it does. The state has
    /// `forgotten` so many, which may be added again.
    fn credit(self, own: Option<usize>, forgotten: i128) -> Option<i128> {
        match (self, own) {
            (Self::Unlimited, _) => Some(0),
            (Self::Counted { used, .. }, Some(own)) => {
                (own as i128 + forgotten <= used).then_some(0)
            }
            (Self::Counted { used, most, price }, None) => Some(price * (most - used + forgotten)),
            (Self::Priced { price }, None) => Some(price * forgotten),
            (Self::Priced { .. }, Some(_)) => None,
        }
    }
}

impl Tariff<'_> {
    /// The step by a `depot` from a `state`. `None` if a limit forbids it.
    pub fn step<'s>(&self, state: &'s State, depot: usize) -> Option<Step<'s>> {
        if !self.has_drone(state, depot) {
            return None;
        }
        let Ledger { scope, drone_price, depot_price, .. } = *self.ledger;
        let opened = i128::from(sent(&state.usage, depot) == 0 && self.is_live(depot));
        let (drones, for_drone) = Tally::new(state.drones, scope.max_drones, drone_price).add(1)?;
        let (depots, for_depot) =
            Tally::new(state.depots, scope.max_depots, depot_price).add(opened)?;
        let charge = for_drone + for_depot + opened * self.weights[depot];
        Some(Step { state, depot, drones, depots, charge })
    }

    /// The credit at which a `state` stands for a `step`, if it does.
    pub fn credit(&self, step: &Step, state: &State) -> Option<i128> {
        let mut count = 0;
        let mut refund = 0;
        for depot in forgotten(self.offers, &step.state.usage, step.depot, &state.usage)? {
            if self.is_live(depot) {
                count += 1;
                refund += self.weights[depot];
            }
        }
        Some(
            refund
                + step.drones.credit(state.drones, 0)?
                + step.depots.credit(state.depots, count)?,
        )
    }

    /// Whether a `depot` has a drone left in a `state`.
    pub fn has_drone(&self, state: &State, depot: usize) -> bool {
        is_available(&state.usage, depot, &self.offers[depot])
    }

    fn is_live(&self, depot: usize) -> bool {
        self.until[depot] > self.point
    }
}

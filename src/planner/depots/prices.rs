//! The price at which the best cover just meets a limit.
//!
//! The least priced value is a concave function of the price, and its slope is the excess over the limit. So two
//! trials on either side of the top bound it from above, and the next trial is where their tangents cross.

use super::effort::Halt;
use crate::model::root;

/// The most passes for one price.
const MOST_TRIALS: usize = 14;

/// One trial changes the price by at most this factor, until the top lies between two.
const MOST_GROWTH: f64 = 8.0;

/// Between trials whose excess differs by more than this, the value has so many kinks that it is all but smooth.
const SMOOTH: f64 = 8.0;

/// What a pass at one price gave.
#[derive(Debug, Clone, Copy)]
pub(super) struct Trial {
    pub price: f64,
    pub value: f64,
    /// By how much its cover passes the limit.
    pub excess: f64,
}

pub(super) struct PriceSearch {
    pub limit: f64,
    /// The price to try if 0 is too low.
    pub guess: f64,
    /// The search ends once no price can raise the value by more than this.
    pub tolerance: f64,
}

impl PriceSearch {
    /// The best price, searched from the price `first`. `pass` gives `None` to end the search.
    pub fn run(
        &self,
        first: f64,
        mut pass: impl FnMut(f64) -> Result<Option<Trial>, Halt>,
    ) -> Result<f64, Halt> {
        let mut price = first;
        let mut best: Option<Trial> = None;
        let mut too_low = None;
        let mut too_high = None;
        for round in 0..MOST_TRIALS {
            let Some(trial) = pass(price)? else { break };
            if trial.excess == 0.0 || (trial.excess < 0.0 && price == 0.0) {
                return Ok(price);
            }
            let top = best.filter(|best| best.value > trial.value).unwrap_or(trial);
            best = Some(top);
            *(if trial.excess > 0.0 { &mut too_low } else { &mut too_high }) = Some(trial);
            let Some((low, high)) = too_low.zip(too_high) else {
                price = self.further(trial, round);
                continue;
            };
            let rise = high.value - low.value - high.excess * (high.price - low.price);
            price = low.price + rise / (low.excess - high.excess);
            let at_most = low.value + low.excess * (price - low.price);
            if at_most - top.value <= self.tolerance || !(low.price < price && price < high.price) {
                break;
            }
            if low.excess - high.excess > SMOOTH {
                price = top_of_cubic(low, high).unwrap_or(price);
            }
        }
        Ok(best.map_or(first, |best| best.price))
    }

    /// The next price while all trials lie on one side of the top. The use of a resource tends to fall by a quarter
    /// of the share by which its price rises.
    fn further(&self, trial: Trial, round: usize) -> f64 {
        if trial.price == 0.0 {
            return self.guess;
        }
        let share = 4.0 * (trial.excess.abs() + 1.0) / self.limit;
        let factor = (1.0 + share * 2f64.powi(round as i32)).min(MOST_GROWTH);
        if trial.excess > 0.0 { trial.price * factor } else { trial.price / factor }
    }
}

/// The price at the top of the cubic that has the values and the slopes of two trials, if it is well between them.
fn top_of_cubic(low: Trial, high: Trial) -> Option<f64> {
    let width = high.price - low.price;
    let bulge = (high.value - low.value) / width - low.excess.midpoint(high.excess);
    let excess = |share: f64| {
        low.excess + share * (high.excess - low.excess) + 6.0 * bulge * share * (1.0 - share)
    };
    let ends = [(1.0, high.excess), (0.0, low.excess)];
    let share = root::find(ends[0], ends[1], excess, |_, width| width < 1e-4);
    (0.01..0.99).contains(&share).then_some(low.price + share * width)
}

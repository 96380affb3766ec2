//! A limited fleet, by a price on each drone.
//!
//! By Monge's inequality the least total is convex in the number of drones, so every
//! point of that curve is the cheapest cover at some price.

use super::barrier::PreparedBarrier;
use super::cover::{PricedCover, even_price, splice};
use super::guess;
use crate::model::{Error, Listener, Side};
use crate::reference::SiteTour;

/// After this many passes, only prices that are sure to make progress are tried.
const MOST_GUESSES: usize = 10;

/// The shortest cover on the outer side of the range with at most `allowed` drones, where `fewest` are
/// enough. If the search is stopped, it gives the best cover so far, with a lower bound.
pub(super) fn least_total(
    barrier: &PreparedBarrier,
    (fewest, allowed): (usize, usize),
    listener: Listener,
) -> Result<(Vec<SiteTour>, Option<f64>), Error> {
    let mut bracket = PriceBracket { barrier, allowed, few: None, many: None, tried: Vec::new() };
    match bracket.narrow(fewest, listener) {
        Err(Error::Stopped) => {
            let ends = bracket.few.iter().chain(&bracket.many);
            let ends = ends.filter(|cover| cover.price.is_finite());
            let bound = |cover: &PricedCover| {
                cover.length + cover.price * (cover.drones() as f64 - allowed as f64)
            };
            let bound = ends.map(bound).fold(2.0 * barrier.length, f64::max);
            let priced = bracket.few.filter(|few| few.price.is_finite());
            let tours = priced.map_or_else(|| any_cover(barrier, allowed), |few| Ok(few.tours))?;
            Ok((tours, Some(bound)))
        }
        ended => Ok((ended?, None)),
    }
}

/// A greedy cover. It is the one on the inner side of the range if the fleet allows that, since that one
/// needs no settling.
fn any_cover(barrier: &PreparedBarrier, allowed: usize) -> Result<Vec<SiteTour>, Error> {
    let mut tours = Vec::new();
    match barrier.greedy_within(barrier.range.aim(Side::Inner), allowed, |tour| tours.push(tour)) {
        Ok(_) => Ok(tours),
        Err(_) => Ok(PricedCover::greedy(barrier)?.tours),
    }
}

/// Two covers that are each the cheapest at some price: the nearest so far with fewer drones than are
/// allowed, and the nearest with more.
struct PriceBracket<'a> {
    barrier: &'a PreparedBarrier<'a>,
    allowed: usize,
    few: Option<PricedCover>,
    many: Option<PricedCover>,
    /// Each price, and its drones.
    tried: Vec<(f64, usize)>,
}

impl PriceBracket<'_> {
    fn narrow(&mut self, fewest: usize, listener: Listener) -> Result<Vec<SiteTour>, Error> {
        let Self { barrier, allowed, .. } = *self;
        if let Some(tours) = self.open(fewest, listener)? {
            return Ok(tours);
        }
        while let (Some(few), Some(many)) = (&self.few, &self.many) {
            let may_guess = self.tried.len() <= MOST_GUESSES;
            let proposed = if may_guess {
                guess::where_they_differ(barrier, few, many, allowed, listener)?
            } else {
                None
            };
            let guess = proposed.as_ref().map(|cover| cover.price);
            let guess = guess.or_else(|| guess::by_secant(&self.tried, allowed));
            let guess = guess.filter(|price| may_guess && (many.price..=few.price).contains(price));
            let price = guess.unwrap_or_else(|| even_price(few, many));
            let found = PricedCover::cheapest(barrier, price, listener)?;
            if found.drones() != allowed {
                if let Some(proposed) = proposed.filter(|cover| found.is_no_cheaper(cover, price)) {
                    return Ok(proposed.tours);
                }
                if guess.is_none() && found.is_no_cheaper(few, price) {
                    return Ok(splice(&few.tours, &many.tours, allowed));
                }
            }
            if let Some(tours) = self.take(found) {
                return Ok(tours);
            }
        }
        Err(Error::internal("the bracket of prices is lost"))
    }

    /// Finds the first two ends of the bracket: the cover for a free fleet, and the greedy cover. Then it
    /// tries two prices near the one that a sample suggests. If any of these covers is the answer, it is
    /// returned.
    fn open(&mut self, fewest: usize, listener: Listener) -> Result<Option<Vec<SiteTour>>, Error> {
        let Self { barrier, allowed, .. } = *self;
        let free = PricedCover::cheapest(barrier, 0.0, listener)?;
        let drones = free.drones();
        if drones <= allowed {
            return Ok(Some(free.tours));
        }
        self.few = Some(PricedCover::greedy(barrier)?);
        let free = self.many.insert(free);
        if allowed <= fewest {
            return Ok(None);
        }
        let Some(price) = guess::by_sample(barrier, free, allowed, listener)? else {
            return Ok(None);
        };
        if let Some(tours) = self.take(PricedCover::cheapest(barrier, price, listener)?) {
            return Ok(Some(tours));
        }
        let price = guess::beyond(self.tried[0], drones, allowed);
        if !price.is_finite() {
            return Ok(None);
        }
        Ok(self.take(PricedCover::cheapest(barrier, price, listener)?))
    }

    /// Makes the cheapest cover at some price an end of the bracket, or returns its tours if it is the
    /// answer.
    fn take(&mut self, found: PricedCover) -> Option<Vec<SiteTour>> {
        if found.drones() == self.allowed {
            return Some(found.tours);
        }
        self.tried.extend((found.price > 0.0).then_some((found.price, found.drones())));
        let end = if found.drones() < self.allowed { &mut self.few } else { &mut self.many };
        *end = Some(found);
        None
    }
}

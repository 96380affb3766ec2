//! Passes from a single cut. On the outer side they find prices, and on the inner side true covers.

use super::state::Search;
use crate::model::Side;
use crate::planner::depots::accounts::Tariff;
use crate::planner::depots::cover::{Cover, Relay, Resource};
use crate::planner::depots::effort::{Effort, Halt};
use crate::planner::depots::fit::{fitted, joined, spliced};
use crate::planner::depots::pass::Pass;
use crate::planner::depots::prices::{PriceSearch, Trial};
use crate::planner::depots::table::Start;
use crate::planner::depots::watch::Watch;

/// The most inner passes for one cover.
const MOST_ATTEMPTS: usize = 3;

impl Search<'_> {
    /// The best price of one resource, for the covers from one `cut`. It comes with the last true covers that were
    /// found within its limit and past it.
    pub fn search_price(
        &mut self,
        resource: Resource,
        side: Side,
        cut: f64,
        effort: &mut Effort,
    ) -> Result<(f64, [Option<Cover>; 2]), Halt> {
        let limit = self.task.limits[resource].unwrap_or(1) as f64;
        let guess = self.mesh.tour / 4.0;
        let search = PriceSearch { limit, guess, tolerance: self.tolerance() / 8.0 };
        let mut tariff = self.tariff;
        let mut covers = [None, None];
        let price = search.run(self.tariff.prices[resource], |price| {
            tariff.prices[resource] = price;
            let Some((value, relay)) = self.best_relay(side, tariff, cut, effort)? else {
                return Ok(None);
            };
            let excess = self.task.limits.excess(&relay.used(self.scene), resource);
            if let Some(cover) = fitted(self.scene, &relay) {
                covers[usize::from(excess > 0)] = Some(cover.clone());
                self.offer(cover);
            }
            // The inner side needs only a cover on either side of the limit, to splice.
            let is_done = side == Side::Inner && covers.iter().all(Option::is_some);
            Ok((!is_done).then_some(Trial { price, value, excess: excess as f64 }))
        })?;
        Ok((price, covers))
    }

    /// Looks for a true cover with inner passes from one `cut`.
    pub fn search_inner(&mut self, cut: f64, effort: &mut Effort) -> Result<(), Halt> {
        let before = self.value(&self.found.cover);
        if !self.is_priced()
            && let Some((_, relay)) = self.best_relay(Side::Inner, self.tariff, cut, effort)?
        {
            self.offer_relay(&relay);
        }
        for resource in Resource::COUNTABLE {
            if self.is_binding[resource] && !self.tariff.is_counted[resource] {
                let (_, covers) = self.search_price(resource, Side::Inner, cut, effort)?;
                let [Some(within), Some(past)] = &covers else { continue };
                for pair in [[within, past], [past, within]] {
                    let cover = spliced(self.scene, pair, &self.task.limits, self.task.cost_weight);
                    if let Some(cover) = cover {
                        self.offer(cover);
                    }
                }
            }
        }
        let has_gained = self.value(&self.found.cover) < before - self.tolerance() / 8.0;
        let wait = if has_gained { 1 } else { 2 * self.inner_wait.1 };
        self.inner_wait = (wait - 1, wait);
        Ok(())
    }

    /// Whether it is time for another inner pass.
    pub fn is_inner_due(&mut self) -> bool {
        let wait = self.inner_wait.0;
        self.inner_wait.0 = wait.saturating_sub(1);
        wait == 0
    }

    /// The value and the tours of one pass from a `cut`, if it gets to the end.
    fn best_relay(
        &mut self,
        side: Side,
        tariff: Tariff,
        cut: f64,
        effort: &mut Effort,
    ) -> Result<Option<(f64, Relay)>, Halt> {
        for attempt in 1.. {
            // An inner pass must end with a true cover, so at last it watches every depot.
            let all = (attempt == MOST_ATTEMPTS).then(|| Watch::all(self.scene));
            let mut settings = self.settings(side, tariff);
            settings.watch = all.as_ref().unwrap_or(settings.watch);
            let mut pass = Pass::run(self.scene, &self.mesh, settings, Start::at(cut), effort)?;
            let [_, Some(finish)] = pass.finishes() else { break };
            let Some(relay) = pass.relay(finish, effort)? else { break };
            self.was_crowded |= pass.was_crowded && all.is_none();
            if side == Side::Outer
                || !self.watch.learn_from(self.scene, &joined(self.scene, &relay))
            {
                return Ok(Some((finish.value, relay)));
            }
            self.changes += 1;
        }
        Ok(None)
    }
}

//! How a search allows for the limits on the drones, the depots and the cost.
//!
//! A limit is ignored until some pass goes past it. It is then priced, which adds no states. Where no price closes
//! the gap, it is counted as well.

use super::state::Search;
use crate::model::Side;
use crate::planner::depots::cover::{Amounts, PerResource, Resource};
use crate::planner::depots::effort::{Effort, Halt};

/// The price of a cost is raised until rounding blurs the total by this share.
const MOST_BLUR: f64 = 1e-2;

/// How often the prices are searched again before the limits are counted.
const MOST_REPRICINGS: usize = 3;

/// Limits up to these are counted at once, since that takes fewer passes than to find their price.
const FEW: Amounts = PerResource([8, 4, 0]);

impl Search<'_> {
    /// Notes the limits that are passed for the first time. Returns whether there is one.
    pub fn note_binding(&mut self, used: &Amounts) -> bool {
        let before = self.is_binding;
        for resource in Resource::COUNTABLE {
            self.is_binding[resource] |= self.task.limits.excess(used, resource) > 0;
        }
        self.is_binding != before
    }

    /// Changes the tariff, since at its prices a cover that is not allowed does better than any that is.
    pub fn heed_limits_better(&mut self, effort: &mut Effort) -> Result<bool, Halt> {
        let rival = self.rival.as_ref().filter(|own| self.priced_value(own) < self.target());
        let used = rival.unwrap_or(&self.found.cover).used;
        let excess = |resource| self.task.limits.excess(&used, resource);
        let is_far_off = Resource::COUNTABLE.into_iter().any(|resource| excess(resource).abs() > 2);
        if excess(Resource::Cost) > 0 {
            self.tariff.prices[Resource::Cost] *= 16.0;
            self.restart();
            // A price that is too high for the bound to survive rounding may still find a better cover.
            return Ok(self.blur() < MOST_BLUR * self.found.cover.total);
        }
        if self.note_binding(&used) || (is_far_off && self.repricings < MOST_REPRICINGS) {
            self.reprice(effort)?;
            return Ok(true);
        }
        let has_more_to_count = self.is_priced();
        self.count();
        Ok(has_more_to_count)
    }

    /// Counts the limits that bind, in the states that are cheap enough to matter.
    fn count(&mut self) {
        self.tariff.is_counted = self.is_binding;
        let gap = self.value(&self.found.cover) - self.branches[self.weakest()].bound;
        self.tariff.spread = 1.25 * gap.min(self.found.cover.total);
        self.inner_wait = (0, 1);
        self.changes += 1;
        self.rival = None;
    }

    /// Searches for the prices of the limits that bind, one after the other.
    pub fn reprice(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        self.repricings += 1;
        self.tariff.is_counted = PerResource::default();
        let is_few = |own: Resource| self.task.limits[own].is_some_and(|limit| limit <= FEW[own]);
        if Resource::COUNTABLE
            .into_iter()
            .all(|resource| !self.is_binding[resource] || is_few(resource))
        {
            self.count();
            return Ok(());
        }
        let cut = self.found.cover.cut().min(self.scene.window);
        for resource in Resource::COUNTABLE {
            if self.is_binding[resource] {
                let (price, _) = self.search_price(resource, Side::Outer, cut, effort)?;
                self.tariff.prices[resource] = price;
            }
        }
        self.restart();
        Ok(())
    }
}

//! The least total, to a gap: outer passes bound it, and the mesh is refined where their best tours hand over.
//!
//! A path has one start. A ring has a list of them, which together hold every cut, and the one with the lowest bound
//! is halved.

use std::rc::Rc;

use super::accounts::Tariff;
use super::cover::{Amounts, Cover, Limits, PerResource, Relay, Resource};
use super::effort::{Effort, Halt};
use super::fit::{fitted, spliced};
use super::mesh::Mesh;
use super::pass::{Pass, Settings};
use super::prices::{PriceSearch, Trial};
use super::scene::Scene;
use super::table::{Start, Table};
use crate::model::limits::MAX_STATES_AT_A_POINT;
use crate::model::{Progress, Side, decimal};
use crate::planner::bound::Cut;

/// The most labels on a cell, at first.
const FIRST_WIDTH: usize = 128;

/// The search aims at this share of the gap. That leaves room for the search for a proof, which aims at the second.
const AIM: f64 = 0.8;
const AIM_OF_PROOF: f64 = 0.98;

/// The most starts of a ring.
const MOST_STARTS: usize = 4000;

/// How often the prices are searched again before the limits are counted.
const MOST_REPRICINGS: usize = 3;

/// The resources whose limits can be counted.
const COUNTABLE: [Resource; 2] = [Resource::Depots, Resource::Drones];

/// The least value within the `limits`. A cover's *value* is its total plus `cost_weight` times its depots' cost.
#[derive(Debug, Clone, Copy)]
pub(super) struct Task {
    pub limits: Limits,
    pub cost_weight: f64,
    /// The share of the total by which the least value may be lower.
    pub gap: f64,
    /// Whether to prove the gap of the cover that is known, and not to look for a better one.
    pub wants_proof: bool,
}

/// What the search ends with.
pub(super) struct Found {
    pub cover: Cover,
    /// No cover has a lower value.
    pub bound: f64,
    pub proof: Option<TotalProof>,
}

/// The potentials that show a bound.
pub(crate) struct TotalProof {
    pub tariff: Tariff,
    /// The least by which they rise. It has the price of the limit on the cost added.
    pub bound: f64,
    /// One for each start, in order.
    pub tables: Vec<(Start, Rc<Table>)>,
}

/// A start, and the best bound so far on its covers.
struct Branch {
    start: Start,
    bound: f64,
    table: Option<Rc<Table>>,
}

/// What an outer pass gave, beside its bound.
struct Relaxed {
    relay: Option<Relay>,
    was_crowded: bool,
    /// Whether its best state had stopped counting.
    is_uncounted: bool,
    /// The slopes for the two halves of its start.
    slopes: [f64; 2],
}

/// Searches from a `known` cover within the limits. If it is halted, its best cover and bound stand.
pub(super) fn least_value(scene: &Scene, task: Task, known: Cover, effort: &mut Effort) -> Found {
    let cut = if task.wants_proof { Cut::AtEveryVertex } else { Cut::WhereNeeded };
    let tour = known.total / known.tours.len() as f64;
    let found = Found { cover: known, bound: scene.course.lap, proof: None };
    let Ok(mesh) = Mesh::new(scene, cut, tour, effort) else { return found };
    let mut search = Search::new(scene, task, mesh, found);
    while let Ok(true) = search.round(effort) {}
    search.found
}

struct Search<'a> {
    scene: &'a Scene<'a>,
    task: Task,
    mesh: Mesh<'a>,
    found: Found,
    tariff: Tariff,
    branches: Vec<Branch>,
    /// The true cover that is cheapest at the current prices. It may pass a limit, and no bound can rise above it.
    rival: Option<Cover>,
    /// The resources whose limits some pass has gone past.
    is_binding: PerResource<bool>,
    repricings: usize,
    width: usize,
    was_crowded: bool,
    /// By what share of its first aim the mesh is refined.
    fineness: f64,
    /// The rounds until the next inner pass, and the wait after one that finds nothing better.
    inner_wait: (usize, usize),
}

impl<'a> Search<'a> {
    fn new(scene: &'a Scene<'a>, task: Task, mesh: Mesh<'a>, found: Found) -> Self {
        let mut tariff = Tariff {
            limits: task.limits,
            cost_weight: task.cost_weight,
            prices: PerResource::default(),
            is_counted: PerResource::default(),
            spread: 0.0,
        };
        // A limit on the cost is the least cost, so it is priced from the start, and dearly.
        let costs = scene.offers.iter().map(|offer| offer.cost).filter(|&cost| cost > 0.0);
        if let Some(cheapest) = costs.reduce(f64::min)
            && task.limits[Resource::Cost].is_some()
        {
            let typical = found.cover.cost / found.cover.used[Resource::Depots] as f64;
            tariff.prices[Resource::Cost] = 16.0 * mesh.tour / cheapest.max(typical);
        }
        let mut search = Self {
            scene,
            task,
            mesh,
            found,
            tariff,
            branches: Vec::new(),
            rival: None,
            is_binding: PerResource::default(),
            repricings: 0,
            width: FIRST_WIDTH,
            was_crowded: false,
            fineness: 1.0,
            inner_wait: (0, 1),
        };
        search.restart();
        search
    }

    /// Starts the branches afresh, as a certificate has one set of prices.
    fn restart(&mut self) {
        let window = self.scene.window;
        let parts = if window > 0.0 { 4 } else { 1 };
        let branch = |part: u32| {
            let [from, to] = [part, part + 1].map(|end| window * f64::from(end) / f64::from(parts));
            Branch::new(Start { from, to, slope: 1.0 })
        };
        self.branches = (0..parts).map(branch).collect();
        self.rival = None;
    }

    /// Bounds the weakest branch anew, and does what may raise its bound. Returns whether to go on.
    fn round(&mut self, effort: &mut Effort) -> Result<bool, Halt> {
        let index = self.weakest();
        let relaxed = self.bound_branch(index, effort)?;
        let is_fitted = relaxed.relay.as_ref().is_some_and(|relay| self.offer_relay(relay));
        self.note_bound(effort);
        if self.is_closed() {
            return Ok(false);
        }
        let need = self.target() - self.branches[index].bound;
        if need <= 0.0 {
            return Ok(true);
        }
        if relaxed.is_uncounted {
            self.tariff.spread = 2.0 * self.tariff.spread.max(need);
        }
        let Some(relay) = &relaxed.relay else { return Ok(relaxed.is_uncounted) };
        if self.note_binding(&relay.used(self.scene)) {
            self.reprice(effort)?;
            return Ok(true);
        }

        // Where the mesh explains little of the gap, something else must change.
        let error = self.mesh.error_along(relay);
        let is_fine = error <= need / 4.0;
        let is_refined = self.mesh.refine(relay, self.cell_aim(), effort)?;
        let is_outpriced = is_fine && self.rival_value() < self.target();
        if !is_fitted && (is_outpriced || self.is_inner_due(error, need)) {
            self.search_inner(relay.from, effort)?;
        } else if is_outpriced && self.is_priced() {
            self.search_inner(relay.from, effort)?;
        }
        if self.is_closed() {
            return Ok(false);
        }
        if is_fine && self.rival_value() < self.target() {
            return self.heed_limits_better(effort);
        }
        if is_fine && relaxed.was_crowded && self.width < MAX_STATES_AT_A_POINT {
            self.width = (4 * self.width).min(MAX_STATES_AT_A_POINT);
            return Ok(true);
        }
        if error <= need / 2.0 && self.halve(index, relaxed.slopes) {
            return Ok(true);
        }
        if !is_refined {
            self.fineness /= 16.0;
        }
        Ok(self.cell_aim() > self.scene.hair / 16.0 || relaxed.is_uncounted)
    }

    fn weakest(&self) -> usize {
        let bound = |index: &usize| self.branches[*index].bound;
        (0..self.branches.len()).min_by(|a, b| bound(a).total_cmp(&bound(b))).unwrap_or(0)
    }

    /// Makes an outer pass for a branch, and keeps its bound if that is higher.
    fn bound_branch(&mut self, index: usize, effort: &mut Effort) -> Result<Relaxed, Halt> {
        let start = self.branches[index].start;
        let settings = self.settings(Side::Outer, self.tariff);
        let mut pass = Pass::run(self.scene, &self.mesh, settings, start, effort)?;
        let [best, counting] = pass.finishes();
        let bound = best.map_or(f64::INFINITY, |best| best.value) - self.cost_allowance();
        let relay = match counting {
            Some(finish) => pass.relay(finish, effort)?,
            None => None,
        };
        let middle = start.from.midpoint(start.to);
        let slope = |(from, to): (f64, f64)| {
            let [first, last] = [from, to].map(|t| pass.least_at(t + self.scene.course.lap));
            let slope = first.zip(last).map(|(first, last)| (last - first) / (to - from));
            slope.filter(|slope| slope.is_finite()).map_or(start.slope, |own| own.clamp(0.0, 16.0))
        };
        let relaxed = Relaxed {
            relay,
            was_crowded: pass.was_crowded,
            is_uncounted: best
                .is_some_and(|best| counting.is_none_or(|own| best.value < own.value)),
            slopes: [(start.from, middle), (middle, start.to)].map(slope),
        };
        self.was_crowded |= pass.was_crowded;
        if bound > self.branches[index].bound {
            let table = self.task.wants_proof.then(|| Rc::new(pass.into_table()));
            self.branches[index] = Branch { start, bound, table };
        }
        Ok(relaxed)
    }

    /// Takes the bound of the weakest branch, if it is the best so far.
    fn note_bound(&mut self, effort: &mut Effort) {
        let bound = self.branches[self.weakest()].bound;
        if bound > self.found.bound || (bound.is_finite() && self.found.proof.is_none()) {
            let table = |own: &Branch| Some((own.start, own.table.clone()?));
            let tables = self.branches.iter().map(table).collect::<Option<_>>();
            let shown = bound + self.cost_allowance();
            self.found.proof =
                tables.map(|tables| TotalProof { tariff: self.tariff, bound: shown, tables });
            self.found.bound = self.found.bound.max(bound);
        }
        let gap = (self.value(&self.found.cover) - self.found.bound) / self.found.cover.total;
        effort.progress = Progress::closing(effort.progress.stage, gap, self.task.gap);
    }

    /// Replaces a ring's branch by its halves, if it is wide enough.
    fn halve(&mut self, index: usize, slopes: [f64; 2]) -> bool {
        let Start { from, to, .. } = self.branches[index].start;
        if to - from < 64.0 * self.scene.hair || self.branches.len() >= MOST_STARTS {
            return false;
        }
        let middle = from.midpoint(to);
        let first = Start { from, to: middle, slope: slopes[0] };
        let second = Start { from: middle, to, slope: slopes[1] };
        self.branches.splice(index..=index, [first, second].map(Branch::new));
        true
    }

    /// Fits a `relay`, and keeps the cover if it is the best. Returns whether it is within the limits.
    fn offer_relay(&mut self, relay: &Relay) -> bool {
        fitted(self.scene, relay).is_some_and(|cover| self.offer(cover))
    }

    fn offer(&mut self, cover: Cover) -> bool {
        let is_allowed = self.task.limits.allow(&cover.used);
        let is_better = is_allowed && self.value(&cover) < self.value(&self.found.cover);
        if is_better && !self.task.wants_proof {
            self.found.cover = cover;
        } else if self.priced_value(&cover) < self.rival_value() {
            self.rival = Some(cover);
        }
        is_allowed
    }

    /// Notes the limits that are passed for the first time. Returns whether there is one.
    fn note_binding(&mut self, used: &Amounts) -> bool {
        let before = self.is_binding;
        for resource in COUNTABLE {
            self.is_binding[resource] |= self.task.limits.excess(used, resource) > 0;
        }
        self.is_binding != before
    }

    /// Changes the tariff, since at its prices a cover that is not allowed does better than any that is.
    fn heed_limits_better(&mut self, effort: &mut Effort) -> Result<bool, Halt> {
        let rival = self.rival.as_ref().filter(|own| self.priced_value(own) < self.target());
        let used = rival.unwrap_or(&self.found.cover).used;
        let excess = |resource| self.task.limits.excess(&used, resource);
        let is_far_off = COUNTABLE.into_iter().any(|resource| excess(resource).abs() > 2);
        if excess(Resource::Cost) > 0 {
            self.tariff.prices[Resource::Cost] *= 16.0;
            self.restart();
            // Past this, rounding takes more off the bound than the price can add.
            return Ok(f64::EPSILON * self.cost_allowance() < self.tolerance());
        }
        if self.note_binding(&used) || (is_far_off && self.repricings < MOST_REPRICINGS) {
            self.reprice(effort)?;
            return Ok(true);
        }
        let was_counted = std::mem::replace(&mut self.tariff.is_counted, self.is_binding);
        let gap = self.value(&self.found.cover) - self.branches[self.weakest()].bound;
        self.tariff.spread = 1.25 * gap.min(self.found.cover.total);
        self.inner_wait = (0, 1);
        self.rival = None;
        Ok(was_counted != self.is_binding)
    }

    /// Searches for the prices of the limits that bind, one after the other.
    fn reprice(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        self.repricings += 1;
        self.tariff.is_counted = PerResource::default();
        let cut = self.found.cover.cut().min(self.scene.window);
        for resource in COUNTABLE {
            if self.is_binding[resource] {
                let (price, _) = self.search_price(resource, Side::Outer, cut, effort)?;
                self.tariff.prices[resource] = price;
            }
        }
        self.restart();
        Ok(())
    }

    /// The best price of one resource, for the covers from one `cut`. It comes with the last true covers that were
    /// found within its limit and past it.
    fn search_price(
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
    fn search_inner(&mut self, cut: f64, effort: &mut Effort) -> Result<(), Halt> {
        let before = self.value(&self.found.cover);
        if !self.is_priced()
            && let Some((_, relay)) = self.best_relay(Side::Inner, self.tariff, cut, effort)?
        {
            self.offer_relay(&relay);
        }
        for resource in COUNTABLE {
            if self.is_binding[resource] && !self.tariff.is_counted[resource] {
                let (_, covers) = self.search_price(resource, Side::Inner, cut, effort)?;
                let [Some(within), Some(past)] = &covers else { continue };
                for pair in [[within, past], [past, within]] {
                    let cover = spliced(self.scene, pair, &self.task.limits, self.task.cost_weight);
                    cover.map(|cover| self.offer(cover));
                }
            }
        }
        let has_gained = self.value(&self.found.cover) < before - self.tolerance() / 8.0;
        let wait = if has_gained { 1 } else { 2 * self.inner_wait.1 };
        self.inner_wait = (wait - 1, wait);
        Ok(())
    }

    /// The value and the tours of one pass from a `cut`, if it gets to the end.
    fn best_relay(
        &mut self,
        side: Side,
        tariff: Tariff,
        cut: f64,
        effort: &mut Effort,
    ) -> Result<Option<(f64, Relay)>, Halt> {
        let settings = self.settings(side, tariff);
        let mut pass = Pass::run(self.scene, &self.mesh, settings, Start::at(cut), effort)?;
        self.was_crowded |= pass.was_crowded;
        let [_, Some(finish)] = pass.finishes() else { return Ok(None) };
        Ok(pass.relay(finish, effort)?.map(|relay| (finish.value, relay)))
    }

    /// Whether to spend an inner pass now. It is of use once the best cover, and not the mesh, is to blame.
    fn is_inner_due(&mut self, error: f64, need: f64) -> bool {
        if self.inner_wait.0 > 0 {
            self.inner_wait.0 -= 1;
            return false;
        }
        error <= need || error <= 16.0 * self.tolerance()
    }

    fn settings(&self, side: Side, tariff: Tariff) -> Settings {
        let is_forgetful = side == Side::Inner && self.was_crowded;
        Settings { side, tariff, width: self.width, tolerance: self.cell_aim() / 8.0, is_forgetful }
    }

    /// Whether some limit that binds is only priced.
    fn is_priced(&self) -> bool {
        self.is_binding != self.tariff.is_counted
    }

    fn value(&self, cover: &Cover) -> f64 {
        cover.total + self.task.cost_weight * cover.cost
    }

    /// A cover's value as a pass takes it. It is endless if the cover passes a limit that is counted.
    fn priced_value(&self, cover: &Cover) -> f64 {
        let term = |resource: Resource| {
            let excess = self.task.limits.excess(&cover.used, resource);
            match resource {
                _ if self.tariff.is_counted[resource] && excess > 0 => f64::INFINITY,
                _ if self.tariff.is_counted[resource] => 0.0,
                Resource::Cost => self.price_of_cost(excess),
                _ => self.tariff.prices[resource] * excess as f64,
            }
        };
        self.value(cover) + Resource::ALL.into_iter().map(term).sum::<f64>()
    }

    /// The least priced value of a true cover so far.
    fn rival_value(&self) -> f64 {
        let covers = self.rival.iter().chain([&self.found.cover]);
        covers.map(|cover| self.priced_value(cover)).fold(f64::INFINITY, f64::min)
    }

    /// The price of all the cost that the limit allows.
    fn cost_allowance(&self) -> f64 {
        self.price_of_cost(self.task.limits[Resource::Cost].unwrap_or(0))
    }

    fn price_of_cost(&self, units: i128) -> f64 {
        self.tariff.prices[Resource::Cost] * decimal::from_parts(units, self.scene.cost_exponent)
    }

    /// By how much the bound may stay below the best value.
    fn tolerance(&self) -> f64 {
        let aim = if self.task.wants_proof { AIM_OF_PROOF } else { AIM };
        aim * self.task.gap * self.found.cover.total
    }

    /// The error to which the cells at a hand-over are refined.
    fn cell_aim(&self) -> f64 {
        self.fineness * self.tolerance() / (2 * self.found.cover.tours.len() + 2) as f64
    }

    /// The bound that would close the gap.
    fn target(&self) -> f64 {
        self.value(&self.found.cover) - self.tolerance()
    }

    fn is_closed(&self) -> bool {
        self.found.bound >= self.target() && (self.found.proof.is_some() || !self.task.wants_proof)
    }
}

impl Branch {
    fn new(start: Start) -> Self {
        Self { start, bound: f64::NEG_INFINITY, table: None }
    }
}

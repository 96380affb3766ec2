//! The least total, to a gap: outer passes bound it, and the mesh is refined where their best tours hand over.
//!
//! A path has one start. A ring has a list of them, which together hold every cut, and the one with the lowest bound
//! is halved.

use std::rc::Rc;

use super::accounts::Tariff;
use super::cover::{Amounts, Cover, Limits, PerResource, Relay, Resource};
use super::effort::{Effort, Halt};
use super::fit::{fitted, joined, spliced};
use super::mesh::Mesh;
use super::pass::{Pass, Settings};
use super::prices::{PriceSearch, Trial};
use super::scene::Scene;
use super::table::{Start, Table};
use super::watch::Watch;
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

/// Where so many limits bind, finding them all takes many passes. If on average no more than so many depots are near
/// a point, it is quicker to watch every depot.
const MANY_WATCHED: usize = 32;
const SPARSE: f64 = 6.0;

/// The most inner passes for one cover.
const MOST_ATTEMPTS: usize = 3;

/// The steepest start of a ring.
const STEEPEST: f64 = 16.0;

/// How often the prices are searched again before the limits are counted.
const MOST_REPRICINGS: usize = 3;

/// Limits up to these are counted at once, since that takes fewer passes than to find their price.
const FEW: Amounts = PerResource([8, 4, 0]);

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
    /// What its last pass gave, until that has been acted on.
    relaxed: Option<Relaxed>,
}

/// What an outer pass gave, beside its bound.
struct Relaxed {
    relay: Option<Relay>,
    /// About how much too short the mesh made those tours seem.
    error: f64,
    /// Whether they were fitted to a cover within the limits.
    is_fitted: bool,
    was_crowded: bool,
    /// Whether its best state had stopped counting.
    is_uncounted: bool,
    /// The slopes for the two halves of its start.
    slopes: [f64; 2],
    /// The size of the mesh, and the search's count of changes, at the time.
    cells: usize,
    changes: usize,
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
    watch: Watch,
    branches: Vec<Branch>,
    /// The true cover that is cheapest at the current prices. It may pass a limit, and no bound can rise above it.
    rival: Option<Cover>,
    /// The resources whose limits some pass has gone past.
    is_binding: PerResource<bool>,
    repricings: usize,
    /// How often the watch, the tariff or the width has changed. What a pass gave before that is out of date.
    changes: usize,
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
            watch: Watch::none(scene),
            branches: Vec::new(),
            rival: None,
            is_binding: PerResource::default(),
            repricings: 0,
            changes: 0,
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

    /// Takes one step for the weakest branch: bounds it, or does what may raise its bound. Returns whether to go on.
    fn round(&mut self, effort: &mut Effort) -> Result<bool, Halt> {
        let index = self.weakest();
        let relaxed = self.branches[index].relaxed.take();
        let goes_on = match relaxed.filter(|relaxed| relaxed.changes == self.changes) {
            Some(relaxed) => self.improve(index, &relaxed, effort)?,
            None => {
                self.bound_branch(index, effort)?;
                self.note_bound(effort);
                true
            }
        };
        Ok(goes_on && !self.is_closed())
    }

    /// Changes whatever makes a branch's `relaxed` tours seem cheaper than any true ones. Returns whether that is
    /// still possible.
    fn improve(
        &mut self,
        index: usize,
        relaxed: &Relaxed,
        effort: &mut Effort,
    ) -> Result<bool, Halt> {
        let need = self.target() - self.branches[index].bound;
        if relaxed.is_uncounted {
            self.tariff.spread = 2.0 * self.tariff.spread.max(need);
            self.changes += 1;
        }
        let Some(relay) = &relaxed.relay else { return Ok(relaxed.is_uncounted) };
        // Where the mesh explains little of the gap, something else must change.
        let is_fine = relaxed.error <= need / 4.0;
        let needed = joined(self.scene, relay);
        if self.watch.learn_from(self.scene, &needed) {
            self.changes += 1;
            if self.watch.count() > MANY_WATCHED && self.mesh.density() <= SPARSE {
                self.watch = Watch::all(self.scene);
            }
            if !is_fine {
                self.mesh.refine(relay, self.cell_aim(), effort)?;
            }
            return Ok(true);
        }
        if self.note_binding(&needed.used(self.scene)) {
            self.reprice(effort)?;
            return Ok(true);
        }

        self.mesh.refine(relay, self.cell_aim(), effort)?;
        let is_outpriced = is_fine && self.rival_value() < self.target();
        let is_near = relaxed.error <= need.max(16.0 * self.tolerance());
        if is_outpriced || ((is_fine || is_near && !relaxed.is_fitted) && self.is_inner_due()) {
            self.search_inner(relay.from, effort)?;
        }
        if self.is_closed() || relaxed.changes != self.changes {
            return Ok(true);
        }
        if is_fine && self.rival_value() < self.target() {
            return self.heed_limits_better(effort);
        }
        if is_fine && relaxed.was_crowded && self.width < MAX_STATES_AT_A_POINT {
            self.width = (4 * self.width).min(MAX_STATES_AT_A_POINT);
            self.changes += 1;
            return Ok(true);
        }
        // The tours of a ring's branch also gain by not ending where they start.
        let slip = (relay.end() - self.scene.course.lap - relay.from).abs();
        if relaxed.error <= slip.min(need / 2.0) && self.halve(index, relaxed.slopes) {
            return Ok(true);
        }
        if self.mesh.cells.len() == relaxed.cells {
            self.fineness /= 16.0;
        }
        Ok(self.cell_aim() > self.scene.hair / 16.0)
    }

    fn weakest(&self) -> usize {
        let bound = |index: &usize| self.branches[*index].bound;
        (0..self.branches.len()).min_by(|a, b| bound(a).total_cmp(&bound(b))).unwrap_or(0)
    }

    /// Makes an outer pass for a branch, and keeps its bound if that is higher.
    fn bound_branch(&mut self, index: usize, effort: &mut Effort) -> Result<(), Halt> {
        let start = self.branches[index].start;
        let settings = self.settings(Side::Outer, self.tariff);
        let mut pass = Pass::run(self.scene, &self.mesh, settings, start, effort)?;
        let [best, counting] = pass.finishes();
        let bound = best.map_or(f64::INFINITY, |best| best.value) - self.cost_allowance();
        let relay = match counting {
            Some(finish) => pass.relay(finish, effort)?,
            None => None,
        };
        // If a start rises as the potential does a lap later, no cover gains by ending early or late.
        let slope = |share: f64| {
            let t = start.from + share * (start.to - start.from) + self.scene.course.lap;
            pass.slope_at(t).map_or(start.slope, |slope| slope.clamp(0.0, STEEPEST))
        };
        let slopes = [0.25, 0.75].map(slope);
        let was_crowded = pass.was_crowded;
        let table = self.task.wants_proof.then(|| Rc::new(pass.into_table()));
        self.was_crowded |= was_crowded;
        let relaxed = Relaxed {
            error: relay.as_ref().map_or(0.0, |relay| self.mesh.error_along(relay)),
            is_fitted: relay.as_ref().is_some_and(|relay| self.offer_relay(relay)),
            relay,
            was_crowded,
            is_uncounted: best
                .is_some_and(|best| counting.is_none_or(|own| best.value < own.value)),
            slopes,
            cells: self.mesh.cells.len(),
            changes: self.changes,
        };
        let branch = &mut self.branches[index];
        if bound > branch.bound {
            branch.bound = bound;
            branch.table = table;
        }
        branch.relaxed = Some(relaxed);
        Ok(())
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
    fn reprice(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        self.repricings += 1;
        self.tariff.is_counted = PerResource::default();
        let is_few = |own: Resource| self.task.limits[own].is_some_and(|limit| limit <= FEW[own]);
        if COUNTABLE.into_iter().all(|resource| !self.is_binding[resource] || is_few(resource)) {
            self.count();
            return Ok(());
        }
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

    /// Whether it is time for another inner pass.
    fn is_inner_due(&mut self) -> bool {
        let wait = self.inner_wait.0;
        self.inner_wait.0 = wait.saturating_sub(1);
        wait == 0
    }

    fn settings(&self, side: Side, tariff: Tariff) -> Settings<'_> {
        let is_forgetful = side == Side::Inner && self.was_crowded;
        Settings {
            side,
            watch: &self.watch,
            tariff,
            width: self.width,
            tolerance: self.cell_aim() / 8.0,
            is_forgetful,
        }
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
        Self { start, bound: f64::NEG_INFINITY, table: None, relaxed: None }
    }
}

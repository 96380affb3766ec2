//! The choice of depots, where they have prices or their number has a limit.
//!
//! This is annealing too. A *trial* gives up a few neighbouring sites and takes up others, and then searches
//! briefly among the routes nearby. Routes may be left too long, at a penalty that rises while they are.

use fastrand::Rng;

use super::anneal::{Annealer, Effort, Focus};
use super::route::MeshRoute;
use super::routing::Routing;
use super::stock::Stock;
use crate::model::Clock;
use crate::planner::Objective;
use crate::planner::network::mesh::EdgeMesh;
use crate::planner::network::rank::{self, Rank};

/// The numbers of sites that a trial gives up and takes up. Each entry is as likely as any other.
const CHANGES: [[usize; 2]; 10] =
    [[1, 0], [1, 0], [1, 1], [1, 1], [1, 1], [2, 1], [2, 1], [0, 1], [1, 2], [2, 2]];

/// A site that is taken up is among so many of the nearest that reach the place of the trial.
const CHOICES: [usize; 3] = [3, 8, 32];

/// The chance that the site to give up is sought all over the network, and the number that are then compared.
const AFAR: f64 = 0.25;
const COMPARED: usize = 8;

/// The trials together do `WORK` times the work of a search, and at least `LEAST_WORK`. Each does `TRIAL_WORK`,
/// and as much again for each scale of line that it looks at. One that is not worth making counts as `IDLE_WORK`.
const WORK: f64 = 2.0;
const LEAST_WORK: f64 = 6e6;
const TRIAL_WORK: f64 = 5e4;
const IDLE_WORK: f64 = 4e3;

/// The first temperature, as a share of what a site and its routes cost on average, and the last, as a share of what
/// its routes alone cost.
const TEMPERATURES: [f64; 2] = [0.05, 0.002];

/// The least and the greatest penalty for one scale of excess, in the first of those units, and the factor by which it moves
/// after each trial.
const PENALTIES: [f64; 2] = [1.0, 1e4];
const PENALTY_FACTOR: f64 = 1.4;

/// Where length is free, or nearly so, the whole total counts as this share of the least price above 0.
const LEAST_LENGTH_SHARE: f64 = 1e-3;

pub struct Siting<'a> {
    annealer: &'a Annealer<'a>,
    mesh: &'a EdgeMesh,
    objective: Objective,
    /// What the objective charges for each site.
    prices: Vec<f64>,
    max_depots: usize,
}

/// What a trial changes, near a node.
struct Change {
    node: usize,
    given_up: Vec<usize>,
    taken_up: Vec<usize>,
}

impl<'a> Siting<'a> {
    /// `None` if there is nothing to choose, as every depot may be used for nothing.
    pub fn new(annealer: &'a Annealer, mesh: &'a EdgeMesh, objective: Objective) -> Option<Self> {
        let problem = &mesh.places.problem;
        let max_depots = problem.max_depots().unwrap_or(usize::MAX);
        if max_depots >= mesh.sites.all.len() && !rank::has_prices(problem, objective) {
            return None;
        }
        let prices = mesh.sites.all.iter().map(|site| rank::price(problem, objective, site.depot));
        Some(Self { annealer, mesh, objective, prices: prices.collect(), max_depots })
    }

    /// Replaces `solution` by the best that the trials meet, and leaves only its sites chosen. Returns whether
    /// the clock cut the work short. To get within the limit on depots, it may pass its own time until the `last` is over.
    pub fn improve(
        &self,
        solution: &mut Routing,
        effort: &Effort,
        last: &Clock,
        listener: &mut dyn FnMut(f64, f64),
    ) -> bool {
        let mut rng = Rng::with_seed(effort.seed);
        let effort = &Effort { fleet: effort.fleet.max(solution.drones()), ..*effort };
        self.give_up_unused(solution);
        let mut current = solution.clone();
        while self.rank(&current).depots_beyond > 0 && !last.is_over() {
            let change = self.forced_change(&current, &mut rng);
            current = self.trial(&current, &change, effort, &mut rng).0;
            self.keep_better(solution, &current);
        }

        let length_price = self.length_price(&current);
        let least_price = self.least_price().unwrap_or(0.0);
        let cost = |routing: &Routing| self.price_of(routing) + length_price * routing.total;
        let work =
            effort.work * (WORK * self.annealer.default_work(&current, false)).max(LEAST_WORK);
        let mut worked = 0.0;
        let mut penalty = PENALTIES[0];
        loop {
            let done = effort.done(worked / work);
            if done >= 1.0 {
                return worked < work;
            }
            listener(done, solution.total);
            let sites = stock(&current).used().count() as f64;
            // Routes that are too long may do with free sites alone. The penalty must still outweigh a price.
            let unit = (cost(&current) / sites).max(self.mean_price(solution)).max(least_price);
            let of_routes = length_price * current.total / sites;
            let first = TEMPERATURES[0] * unit;
            let last = TEMPERATURES[1] * of_routes;
            let leeway = -first * (last / first).powf(done) * rng.f64().ln();
            let charge = |routing: &Routing| penalty * unit * routing.excess / self.mesh.scale;
            // No trial is likely to save more than all of the excess, and the routes of two sites.
            let hope = charge(&current) + 2.0 * of_routes + leeway;
            let change = self.change(&current, &mut rng).filter(|own| self.rise(own) <= hope);
            let Some(change) = change else {
                worked += IDLE_WORK;
                continue;
            };
            let (tried, its_work) = self.trial(&current, &change, effort, &mut rng);
            worked += its_work;
            self.keep_better(solution, &tried);
            if cost(&tried) + charge(&tried) < cost(&current) + charge(&current) + leeway {
                current = tried;
            }
            let factor = if current.too_long > 0 { PENALTY_FACTOR } else { 1.0 / PENALTY_FACTOR };
            penalty = (penalty * factor).clamp(PENALTIES[0], PENALTIES[1]);
        }
    }

    /// The routing after a `change` and a brief search, and the work that this took.
    fn trial(
        &self,
        current: &Routing,
        change: &Change,
        effort: &Effort,
        rng: &mut Rng,
    ) -> (Routing, f64) {
        let mut stock = stock(current).recalled();
        change.given_up.iter().for_each(|&site| stock.allowed[site] = 0);
        change
            .taken_up
            .iter()
            .for_each(|&site| stock.allowed[site] = Stock::limit(self.mesh, site));
        let stays = |route: &MeshRoute| stock.allowed[stock.site(route.home)] > 0;
        let (kept, gone): (Vec<_>, Vec<_>) = current.flown().cloned().partition(stays);
        let loose = Vec::from_iter(gone.into_iter().flat_map(|route| route.parts));

        let mut tried = Routing::new(self.mesh, &kept, Some(stock));
        if self.annealer.place(&mut tried, &loose, effort.fleet, rng).is_err() {
            return (current.clone(), 0.0);
        }
        let pieces = self.annealer.pieces_near(change.node, &loose);
        let work = TRIAL_WORK * (1.0 + Annealer::scales_in(&pieces));
        let focus = Some(Focus { pieces: &pieces, work });
        let brief = Effort { seed: rng.u64(..), aim: 0.0, focus, ..*effort };
        self.annealer.improve(&mut tried, &brief, &mut |_, _| {});
        self.give_up_unused(&mut tried);
        (tried, work)
    }

    /// A random change near a random route, which is often one that is too long. `None` if it cannot be made, or
    /// cannot help.
    fn change(&self, current: &Routing, rng: &mut Rng) -> Option<Change> {
        let stock = stock(current);
        let is_repair = current.too_long > 0 && rng.bool();
        let routes = Vec::from_iter(current.flown().filter(|own| !is_repair || own.excess() > 0.0));
        let route = routes[rng.usize(..routes.len())];
        let node = route.random_edge(rng);
        let at = &self.mesh.points[node];
        let [down, up] = CHANGES[rng.usize(..CHANGES.len())];

        let count = CHOICES[rng.usize(..CHOICES.len())];
        let mut taken_up = self.mesh.sites.reaching(at, count, |site| stock.allowed[site] == 0);
        rng.shuffle(&mut taken_up);
        taken_up.truncate(up);

        let is_afar = up > 0 && rng.f64() < AFAR;
        let first = if is_afar { self.least_needed(current, rng) } else { stock.site(route.home) };
        let is_other = |site: usize| site != first && stock.sent[site] > 0 && self.counts(site);
        let mut given_up = self.mesh.sites.nearest(at, 2, is_other);
        rng.shuffle(&mut given_up);
        if self.counts(first) {
            given_up.insert(0, first);
        }
        given_up.truncate(down);

        let chosen = stock.allowed.iter().filter(|&&drones| drones > 0).count();
        let is_whole = given_up.len() == down && taken_up.len() == up;
        let saves_nothing = up < down && given_up.iter().all(|&site| self.prices[site] == 0.0);
        let is_allowed = is_whole && (1..=self.max_depots).contains(&(chosen + up - down));
        (is_allowed && !saves_nothing).then_some(Change { node, given_up, taken_up })
    }

    /// Gives up one site, for a routing that has too many.
    fn forced_change(&self, current: &Routing, rng: &mut Rng) -> Change {
        let site = self.least_needed(current, rng);
        let mut routes = current.flown().filter(|route| route.home == self.mesh.home(site));
        let node = routes.next().expect("a site in use").random_edge(rng);
        Change { node, given_up: vec![site], taken_up: Vec::new() }
    }

    /// Of a few random sites in use, the one whose drones would have the least way to go to the next such site.
    fn least_needed(&self, current: &Routing, rng: &mut Rng) -> usize {
        let stock = stock(current);
        let sites = &self.mesh.sites;
        let need = |site: usize| {
            let at = &sites.cloud.points[site];
            let next = sites.nearest(at, 1, |other| other != site && stock.sent[other] > 0);
            stock.sent[site] as f64 * next.first().map_or(0.0, |&next| sites.way(next, at))
        };
        let used = Vec::from_iter(stock.used());
        let compared = (0..COMPARED).map(|_| used[rng.usize(..used.len())]);
        compared.min_by(|&a, &b| need(a).total_cmp(&need(b))).expect("a site")
    }

    /// Whether using a site has a price, or counts against a limit. Any other site stays chosen.
    fn counts(&self, site: usize) -> bool {
        self.max_depots < self.prices.len() || self.prices[site] > 0.0
    }

    fn give_up_unused(&self, routing: &mut Routing) {
        let stock = routing.stock.as_mut().expect("a stock");
        for site in 0..stock.sent.len() {
            if stock.sent[site] == 0 {
                stock.allowed[site] =
                    if self.counts(site) { 0 } else { Stock::limit(self.mesh, site) };
            }
        }
    }

    fn keep_better(&self, best: &mut Routing, other: &Routing) {
        if self.rank(other) < self.rank(best) {
            best.clone_from(other);
        }
    }

    fn rank(&self, routing: &Routing) -> Rank {
        let depot = |site: usize| self.mesh.sites.all[site].depot;
        let depots = Vec::from_iter(stock(routing).used().map(depot));
        let Routing { total, excess, .. } = *routing;
        Rank::new(
            &self.mesh.places.problem,
            self.objective,
            &depots,
            routing.drones(),
            total,
            excess,
        )
    }

    /// What a unit of length counts for in the trials. It is above 0, so that the total breaks ties.
    fn length_price(&self, routing: &Routing) -> f64 {
        let Some(least) = self.least_price() else { return 1.0 };
        let own = rank::length_price(&self.mesh.places.problem, self.objective);
        own.max(LEAST_LENGTH_SHARE * least / routing.total)
    }

    /// The least price above 0.
    fn least_price(&self) -> Option<f64> {
        self.prices.iter().copied().filter(|&price| price > 0.0).reduce(f64::min)
    }

    fn mean_price(&self, routing: &Routing) -> f64 {
        self.price_of(routing) / stock(routing).used().count() as f64
    }

    fn price_of(&self, routing: &Routing) -> f64 {
        stock(routing).used().map(|site| self.prices[site]).sum()
    }

    /// How much more the sites cost after a `change`, if all that it takes up are used.
    fn rise(&self, change: &Change) -> f64 {
        let price = |sites: &[usize]| sites.iter().map(|&site| self.prices[site]).sum::<f64>();
        price(&change.taken_up) - price(&change.given_up)
    }
}

fn stock(routing: &Routing) -> &Stock {
    routing.stock.as_ref().expect("depots are chosen only with a stock")
}

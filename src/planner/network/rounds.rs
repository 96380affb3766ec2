//! Several searches from one start, two at a time, of which the best is kept.

use super::check::measure;
use super::mesh::EdgeMesh;
use super::rank::{self, Rank};
use super::round_points::rounded;
use super::search::{Annealer, Effort, Routing, Siting, Stock, joined};
use super::slide;
use crate::model::{Clock, Error, Progress, both};
use crate::planner::Options;
use crate::problem::{Flight, Problem, total_length};

/// The number of rounds by default. With a time limit there may be more, and each further round does `GROWTH`
/// times the work of the one before.
const ROUNDS: u64 = 2;
const GROWTH: f64 = 1.5;

/// Where depots are to be chosen, the search with all of them gets this share of the usual work and of the time.
const BEFORE_SITING: f64 = 0.25;

/// Shares of the time that is left. See [`Search::clock_for`].
const OVER_HALF: f64 = 0.55;
const NEARLY_ALL: f64 = 0.97;

/// While there is no plan, the further rounds get this share of the time, and leave the rest for trying cures.
const BEFORE_CURES: f64 = 0.7;

pub struct Rounds<'a> {
    pub mesh: &'a EdgeMesh,
    pub options: &'a Options,
    pub lower_bound: f64,
    /// The depots of a plan that is known, in rising order. One search of each round starts with only these.
    pub known_depots: Option<Vec<usize>>,
}

/// What all rounds start from.
struct Start<'a> {
    annealer: &'a Annealer<'a>,
    siting: Option<Siting<'a>>,
    /// The routing of each of a round's two searches.
    routings: [Routing; 2],
}

/// What one search is given.
#[derive(Clone, Copy)]
struct Search<'a> {
    annealer: &'a Annealer<'a>,
    seed: u64,
    /// A multiple of the default.
    work: f64,
    clock: Clock<'a>,
    /// Whether it is in the last of the default rounds.
    is_last: bool,
}

impl<'a> Search<'a> {
    /// The clock of a pass that is meant to take this `share` of the time that is left.
    ///
    /// No pass may be hurried if all default work fits the limit. A pass in the first round has its like in the second,
    /// so half of the time is enough for it. A pass in the second has a result to fall back on, and keeps no time for
    /// later ones.
    fn clock_for(&self, share: f64) -> Clock<'a> {
        self.clock.share(if self.is_last { NEARLY_ALL } else { share })
    }
}

impl Rounds<'_> {
    /// The best flights that were found, with their true lengths, and whether the clock or an interrupt cut the default
    /// work short. It gives [`Error::Stopped`] if there was no time for flights to start from.
    pub fn run(
        &self,
        clock: &Clock,
        listener: &mut dyn FnMut(Progress),
    ) -> Result<(Vec<Flight>, bool), Error> {
        let annealer = &Annealer::new(self.mesh, clock);
        let start = self.start(annealer, clock)?;
        let mut best = self.first_tours(&start, clock);
        let mut was_stopped = false;
        for round in 0..ROUNDS {
            was_stopped |= clock.is_over() || self.round(&start, round, &mut best, clock, listener);
            if self.closes_gap(&best) {
                break;
            }
        }
        let mut best = self.finished(best, clock);
        was_stopped |= clock.is_over();

        let spare = clock.share(if self.rank(&best).is_plan() { 1.0 } else { BEFORE_CURES });
        let goes_on = clock.has_limit() && self.options.spends_spare_time;
        for round in
            (ROUNDS..).take_while(|_| goes_on && clock.spent() < 0.9 && spare.spent() < 0.9)
        {
            if self.closes_gap(&best) {
                break;
            }
            let mut found = best.clone();
            self.round(&start, round, &mut found, &spare, listener);
            if self.rank(&found) < self.rank(&best) {
                best = self.finished(found, clock);
            }
        }
        Ok((best, was_stopped || clock.is_interrupted()))
    }

    fn start<'a>(&'a self, annealer: &'a Annealer, clock: &Clock) -> Result<Start<'a>, Error> {
        let siting = Siting::new(annealer, self.mesh, self.options.objective);
        let has_stock = self.problem().depots_differ() || siting.is_some();
        let first = annealer.first(has_stock.then(|| Stock::full(self.mesh)), clock)?;
        let known = self.known_stock().filter(|_| siting.is_some() && !clock.is_over());
        let second = known.and_then(|stock| annealer.first(Some(stock), clock).ok());
        let second = second.unwrap_or_else(|| first.clone());
        Ok(Start { annealer, siting, routings: [first, second] })
    }

    /// The tours that the searches must beat: those that they start from, or a postman's tour that fits the range only
    /// off the mesh.
    fn first_tours(&self, start: &Start, clock: &Clock) -> Vec<Flight> {
        let routing = &start.routings[0];
        let tours = routing.tours(self.mesh);
        let stock = routing.stock.as_ref().map(Stock::recalled);
        let whole = start.annealer.barely_too_long(stock);
        let slid = whole.map(|whole| slide::polished(self.mesh, vec![whole], clock));
        slid.filter(|slid| self.rank(slid) < self.rank(&tours)).unwrap_or(tours)
    }

    /// Runs two searches, whose tours replace the `best` unless they are worse. Says whether the clock cut one short.
    fn round(
        &self,
        start: &Start,
        round: u64,
        best: &mut Vec<Flight>,
        clock: &Clock,
        listener: &mut dyn FnMut(Progress),
    ) -> bool {
        let work =
            self.options.network_work * GROWTH.powf((round + 1).saturating_sub(ROUNDS) as f64);
        let run = |own: u64, listener: &mut dyn FnMut(f64, f64)| {
            let seed = self.options.seed.rotate_left(32).wrapping_add(2 * round + own);
            let is_last = round + 1 == ROUNDS;
            let search = Search { annealer: start.annealer, seed, work, clock: *clock, is_last };
            let mut solution = start.routings[own as usize].clone();
            match &start.siting {
                Some(siting) => self.choose_depots(search, siting, solution, listener),
                None => self.fit_fleet(search, &mut solution, listener),
            }
        };
        let so_far = total_length(best);
        let mut report = |done: f64, total: f64| {
            let by_work = (round as f64 + done) / ROUNDS as f64;
            let fraction = if clock.has_limit() { clock.spent() } else { by_work };
            let gap = Some(1.0 - self.lower_bound / total.min(so_far));
            listener(Progress { gap, ..Progress::new("searching", fraction) });
        };
        let (one, other) = both(|| run(0, &mut report), || run(1, &mut |_, _| {}));
        let was_hurried = one.1 || other.1;
        for (tours, _) in [one, other] {
            if self.rank(&tours) <= self.rank(best) {
                *best = tours;
            }
        }
        was_hurried
    }

    /// The `tours` with their true lengths, and with round hand-overs where that gains.
    fn finished(&self, tours: Vec<Flight>, clock: &Clock) -> Vec<Flight> {
        let mut flights = slide::tidy(tours);
        measure(self.problem(), &mut flights);
        if !self.mesh.runs(false).is_empty() {
            return flights;
        }
        rounded(self.problem(), self.mesh.scale, flights, clock)
    }

    /// Runs one search, and says whether the clock cut it short. It first plans for a free fleet, twice if the
    /// depots run out of drones. It searches again with the fleet's limit only if that plan has too many drones.
    /// If it still has, whole routes are joined, and the search goes on from there.
    fn fit_fleet(
        &self,
        search: Search,
        solution: &mut Routing,
        listener: &mut dyn FnMut(f64, f64),
    ) -> (Vec<Flight>, bool) {
        let mut was_hurried = false;
        let mut pass = |solution: &mut Routing, fleet: usize, share: f64, is_hard: bool| {
            let effort = Effort { is_hard, ..self.effort(search, fleet, share) };
            was_hurried |= search.annealer.improve(solution, &effort, listener);
            slide::polished(self.mesh, solution.tours(self.mesh), &search.clock)
        };
        let may_fail = self.fleet() < usize::MAX || solution.too_long > 0;
        let mut tours = pass(solution, usize::MAX, if may_fail { OVER_HALF } else { 0.93 }, false);
        if solution.too_long > 0 && self.rank(&tours).excess > 0.0 {
            tours = pass(solution, usize::MAX, 0.6, true);
        }
        if tours.len() > self.fleet() {
            tours = pass(solution, self.fleet(), 0.9, true);
        }
        if tours.len() > self.fleet() {
            let mut fewer = joined(solution, self.mesh, self.fleet(), &search.clock);
            if fewer.drones() < tours.len() {
                tours = pass(&mut fewer, self.fleet(), 0.9, true);
                *solution = fewer;
            }
        }
        (tours, was_hurried)
    }

    /// The same where depots are to be chosen: a short search with those that the `solution` may use, the choice,
    /// and a search with the chosen ones.
    fn choose_depots(
        &self,
        search: Search,
        siting: &Siting,
        mut solution: Routing,
        listener: &mut dyn FnMut(f64, f64),
    ) -> (Vec<Flight>, bool) {
        let clock = search.clock_for(BEFORE_SITING);
        let short = Search { work: search.work * BEFORE_SITING, clock, ..search };
        let (before, mut was_hurried) =
            self.fit_fleet(short, &mut solution, &mut |done, total| listener(0.1 * done, total));

        let effort = self.effort(search, self.fleet(), 0.65);
        let mut report = |done: f64, total: f64| listener(0.1 + 0.6 * done, total);
        was_hurried |= siting.improve(&mut solution, &effort, &search.clock, &mut report);

        let effort = self.effort(search, self.fleet(), 0.9);
        let mut report = |done: f64, total: f64| listener(0.7 + 0.3 * done, total);
        was_hurried |= search.annealer.improve(&mut solution, &effort, &mut report);
        let after = slide::polished(self.mesh, solution.tours(self.mesh), &search.clock);
        (if self.rank(&before) < self.rank(&after) { before } else { after }, was_hurried)
    }

    /// One pass of a `search`, which gets this `share` of the time that is left.
    fn effort<'a>(&self, search: Search<'a>, fleet: usize, share: f64) -> Effort<'a> {
        let Search { seed, work, .. } = search;
        let clock = search.clock_for(share);
        Effort { seed, work, fleet, is_hard: false, aim: self.aim(), clock, focus: None }
    }

    /// The stock in which only the known depots are chosen.
    fn known_stock(&self) -> Option<Stock> {
        let known = self.known_depots.as_ref()?;
        let mut stock = Stock::full(self.mesh);
        for (allowed, site) in stock.allowed.iter_mut().zip(&self.mesh.sites.all) {
            if known.binary_search(&site.depot).is_err() {
                *allowed = 0;
            }
        }
        stock.allowed.iter().any(|&drones| drones > 0).then_some(stock)
    }

    /// Whether the `tours` are a plan that is within the gap of the best. A short total does not show that
    /// where depots have prices.
    fn closes_gap(&self, tours: &[Flight]) -> bool {
        let rank = self.rank(tours);
        let has_prices = rank::has_prices(self.problem(), self.options.objective);
        rank.is_plan() && rank.total <= self.aim() && !has_prices
    }

    fn rank(&self, tours: &[Flight]) -> Rank {
        Rank::of(self.problem(), self.options.objective, tours)
    }

    fn problem(&self) -> &Problem {
        &self.mesh.places.problem
    }

    fn fleet(&self) -> usize {
        self.problem().allowed_drones()
    }

    /// A total that closes the gap.
    fn aim(&self) -> f64 {
        self.lower_bound / (1.0 - self.options.gap)
    }
}

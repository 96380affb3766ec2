//! One search for the least total, the fewest depots or the least cost: mesh, bounds, search, slide.

use super::beyond_zones;
use super::bound::{self, NetworkBound};
use super::check::checked;
use super::mesh::EdgeMesh;
use super::needs::Needs;
use super::rank::{self, Rank};
use super::rounds::Rounds;
use super::shortage::{self, Least};
use super::terms::Ranges;
use crate::model::range::safe_bound;
use crate::model::{Clock, Error, NoCover, Outcome, Progress};
use crate::planner::{Objective, Options};
use crate::problem::{Problem, Solution};

/// The share of the time that the bound on the total may take, and then the bounds on depots of what is left.
const FOR_BOUNDS: f64 = 0.5;

/// Finds a good solution, and bounds that none is below. It is no worse than a `known` cover that is within
/// the fleet and the limits on depots.
pub fn least(
    problem: &Problem,
    options: &Options,
    known: Option<Solution>,
    clock: &Clock,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Solution>, Error> {
    let (attempt, least) = match search(problem, options, known, clock, listener)? {
        Found::Outcome(outcome) => return Ok(outcome),
        Found::Attempt(attempt, least) => (attempt, least),
    };
    let is_cover = |cured: &Problem| has_cover(cured, options, clock);
    let rank = Rank::of(problem, options.objective, &attempt.flights);
    Ok(Outcome::NoCover(shortage::after_search(problem, &attempt, rank, least, clock, is_cover)))
}

/// Whether a search finds any plan for a `cured` problem.
fn has_cover(cured: &Problem, options: &Options, clock: &Clock) -> bool {
    let any_plan = options.one_of_several().with_objective(Objective::Total).with_gap(1.0);
    let found = search(cured, &any_plan, None, clock, &mut |_| {});
    matches!(found, Ok(Found::Outcome(Outcome::Cover(_))))
}

pub enum Found {
    Outcome(Outcome<Solution>),
    /// The best flights of a search that has no plan.
    Attempt(Solution, Least),
}

/// As [`least`], but it does not look for the cause or the cures if it finds no plan.
pub fn search(
    problem: &Problem,
    options: &Options,
    mut known: Option<Solution>,
    clock: &Clock,
    listener: &mut dyn FnMut(Progress),
) -> Result<Found, Error> {
    let no_cover = |cause: NoCover| Ok(Found::Outcome(Outcome::NoCover(cause)));
    if problem.open_depots().next().is_none() {
        return no_cover(shortage::all_closed(problem));
    }
    let rank = |solution: &Solution| Rank::of(problem, options.objective, &solution.flights);
    let mesh = match EdgeMesh::new(problem, clock) {
        Ok(mesh) => mesh,
        Err(stopped) => {
            let known = known.filter(|own| rank(own).is_plan()).ok_or(stopped)?;
            let solution = Solution { was_stopped: true, ..known };
            return Bounds::without_mesh(problem).given_to(solution, problem, options.objective);
        }
    };
    let uncovered = mesh.uncovered();

    // The known cover is the answer if it covers what the mesh cannot, which happens at the very edge of a reach.
    if let Some(solution) = known.take_if(|own| !uncovered.is_empty() && rank(own).is_plan()) {
        let mut bounds = Bounds::of(&mesh, options.objective, clock);
        bounds.total = bounds.total.max(problem.length());
        let solution =
            Solution { was_stopped: solution.was_stopped || bounds.were_cut, ..solution };
        return bounds.given_to(solution, problem, options.objective);
    }
    if !uncovered.is_empty() && mesh.metric.range < Ranges::of(problem).longest {
        let cause = format!(
            "a flight of over {:e} m is needed, the limit on a network; add a depot nearer by",
            mesh.metric.range
        );
        return Err(Error::too_large("depots", cause));
    }
    if !uncovered.is_empty() && (!problem.rules.is_partial || mesh.runs(true).is_empty()) {
        if mesh.has_zones() {
            return no_cover(beyond_zones::cause(&mesh, clock, |cured| {
                has_cover(cured, options, clock)
            }));
        }
        return no_cover(mesh.out_of_reach());
    }
    let bounds = Bounds::of(&mesh, options.objective, clock);
    if let Some(cause) = shortage::before_search(problem, bounds.least) {
        return no_cover(cause);
    }

    let known_depots = known.as_ref().filter(|own| rank(own).is_plan()).map(Solution::depots_used);
    let rounds = Rounds { mesh: &mesh, options, lower_bound: bounds.total, known_depots };
    let (flights, was_hurried) = match rounds.run(clock, listener) {
        Ok(found) => found,
        Err(stopped) => {
            let known = known.filter(|own| rank(own).is_plan()).ok_or(stopped)?;
            let solution = Solution { was_stopped: true, ..known };
            return bounds.given_to(solution, problem, options.objective);
        }
    };
    let was_stopped = was_hurried || bounds.were_cut;
    let own = Solution { uncovered, was_stopped, ..Solution::new(flights) };
    let best = match known.filter(|other| own.uncovered.is_empty() && rank(other) < rank(&own)) {
        Some(solution) => Solution { was_stopped, ..solution },
        None => own,
    };
    if !rank(&best).is_plan() {
        return Ok(Found::Attempt(best, bounds.least));
    }
    bounds.given_to(best, problem, options.objective)
}

/// What no plan for the open edges of a mesh is below.
struct Bounds {
    total: f64,
    longest: f64,
    least: Least,
    cost_of_depots: f64,
    /// Whether the clock may have left them weaker.
    were_cut: bool,
}

impl Bounds {
    /// The bounds on a cover of the whole lines that take no time.
    fn without_mesh(problem: &Problem) -> Self {
        let total = safe_bound(problem.length());
        let least = Least { drones: 1, depots: 1, is_beyond_limits: false };
        Self { total, longest: 0.0, least, cost_of_depots: 0.0, were_cut: true }
    }

    fn of(mesh: &EdgeMesh, objective: Objective, clock: &Clock) -> Self {
        let problem = &mesh.places.problem;
        let for_total = clock.share(FOR_BOUNDS);
        let NetworkBound { total, drones } = bound::of(mesh, &for_total);
        let were_cut = mesh.was_hurried || for_total.is_over();
        let open = mesh.runs(true).into_iter().flat_map(|run| run.start..=run.end);
        let farthest = open.map(|node| mesh.nodes[node].distance).fold(0.0, f64::max);
        // Some flight goes to the farthest point and back.
        let longest = safe_bound(2.0 * (farthest - mesh.metric.noise).max(0.0));
        let least = Least { drones, depots: 1, is_beyond_limits: false };
        let has_needs = problem.depots_differ() || rank::has_prices(problem, objective);
        if !has_needs || mesh.runs(true).is_empty() {
            return Self { total, longest, least, cost_of_depots: 0.0, were_cut };
        }
        let for_needs = clock.share(FOR_BOUNDS);
        let needs = Needs::new(mesh, drones, for_needs);
        let least =
            Least { drones, depots: needs.depots(), is_beyond_limits: needs.are_beyond_all() };
        let cost_of_depots = needs.cost();
        Self { total, longest, least, cost_of_depots, were_cut: were_cut || for_needs.is_over() }
    }

    /// Checks a `solution`, and gives it the bounds that are about its `objective`.
    fn given_to(
        &self,
        mut solution: Solution,
        problem: &Problem,
        objective: Objective,
    ) -> Result<Found, Error> {
        let cost = self.cost_of_depots + problem.length_cost() * self.total;
        solution.longest_lower_bound = (objective == Objective::Longest).then_some(self.longest);
        solution.drones_lower_bound = (objective == Objective::Drones).then_some(self.least.drones);
        solution.depots_lower_bound = (objective == Objective::Depots).then_some(self.least.depots);
        solution.cost_lower_bound = (objective == Objective::Cost).then_some(cost);
        Ok(Found::Outcome(Outcome::Cover(checked(problem, solution, self.total)?)))
    }
}

/// A total that no cover of the whole lines is below.
pub fn of_any(problem: &Problem, clock: &Clock) -> f64 {
    let length = safe_bound(problem.length());
    if !EdgeMesh::fits(problem) {
        return length;
    }
    EdgeMesh::new(problem, clock).map_or(length, |mesh| bound::of(&mesh, clock).total.max(length))
}

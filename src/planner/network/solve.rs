//! From a problem to a checked solution: mesh, bound, search, slide.

use super::bound::{self, NetworkBound};
use super::clock::Clock;
use super::mesh::EdgeMesh;
use super::rounds::Rounds;
use super::separate::{self, SolveLine};
use crate::model::range::longest_allowed;
use crate::model::range::network::BOUND_EXCESS;
use crate::model::{Doubt, Error, NoCover, Outcome, Progress, Stretch, sum};
use crate::planner::Options;
use crate::problem::{Line, Problem, Solution};

/// Finds a short solution, and a total that none is below.
pub fn solve(
    problem: &Problem,
    options: &Options,
    solve_line: SolveLine,
    listener: &mut dyn FnMut(Progress),
) -> Result<Outcome<Solution>, Error> {
    let clock = Clock::start(options);
    let mesh = EdgeMesh::new(problem);
    let uncovered = mesh.uncovered();
    let allowed = problem.allowed_drones();

    // The plan for each line by itself is the answer if it is proved to be the best. It is also the answer if
    // it covers what the mesh cannot, which happens at the very edge of a reach.
    let mut line_by_line = separate::solve(problem, options, solve_line, &clock.share(0.3));
    let is_enough = |solution: &mut Solution| {
        solution.flights.len() <= allowed
            && (solution.lower_bound.is_some() || !uncovered.is_empty())
    };
    if let Some(solution) = line_by_line.take_if(is_enough) {
        let of_the_rest = || bound::of(&mesh, problem.range(), &clock).total.max(problem.length());
        let lower_bound = solution.lower_bound.unwrap_or_else(of_the_rest);
        return checked(problem, solution, lower_bound).map(Outcome::Cover);
    }
    if !uncovered.is_empty() && mesh.metric.range < problem.range() {
        let cause = format!(
            "a flight of over {:e} m is needed, the limit on a network; add a depot nearer by",
            mesh.metric.range
        );
        return Err(Error::too_large("depots", cause));
    }
    if !uncovered.is_empty() && (!problem.rules.is_partial || mesh.runs(true).is_empty()) {
        return Ok(Outcome::NoCover(mesh.out_of_reach(problem)));
    }
    let NetworkBound { total: lower_bound, drones: at_least } =
        bound::of(&mesh, problem.range(), &clock.share(0.25));
    if at_least > allowed {
        return Ok(Outcome::NoCover(NoCover::NotFound { allowed, at_least, found: None }));
    }

    let rounds = Rounds { problem, mesh: &mesh, options, lower_bound };
    let (flights, was_stopped) = rounds.run(&clock, listener);
    let is_better = |other: &Solution| {
        uncovered.is_empty() && rounds.rank(&other.flights) < rounds.rank(&flights)
    };
    let best = match line_by_line.filter(is_better) {
        Some(solution) => Solution { was_stopped, ..solution },
        None => Solution { uncovered, was_stopped, ..Solution::new(flights) },
    };
    if best.flights.len() > allowed {
        let found = Some(best.flights.len());
        return Ok(Outcome::NoCover(NoCover::NotFound { allowed, at_least, found }));
    }
    checked(problem, best, lower_bound).map(Outcome::Cover)
}

/// Measures the flights on the surface itself, and checks the range, the cover and the `lower_bound`.
fn checked(problem: &Problem, mut solution: Solution, lower_bound: f64) -> Result<Solution, Error> {
    for flight in &mut solution.flights {
        let stretches = flight.stretches.iter().map(Stretch::length);
        let length = sum(problem.transits(flight).into_iter().chain(stretches));
        if length.is_nan() || length > longest_allowed(problem.range()) {
            return Err(Error::internal(format!("a tour is {length} long")));
        }
        if length > problem.range() {
            solution.doubt = solution.doubt.max(Doubt::Ties);
        }
        flight.length = length;
    }
    let flown = solution.flights.iter().flat_map(|flight| &flight.stretches);
    let mut all = Vec::from_iter(flown.chain(&solution.uncovered));
    all.sort_by(|a, b| a.span()[0].total_cmp(&b.span()[0]));
    let mut covered = vec![0.0; problem.lines.len()];
    for stretch in all {
        let [low, high] = stretch.span();
        if low <= covered[stretch.line] {
            covered[stretch.line] = high.max(covered[stretch.line]);
        }
    }
    if !problem.lines.iter().map(Line::length).eq(covered)
        || lower_bound > solution.total_length() * (1.0 + BOUND_EXCESS)
    {
        return Err(Error::internal("the tours leave a gap, or are below their bound"));
    }
    solution.flights.sort_by_key(|flight| flight.depot);
    solution.lower_bound = Some(lower_bound.min(solution.total_length()));
    solution.is_heuristic = true;
    Ok(solution)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Depot, Flight, Rules, Stretches, Tour};

    #[test]
    fn the_last_check_can_fail() {
        let lines = vec![vec![[0.0, 0.0], [4.0, 0.0]]];
        let depots = vec![Depot::new(0.0, 0.0), Depot::new(0.0, 3.0)];
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines, 8.0, depots, rules).unwrap();
        let holds = |depot, from, lower_bound| {
            let flight = Flight::of_tour(&Tour { depot, from, to: 0.0, length: 0.0 });
            checked(&problem, Solution::new(vec![flight]), lower_bound).is_ok()
        };
        assert_eq!(
            [holds(0, 4.0, 8.0), holds(1, 4.0, 8.0), holds(0, 3.9, 7.0), holds(0, 4.0, 8.1)],
            [true, false, false, false]
        );
    }
}

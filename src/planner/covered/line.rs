//! The most of one line, with one stretch for each flight.

use super::bounds::Bounds;
use super::finish;
use super::limits::Limits;
use super::plan::Search;
use super::reach::Reach;
use super::shorten::Shortener;
use super::track::{Track, length_of};
use crate::model::range::safe_bound;
use crate::model::{Error, Listener, NoCover, Outcome, Stretch, sum};
use crate::planner::inner::Solve;
use crate::planner::{Objective, Options, inside};
use crate::problem::{Problem, Solution};

/// The hairs by which a part of the line in a zone is taken as longer than it is.
const UNSEEN_HAIRS: f64 = 8.0;

pub(super) fn solve(
    problem: &Problem,
    options: &Options,
    solve: Solve,
    listener: Listener,
) -> Result<Outcome<Solution>, Error> {
    let length = problem.length();
    let solve_whole = |listener: Listener| {
        let outcome = solve(problem, &options.clone().with_objective(Objective::Total), listener)?;
        Ok(outcome.map(|whole| Solution { covered_upper_bound: Some(length), ..whole }))
    };
    let track = &Track::new(problem);
    let reach = Reach::of(track, listener)?;
    if reach.outer == [[0.0, length]] {
        match solve_whole(listener) {
            Ok(Outcome::NoCover(_)) | Err(Error::Undecided { .. } | Error::TooLarge { .. }) => {}
            settled => return settled,
        }
    }
    let inside = inside::parts(problem);
    // The solvers for a whole line say best why nothing is reached, but they take no line that enters a zone.
    let no_cover = |listener: Listener| match (&inside[..], &reach.free[..]) {
        ([], _) => solve_whole(listener),
        (_, []) => Ok(Outcome::NoCover(NoCover::InZones { parts: inside.clone(), is_sure: true })),
        (_, free) => Ok(Outcome::NoCover(NoCover::BeyondZones {
            stretches: free.iter().map(|&[from, to]| Stretch::new(from, to)).collect(),
            sufficient_range: None,
            is_sure: reach.outer.is_empty(),
        })),
    };
    if reach.wanted.is_empty() {
        return no_cover(listener);
    }

    let limits = &Limits::of(problem);
    let mut search = Search::new(track, limits, &reach.wanted);
    let prices = unless_stopped(search.run(listener))?;
    let mut sorties = search.sorties;
    if sorties.is_empty() {
        return if prices.is_some() { no_cover(listener) } else { Err(Error::Stopped) };
    }
    let shortener = Shortener { track, options, solve };
    let is_shortened =
        prices.is_some() && unless_stopped(shortener.run(&mut sorties, listener))?.is_some();
    let mut solution = finish::solution(track, &reach.free, sorties)?;

    let covered = sum(solution.flights.iter().map(|flight| flight.stretches[0].length()));
    // The parts in zones are a little too long, so a plan may cover this much that the bounds do not see.
    let hair = problem.airspace.as_ref().map_or(0.0, |airspace| airspace.hair());
    let unseen = UNSEEN_HAIRS * hair * inside.len() as f64;
    let mut most = None;
    let mut least_total = None;
    if let Some(prices) = prices.as_ref().filter(|_| is_shortened) {
        let bounds =
            Bounds { track, limits, prices, outer: &reach.outer, covered: covered - unseen };
        most = unless_stopped(bounds.on_covered(options.gap, listener))?;
        least_total = unless_stopped(bounds.on_total(listener))?;
    }
    solution.was_stopped = most.is_none() || least_total.is_none();
    let most = most.unwrap_or(length_of(&reach.outer)) + unseen;
    let least_total = least_total.unwrap_or(safe_bound(covered));
    if safe_bound(covered) > most || safe_bound(least_total) > solution.total_length() {
        return Err(Error::internal("the tours cover more than their bound, or are below theirs"));
    }
    solution.covered_upper_bound = Some(most.max(covered).min(length));
    solution.lower_bound = Some(least_total.min(solution.total_length()));
    Ok(Outcome::Cover(solution))
}

/// The result of a step, or `None` if the listener stopped it.
fn unless_stopped<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::Stopped) => Ok(None),
        result => result.map(Some),
    }
}

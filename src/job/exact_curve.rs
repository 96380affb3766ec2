//! Settles in exact arithmetic what floats leave in doubt about the total for each size of fleet.

use std::borrow::Cow;

use crate::exact::{Exact, stoppable};
use crate::formats::{LISTED, NamedProblem};
use crate::{Curve, Error, FleetPoint, Method, NoCover, Options, Outcome, Plan, Solution};

/// The most points of a curve that is made in exact arithmetic alone.
const MOST_POINTS: usize = 32;

/// The points of the curve that the solver found, or the cause why there are none.
pub fn settled(
    named: &NamedProblem,
    options: &Options,
    outcome: Outcome<Curve>,
) -> Outcome<Vec<FleetPoint>> {
    // Exact arithmetic settles no tie between depots that differ or round zones, and each such point has its bound.
    if named.problem().depots_differ() || !named.problem().zones().is_empty() {
        return outcome.map(|curve| curve.points);
    }
    let fleets = Fleets { named, options };
    let mut points = match outcome {
        Outcome::NoCover(cause) if cause.is_sure() => return Outcome::NoCover(cause),
        Outcome::NoCover(_) => Vec::new(),
        Outcome::Cover(ref curve) => fleets.corrected(curve.points.clone()),
    };
    if points.is_empty() {
        match fleets.exact_curve() {
            Some(Outcome::Cover(exact)) => points = exact,
            Some(no_cover) => return no_cover,
            None => return outcome.map(|curve| curve.points),
        }
    }
    if named.problem().is_on_axis() || matches!(options.method, Method::Paper { .. }) {
        FleetPoint::bound_all_or_none(&mut points);
    }
    Outcome::Cover(points)
}

/// The warning, if it stays open whether a fleet below the first of a curve's `points` has a cover.
pub fn smaller_fleet(
    named: &NamedProblem,
    options: &Options,
    points: &[FleetPoint],
) -> Option<String> {
    let smaller = points.first()?.drones - 1;
    if smaller == 0 {
        return None;
    }
    let in_floats = || named.problem().at_fleet(Some(smaller)).solve(options);
    let is_plain = !named.problem().depots_differ();
    let settled = is_plain.then(|| Fleets { named, options }.solved(Some(smaller))).flatten();
    let outcome = settled.map_or_else(|| Ok(in_floats()?.map(|solution| solution.to_plan())), Ok);
    let cause = match outcome {
        Ok(Outcome::NoCover(cause)) if !cause.is_sure() => "it needs too nearly this range to tell",
        Err(Error::Undecided { .. }) => "the search met its limit before it could tell",
        Err(Error::Stopped) => "the search was stopped before it could tell",
        _ => return None,
    };
    Some(format!("a fleet of {smaller} may have a cover too: {cause}"))
}

struct Fleets<'a> {
    named: &'a NamedProblem,
    options: &'a Options,
}

impl Fleets<'_> {
    /// The `points`, with the first few of those in doubt settled. A fleet that has no cover is left out, and
    /// a smaller one that has a cover is added.
    fn corrected(&self, mut points: Vec<FleetPoint>) -> Vec<FleetPoint> {
        let smaller = points[0].drones - 1;
        let mut tries = 0..LISTED;
        points.retain_mut(|point| {
            if !point.needs_tolerance || tries.next().is_none() {
                return true;
            }
            match self.solved(Some(point.drones)) {
                Some(Outcome::Cover(plan)) => *point = FleetPoint::of(point.drones, &plan),
                Some(Outcome::NoCover(cause)) => return !cause.is_sure(),
                None => {}
            }
            true
        });
        self.bound_the_rest(&mut points);
        if smaller > 0
            && !matches!(self.options.method, Method::Paper { .. })
            && let Some(Outcome::Cover(plan)) = self.solved(Some(smaller))
        {
            points.insert(0, FleetPoint::of(smaller, &plan));
        }
        points
    }

    /// Gives a bound to the points in doubt that have none. No cover is shorter than its line.
    fn bound_the_rest(&self, points: &mut [FleetPoint]) {
        let mut bound = self.named.problem().length();
        for point in points.iter_mut().rev() {
            // A bound for a larger fleet holds for a smaller one.
            bound = point.lower_bound.unwrap_or(bound);
            if point.needs_tolerance {
                point.lower_bound = Some(bound);
            }
        }
    }

    /// The whole curve where floats found no point of it, from its largest fleet down.
    fn exact_curve(&self) -> Option<Outcome<Vec<FleetPoint>>> {
        let best = match self.solved(self.named.problem().max_drones())? {
            Outcome::Cover(best) => best,
            Outcome::NoCover(cause) => return Some(Outcome::NoCover(cause)),
        };
        let mut points = vec![FleetPoint::of(best.drones(), &best)];
        for drones in (1..best.drones()).rev() {
            match self.solved(Some(drones)).filter(|_| points.len() < MOST_POINTS)? {
                Outcome::Cover(plan) => points.push(FleetPoint::of(drones, &plan)),
                Outcome::NoCover(NoCover::TooFewDrones { is_sure: true, .. }) => break,
                Outcome::NoCover(_) => return None,
            }
        }
        points.reverse();
        Some(Outcome::Cover(points))
    }

    /// The settled outcome for one `fleet`. `None` on the Earth, or if the search is stopped.
    fn solved(&self, fleet: Option<usize>) -> Option<Outcome<Plan>> {
        stoppable(self.options, || self.solve_and_settle(fleet)).ok().flatten()
    }

    fn solve_and_settle(&self, fleet: Option<usize>) -> Option<Outcome<Plan>> {
        let problem = self.named.problem().at_fleet(fleet);
        Exact::check_provable(&problem).ok()?;
        let outcome = problem.solve(self.options).ok()?;
        if outcome.solution().is_some_and(Solution::was_stopped) {
            return None;
        }
        if outcome.is_sure() {
            return Some(outcome.map(|solution| solution.to_plan()));
        }
        let numbers = self.named.exact().ok()?.numbers().clone().with_max_drones(fleet);
        let exact = Exact::of(&problem, Cow::Owned(numbers)).ok()?;
        Some(exact.confirm_outcome(self.options, outcome).map(|solution| solution.to_plan()))
    }
}

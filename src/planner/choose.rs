//! Which solver a problem and its options call for. Each solver honours every rule of the problem that it
//! is given, or is refused here by name.

use std::borrow::Cow;

use super::depots::DepotSolver;
use super::network::Barrier;
use super::path::PathSolver;
use super::ring::RingSolver;
use super::{Method, Objective, Options};
use crate::model::limits::MAX_DRONES_FOR_LONGEST;
use crate::model::{Clock, Depot, Error, Fewest, NoCover, Solver};
use crate::problem::{Problem, Rules, Stretches, Surface};
use crate::reference::Instance;
use crate::reference::fptas::Fptas;
use crate::reference::paper::{self, OnGrid};
use crate::reference::sweep::Sweep;

/// How a problem is to be solved.
pub(super) enum Choice<'a> {
    /// By a solver that gives each drone one stretch of one line.
    Solver(Box<dyn Solver + 'a>),
    /// By the solver that does so where depots differ.
    Depots(DepotSolver<'a>),
    /// By the heuristic for flights of several stretches.
    Heuristic(Barrier),
    /// Not at all, since no fleet has a cover.
    NoCover(NoCover),
}

impl<'a, S: Solver + 'a> From<Result<S, NoCover>> for Choice<'a> {
    fn from(solver: Result<S, NoCover>) -> Self {
        solver.map_or_else(Self::NoCover, |solver| Self::Solver(Box::new(solver)))
    }
}

/// Chooses the solver.
pub(super) fn choose<'a>(problem: &'a Problem, options: &'a Options) -> Result<Choice<'a>, Error> {
    if problem.rules.stretches == Stretches::Many {
        let barrier = if let [_] = problem.lines[..] { Barrier::Line } else { Barrier::Network };
        check_heuristic(problem, options)?;
        return Ok(Choice::Heuristic(barrier));
    }
    if options.objective == Objective::Longest {
        check_fleet_for_longest(problem)?;
    }
    options.check_gap()?;
    if needs_states(problem, options.objective) {
        check_method_for_depots(problem, options.method)?;
        return Ok(Choice::Depots(DepotSolver::new(problem, options.gap)));
    }
    let clock = options.clock();
    Ok(match options.method {
        Method::Continuous if problem.rules.is_ring => {
            RingSolver::new(problem, options.gap, clock)?.into()
        }
        Method::Continuous => match problem.is_on_axis().then(|| as_reference(problem)).flatten() {
            Some(instance) => Sweep::new(instance, clock).into(),
            None => PathSolver::new(problem, options.gap, clock)?.into(),
        },
        Method::Fptas => {
            let sweep = Sweep::new(straight_for_fptas(problem, options)?, clock);
            sweep.map(|sweep| Fptas { sweep, epsilon: options.gap }).into()
        }
        Method::Paper { step } => {
            let instance = straight_for_paper(problem)?;
            paper::check_step(&instance, step)?;
            // Only if the paper's A_MinNum finds no fleet is the sweep asked for the cause.
            let has_fleet = matches!(paper::min_num(&instance), Ok(Some(_)));
            if !has_fleet && let Err(cause) = fewest_anywhere(&instance, clock)? {
                return Ok(Choice::NoCover(cause));
            }
            Choice::Solver(Box::new(OnGrid { instance, step, clock }))
        }
    })
}

/// Whether it matters which depots have been used, so that none of the paper's lemmas holds.
pub(crate) fn needs_states(problem: &Problem, objective: Objective) -> bool {
    problem.depots_differ() || matches!(objective, Objective::Depots | Objective::Cost)
}

fn check_method_for_depots(problem: &Problem, method: Method) -> Result<(), Error> {
    let name = match method {
        Method::Continuous => return Ok(()),
        Method::Paper { .. } => "the paper's method",
        Method::Fptas => "the FPTAS",
    };
    let cause = if problem.depots_differ() {
        format!(
            "{name} needs equal depots, and no limit on their number: with a limit, a range or a cost \
             of its own, a depot may have to fly out of order, so the paper's lemmas fail"
        )
    } else {
        format!("{name} does not count depots or their costs")
    };
    Err(Error::invalid("method", format!("{cause}; use the continuous method")))
}

/// The problem as the paper states it, if it is such a problem. This is the only way into the reference.
///
/// The patterns name every field. So a new field does not compile until it is decided here whether the
/// paper's lemmas still hold with it.
fn as_reference(problem: &Problem) -> Option<Instance<'_>> {
    let Problem {
        ref lines,
        surface,
        range,
        ref depots,
        ref depot_terms,
        max_drones,
        max_depots,
        // It changes only what a plan costs.
        length_cost: _,
        rules,
        // It changes only how long a plan takes.
        speed: _,
        turnaround,
        ref zones,
        // These mean nothing without zones.
        clearance: _,
        airspace: _,
    } = *problem;
    // A cover of the whole barrier is also a partial one.
    let Rules { stretches, is_partial: _, is_ring } = rules;
    let [line] = &lines[..] else { return None };
    if stretches != Stretches::One
        || is_ring
        || !depot_terms.is_empty()
        || max_depots.is_some()
        || turnaround.is_some()
        || !zones.is_empty()
        || surface != Surface::Plane
        || !line.is_straight(range)
    {
        return None;
    }
    let turned = |&Depot { x, y }: &Depot| line.in_frame_of_chord(line.local([x, y]));
    let depots =
        if line.is_axis { Cow::Borrowed(&depots[..]) } else { depots.iter().map(turned).collect() };
    Some(Instance { length: line.length(), range, depots, max_drones, error: line.rounding().path })
}

/// The problem for the paper's own algorithms, or why they do not apply.
pub(crate) fn straight_for_paper(problem: &Problem) -> Result<Instance<'_>, Error> {
    if problem.depots_differ() {
        check_method_for_depots(problem, Method::Paper { step: 1.0 })?;
    }
    let cause = "the paper's method needs a straight barrier in the plane: on a bend a depot may serve \
                 separate stretches, so its Lemmas 1 and 2 fail; use the continuous method";
    as_reference(problem).ok_or_else(|| Error::invalid("method", cause))
}

fn straight_for_fptas<'a>(problem: &'a Problem, options: &Options) -> Result<Instance<'a>, Error> {
    let refused = |what| Error::invalid("method", format!("{what}; use the continuous method"));
    if options.objective == Objective::Longest {
        return Err(refused("the FPTAS approximates the total, and not the longest tour"));
    }
    as_reference(problem).ok_or_else(|| refused("the FPTAS needs a straight barrier in the plane"))
}

/// The fewest drones with hand-overs anywhere, or why no fleet will do.
pub(super) fn fewest_anywhere(
    instance: &Instance,
    clock: Clock,
) -> Result<Result<Fewest, NoCover>, Error> {
    match Sweep::new(instance.clone(), clock) {
        Ok(sweep) => sweep.needed(),
        Err(cause) => Ok(Err(cause)),
    }
}

fn check_heuristic(problem: &Problem, options: &Options) -> Result<(), Error> {
    if options.method != Method::Continuous {
        let cause = "needs one straight barrier, and one stretch for each flight; flights of many \
                     stretches have only their heuristic, which is the default";
        return Err(Error::invalid("method", cause));
    }
    if options.objective == Objective::Longest {
        check_fleet_for_longest(problem)?;
    }
    options.check_gap()
}

fn check_fleet_for_longest(problem: &Problem) -> Result<(), Error> {
    let limits = (0..problem.depots().len()).map(|depot| problem.depot_terms(depot).max_drones);
    let of_depots =
        limits.into_iter().try_fold(0usize, |sum, limit| Some(sum.saturating_add(limit?)));
    let Some(allowed) = problem.max_drones().into_iter().chain(of_depots).min() else {
        let cause = "the least longest tour needs a limit on the fleet: without one, more drones \
                       fly ever shorter tours, and there is only an infimum; give max_drones";
        return Err(Error::invalid("objective", cause));
    };
    if allowed > MAX_DRONES_FOR_LONGEST {
        let cause =
            format!("the limit for the least longest tour is {MAX_DRONES_FOR_LONGEST}; give fewer");
        return Err(Error::too_large("max_drones", cause));
    }
    Ok(())
}

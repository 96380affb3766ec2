//! Which bounds each answer needs. The finder proposes them, and the checker keeps what holds.

use barrier_cover_checker::number::nearest;
use barrier_cover_oracle::certificate::{
    self, Certificate, Chain, Flaw, Proved, TotalBound, check,
};
use barrier_cover_oracle::{self as oracle, ClaimedPlan, Feasible};

use super::depots;
use super::finder::{Assumption, Finder};
use super::instance::Exact;
use super::stoppable::stoppable;
use super::units::Unit;
use super::verdict::{Certified, Verdict, asked, claimed};
#[cfg(feature = "formats")]
use crate::Solution;
use crate::model::{Clock, Listener, Range};
use crate::planner::bound::chains::{self, Separated};
use crate::planner::gate;
use crate::planner::ring::RingSolver;
use crate::planner::{self, Geometry};
use crate::{Error, Method, NoCover, Objective, Options, Outcome, Plan, Progress, TOLERANCE};

/// The shares by which a range is cut below the least longest tour, until it is shown too short.
const CUTS: [f64; 5] = [0.98 * TOLERANCE, 1e-8, 1e-6, 1e-4, 1e-2];

impl Exact<'_> {
    /// Finds a certificate for the `outcome` of [`solve`](crate::solve) with these `options`, and
    /// checks it. It is about covers that hand over anywhere, whatever the method.
    ///
    /// # Errors
    /// As for [`solve`](crate::solve), and if the outcome's plan is not one for this instance.
    /// A time limit or an interrupt gives [`Error::Stopped`], and no certificate.
    pub fn certify(&self, options: &Options, outcome: &Outcome) -> Result<Certified, Error> {
        self.certify_with_progress(options, outcome, |_| {})
    }

    /// [`Self::certify`], telling `listener` now and then how far it has come.
    ///
    /// # Errors
    /// As for [`Self::certify`].
    pub fn certify_with_progress(
        &self,
        options: &Options,
        outcome: &Outcome,
        listener: impl FnMut(Progress),
    ) -> Result<Certified, Error> {
        gate::check_objective(options.objective, "a certificate")?;
        let options = &options.started();
        let listener = &mut options.clock().watching(listener);
        let certified = stoppable(options, || self.search(options, outcome, listener))??;
        // A search for chains that is stopped only ends, and so leaves a certificate that proves too little.
        if !certified.is_reached {
            options.clock().check()?;
        }
        Ok(certified)
    }

    fn search(
        &self,
        options: &Options,
        outcome: &Outcome,
        listener: Listener,
    ) -> Result<Certified, Error> {
        let problem = self.problem;
        let continuous;
        let best = if options.method == Method::Continuous {
            outcome
        } else {
            let options = options.clone().with_method(Method::Continuous);
            continuous = planner::solve(problem, &options, listener)?.map(|best| best.to_plan());
            &continuous
        };
        let has_states = planner::needs_states(problem, options.objective);
        let aim = if problem.is_on_axis() && !has_states { TOLERANCE } else { options.gap };
        let (certificate, proved) = match best {
            _ if has_states => depots::certificate(self, options, best.plan(), listener)?,
            Outcome::NoCover(cause) => {
                no_cover(self, &Geometry::new(problem), cause, options.clock())
            }
            Outcome::Cover(plan) => {
                optimum(self, &Geometry::new(problem), options, plan, aim, listener)?
            }
        };
        let aim = if options.method == Method::Fptas { options.gap } else { aim };
        let Some(plan) = outcome.plan() else {
            let is_reached = proved.no_cover;
            return Ok(Certified { certificate, proved, verdict: None, aim, is_reached });
        };
        let plan = claimed(plan);
        let feasible = measured(self, &plan)?;
        let standing =
            proved.standing_for(asked(options.objective), self.numbers(), &plan, &feasible);
        let is_closed = |gap: &Option<_>| gap.as_ref().is_some_and(|gap| nearest(gap).abs() <= aim);
        let is_reached = is_closed(&standing.gap)
            && match options.objective {
                Objective::Total => true,
                Objective::Drones => standing.has_fewest_drones,
                Objective::Longest => is_closed(&standing.longest_gap),
                Objective::Depots => standing.has_fewest_depots,
                Objective::Cost => is_closed(&standing.cost_gap),
                // These were refused above.
                Objective::Time | Objective::Covered => false,
            };
        let verdict = Some(Verdict { feasible, proved: proved.clone(), standing });
        Ok(Certified { certificate, proved, verdict, aim, is_reached })
    }

    /// [`Self::certify_with_progress`], for the outcome of [`Problem::solve`].
    #[cfg(feature = "formats")]
    pub(crate) fn certify_solution(
        &self,
        options: &Options,
        outcome: &Outcome<Solution>,
        listener: impl FnMut(Progress),
    ) -> Result<Certified, Error> {
        let outcome = match outcome {
            Outcome::Cover(solution) if solution.is_heuristic() => {
                let cause = "is under other rules; give the outcome of this instance";
                return Err(Error::invalid("the plan", cause));
            }
            Outcome::Cover(solution) => Outcome::Cover(solution.to_plan()),
            Outcome::NoCover(cause) => Outcome::NoCover(cause.clone()),
        };
        self.certify_with_progress(options, &outcome, listener)
    }
}

fn measured(exact: &Exact, plan: &ClaimedPlan) -> Result<Feasible, Error> {
    oracle::verify(exact.numbers(), plan).map_err(|fault| {
        Error::invalid("the plan", format!("{fault}; give the outcome of this instance"))
    })
}

pub(super) fn no_cover(
    exact: &Exact,
    geometry: &Geometry,
    cause: &NoCover,
    clock: Clock,
) -> (Certificate, Proved) {
    let range = geometry.working_range();
    let mut draft = Draft::new(exact, certificate::Objective::Total, range.q);
    let (stretches, drones) = match cause {
        NoCover::OutOfReach { stretches, .. } => {
            (&stretches[..], exact.problem.max_drones().map(|most| most.saturating_add(1)))
        }
        NoCover::TooFewDrones { needed, .. } | NoCover::NotFound { at_least: needed, .. } => {
            (&[][..], Some(*needed))
        }
        _ => (&[][..], None),
    };
    let drones = drones.filter(|&drones| drones <= certificate::MAX_PIECES);
    let too_few = drones.into_iter().flat_map(|drones| needing(geometry, range, drones, clock));
    let attempts = chains::unserved(geometry, range, stretches).into_iter().chain(too_few);
    let units = draft.unit.above(exact.numbers().range());
    draft.add_chain(units, attempts, drones.unwrap_or(usize::MAX));
    (draft.certificate, draft.proved)
}

fn optimum(
    exact: &Exact,
    geometry: &Geometry,
    options: &Options,
    plan: &Plan,
    aim: f64,
    listener: Listener,
) -> Result<(Certificate, Proved), Error> {
    let problem = exact.problem;
    let objective = options.objective;
    let clock = options.clock();
    let mut range = geometry.working_range();
    let mut max_drones = problem.max_drones();
    let tour_length = match objective {
        Objective::Longest => plan.longest_tour(),
        _ => range.q,
    };
    let mut draft = Draft::new(exact, asked(objective), tour_length);
    // A range that dwarfs the instance was cut down, and is still longer than the best cover.
    let is_cut = range.q < problem.range();
    let mut units =
        if is_cut { draft.unit.below(range.q) } else { draft.unit.above(exact.numbers().range()) };
    if objective == Objective::Drones {
        max_drones = Some(plan.drones());
        if plan.drones() > 1 {
            draft.add_chain(units, needing(geometry, range, plan.drones(), clock), plan.drones());
        }
    } else if objective == Objective::Longest {
        let longest = measured(exact, &claimed(plan))?.longest.lower;
        units = draft.unit.above(&longest);
        range = geometry.range_of(nearest(&longest));
        let drones = max_drones.unwrap_or(plan.drones()) + 1;
        // On a ring the proof grows as the cut shrinks, so no smaller one than the aim is tried.
        let of_ring = [0.9 * aim].into_iter().chain(CUTS.into_iter().filter(|&cut| cut > aim));
        let cuts = if problem.rules().is_ring { of_ring.collect() } else { CUTS.to_vec() };
        for shorter in cuts.into_iter().map(|cut| geometry.range_of(range.q * (1.0 - cut))) {
            let attempts = needing(geometry, shorter, drones, clock);
            if draft.add_chain(draft.unit.below(shorter.q), attempts, drones) {
                break;
            }
        }
    }
    if problem.rules().is_ring {
        let Ok(solver) = RingSolver::new(problem, aim, clock)? else {
            return Ok((draft.certificate, draft.proved));
        };
        for is_wide in [false, true] {
            let Some(found) = solver.potentials((range.q, max_drones), plan, is_wide, listener)?
            else {
                break;
            };
            if draft.add_total(draft.unit.total_of_ring(units, &found)) {
                break;
            }
        }
        return Ok((draft.certificate, draft.proved));
    }
    let finder = Finder { geometry, range, max_drones, plan, aim, options };
    for assumption in [Assumption::ExactTies, Assumption::SmallRoundings, Assumption::Least] {
        let Some(potential) = finder.potential(assumption, listener)? else { break };
        if draft.add_total(draft.unit.total(units, potential)) {
            break;
        }
    }
    Ok((draft.certificate, draft.proved))
}

/// Candidate proofs that a cover needs so many `drones`.
fn needing<'a>(
    geometry: &'a Geometry,
    range: Range,
    drones: usize,
    clock: Clock<'a>,
) -> Box<dyn Iterator<Item = Separated> + 'a> {
    if !geometry.problem.rules().is_ring {
        return Box::new(chains::needing(geometry, range, drones, clock));
    }
    // If rounding decides whether one drone fewer gets round, two fewer may still be ruled out.
    let solver = RingSolver::new(geometry.problem, 1.0, clock).ok().and_then(Result::ok);
    let counts = [drones, drones.saturating_sub(1)].into_iter();
    Box::new(counts.filter_map(move |drones| solver.as_ref()?.needing(range.q, drones).ok()?))
}

/// A certificate that takes only the parts which the checker accepts.
struct Draft<'a> {
    numbers: &'a oracle::Instance,
    unit: Unit,
    certificate: Certificate,
    proved: Proved,
}

impl<'a> Draft<'a> {
    fn new(exact: &'a Exact, objective: certificate::Objective, q: f64) -> Self {
        let unit = Unit::new(q, exact.problem, exact.numbers().length());
        let mut certificate = Certificate::new(objective, unit.size.clone());
        certificate.depots = Some(exact.problem.depots().len());
        certificate.is_ring = exact.problem.rules().is_ring;
        Self { numbers: exact.numbers(), unit, certificate, proved: Proved::default() }
    }

    /// Takes the first chain that shows a need for so many `drones`, or else the longest that holds.
    /// Returns whether it shows that need.
    fn add_chain(
        &mut self,
        range: i128,
        attempts: impl Iterator<Item = Separated>,
        drones: usize,
    ) -> bool {
        let needs = |chain: &Chain| match chain.points[..] {
            [first, second] if first == second => usize::MAX,
            _ => chain.points.chunk_by(|a, b| a <= b).map(<[_]>::len).min().unwrap_or(0),
        };
        for attempt in attempts {
            let chain = self.unit.chain(range, &attempt);
            let needed = needs(&chain);
            if self.certificate.chain.as_ref().is_some_and(|kept| needs(kept) >= needed) {
                continue;
            }
            let kept = self.certificate.chain.replace(chain);
            if !self.holds() {
                self.certificate.chain = kept;
            } else if needed >= drones {
                return true;
            }
        }
        false
    }

    /// Takes a potential if it is sound, with its bound lowered if it shows less.
    fn add_total(&mut self, total: TotalBound) -> bool {
        self.certificate.total = Some(total);
        match (check(self.numbers, &self.certificate), &mut self.certificate.total) {
            (Ok(proved), _) => {
                self.proved = proved;
                return true;
            }
            (Err(Flaw::BoundTooHigh { shown }), Some(total)) if self.certificate.is_ring => {
                total.bound = self.unit.above(&shown);
            }
            _ => {
                self.certificate.total = None;
                return false;
            }
        }
        let holds = self.holds();
        self.certificate.total.take_if(|_| !holds);
        holds
    }

    fn holds(&mut self) -> bool {
        check(self.numbers, &self.certificate).map(|proved| self.proved = proved).is_ok()
    }
}

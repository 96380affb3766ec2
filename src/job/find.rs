//! The middle of `solve`: from a problem to its solution, its proof and its warnings.

use super::alternatives::Alternative;
use super::certificate::check_objective;
use super::input::Suspicions;
use super::{Failure, Observer, Proof, Request, doubt, gap, many, objective_gap, touching};
use crate::exact::{Certified, Exact, stoppable};
use crate::formats::{NamedProblem, Report};
use crate::model::Doubt;
use crate::model::range::safe_bound;
use crate::{Error, NoCover, Options, Outcome, Problem, Solution, Stretches};

const NO_CERTIFICATE: &str =
    "no certificate was written, because the search was stopped before it had one";

const PARTIAL_NEEDS_MANY: &str =
    "with this flag only flights of several stretches can leave a part out";

/// How the search ended.
pub struct Conclusion {
    /// The solution, or why there is none.
    pub report: Result<Report, Failure>,
    /// Why there is none, as JSON.
    pub cause: Option<String>,
    /// Which other rules may do better.
    pub hints: Vec<String>,
    pub warnings: Vec<String>,
    pub proof: Option<Proof>,
}

impl Request {
    pub(super) fn find(
        &self,
        named: NamedProblem,
        suspicions: &Suspicions,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Conclusion, Failure> {
        let problem = named.problem();
        let outcome = problem.solve_with_progress(options, |p| observer.progress(p));
        let outcome = outcome.map_err(|error| self.blame(problem, &error))?;
        let is_out_of_reach = matches!(
            outcome,
            Outcome::NoCover(
                NoCover::OutOfReach { .. }
                    | NoCover::RunsOut { is_out_of_reach: true, .. }
                    | NoCover::InZones { .. }
                    | NoCover::BeyondZones { .. }
            )
        );
        let rules = problem.rules();
        if rules.is_partial && rules.stretches == Stretches::One && is_out_of_reach {
            // Only the solver for many stretches can leave a part out.
            if named.keeps_one_stretch {
                let cure = match self.input.stretches {
                    Some(_) => "leave out --stretches one",
                    None => r#"the instance has "stretches": "one", so add --stretches many"#,
                };
                let is_in_zone = matches!(outcome, Outcome::NoCover(NoCover::InZones { .. }));
                let place = if is_in_zone { "in a zone" } else { "out of reach" };
                let problem =
                    format!("part of the line is {place}, and {PARTIAL_NEEDS_MANY}; {cure}");
                return Err(Failure::at("--partial", problem));
            }
            let rules = rules.with_stretches(Stretches::Many);
            let named = named.with_rules(rules).map_err(|error| self.input.blame(&error))?;
            return self.find(named, suspicions, options, observer);
        }
        let (outcome, certified) = self.in_exact_arithmetic(&named, options, outcome, observer)?;
        let is_settled = certified.as_ref().is_some_and(Certified::settles_doubt);
        let proof = certified.map(|certified| Proof::new(certified, problem, options.method));
        let shortfall = match &proof {
            Some(proof) => (!proof.is_reached).then(|| proof.statement.clone()),
            None => self.wants_proof.then(|| NO_CERTIFICATE.into()),
        };
        let mut as_json = None;
        let report = match outcome {
            Outcome::NoCover(cause) => {
                let (failure, alternatives) = self.no_cover(&named, &cause, options);
                let alternatives = alternatives.into_iter().map(Alternative::to_json).collect();
                as_json = Some(self.input.cause_json(
                    &named,
                    &cause,
                    options.objective,
                    &failure,
                    alternatives,
                ));
                Err(suspicions.added_to(failure, &cause))
            }
            Outcome::Cover(solution) => {
                let doubt = if is_settled { Doubt::None } else { solution.doubt };
                let report = Report::new(&named, options, Solution { doubt, ..solution });
                touching::check(&report)?;
                Ok(report)
            }
        };
        let mut warnings = report.as_ref().map_or(Vec::new(), |report| warnings(report, options));
        warnings.extend(shortfall);
        // Looking at a very long line takes a moment, which a search that was stopped does not have.
        let was_stopped = report.as_ref().is_ok_and(|report| report.solution.was_stopped());
        let mut hints = if was_stopped || options.clock().is_over() {
            Vec::new()
        } else {
            self.input.hints(&named)
        };
        if let Ok(report) = &report {
            hints.extend(self.input.crossings(&named, report.solution.flights()));
        }
        Ok(Conclusion { report, cause: as_json, hints, warnings, proof })
    }

    /// Where there are certificates, exact arithmetic settles what doubt it can, and checks a certificate
    /// if one is wanted.
    fn in_exact_arithmetic(
        &self,
        named: &NamedProblem,
        options: &Options,
        outcome: Outcome<Solution>,
        observer: &mut dyn Observer,
    ) -> Result<(Outcome<Solution>, Option<Certified>), Failure> {
        let problem = named.problem();
        let is_in_doubt = match &outcome {
            Outcome::Cover(solution) => solution.needs_tolerance(),
            Outcome::NoCover(cause) => !cause.is_sure(),
        };
        let has_time = !outcome.solution().is_some_and(Solution::was_stopped);
        let is_known = check_objective(options.objective).is_ok();
        let is_due = has_time && is_known && (self.wants_proof || is_in_doubt);
        if !is_due {
            return Ok((outcome, None));
        }
        let blame = |error| self.blame(problem, &error);
        let settled = stoppable(options, || settled(named, options, outcome.clone()));
        let (outcome, exact) = match settled {
            Ok(settled) => settled.map_err(blame)?,
            Err(_) => (outcome, None),
        };
        // More time might have settled a plan's doubt, so it is then that of a search that was stopped.
        let is_cut_short = Exact::check_provable(problem).is_ok() && options.clock().is_over();
        let outcome = outcome.map(|solution| match is_cut_short && solution.needs_tolerance() {
            true => stopped(problem, solution),
            false => solution,
        });
        let Some(exact) = exact.filter(|_| self.wants_proof) else { return Ok((outcome, None)) };
        match exact.certify_solution(options, &outcome, |p| observer.progress(p)) {
            Ok(certified) => Ok((outcome, Some(certified))),
            Err(Error::Stopped) => Ok((outcome, None)),
            Err(error) => Err(blame(error)),
        }
    }
}

/// The `outcome`, as far as exact arithmetic settles it, and the problem in exact numbers if it has certificates.
fn settled<'a>(
    named: &'a NamedProblem,
    options: &Options,
    outcome: Outcome<Solution>,
) -> Result<(Outcome<Solution>, Option<Exact<'a>>), Error> {
    if let Some(settled) = many::settled(named, options, &outcome) {
        return Ok((settled, None));
    }
    if Exact::check_provable(named.problem()).is_err() {
        return Ok((outcome, None));
    }
    let exact = named.exact()?;
    Ok((exact.confirm_outcome(options, outcome), Some(exact)))
}

/// The `solution` of a search that was stopped. If it has no bound, a cover is still as long as its line. Beside a
/// straight one, each tour is at least twice its stretch.
fn stopped(problem: &Problem, solution: Solution) -> Solution {
    let length = problem.length();
    let least = if problem.is_on_axis() { safe_bound(2.0 * length) } else { length };
    let lower_bound = solution.lower_bound.or(Some(least));
    Solution { was_stopped: true, lower_bound, ..solution }
}

/// Each way in which the solution is less than it looks.
fn warnings(report: &Report, options: &Options) -> Vec<String> {
    let solution = &report.solution;
    let mut warnings = Vec::new();
    warnings.extend(objective_gap::left_out(report));
    warnings.extend(objective_gap::warning(report));
    warnings.extend(gap::of_solution(report));
    warnings.extend(crate::formats::min_stretch::of_plan(report));
    if solution.needs_tolerance() {
        let doubt = doubt::of_solution(report.problem(), options, solution);
        warnings.push(doubt + &report.problem().caveat(report.method.1));
    }
    warnings
}

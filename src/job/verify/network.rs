//! Checking a plan for a network.

use barrier_cover_oracle::{Network as _, Rational, verify_network};

use super::drawing;
use super::earth::Earth;
use super::findings::{Verification, conclude, note_plan};
use super::plan::Unmatched;
use crate::Problem;
use crate::formats::NamedProblem;
use crate::formats::json::{Findings, PlanFile};
use crate::formats::verdict::{BarrierKind, Terms};
use crate::job::{Failure, Input};

/// A partial plan may leave out only what takes a flight of more than this share of the range.
const FAR: f64 = 0.99;

pub fn verify(
    input: &Input,
    named: &NamedProblem,
    plan: &Unmatched,
) -> Result<Verification, Failure> {
    let problem = named.problem();
    let file = plan.matched(&named.names, true)?;
    let exact = named.exact_lines().map_err(|error| input.source().blame(error))?;
    let (earth, length): (_, Rational);
    let (terms, checked) = match &exact {
        Some(lines) => {
            length = Rational::from_float(problem.length()).unwrap_or_default();
            let range = lines.range();
            let count = Some(lines.lengths().len());
            (
                Terms {
                    length: &length,
                    range,
                    max_drones: lines.max_drones(),
                    kind: BarrierKind::Plane,
                    lines: count,
                },
                verify_network(lines, &file.plan),
            )
        }
        None => {
            earth = Earth::new(problem);
            let most = file.plan.tours.iter().map(|tour| tour.stretches.len()).max();
            (earth.terms(most.unwrap_or(1)), verify_network(&earth, &file.plan))
        }
    };
    let uncovered = input.is_partial.then(|| file.uncovered_length());
    let mut findings = Findings { is_exact: exact.is_some(), uncovered, ..Findings::default() };
    let result = note_plan(&mut findings, &terms, &file, checked, || {
        check_uncovered(problem, &file)?;
        drawing::check(problem, &file.plan, plan.stated())
    });
    conclude(&findings, &terms, Some(&file), result)
}

fn check_uncovered(problem: &Problem, file: &PlanFile) -> Result<(), Failure> {
    if !file.plan.uncovered.is_empty() && !problem.rules().is_partial {
        return Err(Failure::BadPlan(
            "it is partial, and leaves stretches uncovered; if that is meant, add --partial".into(),
        ));
    }
    let stretches = Vec::from_iter(file.plan.uncovered.iter().map(drawing::rounded));
    crate::planner::network::first_in_reach(problem, &stretches, FAR).map_or(Ok(()), |(line, t)| {
        Err(Failure::BadPlan(format!(
            "it leaves out line {} at {t}, which a depot reaches",
            line + 1
        )))
    })
}

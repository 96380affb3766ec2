//! The job of `oracle`.

use barrier_cover_oracle::{Error, Instance};

use super::answer::Content;
use super::search::{self, Finding};
use super::{Answer, Failure, Input, Observer, Output, Settings};
use crate::exact::{Certificate, Exact};
use crate::formats::{ExactReport, Report};
use crate::{Objective, Options, Problem, Solution};

const ONLY_STRAIGHT: &str = "the oracle searches only a straight barrier, given by \"length\": \
    its bounds rest on a convexity that a path lacks. Use solve, which gives a lower bound, and verify";

const UNSETTLED: &str =
    "the oracle cannot settle this instance within its limits; try numbers with fewer digits";

/// Encloses the optimum by exhaustive search of the covers with `up_to` so many drones, and writes it.
pub fn oracle(
    input: &Input,
    settings: &Settings,
    up_to: Option<usize>,
    output: &Output,
    observer: &mut dyn Observer,
) -> Result<Answer, Failure> {
    let options = settings.options()?;
    let format = output.format(false)?;
    settings.model()?;
    let destination = output.destination(input.paths())?;
    let not_straight = || Failure::at(input.source(), ONLY_STRAIGHT);
    let named = input.load_straight(observer)?.ok_or_else(not_straight)?;
    let prover = named.exact().map_err(|error| input.blame(&error))?;
    let exact = prover.numbers();
    if settings.objective == Objective::Longest {
        check_fleet(exact.max_drones(), up_to)?;
    }

    let step = settings.step_text();
    let blame = |error| blame(input, settings, error);
    let certificate = || certificate(named.problem(), &prover);
    let finding = search::find(exact, settings.objective, step.as_deref(), up_to, certificate);
    let finding = finding.map_err(blame)?;
    observer.search_ended();
    let Some(optimum) = finding.optimum else {
        return Err(no_plan(exact, &finding, step.is_some()));
    };

    let solution = Solution::new(search::flights(exact, &optimum).map_err(blame)?);
    let total_length = optimum.total.to_f64();
    let answer = Answer::new(
        Content::Optimum(Box::new(ExactReport {
            plan: Report { total_length, ..Report::new(&named, &options, solution) },
            total: optimum.total,
            longest: finding.longest,
            drones_searched: finding.searched_up_to,
            complete: finding.complete,
        })),
        input,
    );
    answer.save(format, &destination, observer)?;
    Ok(answer)
}

/// A certificate for the least total. The solver only proposes it, and the oracle checks it.
fn certificate(problem: &Problem, exact: &Exact) -> Option<Certificate> {
    let options = Options::new();
    let outcome = problem.solve(&options).ok()?;
    Some(exact.certify_solution(&options, &outcome, |_| {}).ok()?.certificate)
}

fn blame(input: &Input, settings: &Settings, error: Error) -> Failure {
    match error {
        Error::Undecided(_) => Failure::Undecided(UNSETTLED.into()),
        Error::TooLarge { .. } => {
            let step = if settings.step_text().is_some() { "a larger --step, " } else { "" };
            let is_longest = settings.objective == Objective::Longest;
            let drones = if is_longest { "--max-drones" } else { "--up-to" };
            let cure = format!("use fewer depots, {step}a lower {drones}, or solve");
            Failure::at(input.source(), format!("{error}; {cure}"))
        }
        _ => Failure::at(input.source(), error),
    }
}

/// The least longest tour is that of one fleet, which must be given and searched whole.
fn check_fleet(fleet: Option<usize>, up_to: Option<usize>) -> Result<(), Failure> {
    let Some(fleet) = fleet else {
        let problem = "it needs a limit on the fleet: without one there is only an infimum; \
                       give --max-drones";
        return Err(Failure::at("--objective longest", problem));
    };
    if up_to.is_some_and(|most| most < fleet) {
        let problem = "--objective longest searches the whole fleet; lower --max-drones instead";
        return Err(Failure::at("--up-to", problem));
    }
    Ok(())
}

fn no_plan(instance: &Instance, answer: &Finding, on_grid: bool) -> Failure {
    let plan = if on_grid { "no plan on the grid" } else { "no plan" };
    let most = answer.searched_up_to;
    if !answer.complete {
        let cure = "a larger fleet may have one, so raise --up-to";
        return Failure::Undecided(format!("a fleet of {most} has {plan}; {cure}"));
    }
    let fleet = instance.max_drones().map_or("any size".into(), |fleet| fleet.to_string());
    Failure::NoCover(format!("a fleet of {fleet} has {plan}; solve gives the cause and the cure"))
}

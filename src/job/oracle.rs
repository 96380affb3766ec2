//! The job of `oracle`.

use barrier_cover_oracle::{Error, Instance, Model};

use super::answer::AnyReport;
use super::{Answer, Failure, Input, Observer, Request, Settings, search};
use crate::exact::{Certificate, Exact, stoppable};
use crate::formats::{ExactReport, NamedProblem, Report};
use crate::planner::gate;
use crate::{Method, Objective, Options, Problem, Solution};

const ONLY_STRAIGHT: &str = "the oracle searches only a straight barrier, given by \"length\": \
    its bounds rest on a convexity that a path lacks. Use solve, which gives a lower bound, and verify";

const UNSETTLED: &str =
    "the oracle cannot settle this instance within its limits; try numbers with fewer digits";

impl Request {
    /// Does the work of `barrier-cover oracle`: it encloses the optimum by exhaustive search.
    ///
    /// # Errors
    /// If the input or a flag is wrong, or no cover is found.
    pub fn oracle(&self, observer: &mut dyn Observer) -> Result<Answer, Failure> {
        self.check("method step objective up-to time-limit output format")?;
        let Self { input, settings, output, .. } = self;
        let options = settings.options()?;
        gate::check_objective(settings.objective, "the oracle")
            .map_err(|error| input.blame(&error))?;
        let format = output.format(false)?;
        settings.model()?;
        let destination = output.destination(input)?;
        let named = input.load_straight("the oracle", ONLY_STRAIGHT)?;

        let options = options.with_interrupt(observer.search_starts());
        let report = stoppable(&options, || self.enclose(&named, &options));
        observer.search_ended();
        let report = report.map_err(|_| Failure::stopped("the oracle"))??;
        let answer = Answer::new(AnyReport::Optimum(Box::new(report)), input);
        answer.save(format, &destination, observer)?;
        Ok(answer)
    }

    fn enclose(&self, named: &NamedProblem, options: &Options) -> Result<ExactReport, Failure> {
        let Self { input, settings, up_to, .. } = self;
        let prover = named.exact().map_err(|error| input.blame(&error))?;
        let exact = prover.numbers();

        let step = settings.step_text();
        let model = step.as_deref().map_or(Model::Continuous, Model::Grid);
        let blame = |error| blame(input, settings, error);
        check_grid(named.problem(), settings)?;
        let mut cost = None;
        let (optimum, longest, drones_searched, complete) = match settings.objective {
            Objective::Longest => {
                let fleet = whole_fleet(exact.allowed_drones(), *up_to)?;
                let least = model.least_longest(exact).map_err(blame)?;
                let (optimum, longest) = least.map(|least| (least.optimum, least.tour)).unzip();
                (optimum, longest, fleet, true)
            }
            objective => {
                let mut answer = if objective == Objective::Cost {
                    let most = search::most_drones(exact, model, *up_to).map_err(blame)?;
                    let cheapest = model.least_cost(exact, most).map_err(blame)?;
                    cost = cheapest.cost;
                    cheapest.answer
                } else {
                    search::search(exact, model, objective, *up_to).map_err(blame)?
                };
                // A bound on the total does not show that more drones save no depot.
                if !answer.complete
                    && (objective == Objective::Total || answer.optimum.is_none())
                    && let Some(proof) = certificate(named.problem(), &prover, options)?
                {
                    // A certificate may rule out the larger fleets. One that fails changes nothing.
                    let _ = answer.complete_by(exact, &proof);
                }
                (answer.optimum, None, answer.searched_up_to, answer.complete)
            }
        };
        let caveat = named.problem().caveat(settings.grid());
        let optimum =
            optimum.ok_or_else(|| no_plan(exact, model, drones_searched, complete, &caveat))?;

        let solution = Solution::new(search::flights(exact, &optimum).map_err(blame)?);
        let mut plan = Report::new(named, options, solution);
        plan.total_length = optimum.total.to_f64();
        Ok(ExactReport { plan, total: optimum.total, longest, cost, drones_searched, complete })
    }
}

/// Refuses what the paper's model does not have.
fn check_grid(problem: &Problem, settings: &Settings) -> Result<(), Failure> {
    let missing = match settings.objective {
        _ if settings.grid().is_none() => return Ok(()),
        Objective::Depots => "--objective depots",
        Objective::Cost => "--objective cost",
        _ if problem.depots_differ() => {
            "depot with its own limit, range or cost, and no max_depots"
        }
        _ => return Ok(()),
    };
    let problem = format!("the paper's model has no {missing}; use --method continuous");
    Err(Failure::at("--method paper", problem))
}

/// A certificate for the least total. The solver only proposes it, and the oracle checks it.
fn certificate(
    problem: &Problem,
    exact: &Exact,
    asked: &Options,
) -> Result<Option<Certificate>, Failure> {
    let options = asked.clone().with_method(Method::Continuous).with_objective(Objective::Total);
    let outcome = problem.solve(&options);
    match outcome.and_then(|outcome| exact.certify_solution(&options, &outcome, |_| {})) {
        Err(crate::Error::Stopped) => Err(Failure::stopped("the oracle")),
        certified => Ok(certified.ok().map(|certified| certified.certificate)),
    }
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
fn whole_fleet(fleet: Option<usize>, up_to: Option<usize>) -> Result<usize, Failure> {
    let Some(fleet) = fleet else {
        let problem = "it needs a limit on the fleet: without one there is only an infimum; \
                       give --max-drones";
        return Err(Failure::at("--objective longest", problem));
    };
    if up_to.is_some_and(|most| most < fleet) {
        let problem = "--objective longest searches the whole fleet; lower --max-drones instead";
        return Err(Failure::at("--up-to", problem));
    }
    Ok(fleet)
}

fn no_plan(
    instance: &Instance,
    model: Model,
    most: usize,
    is_complete: bool,
    caveat: &str,
) -> Failure {
    let plan = match model {
        Model::Grid(_) => "no plan on the grid",
        _ if instance.depots_differ() => "no plan within the depots' limits and ranges",
        _ => "no plan",
    };
    if !is_complete {
        let cure = "a larger fleet may have one, so raise --up-to";
        return Failure::Undecided(format!("a fleet of {most} has {plan}; {cure}{caveat}"));
    }
    let fleet = instance.max_drones().map_or("any size".into(), |fleet| fleet.to_string());
    let cure = "solve gives the cause and the cure";
    Failure::NoCover(format!("a fleet of {fleet} has {plan}; {cure}{caveat}"))
}

//! What a writer is handed.

use barrier_cover_oracle::Enclosure;

use super::{Bracket, NamedProblem, Unit, number};
use crate::{
    Curve, FleetPoint, Flight, Method, Objective, Options, Problem, Solution, Stretch, Stretches,
};

/// Each objective, as the flags and the files spell it.
pub const OBJECTIVES: [(&str, Objective); 7] = [
    ("total", Objective::Total),
    ("drones", Objective::Drones),
    ("longest", Objective::Longest),
    ("depots", Objective::Depots),
    ("cost", Objective::Cost),
    ("time", Objective::Time),
    ("covered", Objective::Covered),
];

/// The method of a plan that was not found here, as the files spell it.
const GIVEN: &str = "given";

/// The method of the heuristic, as the files spell it.
pub(super) const HEURISTIC: (&str, Option<f64>) = ("heuristic", None);

/// The significant digits of an enclosure's ends.
const ENCLOSURE_DIGITS: f64 = 34.0;

/// A solution, with what it answers and how it was found.
#[derive(Debug)]
pub struct Report {
    pub named: NamedProblem,
    pub solution: Solution,
    /// The solution's total, or for an oracle's the exact total, rounded.
    pub total_length: f64,
    /// What is proved about the total, unless it is the optimum of its method.
    pub bound: Option<Bracket>,
    /// The method as the files spell it, and the step of its grid.
    pub method: (&'static str, Option<f64>),
    /// What was minimised, as `--objective` spells it.
    pub objective: &'static str,
    pub question: Objective,
    /// The gap that was asked for.
    pub gap: f64,
}

impl Report {
    pub fn new(named: &NamedProblem, options: &Options, solution: Solution) -> Self {
        let total = solution.total_length();
        let objective = OBJECTIVES.iter().find(|(_, known)| *known == options.objective);
        Self {
            named: named.clone(),
            total_length: total,
            bound: solution.lower_bound().map(|lower| Bracket { total, lower, asked: options.gap }),
            method: if solution.is_heuristic() { HEURISTIC } else { spelt(options.method) },
            objective: objective.expect("every objective has a name").0,
            question: options.objective,
            gap: options.gap,
            solution,
        }
    }

    /// The report of a plan from elsewhere. It has no bound, and is not said to be the best by any figure.
    pub fn given(named: &NamedProblem, solution: Solution) -> Self {
        let is_cut_short = !solution.uncovered().is_empty() && !named.problem.rules().is_partial;
        let objective = if is_cut_short { Objective::Covered } else { Objective::Total };
        let options = Options::new().with_objective(objective);
        Self { bound: None, method: (GIVEN, None), ..Self::new(named, &options, solution) }
    }

    /// Whether it is of a plan from elsewhere.
    pub fn is_given(&self) -> bool {
        self.method.0 == GIVEN
    }

    pub fn problem(&self) -> &Problem {
        &self.named.problem
    }

    pub fn flights(&self) -> &[Flight] {
        self.solution.flights()
    }

    pub fn unit(&self) -> Unit {
        self.named.unit()
    }

    /// Whether a flight is shown as a list of stretches. If the rules give it only one, it is shown by
    /// that stretch's two ends.
    pub fn lists_stretches(&self) -> bool {
        self.problem().rules().stretches == Stretches::Many
    }

    /// From the start of the flight `first` to the end of the flight `last`, where each takes one stretch.
    pub fn run(&self, first: usize, last: usize) -> Stretch {
        let flights = self.flights();
        Stretch { to: flights[last].stretches[0].to, ..flights[first].stretches[0] }
    }

    pub fn uncovered_length(&self) -> f64 {
        self.solution.uncovered().iter().fold(0.0, |sum, stretch| sum + stretch.length())
    }

    /// The coordinates of the depot with this index.
    pub fn depot_at(&self, depot: usize) -> [f64; 2] {
        let depot = &self.problem().depots()[depot];
        [depot.x, depot.y]
    }

    /// The number of aircraft at each depot.
    pub fn drones_by_depot(&self) -> Vec<usize> {
        let mut drones = vec![0; self.problem().depots().len()];
        self.shares().iter().for_each(|share| drones[share.depot] = share.drones);
        drones
    }
}

/// The least total for each size of fleet, with what it answers and how it was found.
#[derive(Debug)]
pub struct CurveReport {
    pub named: NamedProblem,
    /// As for a [`Report`].
    pub method: (&'static str, Option<f64>),
    /// The gap that was asked for.
    pub gap: f64,
    pub points: Vec<FleetPoint>,
    /// As [`Curve::drones_lower_bound`]. Only the heuristic's curve has one.
    pub drones_lower_bound: Option<usize>,
    pub was_stopped: bool,
}

impl CurveReport {
    /// The report of the `points` of a solver for one stretch.
    pub fn new(named: &NamedProblem, options: &Options, points: Vec<FleetPoint>) -> Self {
        Self::of(named, options, Curve::new(points))
    }

    pub fn of(named: &NamedProblem, options: &Options, curve: Curve) -> Self {
        let method = if curve.is_heuristic() { HEURISTIC } else { spelt(options.method) };
        let Curve { points, drones_lower_bound, was_stopped } = curve;
        Self {
            named: named.clone(),
            method,
            gap: options.gap,
            points,
            drones_lower_bound,
            was_stopped,
        }
    }

    pub fn is_heuristic(&self) -> bool {
        self.method == HEURISTIC
    }

    /// Whether the heuristic may have missed a cover with fewer drones than its first point has.
    pub fn may_start_earlier(&self) -> bool {
        self.drones_lower_bound.is_some_and(|bound| bound < self.points[0].drones)
    }

    /// As [`Report::not_proved`].
    pub fn not_proved(&self) -> Vec<&'static str> {
        let drones = self.may_start_earlier().then_some("drones");
        let total = self.bounds().any(|bound| !bound.is_reached()).then_some("total");
        drones.into_iter().chain(total).collect()
    }

    /// The points' bounds: one for each on a path, and otherwise none.
    pub fn bounds(&self) -> impl Iterator<Item = Bracket> {
        self.points.iter().filter_map(|point| {
            Some(Bracket { total: point.total_length, lower: point.lower_bound?, asked: self.gap })
        })
    }
}

/// Whether the problem has zones that the bounds of its curves do not allow for.
pub(super) fn curve_ignores_zones(named: &NamedProblem) -> bool {
    !named.problem.zones().is_empty() && named.problem.rules().stretches == Stretches::Many
}

fn spelt(method: Method) -> (&'static str, Option<f64>) {
    match method {
        Method::Continuous => ("continuous", None),
        Method::Paper { step } => ("paper", Some(step)),
        Method::Fptas => ("fptas", None),
    }
}

/// An oracle's plan, and what is proved about its total.
#[derive(Debug)]
pub struct ExactReport {
    pub plan: Report,
    pub total: Enclosure,
    /// The least longest tour, where that is the objective.
    pub longest: Option<Enclosure>,
    /// The least cost, where that is the objective.
    pub cost: Option<Enclosure>,
    pub drones_searched: usize,
    /// Whether it is proved that no larger fleet that the instance allows does better.
    pub complete: bool,
}

/// The ends of the enclosure of a number that is not negative, rounded outward.
pub fn decimals(enclosure: &Enclosure) -> (String, String) {
    if enclosure.upper == Default::default() {
        return enclosure.decimals(0);
    }
    let whole_digits = number::nearest(&enclosure.upper).log10().floor() + 1.0;
    enclosure.decimals((ENCLOSURE_DIGITS - whole_digits).clamp(0.0, 400.0) as usize)
}

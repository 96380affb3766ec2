//! What a writer is handed.

use std::sync::Arc;

use barrier_cover_oracle::Enclosure;

use super::{Bound, Flying, NamedInstance, NamedNetwork, Names, Problem, number};
use crate::network::{self, Stretch};
use crate::{FleetPoint, Method, Objective, Options, Plan, Tour};

/// Each objective, as the flags and the files spell it.
pub const OBJECTIVES: [(&str, Objective); 3] =
    [("total", Objective::Total), ("drones", Objective::Drones), ("longest", Objective::Longest)];

/// The significant digits of an enclosure's ends.
const ENCLOSURE_DIGITS: f64 = 34.0;

/// A plan, with what it answers and how it was found.
#[derive(Debug)]
pub struct Report {
    pub instance: Problem,
    pub names: Arc<Names>,
    pub flying: Flying,
    pub method: Method,
    /// What was minimised, as `--objective` spells it.
    pub objective: &'static str,
    pub total_length: f64,
    /// What is proved about the total, on a path or by the FPTAS.
    pub bound: Option<Bound>,
    /// Whether floats could not be sure that this is the answer for the exact range.
    pub needs_tolerance: bool,
    /// Whether a time limit or an interrupt ended the search.
    pub was_stopped: bool,
    pub tours: Vec<ReportedTour>,
    /// What is left out, if the plan was allowed to be partial.
    pub uncovered: Option<Vec<Stretch>>,
}

/// A tour, whether a solver or an oracle found it.
#[derive(Debug)]
pub struct ReportedTour {
    pub depot: usize,
    pub from: f64,
    pub to: f64,
    pub length: f64,
    /// On a network, these take the place of `from` and `to`.
    pub stretches: Vec<Stretch>,
}

impl ReportedTour {
    pub fn new(depot: usize, [from, to]: [f64; 2], length: f64) -> Self {
        Self { depot, from, to, length, stretches: Vec::new() }
    }
}

/// One part of a tour on a network.
#[derive(Debug, Clone, Copy)]
pub enum Part {
    /// A straight flight of this length.
    Transit(f64),
    Stretch(Stretch),
}

impl Report {
    pub fn new(named: &NamedInstance, options: &Options, plan: &Plan) -> Self {
        let row = |t: &Tour| ReportedTour::new(t.depot, [t.from, t.to], t.length);
        let (total, tours) = (plan.total_length(), plan.tours().iter().map(row).collect());
        Self {
            bound: plan.lower_bound().map(|lower| Bound { total, lower, asked: options.gap }),
            needs_tolerance: plan.needs_tolerance(),
            was_stopped: plan.was_stopped(),
            ..Self::of_tours(named, options, total, tours)
        }
    }

    /// A report with no bound and no doubt.
    pub fn of_tours(
        named: &NamedInstance,
        options: &Options,
        total_length: f64,
        tours: Vec<ReportedTour>,
    ) -> Self {
        let named_objective = OBJECTIVES.iter().find(|(_, known)| *known == options.objective);
        Self {
            instance: Problem::One(Arc::clone(&named.instance)),
            uncovered: None,
            names: Arc::clone(&named.names),
            flying: named.flying,
            method: options.method,
            objective: named_objective.expect("every objective has a name").0,
            total_length,
            bound: None,
            needs_tolerance: false,
            was_stopped: false,
            tours,
        }
    }

    pub fn of_network(named: &NamedNetwork, options: &Options, plan: &network::Plan) -> Self {
        let row = |tour: &network::Tour| ReportedTour {
            stretches: tour.stretches.clone(),
            ..ReportedTour::new(tour.depot, [0.0; 2], tour.length)
        };
        let total_length = plan.total_length();
        Self {
            instance: named.problem(),
            names: Arc::clone(&named.names),
            flying: named.flying,
            method: options.method,
            objective: OBJECTIVES[0].0,
            total_length,
            bound: Some(Bound {
                total: total_length,
                lower: plan.lower_bound(),
                asked: options.gap,
            }),
            needs_tolerance: plan.needs_tolerance(),
            was_stopped: plan.was_stopped(),
            tours: plan.tours().iter().map(row).collect(),
            uncovered: named.network.is_partial().then(|| plan.uncovered().into()),
        }
    }

    /// The vertices of each stretch of a tour, in the order flown.
    pub fn vertices(&self, tour: &ReportedTour) -> Vec<Vec<[f64; 2]>> {
        match &self.instance {
            Problem::One(instance) => vec![instance.stretch(tour.from, tour.to)],
            Problem::Many(network, _) => {
                tour.stretches.iter().map(|own| network.vertices(own)).collect()
            }
        }
    }

    /// The parts of a tour on a network, but for transits of no length.
    pub fn parts(&self, tour: &ReportedTour) -> Vec<Part> {
        let transits = self.instance.network().into_iter().flat_map(|network| {
            let stretches = tour
                .stretches
                .iter()
                .map(|&Stretch { line, from, to }| crate::Stretch { line, from, to })
                .collect();
            network.0.transits(&crate::Flight { depot: tour.depot, stretches, length: tour.length })
        });
        let pairs = transits.enumerate().flat_map(|(index, length)| {
            [
                (length > 0.0).then_some(Part::Transit(length)),
                tour.stretches.get(index).copied().map(Part::Stretch),
            ]
        });
        pairs.flatten().collect()
    }

    pub fn uncovered(&self) -> &[Stretch] {
        self.uncovered.as_deref().unwrap_or_default()
    }

    pub fn uncovered_length(&self) -> f64 {
        self.uncovered().iter().fold(0.0, |sum, stretch| sum + stretch.length())
    }

    pub fn longest_tour(&self) -> f64 {
        self.tours.iter().map(|tour| tour.length).fold(0.0, f64::max)
    }

    /// The coordinates of the depot with this index.
    pub fn depot_at(&self, depot: usize) -> [f64; 2] {
        let depot = &self.instance.depots()[depot];
        [depot.x, depot.y]
    }

    /// The number of tours from each depot.
    pub fn drones_by_depot(&self) -> Vec<usize> {
        let mut drones = vec![0; self.instance.depots().len()];
        self.tours.iter().for_each(|tour| drones[tour.depot] += 1);
        drones
    }

    /// The method, as `--method` spells it.
    pub fn method_name(&self) -> &'static str {
        if self.instance.network().is_some() { "heuristic" } else { method_name(self.method) }
    }

    /// The step of the method's grid, if it has one.
    pub fn step(&self) -> Option<f64> {
        step(self.method)
    }
}

/// The least total for each size of fleet, with what it answers and how it was found.
#[derive(Debug)]
pub struct CurveReport {
    pub instance: Problem,
    pub method: Method,
    pub flying: Flying,
    /// The gap that was asked for.
    pub gap: f64,
    pub points: Vec<FleetPoint>,
}

impl CurveReport {
    pub fn new(named: &NamedInstance, options: &Options, points: Vec<FleetPoint>) -> Self {
        let instance = Problem::One(Arc::clone(&named.instance));
        Self { instance, flying: named.flying, method: options.method, gap: options.gap, points }
    }

    /// The points' bounds: one for each on a path, and otherwise none.
    pub fn bounds(&self) -> impl Iterator<Item = Bound> {
        self.points.iter().filter_map(|point| {
            Some(Bound { total: point.total_length, lower: point.lower_bound?, asked: self.gap })
        })
    }

    /// The method, as `--method` spells it.
    pub fn method_name(&self) -> &'static str {
        method_name(self.method)
    }

    /// The step of the method's grid, if it has one.
    pub fn step(&self) -> Option<f64> {
        step(self.method)
    }
}

fn method_name(method: Method) -> &'static str {
    match method {
        Method::Continuous => "continuous",
        Method::Paper { .. } => "paper",
        Method::Fptas => "fptas",
    }
}

fn step(method: Method) -> Option<f64> {
    match method {
        Method::Paper { step } => Some(step),
        Method::Continuous | Method::Fptas => None,
    }
}

/// An oracle's plan, and what is proved about its total.
#[derive(Debug)]
pub struct ExactReport {
    pub plan: Report,
    pub total: Enclosure,
    /// The least longest tour, where that is the objective.
    pub longest: Option<Enclosure>,
    pub drones_searched: usize,
    /// Whether it is proved that no larger fleet that the instance allows does better.
    pub complete: bool,
}

/// The ends of the enclosure of a positive number, rounded outward.
pub fn decimals(enclosure: &Enclosure) -> (String, String) {
    let whole_digits = number::nearest(&enclosure.upper).log10().floor() + 1.0;
    enclosure.decimals((ENCLOSURE_DIGITS - whole_digits).clamp(0.0, 400.0) as usize)
}

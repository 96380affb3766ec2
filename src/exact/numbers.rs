//! The exact numbers that a problem's floats stand for.

use barrier_cover_checker::number::{Rational, parse_number, parse_radical};
use barrier_cover_checker::{self as checker, Rule, Terms};

use crate::{Depot, DepotTerms, Line, Problem, Stretches};

/// The shortest decimal that reads back as the finite `value`, so 0.1 is 1/10.
pub(crate) fn decimal(value: f64) -> Rational {
    parse_number(&format!("{value:e}")).expect("a finite float is a short decimal")
}

/// What a plan for this `problem` must keep to, where its range is exactly `range`.
pub(crate) fn terms(problem: &Problem, range: Rational) -> Terms {
    let mut terms = Terms::new(range, problem.max_drones(), rule(problem));
    terms.is_ring = problem.rules().is_ring;
    terms.depots = problem.depot_terms.iter().map(depot_terms).collect();
    terms.max_depots = problem.max_depots();
    terms.length_cost = decimal(problem.length_cost());
    terms.speed = problem.speed().map(decimal);
    terms.turnaround = problem.turnaround().map(decimal);
    terms.clearance = decimal(problem.clearance());
    terms.number_zones(problem.zones().len());
    terms
}

fn depot_terms(own: &DepotTerms) -> checker::DepotTerms {
    let mut terms = checker::DepotTerms::default();
    terms.max_drones = own.max_drones;
    terms.range = own.range.map(decimal);
    terms.cost = decimal(own.cost);
    terms
}

/// The checker's name for what one flight may cover.
pub(crate) fn rule(problem: &Problem) -> Rule {
    match problem.rules().stretches {
        Stretches::One => Rule::OneStretch,
        Stretches::Many => Rule::ManyStretches,
    }
}

/// A `problem` in the plane as the checker takes it, with each float as its [`decimal`]. Its zones are
/// counted, and not yet placed.
pub(crate) fn in_decimals(problem: &Problem) -> checker::Problem {
    let line = |line: &Line| {
        if line.is_axis {
            return checker::Line::straight(decimal(line.length()));
        }
        checker::Line::through(line.vertices().iter().map(|at| at.map(decimal)).collect())
    };
    let depot = |&Depot { x, y }: &Depot| {
        let y = parse_radical(&format!("{y:e}")).expect("a finite float is a short decimal");
        checker::Depot::new(decimal(x), y)
    };
    let lines = problem.lines().iter().map(line).collect::<Option<_>>();
    let depots = problem.depots().iter().map(depot).collect();
    let terms = terms(problem, decimal(problem.range()));
    lines
        .and_then(|lines| checker::Problem::new(lines, depots, terms))
        .expect("a valid problem has lines, and each has a length")
}

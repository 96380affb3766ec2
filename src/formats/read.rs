//! The public readers. Each takes UTF-8 or UTF-16, with or without a byte-order mark.

use barrier_cover_checker::number::nearest;
use barrier_cover_checker::read::{self, Barrier, InstanceFile, decode, number};
use barrier_cover_checker::{self as checker, Rule};

use super::{InputError, NamedProblem};
use crate::exact::Certificate;
use crate::{Depot, DepotTerms, Error, Problem, Rules, Stretches};

/// Reads and validates an instance's JSON file. Unless it states its rules, a `"length"` or a `"path"` has the
/// paper's, and with `"lines"` a flight may take [many stretches](crate::Stretches::Many).
///
/// # Errors
/// If it is malformed or invalid, or past one of the [`limits`](crate::limits).
pub fn read_problem(file: impl Into<Vec<u8>>) -> Result<NamedProblem, InputError> {
    let text = decode(file.into())?;
    let file = InstanceFile::parse(&text)?;
    let problem = problem_of(&file, None, None)?;
    let problem = problem.map_err(|error| InputError::new(error.to_string()))?;
    let named = named_as_in(&file, problem)?;
    Ok(NamedProblem { text: Some(text.into()), ..named })
}

/// The `problem` of a `file`, with the file's names.
pub(crate) fn named_as_in(
    file: &InstanceFile,
    problem: Problem,
) -> Result<NamedProblem, InputError> {
    // Under many stretches, the problem itself does not tell a length from a line of two vertices.
    let has_two_vertices = problem.lines()[0].vertices().len() == 2;
    let is_by_length =
        has_two_vertices && matches!(file.barrier(number::rational)?, Barrier::Length(_));
    let keeps_one_stretch = file.is_rule_named && file.rule == Rule::OneStretch;
    Ok(NamedProblem {
        is_by_length,
        keeps_one_stretch,
        ..NamedProblem::new(problem, file.names()?)
    })
}

/// The problem in floats that a `file` states, where a `range` or a `max_drones` takes the place of its own.
/// The outer error is for a malformed file, and the inner one for values that are invalid.
pub(crate) fn problem_of(
    file: &InstanceFile,
    range: Option<f64>,
    max_drones: Option<usize>,
) -> Result<Result<Problem, Error>, InputError> {
    let barrier = file.barrier(number::rational)?;
    let range = file.range(number::rational, range)?;
    let max_drones = max_drones.or(file.max_drones()?);
    let depots = file.depots(number::rational, number::radical)?;
    let depots = depots.into_iter().map(|(x, y)| Depot::new(x, y)).collect();
    let depot_terms = Vec::from_iter(file.depot_terms()?.iter().map(in_floats));
    let max_depots = file.max_depots()?;
    let length_cost = nearest(&file.length_cost()?);
    let stretches = if file.rule == Rule::OneStretch { Stretches::One } else { Stretches::Many };
    let rules = Rules::new().with_stretches(stretches).with_ring(file.is_ring);
    let free = match barrier {
        Barrier::Length(length) => {
            Problem::straight(length, range, depots).and_then(|own| own.with_rules(rules))
        }
        Barrier::Path(path) => Problem::in_plane(vec![path], range, depots, rules),
        Barrier::Lines(lines) => Problem::in_plane(lines, range, depots, rules),
    };
    Ok(free.and_then(|free| {
        let mut problem = free.with_fleet(max_drones)?.with_length_cost(length_cost)?;
        if !depot_terms.is_empty() {
            problem = problem.with_depot_terms(depot_terms)?;
        }
        max_depots.into_iter().try_fold(problem, Problem::with_max_depots)
    }))
}

fn in_floats(exact: &checker::DepotTerms) -> DepotTerms {
    let range = exact.range.as_ref().map(nearest);
    DepotTerms { max_drones: exact.max_drones, range, cost: nearest(&exact.cost) }
}

/// Reads a certificate's JSON file. Whether it holds is for [`exact`](crate::exact) to say.
///
/// # Errors
/// If it is malformed.
pub fn read_certificate(file: impl Into<Vec<u8>>) -> Result<Certificate, InputError> {
    read::certificate(&decode(file.into())?)
}

//! The public readers. Each takes UTF-8 or UTF-16, with or without a byte-order mark.

use barrier_cover_checker::number::nearest;
use barrier_cover_checker::read::{self, Barrier, InstanceFile, decode, number};
use barrier_cover_checker::{self as checker, Rule};

use super::{InputError, NamedProblem};
use crate::exact::Certificate;
use crate::{Depot, DepotTerms, Error, Problem, Rules, Stretches, Zone};

/// Reads and validates an instance's JSON file. Unless it states its rules, a `"length"` or a `"path"` has the
/// paper's, and with `"lines"` a flight may take [many stretches](crate::Stretches::Many).
///
/// # Errors
/// If it is malformed or invalid, or past one of the [`limits`](crate::limits).
pub fn read_problem(file: impl Into<Vec<u8>>) -> Result<NamedProblem, InputError> {
    let text = decode(file.into())?;
    let file = InstanceFile::parse(&text)?;
    let problem = problem_of(&file, None, None)?;
    let patrol = PatrolRules::of(&file)?;
    let problem = problem.and_then(|problem| patrol.apply(problem));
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

/// The problem in floats that a `file` states, but for its [`PatrolRules`]. A `range` or a `max_drones` takes the
/// place of its own.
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

/// The speed, the turnaround and the zones, before they are validated. Flags may change an instance's.
#[derive(Default)]
pub(crate) struct PatrolRules {
    pub speed: Option<f64>,
    pub turnaround: Option<f64>,
    pub zones: Vec<Zone>,
    pub clearance: Option<f64>,
}

impl PatrolRules {
    pub fn of(file: &InstanceFile) -> Result<Self, InputError> {
        Ok(Self {
            speed: file.speed()?.as_ref().map(nearest),
            turnaround: file.turnaround()?.as_ref().map(nearest),
            zones: file.zones(number::rational)?.into_iter().map(zone_of).collect(),
            clearance: file.clearance()?.as_ref().map(nearest),
        })
    }

    pub fn apply(self, problem: Problem) -> Result<Problem, Error> {
        let problem = self.speed.into_iter().try_fold(problem, Problem::with_speed)?;
        let problem = self.turnaround.into_iter().try_fold(problem, Problem::with_turnaround)?;
        if !self.zones.is_empty() {
            return problem.with_zones(self.zones, self.clearance.unwrap_or(0.0));
        }
        if self.clearance.is_some_and(|clearance| clearance > 0.0) {
            let cause = r#"is a distance from zones, and there are none; give them as "avoid" or with --avoid, or leave it out"#;
            return Err(Error::invalid("clearance", cause));
        }
        Ok(problem)
    }
}

/// The zone with these `rings`: an outline, and then its holes.
pub(crate) fn zone_of(rings: Vec<Vec<[f64; 2]>>) -> Zone {
    let mut rings = rings.into_iter();
    let outline = rings.next().unwrap_or_default();
    rings.fold(Zone::new(outline), Zone::with_hole)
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

//! From an instance's file to a valid problem.

use num_traits::Signed;

use super::error::InputError;
use super::instance::{Barrier, InstanceFile};
use super::number::{self, MAX_MAGNITUDE, MIN_LENGTH};
use crate::certificate::Objective;
use crate::number::{Rational, nearest, parse_number, parse_radical};
use crate::problem::{Depot, DepotTerms, Line, Polygon, Problem, Rule, Terms};

const NONE: &str = "there are none; give at least one";
const NO_LENGTH: &str = "has no length; give at least two different points";

/// What the caller changes about an instance, and asks of a plan.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The range, in place of the file's own.
    pub range: Option<Rational>,
    /// The fleet limit, in place of the file's own.
    pub max_drones: Option<usize>,
    /// Whether a plan may list stretches that it leaves out.
    pub allows_partial: bool,
    /// What one flight may cover, in place of the file's own rule.
    pub rule: Option<Rule>,
    /// Whether the line is a ring, even if the file does not say so.
    pub is_ring: bool,
    /// The question to answer, in place of the plan's own objective.
    pub objective: Option<Objective>,
    /// Whether a plan that needs the tolerance fails.
    pub needs_exact_range: bool,
    /// The speed, in place of the file's own.
    pub speed: Option<Rational>,
    /// The turnaround, in place of the file's own.
    pub turnaround: Option<Rational>,
    /// The clearance, in place of the file's own.
    pub clearance: Option<Rational>,
    /// Zones to avoid, after the file's own.
    pub zones: Vec<Polygon<Rational>>,
    /// The most drones of each depot that has no limit of its own.
    pub drones_per_depot: Option<usize>,
    /// The limit on the number of depots, in place of the file's own.
    pub max_depots: Option<usize>,
    /// The cost of a unit of length, in place of the file's own.
    pub length_cost: Option<Rational>,
    /// The names of depots to close.
    pub without: Vec<String>,
}

impl InstanceFile<'_> {
    /// The problem that the numbers' text means, with nothing rounded.
    pub fn problem(&self, options: &Options) -> Result<Problem, InputError> {
        self.check_sizes(options)?;
        let exact = |text: &str| parse_number(text).map_err(|error| error.to_string());
        let barrier = self.barrier(exact)?;
        let is_network = matches!(barrier, Barrier::Lines(_));
        let lines = match barrier {
            Barrier::Length(length) => vec![Line::straight(length)],
            Barrier::Path(path) => vec![Line::through(path)],
            Barrier::Lines(lines) => lines.into_iter().map(Line::through).collect(),
        };
        let lines = lines.into_iter().enumerate().map(|(index, line)| {
            let place = if is_network { &format!("lines[{index}]") } else { "path" };
            let line = line.filter(|line| nearest(line.end()) >= MIN_LENGTH);
            line.ok_or_else(|| invalid(place, NO_LENGTH))
        });
        let lines: Vec<Line> = lines.collect::<Result<_, _>>()?;
        let depots = self.depots(exact, |y| parse_radical(y).map_err(|error| error.to_string()))?;
        let depots = Vec::from_iter(depots.into_iter().map(|(x, y)| Depot::new(x, y)));
        let range = self.range(exact, options.range.clone())?;
        let max_drones = options.max_drones.or(self.max_drones()?);
        let rule = options.rule.unwrap_or(self.rule);
        let is_ring = options.is_ring || self.is_ring;
        let terms = Terms {
            is_ring,
            depots: self.changed_depot_terms(depots.len(), options)?,
            max_depots: options.max_depots.or(self.max_depots()?),
            length_cost: options.length_cost.clone().unwrap_or(self.length_cost()?),
            speed: options.speed.clone().or(self.speed()?).filter(Signed::is_positive),
            turnaround: options.turnaround.clone().or(self.turnaround()?),
            clearance: options.clearance.clone().or(self.clearance()?).unwrap_or_default(),
            ..Terms::new(range, max_drones, rule)
        };
        if terms.length_cost.is_negative() {
            return Err(invalid("length_cost", "is negative; give a cost of 0 or more"));
        }
        if rule == Rule::OneStretch && lines.len() > 1 {
            return Err(invalid("stretches", "several lines need \"many\"; leave it out"));
        }
        if terms.is_ring && !matches!(&lines[..], [line] if line.is_closed()) {
            return Err(invalid("ring", "needs one line that ends where it starts; leave it out"));
        }
        if terms.turnaround.is_some() && terms.speed.is_none() {
            return Err(invalid("turnaround", "needs the drones' speed; give that too"));
        }
        let mut problem = Problem::new(lines, depots, terms).expect("there is a line");
        let zones = [self.zones(number::exact)?, options.zones.clone()].concat();
        problem
            .set_zones(zones)
            .map_err(|(zone, flaw)| invalid(&format!("avoid[{zone}]"), flaw))?;
        Ok(problem)
    }

    /// The terms of each of the `count` depots under these `options`, or nothing if all have the default.
    fn changed_depot_terms(
        &self,
        count: usize,
        options: &Options,
    ) -> Result<Vec<DepotTerms>, InputError> {
        let mut terms = self.depot_terms()?;
        if options.drones_per_depot.is_some() || !options.without.is_empty() {
            terms.resize(count, DepotTerms::default());
            for own in &mut terms {
                own.max_drones = own.max_drones.or(options.drones_per_depot);
            }
            let closed = self.names()?.find_all(&options.without);
            for depot in closed.map_err(|problem| invalid("without", &problem))? {
                terms[depot].max_drones = Some(0);
            }
        }
        let is_plain = terms.iter().all(|own| *own == DepotTerms::default());
        Ok(if is_plain { Vec::new() } else { terms })
    }

    /// Refuses numbers of absurd size, so that exact arithmetic stays cheap. No float is kept.
    fn check_sizes(&self, options: &Options) -> Result<(), InputError> {
        let barrier = self.barrier(number::rational)?;
        let range = self.range(number::rational, options.range.as_ref().map(nearest))?;
        self.max_drones()?;
        let depots = self.depots(number::rational, number::radical)?;
        let depots = Vec::from_iter(depots.into_iter().map(<[f64; 2]>::from));
        match barrier {
            Barrier::Length(length) => check_length("length", length)?,
            Barrier::Path(path) => check_points(&path, |vertex, _| format!("path[{vertex}]"))?,
            Barrier::Lines(lines) if lines.is_empty() => return Err(invalid("lines", NONE)),
            Barrier::Lines(lines) => lines.iter().enumerate().try_for_each(|(line, path)| {
                check_points(path, |vertex, _| format!("lines[{line}][{vertex}]"))
            })?,
        }
        check_length("range", range)?;
        check_points(&depots, |depot, axis| format!("depots[{depot}].{axis}"))?;
        if depots.is_empty() { Err(invalid("depots", NONE)) } else { Ok(()) }
    }
}

fn check_length(place: &str, value: f64) -> Result<(), InputError> {
    check_magnitude(|| place.into(), value)?;
    let problem = match value {
        MIN_LENGTH.. => return Ok(()),
        ..=0.0 => format!("is {value:?}; give a number above 0"),
        _ => format!("is {value:e}, below the limit of {MIN_LENGTH:e}; use a smaller unit"),
    };
    Err(invalid(place, &problem))
}

fn check_points(all: &[[f64; 2]], place: impl Fn(usize, char) -> String) -> Result<(), InputError> {
    all.iter().enumerate().try_for_each(|(index, &[x, y])| {
        check_magnitude(|| place(index, 'x'), x)?;
        check_magnitude(|| place(index, 'y'), y)
    })
}

fn check_magnitude(place: impl Fn() -> String, value: f64) -> Result<(), InputError> {
    let excess = || format!("is {value:e}, past the limit of {MAX_MAGNITUDE:e}; use a larger unit");
    if value.abs() <= MAX_MAGNITUDE { Ok(()) } else { Err(invalid(&place(), &excess())) }
}

fn invalid(place: &str, problem: &str) -> InputError {
    InputError::new(format!("{place}: {problem}"))
}

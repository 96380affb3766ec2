//! A problem, with what its files say beyond the floats.

use std::borrow::Cow;
use std::sync::Arc;

use barrier_cover_checker as checker;
use barrier_cover_checker::number::Rational;
use barrier_cover_checker::read::{InstanceFile, Polygon};
use barrier_cover_maps::Edges;

use super::{InputError, Names, Number, Unit, number};
use crate::exact::{Certified, Exact, numbers};
use crate::{DepotTerms, Error, Options, Outcome, Problem, Rules, Solution, Stretches};

/// A [`Problem`] with its depots' names. If it was read from a file, it also keeps that file's numbers
/// exactly, such as `"1/3"` and `"10*sqrt(35)"`.
#[derive(Debug, Clone)]
pub struct NamedProblem {
    pub(crate) problem: Problem,
    /// Whether the barrier was first given by its length alone.
    pub(crate) is_by_length: bool,
    /// Whether the key or the flag asked for one stretch, which a partial plan then may not lift.
    pub(crate) keeps_one_stretch: bool,
    pub(crate) names: Arc<Names>,
    /// The name of each line that has one. Only map files name lines.
    pub(crate) line_names: Arc<[Option<String>]>,
    /// What messages call each line of a map.
    pub(crate) line_labels: Arc<[String]>,
    /// The name of each zone that has one.
    pub(crate) zone_names: Arc<[Option<String>]>,
    /// What each zone is among the inputs, as `--line` counts them, if its own name or number does not tell.
    pub(crate) zone_sources: Arc<[Option<String>]>,
    /// The share of each range that was held back, which the problem's ranges already allow for.
    pub(crate) reserve: f64,
    pub(crate) map: MapDetails,
    /// The polygons of the map files that are neither the barrier nor zones.
    pub(crate) other_polygons: Arc<[OtherPolygon]>,
    /// The JSON text that it was read from.
    pub(crate) text: Option<Arc<String>>,
    /// The range that takes the place of the text's own.
    pub(crate) range: Option<Number>,
    /// The share of each depot's own range in the text that a reserve leaves.
    pub(crate) usable: Option<Rational>,
    /// The cost of a unit of length that takes the place of the text's own.
    pub(crate) length_cost: Option<Rational>,
    /// The depots' terms before a job's flags changed them.
    pub(crate) stated_terms: Arc<[DepotTerms]>,
}

/// A polygon that flights are free to cross. It was not validated.
#[derive(Debug)]
pub struct OtherPolygon {
    /// Its file as messages name it, and as an argument does if it can.
    pub file: String,
    pub argument: Option<String>,
    /// Its name in quotes, or its number.
    pub label: String,
    /// The closed outlines and holes of all its parts.
    pub parts: Vec<Vec<Vec<[f64; 2]>>>,
}

/// What a result on a map states beside its problem.
#[derive(Debug, Clone, Copy, Default)]
pub struct MapDetails {
    /// How the files' edges were read.
    pub edges: Option<Edges>,
    /// Whether the line would have been another with geodesic edges.
    pub has_straight_edges: bool,
}

impl From<Problem> for NamedProblem {
    /// Names each depot by its position, counted from 1.
    fn from(problem: Problem) -> Self {
        let names = Names::new(vec![None; problem.depots().len()]);
        Self::new(problem, names)
    }
}

impl NamedProblem {
    pub(crate) fn new(problem: Problem, names: Names) -> Self {
        Self {
            is_by_length: problem.is_on_axis(),
            keeps_one_stretch: false,
            problem,
            names: names.into(),
            line_names: Arc::default(),
            line_labels: Arc::default(),
            zone_names: Arc::default(),
            zone_sources: Arc::default(),
            reserve: 0.0,
            map: MapDetails::default(),
            other_polygons: Arc::default(),
            text: None,
            range: None,
            usable: None,
            length_cost: None,
            stated_terms: Arc::default(),
        }
    }

    /// The problem, to be solved.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The name of the depot with this index, if there is such a depot. No two names are the same.
    pub fn depot_name(&self, depot: usize) -> Option<Cow<'_, str>> {
        (depot < self.problem.depots().len()).then(|| self.names.get(depot))
    }

    /// Names the depots, in their order. A name that repeats gets a number: `a`, then `a (2)`.
    ///
    /// # Errors
    /// Unless there is one name for each depot.
    pub fn with_names(
        self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let depots = self.problem.depots().len();
        let names: Vec<_> = names.into_iter().take(depots + 1).map(|n| Some(n.into())).collect();
        if names.len() != depots {
            let cure = format!("give one for each of the {depots} depots");
            return Err(Error::invalid("names", cure));
        }
        Ok(Self { names: Names::new(names).into(), ..self })
    }

    /// As [`Problem::with_max_drones`].
    ///
    /// # Errors
    /// If `max_drones` is 0.
    pub fn with_max_drones(self, max_drones: usize) -> Result<Self, Error> {
        Ok(Self { problem: self.problem.with_max_drones(max_drones)?, ..self })
    }

    /// As [`Problem::with_range`]. The exact range is the shortest decimal that reads back as `range`.
    ///
    /// # Errors
    /// If the problem could not have been made with that range.
    pub fn with_range(self, range: f64) -> Result<Self, Error> {
        let problem = self.problem.with_range(range)?;
        let range = Number::positive(&format!("{range:e}")).map_err(Error::internal)?;
        Ok(Self { problem, range: Some(range), ..self })
    }

    /// As [`Problem::with_rules`], but a straight barrier is straight again under [`Stretches::One`].
    ///
    /// # Errors
    /// If the problem could not have been made with those rules.
    pub fn with_rules(self, rules: Rules) -> Result<Self, Error> {
        let mut problem = self.problem.with_rules(rules)?;
        if self.is_by_length && rules.stretches == Stretches::One && !problem.is_on_axis() {
            // The exact numbers are still those of a straight barrier, so the floats must be too.
            let straight =
                Problem::straight(problem.length(), problem.range, problem.depots.to_vec())?;
            problem = Problem { lines: straight.lines, ..problem };
        }
        Ok(Self { problem, ..self })
    }

    /// Finds a certificate for the `outcome` of [`Problem::solve`] with these `options`, and checks it.
    ///
    /// # Errors
    /// As for [`Exact::certify`], and unless the problem is one line in the plane, with one stretch for
    /// each flight.
    pub fn certify(
        &self,
        options: &Options,
        outcome: &Outcome<Solution>,
    ) -> Result<Certified, Error> {
        self.exact()?.certify_solution(options, outcome, |_| {})
    }

    /// The problem with its exact numbers, if it can have a certificate.
    pub(crate) fn exact(&self) -> Result<Exact<'_>, Error> {
        Exact::check_provable(&self.problem)?;
        let numbers = self.numbers();
        let numbers = numbers.map_err(|error| Error::invalid("the instance", error.to_string()))?;
        Exact::of_checker(&self.problem, numbers)
    }

    /// A problem in the plane as the checker takes it: with the numbers that its text states, or else with
    /// its floats. The text is read again for them, because most solves never need them.
    pub(crate) fn numbers(&self) -> Result<checker::Problem, InputError> {
        let Some(text) = &self.text else {
            return self.with_exact_zones(numbers::in_decimals(&self.problem), Vec::new());
        };
        let mut options = checker::Options::default();
        let range = self.range.as_ref().map(|range| number::exact(&range.text));
        options.range = range.transpose().map_err(InputError::new)?;
        options.length_cost = self.length_cost.clone();
        // The limits and the rules may have been changed since the text was read.
        let mut file = InstanceFile::parse(text)?;
        file.rule = numbers::rule(&self.problem);
        file.is_ring = self.problem.rules().is_ring;
        // A flag may have taken the place of the text's own value.
        let own = |stated: Option<Rational>, used: Option<f64>| {
            let stated = stated.filter(|stated| Some(number::nearest(stated)) == used);
            stated.or(used.map(numbers::decimal))
        };
        options.speed = own(file.speed()?, self.problem.speed());
        let mut exact = file.problem(&options)?;
        let stated = exact.terms;
        exact.terms = numbers::terms(&self.problem, stated.range);
        exact.terms.length_cost = stated.length_cost;
        exact.terms.speed = options.speed;
        exact.terms.turnaround = own(stated.turnaround, self.problem.turnaround());
        exact.terms.clearance =
            own(Some(stated.clearance), Some(self.problem.clearance())).unwrap_or_default();
        for (own, stated) in exact.terms.depots.iter_mut().zip(stated.depots) {
            own.range = stated.range.map(|range| self.usable_of(range));
            own.cost = stated.cost;
        }
        self.with_exact_zones(exact, file.zones(number::exact)?)
    }

    /// Places the zones in the `exact` problem. One that the text `states` keeps its exact corners.
    fn with_exact_zones(
        &self,
        mut exact: checker::Problem,
        states: Vec<Polygon<Rational>>,
    ) -> Result<checker::Problem, InputError> {
        let mut stated = states.into_iter();
        let zones = self.problem.zones().iter().map(|zone| {
            let floats = || zone.rings().iter().flatten().flatten().copied();
            let is_same =
                |own: &Polygon<_>| own.iter().flatten().flatten().map(number::nearest).eq(floats());
            let ring =
                |ring: &Vec<[f64; 2]>| ring.iter().map(|at| at.map(numbers::decimal)).collect();
            stated.next().filter(is_same).unwrap_or_else(|| zone.rings().iter().map(ring).collect())
        });
        let refuse = |(zone, flaw)| InputError::new(format!("{} {flaw}", self.zone_label(zone)));
        exact.set_zones(zones.collect()).map_err(refuse)?;
        exact.terms.zones = self.zone_labels();
        Ok(exact)
    }

    /// The [words](Self::zone_label) for each zone.
    pub(crate) fn zone_labels(&self) -> Vec<String> {
        (0..self.problem.zones().len()).map(|zone| self.zone_label(zone)).collect()
    }

    /// The name of the line with this index, if it has one.
    pub(crate) fn line_name(&self, line: usize) -> Option<&str> {
        self.line_names.get(line)?.as_deref()
    }

    /// The words for the line with this index.
    pub(crate) fn line_label(&self, line: usize) -> String {
        self.line_labels.get(line).cloned().unwrap_or_else(|| format!("line {}", line + 1))
    }

    /// The words for the zone with this index: its name in quotes, or else its number.
    pub(crate) fn zone_label(&self, zone: usize) -> String {
        let label = match self.zone_names.get(zone).and_then(Option::as_deref) {
            Some(name) => format!("zone {}", super::excerpt(name)),
            None => format!("zone {}", zone + 1),
        };
        match self.zone_sources.get(zone) {
            Some(Some(source)) => format!("{label} ({source} of the inputs)"),
            _ => label,
        }
    }

    pub(crate) fn unit(&self) -> Unit {
        Unit::of(self.problem.is_on_earth())
    }
}

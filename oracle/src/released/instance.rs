//! The checker's problem, made from its numbers' text.

use barrier_cover_checker::number::{NumberError, Real, parse_radical, roots_within};
use barrier_cover_checker::{Depot, DepotTerms, Line, Problem, Rule, Terms};
use num_traits::Signed;

use crate::precision::enclose;
use crate::{Enclosure, Error, Rational, parse_number};

/// The barrier, [0, L] on the x axis or a path, a range, depots known by index, and perhaps a fleet limit.
/// One that is made [from a problem](Self::from_problem) may have depots that differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance(Problem);

impl Instance {
    /// Reads an instance from its numbers' text, in time linear in the text. Each depot is (x, y).
    ///
    /// # Errors
    /// If [`parse_number`] (for y, [`parse_square`]) refuses a text, or the length or the range is
    /// not positive.
    pub fn new<X: AsRef<str>, Y: AsRef<str>>(
        length: &str,
        range: &str,
        depots: impl IntoIterator<Item = (X, Y)>,
    ) -> Result<Self, Error> {
        let line = Line::straight(positive("length", length)?).expect("the length is positive");
        problem(vec![line], range, depots, Rule::OneStretch).map(Self)
    }

    /// As [`Self::new`], for a barrier through these vertices in the plane. A plan on it can be
    /// [verified](crate::verify), and the searches refuse it.
    ///
    /// # Errors
    /// If a text is refused, the range is not positive, or the path has no two distinct vertices.
    pub fn on_path<V: AsRef<str>, X: AsRef<str>, Y: AsRef<str>>(
        path: impl IntoIterator<Item = [V; 2]>,
        range: &str,
        depots: impl IntoIterator<Item = (X, Y)>,
    ) -> Result<Self, Error> {
        problem(vec![line(path)?], range, depots, Rule::OneStretch).map(Self)
    }

    /// The checker's `problem`, if it has one line and each flight covers one stretch of it.
    pub fn from_problem(problem: Problem) -> Option<Self> {
        problem.barrier().is_some().then_some(Self(problem))
    }

    /// The instance as the checker takes it.
    pub fn problem(&self) -> &Problem {
        &self.0
    }

    /// Sets or lifts the fleet limit.
    #[must_use]
    pub fn with_max_drones(mut self, max_drones: Option<usize>) -> Self {
        self.0.terms.max_drones = max_drones;
        self
    }

    /// Changes the range of the depots that have none of their own.
    ///
    /// # Errors
    /// If it is not positive.
    pub fn with_range(mut self, range: Rational) -> Result<Self, Error> {
        if !range.is_positive() {
            return Err(Error::Invalid(format!("range must be positive, not {range}")));
        }
        self.0.terms.range = range;
        Ok(self)
    }

    /// The same instance, in which no tour may be longer than `longest` either.
    pub(crate) fn capped(&self, longest: &Rational) -> Self {
        self.changed(|terms| {
            let own = terms.depots.iter_mut().filter_map(|own| own.range.as_mut());
            for range in own.chain([&mut terms.range]).filter(|range| **range > *longest) {
                range.clone_from(longest);
            }
        })
    }

    /// The same instance, with a `change` to its terms.
    pub(crate) fn changed(&self, change: impl FnOnce(&mut Terms)) -> Self {
        let mut other = self.clone();
        change(&mut other.0.terms);
        other
    }

    /// Whether any depot has terms of its own, or the number of depots has a limit.
    pub fn depots_differ(&self) -> bool {
        let terms = &self.0.terms;
        terms.max_depots.is_some() || terms.depots.iter().any(|own| *own != DepotTerms::default())
    }

    /// The most drones that a plan may have, by the fleet limit and by the depots' own limits.
    pub fn allowed_drones(&self) -> Option<usize> {
        let terms = &self.0.terms;
        let limits = (0..self.depots().len()).map(|depot| terms.limit_of(depot));
        let limits = limits.collect::<Option<Vec<_>>>().filter(|limits| !limits.is_empty());
        let of_depots = limits.map(|mut limits| {
            limits.sort_unstable();
            let largest = limits.into_iter().rev().take(terms.max_depots.unwrap_or(usize::MAX));
            largest.fold(0, usize::saturating_add)
        });
        of_depots.into_iter().chain(terms.max_drones).min()
    }

    /// The longest of the depots' ranges.
    pub(crate) fn longest_range(&self) -> &Rational {
        let ranges = (0..self.depots().len()).map(|depot| self.0.terms.range_of(depot));
        ranges.max().unwrap_or(self.range())
    }

    /// Whether the barrier was given as a path.
    pub fn is_path(&self) -> bool {
        !self.0.is_straight()
    }

    /// Refuses a path.
    pub(crate) fn check_straight(&self) -> Result<(), Error> {
        if self.is_path() {
            return Err(Error::Invalid("on a path the oracle only verifies plans".into()));
        }
        Ok(())
    }

    /// L, the barrier's length. Where that of a path is irrational, this is just below it.
    pub fn length(&self) -> &Rational {
        self.0.barrier().expect("an instance has one line").end()
    }

    /// q, the longest allowed tour of a depot that has no range of its own.
    pub fn range(&self) -> &Rational {
        &self.0.terms.range
    }

    /// The depots, in the order given.
    pub fn depots(&self) -> &[Depot] {
        self.0.depots()
    }

    /// The fleet limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.0.terms.max_drones
    }

    /// Encloses the length of the depot's tour between `a` and `b`, to 2⁻¹⁰⁰ of itself.
    ///
    /// # Errors
    /// On a path, if there is no such depot, or if the length is too small to enclose so closely.
    pub fn tour_length(
        &self,
        depot: usize,
        a: &Rational,
        b: &Rational,
    ) -> Result<Enclosure, Error> {
        let [out, back] = self.legs_squared(depot, [a, b])?.map(|leg| Real::from(leg).sqrt());
        Ok(enclose(&(&(&out + &back) + &Real::from((b - a).abs())), 100)?)
    }

    /// Whether the depot's tour between `a` and `b` is no longer than its range, exactly.
    ///
    /// # Errors
    /// On a path, or if there is no such depot.
    pub fn within_range(&self, depot: usize, a: &Rational, b: &Rational) -> Result<bool, Error> {
        let [out, back] = self.legs_squared(depot, [a, b])?;
        Ok(roots_within(out, back, &(self.0.terms.range_of(depot) - (b - a).abs())))
    }

    fn legs_squared(&self, index: usize, ends: [&Rational; 2]) -> Result<[Rational; 2], Error> {
        self.check_straight()?;
        let count = self.depots().len();
        let missing = || Error::Invalid(format!("no depot has index {index}: there are {count}"));
        let depot = self.depots().get(index).ok_or_else(missing)?;
        Ok(ends.map(|end| (end - &depot.x).pow(2) + &depot.y_squared))
    }
}

/// Lines in the plane, with depots, a range and perhaps a fleet limit.
#[derive(Clone, Debug)]
pub struct Lines(pub(super) Problem);

impl Lines {
    /// As [`Instance::on_path`], with several paths.
    ///
    /// # Errors
    /// If a text is refused, the range is not positive, there is no line, or one has no two distinct vertices.
    pub fn new<V: AsRef<str>, X: AsRef<str>, Y: AsRef<str>>(
        lines: impl IntoIterator<Item = Vec<[V; 2]>>,
        range: &str,
        depots: impl IntoIterator<Item = (X, Y)>,
        max_drones: Option<usize>,
    ) -> Result<Self, Error> {
        let lines = lines.into_iter().map(line).collect::<Result<_, _>>()?;
        let mut problem = problem(lines, range, depots, Rule::ManyStretches)?;
        problem.terms.max_drones = max_drones;
        Ok(Self(problem))
    }
}

/// Reads a number, `sqrt(number)` with or without a sign, or `number*sqrt(number)`, and gives its square.
///
/// # Errors
/// As [`parse_number`], and on a negative radicand.
pub fn parse_square(text: &str) -> Result<Rational, NumberError> {
    parse_radical(text).map(|(square, _)| square)
}

fn problem<X: AsRef<str>, Y: AsRef<str>>(
    lines: Vec<Line>,
    range: &str,
    depots: impl IntoIterator<Item = (X, Y)>,
    rule: Rule,
) -> Result<Problem, Error> {
    if lines.is_empty() {
        return Err(Error::Invalid("a network must have a line".into()));
    }
    let terms = Terms::new(positive("range", range)?, None, rule);
    let depot = |(index, (x, y)): (usize, (X, Y))| {
        let at = |axis, source| Error::Number {
            place: format!("{axis} of depot {}", index + 1),
            source,
        };
        let x = parse_number(x.as_ref()).map_err(|source| at('x', source))?;
        let y = parse_radical(y.as_ref()).map_err(|source| at('y', source))?;
        Ok(Depot::new(x, y))
    };
    let depots = depots.into_iter().enumerate().map(depot).collect::<Result<_, Error>>()?;
    Ok(Problem::new(lines, depots, terms).expect("there is a line"))
}

fn line<V: AsRef<str>>(path: impl IntoIterator<Item = [V; 2]>) -> Result<Line, Error> {
    let vertex = |(index, [x, y]): (usize, [V; 2])| {
        let at = |source| Error::Number { place: format!("vertex {}", index + 1), source };
        Ok([parse_number(x.as_ref()).map_err(at)?, parse_number(y.as_ref()).map_err(at)?])
    };
    let vertices = path.into_iter().enumerate().map(vertex).collect::<Result<_, Error>>()?;
    Line::through(vertices)
        .ok_or_else(|| Error::Invalid("a path must have two distinct vertices".into()))
}

fn positive(place: &str, text: &str) -> Result<Rational, Error> {
    match parse_number(text) {
        Ok(value) if value.is_positive() => Ok(value),
        Ok(_) => Err(Error::Invalid(format!("{place} must be positive, not {}", text.trim()))),
        Err(source) => Err(Error::Number { place: place.into(), source }),
    }
}

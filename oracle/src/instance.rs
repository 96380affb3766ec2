//! A barrier and its depots, in exact numbers.

use num_traits::Signed;

use crate::number::Real;
use crate::polyline::Polyline;
use crate::{Enclosure, Error, NumberError, Rational, parse_number, parse_square};

/// A depot at (x, ±y). Only a path tells the two apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Depot {
    /// Its foot on the x axis.
    pub x: Rational,
    /// The square of its distance from that axis.
    pub y_squared: Rational,
}

impl Depot {
    /// r(t)², the squared distance to the point t of the barrier.
    pub(crate) fn distance_squared(&self, t: &Rational) -> Rational {
        (t - &self.x).pow(2) + &self.y_squared
    }

    /// c(a, b) = r(a) + |b − a| + r(b).
    pub(crate) fn tour(&self, a: &Rational, b: &Rational) -> Real {
        let leg = |t| Real::from(self.distance_squared(t)).sqrt();
        &(&leg(a) + &leg(b)) + &Real::from((b - a).abs())
    }

    /// Whether c(a, b) ≤ `range`.
    pub(crate) fn tour_within(&self, a: &Rational, b: &Rational, range: &Rational) -> bool {
        roots_within(self.distance_squared(a), self.distance_squared(b), &(range - (b - a).abs()))
    }
}

/// Whether √`first` + √`second` ≤ `limit`. Squaring twice removes both roots, so this always decides.
pub(crate) fn roots_within(first: Rational, second: Rational, limit: &Rational) -> bool {
    let rest = limit.pow(2) - &first - &second;
    !limit.is_negative()
        && !rest.is_negative()
        && first * second * Rational::from_integer(4.into()) <= rest.pow(2)
}

/// What an instance on a path has besides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bend {
    pub line: Polyline,
    /// For each depot, whether its y is negative.
    pub below: Vec<bool>,
}

/// The barrier, [0, L] on the x axis or a path, a range, depots known by index, and perhaps a fleet limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    length: Rational,
    range: Rational,
    depots: Vec<Depot>,
    max_drones: Option<usize>,
    bend: Option<Bend>,
}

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
        Self::with_length(positive("length", length)?, range, depots)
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
        let line = polyline(path)?;
        let mut below = Vec::new();
        let depots = depots.into_iter().inspect(|(_, y)| below.push(is_negative(y.as_ref())));
        let instance = Self::with_length(line.end(), range, depots)?;
        Ok(Self { bend: Some(Bend { line, below }), ..instance })
    }

    fn with_length<X: AsRef<str>, Y: AsRef<str>>(
        length: Rational,
        range: &str,
        depots: impl IntoIterator<Item = (X, Y)>,
    ) -> Result<Self, Error> {
        let depot = |(index, (x, y)): (usize, (X, Y))| {
            let at = |axis: char| {
                move |source: NumberError| Error::Number {
                    place: format!("{axis} of depot {}", index + 1),
                    source,
                }
            };
            let x = parse_number(x.as_ref()).map_err(at('x'))?;
            Ok(Depot { x, y_squared: parse_square(y.as_ref()).map_err(at('y'))? })
        };
        Ok(Self {
            length,
            range: positive("range", range)?,
            depots: depots.into_iter().enumerate().map(depot).collect::<Result<_, Error>>()?,
            max_drones: None,
            bend: None,
        })
    }

    /// Sets or lifts the fleet limit.
    #[must_use]
    pub fn with_max_drones(self, max_drones: Option<usize>) -> Self {
        Self { max_drones, ..self }
    }

    /// Changes the range.
    ///
    /// # Errors
    /// If it is not positive.
    pub fn with_range(self, range: Rational) -> Result<Self, Error> {
        if !range.is_positive() {
            return Err(Error::Invalid(format!("range must be positive, not {range}")));
        }
        Ok(Self { range, ..self })
    }

    /// Whether the barrier was given as a path.
    pub fn is_path(&self) -> bool {
        self.bend.is_some()
    }

    pub(crate) fn bend(&self) -> Option<&Bend> {
        self.bend.as_ref()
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
        &self.length
    }

    /// q, the longest allowed tour.
    pub fn range(&self) -> &Rational {
        &self.range
    }

    /// The depots, in the order given.
    pub fn depots(&self) -> &[Depot] {
        &self.depots
    }

    /// The fleet limit.
    pub fn max_drones(&self) -> Option<usize> {
        self.max_drones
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
        Ok(self.depot(depot)?.tour(a, b).enclose(100)?)
    }

    /// Whether the depot's tour between `a` and `b` is no longer than the range, exactly.
    ///
    /// # Errors
    /// On a path, or if there is no such depot.
    pub fn within_range(&self, depot: usize, a: &Rational, b: &Rational) -> Result<bool, Error> {
        Ok(self.depot(depot)?.tour_within(a, b, &self.range))
    }

    fn depot(&self, index: usize) -> Result<&Depot, Error> {
        self.check_straight()?;
        let count = self.depots.len();
        let missing = || Error::Invalid(format!("no depot has index {index}: there are {count}"));
        self.depots.get(index).ok_or_else(missing)
    }
}

pub(crate) fn polyline<V: AsRef<str>>(
    path: impl IntoIterator<Item = [V; 2]>,
) -> Result<Polyline, Error> {
    let vertex = |(index, [x, y]): (usize, [V; 2])| {
        let at = |source| Error::Number { place: format!("vertex {}", index + 1), source };
        Ok([parse_number(x.as_ref()).map_err(at)?, parse_number(y.as_ref()).map_err(at)?])
    };
    let vertices = path.into_iter().enumerate().map(vertex).collect::<Result<_, Error>>()?;
    Polyline::new(vertices)
        .ok_or_else(|| Error::Invalid("a path must have two distinct vertices".into()))
}

/// The sign that [`parse_square`] drops.
fn is_negative(text: &str) -> bool {
    let factor = text.split_once("sqrt").map_or(text, |(factor, _)| factor).trim();
    factor == "-" || parse_number(factor.trim_end_matches('*')).is_ok_and(|f| f.is_negative())
}

fn positive(place: &str, text: &str) -> Result<Rational, Error> {
    match parse_number(text) {
        Ok(value) if value.is_positive() => Ok(value),
        Ok(_) => Err(Error::Invalid(format!("{place} must be positive, not {}", text.trim()))),
        Err(source) => Err(Error::Number { place: place.into(), source }),
    }
}

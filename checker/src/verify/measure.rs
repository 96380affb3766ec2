//! Measuring one flight, and holding it against its depot's range.

use super::table::Table;
use super::triangles::Triangles;
use crate::number::{Enclosure, Interval, Rational, bits_for};
use crate::plan::Stretch;
use crate::problem::{Location, Point, Rule, Ruler, Spot, Terms};

/// A flight may exceed the range by one part in this many.
pub(super) const TOLERANCE: u64 = 1_000_000_000;

/// Whether a flight keeps the range, and whether it keeps the tolerance. `None` is undecided.
pub(super) type Fit = [Option<bool>; 2];

/// Measures flights in fixed point, so that no denominators pile up.
pub(super) struct Gauge<'a> {
    pub ruler: &'a dyn Ruler,
    pub terms: &'a Terms,
    pub longest_line: &'a Rational,
    pub shortest_range: &'a Rational,
    /// The bits after the point in every length.
    pub bits: usize,
    /// Where it applies, this measures in place of the ruler, and settles more ties.
    pub triangles: Option<Triangles<'a>>,
    /// Which figures count as rounded.
    pub table: Table,
    /// Those of the common range.
    limits: Limits,
}

/// A range, and that range with its tolerance.
type Limits = [(Rational, Interval); 2];

fn limits(range: &Rational, bits: usize) -> Limits {
    let lenient = range * Rational::new((TOLERANCE + 1).into(), TOLERANCE.into());
    [range.clone(), lenient].map(|limit| (limit.clone(), Interval::new(&limit, bits)))
}

impl<'a> Gauge<'a> {
    pub fn new(ruler: &'a dyn Ruler, terms: &'a Terms, triangles: Option<Triangles<'a>>) -> Self {
        let shortest_range = terms.shortest_range();
        let longest_line = ruler.lengths().iter().map(|line| &line.lower).max().expect("a line");
        let size = shortest_range.min(longest_line);
        let bits = triangles.as_ref().map_or(bits_for(size), |own| own.bits);
        let limits = limits(&terms.range, bits);
        Self {
            ruler,
            terms,
            longest_line,
            shortest_range,
            bits,
            triangles,
            table: Table::None,
            limits,
        }
    }

    /// The length and the fit of a flight whose depot and stretches have been checked.
    pub fn measure(
        &self,
        depot: usize,
        stretches: &[Stretch],
        turns: &[Vec<Point>],
    ) -> (Interval, Fit) {
        let is_straight = turns.iter().all(Vec::is_empty);
        if let (Some(triangles), [stretch], true) = (&self.triangles, stretches, is_straight) {
            let length = triangles.length(depot, stretch);
            return self.fit(depot, length, |limit| triangles.is_within(depot, stretch, limit));
        }
        let parts = self.parts(depot, stretches, turns);
        let fixed = parts.iter().map(|part| Interval::around(part, self.bits));
        let length = fixed.fold(Interval::zero(self.bits), |sum, part| sum.add(&part));
        // Ties of one stretch are left to `Triangles`. The others are settled if all is rational.
        let is_exact = (self.terms.rule == Rule::ManyStretches || !is_straight)
            && parts.iter().all(|part| part.lower == part.upper);
        let exact_length = || parts.iter().map(|part| &part.lower).sum::<Rational>();
        self.fit(depot, length, |limit| is_exact.then(|| exact_length() <= *limit))
    }

    /// Encloses each stretch of a flight, and each leg of the transits before, between and after them.
    fn parts(&self, depot: usize, stretches: &[Stretch], turns: &[Vec<Point>]) -> Vec<Enclosure> {
        let mut turns = turns.iter();
        let mut transit = |from, to| match self.ruler.chart().zip(turns.next()) {
            Some((chart, own)) => {
                let turns = own.iter().map(Spot::Turn);
                let spots = [Spot::At(from)].into_iter().chain(turns).chain([Spot::At(to)]);
                spots.clone().zip(spots.skip(1)).map(|(a, b)| chart.span(a, b)).collect()
            }
            None => vec![self.ruler.distance(from, to)],
        };
        let in_first_lap = |Stretch { line, from, to }: &Stretch| {
            let end = &self.ruler.lengths()[*line].lower;
            [from, to].map(|along| if along > end { along - end } else { along.clone() })
        };
        let ends = Vec::from_iter(stretches.iter().map(in_first_lap));
        let mut parts = Vec::new();
        let mut last = Location::Depot(depot);
        for (Stretch { line, from, to }, [start, end]) in stretches.iter().zip(&ends) {
            parts.extend(transit(last, Location::OnLine(*line, start)));
            let mut stretch = Enclosure::from(from.max(to) - from.min(to));
            let length = &self.ruler.lengths()[*line];
            if *from.max(to) >= length.lower {
                stretch.upper += length.width();
            }
            parts.push(stretch);
            last = Location::OnLine(*line, end);
        }
        parts.extend(transit(last, Location::Depot(depot)));
        parts
    }

    /// For each end of a `stretch`, how far from it the end may be that the table printed so.
    pub fn slack(&self, Stretch { line, from, to }: &Stretch) -> [Rational; 2] {
        let length = &self.ruler.lengths()[*line].lower;
        [from, to].map(|end| match self.terms.is_ring {
            // A ring's last stretch ends where its first one starts.
            true if end > length => {
                self.table.of_length(end).max(self.table.of_length(&(end - length)))
            }
            false if end == length || *end == Rational::default() => Rational::default(),
            _ => self.table.of_length(end),
        })
    }

    /// The shortest stretch that the table would print as this one.
    pub fn shortest(&self, stretch: &Stretch) -> Stretch {
        let Stretch { line, from, to } = stretch;
        let [first, last] = self.slack(stretch);
        let length = &self.ruler.lengths()[*line].lower;
        let shorter =
            if from <= to { [from + first, to - last] } else { [from - first, to + last] };
        let is_stretch =
            from.cmp(to) == shorter[0].cmp(&shorter[1]) && shorter.iter().any(|end| end <= length);
        let [from, to] = if is_stretch { shorter } else { [from.clone(), to.clone()] };
        Stretch::new(*line, from, to)
    }

    /// Intervals settle all but the ties. Those go to `settle`, which may not know either.
    fn fit(
        &self,
        depot: usize,
        length: Interval,
        settle: impl Fn(&Rational) -> Option<bool>,
    ) -> (Interval, Fit) {
        let keeps = |(limit, rough): &(_, _)| length.at_most(rough).or_else(|| settle(limit));
        let own = self.terms.own_range(depot).map(|range| limits(range, self.bits));
        let [range, lenient] = own.as_ref().unwrap_or(&self.limits);
        let in_range = keeps(range);
        let in_tolerance = if in_range == Some(true) { in_range } else { keeps(lenient) };
        (length, [in_range, in_tolerance])
    }
}

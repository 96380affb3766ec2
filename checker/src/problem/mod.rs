//! The problem in the plane, in exact numbers.

mod geometry;
mod ruler;

pub use geometry::{Depot, Line};
pub(crate) use geometry::{Point, distance, distance_squared};
pub use ruler::{DepotTerms, Location, Rule, Ruler, Shape, Terms};

use num_traits::Signed;

use crate::number::{Enclosure, Interval, Rational, bits_for, rational_root};

/// Lines in the plane to cover, the depots to fly from, and the terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// What a plan must keep to.
    pub terms: Terms,
    lines: Vec<Line>,
    depots: Vec<Depot>,
    lengths: Vec<Enclosure>,
    extent: Rational,
}

impl Problem {
    /// `None` if there is no line.
    pub fn new(lines: Vec<Line>, mut depots: Vec<Depot>, terms: Terms) -> Option<Self> {
        let coordinates = lines.iter().flat_map(|line| line.vertices.as_flattened());
        let extent = coordinates.map(Signed::abs).max()?;
        let lengths = lines.iter().map(|line| line.length.clone()).collect();
        // On the x axis it makes no difference which side a depot is on.
        if lines.iter().all(|line| line.is_straight) {
            depots.iter_mut().for_each(|depot| depot.is_below = false);
        }
        Some(Self { terms, lines, depots, lengths, extent })
    }

    /// The depots, in the order given.
    pub fn depots(&self) -> &[Depot] {
        &self.depots
    }

    /// The indices of the depots that may send a drone.
    pub(crate) fn open_depots(&self) -> impl Iterator<Item = usize> {
        (0..self.depots.len()).filter(|&depot| self.terms.limit_of(depot) != Some(0))
    }

    /// Whether the fleet or every depot has a limit. If not, the longest tour need not have a least length.
    pub(crate) fn has_finite_fleet(&self) -> bool {
        let has_limit = |depot| self.terms.limit_of(depot).is_some();
        self.terms.max_drones.is_some() || (0..self.depots.len()).all(has_limit)
    }

    /// Whether this is the paper's problem: one stretch for each flight, on the x axis.
    pub fn is_straight(&self) -> bool {
        self.barrier().is_some_and(|line| line.is_straight)
    }

    /// The line, if there is only one and each flight covers one stretch of it. It may be a ring.
    pub fn barrier(&self) -> Option<&Line> {
        self.lines.first().filter(|_| self.lines.len() == 1 && self.terms.rule == Rule::OneStretch)
    }
}

impl Ruler for Problem {
    fn lengths(&self) -> &[Enclosure] {
        &self.lengths
    }

    fn extent(&self) -> &Rational {
        &self.extent
    }

    fn depot_count(&self) -> usize {
        self.depots.len()
    }

    fn shape(&self) -> Shape {
        match &self.lines[0] {
            line if line.is_closed() => Shape::Closed,
            line if line.vertices.len() > 2 => Shape::Bent,
            _ => Shape::Segment,
        }
    }

    fn distance(&self, from: Location, to: Location) -> Enclosure {
        let rational_point = |location| match location {
            Location::Depot(depot) => self.depots[depot].rational_point(),
            Location::OnLine(line, along) => self.lines[line].rational_point(along),
        };
        let ends = rational_point(from).zip(rational_point(to));
        if let Some(exact) = ends.and_then(|(a, b)| rational_root(&distance_squared(&a, &b))) {
            return exact.into();
        }
        let range = match (from, to) {
            (Location::Depot(depot), _) | (_, Location::Depot(depot)) => self.terms.range_of(depot),
            _ => &self.terms.range,
        };
        let bits = bits_for(range.min(&self.extent));
        let enclose = |location| match location {
            Location::Depot(depot) => self.depots[depot].enclose(bits),
            Location::OnLine(line, along) => {
                let along = self.lines[line].enclose_along(along);
                let (point, mark) = self.lines[line].near(&along);
                point.map(|x| Interval::around(&x.widened(&along).widened(mark).enclosure(), bits))
            }
        };
        distance(&enclose(from), &enclose(to)).enclosure()
    }
}

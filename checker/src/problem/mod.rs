//! The problem in the plane, in exact numbers.

mod chart;
mod exact;
mod geometry;
mod grid;
mod ruler;
mod zones;

pub use chart::{Chart, Location, Spot};
pub use exact::Leg;
pub use geometry::{Depot, Line, Point};
pub(crate) use geometry::{distance, distance_squared};
pub use ruler::{DepotTerms, Rule, Ruler, Shape, Terms};
pub use zones::Polygon;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::number::{Enclosure, Interval, Rational, bits_for, rational_root};
use zones::Zones;

/// Lines in the plane to cover, the depots to fly from, and the terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// What a plan must keep to.
    pub terms: Terms,
    lines: Vec<Line>,
    depots: Vec<Depot>,
    lengths: Vec<Enclosure>,
    extent: Rational,
    zones: Zones,
    /// How far a point of a route may be from the one that it stands for, squared.
    near_squared: Rational,
}

impl Problem {
    /// `None` if there is no line.
    pub fn new(lines: Vec<Line>, depots: Vec<Depot>, terms: Terms) -> Option<Self> {
        let coordinates = lines.iter().flat_map(|line| line.vertices.as_flattened());
        let extent = coordinates.map(Signed::abs).max()?;
        let lengths = lines.iter().map(|line| line.length.clone()).collect();
        let longest = lines.iter().map(Line::end).max()?;
        let near = longest.min(&terms.range) * BigInt::from(1000) + longest + &extent;
        let near_squared = (near / BigInt::from(10).pow(12)).pow(2);
        Some(Self { terms, lines, depots, lengths, extent, zones: Zones::default(), near_squared })
    }

    /// Sets the zones, and names each by its number. The error is the index of a polygon that cannot be a zone, and
    /// what is wrong with it.
    pub fn set_zones(
        &mut self,
        zones: Vec<Polygon<Rational>>,
    ) -> Result<(), (usize, &'static str)> {
        self.terms.number_zones(zones.len());
        self.zones = if zones.is_empty() { Zones::default() } else { Zones::new(zones)? };
        Ok(())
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
        self.only_line().is_some_and(|line| line.is_straight)
    }

    /// The line, if there is only one, each drone covers one stretch of it, and there is no zone. It may be a ring.
    pub fn barrier(&self) -> Option<&Line> {
        self.only_line().filter(|_| !self.terms.is_patrol())
    }

    /// The line, if there is only one and each flight covers one stretch of it.
    pub(crate) fn only_line(&self) -> Option<&Line> {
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
        self.span(Spot::At(from), Spot::At(to))
    }

    fn chart(&self) -> Option<&dyn Chart> {
        Some(self)
    }
}

impl Chart for Problem {
    fn point(&self, location: Location) -> Point {
        match location {
            Location::Depot(depot) => self.depots[depot].rational_point().unwrap_or_else(|| {
                let [_, y] = self.depots[depot].enclose(bits_for(&self.extent));
                [self.depots[depot].x.clone(), y.enclosure().lower]
            }),
            Location::OnLine(line, along) => self.lines[line].point(along),
        }
    }

    fn vertices(&self, line: usize, between: [&Rational; 2]) -> Vec<Point> {
        let line = &self.lines[line];
        let [first, last] = between.map(|along| line.vertices_up_to(along));
        line.vertices[first..last].to_vec()
    }

    fn meant(&self, lists: &Point) -> Option<Point> {
        Some(self.zones.corner_at(lists).unwrap_or(lists).clone())
    }

    fn is_on(&self, leg: Leg, point: &Point) -> bool {
        leg.contains(&point) || exact::offset_squared(leg, point) <= self.near_squared
    }

    fn span(&self, from: Spot, to: Spot) -> Enclosure {
        let rational_point = |spot| match spot {
            Spot::At(Location::Depot(depot)) => self.depots[depot].rational_point(),
            Spot::At(Location::OnLine(line, along)) => self.lines[line].rational_point(along),
            Spot::Turn(point) => Some(point.clone()),
        };
        let ends = rational_point(from).zip(rational_point(to));
        if let Some(exact) = ends.and_then(|(a, b)| rational_root(&distance_squared(&a, &b))) {
            return exact.into();
        }
        let range = match (from, to) {
            (Spot::At(Location::Depot(depot)), _) | (_, Spot::At(Location::Depot(depot))) => {
                self.terms.range_of(depot)
            }
            _ => &self.terms.range,
        };
        let bits = bits_for(range.min(&self.extent));
        let enclose = |spot| match spot {
            Spot::At(Location::Depot(depot)) => self.depots[depot].enclose(bits),
            Spot::At(Location::OnLine(line, along)) => {
                let along = self.lines[line].enclose_along(along);
                let (point, mark) = self.lines[line].near(&along);
                point.map(|x| Interval::around(&x.widened(&along).widened(mark).enclosure(), bits))
            }
            Spot::Turn(point) => geometry::enclose(point, bits),
        };
        distance(&enclose(from), &enclose(to)).enclosure()
    }

    fn zones_met(&self, leg: Leg, spare: &Rational) -> Vec<usize> {
        self.zones.met_by(leg, &(&self.terms.clearance + spare))
    }
}

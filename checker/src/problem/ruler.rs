//! All that the verifier needs to know of a problem: its distances and its terms.

use num_traits::Signed;

use super::chart::{Chart, Location};
use crate::number::{Enclosure, Rational};

/// Measures lines and depots. A verdict is as good as these measurements.
pub trait Ruler {
    /// Encloses each line's length. There is a line. In a plan, the lower end means the line's end.
    fn lengths(&self) -> &[Enclosure];

    /// The size of the coordinates, as a length. Their rounding grows with it.
    fn extent(&self) -> &Rational;

    /// The number of depots.
    fn depot_count(&self) -> usize;

    /// Encloses the distance between two locations. The two ends are equal only if that is exact.
    fn distance(&self, from: Location, to: Location) -> Enclosure;

    /// The shape of the first line. It decides nothing, and only says which rules a verdict names.
    fn shape(&self) -> Shape {
        Shape::Bent
    }

    /// What follows routes. Without one every flight is straight, and the terms may have no zone.
    fn chart(&self) -> Option<&dyn Chart> {
        None
    }
}

/// As much of a line's shape as matters to the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// One straight edge, on which a flight gains nothing by taking several stretches.
    Segment,
    /// Any other open line.
    Bent,
    /// A line that ends where it starts.
    Closed,
}

/// What a plan must keep to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Terms {
    /// The longest allowed flight, of a depot that has no range of its own.
    pub range: Rational,
    /// The most drones, if there is a limit.
    pub max_drones: Option<usize>,
    /// What one flight may cover.
    pub rule: Rule,
    /// Whether there is one closed line, and a flight may cross its first vertex.
    pub is_ring: bool,
    /// The terms of each depot, in order. A depot past the end of this list has the default.
    pub depots: Vec<DepotTerms>,
    /// The most depots that may send drones, if there is a limit.
    pub max_depots: Option<usize>,
    /// What each unit of length that is flown adds to the cost. It is not negative.
    pub length_cost: Rational,
    /// The length that is flown in a unit of time, if it is known. It is positive.
    pub speed: Option<Rational>,
    /// The least time between a landing and that drone's next take-off. Without this and a speed, a drone flies once.
    pub turnaround: Option<Rational>,
    /// What complaints call each zone. The [`Chart`] knows where they are.
    pub zones: Vec<String>,
    /// What complaints call each line. If this is empty, they go by their numbers.
    pub lines: Vec<String>,
    /// How far each flight keeps from the zones. It is not negative.
    pub clearance: Rational,
}

/// What one depot offers. The default is any number of drones, of the common range, for free.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DepotTerms {
    /// The most drones that it sends, if there is a limit.
    pub max_drones: Option<usize>,
    /// Its drones' range, in place of the common one.
    pub range: Option<Rational>,
    /// What is paid, once, if it sends any drone. It is not negative.
    pub cost: Rational,
}

impl Terms {
    /// The terms with these values, equal depots and no ring.
    pub fn new(range: Rational, max_drones: Option<usize>, rule: Rule) -> Self {
        Self {
            range,
            max_drones,
            rule,
            is_ring: false,
            depots: Vec::new(),
            max_depots: None,
            length_cost: Rational::default(),
            speed: None,
            turnaround: None,
            zones: Vec::new(),
            lines: Vec::new(),
            clearance: Rational::default(),
        }
    }

    /// Says that there are this many zones, and calls each by its number.
    pub fn number_zones(&mut self, count: usize) {
        self.zones = (1..=count).map(|number| format!("zone {number}")).collect();
    }

    /// What complaints call the line with this `index`.
    pub(crate) fn line(&self, index: usize) -> String {
        match self.lines.get(index) {
            Some(label) => label.clone(),
            None if self.lines.is_empty() => format!("line {}", index + 1),
            None => format!("the plan's line number {}", index + 1),
        }
    }

    /// Whether there is a zone or a turnaround, of which certificates know nothing.
    pub(crate) fn is_patrol(&self) -> bool {
        !self.zones.is_empty() || self.turnaround.is_some()
    }

    /// The longest allowed flight of a depot.
    pub fn range_of(&self, depot: usize) -> &Rational {
        self.own_range(depot).unwrap_or(&self.range)
    }

    pub(crate) fn own_range(&self, depot: usize) -> Option<&Rational> {
        self.depots.get(depot)?.range.as_ref()
    }

    /// The least of the common range and those of the open depots. It sets how finely lengths are measured.
    pub(crate) fn shortest_range(&self) -> &Rational {
        let open = self.depots.iter().filter(|own| own.max_drones != Some(0));
        open.filter_map(|own| own.range.as_ref()).fold(&self.range, Ord::min)
    }

    /// Whether any depot, or any length, costs something.
    pub(crate) fn has_costs(&self) -> bool {
        self.length_cost.is_positive() || self.depots.iter().any(|own| own.cost.is_positive())
    }

    /// The most drones that a depot sends, if there is a limit.
    pub fn limit_of(&self, depot: usize) -> Option<usize> {
        self.depots.get(depot)?.max_drones
    }

    /// What it costs to use a depot.
    pub fn cost_of(&self, depot: usize) -> Rational {
        self.depots.get(depot).map(|own| own.cost.clone()).unwrap_or_default()
    }
}

/// What one flight may cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// One stretch, flown forward. This is the paper's rule.
    OneStretch,
    /// Any number of stretches, each flown either way.
    ManyStretches,
}

impl Rule {
    /// The rule as files spell it.
    pub fn name(self) -> &'static str {
        ["one", "many"][self as usize]
    }
}

//! What is said about a plan, with the plan's own names and numbers.

use num_traits::Signed;

use crate::ground::Ground;
use crate::number::{Enclosure, Interval, Rational, bits_for, nearest};
use crate::plan::Stretch;
use crate::problem::{Rule, Shape};
use crate::read::{Figure, Owner, PlanFile};
use crate::text::{counted, excerpt};
use crate::verify::{Fault, Feasible};

/// A plan, and what it was checked against.
pub(crate) struct Report<'a> {
    pub ground: Ground<'a>,
    pub file: &'a PlanFile,
}

impl Report<'_> {
    /// The rows of the table for a plan that holds. The words for what is `left_out` are used if it is partial.
    pub fn rows(&self, feasible: &Feasible, uncovered: Option<f64>, left_out: &str) -> String {
        let (ruler, terms) = self.ground.parts();
        let plan = &self.file.plan;
        let partial = if feasible.is_partial { " but PARTIAL" } else { "" };
        let (verdict, tours) = self.range_verdict(feasible);
        let mut text = format!("Verdict       feasible{partial}, {verdict}\n");

        let lines = counted(ruler.lengths().len(), "line");
        let whole = match terms.rule {
            Rule::OneStretch => format!("0 to {}", self.along(self.end())),
            Rule::ManyStretches => format!("{} in {lines}", self.measured(self.length_of_lines())),
        };
        let end = if feasible.end_rounded { ", taking the plan's rounded end for it" } else { "" };
        if let Some(uncovered) = uncovered.filter(|_| feasible.is_partial) {
            let uncovered = self.measured(uncovered);
            text += &format!("Cover         all but {uncovered} of {whole}{end}\n");
            text += &format!("Left out      {left_out}\n");
        } else {
            text += &format!("Cover         all of {whole}{end}\n");
        }
        let fleet = terms.max_drones.map(|most| format!(" (at most {most})")).unwrap_or_default();
        text += &format!("Range         {tours}\n");
        text += &format!("Drones        {}{fleet}\n", feasible.drones);
        if !terms.depots.is_empty() || terms.max_depots.is_some() {
            let most = terms.max_depots.map(|most| format!(" (at most {most})"));
            let has_limits = terms.depots.iter().any(|own| own.max_drones.is_some());
            let limits = if has_limits { ", and none sends more drones than it may" } else { "" };
            let used = feasible.depots_used;
            text += &format!("Depots used   {used}{}{limits}\n", most.unwrap_or_default());
        }
        text += &format!("Total length  {}\n", rounded(feasible.total.to_f64()));
        if terms.has_costs() {
            text += &format!("Cost          {}\n", rounded(feasible.cost.to_f64()));
        }
        if let Ground::Earth(_, _, error) = self.ground {
            let stretches = plan.flights.iter().map(|flight| flight.stretches.len()).max();
            let error = 2.0 * stretches.unwrap_or(1) as f64 * error;
            text +=
                "Measured      in metres on WGS 84 by GeographicLib, not in exact arithmetic;\n";
            text += &format!("              each tour allows for an error of {error:.1e} m\n");
        }
        text
    }

    /// The verdict on the range, and the tours that it rests on.
    fn range_verdict(&self, feasible: &Feasible) -> (&'static str, String) {
        let terms = self.ground.parts().1;
        let is_common = terms.depots.iter().all(|own| own.range.is_none());
        let range = if is_common { self.exact(&terms.range) } else { "its depot's range".into() };
        let subject = |tours: &[usize]| match tours {
            [] => None,
            [only] => Some(format!("{} is", self.tour(*only))),
            [first, ..] => Some(format!("{} and {} more are", self.tour(*first), tours.len() - 1)),
        };
        if let Some(over) = subject(&feasible.over_by_rounding) {
            let excess = at_most(nearest(&feasible.excess)) + self.unit(" m");
            let excuse = "which the rounding of its ends in the table explains";
            (
                "only with its figures taken as rounded",
                format!("{over} over {range} by up to {excess}, {excuse}"),
            )
        } else if feasible.early.is_positive() {
            (
                "only with its figures taken as rounded",
                format!("no tour is over {range} by more than 1e-9 of it"),
            )
        } else if let Some(over) = subject(&feasible.only_within_tolerance) {
            ("only within the tolerance", format!("{over} over {range}, by at most 1e-9 of it"))
        } else if let Some(close) = subject(&feasible.too_close_to_call) {
            let tolerance = "no tour is over by 1e-9 of it";
            ("within the tolerance", format!("{close} too close to {range} to tell; {tolerance}"))
        } else {
            let how = if self.ground.is_exact() { "exactly within range" } else { "within range" };
            (how, format!("no tour is longer than {range}"))
        }
    }

    /// The complaint at a fault that is not of a schedule or a route.
    pub(super) fn plain_complaint(&self, fault: &Fault) -> String {
        let plan = &self.file.plan;
        let runs = |from, to| format!("runs from {} to {}", self.along(from), self.along(to));
        let only_stretch = |tour: usize| {
            let stretch = &plan.flights[tour].stretches[0];
            format!("{} {}", self.tour(tour), runs(&stretch.from, &stretch.to))
        };
        let stated = |value: &Option<Rational>| value.as_ref().map(exactly).unwrap_or_default();
        match fault {
            Fault::UnknownDepot { tour } => {
                format!("unknown depot: {} names no depot of the instance", self.tour(*tour))
            }
            Fault::Backward { tour } => {
                let is_meant = self.file.stated("rules.stretches") == Some("many");
                let cure = if is_meant { "add --stretches many" } else { "swap the two" };
                format!("backward stretch: {}; {cure}", only_stretch(*tour))
            }
            Fault::OffBarrier { tour } => {
                let end = self.along(self.end());
                let cure = self.ring_cure(&plan.flights[*tour].stretches[0], true);
                format!(
                    "off the barrier: {}, and the barrier from 0 to {end}{cure}",
                    only_stretch(*tour)
                )
            }
            Fault::Gap { from, to } => {
                let from = exactly(from);
                format!("gap: no tour covers the stretch from {from} to {}", self.along(to))
            }
            Fault::OffLine { tour, stretch } => {
                let owner = tour.map_or("the uncovered part".into(), |tour| self.tour(tour));
                let list = tour.map_or(&plan.uncovered, |tour| &plan.flights[tour].stretches);
                let own = match (list.get(*stretch), list.len()) {
                    (Some(own), _) => own,
                    (None, 0) => return format!("no stretch: {owner} has none"),
                    (None, count) => {
                        let cure = "if that is meant, add --stretches many";
                        return format!(
                            "several stretches: {owner} has {count}, and the rule is one; {cure}"
                        );
                    }
                };
                let place = format!("{} on {}", runs(&own.from, &own.to), self.line(own.line));
                format!(
                    "off the lines: {owner} {place}, which has no such stretch{}",
                    self.ring_cure(own, tour.is_some())
                )
            }
            Fault::GapOnLine { line, from, to } => {
                let [from, to] = [from, to].map(|end| nearest(end));
                format!("gap: no tour covers {} from {from} to {to}", self.line(*line))
            }
            Fault::OverRange { tour, length } => {
                let length = self.measured(nearest(&length.upper));
                let [whose, range] = self.range_of(*tour);
                let tour = self.tour(*tour);
                format!("over the range: {tour} is {length} long, and {whose} range is {range}")
            }
            Fault::Undecided { tour } => {
                let [whose, range] = self.range_of(*tour);
                let limit = format!("{whose} range of {range} plus its tolerance");
                format!("{} cannot be told from {limit}; shorten it a little", self.tour(*tour))
            }
            Fault::TooManyDrones { .. } => format!("too many drones: {fault}"),
            Fault::ClosedDepot { tour } => {
                format!(
                    "closed depot: {} flies from a depot that may send no drone",
                    self.tour(*tour)
                )
            }
            Fault::OverLimit { tour, drones, limit } => {
                let depot = excerpt(&self.file.depots[*tour]);
                format!(
                    "over a depot's limit: depot {depot} sends {drones} drones, and may send {limit}"
                )
            }
            Fault::TooManyDepots { .. } => format!("too many depots: {fault}"),
            Fault::WrongLength { tour, length } => {
                let stated = stated(&plan.flights[*tour].length);
                let length = rounded(length.to_f64());
                format!("wrong length: {} states {stated}, and is {length} long", self.tour(*tour))
            }
            Fault::WrongTotal { total } => {
                let stated = stated(&plan.total_length);
                let total = rounded(total.to_f64());
                format!("wrong total: the plan states {stated}, and its tours add up to {total}")
            }
            Fault::WrongDrones { .. } => format!("wrong count: {fault}"),
            _ => fault.to_string(),
        }
    }

    /// What to say of a `stretch` that goes past the end of a closed line.
    fn ring_cure(&self, Stretch { line, from, to }: &Stretch, is_flown: bool) -> &'static str {
        let (ruler, terms) = self.ground.parts();
        let is_loop = ruler.lengths().len() == 1 && ruler.shape() == Shape::Closed;
        match (is_loop && *line == 0 && from.max(to) > self.end(), terms.is_ring) {
            (true, _) if !is_flown => "; list what is left out on each side of the first vertex",
            (true, false) => "; to let a flight cross the first vertex, add --ring",
            (true, true) => "; a stretch starts in the first lap, and is at most a lap long",
            (false, _) => "",
        }
    }

    /// The complaint at a `tour` that has this `relation` to the range, where no tolerance is allowed.
    pub fn not_exact(&self, tour: usize, relation: &str) -> String {
        let [whose, range] = self.range_of(tour);
        let tour = self.tour(tour);
        format!("{tour} {relation} {whose} range of {range}, and --exact-range allows no tolerance")
    }

    pub fn false_figure(&self, Figure { owner, key, text }: &Figure, truth: &str) -> String {
        let subject = match *owner {
            Owner::Plan => "the plan".into(),
            Owner::Tour(index) => self.tour(index),
            Owner::Line(index) => self.line(index),
        };
        let stated = if text.starts_with('[') { "a list" } else { text.trim() };
        format!("wrong {key}: {subject} states {stated}, and {truth}")
    }

    pub(super) fn tour(&self, index: usize) -> String {
        format!("tour {} (depot {})", index + 1, excerpt(&self.file.depots[index]))
    }

    pub(super) fn line(&self, index: usize) -> String {
        self.ground.parts().1.line(index)
    }

    /// The end of the first line.
    fn end(&self) -> &Rational {
        &self.ground.parts().0.lengths()[0].lower
    }

    /// A distance along a line. The end of a path has no exact decimal in general.
    pub(super) fn along(&self, value: &Rational) -> String {
        let is_straight = matches!(self.ground, Ground::Plane(problem) if problem.is_straight());
        let is_rounded =
            !is_straight && self.ground.lengths().iter().any(|own| own.lower == *value);
        if is_rounded { nearest(value).to_string() } else { exactly(value) }
    }

    fn length_of_lines(&self) -> f64 {
        let lengths = self.ground.parts().0.lengths().iter();
        if !self.ground.is_exact() {
            return lengths.map(Enclosure::to_f64).sum();
        }
        let bits = bits_for(self.end());
        let sum = lengths.fold(Interval::zero(bits), |sum, l| sum.add(&Interval::around(l, bits)));
        sum.enclosure().to_f64()
    }

    /// A length that was measured, with its unit if it has one.
    fn measured(&self, length: f64) -> String {
        rounded(length) + self.unit(" m")
    }

    /// These `words` on the Earth, and none in the plane.
    pub(super) fn unit(&self, words: &'static str) -> &'static str {
        if self.ground.is_exact() { "" } else { words }
    }

    /// Whose range the `tour` is held to, and that range.
    fn range_of(&self, tour: usize) -> [String; 2] {
        let terms = self.ground.parts().1;
        match self.file.plan.flights[tour].depot.and_then(|depot| terms.own_range(depot)) {
            Some(own) => ["its depot's".into(), self.exact(own)],
            None => ["the".into(), self.exact(&terms.range)],
        }
    }

    /// A range as it was given, with its unit if it has one.
    pub(super) fn exact(&self, range: &Rational) -> String {
        if self.ground.is_exact() { exactly(range) } else { format!("{} m", nearest(range)) }
    }
}

/// A decimal if there is one, or else a fraction. Rounding could make a gap's two ends look alike.
pub(super) fn exactly(value: &Rational) -> String {
    // No decimal in a file has as many places as this.
    Enclosure::exact_decimal(value, 2400).unwrap_or_else(|| value.to_string())
}

/// A number of three digits that is a little above the positive `value`.
pub fn at_most(value: f64) -> String {
    rounded(format!("{:.2e}", value * 1.005).parse().unwrap_or(value))
}

/// `value` to 13 digits, without trailing zeros.
pub fn rounded(value: f64) -> String {
    let value: f64 = format!("{value:.12e}").parse().unwrap_or(value);
    let is_plain = value == 0.0 || (1e-6..1e15).contains(&value.abs());
    if is_plain { value.to_string() } else { format!("{value:e}") }
}

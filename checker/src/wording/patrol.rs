//! What is said about schedules, routes and zones.

use num_traits::Zero;

use super::report::{Report, at_most, exactly, rounded};
use crate::number::{Rational, nearest};
use crate::text::excerpt;
use crate::verify::{Fault, Feasible};

impl Report<'_> {
    pub fn complaint(&self, fault: &Fault) -> String {
        self.patrol_complaint(fault).unwrap_or_else(|| self.plain_complaint(fault))
    }

    /// The complaint, if the `fault` is one of a schedule or a route.
    fn patrol_complaint(&self, fault: &Fault) -> Option<String> {
        let index = fault.tour()?;
        let tour = self.tour(index);
        let flight = &self.file.plan.flights[index];
        let drone = format!("drone {}", excerpt(flight.drone.as_deref().unwrap_or_default()));
        let start = flight.start.clone().unwrap_or_default();
        let starts = format!("{tour} starts at {}{}", exactly(&start), self.unit(" s"));
        Some(match fault {
            Fault::BeforeZero { .. } => format!("too soon: {starts}, and the patrol at 0"),
            Fault::TwoDepots { other, .. } => {
                let other = self.tour(*other);
                format!(
                    "two depots: {drone} flies {other} and {tour}; a drone stays with its depot"
                )
            }
            Fault::FliesAgain { other, .. } => {
                let cure = "if it may fly again, add --turnaround";
                format!("second flight: {drone} flies {} and {tour}; {cure}", self.tour(*other))
            }
            Fault::NoStart { .. } => {
                let cure = "give each of its tours one, or let export find the times";
                format!("no start: {drone} flies more than once, and {tour} has no start; {cure}")
            }
            Fault::TooSoon { other, landing, .. } => {
                let lands =
                    format!("{drone} lands from {} at {}", self.tour(*other), self.time(landing));
                if start < **landing {
                    return Some(format!("in two places: {starts}, and {lands}"));
                }
                let turnaround = self.time(self.ground.parts().1.turnaround.as_ref()?);
                format!("short turnaround: {starts}, and {lands} and needs {turnaround}")
            }
            Fault::OverLimit { .. }
                if self.ground.parts().1.turnaround.is_some() && flight.start.is_none() =>
            {
                let cure = "to fly again, a drone needs its name and a start in each tour, which export can find";
                format!("{}; {cure}", self.plain_complaint(fault))
            }
            Fault::RouteFromElsewhere { .. } => {
                format!("wrong route: that of {tour} does not start and end at its depot")
            }
            Fault::RouteOffMap { .. } => {
                format!("wrong route: that of {tour} has a point that is no longitude and latitude")
            }
            Fault::RouteOffStretch { stretch, .. } => {
                let own = &flight.stretches[*stretch];
                let [from, to] = [&own.from, &own.to].map(|end| self.along(end));
                let place = format!("{} from {from} to {to}", self.line(own.line));
                let cure = "correct it, or leave it out and let export find one";
                format!("wrong route: that of {tour} does not follow {place}; {cure}")
            }
            Fault::InZone { zone, is_on_line, .. } => {
                let terms = self.ground.parts().1;
                let place = match (is_on_line, &flight.route) {
                    (true, _) => "on the line itself",
                    (false, Some(_)) => "on a transit",
                    (false, None) => {
                        "on a straight transit; give it a route, or let export find one"
                    }
                };
                format!("in a zone: {tour} {} {} {place}", self.breach(), terms.zones[*zone])
            }
            _ => return None,
        })
    }

    /// The table's rows for the schedule and the zones. The last drone `lands` then, if the plan has times.
    pub(super) fn patrol_rows(&self, feasible: &Feasible, lands: Option<f64>) -> String {
        let terms = self.ground.parts().1;
        let mut text = String::new();
        if let Some(turnaround) = &terms.turnaround {
            let flights = self.file.plan.flights.len();
            let kept = if flights > feasible.drones {
                format!(
                    "each drone keeps to its depot and to the turnaround of {}",
                    self.time(turnaround)
                )
            } else {
                "no drone flies twice".into()
            };
            text += &format!("Flights       {flights}, and {kept}\n");
        }
        if !feasible.early.is_zero() {
            let early = at_most(nearest(&feasible.early)) + self.unit(" s");
            let excuse = "which the rounding of the times in the table explains";
            text += &format!(
                "Too soon      a drone takes off up to {early} before it is ready, {excuse}\n"
            );
        }
        if let Some(lands) = lands {
            text += &format!("Patrol time   {}{}\n", rounded(lands), self.unit(" s"));
        }
        if !terms.zones.is_empty() {
            let zones = match &terms.zones[..] {
                [only] => only.clone(),
                all => format!("any of the {} zones", all.len()),
            };
            let error = self.unit(", to about a millimetre");
            text += &format!("Zones         no tour {} {zones}{error}\n", self.breach());
        }
        text
    }

    fn time(&self, time: &Rational) -> String {
        rounded(nearest(time)) + self.unit(" s")
    }

    /// What no flight may do to a zone.
    fn breach(&self) -> String {
        let clearance = &self.ground.parts().1.clearance;
        if clearance.is_zero() {
            "enters".into()
        } else {
            format!("comes nearer than {} to", self.exact(clearance))
        }
    }
}

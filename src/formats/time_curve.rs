//! What each further drone saves of a patrol's time, and that as a table, JSON and CSV.

use std::io::{self, Write};

use barrier_cover_checker::read::PLAN_FORMAT;
use serde_json::json;

use super::figures::difference;
use super::json::list::write_list;
use super::made_with::MadeWith;
use super::number::write_number;
use super::report::HEURISTIC;
use super::{Bracket, Format, NamedProblem, Unit, counted, json, percent, svg, table};
use crate::Stretches;

/// The quickest patrol found for one size of fleet.
#[derive(Debug, Clone, Copy)]
pub struct TimePoint {
    /// The most aircraft that may fly.
    pub drones: usize,
    pub time: f64,
    /// A time that no patrol of that fleet is below.
    pub lower_bound: f64,
    pub flights: usize,
    /// The length of those flights. It was not made least.
    pub total_length: f64,
    pub needs_tolerance: bool,
}

/// Why a curve has no further point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// Larger fleets were no quicker, or can save next to nothing.
    NoGain,
    /// The limits allow no more drones.
    Limit,
    /// It has the most points that a curve may have.
    Work,
    /// By the time limit or an interrupt.
    Stopped,
}

/// The least time for each useful number of drones.
#[derive(Debug)]
pub struct TimeCurve {
    pub named: NamedProblem,
    /// The gap that was asked for.
    pub gap: f64,
    /// From the fewest drones up. There is at least one.
    pub points: Vec<TimePoint>,
    /// No cover has fewer aircraft than this.
    pub drones_lower_bound: usize,
    /// A time that no fleet within the limits is below.
    pub least_of_any_fleet: f64,
    /// The length of line that every patrol leaves out.
    pub uncovered_length: f64,
    pub ending: Ending,
}

impl TimeCurve {
    /// The method as the files spell it. No others take a turnaround.
    fn method(&self) -> (&'static str, Option<f64>) {
        let is_heuristic = self.named.problem.rules().stretches == Stretches::Many;
        if is_heuristic { HEURISTIC } else { ("continuous", None) }
    }

    pub fn bounds(&self) -> impl Iterator<Item = Bracket> {
        self.points.iter().map(|own| Bracket {
            total: own.time,
            lower: own.lower_bound,
            asked: self.gap,
        })
    }

    /// Whether no cover has fewer drones than the first point.
    pub fn starts_at_fewest(&self) -> bool {
        self.drones_lower_bound >= self.points[0].drones
    }

    /// Why it ends where it does, and what more drones could save.
    pub fn ending_in_words(&self) -> String {
        let last = self.points[self.points.len() - 1];
        let drones = counted(last.drones, "drone");
        let rest = Bracket { total: last.time, lower: self.least_of_any_fleet, asked: self.gap };
        let more = format!("more drones can save at most {}", rest.percent());
        match self.ending {
            Ending::NoGain => format!("at {drones}: {more}"),
            Ending::Limit => format!("at {drones}, the most that the limits allow"),
            Ending::Work => {
                format!("at {drones}, after the most rows that a curve may have: {more}")
            }
            Ending::Stopped => format!("at {drones}, since the search was stopped early: {more}"),
        }
    }

    pub fn write(&self, out: &mut impl Write, format: Format) -> io::Result<()> {
        match format {
            Format::Table => self.write_table(out),
            Format::Json => self.write_json(out),
            Format::Csv => self.write_csv(out),
            Format::Svg => svg::write_time_curve(out, self),
        }
    }

    fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        let unit = self.named.unit();
        if let Some(most) = self.named.problem.max_drones() {
            writeln!(out, "Drones        at most {most}")?;
        }
        if let Some(most) = self.named.problem.max_depots() {
            writeln!(out, "Depots        at most {most}")?;
        }
        table::write_setting(out, &self.named, self.method())?;
        if self.uncovered_length > 0.0 {
            writeln!(out, "NOT covered   {}", unit.named(self.uncovered_length))?;
        }
        let verdict = if self.starts_at_fewest() { "proved" } else { "NOT proved" };
        let first = counted(self.points[0].drones, "drone");
        writeln!(out, "Starts        at {first}, which is {verdict} to be the fewest")?;
        writeln!(out, "Ends          {}", self.ending_in_words())?;
        if let Some(widest) = Bracket::widest(self.bounds()) {
            let missed = format!(" (the aim of {} was NOT reached)", percent(self.gap));
            let missed = if widest.is_reached() { "" } else { &missed };
            writeln!(out, "Lower bounds  in each row, {}{missed}", widest.in_words("quicker"))?;
        }
        let rows = self.points.iter().enumerate().map(|(index, point)| {
            let before = index.checked_sub(1).map(|before| self.points[before].time);
            let saving = before.map(|before| unit.time_digits(difference(before, point.time)));
            [
                point.drones.to_string(),
                unit.time_digits(point.time),
                saving.unwrap_or("-".into()),
                unit.time_digits(unit.time_below(point.lower_bound)),
                point.flights.to_string(),
                unit.digits(point.total_length),
            ]
        });
        let [time, saving, lower] =
            ["Patrol time", "Saving", "Lower bound"].map(|name| unit.time_heading(name));
        let total = unit.heading("Total length");
        table::write_columns(out, ["Drones", &time, &saving, &lower, "Flights", &total], rows)
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(
            out,
            "{{\n  \"format\": {PLAN_FORMAT},\n  \"by\": \"drones\",\n  \"objective\": \"time\""
        )?;
        json::write_setting(out, &self.named, self.method())?;
        write!(out, ",\n  \"made_with\": {}", MadeWith::of(&self.named).json())?;
        if self.named.problem.rules().is_partial {
            write_number(out, ",\n  \"uncovered_length\": ", self.uncovered_length)?;
        }
        write!(out, ",\n  \"drones_lower_bound\": {}", self.drones_lower_bound)?;
        write_number(out, ",\n  \"time_lower_bound\": ", self.least_of_any_fleet)?;
        let drones = (!self.starts_at_fewest()).then_some("drones");
        let time = self.bounds().any(|bound| !bound.is_reached()).then_some("time");
        write!(
            out,
            ",\n  \"not_proved\": {}",
            json!(Vec::from_iter(drones.into_iter().chain(time)))
        )?;
        let ending = match self.ending {
            Ending::NoGain => "no_gain",
            Ending::Limit => "limit",
            Ending::Work => "work",
            Ending::Stopped => "stopped",
        };
        write!(out, ",\n  \"ends\": \"{ending}\"")?;
        if self.ending == Ending::Stopped {
            write!(out, ",\n  \"stopped\": true")?;
        }
        out.write_all(b",\n  \"curve\": ")?;
        write_list(out, 2, &self.points, |out, point| {
            write!(out, "{{\"drones\": {}", point.drones)?;
            write_number(out, ", \"patrol_time\": ", point.time)?;
            write_number(out, ", \"time_lower_bound\": ", point.lower_bound)?;
            write!(out, ", \"flights\": {}", point.flights)?;
            write_number(out, ", \"total_length\": ", point.total_length)?;
            write!(out, ", \"needs_tolerance\": {}}}", point.needs_tolerance)
        })?;
        out.write_all(b"\n}\n")
    }

    fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let header = match self.named.unit() {
            Unit::Metre => "drones,patrol_time_s,time_lower_bound_s,flights,total_length_m",
            Unit::Given => "drones,patrol_time,time_lower_bound,flights,total_length",
        };
        writeln!(out, "{header}")?;
        for point in &self.points {
            write!(out, "{}", point.drones)?;
            for number in [point.time, point.lower_bound, point.flights as f64, point.total_length]
            {
                write_number(out, ",", number)?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

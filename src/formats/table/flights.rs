//! The columns of a plan's table: what each depot does, and who flies what and when.

use std::io::{self, Write};

use super::columns::{shown_if, write_columns};
use super::setting::{time_heading, time_of};
use crate::Stretch;
use crate::formats::figures::difference;
use crate::formats::patrol::Trip;
use crate::formats::{Report, printable, rounded};

/// A row for each depot that is used. The paper's plain problem has none.
pub fn write_shares(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let problem = report.problem();
    let has_speed = problem.speed().is_some();
    if !(report.is_about_depots() || report.is_patrol() || has_speed) {
        return Ok(());
    }
    let unit = report.unit();
    let shares = report.shares();
    let rows = shares.iter().map(|share| {
        let terms = problem.depot_terms(share.depot);
        let limit = terms.max_drones.map(|most| format!(" of {most}")).unwrap_or_default();
        [
            printable(&report.named.names.get(share.depot)),
            format!("{}{limit}", share.drones),
            share.flights.to_string(),
            unit.digits(problem.range_of(share.depot)),
            unit.digits(share.length),
            share.busy_time(problem).map(|time| unit.time_digits(time)).unwrap_or_default(),
            unit.clock(share.last_landing),
            rounded(terms.cost),
        ]
    });
    let [range, flown] = ["Range", "Flown"].map(|name| unit.heading(name));
    let header = [
        "Depot",
        "Drones",
        shown_if(report.solution.schedule().is_some(), "Flights"),
        &range,
        &flown,
        &time_heading(problem, "Busy"),
        shown_if(has_speed, "Last landing"),
        shown_if(report.cost().is_some(), "Cost"),
    ];
    write_columns(out, header, rows)
}

/// The cells of one row, which is for one stretch. Only a flight's first row has that flight's own.
#[derive(Default)]
struct Row {
    drone: String,
    trip: String,
    flight: String,
    depot: String,
    start: String,
    end: String,
    length: String,
    transit: String,
    line: String,
    from: String,
    to: String,
    time: String,
}

impl Row {
    fn header(report: &Report) -> Self {
        let unit = report.unit();
        let if_scheduled = |name| shown_if(report.solution.schedule().is_some(), name).into();
        let if_listed = |name: &str| shown_if(report.lists_stretches(), name).into();
        Self {
            drone: "Drone".into(),
            trip: if_scheduled("Trip"),
            flight: if_scheduled("Flight"),
            depot: "Depot".into(),
            start: if_scheduled("Start"),
            end: if_scheduled("End"),
            length: unit.heading("Length"),
            transit: if_listed(&unit.heading("Transit")),
            line: if_listed("Line"),
            from: unit.heading("From"),
            to: unit.heading("To"),
            time: time_heading(report.problem(), "Time"),
        }
    }

    fn of_flight(report: &Report, trip: &Trip) -> Self {
        let unit = report.unit();
        let flight = &report.flights()[trip.flight];
        let mut row = Self {
            drone: trip.drone.to_string(),
            depot: printable(&report.named.names.get(flight.depot)),
            length: unit.digits(flight.length),
            time: time_of(report.problem(), flight.length),
            ..Self::default()
        };
        if let Some(slot) = report.slot(trip.flight) {
            row.trip = format!("{} of {}", trip.place, trip.of);
            row.flight = (trip.flight + 1).to_string();
            row.start = unit.clock(slot.start);
            row.end = unit.clock(slot.end);
        }
        if report.lists_stretches() {
            let on_lines = flight.stretches.iter().map(Stretch::length).sum();
            row.transit = unit.digits(difference(flight.length, on_lines));
        }
        row
    }

    fn left_out() -> Self {
        Self { drone: "-".into(), depot: "NOT covered".into(), ..Self::default() }
    }

    fn with_stretch(mut self, report: &Report, stretch: &Stretch) -> Self {
        if report.lists_stretches() {
            let name = report.named.line_name(stretch.line);
            let name = name.map(|name| format!(" ({})", printable(name)));
            self.line = format!("{}{}", stretch.line + 1, name.unwrap_or_default());
        }
        self.from = report.unit().digits(stretch.from);
        self.to = report.unit().digits(stretch.to);
        self
    }

    /// In the order of the columns. Where a flight has several rows, its length comes before its stretches.
    fn cells(self, report: &Report) -> [String; 12] {
        let Self { drone, trip, flight, depot, start, end, length, transit, line, from, to, time } =
            self;
        if report.lists_stretches() {
            [drone, trip, flight, depot, start, end, length, transit, line, from, to, time]
        } else {
            [drone, trip, flight, depot, start, end, line, from, to, length, transit, time]
        }
    }
}

/// A row for each stretch, drone by drone, and then for each part that is left out.
pub fn write_flights(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let trips = report.trips();
    let flown = trips.iter().flat_map(|trip| {
        let stretches = report.flights()[trip.flight].stretches.iter().enumerate();
        stretches.map(move |(index, stretch)| {
            let row = if index == 0 { Row::of_flight(report, trip) } else { Row::default() };
            row.with_stretch(report, stretch)
        })
    });
    let left_out = report.solution.uncovered().iter();
    let left_out = left_out.map(|stretch| Row::left_out().with_stretch(report, stretch));
    let header = Row::header(report).cells(report);
    let rows = flown.chain(left_out).map(|row| row.cells(report));
    write_columns(out, header.each_ref().map(String::as_str), rows)?;
    write_crossing(out, report)
}

/// Explains a row whose stretch ends past the length of a ring.
fn write_crossing(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let problem = report.problem();
    if !problem.rules().is_ring || report.lists_stretches() {
        return Ok(());
    }
    let who = if report.solution.schedule().is_some() { "Flight" } else { "Drone" };
    for (flight, number) in report.flights().iter().zip(1..) {
        let to = flight.stretches[0].span()[1];
        if to > problem.length() {
            // Where the first flight starts there, its own figure has more digits.
            let start = report.flights()[0].stretches[0].from;
            let is_at_start = start + problem.length() == to;
            let end = if is_at_start { start } else { difference(to, problem.length()) };
            let end = report.unit().named(end);
            writeln!(
                out,
                "\n{who} {number} crosses the first vertex, and leaves the line at {end}."
            )?;
        }
    }
    Ok(())
}

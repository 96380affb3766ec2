//! What a picture says of each flight: its label, and its hover text.

use super::text::{brief_clock, brief_duration, shortened};
use crate::Stretch;
use crate::formats::patrol::Trip;
use crate::formats::{Report, Unit};

/// The most characters of a name in a hover title.
pub const TITLE_CHARACTERS: usize = 200;

pub struct Captions<'a> {
    pub report: &'a Report,
    /// In the order of the plan's flights.
    trips: Vec<Trip>,
    /// When the last drone lands, or 0 if there is no speed.
    last_landing: f64,
}

impl<'a> Captions<'a> {
    pub fn new(report: &'a Report) -> Self {
        let mut trips = report.trips();
        trips.sort_by_key(|trip| trip.flight);
        Self { report, trips, last_landing: report.last_landing().unwrap_or(0.0) }
    }

    /// Whether a drone flies more than once.
    pub fn has_second_trips(&self) -> bool {
        self.trips.iter().any(|trip| trip.of > 1)
    }

    /// `#3` for the only flight of drone 3, and `#3.2` for its second.
    pub fn number(&self, flight: usize) -> String {
        match self.trips[flight] {
            Trip { drone, of: 1, .. } => format!("#{drone}"),
            Trip { drone, place, .. } => format!("#{drone}.{place}"),
        }
    }

    /// A flight's number with its times, if there is a speed.
    pub fn timed(&self, flight: usize) -> Option<String> {
        let number = self.number(flight);
        let unit = self.report.unit();
        let times = match self.report.slot(flight) {
            Some(slot) => {
                let [start, end] = [slot.start, slot.end].map(|at| self.clock(at));
                Some(format!("{start}–{end}"))
            }
            None => self.report.times_of(flight).map(|[_, time]| brief_duration(time, unit)),
        };
        // A bare number would read as a length.
        let symbol = if unit == Unit::Given { "t=" } else { "" };
        times.map(|times| format!("{number} · {symbol}{times}"))
    }

    /// A `time` since the patrol began, as finely as this patrol needs it.
    pub fn clock(&self, time: f64) -> String {
        brief_clock(time, self.last_landing, self.report.unit())
    }

    pub fn title(&self, flight: usize) -> String {
        let report = self.report;
        let unit = report.unit();
        let own = &report.flights()[flight];
        let Trip { drone, place, of, .. } = self.trips[flight];
        let depot = shortened(&report.named.names.get(own.depot), TITLE_CHARACTERS);
        let what = if report.lists_stretches() {
            format!("{} of the stretches", own.stretches.len())
        } else {
            let Stretch { from, to, .. } = own.stretches[0];
            format!("{} to {}", unit.named(from), unit.named(to))
        };
        let mut title =
            format!("Drone {drone} from {depot}: {what}, length {}", unit.named(own.length));
        if let Some(time) = report.problem().time_of(own.length) {
            title += &format!(", time {}", unit.duration(time));
        }
        if let Some(slot) = report.slot(flight) {
            let [start, end] = [slot.start, slot.end].map(|at| unit.clock(at));
            title += &format!(", trip {place} of {of}, from {start} to {end}");
        }
        title
    }
}

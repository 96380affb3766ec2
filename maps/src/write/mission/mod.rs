//! One drone's flight for an autopilot: take-off, waypoints, a waypoint at the depot, landing.

mod corner;
mod items;
mod plan;
mod route;
mod waypoints;

use std::io::{self, Write};

use serde_json::json;

use self::route::{IsClear, MissionRoute};
use super::flights::Flights;
use crate::Position;

/// The most characters of a depot's name in a file's.
const NAME_CHARACTERS: usize = 40;

/// The autopilot, by its number in MAVLink's `MAV_AUTOPILOT`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Firmware {
    /// ArduPilot.
    ArduPilot = 3,
    /// PX4.
    Px4 = 12,
}

/// The kind of file that holds a mission.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum MissionFormat {
    /// QGroundControl's `.plan`.
    Plan,
    /// Mission Planner's `.waypoints`.
    Waypoints,
}

impl MissionFormat {
    /// Every format, with its extension.
    pub const ALL: &[(&str, Self)] = &[("plan", Self::Plan), ("waypoints", Self::Waypoints)];

    /// The format of a file with this name, by its extension.
    pub fn of(file_name: &str) -> Option<Self> {
        let (_, extension) = file_name.rsplit_once('.')?;
        Self::ALL.iter().find(|known| known.0.eq_ignore_ascii_case(extension)).map(|known| known.1)
    }

    fn extension(self) -> &'static str {
        Self::ALL.iter().find(|known| known.1 == self).map_or("", |known| known.0)
    }
}

/// How missions are made.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct MissionSettings {
    /// The metres above the depot at which they are flown.
    pub altitude: f64,
    /// By default PX4.
    pub firmware: Firmware,
    /// By default a `.plan`.
    pub format: MissionFormat,
    /// The most [items](Mission::items). The default is 500, which PX4 holds.
    pub max_items: usize,
    /// The metres by which a mission may leave its line, to fit. The default is 1.
    pub max_deviation: f64,
}

impl MissionSettings {
    /// The least altitude, in metres.
    pub const MIN_ALTITUDE: f64 = 1.0;

    /// The defaults, at this altitude.
    pub fn new(altitude: f64) -> Self {
        Self {
            altitude,
            firmware: Firmware::Px4,
            format: MissionFormat::Plan,
            max_items: 500,
            max_deviation: 1.0,
        }
    }
}

/// One flight, ready to be written.
#[derive(Debug)]
pub struct Mission {
    /// Unique in its plan, and valid on every system.
    pub file_name: String,
    settings: MissionSettings,
    header: plan::PlanHeader,
    route: MissionRoute,
    /// The items that are no waypoints.
    others: usize,
}

impl Mission {
    /// A mission for each flight, in order. One that cannot fit comes as near as it may.
    pub fn all(plan: &Flights, settings: MissionSettings) -> impl Iterator<Item = Self> {
        Self::all_clear(plan, settings, |_, _| true)
    }

    /// As [`Self::all`], but vertices are left out only where `is_clear` allows the straight leg that takes
    /// their place.
    pub fn all_clear(
        plan: &Flights,
        settings: MissionSettings,
        is_clear: impl Fn(Position, Position) -> bool,
    ) -> impl Iterator<Item = Self> {
        let drones = plan.trips.iter().map(|trip| trip.drone).max().unwrap_or(0);
        (0..plan.flights.len()).map(move |index| {
            Self::new(plan, index, &stem(plan, index, drones), settings, &is_clear)
        })
    }

    /// Whether `content` is a mission that was written here, under this very name.
    pub fn is_ours(file_name: &str, content: &[u8]) -> bool {
        match MissionFormat::of(file_name) {
            Some(MissionFormat::Plan) => plan::is_ours(file_name, content),
            Some(MissionFormat::Waypoints) => waypoints::is_ours(file_name, content),
            None => false,
        }
    }

    fn new(
        plan: &Flights,
        index: usize,
        stem: &str,
        settings: MissionSettings,
        is_clear: IsClear,
    ) -> Self {
        let flight = &plan.flights[index];
        let depot = &plan.depots[flight.depot];
        let home = depot.position();
        let keeps_home =
            settings.firmware == Firmware::ArduPilot || settings.format == MissionFormat::Waypoints;
        let others = 2 + usize::from(keeps_home) + usize::from(plan.speed.is_some());
        let room = settings.max_items.saturating_sub(others);
        let (vertices, spans) = flight.course();
        let route = MissionRoute::fitted(home, &vertices, room, settings.max_deviation, is_clear);
        let file_name = format!("{stem}.{}", settings.format.extension());

        let drone = plan.trips[index].drone;
        let mut signature = json!({"file": file_name, "drone": drone, "depot": depot.name});
        for (key, number) in plan.numbers(index) {
            signature[key] = json!(number);
        }
        for (key, value) in plan.figures(flight) {
            signature[key] = json!(value);
        }
        // The take-off is item 1, and a change of speed comes before the waypoints.
        let item = |waypoint| 1 + waypoint + usize::from(waypoint > 0 && plan.speed.is_some());
        let stretches = Vec::from_iter(flight.itemised().iter().zip(spans).map(|(own, span)| {
            let items = route.around(&vertices, span).map(item);
            json!({"line": own.line, "from": own.from, "to": own.to, "items": items})
        }));
        if !stretches.is_empty() {
            signature["stretches"] = stretches.into();
        }
        let firmware = settings.firmware as u8;
        let header = plan::PlanHeader { home, firmware, speed: plan.speed, signature };
        Self { file_name, settings, header, route, others }
    }

    /// The slots that it takes in an autopilot: its waypoints, take-off, landing and change of speed, and for
    /// ArduPilot its home.
    pub fn items(&self) -> usize {
        self.route.waypoints.len() + self.others
    }

    /// The metres from the route to the farthest vertex that was left out, as measured.
    pub fn deviation(&self) -> f64 {
        self.route.deviation
    }

    /// Whether two of its waypoints are under 0.5 m apart, because no longer leg was [clear](Self::all_clear).
    pub fn has_short_leg(&self) -> bool {
        self.route.has_short_leg
    }

    /// Writes the mission.
    ///
    /// # Errors
    /// If the altitude is below [`MissionSettings::MIN_ALTITUDE`], or the stream fails.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let MissionSettings { altitude, firmware, .. } = self.settings;
        let least = MissionSettings::MIN_ALTITUDE;
        if !(least..f64::INFINITY).contains(&altitude) {
            let problem = format!("the altitude is {altitude}; give metres from {least} up");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, problem));
        }
        let plan::PlanHeader { home, speed, .. } = self.header;
        let items = items::of(home, &self.route.waypoints, altitude, speed);
        match self.settings.format {
            MissionFormat::Plan => plan::write(out, &self.header, &items),
            MissionFormat::Waypoints => {
                waypoints::write(out, &self.file_name, home, &items, firmware == Firmware::Px4)
            }
        }
    }
}

/// The name of the file for the flight with this `index`, without its extension. `drones` is the highest
/// number of a drone.
///
/// The numbers make it unique, the prefix keeps it from naming a device on Windows, and lower case makes it
/// compare alike on file systems that ignore case.
fn stem(plan: &Flights, index: usize, drones: usize) -> String {
    let flight = &plan.flights[index];
    let trip = plan.trips[index];
    let digits = |most: usize| most.to_string().len();
    let mut stem = format!("drone-{:01$}", trip.drone, digits(drones).max(2));
    if flight.slot.is_some() {
        stem += &format!("-trip-{:02$}-of-{}", trip.place, trip.of, digits(trip.of));
    }
    let depot = plan.depots[flight.depot].name.chars().flat_map(char::to_lowercase);
    let depot = String::from_iter(depot.take(NAME_CHARACTERS));
    let words = depot.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    stem.extend(words.flat_map(|word| ["-", word]));
    stem
}

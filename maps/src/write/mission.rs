//! One drone's flight as a QGroundControl `.plan`: take-off, the stretch's vertices, return.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::flights::Flights;
use super::track::depot_position;
use crate::Position;
use crate::shared::geodesic::{Projection, wrapped};
use crate::shared::thin;

/// The metres by which a mission with more items may leave its line: the first that is enough.
const TOLERANCES: [f64; 3] = [0.01, 0.1, 1.0];

/// The most characters of a depot's name in a file's.
const NAME_CHARACTERS: usize = 40;

/// A key of our own. QGroundControl passes over it, and leaves it out when it saves.
const SIGNATURE: &str = "barrierCover";

// MAVLink's MAV_CMD, MAV_FRAME and MAV_TYPE, and QGroundControl's altitude mode.
const WAYPOINT: u8 = 16;
const RETURN_TO_LAUNCH: u8 = 20;
const TAKE_OFF: u8 = 22;
const FRAME_MISSION: u8 = 2;
const FRAME_ABOVE_HOME: u8 = 3;
const QUADROTOR: u8 = 2;
const MODE_RELATIVE: u8 = 1;

/// The autopilot, by its number in MAVLink's `MAV_AUTOPILOT`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Firmware {
    /// ArduPilot.
    ArduPilot = 3,
    /// PX4.
    Px4 = 12,
}

/// One flight as a QGroundControl `.plan`.
#[derive(Debug)]
pub struct Mission {
    /// Unique in its plan, and valid on every system.
    pub file_name: String,
    /// The tolerance in metres, if vertices were left out.
    pub thinned_to: Option<f64>,
    home: Position,
    waypoints: Vec<Position>,
    /// The value of [`SIGNATURE`].
    signature: Value,
}

impl Mission {
    /// The items that PX4 holds by default, take-off and return among them.
    pub const MAX_ITEMS: usize = 500;

    /// A mission for each flight, in order.
    pub fn all(plan: &Flights) -> impl Iterator<Item = Self> {
        (0..plan.flights.len()).map(|index| Self::new(plan, index))
    }

    /// Whether `content` is a mission that was written here, under this very name.
    pub fn is_ours(file_name: &str, content: &[u8]) -> bool {
        serde_json::from_slice::<Value>(content)
            .is_ok_and(|plan| plan[SIGNATURE]["file"] == file_name)
    }

    fn new(plan: &Flights, index: usize) -> Self {
        let flight = &plan.flights[index];
        let (home, depot) =
            (depot_position(&plan.depots[flight.depot]), &plan.depots[flight.depot].name);
        let mut stretch = flight.stretch.clone();
        stretch.dedup();
        let (waypoints, thinned_to) = fitted(stretch, home);
        let file_name = file_name(index + 1, plan.flights.len(), depot);
        let signature = json!({
            "file": file_name, "drone": index + 1, "depot": depot,
            "from": flight.from, "to": flight.to, "length": flight.length,
        });
        Self { file_name, thinned_to, home, waypoints, signature }
    }

    /// The number of its items, take-off and return among them.
    pub fn items(&self) -> usize {
        self.waypoints.len() + 2
    }

    /// Writes the mission, flown at `altitude` metres above its depot.
    ///
    /// # Errors
    /// If the altitude is not above 0, or the stream fails.
    pub fn write(&self, out: &mut impl Write, altitude: f64, firmware: Firmware) -> io::Result<()> {
        if !(altitude > 0.0 && altitude.is_finite()) {
            let problem = format!("the altitude is {altitude}; give metres above 0");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, problem));
        }
        // The heading is null, "as the autopilot sees fit": the one null that ArduPilot takes.
        let fly = |command: u8, [longitude, latitude]: Position| {
            json!({
                "command": command, "frame": FRAME_ABOVE_HOME,
                "params": [0, 0, 0, null, latitude, wrapped(longitude), altitude],
            })
        };
        let mut items = vec![fly(TAKE_OFF, self.home)];
        items.extend(self.waypoints.iter().map(|&position| fly(WAYPOINT, position)));
        items
            .push(json!({"command": RETURN_TO_LAUNCH, "frame": FRAME_MISSION, "params": ([0; 7])}));
        for (index, item) in items.iter_mut().enumerate() {
            item["type"] = json!("SimpleItem");
            item["autoContinue"] = json!(true);
            item["doJumpId"] = json!(index + 1);
        }
        let plan = json!({
            "fileType": "Plan", "version": 1, "groundStation": "QGroundControl",
            SIGNATURE: self.signature,
            "geoFence": {"version": 2, "circles": [], "polygons": []},
            "rallyPoints": {"version": 2, "points": []},
            "mission": {
                "version": 2, "firmwareType": firmware as u8, "vehicleType": QUADROTOR,
                "cruiseSpeed": 15, "hoverSpeed": 5, "globalPlanAltitudeMode": MODE_RELATIVE,
                "plannedHomePosition": [self.home[1], self.home[0], 0],
                "items": items,
            },
        });
        serde_json::to_writer_pretty(&mut *out, &plan)?;
        writeln!(out)
    }
}

/// The vertices that fit into a mission, or come nearest to it, and the tolerance that took.
fn fitted(stretch: Vec<Position>, home: Position) -> (Vec<Position>, Option<f64>) {
    let fits = |waypoints: usize| waypoints + 2 <= Mission::MAX_ITEMS;
    if fits(stretch.len()) {
        return (stretch, None);
    }
    let projection = Projection { centre: home };
    let flat: Vec<_> = stretch.iter().map(|&position| projection.project(position)).collect();
    let (mut kept, mut thinned_to) = (Vec::new(), None);
    for tolerance in TOLERANCES {
        kept = thin::kept(&flat, tolerance);
        thinned_to = (kept.len() < stretch.len()).then_some(tolerance);
        if fits(kept.len()) {
            break;
        }
    }
    (kept.into_iter().map(|index| stretch[index]).collect(), thinned_to)
}

/// The number makes it unique, and the prefix keeps it from being a device's name on Windows.
/// In lower case, two runs' names are the same file on every system or on none.
fn file_name(drone: usize, drones: usize, depot: &str) -> String {
    let depot: String = depot.chars().flat_map(char::to_lowercase).take(NAME_CHARACTERS).collect();
    let words = depot.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let name: String = words.flat_map(|word| ["-", word]).collect();
    format!("drone-{drone:0digits$}{name}.plan", digits = drones.to_string().len().max(2))
}

//! A mission's commands, as MAVLink numbers them.

use crate::Position;
use crate::shared::geodesic::wrapped;

// MAV_CMD and MAV_FRAME.
pub const WAYPOINT: u8 = 16;
const LAND: u8 = 21;
const TAKE_OFF: u8 = 22;
const CHANGE_SPEED: u8 = 178;
pub const FRAME_GLOBAL: u8 = 0;
const FRAME_MISSION: u8 = 2;
const FRAME_ABOVE_HOME: u8 = 3;

// The parameters of a change of speed.
const GROUND_SPEED: f64 = 1.0;
const SAME_THROTTLE: f64 = -1.0;

/// A heading that is left to the autopilot.
const ANY_HEADING: f64 = f64::NAN;

pub struct Item {
    pub command: u8,
    pub frame: u8,
    /// The last three are the latitude, the longitude and the altitude.
    pub parameters: [f64; 7],
}

/// It ends with a landing, because a return to launch may lead to a rally point instead.
pub fn of(home: Position, waypoints: &[Position], altitude: f64, speed: Option<f64>) -> Vec<Item> {
    let fly = |command, [longitude, latitude]: Position, altitude| Item {
        command,
        frame: FRAME_ABOVE_HOME,
        parameters: [0.0, 0.0, 0.0, ANY_HEADING, latitude, wrapped(longitude), altitude],
    };
    let mut items = vec![fly(TAKE_OFF, home, altitude)];
    items.extend(speed.map(|speed| Item {
        command: CHANGE_SPEED,
        frame: FRAME_MISSION,
        parameters: [GROUND_SPEED, speed, SAME_THROTTLE, 0.0, 0.0, 0.0, 0.0],
    }));
    items.extend(waypoints.iter().map(|&position| fly(WAYPOINT, position, altitude)));
    items.push(fly(LAND, home, 0.0));
    items
}

//! QGroundControl's `.plan`.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::items::Item;
use crate::Position;

/// A key of our own. QGroundControl passes over it, and leaves it out when it saves.
const SIGNATURE: &str = "barrierCover";

// MAVLink's MAV_TYPE, and QGroundControl's altitude mode.
const QUADROTOR: u8 = 2;
const MODE_RELATIVE: u8 = 1;

/// QGroundControl's own speeds for wings and for rotors. It only estimates times with them.
const SPEEDS: [f64; 2] = [15.0, 5.0];

/// What a file holds beside its items.
#[derive(Debug)]
pub struct PlanHeader {
    pub home: Position,
    pub firmware: u8,
    pub speed: Option<f64>,
    /// What the file says of its flight.
    pub signature: Value,
}

pub fn is_ours(file_name: &str, content: &[u8]) -> bool {
    serde_json::from_slice::<Value>(content).is_ok_and(|plan| plan[SIGNATURE]["file"] == file_name)
}

pub fn write(out: &mut impl Write, header: &PlanHeader, items: &[Item]) -> io::Result<()> {
    // NaN becomes null. The heading is the one null that ArduPilot takes.
    let item = |(index, item): (usize, &Item)| {
        json!({
            "type": "SimpleItem", "autoContinue": true, "doJumpId": index + 1,
            "command": item.command, "frame": item.frame, "params": item.parameters,
        })
    };
    let [cruise, hover] = header.speed.map_or(SPEEDS, |speed| [speed; 2]);
    let plan = json!({
        "fileType": "Plan", "version": 1, "groundStation": "QGroundControl",
        SIGNATURE: header.signature,
        "geoFence": {"version": 2, "circles": [], "polygons": []},
        "rallyPoints": {"version": 2, "points": []},
        "mission": {
            "version": 2, "firmwareType": header.firmware, "vehicleType": QUADROTOR,
            "cruiseSpeed": cruise, "hoverSpeed": hover, "globalPlanAltitudeMode": MODE_RELATIVE,
            "plannedHomePosition": [header.home[1], header.home[0], 0],
            "items": Vec::from_iter(items.iter().enumerate().map(item)),
        },
    });
    serde_json::to_writer_pretty(&mut *out, &plan)?;
    writeln!(out)
}
